//! She is the retailer: first with a promise, and then without one.

use stockpile::preannounced::best_reply;
use stockpile::{Game, Move, Number, Options};
use stockpile_jobs::turns::Choice;
use yew::prelude::*;

use super::screen::{Props, answer};
use crate::charts::{Chart, Series, prices};
use crate::lecture::scenes::parts::{price_chart, price_list, use_ghost, use_solved};
use crate::results::{Walk, run_state, use_walk};
use crate::widgets::{button, whole_slider};
use crate::words::{self, money};

const PRICES: std::ops::RangeInclusive<usize> = 0..=20;
/// Where her sliders start.
const FIRST_PRICE: usize = 7;

fn whole(price: &Option<Number>) -> usize {
    price
        .as_ref()
        .map_or(*PRICES.end(), |price| price.to_f64() as usize)
}

/// `Buyer 1 buys 2 today and keeps 1.`, for each buyer. `moves` are hers for today and tomorrow.
fn purchases(game: &Game, moves: impl Iterator<Item = [Move; 2]>) -> String {
    let told = |(row, [today, tomorrow]): (usize, [Move; 2])| {
        let parts = [
            (today.bought > 0).then(|| format!("{} today", today.bought)),
            (tomorrow.bought > 0).then(|| format!("{} tomorrow", tomorrow.bought)),
        ];
        let bought = words::joined(parts.into_iter().flatten(), "and");
        let kept = if today.stock > 0 {
            ", and keeps one overnight"
        } else {
            ""
        };
        format!(
            "{} buys {}{kept}.",
            game.row_label(row),
            if bought.is_empty() {
                "nothing"
            } else {
                &bought
            }
        )
    };
    moves.enumerate().map(told).collect::<Vec<_>>().join(" ")
}

#[component]
pub fn Promise(Props { game, onward }: &Props) -> Html {
    let analysis = use_solved(game);
    let chosen = use_state(|| [FIRST_PRICE; 2]);
    let slider = |period: usize, label| {
        let (value, chosen) = (chosen[period], chosen.clone());
        whole_slider(
            label,
            value,
            PRICES,
            &Callback::from(move |price| {
                chosen.set([0, 1].map(|at| if at == period { price } else { chosen[at] }))
            }),
        )
    };
    let posted: Vec<_> = chosen.iter().map(|&price| Some(price.into())).collect();
    let (play, best) = (
        best_reply(game, &posted).unwrap_or_default(),
        analysis.announced.outcome(),
    );
    let is_best = best.is_some_and(|best| best.revenue == play.revenue);
    let goal = best.map(|best| format!(" Can you reach {}?", money(&best.revenue)));
    let bought = purchases(
        game,
        play.buyers
            .iter()
            .map(|buyer| [0, 1].map(|period| buyer.at(period))),
    );
    let why = is_best.then(|| "No other pair of prices earns more. A price that is low enough for Buyer 2 is open to Buyer 1 too, and you would lose more on her than you gain.".to_owned());
    let setter = chosen.setter();
    let show = best
        .map(|best| [0, 1].map(|period| whole(&best.prices[period])))
        .map(|prices| button("Show me", Callback::from(move |_| setter.set(prices))));
    html! {
        <>
            <p>
                { "Now you run the shop. Put up both prices today, and keep to them: this is called preannounced pricing. The bags cost you nothing." }
                { goal }
            </p>
            { slider(0, "Today's price") }
            { slider(1, "Tomorrow's price") }
            { answer([format!("You earn {}. {bought}", money(&play.revenue))].into_iter().chain(why)) }
            <div>{ if is_best { onward.clone() } else { show.unwrap_or_default() } }</div>
            <Chart drawing={prices::with_buyers(game, vec![(Series::Announced, posted)])} />
        </>
    }
}

#[component]
pub fn NoPromise(Props { game, onward }: &Props) -> Html {
    let (analysis, ghost) = (use_solved(game), use_ghost(game));
    let chosen = use_state(|| FIRST_PRICE);
    let (walk, run) = use_walk(
        game,
        Options::default(),
        &Choice::of_price(Some((*chosen).into())).write_at(0),
        None,
    );
    let setter = chosen.setter();
    let choose = Callback::from(move |price| setter.set(price));
    let goal = analysis
        .announced
        .outcome()
        .map(|best| format!(" Can you beat {}?", money(&best.revenue)));
    let result = || {
        let (Walk { turns, .. }, best, threat) = (
            walk.as_ref()?,
            analysis.contingent.outcome()?,
            ghost.as_ref()?.price.as_ref()?,
        );
        let [today, tomorrow] = &turns[..] else {
            return None;
        };
        let bought = purchases(
            game,
            today
                .moves
                .iter()
                .zip(&tomorrow.moves)
                .map(|(&first, &second)| [first, second]),
        );
        let earned = format!(
            "Tomorrow's best price is then {}. You earn {}. {bought}",
            words::price(tomorrow.price.as_ref()),
            money(&today.profit)
        );
        if today.profit < best.revenue {
            let price = whole(&best.prices[0]);
            let drawing = prices::with_buyers(
                game,
                vec![(
                    Series::Contingent,
                    vec![today.price.clone(), tomorrow.price.clone()],
                )],
            );
            return Some((
                vec![earned],
                button("Show me", choose.reform(move |_| price)),
                drawing,
            ));
        }
        let why = format!(
            "That beats every promise. Had you promised {}, Buyer 1 would have waited, and you would earn {}. Without a promise she knows that if she waits, you will charge her {}. That threat is the pale disc below.",
            price_list(&best.prices),
            money(&best_reply(game, &best.prices).ok()?.revenue),
            money(threat)
        );
        Some((
            vec![earned, why],
            onward.clone(),
            price_chart(game, &[(Series::Contingent, best)], ghost.clone()),
        ))
    };
    let (told, act, drawing) = result().unwrap_or_else(|| {
        (
            Vec::new(),
            run_state("Solving", &run),
            prices::values_alone(game),
        )
    });
    html! {
        <>
            <p>
                { "Set only today's price. Tomorrow you will see who has kept a bag, and charge whatever then earns most. The buyers know that. This is called contingent pricing." }
                { goal }
            </p>
            { whole_slider("Today's price", *chosen, PRICES, &choose) }
            { answer(told) }
            <div>{ act }</div>
            <Chart {drawing} />
        </>
    }
}

//! Playing under contingent pricing: one price at a time.

use stockpile::{Game, Good, Number};
use stockpile_jobs::plays::Decisions;
use stockpile_jobs::turns::{Choice, Turn};
use yew::prelude::*;

use super::player::{Props, luck, use_ending};
use super::score::{price_chart, score};
use crate::charts::{Chart, Series};
use crate::results::{Walk, use_walk};
use crate::state::{Action, Dispatch, use_store};
use crate::views::{reasons, strategy};
use crate::widgets::{PriceForm, button, button_if, note};
use crate::words::{self, money};

const GOAL: &str = "You are the retailer. Post one price at a time, to earn as much as you can over all periods. The \
                    buyers look ahead, and expect each of your later prices to be your best.";

fn report(game: &Game, turn: &Turn) -> Html {
    let when = game.period_label(turn.period);
    let price = words::price(turn.price.as_ref());
    let why = |buyer| html! { <li>{ reasons::contingent(game, turn, buyer) }</li> };
    html! {
        <div>
            <b>{ format!("{when}: price {price}, {} sold.", money(&turn.units)) }</b>
            <ul class="reasons">{ for (0..turn.moves.len()).map(why) }</ul>
        </div>
    }
}

/// Where the player stands as `turn` is to be played.
fn so_far(game: &Game, earned: &Number, turn: &Turn) -> String {
    if turn.posted {
        return format!("{} Post another price.", strategy::unanswered(turn));
    }
    let held = words::units(&turn.held);
    let verb = if game.good() == Good::Durable {
        "own"
    } else {
        "hold"
    };
    format!(
        "So far you earn {}. The buyers {verb} {held}.",
        money(earned)
    )
}

/// The price that cost her most, given those before it.
fn advice(game: &Game, turns: &[Turn]) -> Option<String> {
    let loss = |turn: &Turn| &turn.best.profit - &turn.profit;
    let worst = turns
        .iter()
        .rev()
        .max_by_key(|turn| loss(turn))
        .filter(|turn| loss(turn).is_positive())?;
    let [best, own] = [&worst.best.price, &worst.price]
        .map(|price| price.as_ref().map_or("no sale".to_owned(), money));
    Some(format!(
        "The price that cost most was in {}: {best} in place of {own} would have earned {} more.",
        words::period(game, worst.period),
        money(&loss(worst))
    ))
}

#[component]
pub fn Post(
    Props {
        analysis, on_end, ..
    }: &Props,
) -> Html {
    let store = use_store();
    let path = store.route.get("posts").unwrap_or_default();
    let seed = luck(&store.route);
    let (walk, run) = use_walk(&store.work.game, store.route.options(), path, Some(seed));
    let is_over = |Walk { game, turns }: &Walk| {
        turns
            .iter()
            .filter(|turn| turn.posted && turn.is_answered())
            .count()
            == game.periods()
    };
    let is_over = walk.as_ref().is_some_and(is_over)
        && Choice::parse_all(path).len() >= store.work.game.periods();
    use_ending(
        on_end,
        (is_over || run.no_strategy().is_some()).then(|| Decisions {
            text: path.to_owned(),
            luck: seed,
        }),
    );
    let Some(Walk { game, turns }) = &walk else {
        return strategy::waiting(&store, &run);
    };
    let played = turns
        .iter()
        .take_while(|turn| turn.posted && turn.is_answered())
        .count();
    let (done, next) = (&turns[..played], turns.get(played));

    let posted: Vec<Choice> = done
        .iter()
        .map(|turn| Choice::of_price(turn.price.clone()))
        .collect();
    let set = store.on(|choices: Vec<Choice>| Action::Set("posts", Choice::write_all(&choices)));
    let undone = posted[..played.saturating_sub(1)].to_vec();
    let on_submit =
        set.reform(move |price| [posted.as_slice(), &[Choice::of_price(price)]].concat());
    let form = next.map(|turn| {
        let label = format!("Price in {}", game.period_label(turn.period));
        html! { <PriceForm {label} action="Post" {on_submit} /> }
    });

    let luck = done.iter().any(|turn| turn.draws.len() > 1).then(|| {
        let redraw = store.send(Action::Set("luck", seed.wrapping_add(1).to_string()));
        html! {
            <div class="row">
                { note(format!("Some moves were drawn by chance, from seed {seed}, which the link keeps.")) }
                { button("Draw again", redraw) }
            </div>
        }
    });

    let earned: Number = done.iter().map(|turn| &turn.profit_now).sum();
    let state = match next {
        Some(turn) => so_far(game, &earned, turn),
        None => score(&earned, Series::Contingent, &analysis.contingent),
    };
    let prices = (0..game.periods())
        .map(|period| done.get(period)?.price.clone())
        .collect();
    html! {
        <>
            <p class="goal">{ GOAL }</p>
            <div>{ strategy::other_model(analysis) }</div>
            <div class="row">
                <div>{ form }</div>
                { button_if(played > 0, "Take back", set.reform(move |_| undone.clone())) }
                { button_if(!path.is_empty(), "Start again", set.reform(|_| Vec::new())) }
            </div>
            <h3 aria-live="polite">{ state }</h3>
            <p class="goal">{ next.is_none().then(|| advice(game, done)) }</p>
            <div>{ luck }</div>
            <div class="charts short" aria-busy={run.is_running().to_string()}>
                <Chart drawing={price_chart(game, (Series::Contingent, prices), false)} />
                <div class="stack">{ for done.iter().map(|turn| report(game, turn)) }</div>
            </div>
        </>
    }
}

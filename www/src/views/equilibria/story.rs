//! The play of one equilibrium, and the threats that hold it up.

use stockpile::range::{Scene, Temptation};
use stockpile::{Game, Number};
use yew::prelude::*;

use crate::widgets::{amount, note, rich_table};
use crate::words::{self, action, money};

const ABOUT: &str = "Amounts count from this period on. Whoever deviates is answered with the equilibrium \
                     that is worst for them, so no deviation pays.";

pub fn timeline(game: &Game, scenes: &[Scene], shown: usize, choose: &Callback<usize>) -> Html {
    let stop = |(period, Scene { price, moves, .. }): (usize, &Scene)| {
        let title = format!(
            "{}: price {}",
            game.period_label(period),
            words::price(price.as_ref())
        );
        let sold: u32 = moves.iter().map(|step| step.bought).sum();
        let stored: u32 = moves.iter().map(|step| step.stock).sum();
        html! {
            <button
                aria-pressed={(period == shown).to_string()}
                onclick={choose.reform(move |_| period)}
            >
                <b>{ title }</b>
                <small>{ format!("{sold} sold, {stored} stored") }</small>
            </button>
        }
    };
    html! {
        <div class="timeline" role="group" aria-label="The path of this equilibrium">
            { for scenes.iter().enumerate().map(stop) }
        </div>
    }
}

fn posting(price: Option<&Number>) -> String {
    price.map_or("sells nothing".to_owned(), |price| {
        format!("posts {}", money(price))
    })
}

fn row(
    name: String,
    (does, gets): (String, &Number),
    instead: Option<(String, &Temptation)>,
) -> Vec<Html> {
    let phrase = |text: String| html! { <span class="words">{ text }</span> };
    let [instead, would_get] = match instead {
        Some((deviation, Temptation { payoff, prices, .. })) => {
            let later = words::listed(
                prices
                    .iter()
                    .skip(1)
                    .map(|price| words::price(price.as_ref())),
            );
            let then = if later.is_empty() {
                later
            } else {
                format!("; later prices {later}")
            };
            [phrase(deviation + &then), amount(payoff)]
        }
        None => [phrase("no other move".to_owned()), "–".into()],
    };
    vec![name.into(), phrase(does), amount(gets), instead, would_get]
}

pub fn threats(game: &Game, scene: &Scene) -> Html {
    let header = [
        "Player",
        "Does",
        "Gets",
        "Best deviation, and what follows",
        "Would get",
    ];
    let mut rows = vec![header.map(Html::from).into()];

    let Temptation { prices, moves, .. } = &scene.retailer;
    let sold: u32 = moves.iter().map(|step| step.bought).sum();
    let deviation = match prices.first().cloned().flatten() {
        Some(price) => format!("posts {} or near it, selling {sold}", money(&price)),
        None => posting(None),
    };
    let own = (posting(scene.price.as_ref()), &scene.profit);
    rows.push(row(
        "Retailer".to_owned(),
        own,
        Some((deviation, &scene.retailer)),
    ));

    for (buyer, tempted) in scene.buyers.iter().enumerate() {
        let own = (action(scene.moves[buyer]), &scene.payoffs[buyer]);
        let instead = tempted
            .as_ref()
            .map(|tempted| (action(tempted.moves[buyer]), tempted));
        rows.push(row(words::buyer_name(game, buyer), own, instead));
    }
    html! {
        <div class="stack threats">{ rich_table("Why nobody deviates", rows) }{ note(ABOUT) }</div>
    }
}

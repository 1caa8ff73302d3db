//! The play of one equilibrium, and the threats that hold it up.

use stockpile::range::{Scene, Temptation};
use stockpile::{Game, Number};
use stockpile_jobs::turns::kept;
use yew::prelude::*;

use crate::widgets::{amount, gloss, rich_table};
use crate::words::{self, action, money};

fn turnover(game: &Game, moves: &[stockpile::Move]) -> String {
    let sold = moves.iter().map(|step| Number::from(step.bought)).sum();
    let kept = moves
        .iter()
        .map(|step| Number::from(kept(game, step)))
        .sum();
    words::turnover(game, &sold, &kept)
}

const ABOUT: &str = "Amounts count from this period on. Whoever [deviates|deviation] is answered with the equilibrium \
                     that is worst for them, so no deviation pays.";

pub fn timeline(game: &Game, scenes: &[Scene], shown: usize, choose: &Callback<usize>) -> Html {
    let stop = |(period, Scene { price, moves, .. }): (usize, &Scene)| {
        let title = format!(
            "{}: {}",
            game.period_label(period),
            words::posted(price.as_ref())
        );
        html! {
            <button
                aria-pressed={(period == shown).to_string()}
                onclick={choose.reform(move |_| period)}
            >
                <b>{ title }</b>
                <small>{ turnover(game, moves) }</small>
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

/// The sales that answer a deviation in `period`, where `prices` start.
fn afterwards(game: &Game, period: usize, prices: &[Option<Number>]) -> String {
    let sale = |(when, price): (usize, &Option<Number>)| {
        Some(format!(
            "{} in {}",
            money(price.as_ref()?),
            words::period(game, when)
        ))
    };
    match words::listed((period..).zip(prices).skip(1).filter_map(sale)) {
        _ if prices.len() == 1 => String::new(),
        sales if sales.is_empty() => "; nothing sells later".to_owned(),
        sales => format!("; then the price is {sales}"),
    }
}

fn row(name: String, does: String, gets: &Number, instead: Option<(String, Html)>) -> Vec<Html> {
    let phrase = |text: String| html! { <span class="words">{ text }</span> };
    let [instead, would_get] = match instead {
        Some((deviation, payoff)) => [phrase(deviation), payoff],
        None => [phrase("no other move".to_owned()), "–".into()],
    };
    vec![name.into(), phrase(does), amount(gets), instead, would_get]
}

pub fn threats(game: &Game, period: usize, scene: &Scene) -> Html {
    let header = [
        "Player",
        "Does",
        "Gets",
        "Best deviation, and what follows",
        "Would get",
    ];
    let mut rows = vec![header.map(Html::from).into()];

    let Temptation {
        prices,
        moves,
        payoff,
        ..
    } = &scene.retailer;
    let sold: u32 = moves.iter().map(|step| step.bought).sum();
    // The best price of a range may be one that the retailer can only come near.
    let (deviation, bound) = match prices.first().cloned().flatten() {
        Some(price) if Some(&price) == scene.price.as_ref() => (
            format!("undercuts its own price by a little, and sells {sold}"),
            "less than ",
        ),
        Some(price) => (
            format!("posts {} or a little less, and sells {sold}", money(&price)),
            "at most ",
        ),
        None => (posting(None), ""),
    };
    let instead = (
        deviation + &afterwards(game, period, prices),
        html! { <>{ bound }{ amount(payoff) }</> },
    );
    rows.push(row(
        "Retailer".to_owned(),
        posting(scene.price.as_ref()),
        &scene.profit,
        Some(instead),
    ));

    for (buyer, tempted) in scene.buyers.iter().enumerate() {
        let instead = tempted.as_ref().map(
            |Temptation {
                 prices,
                 moves,
                 payoff,
                 ..
             }| {
                (
                    action(game.good(), moves[buyer]) + &afterwards(game, period, prices),
                    amount(payoff),
                )
            },
        );
        rows.push(row(
            words::buyer_name(game, buyer),
            action(game.good(), scene.moves[buyer]),
            &scene.payoffs[buyer],
            instead,
        ));
    }
    html! {
        <div class="stack threats">{ rich_table("Why nobody deviates", rows) }{ gloss(ABOUT) }</div>
    }
}

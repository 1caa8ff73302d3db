//! What the reader must know about the prices that have no pure reply.

use stockpile::{Game, contingent, mixed};
use stockpile_jobs::turns::{Choice, price_inside};
use yew::prelude::*;

use crate::results::Analysis;
use crate::state::{Action, Dispatch, Store};
use crate::views::link;
use crate::widgets::{button, callout, note, scroller};
use crate::words::{self, money};

/// The list of gaps is cut short here, as each has a link.
const SHOWN_GAPS: usize = 100;

/// A list of the first gaps, of `count` in all, that opens at a click.
fn listing(summary: &str, items: Vec<Html>, count: usize, more: Option<Html>) -> Html {
    let cut = (items.len() < count).then(|| note(format!("These are the first {}.", items.len())));
    let items = items.into_iter().map(|item| html! { <li>{ item }</li> });
    html! {
        <details class="long">
            <summary>{ summary }</summary>
            { scroller("Price ranges without a pure reply", html! { <ul>{ for items }</ul> }) }
            <div>{ cut }</div>
            <div>{ more }</div>
        </details>
    }
}

/// For a result that leaves its gaps open.
pub fn restricted(store: &UseReducerHandle<Store>, solution: &contingent::Solution) -> Html {
    let contingent::Solution {
        gaps, gap_count, ..
    } = solution;
    let mut text = format!(
        "The buyers have no pure reply in {}, so this is an equilibrium only if the retailer \
         avoids those prices.",
        words::counted(*gap_count as u64, "price range")
    );
    text += if gaps.iter().any(|gap| gap.on_path) {
        " Some are on the path of play."
    } else {
        " None is on the path of play."
    };
    let harmless = gaps.iter().filter(|gap| gap.harmless).count();
    if harmless > 0 {
        text += &format!(
            " For {harmless} of them, dominance proves that no mixed reply would pay the retailer more."
        );
    }

    let allow = (store.route.options().pure).then(|| {
        button(
            "Allow mixed replies",
            store.send(Action::Set("pure", String::new())),
        )
    });
    let items = gaps.iter().map(|gap| gap.to_string().into()).collect();
    let list = listing("States and prices", items, *gap_count, None);
    callout(
        "Restricted.",
        &text,
        Some(html! {
            <>
                <div>{ allow }</div>
                { list }
            </>
        }),
    )
}

/// A gap in words, with a link to a price inside it.
fn filled(store: &UseReducerHandle<Store>, game: &Game, gap: &mixed::Gap) -> Html {
    let prices = match &gap.to {
        Some(to) => format!("between {}", words::apart([&gap.from, to]).join(" and ")),
        None => format!("above {}", money(&gap.from)),
    };
    let who = match gap.mixers[..] {
        [] => "the reply is rounded".to_owned(),
        [only] => format!("{} mixes", words::buyer_name(game, only)),
        _ => format!(
            "{} mix",
            words::buyer_names(game, gap.mixers.iter().copied())
        ),
    };
    let stocks = words::listed(gap.stocks.iter().map(u32::to_string));
    let when = game.period_label(gap.period);
    let text = format!("{when}, with stocks {stocks}: {who} at prices {prices}. ");

    let choice = Choice {
        stocks: (gap.period > 0).then(|| gap.stocks.clone()),
        ..Choice::of_price(Some(price_inside(&gap.from, gap.to.as_ref())))
    };
    let route = (store.route.clone().without(&["t"]))
        .with("view", "strategy".to_owned())
        .with("path", choice.write_at(gap.period));
    html! { <>{ text }{ link(store, route, false, "See why") }</> }
}

/// For a result whose gaps are filled.
pub fn completed(
    store: &UseReducerHandle<Store>,
    analysis: &Analysis,
    solution: &mixed::Solution,
) -> Html {
    let mixed::Solution {
        gaps,
        gap_count,
        paths,
        epsilon,
        ..
    } = solution;
    let ranges = words::counted(*gap_count as u64, "price range");
    let mut text = match paths.len() {
        1 => {
            format!("In {ranges} the buyers reply by chance. Equilibrium play stays clear of that.")
        }
        _ => format!(
            "In {ranges} the buyers reply by chance. They do so in equilibrium play too, so the table gives averages."
        ),
    };
    if let Some(epsilon) = epsilon.as_ref().filter(|epsilon| epsilon.is_positive()) {
        // The checker states a bound of its own.
        text += &match analysis
            .checking
            .check()
            .and_then(|check| check.epsilon.as_ref())
        {
            Some(_) => " Some chances are rounded.".to_owned(),
            None => format!(
                " Some chances are rounded: a deviation gains at most {}.",
                epsilon.to_plain()
            ),
        };
    }

    let items = gaps
        .iter()
        .take(SHOWN_GAPS)
        .map(|gap| filled(store, &analysis.game, gap))
        .collect();
    let forbid = button(
        "Pure replies only",
        store.send(Action::Set("pure", "1".to_owned())),
    );
    callout(
        "Mixed replies.",
        &text,
        Some(listing("Where buyers mix", items, *gap_count, Some(forbid))),
    )
}

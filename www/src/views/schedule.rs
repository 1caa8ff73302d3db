//! The table of who buys what, and when.

use stockpile::{Game, Move, Outcome, Schedule};
use yew::prelude::*;

use crate::widgets::{amount, note, rich_table};
use crate::words;

pub const SHOWN_BUYERS: usize = 20;
pub const SHOWN_PERIODS: usize = 16;

/// A list that wraps only after its commas.
pub fn phrases(list: &str) -> Html {
    let phrase = |text: &str| [html! { <span>{ text.trim_end() }</span> }, " ".into()];
    html! { <span class="words">{ for list.split_inclusive(", ").flat_map(phrase) }</span> }
}

pub fn schedule(game: &Game, title: &'static str, class: &'static str, outcome: &Outcome) -> Html {
    let periods = 0..game.periods().min(SHOWN_PERIODS);
    let line = |first: Html, cell: &dyn Fn(usize) -> Html, last: Html| {
        [first]
            .into_iter()
            .chain(periods.clone().map(cell))
            .chain([last])
            .collect()
    };
    let mut rows = vec![
        line(
            html! { <span {class}>{title}</span> },
            &|period| game.period_label(period).into(),
            "Surplus".into(),
        ),
        line(
            "Price".into(),
            &|period| {
                outcome.prices[period]
                    .as_ref()
                    .map_or_else(|| "none".into(), amount)
            },
            "".into(),
        ),
    ];
    rows.extend(
        outcome
            .buyers
            .iter()
            .take(SHOWN_BUYERS)
            .map(|buyer: &Schedule| {
                let many = buyer.count > 1;
                let name = game.buyer_label(buyer.row)
                    + &if many {
                        format!(" ×{}", words::grouped(buyer.count))
                    } else {
                        String::new()
                    };
                let cell = |period| match buyer.at(period) {
                    step if step == Move::default() => "–".into(),
                    step => phrases(&words::action(step)),
                };
                line(
                    name.into(),
                    &cell,
                    html! { <>{ amount(&buyer.surplus) }{ if many { " each" } else { "" } }</> },
                )
            }),
    );
    let cut = (outcome.buyers.len() > SHOWN_BUYERS || game.periods() > SHOWN_PERIODS).then(|| {
        note(format!("The table stops at {SHOWN_BUYERS} buyers and {SHOWN_PERIODS} periods; the game goes on."))
    });
    html! { <div>{ rich_table(title, rows) }{ cut }</div> }
}

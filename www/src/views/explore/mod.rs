//! The Explore tab: sweeps, searches and the divisible good.

pub mod divisible;
mod search;
mod sweep;

use stockpile::Status;
use stockpile::explore::Summary;
use yew::prelude::*;

use crate::browser;
use crate::components::verdict::Props;
use crate::components::widgets::{amount, choice};
use crate::state::{Action, Dispatch, Store, use_store};

/// Each part's name in the address, and its label. The first is the default.
const PARTS: [(&str, &str); 3] = [
    ("", "Sweep"),
    ("search", "Search"),
    ("divisible", "Divisible good"),
];

/// A box for one setting of the address. Empty, it stands for `default`.
fn setting(
    store: &UseReducerHandle<Store>,
    key: &'static str,
    label: &'static str,
    default: String,
) -> Html {
    html! {
        <label class="row">
            { label }
            <input
                class="number"
                inputmode="decimal"
                placeholder={default}
                value={store.route.get(key).unwrap_or_default().to_owned()}
                oninput={store.on(move |event: InputEvent| Action::Set(key, browser::value_of(&event)))}
            />
        </label>
    }
}

/// The profit and the surplus of a result, as cells of a table.
fn figures(summary: &Summary) -> [Html; 2] {
    let mark = if summary.status == Status::Restricted {
        " (restricted)"
    } else {
        ""
    };
    [&summary.profit, &summary.consumer_surplus].map(|figure| {
        figure.as_ref().map_or_else(
            || "limit".into(),
            |figure| html! { <>{ amount(figure) }{ mark }</> },
        )
    })
}

#[component]
pub fn Explore(Props { analysis }: &Props) -> Html {
    let store = use_store();
    let part = PARTS
        .iter()
        .position(|part| Some(part.0) == store.route.get("part"))
        .unwrap_or(0);
    let choose = store.on(|index: usize| Action::Set("part", PARTS[index].0.to_owned()));
    let view = match PARTS[part].0 {
        "search" => html! { <search::SearchView /> },
        "divisible" => html! { <divisible::Divisible analysis={analysis.clone()} /> },
        _ => html! { <sweep::Sweep /> },
    };
    html! {
        <>
            <div class="row">
                { choice("What to explore", &PARTS.map(|part| part.1), part, &choose) }
            </div>
            { view }
        </>
    }
}

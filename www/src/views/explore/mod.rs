//! The Explore tab: sweeps, searches and the divisible good.

pub mod divisible;
mod parts;
mod plots;
mod search;
mod sweep;
mod takers;
mod variable;

use yew::prelude::*;

use crate::results::Shown;
use crate::state::{Action, Dispatch, use_store};
use crate::widgets::choice;

/// Each part's name in the address, and its label. The first is the default.
const PARTS: [(&str, &str); 3] = [
    ("", "Sweep"),
    ("search", "Search"),
    ("divisible", "Divisible good"),
];

#[component]
pub fn Explore(Shown { analysis }: &Shown) -> Html {
    let store = use_store();
    let part = PARTS
        .iter()
        .position(|part| Some(part.0) == store.route.get("part"))
        .unwrap_or(0);
    let choose = store.on(|index: usize| Action::Set("part", PARTS[index].0.to_owned()));
    // The last part needs price takers. A link to it still opens, and says so.
    let offered =
        PARTS.len() - usize::from(!takers::fits(&store.work.game) && part + 1 < PARTS.len());
    let view = match PARTS[part].0 {
        "search" => html! { <search::SearchView /> },
        "divisible" if !divisible::fits(&store.work.game) => html! { <takers::Takers /> },
        "divisible" => html! { <divisible::Divisible analysis={analysis.clone()} /> },
        _ => html! { <sweep::Sweep /> },
    };
    html! {
        <>
            <div class="row">
                { choice("What to explore", &PARTS.map(|part| part.1)[..offered], part, &choose) }
            </div>
            { view }
        </>
    }
}

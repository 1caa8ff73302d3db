//! The Explore tab: sweeps, searches, and the way between whole buyers and a divisible good.

pub mod divisible;
mod parts;
mod plots;
mod search;
mod sweep;
mod takers;
mod variable;
mod whole_buyers;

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

/// The same for a smooth market.
const SMOOTH_PARTS: [(&str, &str); 3] = [
    ("", "Whole buyers"),
    ("sweep", "Sweep"),
    ("search", "Search"),
];

#[component]
pub fn Explore(Shown { analysis }: &Shown) -> Html {
    let store = use_store();
    let is_smooth = store.work.game.is_smooth();
    let parts = if is_smooth { SMOOTH_PARTS } else { PARTS };
    let part = parts
        .iter()
        .position(|part| Some(part.0) == store.route.get("part"))
        .unwrap_or(0);
    let choose = store.on(move |index: usize| Action::Set("part", parts[index].0.to_owned()));
    // The last part needs price takers. A link to it still opens, and says so.
    let offered =
        parts.len() - usize::from(!takers::fits(&store.work.game) && part + 1 < parts.len());
    let view = match parts[part].0 {
        "" if is_smooth => html! { <whole_buyers::WholeBuyers analysis={analysis.clone()} /> },
        "search" => html! { <search::SearchView /> },
        "divisible" if !divisible::fits(&store.work.game) => html! { <takers::Takers /> },
        "divisible" => html! { <divisible::Divisible analysis={analysis.clone()} /> },
        _ => html! { <sweep::Sweep /> },
    };
    html! {
        <>
            <div class="row">
                { choice("What to explore", &parts.map(|part| part.1)[..offered], part, &choose) }
            </div>
            { view }
        </>
    }
}

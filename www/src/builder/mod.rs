//! The side of the workbench where a game is built.

mod costs;
mod field;
pub mod generator;
mod grid;

pub use costs::tie_rule;
use stockpile::Good;
use yew::prelude::*;

use crate::state::{Action, Dispatch, Edit, Field, use_store};
use crate::widgets::choice;
use costs::Costs;
use field::{Section, fault, input};
use generator::GeneratorPanel;
use grid::Grid;

const GOODS: [Good; 2] = [Good::Storable, Good::Durable];

#[component]
pub fn Builder() -> Html {
    let store = use_store();
    let chosen = usize::from(store.work.draft.good == Good::Durable);
    let choose = store.on(|index: usize| Action::Edit(Edit::Good(GOODS[index])));
    // Only a phone hides anything, so that the tabs stay near.
    let shows_all = use_state(|| false);
    let is_whole = *shows_all;
    html! {
        <section
            class={classes!("builder", "steady", is_whole.then_some("whole"))}
            aria-label="The game"
        >
            { input(&store, Field::Title, "Untitled game".to_owned()) }
            { choice("Good", &["Storable good", "Durable good"], chosen, &choose) }
            <Grid />
            { fault(&store, Section::Table) }
            <Costs />
            <GeneratorPanel />
            <button
                class="quiet unfold"
                aria-expanded={is_whole.to_string()}
                onclick={move |_| shows_all.set(!is_whole)}
            >
                { if is_whole { "Fewer tools" } else { "Add buyers, periods or costs…" } }
            </button>
        </section>
    }
}

//! The side of the workbench where a game is built.

mod costs;
mod field;
pub mod generator;
mod grid;
mod lines;

pub use costs::tie_rule;
use stockpile::Good;
use yew::prelude::*;

use crate::state::{Action, Dispatch, Edit, Field, use_store};
use crate::widgets::choice;
use costs::Costs;
use field::{Section, fault, input};
use generator::GeneratorPanel;
use grid::Grid;
use lines::Lines;

const GOODS: [Good; 2] = [Good::Storable, Good::Durable];

#[component]
pub fn Builder() -> Html {
    let store = use_store();
    let draft = &store.work.draft;
    let is_durable = draft.good == Good::Durable;
    let switch = |label, options: [&str; 2], is_on: bool, edit: fn(bool) -> Edit| {
        choice(
            label,
            &options,
            is_on.into(),
            &store.on(move |index: usize| Action::Edit(edit(index == 1))),
        )
    };
    let worth = is_durable.then(|| {
        html! {
            <div class="row worth">
                <span>{ "A value is gained" }</span>
                { switch("A value is gained", ["each period", "once"], draft.is_once, Edit::Once) }
            </div>
        }
    });
    // Only a phone hides anything, so that the tabs stay near.
    let shows_all = use_state(|| false);
    let is_whole = *shows_all;
    html! {
        <section
            class={classes!("builder", "steady", is_whole.then_some("whole"))}
            aria-label="The game"
        >
            { input(&store, Field::Title, "Untitled game".to_owned()) }
            <div class="row kinds">
                { switch("Good", ["Storable", "Durable"], is_durable, |is_on| Edit::Good(GOODS[usize::from(is_on)])) }
                { switch("Buyers", ["Table", "Demand line"], draft.is_smooth, Edit::Smooth) }
            </div>
            <div>{ worth }</div>
            if draft.is_smooth {
                <Lines />
            } else {
                <Grid />
            }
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

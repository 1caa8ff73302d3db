//! The costs of a game, and the tie rule.

use stockpile::{Number, Ties};
use yew::prelude::*;

use super::builder::input;
use super::widgets::{button_if, choice, note, slider_range};
use crate::browser;
use crate::charts::{Chart, costs};
use crate::state::{Action, Dispatch, Edit, Field, Store, use_store};

const SHOWN_ENTRIES: usize = 30;

/// A cost with a box and a slider.
fn cost(store: &UseReducerHandle<Store>, field: Field, highest_value: f64) -> Html {
    let draft = &store.work.draft;
    let value = draft
        .text(field)
        .parse()
        .map_or(0.0, |value: Number| value.to_f64());
    let [_, max, step] = slider_range(0.6 * highest_value);
    html! {
        <div class="slider">
            <label for={field.id()}>{ draft.describe(field) }</label>
            <input
                type="range"
                aria-label={format!("{}, slider", draft.describe(field))}
                min="0"
                max={max.to_string()}
                step={step.to_string()}
                value={value.to_string()}
                oninput={store.on(move |event: InputEvent| Action::Edit(Edit::Set(field, browser::value_of(&event))))}
                onpointerup={store.send(Action::EndGesture)}
            />
            { input(store, field, "0".to_owned()) }
        </div>
    }
}

pub fn tie_rule(store: &UseReducerHandle<Store>) -> Html {
    let choose = store.on(|index| {
        Action::Set(
            "ties",
            if index == 0 {
                String::new()
            } else {
                Ties::Mild.to_string()
            },
        )
    });
    choice(
        "Tie rule",
        &["Harsh ties", "Mild ties"],
        usize::from(store.route.options().ties == Ties::Mild),
        &choose,
    )
}

/// Buttons that lengthen and shorten the storage table, and its curve.
fn storage_editor(store: &UseReducerHandle<Store>) -> Html {
    let (entries, storage) = (&store.work.draft.storage, store.work.draft.storage().ok());
    // A new entry continues the last step, so the game stays the same until it is changed.
    let next = storage.as_ref().map_or_else(String::new, |storage| {
        storage.cost(entries.len() as u32 + 1).to_plain()
    });
    let table = |entries: Vec<String>| store.send(Action::Edit(Edit::StorageTable(entries)));
    let shorter = entries[..entries.len().saturating_sub(1)].to_vec();
    html! {
        <div class="stack">
            <div class="row">
                { button_if(entries.len() < SHOWN_ENTRIES, format!("+ Cost of storing {}", entries.len() + 1), table([&entries[..], &[next]].concat())) }
                { button_if(!shorter.is_empty(), "Remove the last", table(shorter)) }
            </div>
            <div>
                { storage.map(|storage| html! { <Chart class="curve" drawing={costs::drawing(&storage)} /> }) }
            </div>
            { note("Each entry is the whole cost of carrying that stock for a period. The last step repeats.") }
        </div>
    }
}

#[component]
pub fn Costs() -> Html {
    let store = use_store();
    let (game, entries) = (&store.work.game, store.work.draft.storage.len());
    let highest = *use_memo(game.clone(), |game| {
        game.values()
            .map(|entry| entry.2.to_f64())
            .fold(0.0, f64::max)
    });
    let cut = (entries > SHOWN_ENTRIES).then(|| {
        note(format!(
            "These are the first {SHOWN_ENTRIES} of {entries} costs."
        ))
    });
    // A cost that is in play is never out of sight, and taking it away does not close the panel.
    let open = use_mut_ref(|| false);
    *open.borrow_mut() |=
        entries > 1 || !game.ordering_cost().is_zero() || !game.production_cost().is_zero();
    html! {
        <>
            <div class="stack">
                { (0..entries.min(SHOWN_ENTRIES)).map(|index| cost(&store, Field::Storage(index), highest)).collect::<Html>() }
            </div>
            <div>{ cut }</div>
            <details open={*open.borrow()}>
                <summary>{ "More costs" }</summary>
                { storage_editor(&store) }
                { cost(&store, Field::OrderingCost, highest) }
                { cost(&store, Field::ProductionCost, highest) }
                { note("A buyer pays the ordering cost in each period in which she buys. The retailer pays the production cost on each unit.") }
            </details>
            <details open={store.route.options().ties == Ties::Mild}>
                <summary>{ "Tie rule" }</summary>
                { tie_rule(&store) }
                { note("Where two contingent outcomes earn the same, harsh takes the one that leaves buyers least, and mild the one that leaves them most.") }
            </details>
        </>
    }
}

//! The costs of a game, and the tie rule.

use stockpile::{Number, Ties};
use yew::prelude::*;

use super::field::{Section, fault, input, set};
use crate::charts::{Chart, costs};
use crate::state::{Action, Dispatch, Edit, Field, Store, use_store};
use crate::typing;
use crate::widgets::{Track, button_if, choice, note, slider_range};

const SHOWN_ENTRIES: usize = 30;

const ABOUT_STORAGE: &str =
    "Each entry is the whole cost of carrying that stock for a period. The last step repeats.";
const ABOUT_COSTS: &str = "A buyer pays the ordering cost in each period in which she buys. \
                           The retailer pays the production cost on each unit.";

/// A cost with a box and a slider.
fn cost(store: &UseReducerHandle<Store>, field: Field, highest_value: f64) -> Html {
    let (draft, name) = (&store.work.draft, store.work.draft.describe(field));
    html! {
        <div class="slider">
            <label for={field.id()}>{ &name }</label>
            <Track
                label={format!("{name}, slider")}
                value={typing::number(draft.text(field)).map_or(0.0, |value| value.to_f64())}
                range={slider_range(0.6 * highest_value)}
                on_slide={store.on(move |value: Number| set(field, value.to_plain()))}
                on_release={store.send(Action::EndGesture)}
            />
            { input(store, field, "0".to_owned()) }
        </div>
    }
}

/// `change` makes the action that gives a setting of the address a new value.
pub fn tie_rule(
    store: &UseReducerHandle<Store>,
    ties: Ties,
    change: impl Fn(&'static str, String) -> Action + 'static,
) -> Html {
    let chosen = usize::from(ties == Ties::Mild);
    let choose = store.on(move |index: usize| change("ties", ["", "mild"][index].to_owned()));
    choice("Tie rule", &["Harsh ties", "Mild ties"], chosen, &choose)
}

/// Buttons that lengthen and shorten the storage table, and its curve.
fn storage_editor(store: &UseReducerHandle<Store>) -> Html {
    let (entries, storage) = (&store.work.draft.storage, store.work.draft.storage().ok());
    let count = entries.len();
    // A new entry continues the last step, so the game stays the same until it is changed.
    let next = storage
        .as_ref()
        .map(|storage| storage.cost(count as u32 + 1).to_plain());
    let table = |entries: Vec<String>| store.send(Action::Edit(Edit::StorageTable(entries)));
    let lengthen = table([&entries[..], &[next.unwrap_or_default()]].concat());
    let shorten = table(entries[..count.saturating_sub(1)].to_vec());

    let curve =
        storage.map(|storage| html! { <Chart class="curve" drawing={costs::drawing(&storage)} /> });
    let one_more = format!("+ Cost of storing {}", count + 1);
    html! {
        <div class="stack">
            <div class="row">
                { button_if(count < SHOWN_ENTRIES, one_more, lengthen) }
                { button_if(count > 1, "Remove the last", shorten) }
            </div>
            <div>{ curve }</div>
            { note(ABOUT_STORAGE) }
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
    let storage =
        (0..entries.min(SHOWN_ENTRIES)).map(|index| cost(&store, Field::Storage(index), highest));
    let cut = (entries > SHOWN_ENTRIES).then(|| {
        note(format!(
            "These are the first {SHOWN_ENTRIES} of {entries} costs."
        ))
    });

    // A cost that is in play is never out of sight, and taking it away does not close the panel.
    let open = use_mut_ref(|| false);
    *open.borrow_mut() |= entries > 1
        || !game.ordering_cost().is_zero()
        || !game.production_cost().is_zero()
        || Section::OtherCosts.is_at_fault(&store);
    html! {
        <>
            <div class="stack">{ for storage }</div>
            <div>{ cut }</div>
            { fault(&store, Section::Storage) }
            <details open={*open.borrow()}>
                <summary>{ "More costs" }</summary>
                { storage_editor(&store) }
                { cost(&store, Field::OrderingCost, highest) }
                { cost(&store, Field::ProductionCost, highest) }
                { fault(&store, Section::OtherCosts) }
                { note(ABOUT_COSTS) }
            </details>
        </>
    }
}

//! The costs of a game, and the tie rule.

use stockpile::{Number, Ties};
use yew::prelude::*;

use super::builder::input;
use super::widgets::{choice, note, slider_range};
use crate::browser;
use crate::state::{Action, Dispatch, Edit, Field, Store, use_store};

/// A cost with a box and a slider.
fn cost(store: &UseReducerHandle<Store>, field: Field, highest_value: f64) -> Html {
    let draft = &store.work.draft;
    let value = draft.text(field).parse().map_or(0.0, |value: Number| value.to_f64());
    let [_, max, step] = slider_range(0.6 * highest_value);
    html! {
        <div class="slider">
            <label for={field.id()}>{draft.describe(field)}</label>
            <input type="range" aria-label={format!("{}, slider", draft.describe(field))} min="0" max={max.to_string()} step={step.to_string()}
                value={value.to_string()} oninput={store.on(move |event: InputEvent| Action::Edit(Edit::Set(field, browser::value_of(&event))))}
                onpointerup={store.send(Action::EndGesture)} />
            {input(store, field, "0".to_owned())}
        </div>
    }
}

pub fn tie_rule(store: &UseReducerHandle<Store>) -> Html {
    let choose = store.on(|index| Action::Set("ties", if index == 0 { String::new() } else { Ties::Mild.to_string() }));
    choice("Tie rule", &["Harsh ties", "Mild ties"], usize::from(store.route.options().ties == Ties::Mild), &choose)
}

#[component]
pub fn Costs() -> Html {
    let store = use_store();
    let highest =
        *use_memo(store.work.game.clone(), |game| game.values().map(|entry| entry.2.to_f64()).fold(0.0, f64::max));
    html! {
        <>
            {(0..store.work.draft.storage.len()).map(|index| cost(&store, Field::Storage(index), highest)).collect::<Html>()}
            <details open={store.route.options().ties == Ties::Mild}>
                <summary>{"Tie rule"}</summary>
                {tie_rule(&store)}
                {note("Where two contingent outcomes earn the same, harsh takes the one that leaves buyers least, and mild the one that leaves them most.")}
            </details>
        </>
    }
}

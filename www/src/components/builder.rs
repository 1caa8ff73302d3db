//! The left side of the workbench, where a game is built.

use stockpile::{Market, Number};
use yew::prelude::*;

use super::costs::Costs;
use super::generator::GeneratorPanel;
use super::grid::Grid;
use super::widgets::{button, choice};
use crate::browser;
use crate::state::{Action, Dispatch, Edit, Field, Store, use_store};

const FAULT_ID: &str = "fault";

fn faulty_field(store: &Store) -> Option<Field> {
    Field::at(store.work.fault.as_ref()?.place()?)
}

/// The box for one field of the draft. It is marked if its text is bad.
pub fn input(store: &UseReducerHandle<Store>, field: Field, placeholder: String) -> Html {
    let text = store.work.draft.text(field);
    let is_name = matches!(field, Field::Title | Field::Name(_) | Field::PeriodName(_));
    let is_first_fault = faulty_field(store) == Some(field);
    let reason = match text.parse::<Number>() {
        _ if is_first_fault => store
            .work
            .fault
            .as_ref()
            .map(|fault| fault.cause().to_owned()),
        _ if is_name || store.work.fault.is_none() || text.trim().is_empty() => None,
        Ok(number) => number
            .is_negative()
            .then(|| "this cannot be negative".to_owned()),
        Err(error) => Some(error.cause().to_owned()),
    };
    html! {
        <input
            id={field.id()}
            class={if is_name { "name" } else { "number" }}
            value={text.to_owned()}
            {placeholder}
            aria-label={store.work.draft.describe(field)}
            inputmode={(!is_name).then_some("decimal")}
            autocomplete="off"
            spellcheck="false"
            tabindex={matches!(field, Field::Name(_) | Field::PeriodName(_)).then_some("-1")}
            aria-invalid={reason.is_some().then_some("true")}
            aria-describedby={is_first_fault.then_some(FAULT_ID)}
            title={reason.or_else(|| (text.len() > 4).then(|| text.to_owned()))}
            oninput={store.on(move |event: InputEvent| Action::Edit(Edit::Set(field, browser::value_of(&event))))}
            onblur={store.send(Action::EndGesture)}
        />
    }
}

fn fault(store: &UseReducerHandle<Store>) -> Option<Html> {
    let (fault, draft) = (store.work.fault.as_ref()?, &store.work.draft);
    let text = faulty_field(store).map_or_else(
        || fault.to_string(),
        |field| format!("{}: {}", draft.describe(field), fault.cause()),
    );
    let sort = fault.cause().contains("cannot rise").then(|| {
        button(
            "Sort each period",
            store.send(Action::Edit(Edit::SortPeriods)),
        )
    });
    Some(html! {
        <div class="fault">
            <p id={FAULT_ID}>{ text }{ "." }</p>
            { sort }
        </div>
    })
}

#[component]
pub fn Builder() -> Html {
    let store = use_store();
    let markets = [Market::Multi, Market::Single];
    let choose = store.on(move |index: usize| Action::Edit(Edit::Market(markets[index])));
    html! {
        <section class="builder" aria-label="The game">
            { input(&store, Field::Title, "Untitled game".to_owned()) }
            { choice("Market", &["Many buyers", "One buyer"], usize::from(store.work.draft.market == Market::Single), &choose) }
            <Grid />
            <div role="alert">{ fault(&store) }</div>
            <Costs />
            <GeneratorPanel />
        </section>
    }
}

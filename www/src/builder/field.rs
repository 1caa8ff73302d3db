//! The box for one field of the draft, and the message about a bad one.

use stockpile::Good;
use yew::prelude::*;

use crate::state::{Action, Dispatch, Edit, Field, Store};
use crate::widgets::{button, which_number};
use crate::{browser, equation};

const FAULT_ID: &str = "fault";

/// The field that keeps the draft from being a game, if one does.
fn faulty_field(store: &Store) -> Option<Field> {
    Field::at(
        store.work.fault.as_ref()?.place()?,
        store.work.draft.periods,
    )
}

/// Why a field is marked. The draft's error names only the first, so the rest are judged here.
fn complaint(store: &Store, field: Field) -> Option<String> {
    let (fault, text) = (store.work.fault.as_ref()?, store.work.draft.text(field));
    if faulty_field(store) == Some(field) {
        return Some(fault.cause().to_owned());
    }
    if field.is_name() || text.trim().is_empty() {
        return None;
    }
    if !field.is_number() {
        return equation::read(text)
            .err()
            .map(|error| error.cause().to_owned());
    }
    match field.read(text) {
        Ok(number) => number
            .is_negative()
            .then(|| "this cannot be negative".to_owned()),
        Err(error) => Some(error.cause().to_owned()),
    }
}

pub fn set(field: Field, text: String) -> Action {
    Action::Edit(Edit::Set(field, text))
}

/// Escape takes back what was typed in it.
pub fn input(store: &UseReducerHandle<Store>, field: Field, placeholder: String) -> Html {
    let (text, complaint) = (store.work.draft.text(field), complaint(store, field));
    let (handle, dispatcher) = (store.clone(), store.dispatcher());
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" && handle.is_typing_in(field) {
            event.prevent_default();
            handle.dispatch(Action::Cancel(field));
        }
    };
    let onblur = move |event: FocusEvent| {
        if !browser::keeps_focus(&event) {
            dispatcher.dispatch(Action::EndGesture);
        }
    };
    html! {
        <input
            id={field.id()}
            class={if field.is_number() { "number steady" } else { "name" }}
            value={text.to_owned()}
            {placeholder}
            inputmode={field.is_number().then_some("decimal")}
            autocomplete="off"
            spellcheck="false"
            tabindex={matches!(field, Field::Name(_) | Field::PeriodName(_)).then_some("-1")}
            aria-label={store.work.draft.describe(field)}
            aria-invalid={complaint.is_some().then_some("true")}
            aria-describedby={(faulty_field(store) == Some(field)).then_some(FAULT_ID)}
            title={complaint.or_else(|| (text.len() > 4).then(|| text.to_owned()))}
            oninput={store.on(move |event: InputEvent| set(field, browser::value_of(&event)))}
            {onkeydown}
            {onblur}
        />
    }
}

/// A part of the builder, under which the faults of its fields are told.
#[derive(Clone, Copy, PartialEq)]
pub enum Section {
    Table,
    /// The storage cost, or for a durable good the discount factor.
    MainCost,
    OtherCosts,
}

impl Section {
    fn of(field: Option<Field>, good: Good) -> Self {
        match field {
            Some(Field::Storage(_)) => Self::MainCost,
            Some(Field::Discount) if good == Good::Durable => Self::MainCost,
            Some(Field::OrderingCost | Field::ProductionCost(_) | Field::Discount) => {
                Self::OtherCosts
            }
            _ => Self::Table,
        }
    }

    pub fn is_at_fault(self, store: &Store) -> bool {
        store.work.fault.is_some() && Self::of(faulty_field(store), store.work.draft.good) == self
    }
}

fn message(store: &UseReducerHandle<Store>) -> Option<Html> {
    let fault = store.work.fault.as_ref()?;
    let draft = &store.work.draft;
    let field = faulty_field(store);
    let text = match field {
        Some(field) => format!("{}: {}.", draft.describe(field), fault.cause()),
        None => format!("{fault}."),
    };
    let remedy = if field.is_some_and(|field| draft.rises_at(field)) {
        Some(button(
            "Sort each period",
            store.send(Action::Edit(Edit::SortPeriods)),
        ))
    } else {
        field.filter(|field| field.is_number()).and_then(|field| {
            which_number(draft.text(field), &store.on(move |text| set(field, text)))
        })
    };
    Some(html! {
        <div class="fault">
            <p id={FAULT_ID}>{ text }</p>
            { remedy }
        </div>
    })
}

pub fn fault(store: &UseReducerHandle<Store>, section: Section) -> Html {
    html! { <div role="alert">{ message(store).filter(|_| section.is_at_fault(store)) }</div> }
}

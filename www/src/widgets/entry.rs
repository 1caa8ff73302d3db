//! Boxes for a number that counts only once it is entered whole.

use stockpile::{Error, Number};
use yew::prelude::*;

use super::refusal;
use crate::{browser, typing};

#[derive(Properties, PartialEq)]
pub struct NumberProps {
    pub label: AttrValue,
    pub value: Number,
    /// Takes the number, or says why not.
    pub on_enter: Callback<Number, Result<(), Error>>,
    #[prop_or_default]
    pub id: Option<AttrValue>,
}

/// What is in a box that has not been taken yet.
#[derive(Clone, PartialEq)]
struct Pending {
    text: String,
    fault: Option<Error>,
}

/// Enter, or leaving the box, takes its number. Escape drops it, and the arrows step it.
#[component]
pub fn NumberBox(props: &NumberProps) -> Html {
    let pending = use_state_eq(|| None::<Pending>);
    let setter = pending.setter();
    use_effect_with(props.value.clone(), move |_| setter.set(None));

    let (setter, on_enter) = (pending.setter(), props.on_enter.clone());
    let enter = Callback::from(move |text: String| {
        let fault = typing::number(&text)
            .and_then(|number| on_enter.emit(number))
            .err();
        setter.set(fault.is_some().then_some(Pending { text, fault }));
    });
    let (typed, take) = (pending.clone(), enter.clone());
    let finish = Callback::from(move |()| {
        if let Some(Pending { text, .. }) = (*typed).clone() {
            take.emit(text);
        }
    });

    let setter = pending.setter();
    let value = props.value.clone();
    let step = enter.clone();
    let done = finish.clone();
    let onkeydown = move |event: KeyboardEvent| {
        let unit = Number::ONE / Number::from(if value.to_i64().is_some() { 1 } else { 10 });
        match event.key().as_str() {
            "Enter" => done.emit(()),
            "Escape" => setter.set(None),
            "ArrowUp" => step.emit((&value + unit).to_plain()),
            "ArrowDown" => step.emit((&value - unit).to_plain()),
            _ => return,
        }
        event.prevent_default();
    };
    let setter = pending.setter();
    let oninput = move |event: InputEvent| {
        setter.set(Some(Pending {
            text: browser::value_of(&event),
            fault: None,
        }));
    };
    let onblur = move |event: FocusEvent| {
        if !browser::keeps_focus(&event) {
            finish.emit(());
        }
    };

    let text = pending
        .as_ref()
        .map_or_else(|| props.value.to_plain(), |typed| typed.text.clone());
    let fault = pending.as_ref().and_then(|typed| typed.fault.as_ref());
    let message = fault.map(|fault| {
        refusal(
            &format!("{}: {}.", props.label, fault.cause()),
            &text,
            &enter,
        )
    });
    html! {
        <>
            <input
                id={&props.id}
                class="number steady"
                inputmode="decimal"
                autocomplete="off"
                aria-label={&props.label}
                aria-invalid={fault.map(|_| "true")}
                value={text}
                {oninput}
                {onkeydown}
                {onblur}
            />
            <div class="beneath" role="alert">{ message }</div>
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct PriceProps {
    pub label: AttrValue,
    pub action: AttrValue,
    /// `None` is no sale.
    pub on_submit: Callback<Option<Number>>,
}

/// A box for a price, and the button that posts it.
#[component]
pub fn PriceForm(
    PriceProps {
        label,
        action,
        on_submit,
    }: &PriceProps,
) -> Html {
    let (text, fault) = (use_state(String::new), use_state_eq(|| None::<Error>));
    let (set_text, set_fault, on_submit) = (text.setter(), fault.setter(), on_submit.clone());
    let post = Callback::from(move |typed: String| {
        let posted = typing::price(&typed).map(|price| on_submit.emit(price));
        if posted.is_ok() {
            set_text.set(String::new());
        }
        set_fault.set(posted.err());
    });

    let (typed, submit) = (text.clone(), post.clone());
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        submit.emit((*typed).clone());
    };
    let (set_text, set_fault) = (text.setter(), fault.setter());
    let oninput = move |event: InputEvent| {
        set_text.set(browser::value_of(&event));
        set_fault.set(None);
    };
    let message = fault
        .as_ref()
        .map(|fault| refusal(&format!("{label}: {fault}."), &text, &post));
    html! {
        <form class="row once" {onsubmit}>
            <label class="row">
                { label }
                <input
                    class="number"
                    inputmode="decimal"
                    autocomplete="off"
                    placeholder="none"
                    aria-invalid={fault.is_some().then_some("true")}
                    value={(*text).clone()}
                    {oninput}
                />
            </label>
            <button>{ action }</button>
            <div class="beneath" role="alert">{ message }</div>
        </form>
    }
}

//! Amounts, notes and messages.

use stockpile::Number;
use yew::prelude::*;

use super::button;
use crate::{typing, words};

pub fn note(text: impl Into<AttrValue>) -> Html {
    html! { <p class="note">{ text.into() }</p> }
}

/// Something that the reader must know, with what she can do about it.
pub fn callout(lead: &str, text: &str, action: Option<Html>) -> Html {
    html! {
        <div class="callout">
            <p>
                <b>{ lead }</b>
                { " " }
                { text }
            </p>
            { action }
        </div>
    }
}

/// If `typed` could be two numbers, a button for each.
pub fn which_number(typed: &str, choose: &Callback<String>) -> Option<Html> {
    let option = |reading: String| {
        button(
            format!("Use {reading}"),
            choose.reform(move |_| reading.clone()),
        )
    };
    let readings = typing::readings(typed)?;
    Some(html! { <div class="row">{ for readings.map(option) }</div> })
}

/// Why an entry is refused, with the choice that settles it if there is one.
pub fn refusal(message: &str, typed: &str, choose: &Callback<String>) -> Html {
    html! {
        <div class="fault">
            <p>{ message }</p>
            { which_number(typed, choose) }
        </div>
    }
}

/// Text to select and copy by hand.
pub fn copyable(label: &'static str, text: String) -> Html {
    html! { <textarea readonly=true rows="3" aria-label={label} value={text} /> }
}

#[derive(Properties, PartialEq)]
struct RoundedProps {
    value: Number,
}

#[component]
fn Rounded(RoundedProps { value }: &RoundedProps) -> Html {
    let shows_exact = use_state(|| false);
    let exact = value.to_plain();
    let title = format!("Exactly {exact}");
    let text = if *shows_exact {
        exact
    } else {
        words::money(value)
    };
    html! {
        <button class="rounded" {title} onclick={move |_| shows_exact.set(!*shows_exact)}>
            { text }
        </button>
    }
}

/// An amount. If it is rounded, a click shows it exactly.
pub fn amount(value: &Number) -> Html {
    let text = words::money(value);
    if text.starts_with('≈') {
        html! { <Rounded value={value.clone()} /> }
    } else {
        text.into()
    }
}

//! Buttons.

use yew::prelude::*;

use crate::browser;
use crate::theme::Theme;

pub fn button(label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    button_if(true, label, onclick)
}

/// A button that stays focusable when it cannot act, so that the keyboard does not lose its place.
pub fn button_if(
    enabled: bool,
    label: impl Into<AttrValue>,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button
            type="button"
            aria-disabled={(!enabled).then_some("true")}
            onclick={enabled.then_some(onclick)}
        >
            { label.into() }
        </button>
    }
}

pub fn toggle(label: AttrValue, on: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button aria-pressed={on.to_string()} {onclick}>{ label }</button> }
}

/// Buttons of which one is pressed.
pub fn choice(
    label: &'static str,
    options: &[&str],
    chosen: usize,
    choose: &Callback<usize>,
) -> Html {
    let option = |(index, text): (usize, &&str)| {
        toggle(
            text.to_string().into(),
            index == chosen,
            choose.reform(move |_| index),
        )
    };
    html! {
        <div class="choice" role="group" aria-label={label}>
            { for options.iter().enumerate().map(option) }
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct ThemeProps {
    pub switch_theme: Callback<MouseEvent>,
}

#[component]
pub fn ThemeButton(ThemeProps { switch_theme }: &ThemeProps) -> Html {
    let theme = use_context::<Theme>().unwrap_or_default();
    let label = format!("Switch to the {} theme", theme.other().name());
    let title = label.clone();
    html! { <button class="theme" aria-label={label} {title} onclick={switch_theme} /> }
}

/// Copies `text`, which must be on screen too, and tells `said` how that went.
pub fn copy_button(label: &'static str, text: String, said: Callback<&'static str>) -> Html {
    let copy = move |_| {
        let (text, said) = (text.clone(), said.clone());
        wasm_bindgen_futures::spawn_local(async move {
            said.emit(if browser::copy(&text).await {
                "Copied."
            } else {
                "The browser would not copy; select the text instead."
            });
        });
    };
    button(label, copy.into())
}

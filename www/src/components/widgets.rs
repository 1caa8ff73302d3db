//! Controls and small displays that know nothing of games.

use gloo_events::EventListener;
use stockpile::Number;
use wasm_bindgen::JsCast;
use web_sys::{HtmlDialogElement, HtmlElement, HtmlSelectElement, Node};
use yew::prelude::*;

use crate::{browser, words};

pub fn button(label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    button_if(true, label, onclick)
}

/// A button that stays focusable when it cannot act, so that the keyboard does not lose its place.
pub fn button_if(
    enabled: bool,
    label: impl Into<AttrValue>,
    onclick: Callback<MouseEvent>,
) -> Html {
    fn make(enabled: bool, label: AttrValue, onclick: Callback<MouseEvent>) -> Html {
        html! {
            <button
                aria-disabled={(!enabled).then_some("true")}
                onclick={enabled.then_some(onclick)}
            >
                { label }
            </button>
        }
    }
    make(enabled, label.into(), onclick)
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
            { options.iter().enumerate().map(option).collect::<Html>() }
        </div>
    }
}

pub fn note(text: impl Into<AttrValue>) -> Html {
    fn make(text: AttrValue) -> Html {
        html! { <p class="note">{ text }</p> }
    }
    make(text.into())
}

/// A region that scrolls by pointer or keyboard when its contents are too large.
pub fn scroller(label: &str, contents: Html) -> Html {
    html! {
        <div class="scroller" role="group" tabindex="0" aria-label={label.to_owned()}>
            { contents }
        </div>
    }
}

/// A table whose first row and first column are headers.
pub fn table(label: &str, rows: &[Vec<String>]) -> Html {
    rich_table(
        label,
        rows.iter()
            .map(|row| row.iter().map(|cell| Html::from(cell.clone())).collect())
            .collect(),
    )
}

pub fn rich_table(label: &str, rows: Vec<Vec<Html>>) -> Html {
    let mut lines = rows.into_iter().enumerate().map(|(row, cells)| {
        let cell = |(column, contents): (usize, Html)| match (row, column) {
            (0, _) => html! { <th scope="col">{ contents }</th> },
            (_, 0) => html! { <th scope="row">{ contents }</th> },
            _ => html! { <td>{ contents }</td> },
        };
        html! { <tr>{ cells.into_iter().enumerate().map(cell).collect::<Html>() }</tr> }
    });
    scroller(
        label,
        html! {
            <table class="data">
                <thead>{ lines.next() }</thead>
                <tbody>{ lines.collect::<Html>() }</tbody>
            </table>
        },
    )
}

#[derive(Properties, PartialEq)]
struct RoundedProps {
    value: Number,
}

#[component]
fn Rounded(RoundedProps { value }: &RoundedProps) -> Html {
    let exact = use_state(|| false);
    let text = if *exact {
        value.to_string()
    } else {
        words::money(value)
    };
    html! {
        <button
            class="rounded"
            title={format!("Exactly {value}")}
            onclick={move |_| exact.set(!*exact)}
        >
            { text }
        </button>
    }
}

/// An amount. If it is rounded, a click shows the fraction.
pub fn amount(value: &Number) -> Html {
    let text = words::money(value);
    if text.starts_with('≈') {
        html! { <Rounded value={value.clone()} /> }
    } else {
        text.into()
    }
}

/// A labelled slider with its value beside it.
pub fn slider(
    label: &str,
    value: &Number,
    [min, max, step]: [f64; 3],
    change: &Callback<Number>,
) -> Html {
    let change = change.clone();
    let oninput = move |event: InputEvent| {
        browser::value_of(&event)
            .parse()
            .into_iter()
            .for_each(|value| change.emit(value))
    };
    html! {
        <label class="slider">
            <span>{ label }</span>
            <input
                type="range"
                aria-label={label.to_owned()}
                min={min.to_string()}
                max={max.max(value.to_f64()).to_string()}
                step={step.to_string()}
                value={value.to_f64().to_string()}
                {oninput}
            />
            <b>{ words::money(value) }</b>
        </label>
    }
}

pub fn whole_slider(
    label: &str,
    value: usize,
    range: std::ops::RangeInclusive<usize>,
    change: &Callback<usize>,
) -> Html {
    let change = change.reform(|value: Number| value.to_i64().unwrap_or_default() as usize);
    slider(
        label,
        &value.into(),
        [*range.start() as f64, *range.end() as f64, 1.0],
        &change,
    )
}

/// A round step that cuts the range from 0 to `top` into some tens of parts, and the range's end.
pub fn slider_range(top: f64) -> [f64; 3] {
    let top = if top > 0.0 { top } else { 1.0 };
    let exponent = (top / 4.0).log10().floor();
    let round = |digits: f64, exponent: f64| js_sys::parse_float(&format!("{digits}e{exponent}"));
    let units = (top / round(1.0, exponent)).ceil();
    [
        0.0,
        round(units, exponent),
        round(if units > 20.0 { 5.0 } else { 2.5 }, exponent - 1.0),
    ]
}

#[derive(Properties, PartialEq)]
struct SelectProps {
    label: AttrValue,
    options: Vec<String>,
    chosen: usize,
    choose: Callback<usize>,
}

#[component]
fn Select(
    SelectProps {
        label,
        options,
        chosen,
        choose,
    }: &SelectProps,
) -> Html {
    let node = use_node_ref();
    // The `selected` attribute stops counting once the user has chosen, so the property is set.
    let (element, index) = (node.clone(), *chosen as i32);
    use_effect(move || {
        element
            .cast::<HtmlSelectElement>()
            .into_iter()
            .for_each(|select| select.set_selected_index(index))
    });
    let onchange = choose.reform(|event: Event| {
        event
            .target_unchecked_into::<HtmlSelectElement>()
            .selected_index()
            .max(0) as usize
    });
    html! {
        <label class="select">
            <span>{ label }</span>
            <select ref={node} aria-label={label} {onchange}>
                { options.iter().map(|text| html! { <option>{text}</option> }).collect::<Html>() }
            </select>
        </label>
    }
}

pub fn select(label: &str, options: Vec<String>, chosen: usize, choose: Callback<usize>) -> Html {
    html! { <Select label={label.to_owned()} {options} {chosen} {choose} /> }
}

#[derive(Properties, PartialEq)]
pub struct DialogProps {
    pub title: AttrValue,
    pub on_close: Callback<()>,
    pub children: Html,
}

/// A modal dialog, open for as long as it is rendered.
#[component]
pub fn Dialog(
    DialogProps {
        title,
        on_close,
        children,
    }: &DialogProps,
) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let opener = browser::document()
            .active_element()
            .and_then(|element| element.dyn_into::<HtmlElement>().ok());
        let _ = node
            .cast::<HtmlDialogElement>()
            .map(|dialog| dialog.show_modal());
        // The dialog is still in the page, and still holds the focus, while this clean-up runs.
        move || {
            wasm_bindgen_futures::spawn_local(
                async move { drop(opener.map(|opener| opener.focus())) },
            )
        }
    });
    html! {
        <dialog ref={node} aria-label={title} onclose={on_close.reform(|_| ())}>
            <div class="top">
                <h2>{ title }</h2>
                { button("Close", on_close.reform(|_| ())) }
            </div>
            { children.clone() }
        </dialog>
    }
}

#[derive(Properties, PartialEq)]
pub struct MenuProps {
    pub label: AttrValue,
    pub children: Html,
}

/// A button that shows a list of buttons. Choosing one, Escape, or a click elsewhere hides it.
#[component]
pub fn Menu(MenuProps { label, children }: &MenuProps) -> Html {
    let (open, node, opener) = (use_state_eq(|| false), use_node_ref(), use_node_ref());
    let (setter, inside) = (open.setter(), node.clone());
    use_effect_with(*open, move |&open| {
        let close_on = |name| {
            let (setter, inside) = (setter.clone(), inside.clone());
            EventListener::new(&browser::document(), name, move |event| {
                if !inside
                    .get()
                    .is_some_and(|menu| menu.contains(event.target_dyn_into::<Node>().as_ref()))
                {
                    setter.set(false);
                }
            })
        };
        let listeners = open.then(|| ["pointerdown", "focusin"].map(close_on));
        move || drop(listeners)
    });
    let (setter, button) = (open.setter(), opener.clone());
    let close = Callback::from(move |()| {
        setter.set(false);
        let _ = button.cast::<HtmlElement>().map(|button| button.focus());
    });
    let escape = close.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            escape.emit(());
        }
    };
    let (is_open, items) = (
        *open,
        open.then(
            || html! { <div class="items" onclick={close.reform(|_| ())}>{ children.clone() }</div> },
        ),
    );
    html! {
        <div class="menu" ref={node} {onkeydown}>
            <button
                ref={opener}
                aria-expanded={is_open.to_string()}
                onclick={move |_| open.set(!is_open)}
            >
                { label }
            </button>
            <div>{ items }</div>
        </div>
    }
}

/// An entry of a [`Menu`], with a line that explains it.
pub fn menu_item(label: &str, about: &str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button {onclick}>
            <b>{ label }</b>
            <small>{ about }</small>
        </button>
    }
}

#[derive(Properties, PartialEq)]
pub struct PriceFormProps {
    pub label: AttrValue,
    pub action: AttrValue,
    /// `None` is no sale.
    pub on_submit: Callback<Option<Number>>,
}

/// Reads a typed price. An empty box is no sale.
pub fn read_price(text: &str) -> Result<Option<Number>, String> {
    match text.parse::<Number>() {
        _ if matches!(text.trim(), "" | "none") => Ok(None),
        _ if text.len() > 200 => Err("the price is too long".to_owned()),
        Ok(price) if price.is_negative() => Err("prices cannot be negative".to_owned()),
        Ok(price) => Ok(Some(price)),
        Err(error) => Err(error.to_string()),
    }
}

#[component]
pub fn PriceForm(
    PriceFormProps {
        label,
        action,
        on_submit,
    }: &PriceFormProps,
) -> Html {
    let (node, fault) = (use_node_ref(), use_state(|| None::<String>));
    let (input, setter, submit) = (node.clone(), fault.setter(), on_submit.clone());
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        if let Some(input) = input.cast::<web_sys::HtmlInputElement>() {
            setter.set(
                read_price(&input.value())
                    .map(|price| submit.emit(price))
                    .err(),
            );
            input.select();
        }
    };
    html! {
        <form class="row" {onsubmit}>
            <label class="row">
                { label }
                <input
                    ref={node}
                    class="number"
                    inputmode="decimal"
                    placeholder="none"
                    aria-invalid={fault.is_some().then_some("true")}
                />
            </label>
            <button>{ action }</button>
            <div role="alert">
                { fault.as_ref().map(|fault| html! { <p class="fault">{format!("{label}: {fault}.")}</p> }) }
            </div>
        </form>
    }
}

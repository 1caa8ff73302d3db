//! Sliders.

use stockpile::Number;
use yew::prelude::*;

use crate::{browser, words};

#[derive(Properties, PartialEq)]
pub struct TrackProps {
    pub label: AttrValue,
    pub value: f64,
    /// The least value, the greatest and the step. A larger `value` stretches it.
    pub range: [f64; 3],
    pub on_slide: Callback<Number>,
    #[prop_or_default]
    pub on_release: Callback<()>,
}

/// A bare slider.
#[component]
pub fn Track(props: &TrackProps) -> Html {
    let [min, max, step] = props.range;
    // The scale must not change under the pointer.
    let held_max = use_state_eq(|| None);
    let max = held_max.unwrap_or(max.max(props.value));

    let hold = held_max.setter();
    let on_release = props.on_release.clone();
    let release = Callback::from(move |()| {
        held_max.set(None);
        on_release.emit(());
    });
    let on_slide = props.on_slide.clone();
    let oninput = move |event: InputEvent| {
        if let Ok(value) = browser::value_of(&event).parse() {
            on_slide.emit(value);
        }
    };
    html! {
        <input
            type="range"
            aria-label={&props.label}
            min={min.to_string()}
            max={max.to_string()}
            step={step.to_string()}
            value={props.value.to_string()}
            {oninput}
            onpointerdown={move |_| hold.set(Some(max))}
            onpointerup={release.reform(|_| ())}
            onblur={release.reform(|_| ())}
        />
    }
}

/// A labelled slider with its value beside it.
pub fn slider(label: &str, value: &Number, range: [f64; 3], change: &Callback<Number>) -> Html {
    html! {
        <label class="slider">
            <span>{ label }</span>
            <Track label={label.to_owned()} value={value.to_f64()} {range} on_slide={change} />
            <b class="steady">{ words::typed(value) }</b>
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

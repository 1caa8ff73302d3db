//! A labelled list to choose from.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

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

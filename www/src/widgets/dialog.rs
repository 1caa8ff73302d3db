//! A modal dialog.

use wasm_bindgen::JsCast;
use web_sys::{HtmlDialogElement, HtmlElement};
use yew::prelude::*;

use super::button;
use crate::browser;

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

//! A menu that drops down from a button.

use gloo_events::EventListener;
use web_sys::{HtmlElement, Node};
use yew::prelude::*;

use crate::browser;

/// Calls `dismiss` at a press or a move of the focus outside `node`, for as long as it `is_open`.
#[hook]
pub fn use_dismissal(node: NodeRef, is_open: bool, dismiss: Callback<()>) {
    use_effect_with(is_open, move |_| {
        let dismiss_on = |name| {
            let (dismiss, node) = (dismiss.clone(), node.clone());
            EventListener::new(&browser::document(), name, move |event| {
                let target = event.target_dyn_into::<Node>();
                if !node
                    .get()
                    .is_some_and(|node| node.contains(target.as_ref()))
                {
                    dismiss.emit(());
                }
            })
        };
        let listeners = is_open.then(|| ["pointerdown", "focusin"].map(dismiss_on));
        move || drop(listeners)
    });
}

#[derive(Properties, PartialEq)]
pub struct MenuProps {
    pub label: AttrValue,
    /// Whether its button shows only three dots.
    #[prop_or_default]
    pub is_quiet: bool,
    pub children: Html,
}

/// A button that shows a list of buttons. Choosing one, Escape, or a click elsewhere hides it.
#[component]
pub fn Menu(
    MenuProps {
        label,
        is_quiet,
        children,
    }: &MenuProps,
) -> Html {
    let (open, node, opener) = (use_state_eq(|| false), use_node_ref(), use_node_ref());
    let setter = open.setter();
    use_dismissal(
        node.clone(),
        *open,
        Callback::from(move |()| setter.set(false)),
    );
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
    let (is_open, onclick) = (*open, close.reform(|_| ()));
    let items = open.then(|| html! { <div class="items" {onclick}>{ children.clone() }</div> });
    html! {
        <div class="menu" ref={node} {onkeydown}>
            <button
                ref={opener}
                class={classes!(is_quiet.then_some("quiet"))}
                aria-label={is_quiet.then(|| label.clone())}
                aria-expanded={is_open.to_string()}
                onclick={move |_| open.set(!is_open)}
            >
                { if *is_quiet { "•••" } else { label } }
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

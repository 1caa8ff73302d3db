//! A menu that drops down from a button.

use gloo_events::EventListener;
use web_sys::{HtmlElement, Node};
use yew::prelude::*;

use crate::browser;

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
    let (is_open, onclick) = (*open, close.reform(|_| ()));
    let items = open.then(|| html! { <div class="items" {onclick}>{ children.clone() }</div> });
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

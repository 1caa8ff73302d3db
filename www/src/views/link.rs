//! A link within the page.

use yew::prelude::*;

use crate::state::{Action, Dispatch, Route, Store};

pub fn link(store: &UseReducerHandle<Store>, route: Route, current: bool, text: &str) -> Html {
    let href = route.fragment(None);
    let go = store.send(Action::Go(route));
    let onclick = move |event: MouseEvent| {
        if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
            event.prevent_default();
            go.emit(());
        }
    };
    html! { <a {href} {onclick} aria-current={current.then_some("page")}>{ text }</a> }
}

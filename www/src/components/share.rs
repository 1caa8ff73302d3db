//! The Share button.

use yew::prelude::*;

use super::widgets::{Dialog, button};
use crate::browser;
use crate::state::{Action, Store, use_store};

/// The address of what is on screen, unless the game is too large for one.
pub fn address(store: &Store) -> Option<String> {
    (store.work.token.is_some() || !store.route.is_workbench())
        .then(|| browser::page_address() + &store.fragment())
}

/// Text to select and copy by hand.
pub fn copyable(label: &'static str, text: String) -> Html {
    html! { <textarea readonly=true rows="3" aria-label={label} value={text} /> }
}

#[component]
pub fn Share() -> Html {
    let store = use_store();
    let stuck = use_state(|| false);
    let (handle, setter) = (store.clone(), stuck.setter());
    let onclick = move |_| {
        let (store, setter) = (handle.clone(), setter.clone());
        wasm_bindgen_futures::spawn_local(async move {
            match address(&store) {
                Some(address) if browser::copy(&address).await => {
                    store.dispatch(Action::info(match store.work.fault {
                        Some(_) if store.route.is_workbench() => {
                            "Link copied. It holds the last valid game, without the marked entry."
                        }
                        _ => "Link copied.",
                    }))
                }
                _ => setter.set(true),
            }
        });
    };
    let dialog = stuck.then(|| {
        let game = store.work.game.clone();
        let save = Callback::from(move |_| {
            browser::download("game.json", &game.to_json().into(), "application/json")
        });
        let body = match address(&store) {
            Some(address) => html! {
                <>
                    <p>{ "The browser would not copy the link. Copy it from here." }</p>
                    { copyable("Link", address) }
                </>
            },
            None => html! {
                <>
                    <p>{ "This game is too large for a link. Send its file instead." }</p>
                    { button("Download the game file", save) }
                </>
            },
        };
        html! { <Dialog title="Share" on_close={move |()| stuck.set(false)}>{ body }</Dialog> }
    });
    html! {
        <div>
            <button class="primary" {onclick}>{ "Share" }</button>
            <div>{ dialog }</div>
        </div>
    }
}

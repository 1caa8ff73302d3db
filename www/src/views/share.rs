//! The Share button.

use yew::prelude::*;

use crate::browser;
use crate::state::{Action, Store, use_store};
use crate::widgets::{Dialog, button, copyable, link_warning};

/// The address of what is on screen, unless the game is too large for one.
fn address(store: &Store) -> Option<String> {
    (store.work.token.is_some() || !store.route.is_workbench())
        .then(|| browser::page_address() + &store.fragment())
}

/// Another way to pass the game on, where its link could not be copied.
fn by_hand(store: &Store) -> Html {
    let game = store.work.game.clone();
    let save = move |_| browser::download("game.json", &game.to_json().into(), "application/json");
    let (text, means) = match address(store) {
        Some(address) => (
            "The browser would not copy the link. Copy it from here.",
            copyable("Link", address),
        ),
        None => (
            "This game is too large for a link. Send its file instead.",
            button("Download the game file", save.into()),
        ),
    };
    html! {
        <>
            <p>{ text }</p>
            { means }
        </>
    }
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
                    let is_partial = store.work.fault.is_some() && store.route.is_workbench();
                    let sentences = [
                        Some("Link copied.".to_owned()),
                        is_partial.then(|| {
                            "It holds the last valid game, without the marked entry.".to_owned()
                        }),
                        link_warning(&address),
                    ];
                    let said: Vec<String> = sentences.into_iter().flatten().collect();
                    store.dispatch(Action::info(said.join(" ")));
                }
                _ => setter.set(true),
            }
        });
    };
    let dialog = stuck.then(|| {
        html! {
            <Dialog title="Share" on_close={move |()| stuck.set(false)}>{ by_hand(&store) }</Dialog>
        }
    });
    html! {
        <div>
            <button class="primary" {onclick}>{ "Share" }</button>
            <div>{ dialog }</div>
        </div>
    }
}

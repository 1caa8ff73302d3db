//! The Share button.

use yew::prelude::*;

use crate::browser;
use crate::state::{Store, use_store};
use crate::widgets::{Dialog, button, copyable, link_warning, qr_code};

/// The address of what is on screen, unless the game is too large for one. Of the exercises it is the students' link.
fn address(store: &Store) -> Option<String> {
    let fragment = match store.route.path.as_str() {
        "" if store.work.token.is_none() => return None,
        "exercises" => store.route.for_students().fragment(None),
        _ => store.fragment(),
    };
    Some(browser::page_address() + &fragment)
}

fn contents(store: &Store, is_copied: bool) -> Html {
    let Some(address) = address(store) else {
        let game = store.work.game.clone();
        let save =
            move |_| browser::download("game.json", &game.to_json().into(), "application/json");
        return html! {
            <>
                <p>{ "This game is too large for a link. Send its file instead." }</p>
                { button("Download the game file", save.into()) }
            </>
        };
    };
    let (route, is_workbench) = (&store.route, store.route.is_workbench());
    let sentences = [
        Some(
            if is_copied {
                "Link copied."
            } else {
                "The browser would not copy the link. Copy it from here."
            }
            .to_owned(),
        ),
        (is_workbench && store.work.fault.is_some())
            .then(|| "It holds the last valid game, without the marked entry.".to_owned()),
        (is_workbench && route.get("view") == Some("play")).then(|| {
            match route.is_for_students() {
                true => {
                    "It opens on the choice, and hides the results until she has played.".to_owned()
                }
                false => "It holds your own play. To set the game for a class, start again first."
                    .to_owned(),
            }
        }),
        link_warning(&address),
    ];
    html! {
        <>
            <p role="status">{ sentences.into_iter().flatten().collect::<Vec<_>>().join(" ") }</p>
            { qr_code(&address) }
            <div>{ (!is_copied).then(|| copyable("Link", address)) }</div>
        </>
    }
}

#[component]
pub fn Share() -> Html {
    let store = use_store();
    // While the dialog is open: whether the link was copied.
    let copied = use_state(|| None);
    let (handle, setter) = (store.clone(), copied.setter());
    let onclick = move |_| {
        let (address, setter) = (address(&handle), setter.clone());
        wasm_bindgen_futures::spawn_local(async move {
            setter.set(Some(match address {
                Some(address) => browser::copy(&address).await,
                None => false,
            }));
        });
    };
    let setter = copied.setter();
    let dialog = copied.map(|is_copied| {
        html! {
            <Dialog title="Share" on_close={move |()| setter.set(None)}>
                { contents(&store, is_copied) }
            </Dialog>
        }
    });
    html! {
        <div>
            <button class="primary" {onclick}>{ "Share" }</button>
            <div>{ dialog }</div>
        </div>
    }
}

//! What the pages have in common.

use yew::prelude::*;

use crate::browser;
use crate::lecture::Playlist;
use crate::state::{Action, Dispatch, Store};
use crate::views::link;
use crate::widgets::button_if;

/// The page's heading and the links between the pages, which carry the playlist and their settings along.
pub fn heading(store: &UseReducerHandle<Store>, title: &str) -> Html {
    let pages = [
        ("class", "Playlist"),
        ("handout", "Handout"),
        ("exercises", "Exercises"),
        ("hand-ins", "Hand-ins"),
    ];
    let links = pages.map(|(path, name)| {
        link(
            store,
            store.class_page(path),
            store.route.path == path,
            name,
        )
    });
    html! {
        <>
            <nav aria-label="For the class">{ for links }</nav>
            <h1>{ title }</h1>
        </>
    }
}

pub fn faults(playlist: &Playlist) -> Html {
    let faults = playlist
        .faults
        .iter()
        .map(|fault| html! { <p class="fault">{ fault }</p> });
    html! { <div role="alert">{ for faults }</div> }
}

pub fn print_button(is_ready: bool) -> Html {
    button_if(
        is_ready,
        "Print",
        Callback::from(|_| _ = browser::window().print()),
    )
}

/// A box for a setting of the address. It is kept key by key, and an empty box stands for `usual`.
pub fn text_box(
    store: &UseReducerHandle<Store>,
    label: &'static str,
    key: &'static str,
    size: &'static str,
    usual: &str,
) -> Html {
    html! {
        <label class="row">
            { label }
            <input
                {size}
                maxlength="60"
                placeholder={usual.to_owned()}
                value={store.route.get(key).unwrap_or_default().to_owned()}
                oninput={store.on(move |event: InputEvent| Action::Set(key, browser::value_of(&event)))}
            />
        </label>
    }
}

//! What the three pages have in common.

use yew::prelude::*;

use crate::browser;
use crate::lecture::Playlist;
use crate::state::Store;
use crate::views::link;
use crate::widgets::button_if;

/// The page's heading and the links between the three, which carry the playlist along.
pub fn heading(store: &UseReducerHandle<Store>, playlist: &Playlist, title: &str) -> Html {
    let pages = [
        ("class", "Playlist"),
        ("handout", "Handout"),
        ("exercises", "Exercises"),
    ];
    let links = pages.map(|(path, name)| {
        link(
            store,
            playlist.route_to(path),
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

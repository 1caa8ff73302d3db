//! The controls at the two ends of the lecture's bar.

use yew::prelude::*;

use super::keys::Command;
use super::playlist::{Item, Playlist};
use super::room::Room;
use crate::browser;
use crate::state::{Action, Dispatch, Draft, Route, Store};
use crate::views::link;
use crate::widgets::{Menu, ThemeButton, button, menu_item};

/// It cannot on an iPhone, or in a frame that forbids it.
fn can_fill_screen() -> bool {
    browser::document().fullscreen_enabled()
}

pub fn toggle_full_screen() {
    let document = browser::document();
    match (document.fullscreen_element(), document.document_element()) {
        (Some(_), _) => document.exit_fullscreen(),
        (None, Some(root)) if can_fill_screen() => _ = root.request_fullscreen(),
        _ => {}
    }
}

pub fn left(
    store: &UseReducerHandle<Store>,
    playlist: &Playlist,
    (index, item): (usize, &Item),
    obey: &Callback<Command>,
) -> Html {
    let entry = |(number, other): (usize, &Item)| {
        let onclick = store.send(Action::Go(playlist.start_of(number, &store.route)?));
        Some(html! {
            <button {onclick} aria-current={(number == index).then_some("true")}>
                { format!("{}. {}", number + 1, other.title()) }
            </button>
        })
    };
    let appendix = |(number, other): (usize, &Item)| {
        let onclick = store.send(Action::Go(playlist.appendix_of(number, &store.route)?));
        Some(
            html! { <button {onclick}>{ format!("Appendix: {}", other.scene.appendix?.0) }</button> },
        )
    };
    let (handle, item) = (store.clone(), item.clone());
    let open = Callback::from(move |_| {
        if let Ok(game) = item.game(&item.scene.shown(&handle.route)) {
            let mut draft = Draft::of(&game);
            draft.borrowed_title = !item.is_own();
            handle.show(draft);
        }
    });
    let go = |route: Route| store.send(Action::Go(route));
    html! {
        <>
            { link(store, store.workbench.clone().unwrap_or_default(), false, "Stockpile") }
            <Menu label="Scenes">
                { for playlist.items.iter().enumerate().filter_map(entry) }
                { for playlist.items.iter().enumerate().filter_map(appendix) }
            </Menu>
            <Menu label="Teach">
                { menu_item("Speaker's notes", "In a second window that follows this one.", obey.reform(|_| Command::Notes)) }
                { menu_item("Keys", "Press ? at any time.", obey.reform(|_| Command::Help)) }
                { menu_item("Playlist", "Choose and order scenes and your own games.", go(playlist.route_to("class"))) }
                { menu_item("Handout", "This talk on paper.", go(playlist.route_to("handout"))) }
                { menu_item("Exercises", "Each student gets her own numbers.", go(playlist.route_to("exercises"))) }
            </Menu>
            { button("Open in the workbench", open) }
        </>
    }
}

pub fn right(store: &UseReducerHandle<Store>, switch_theme: &Callback<MouseEvent>) -> Html {
    let full_screen =
        can_fill_screen().then(|| button("Full screen", Callback::from(|_| toggle_full_screen())));
    html! {
        <>
            { link(store, Route::to("model"), false, "Model") }
            <Room />
            <span>{ full_screen }</span>
            <ThemeButton {switch_theme} />
        </>
    }
}

//! The page on which a playlist is put together.

use std::rc::Rc;

use stockpile::formats::link;
use stockpile::{Error, Game};
use yew::prelude::*;

use super::frame::{faults, heading};
use crate::browser;
use crate::lecture::{Item, MAX_ITEMS, Playlist, use_playlist};
use crate::state::{Action, Dispatch, PLAYLIST, Route, Store, shelf, use_store};
use crate::widgets::{
    Menu, button, button_if, copy_button, copyable, link_warning, menu_item, note,
};
use crate::words::counted;

fn route_of(items: Vec<Item>) -> Route {
    let faults = Vec::new();
    Playlist { items, faults }.route_to("class")
}

/// Makes the user's change to the playlist. Back returns to the one before.
fn keep(items: Vec<Item>) -> Action {
    let count = items.len();
    let route = route_of(items);
    if count > MAX_ITEMS {
        Action::fault(format!("A playlist holds at most {MAX_ITEMS} items."))
    } else if route.fragment(None).len() > link::MAX_CHARACTERS {
        Action::fault("With that game the playlist would be too long for a link.")
    } else {
        Action::Plan(route)
    }
}

fn add(playlist: &Playlist, item: Item) -> Action {
    keep([&playlist.items[..], &[item]].concat())
}

fn entry(store: &UseReducerHandle<Store>, playlist: &Rc<Playlist>, index: usize) -> Html {
    let item = &playlist.items[index];
    let control =
        |text: &'static str, verb: &str, is_open: bool, change: fn(&mut Vec<Item>, usize)| {
            let playlist = playlist.clone();
            let onclick = store.on(move |_| {
                let mut items = playlist.items.clone();
                change(&mut items, index);
                keep(items)
            });
            html! {
                <button
                    aria-label={format!("{verb}: {}", item.title())}
                    aria-disabled={(!is_open).then_some("true")}
                    onclick={is_open.then_some(onclick)}
                >
                    { text }
                </button>
            }
        };
    html! {
        <li class="once">
            <span>{ item.title() }</span>
            <small>{ format!("{} min", item.minutes()) }</small>
            { control("↑", "Move up", index > 0, |items, index| items.swap(index - 1, index)) }
            { control("↓", "Move down", index + 1 < playlist.items.len(), |items, index| items.swap(index, index + 1)) }
            { control("×", "Remove", true, |items, index| drop(items.remove(index))) }
        </li>
    }
}

fn game_menu(
    store: &UseReducerHandle<Store>,
    playlist: &Rc<Playlist>,
    saved: &[Rc<shelf::Entry>],
) -> Html {
    let offer = |name: &str, about: &str, game: Box<dyn Fn() -> Result<Game, Error>>| {
        let playlist = playlist.clone();
        let onclick = store.on(move |_| match game().and_then(Item::of_game) {
            Ok(item) => add(&playlist, item),
            Err(error) => Action::fault(format!("That game cannot be added: {error}.")),
        });
        menu_item(name, about, onclick)
    };
    let current = store.work.game.clone();
    let size = crate::words::size(&current);
    let about = format!("{} {size}", current.title());
    let from_shelf = |entry: &Rc<shelf::Entry>| {
        let (name, entry) = (entry.name().unwrap_or_default().to_owned(), entry.clone());
        let title = name.clone();
        offer(
            &name,
            "A saved game",
            Box::new(move || entry.record.game()?.into_builder().title(&title).build()),
        )
    };
    html! {
        <Menu label="Add a game">
            { offer("The game in the workbench", about.trim(), Box::new(move || Ok(Game::clone(&current)))) }
            { for saved.iter().map(from_shelf) }
        </Menu>
    }
}

fn result(store: &UseReducerHandle<Store>, playlist: &Playlist) -> Option<Html> {
    let start = playlist.start_of(0, &Route::default())?;
    let address = browser::page_address() + &start.fragment(None);
    let slides = counted(playlist.slides(false).len() as u64, "slide");
    Some(html! {
        <div class="stack">
            <p role="status">
                { format!("{slides}, about {}.", counted(playlist.minutes().into(), "minute")) }
            </p>
            <div class="row">
                <button class="primary" onclick={store.send(Action::Go(start))}>
                    { "Start the talk" }
                </button>
                { copy_button("Copy its link", address.clone(), store.on(Action::info)) }
            </div>
            { copyable("Link to the talk", address.clone()) }
            <div>{ link_warning(&address).map(note) }</div>
            { note("The link holds the whole playlist, your games too. Nothing is stored on a server.") }
        </div>
    })
}

/// The other playlists that were put together in this browser.
#[component]
fn OwnPlaylists() -> Html {
    let store = use_store();
    let offer = |text: &String| {
        let playlist = Playlist::parse(text);
        let titles: Vec<&str> = playlist.items.iter().map(Item::title).collect();
        let size = counted(titles.len() as u64, "item");
        let name = format!(
            "{size}, about {}",
            counted(playlist.minutes().into(), "minute")
        );
        let open = store.send(Action::Go(playlist.route_to("class")));
        (!titles.is_empty()).then(|| menu_item(&name, &titles.join(" · "), open))
    };
    let mut others = store.desk().playlists();
    others.retain(|text| Some(text.as_str()) != store.route.get(PLAYLIST));
    let items: Vec<Html> = others.iter().filter_map(offer).collect();
    let menu =
        (!items.is_empty()).then(|| html! { <Menu label="Your playlists">{ for items }</Menu> });
    html! { <div>{ menu }</div> }
}

#[component]
pub fn Planner() -> Html {
    let store = use_store();
    let playlist = use_playlist(&store.route);
    let saved = use_memo((), |()| {
        store
            .shelf
            .named()
            .into_iter()
            .map(Rc::new)
            .collect::<Vec<_>>()
    });
    let talks = [
        (Playlist::short(), ""),
        (Playlist::whole(), ""),
        (Playlist::durable(), " on durable goods"),
    ];
    let ready_made = talks.map(|(made, topic)| {
        button(
            format!("The {}-minute talk{topic}", made.minutes()),
            store.send(Action::Go(route_of(made.items))),
        )
    });
    let scene = |item: Item| {
        let title = item.title().to_owned();
        let about = format!("{} min", item.minutes());
        let playlist = playlist.clone();
        menu_item(
            &title,
            &about,
            store.on(move |_| add(&playlist, item.clone())),
        )
    };
    html! {
        <main class="class">
            { heading(&store, "Put a talk together") }
            { faults(&playlist) }
            <div class="row">
                { for ready_made }
                { button_if(!playlist.items.is_empty(), "Clear", store.send(Action::Go(route_of(Vec::new())))) }
            </div>
            <div class="plan">
                <div class="stack">
                    <div class="row adding">
                        <Menu label="Add a scene">
                            { for Playlist::every_scene().items.into_iter().map(scene) }
                        </Menu>
                        { game_menu(&store, &playlist, &saved) }
                        <OwnPlaylists />
                    </div>
                    <ol>
                        { for (0..playlist.items.len()).map(|index| entry(&store, &playlist, index)) }
                    </ol>
                </div>
                { result(&store, &playlist).unwrap_or_else(|| note("The playlist is empty. Add a scene or a game.")) }
            </div>
        </main>
    }
}

//! The frame round a slide, which obeys the keys and the window of notes.

use std::rc::Rc;

use web_sys::Window;
use yew::prelude::*;

use super::channel::{Message, send, use_messages};
use super::keys::{self, Command, use_keys};
use super::playlist::{Playlist, use_playlist};
use super::slide::Slide;
use super::{notes, tools};
use crate::state::{Action, Dispatch, Route, Store, use_store};
use crate::widgets::{ThemeProps, button, button_if};

const BLOCKED: &str =
    "The browser blocked the window for the notes. Allow pop-ups for this site, and try again.";

/// What lies over the slide.
#[derive(Clone, Copy, PartialEq)]
enum Cover {
    Blank,
    Help,
}

fn obedience(
    store: &UseReducerHandle<Store>,
    playlist: &Rc<Playlist>,
    cover: &UseStateHandle<Option<Cover>>,
) -> Callback<Command> {
    let store = store.dispatcher();
    let playlist = playlist.clone();
    let cover = cover.clone();
    Callback::from(move |command| {
        let turn: fn(&Playlist, &Route) -> Option<Route> = match command {
            // The room sees the slide that it left, whichever key brings it back.
            _ if *cover == Some(Cover::Blank) => return cover.set(None),
            Command::Blank => return cover.set(Some(Cover::Blank)),
            Command::Help => return cover.set(Some(Cover::Help)),
            Command::FullScreen => return tools::toggle_full_screen(),
            Command::Notes if notes::open() => return,
            Command::Notes => return store.dispatch(Action::fault(BLOCKED)),
            Command::Next => Playlist::next,
            Command::Previous => Playlist::previous,
            Command::NextScene => Playlist::next_scene,
            Command::PreviousScene => Playlist::previous_scene,
            Command::First => |playlist, route| playlist.start_of(0, route),
        };
        let playlist = playlist.clone();
        let turn = move |route: &Route| turn(&playlist, route).unwrap_or_else(|| route.clone());
        store.dispatch(Action::Turn(Rc::new(turn)));
    })
}

/// Tells the window of notes what is on screen, and takes its commands.
#[hook]
fn use_speaker(fragment: String, is_blank: bool, obey: Callback<Command>) {
    let notes = use_state_eq(|| None::<Window>);
    let showing = Rc::new(Message::Showing { fragment, is_blank });
    let answer = showing.clone();
    let remember = notes.setter();
    use_messages(Callback::from(move |(message, sender)| {
        match message {
            Message::Where => send(&sender, &answer),
            Message::Obey(Command::Notes | Command::FullScreen | Command::Help)
            | Message::Showing { .. } => return,
            Message::Obey(command) => obey.emit(command),
        }
        remember.set(Some(sender));
    }));
    use_effect_with(((*notes).clone(), showing), |(notes, showing)| {
        notes.iter().for_each(|notes| send(notes, showing));
    });
}

fn unreadable(store: &UseReducerHandle<Store>, playlist: &Playlist) -> Html {
    let fault = match playlist.faults.join(" ") {
        faults if faults.is_empty() => {
            "The playlist does not hold the slide that the address names.".to_owned()
        }
        faults => faults,
    };
    html! {
        <main class="prose">
            <h1>{ "This talk cannot be opened" }</h1>
            <p class="fault">{ fault }</p>
            { button("Open the rest of the playlist", store.send(Action::Go(playlist.route_to("class")))) }
        </main>
    }
}

#[component]
pub fn Deck(props: &ThemeProps) -> Html {
    let store = use_store();
    let route = &store.route;
    let playlist = use_playlist(route);
    let cover = use_state_eq(|| None);
    let obey = obedience(&store, &playlist, &cover);
    use_keys(obey.clone());
    use_speaker(store.fragment(), *cover == Some(Cover::Blank), obey.clone());
    let Some((index, item)) = playlist.find(route).filter(|_| playlist.faults.is_empty()) else {
        return unreadable(&store, &playlist);
    };

    let framed = !route.is_on("embed");
    let left = framed.then(|| tools::left(&store, &playlist, (index, item), &obey));
    let right = framed.then(|| tools::right(&store, &props.switch_theme));
    let back = button_if(
        playlist.previous(route).is_some(),
        "Back",
        obey.reform(|_| Command::Previous),
    );
    let forward = button_if(
        playlist.next(route).is_some(),
        "Next",
        obey.reform(|_| Command::Next),
    );
    let setter = cover.setter();
    let uncover = Callback::from(move |()| setter.set(None));
    let cover = cover.map(|cover| match cover {
        Cover::Help => keys::help(uncover),
        Cover::Blank => html! {
            <button
                class="blank"
                aria-label="Show the slide again"
                onclick={uncover.reform(|_| ())}
            />
        },
    });
    html! {
        <main class="deck">
            <h1 class="title">
                <span>{ index + 1 }</span>
                { item.heading(route) }
            </h1>
            <div class="scenes">
                <Slide key={index} item={item.clone()} route={route.clone()} />
            </div>
            <div class="bar">
                <div class="row">{ left }</div>
                <div class="row">
                    { back }
                    <span class="counter">{ item.counter(&item.scene.shown(route)) }</span>
                    { forward }
                </div>
                <div class="row">{ right }</div>
            </div>
            <div>{ cover }</div>
        </main>
    }
}

//! The speaker's window: the notes of the slide that the lecture shows, and the slide that comes next.

use gloo_timers::callback::Interval;
use yew::prelude::*;

use super::channel::{Message, use_channel};
use super::keys::{Command, use_keys};
use super::playlist::{Playlist, use_playlist};
use super::slide::Leaf;
use crate::browser;
use crate::state::{Route, use_store};
use crate::widgets::{button, note, toggle};

const PATH: &str = "notes";

/// Whether the browser opened the window.
pub fn open(talk: &str) -> bool {
    let route = Route::to(PATH).with("talk", talk.to_owned());
    let address = browser::page_address() + &route.fragment(None);
    let (name, look) = (format!("notes-{talk}"), "popup,width=760,height=800");
    let window = browser::window().open_with_url_and_target_and_features(&address, &name, look);
    window.is_ok_and(|window| window.is_some())
}

#[component]
fn Clock() -> Html {
    let (start, redraw) = (use_state(js_sys::Date::now), use_force_update());
    use_memo((), |()| Interval::new(1_000, move || redraw.force_update()));
    let seconds = ((js_sys::Date::now() - *start) / 1_000.0) as u32;
    html! {
        <>
            <b role="timer">{ format!("{}:{:02}", seconds / 60, seconds % 60) }</b>
            { button("Restart the clock", Callback::from(move |_| start.set(js_sys::Date::now()))) }
        </>
    }
}

fn about(playlist: &Playlist, route: &Route) -> Option<Html> {
    let (_, item) = playlist.find(route)?;
    let shown = item.scene.shown(route);
    let next = playlist.next(route).and_then(|route| {
        let (index, item) = playlist.find(&route)?;
        Some(html! { <Leaf key={index} item={item.clone()} {index} {route} /> })
    });
    Some(html! {
        <>
            <h1>{ item.title() }</h1>
            <p class="counter">{ item.counter(&shown) }</p>
            <p class="spoken">{ item.note(&shown) }</p>
            <h2>{ if next.is_some() { "Next" } else { "This is the last slide." } }</h2>
            <div class="scroller">{ for next }</div>
        </>
    })
}

#[component]
pub fn Notes() -> Html {
    let store = use_store();
    let showing = use_state_eq(|| None::<(Route, bool)>);
    let setter = showing.setter();
    let hear = move |message| {
        if let Message::Showing { fragment, is_blank } = message {
            setter.set(Some((Route::parse(&fragment).0, is_blank)));
        }
        None
    };
    let talk = store.route.get("talk").map(str::to_owned);
    let send = use_channel(talk.clone(), hear.into());
    let ask = send.clone();
    use_effect_with(talk, move |_| ask.emit(Message::Where));
    let obey = send.reform(Message::Obey);
    use_keys(obey.clone());
    let playlist = use_playlist(
        showing
            .as_ref()
            .map_or(&Route::default(), |(route, _)| route),
    );

    let is_blank = showing.as_ref().is_some_and(|showing| showing.1);
    let about = showing
        .as_ref()
        .and_then(|(route, _)| about(&playlist, route));
    let about = about.unwrap_or_else(|| {
        html! {
            <>
                <h1>{ "Speaker's notes" }</h1>
                { note("This window follows a lecture. Open one, and press S there.") }
            </>
        }
    });
    html! {
        <main class="notes">
            <div class="row">
                { button("Back", obey.reform(|_| Command::Previous)) }
                { button("Next", obey.reform(|_| Command::Next)) }
                { toggle("Blank screen".into(), is_blank, obey.reform(|_| Command::Blank)) }
                <Clock />
            </div>
            { about }
        </main>
    }
}

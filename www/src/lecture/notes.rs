//! The speaker's window: the notes of the slide that the lecture shows, and the slide that comes next.

use gloo_timers::callback::Interval;
use wasm_bindgen::{JsCast, JsValue};
use yew::prelude::*;

use super::channel::{Message, send, use_messages};
use super::keys::{Command, use_keys};
use super::playlist::{Playlist, use_playlist};
use super::slide::Leaf;
use crate::browser;
use crate::state::{self, Route};
use crate::widgets::{button, note, toggle};

const PATH: &str = "notes";
/// A tab's lecture has one window of notes, which the browser finds again by this name.
const NAME: &str = "stockpile-notes";
const ASK_EVERY_MS: u32 = 1_000;

/// Whether the browser opened the window.
pub fn open() -> bool {
    let address = browser::page_address() + &Route::to(PATH).fragment(None);
    let look = "popup,width=760,height=800";
    let window = browser::window().open_with_url_and_target_and_features(&address, NAME, look);
    window.is_ok_and(|window| window.is_some())
}

fn tell_lecture(message: Message) {
    if let Some(opener) = browser::window().opener().ok().filter(JsValue::is_truthy) {
        send(opener.unchecked_ref(), &message);
    }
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
            <h1>{ item.heading(&shown) }</h1>
            <p class="counter">{ item.counter(&shown) }</p>
            <p class="spoken">{ item.note(&shown) }</p>
            <h2>{ if next.is_some() { "Next" } else { "This is the last slide." } }</h2>
            <div class="scroller">{ for next }</div>
        </>
    })
}

#[component]
pub fn Notes() -> Html {
    let showing = use_state_eq(|| None::<(Route, bool)>);
    let setter = showing.setter();
    use_messages(Callback::from(move |(message, _)| {
        if let Message::Showing { fragment, is_blank } = message {
            setter.set(Some((state::route_in(&fragment), is_blank)));
        }
    }));
    use_memo((), |()| {
        tell_lecture(Message::Where);
        Interval::new(ASK_EVERY_MS, || tell_lecture(Message::Where))
    });
    let obey = Callback::from(|command| tell_lecture(Message::Obey(command)));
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

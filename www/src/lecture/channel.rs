//! What the lecture and its window of notes say to each other.
//!
//! They post straight to each other's window. A `BroadcastChannel` would not reach the notes from a
//! slide that is embedded in another site, as browsers keep a separate one for each top-level site.

use gloo_events::EventListener;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Window};
use yew::prelude::*;

use super::keys::Command;
use crate::browser;

#[derive(PartialEq, Serialize, Deserialize)]
pub enum Message {
    /// The lecture is at this fragment.
    Showing {
        fragment: String,
        is_blank: bool,
    },
    /// The notes want to know where it is. They keep asking, as a lecture that reloads forgets them.
    Where,
    Obey(Command),
}

pub fn send(window: &Window, message: &Message) {
    // "/" keeps it from a window that has since gone to another site. A closed one has nobody to tell.
    let _ = serde_json::to_string(message).map(|text| window.post_message(&text.into(), "/"));
}

/// Gives `hear` each message from another window of this site, and that window.
#[hook]
pub fn use_messages(hear: Callback<(Message, Window)>) {
    let latest = use_mut_ref(|| hear.clone());
    latest.replace(hear);
    use_memo((), move |()| {
        EventListener::new(&browser::window(), "message", move |event| {
            let hear = latest.borrow().clone();
            if let Some(received) = read(event.unchecked_ref()) {
                hear.emit(received);
            }
        })
    });
}

fn read(event: &MessageEvent) -> Option<(Message, Window)> {
    if event.origin() != browser::window().origin() {
        return None;
    }
    let message = serde_json::from_str(&event.data().as_string()?).ok()?;
    Some((message, event.source()?.unchecked_into()))
}

//! What the lecture and its window of notes say to each other.

use gloo_events::EventListener;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsCast;
use web_sys::{BroadcastChannel, MessageEvent};
use yew::prelude::*;

use super::keys::Command;
use crate::browser;
use crate::state::new_id;

const KEY: &str = "stockpile.talk";

#[derive(Serialize, Deserialize)]
pub enum Message {
    /// The lecture is at this fragment.
    Showing {
        fragment: String,
        is_blank: bool,
    },
    /// The notes have opened, and want to know where it is.
    Where,
    Obey(Command),
}

/// A name for this tab's talk that outlasts a reload, so that two talks do not hear each other.
pub fn talk_of_this_tab() -> String {
    let storage = browser::window().session_storage().ok().flatten();
    let known = storage
        .as_ref()
        .and_then(|storage| storage.get_item(KEY).ok().flatten());
    known.unwrap_or_else(|| {
        let talk = new_id().to_string();
        // Without storage, the notes have to be opened again after a reload.
        let _ = storage.map(|storage| storage.set_item(KEY, &talk));
        talk
    })
}

struct Line {
    channel: BroadcastChannel,
    _listener: EventListener,
}

impl Drop for Line {
    fn drop(&mut self) {
        self.channel.close();
    }
}

/// Gives `hear` each message of the talk's other windows, and returns the way to send one.
#[hook]
pub fn use_channel(
    talk: Option<String>,
    hear: Callback<Message, Option<Message>>,
) -> Callback<Message> {
    let latest = use_mut_ref(|| hear.clone());
    latest.replace(hear);
    let line = use_memo(talk, move |talk| {
        let channel = BroadcastChannel::new(&format!("{KEY}.{}", talk.as_ref()?)).ok()?;
        let back = channel.clone();
        let listener = EventListener::new(&channel, "message", move |event| {
            let text = event
                .dyn_ref::<MessageEvent>()
                .and_then(|event| event.data().as_string());
            let message = text.and_then(|text| serde_json::from_str(&text).ok());
            let hear = latest.borrow().clone();
            if let Some(answer) = message.and_then(|message| hear.emit(message)) {
                send(&back, &answer);
            }
        });
        Some(Line {
            channel,
            _listener: listener,
        })
    });
    Callback::from(move |message| line.iter().for_each(|line| send(&line.channel, &message)))
}

fn send(channel: &BroadcastChannel, message: &Message) {
    // A closed channel has nobody left to tell.
    let _ = serde_json::to_string(message).map(|text| channel.post_message(&text.into()));
}

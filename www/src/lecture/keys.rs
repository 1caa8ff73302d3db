//! The keys of the lecture.

use std::cell::Cell;

use serde::{Deserialize, Serialize};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::browser;
use crate::widgets::{Dialog, note, table, use_listener};

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Command {
    Next,
    Previous,
    NextScene,
    PreviousScene,
    First,
    Blank,
    FullScreen,
    Notes,
    Help,
}

const HELP: [[&str; 2]; 9] = [
    ["Does", "Key"],
    ["Next step", "→ ↓ Space, Page Down"],
    ["Previous step", "← ↑ Shift+Space, Page Up"],
    ["Next and previous scene", "N and P"],
    ["First scene", "Home"],
    ["Blank screen", "B or full stop"],
    ["Speaker's notes", "S"],
    ["Full screen", "F or F5"],
    ["This list", "? or H"],
];

/// The key's name. A letter of another alphabet counts as the key in its place on a Latin keyboard.
fn name(event: &KeyboardEvent) -> String {
    let (key, place) = (event.key(), event.code());
    match place.strip_prefix("Key") {
        Some(letter) if !key.is_ascii() => letter.to_lowercase(),
        None if !key.is_ascii() && place == "Period" => ".".to_owned(),
        _ => key.to_lowercase(),
    }
}

/// `was_clicked` says whether the focus came from a pointer, and not from the keyboard.
fn command(event: &KeyboardEvent, was_clicked: bool) -> Option<Command> {
    let within = |selector| browser::came_from(event, selector);
    // A control keeps the keys that it needs, but a clicker's page keys always turn the slide.
    Some(match name(event).as_str() {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() || within("dialog") => {
            return None;
        }
        "pagedown" => Command::Next,
        "pageup" => Command::Previous,
        "n" => Command::NextScene,
        "p" => Command::PreviousScene,
        "b" | "." => Command::Blank,
        "s" => Command::Notes,
        // A clicker sends F5 to start a show.
        "f" | "f5" => Command::FullScreen,
        "?" | "h" => Command::Help,
        " " if within("button") && !was_clicked => return None,
        " " if event.shift_key() => Command::Previous,
        " " => Command::Next,
        _ if within("input") => return None,
        "arrowright" | "arrowdown" => Command::Next,
        "arrowleft" | "arrowup" => Command::Previous,
        "home" => Command::First,
        _ => return None,
    })
}

#[hook]
pub fn use_keys(obey: Callback<Command>) {
    let was_clicked = use_memo((), |()| Cell::new(false));
    let clicked = was_clicked.clone();
    use_listener("pointerdown", (move |_| clicked.set(true)).into());
    let on_key = move |event: Event| {
        let Some(key) = event.dyn_ref::<KeyboardEvent>() else {
            return;
        };
        if key.key() == "Tab" {
            was_clicked.set(false);
        }
        if let Some(command) = command(key, was_clicked.get()) {
            event.prevent_default();
            obey.emit(command);
        }
    };
    use_listener("keydown", on_key.into());
}

pub fn help(on_close: Callback<()>) -> Html {
    let rows = HELP.map(|row| row.map(str::to_owned).to_vec());
    html! {
        <Dialog title="Keys" {on_close}>
            { table("Keys", &rows) }
            { note("Next also takes a slide's controls through the settings worth showing, unless you have moved them yourself.") }
        </Dialog>
    }
}

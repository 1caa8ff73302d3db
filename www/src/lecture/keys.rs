//! The keys of the lecture.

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
    ["Full screen", "F"],
    ["This list", "? or H"],
];

fn command(event: &KeyboardEvent) -> Option<Command> {
    let within = |selector| browser::came_from(event, selector);
    // A control keeps the keys that it needs, but a clicker's page keys always turn the slide.
    Some(match event.key().to_lowercase().as_str() {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() || within("dialog") => {
            return None;
        }
        "pagedown" => Command::Next,
        "pageup" => Command::Previous,
        "n" => Command::NextScene,
        "p" => Command::PreviousScene,
        "b" | "." => Command::Blank,
        "s" => Command::Notes,
        "f" => Command::FullScreen,
        "?" | "h" => Command::Help,
        " " if within("button") => return None,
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
    let on_key = move |event: Event| {
        if let Some(command) = event.dyn_ref().and_then(command) {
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

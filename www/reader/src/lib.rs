//! The worker that reads a table. The page fetches it when one is opened.

use js_sys::{Array, Uint8Array};
use serde::Serialize;
use stockpile::formats::table::{self, Choices, Question, Reading, Sheet, Warning};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, FileReaderSync, MessageEvent};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// What the page reads as `stockpile_jobs::reading::Reply`.
#[derive(Serialize)]
struct Reply {
    game: Result<String, String>,
    account: Account,
}

#[derive(Default, Serialize)]
struct Account {
    is_game_file: bool,
    questions: Vec<Question>,
    warnings: Vec<Warning>,
    sheet: Option<Sheet>,
}

fn read(bytes: &[u8], choices: &Choices) -> Reply {
    let Reading {
        game,
        is_game_file,
        questions,
        warnings,
        sheet,
        ..
    } = table::read(bytes, choices);
    Reply {
        game: (game.map(|game| game.to_json_line())).map_err(|error| error.to_string()),
        account: Account {
            is_game_file,
            questions,
            warnings,
            sheet,
        },
    }
}

/// A request is the pair of a file and the user's choices.
fn answer(event: MessageEvent) -> Result<(), JsValue> {
    let request: Array = event.data().unchecked_into();
    let choices = serde_wasm_bindgen::from_value(request.get(1))?;
    let reply = match FileReaderSync::new()?.read_as_array_buffer(request.get(0).unchecked_ref()) {
        Ok(buffer) => read(&Uint8Array::new(&buffer).to_vec(), &choices),
        Err(_) => Reply {
            game: Err(
                "the browser could not open it; it may have been moved or changed".to_owned(),
            ),
            account: Account::default(),
        },
    };
    scope().post_message(&serde_wasm_bindgen::to_value(&reply)?)
}

/// Makes this worker take files.
#[wasm_bindgen]
pub fn serve() {
    let handler = Closure::<dyn Fn(MessageEvent) -> Result<(), JsValue>>::new(answer);
    scope().set_onmessage(Some(handler.into_js_value().unchecked_ref()));
}

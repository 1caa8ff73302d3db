//! The worker that reads a table. The page fetches it when one is opened.

use js_sys::{Array, Uint8Array};
use stockpile::formats::table::{self, Choices};
use stockpile_jobs::reading::{Account, Question, Reply};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, FileReaderSync, MessageEvent};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn read(bytes: &[u8], choices: &Choices) -> Reply {
    let reading = table::read(bytes, choices);
    let question = |asked: table::Question| Question {
        topic: asked.topic.to_owned(),
        label: asked.label.to_owned(),
        options: asked.options,
        answer: asked.answer,
        doubt: asked.doubt,
    };
    Reply {
        game: reading
            .game
            .map(|game| game.to_json_line())
            .map_err(|error| error.to_string()),
        account: Account {
            is_game_file: reading.is_game_file,
            questions: reading.questions.into_iter().map(question).collect(),
            notes: reading.notes,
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

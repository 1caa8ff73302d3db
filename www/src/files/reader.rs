//! Reads a file in a worker of its own, whose module is fetched only then.

use std::collections::BTreeMap;
use std::rc::Rc;

use gloo_events::EventListener;
use serde::{Deserialize, Serialize};
use stockpile::Game;
use wasm_bindgen::JsCast;
use web_sys::{Blob, MessageEvent};
use yew::prelude::*;

use crate::worker::{module_worker, part};

/// The most that the reader takes. A larger file is refused before it is loaded.
const MAX_MEGABYTES: u32 = 100;

pub type Choices = BTreeMap<String, String>;

#[derive(Serialize)]
struct Request<'a> {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    file: Blob,
    choices: &'a Choices,
}

#[derive(Deserialize)]
pub struct Question {
    pub topic: String,
    pub label: String,
    pub options: Vec<String>,
    pub answer: Option<String>,
    pub doubt: Option<String>,
}

/// What `www/loading/reader.js` sends.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Reply {
    game: String,
    error: Option<String>,
    pub is_game_file: bool,
    pub questions: Vec<Question>,
    pub notes: Vec<String>,
}

pub struct Reading {
    pub game: Result<Game, String>,
    pub reply: Reply,
}

impl Reading {
    fn of(mut reply: Reply) -> Self {
        let file = std::mem::take(&mut reply.game);
        Self {
            game: reply.error.take().map_or_else(
                || Game::from_json(&file).map_err(|error| error.to_string()),
                Err,
            ),
            reply,
        }
    }

    fn failed(reason: String) -> Self {
        Self {
            game: Err(reason),
            reply: Reply::default(),
        }
    }
}

/// The latest reading, and whether it is the one for this file and these choices.
#[hook]
pub fn use_reading(file: &Blob, choices: &Choices) -> (Option<Rc<Reading>>, bool) {
    let latest = use_state(|| None::<((Blob, Choices), Rc<Reading>)>);
    let setter = latest.setter();
    use_effect_with((file.clone(), choices.clone()), move |(file, choices)| {
        let asked = (file.clone(), choices.clone());
        let done =
            Callback::from(move |reading| setter.set(Some((asked.clone(), Rc::new(reading)))));
        let unavailable = || {
            Reading::failed(
                "the table reader could not be loaded; check the connection and reload".to_owned(),
            )
        };
        let start = || {
            let worker = module_worker(&part("reader.js")?)?;
            worker
                .post_message(
                    &serde_wasm_bindgen::to_value(&Request {
                        file: file.clone(),
                        choices,
                    })
                    .ok()?,
                )
                .ok()?;
            let listen = |name| {
                let done = done.clone();
                EventListener::new(&worker, name, move |event| {
                    let reply = event
                        .dyn_ref::<MessageEvent>()
                        .and_then(|event| serde_wasm_bindgen::from_value(event.data()).ok());
                    done.emit(reply.map_or_else(unavailable, Reading::of));
                })
            };
            Some((["message", "error"].map(listen), worker))
        };
        let too_large = file.size() > f64::from(MAX_MEGABYTES << 20);
        let running = if too_large { None } else { start() };
        if running.is_none() {
            done.emit(if too_large {
                Reading::failed(format!("the file is larger than {MAX_MEGABYTES} MB"))
            } else {
                unavailable()
            });
        }
        move || running.iter().for_each(|running| running.1.terminate())
    });
    (
        latest.as_ref().map(|latest| latest.1.clone()),
        latest
            .as_ref()
            .is_some_and(|latest| latest.0 == (file.clone(), choices.clone())),
    )
}

//! Reads a file in a worker of its own, whose module is fetched only then.

use std::collections::BTreeMap;
use std::rc::Rc;

use gloo_events::EventListener;
use js_sys::Array;
use stockpile::Game;
use stockpile_jobs::reading::{Account, Reply};
use wasm_bindgen::JsCast;
use web_sys::{Blob, MessageEvent};
use yew::prelude::*;

use crate::results::{Missing, Program};

const PROGRAM: &str = "reader";
/// The most that the reader takes. A larger file is refused before it is loaded.
const MAX_MEGABYTES: u32 = 100;
const NO_WORKER: &str = "this browser would not start the table reader's Web Worker";
const DIED: &str = "the table reader died on it, perhaps for lack of memory";

pub type Choices = BTreeMap<String, String>;

/// `choices`, with one more answer.
pub fn answered(choices: &Choices, topic: &str, answer: &str) -> Choices {
    let mut choices = choices.clone();
    choices.insert(topic.to_owned(), answer.to_owned());
    choices
}

pub struct Reading {
    pub game: Result<Game, String>,
    pub account: Account,
}

impl Reading {
    fn of(event: &Event) -> Self {
        let data = event.dyn_ref::<MessageEvent>().map(MessageEvent::data);
        let Some(Ok(Reply { game, account })) = data.map(serde_wasm_bindgen::from_value) else {
            return Self::failed(DIED);
        };
        let game = game.and_then(|file| Game::from_json(&file).map_err(|error| error.to_string()));
        Self { game, account }
    }

    fn failed(reason: &str) -> Self {
        Self {
            game: Err(reason.to_owned()),
            account: Account::default(),
        }
    }
}

/// Starts a worker on the file. It runs until the result is dropped.
fn start(file: &Blob, choices: &Choices, done: &Callback<Reading>) -> Option<impl Sized + use<>> {
    let worker = Program::held(PROGRAM)?.spawn()?;
    worker
        .post_message(&Array::of2(
            file,
            &serde_wasm_bindgen::to_value(choices).ok()?,
        ))
        .ok()?;
    let listen = |name| {
        let done = done.clone();
        EventListener::new(&worker, name, move |event| done.emit(Reading::of(event)))
    };
    Some((["message", "error"].map(listen), worker))
}

/// The latest reading, and whether it is the one for this file and these choices.
#[hook]
pub fn use_reading(file: &Blob, choices: &Choices) -> (Option<Rc<Reading>>, bool) {
    let loading = use_state_eq(|| None::<Result<(), Missing>>);
    let setter = loading.setter();
    use_effect_with((), move |()| {
        wasm_bindgen_futures::spawn_local(async move {
            setter.set(Some(Program::load(PROGRAM).await.map(drop)));
        });
    });

    let asked = (file.clone(), choices.clone());
    let latest = use_state(|| None);
    let setter = latest.setter();
    use_effect_with(
        loading.map(|loaded| (loaded, asked.clone())),
        move |ready| {
            let running = ready.clone().and_then(|(loaded, asked)| {
                let (file, choices) = asked.clone();
                let done = Callback::from(move |reading| {
                    setter.set(Some((asked.clone(), Rc::new(reading))))
                });
                if file.size() > f64::from(MAX_MEGABYTES << 20) {
                    done.emit(Reading::failed(&format!(
                        "the file is larger than {MAX_MEGABYTES} MB"
                    )));
                    return None;
                }
                let running = start(&file, &choices, &done);
                if running.is_none() {
                    done.emit(Reading::failed(&match loaded {
                        Ok(()) => NO_WORKER.to_owned(),
                        Err(missing) => format!("the table reader could not be loaded; {missing}"),
                    }));
                }
                running
            });
            move || drop(running)
        },
    );
    match &*latest {
        Some((answered, reading)) => (Some(reading.clone()), *answered == asked),
        None => (None, false),
    }
}

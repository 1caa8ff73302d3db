//! The worker that solves games for the page.

mod market;
mod outbox;
mod plays;
mod remainder;
mod segments;
mod tasks;
mod walk;

use stockpile::Error;
use stockpile_jobs::protocol::Message;
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

use outbox::{post, scope};
use tasks::Solver;

/// Makes this worker take jobs.
#[wasm_bindgen]
pub fn serve() {
    let mut solver = Solver::default();
    let handler = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        post(&Message::Started);
        let done = serde_json::from_str(&event.data().as_string().unwrap_or_default())
            .map_err(|error| Error::new(error.to_string()))
            .and_then(|request| solver.run(&request));
        post(&Message::Done(done.err().map(|error| error.to_string())));
    });
    scope().set_onmessage(Some(handler.into_js_value().unchecked_ref()));
}

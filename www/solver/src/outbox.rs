//! Messages to the page.

use std::ops::ControlFlow;

use stockpile::Progress;
use stockpile_jobs::protocol::{Finding, Message};
use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

const MILLISECONDS_BETWEEN_REPORTS: f64 = 100.0;

pub fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// A message that cannot be sent throws, which the page takes as this worker's death.
pub fn post(message: &Message) {
    let json = serde_json::to_string(message).unwrap_throw();
    scope().post_message(&json.into()).unwrap_throw();
}

pub fn found(finding: Finding) {
    post(&Message::Found(finding));
}

/// Reports progress, no more often than the page can use.
pub struct Reporter {
    last: f64,
}

impl Reporter {
    pub fn new() -> Self {
        Self {
            last: js_sys::Date::now(),
        }
    }

    /// Whether the report was due, and sent.
    pub fn report(&mut self, fraction: f64) -> bool {
        let now = js_sys::Date::now();
        let due = now - self.last >= MILLISECONDS_BETWEEN_REPORTS;
        if due {
            self.last = now;
            post(&Message::Progress(fraction));
        }
        due
    }
}

/// The page stops a job by ending its worker, so this never breaks.
pub fn watcher() -> impl FnMut(Progress) -> ControlFlow<()> {
    let mut reporter = Reporter::new();
    move |progress| {
        reporter.report(progress.fraction);
        ControlFlow::Continue(())
    }
}

//! How a run is getting on.

use yew::prelude::*;

use super::{Phase, Run};
use crate::widgets::{button, note};

fn progress(what: &str, fraction: f64, run: &Run) -> Html {
    html! {
        <div class="row">
            <span>{ what }</span>
            <progress aria-label={what.to_owned()} max="1" value={fraction.to_string()} />
            { button("Stop", run.stop.reform(|_| ())) }
        </div>
    }
}

fn ended(what: &str, reason: &str, run: &Run) -> Html {
    html! {
        <div class="row">
            <p>{ format!("{what}: {reason}") }</p>
            { button("Run again", run.retry.reform(|_| ())) }
        </div>
    }
}

/// Progress with Stop, or why a run ended early.
pub fn run_state(what: &str, run: &Run) -> Html {
    let state = match &run.phase {
        Phase::Running => run.progress.map(|fraction| progress(what, fraction, run)),
        Phase::Stopped => Some(ended(what, "stopped.", run)),
        Phase::Failed(reason) => Some(ended(what, reason, run)),
        Phase::Done => None,
    };
    let restarted = run
        .restarted
        .then(|| note("The solver's worker died and was restarted."));
    html! {
        <>
            <div>{ state }</div>
            <div role="status">{ restarted }</div>
        </>
    }
}

//! The worker's side: run each job, and report as it goes.

use std::ops::ControlFlow;
use std::rc::Rc;

use stockpile::contingent::{self, Strategy, pacman};
use stockpile::{Benchmarks, Error, Game, Limit, Options, Outcome, Progress, Status, preannounced, verify};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::log_n::{self, Construction};
use super::protocol::{Answer, Finding, Job, Message, Task};
use super::turns::{Choice, walk};
use crate::views::schedule::{SHOWN_BUYERS, SHOWN_PERIODS};

const MILLISECONDS_BETWEEN_REPORTS: f64 = 100.0;
/// A whole strategy takes some kilobytes a state, so it gets this much less of the limit on states.
const STRATEGY_SHARE: u64 = 5;

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(message: &Message) {
    let posted =
        serde_wasm_bindgen::to_value(message).map_err(JsValue::from).and_then(|value| scope().post_message(&value));
    if let Err(error) = posted {
        wasm_bindgen::throw_val(error);
    }
}

fn found(finding: Finding) {
    post(&Message::Found(finding));
}

/// Reports progress. The page stops a job by ending its worker, so this never breaks.
fn watcher() -> impl FnMut(Progress) -> ControlFlow<()> {
    let mut last = js_sys::Date::now();
    move |progress| {
        if js_sys::Date::now() - last >= MILLISECONDS_BETWEEN_REPORTS {
            last = js_sys::Date::now();
            post(&Message::Progress(progress.fraction));
        }
        ControlFlow::Continue(())
    }
}

pub fn serve() {
    let mut kept = None;
    let handler = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        post(&Message::Started);
        let job = serde_wasm_bindgen::from_value(event.data()).map_err(|error| Error::new(error.to_string()));
        post(&Message::Done(job.and_then(|job| run(job, &mut kept)).err().map(|error| error.to_string())));
    });
    scope().set_onmessage(Some(handler.into_js_value().unchecked_ref()));
}

/// The last strategy that was walked, with its game file and options. A click walks it again.
type Kept = Option<((Rc<str>, Options), Result<Strategy, Limit>)>;

fn run(Job { game: file, options, task }: Job, kept: &mut Kept) -> Result<(), Error> {
    let game = Game::from_json(&file)?;
    match task {
        Task::Preannounced => announce(&game, &options),
        Task::Contingent => equilibrate(&game, &options)?,
        Task::Walk(choices) => {
            let key = (file, options);
            kept.take_if(|kept| kept.0 != key);
            found(match &kept.get_or_insert_with(|| (key, whole_strategy(&game, options))).1 {
                Ok(strategy) => Finding::Turns(Rc::new(walk(strategy, &Choice::parse_all(&choices)))),
                Err(limit) => Finding::NoStrategy(limit.clone()),
            });
        }
        Task::CheckProfile(retailer) => {
            found(Finding::Check(verify::check_watched(&pacman::strategy(&game, retailer)?, &options, watcher())))
        }
        Task::LogN => {
            for blocks in log_n::BLOCKS {
                found(Finding::Construction(Rc::new(Construction::new(blocks)?)));
            }
        }
    }
    Ok(())
}

fn whole_strategy(game: &Game, mut options: Options) -> Result<Strategy, Limit> {
    options.max_states /= STRATEGY_SHARE;
    contingent::strategy_watched(game, &options, watcher())
}

/// Keeps one buyer more than the page shows, so that it can tell that there are more.
fn trimmed(mut outcome: Outcome) -> Outcome {
    outcome.buyers.truncate(SHOWN_BUYERS + 1);
    outcome.buyers.iter_mut().for_each(|buyer| buyer.moves.retain(|entry| entry.0 < SHOWN_PERIODS));
    outcome
}

fn answer(status: Status, outcome: Option<Outcome>, limit: Option<Limit>) -> Answer {
    Answer { status, outcome: outcome.map(trimmed), limit, gaps: Vec::new(), gap_count: 0 }
}

fn announce(game: &Game, options: &Options) {
    let marks = Benchmarks::of(game);
    let prices = marks.fixed_price.as_ref().map(|fixed| vec![fixed.price.clone(); game.periods()]);
    let fixed = prices.and_then(|prices| preannounced::best_reply(game, &prices).ok());
    found(Finding::Benchmarks(Rc::new(marks), fixed.map(trimmed).map(Rc::new)));
    let solution = preannounced::solve_watched(game, options, watcher());
    found(Finding::Answer(Rc::new(answer(solution.status, solution.outcome, solution.limit))));
}

fn equilibrate(game: &Game, options: &Options) -> Result<(), Error> {
    let with_gaps = |solution: contingent::Solution| {
        let plain = answer(solution.status, solution.outcome, solution.limit);
        Rc::new(Answer { gaps: solution.gaps, gap_count: solution.gap_count, ..plain })
    };
    let solution = contingent::solve_watched(game, options, watcher());
    found(Finding::Answer(with_gaps(solution.clone())));
    if let Some(other) = solution.under_other_ties(game, options, watcher()) {
        found(Finding::OtherTies(with_gaps(other)));
    }
    match solution.outcome.is_some().then(|| whole_strategy(game, *options)) {
        // The verdict is shown beside the result, so it has to be about that very result.
        Some(Ok(strategy)) if strategy.outcome() != solution.outcome => {
            return Err(Error::new("The strategy does not match the result."));
        }
        Some(Ok(strategy)) => found(Finding::Check(verify::check_watched(&strategy, options, watcher()))),
        Some(Err(limit)) => found(Finding::NoStrategy(limit)),
        None => {}
    }
    Ok(())
}

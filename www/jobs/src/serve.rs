//! The worker's side: run each job, and report as it goes.

use std::ops::ControlFlow;
use std::rc::Rc;

use stockpile::contingent::{self, Strategy, pacman};
use stockpile::explore::{Search, Variable};
use stockpile::formats::export::Format;
use stockpile::{
    Benchmarks, Error, Game, Limit, Number, Options, Outcome, Progress, Status, divisible,
    preannounced, verify,
};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::log_n::{self, Construction};
use super::protocol::{Answer, Continuum, Finding, Job, Message, Task};
use super::turns::{Choice, walk};
use crate::{SHOWN_BUYERS, SHOWN_PERIODS};

const MILLISECONDS_BETWEEN_REPORTS: f64 = 100.0;
/// A whole strategy takes some kilobytes a state, so it gets this much less of the limit on states.
const STRATEGY_SHARE: u64 = 5;

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(message: &Message) {
    let posted = serde_wasm_bindgen::to_value(message)
        .map_err(JsValue::from)
        .and_then(|value| scope().post_message(&value));
    if let Err(error) = posted {
        wasm_bindgen::throw_val(error);
    }
}

fn found(finding: Finding) {
    post(&Message::Found(finding));
}

/// Says whether it is time for another report.
fn clock() -> impl FnMut() -> bool {
    let mut last = js_sys::Date::now();
    move || {
        let due = js_sys::Date::now() - last >= MILLISECONDS_BETWEEN_REPORTS;
        if due {
            last = js_sys::Date::now();
        }
        due
    }
}

/// Reports progress. The page stops a job by ending its worker, so this never breaks.
fn watcher() -> impl FnMut(Progress) -> ControlFlow<()> {
    let mut due = clock();
    move |progress| {
        if due() {
            post(&Message::Progress(progress.fraction));
        }
        ControlFlow::Continue(())
    }
}

/// Makes this worker take jobs.
#[wasm_bindgen]
pub fn serve() {
    let mut kept = None;
    let handler = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        post(&Message::Started);
        let job = serde_wasm_bindgen::from_value(event.data())
            .map_err(|error| Error::new(error.to_string()));
        post(&Message::Done(
            job.and_then(|job| run(job, &mut kept))
                .err()
                .map(|error| error.to_string()),
        ));
    });
    scope().set_onmessage(Some(handler.into_js_value().unchecked_ref()));
}

/// The last strategy that was walked, with its game file and options. A click walks it again.
type Kept = Option<((Rc<str>, Options), Result<Strategy, Limit>)>;

fn run(
    Job {
        game: file,
        options,
        task,
    }: Job,
    kept: &mut Kept,
) -> Result<(), Error> {
    let game = Game::from_json(&file)?;
    match task {
        Task::Preannounced => announce(&game, &options),
        Task::Contingent => equilibrate(&game, &options)?,
        Task::Walk(choices) => {
            let key = (file, options);
            kept.take_if(|kept| kept.0 != key);
            found(
                match &kept
                    .get_or_insert_with(|| (key, whole_strategy(&game, options)))
                    .1
                {
                    Ok(strategy) => {
                        Finding::Turns(Rc::new(walk(strategy, &Choice::parse_all(&choices))))
                    }
                    Err(limit) => Finding::NoStrategy(limit.clone()),
                },
            );
        }
        Task::CheckProfile(retailer) => found(Finding::Check(verify::check_watched(
            &pacman::strategy(&game, retailer)?,
            &options,
            watcher(),
        ))),
        Task::WithoutStorage => {
            let profit = preannounced::profit_without_storage(&game, &options);
            found(Finding::WithoutStorage(
                profit.ok_or_else(|| Error::new("The game is past the limits."))?,
            ));
        }
        Task::Sweep(variable, values) => sweep(&game, &options, &variable, &values)?,
        Task::Search(settings) => search(&settings, &options)?,
        Task::Divisible(price) => {
            let divisible::Solution {
                preannounced: announced,
                contingent,
                ..
            } = divisible::solve(&game)?;
            let at_price = divisible::at_first_price(&game, &price)?;
            found(Finding::Continuum(Rc::new(Continuum {
                announced,
                contingent,
                at_price,
            })));
        }
        Task::Export(Format::Game) => found(Finding::File(game.to_json().into())),
        Task::Export(format) if cfg!(feature = "exports") => found(Finding::File(
            format.write_watched(&game, &options, watcher())?.into(),
        )),
        Task::Export(_) => return Err(Error::new("Only the engine writes this format.")),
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
    outcome
        .buyers
        .iter_mut()
        .for_each(|buyer| buyer.moves.retain(|entry| entry.0 < SHOWN_PERIODS));
    outcome
}

fn answer(status: Status, outcome: Option<Outcome>, limit: Option<Limit>) -> Answer {
    Answer {
        status,
        outcome: outcome.map(trimmed),
        limit,
        gaps: Vec::new(),
        gap_count: 0,
    }
}

fn announce(game: &Game, options: &Options) {
    let marks = Benchmarks::of(game);
    let prices = marks
        .fixed_price
        .as_ref()
        .map(|fixed| vec![fixed.price.clone(); game.periods()]);
    let fixed = prices.and_then(|prices| preannounced::best_reply(game, &prices).ok());
    found(Finding::Benchmarks(
        Rc::new(marks),
        fixed.map(trimmed).map(Rc::new),
    ));
    let solution = preannounced::solve_watched(game, options, watcher());
    found(Finding::Answer(Rc::new(answer(
        solution.status,
        solution.outcome,
        solution.limit,
    ))));
}

fn equilibrate(game: &Game, options: &Options) -> Result<(), Error> {
    let with_gaps = |solution: contingent::Solution| {
        let plain = answer(solution.status, solution.outcome, solution.limit);
        Rc::new(Answer {
            gaps: solution.gaps,
            gap_count: solution.gap_count,
            ..plain
        })
    };
    let solution = contingent::solve_watched(game, options, watcher());
    found(Finding::Answer(with_gaps(solution.clone())));
    if let Some(other) = solution.under_other_ties(game, options, watcher()) {
        found(Finding::OtherTies(with_gaps(other)));
    }
    match solution
        .outcome
        .is_some()
        .then(|| whole_strategy(game, *options))
    {
        // The verdict is shown beside the result, so it has to be about that very result.
        Some(Ok(strategy)) if strategy.outcome() != solution.outcome => {
            return Err(Error::new("The strategy does not match the result."));
        }
        Some(Ok(strategy)) => found(Finding::Check(verify::check_watched(
            &strategy,
            options,
            watcher(),
        ))),
        Some(Err(limit)) => found(Finding::NoStrategy(limit)),
        None => {}
    }
    Ok(())
}

fn sweep(
    game: &Game,
    options: &Options,
    variable: &Variable,
    values: &[Number],
) -> Result<(), Error> {
    let mut due = clock();
    for (done, at) in values.iter().enumerate() {
        let watch = |_| {
            if due() {
                post(&Message::Progress(done as f64 / values.len() as f64));
            }
            ControlFlow::Continue(())
        };
        let point = variable.point_watched(game, at, options, watch);
        found(Finding::Point(Rc::new(point.map_err(|error| {
            Error::new(format!("at {}, {error}.", at.to_plain()))
        })?)));
    }
    Ok(())
}

fn search(search: &Search, options: &Options) -> Result<(), Error> {
    let mut due = clock();
    let findings = search.run(options, |findings| {
        if due() {
            post(&Message::Progress(
                findings.tried as f64 / search.games as f64,
            ));
            found(Finding::Search(Rc::new(findings.clone())));
        }
        ControlFlow::Continue(())
    })?;
    found(Finding::Search(Rc::new(findings)));
    Ok(())
}

//! Times one piece of work on one game. `benches/run.js` chooses both, and compares the results.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;

use stockpile::formats::table;
use stockpile::preannounced::{self, Method};
use stockpile::{
    Error, Game, Number, Options, Outcome, Policy, Report, Status, Verdict, contingent, explain,
    lease, mixed, range, takers,
};

/// Work is repeated for about this many seconds, in batches long enough for a browser's coarse clock.
const BUDGET: f64 = 1.5;
const BATCH: f64 = 0.05;

/// The seconds that a call takes in the quickest batch, and the last result. `now` is in seconds.
fn time<T>(now: fn() -> f64, mut work: impl FnMut() -> T) -> (f64, T) {
    let (start, mut calls, mut best) = (now(), 1, f64::INFINITY);
    loop {
        let before = now();
        (1..calls).for_each(|_| drop(black_box(work())));
        let result = black_box(work());
        let elapsed = now() - before;
        if elapsed < BATCH {
            calls *= 2;
            continue;
        }
        best = best.min(elapsed / f64::from(calls));
        if now() - start > BUDGET {
            return (best, result);
        }
    }
}

fn earned(status: Status, outcome: Option<&Outcome>) -> String {
    format!(
        "{status} {}",
        outcome.map_or(&Number::ZERO, |outcome| &outcome.profit)
    )
}

fn standing(verdict: &Verdict) -> String {
    let profit = verdict.contingent.as_ref();
    profit.map_or("limit".to_owned(), |profit| format!("solved {profit}"))
}

fn fingerprint(prices: &[Option<Number>]) -> String {
    let mut hasher = DefaultHasher::new();
    prices
        .iter()
        .flatten()
        .for_each(|price| price.to_string().hash(&mut hasher));
    format!("prices {:x}", hasher.finish())
}

/// From the bytes of a table to the JSON of its preannounced result, as the command does it.
fn file_to_result(file: &str) -> Result<String, Error> {
    let game = table::read(file.as_bytes(), &table::Choices::default()).game?;
    let game = game.into_builder().storage("100".parse()?).build()?;
    let report = Report::new(&game, &Options::default(), Some(Policy::Preannounced))?;
    black_box(serde_json::to_vec(&report).map_err(|error| Error::new(error.to_string()))?);
    Ok(report
        .preannounced
        .map(|solution| earned(solution.status, solution.outcome.as_ref()))
        .unwrap_or_default())
}

/// What filling its gaps does to a game, in a word or two.
fn filling(pure: &contingent::Solution, filled: &mixed::Solution) -> String {
    let before = pure.outcome.as_ref().map(|outcome| &outcome.revenue);
    let after = filled.expected.as_ref().map(|expected| &expected.revenue);
    match pure.gap_count {
        0 => "no gaps".to_owned(),
        _ if before == after => filled.status.to_string(),
        _ => format!("{} moved", filled.status),
    }
}

fn breadth(solution: &range::Solution) -> String {
    match (&solution.extent, solution.status) {
        (Some(extent), _) if extent.least == extent.most => format!("only {}", extent.least),
        (Some(extent), _) => format!("several from {} to {}", extent.least, extent.most),
        (_, range::Status::None) => "none".to_owned(),
        _ => "limit".to_owned(),
    }
}

/// The seconds that `work` takes on the game in `file`, and a short form of its result.
pub fn measure(work: &str, file: &str, now: fn() -> f64) -> Result<(f64, String), Error> {
    if work == "file" {
        let (seconds, result) = time(now, || file_to_result(file));
        return Ok((seconds, result?));
    }
    let (game, mut options) = (Game::from_json(file)?, Options::default());
    if work == "contingent, raised" {
        options = options.with_limits_times(10);
    }
    let by = |method| {
        let (seconds, prices) = time(now, || preannounced::prices_by(&game, method));
        Ok((seconds, fingerprint(&prices?)))
    };
    let equilibrium = |solve: fn(&Game, &Options) -> contingent::Solution| {
        let (seconds, solution) = time(now, || solve(&game, &options));
        Ok((seconds, earned(solution.status, solution.outcome.as_ref())))
    };
    match work {
        "contingent, raised" => equilibrium(contingent::solve),
        "takers" => {
            let (seconds, solution) = time(now, || takers::solve(&game, &options));
            let takers::Solution {
                status, contingent, ..
            } = solution?;
            Ok((
                seconds,
                format!("{status} {}", contingent.unwrap_or_default().profit),
            ))
        }
        "program" => by(Method::Program),
        "sweep" => by(Method::Sweep),
        "slopes" => by(Method::Slopes),
        "contingent" => equilibrium(contingent::solve),
        "plain" => equilibrium(contingent::solve_plain),
        "mixed" => {
            let (seconds, solution) = time(now, || mixed::solve(&game, &options));
            let profit = solution
                .expected
                .map(|expected| expected.profit)
                .unwrap_or_default();
            Ok((seconds, format!("{} {profit}", solution.status)))
        }
        "preannounced" => {
            let (seconds, solution) = time(now, || preannounced::solve(&game, &options));
            Ok((seconds, earned(solution.status, solution.outcome.as_ref())))
        }
        "lease" => {
            let (seconds, solution) = time(now, || lease::solve(&game, &options));
            solution.map(|solution| (seconds, earned(solution.status, solution.outcome.as_ref())))
        }
        "skimming" => {
            let (seconds, solution) = time(now, || contingent::skimming::solve(&game, &options));
            solution.map(|solution| (seconds, earned(solution.status, solution.outcome.as_ref())))
        }
        "report" => {
            let (seconds, report) = time(now, || Report::new(&game, &options, None));
            Ok((seconds, standing(&report?.verdict())))
        }
        "explain" => {
            let (seconds, explanation) = time(now, || explain::explain(&game, &options));
            Ok((seconds, standing(&explanation.verdict)))
        }
        "range" => {
            let (seconds, solution) = time(now, || range::solve(&game, &options));
            Ok((seconds, breadth(&solution)))
        }
        "range once" => {
            let start = now();
            let solution = range::solve(&game, &options);
            Ok((now() - start, breadth(&solution)))
        }
        // One run of each, as it is asked of many games.
        "filling" => {
            let (pure, start) = (contingent::solve(&game, &options), now());
            let filled = mixed::solve(&game, &options);
            Ok((now() - start, filling(&pure, &filled)))
        }
        "sort" => {
            let values: Vec<i64> = game.values().filter_map(|entry| entry.2.to_i64()).collect();
            let (seconds, sorted) = time(now, || {
                let mut values = values.clone();
                values.sort_unstable();
                values
            });
            Ok((seconds, format!("{} values", sorted.len())))
        }
        _ => Err(Error::new(format!("there is no work called {work}"))),
    }
}

mod browser {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_namespace = performance)]
        fn now() -> f64;
    }

    #[wasm_bindgen]
    pub fn measure(work: &str, file: &str) -> Result<String, JsError> {
        let (seconds, result) = super::measure(work, file, || now() / 1000.0)?;
        Ok(serde_json::json!({ "seconds": seconds, "result": result }).to_string())
    }
}

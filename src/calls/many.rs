//! Many games at once, on all cores where there are several.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde::Serialize;

use crate::explore::{self, Point, TakersPoint, Variable};
use crate::{Error, Game, Number, Options};

/// Hears the share of the items that are done. It can stop the work.
type Watch<'a> = &'a (dyn Fn(f64) -> ControlFlow<()> + Sync);

/// The result of `solve` for each item, in order. `solve` gets a function to call now and then.
pub(super) fn each<T: Sync, R: Send>(
    items: &[T],
    watch: Watch,
    solve: impl Fn(&T, &dyn Fn() -> ControlFlow<()>) -> Result<R, Error> + Sync,
) -> Vec<Result<R, Error>> {
    #[cfg(feature = "parallel")]
    let all = rayon::iter::IntoParallelIterator::into_par_iter(items);
    #[cfg(feature = "parallel")]
    use rayon::iter::ParallelIterator;
    #[cfg(not(feature = "parallel"))]
    let all = items.iter();

    let done = AtomicUsize::new(0);
    let report = || watch(done.load(Ordering::Relaxed) as f64 / items.len() as f64);
    let one = |item| {
        if report().is_break() {
            return Err(Error::new("the run was stopped"));
        }
        let solved = solve(item, &report);
        done.fetch_add(1, Ordering::Relaxed);
        solved
    };
    all.map(one).collect()
}

/// A game solved at evenly spaced values of one number.
pub struct Sweep {
    /// The game. A parameter of an example replaces it.
    pub base: Game,
    /// What changes.
    pub variable: Variable,
    /// The first value and the last.
    pub ends: [Number; 2],
    /// How many values.
    pub points: usize,
    /// Whether each point has the range of the pure equilibria.
    pub range: bool,
    /// Whether price takers stand in place of contingent pricing.
    pub divisible: bool,
}

/// What a sweep finds.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Points {
    /// Of the game itself.
    Exact(Vec<Point>),
    /// Of its price takers.
    Takers(Vec<TakersPoint>),
}

impl Sweep {
    /// A value that gives no game gets a point with an `error`. Only if every value does is the first an error of the sweep.
    pub fn run(&self, options: &Options, watch: Watch) -> Result<Points, Error> {
        let Self {
            base,
            variable,
            ends: [from, to],
            ..
        } = self;
        if self.range && self.divisible {
            return Err(Error::new("range does not go with divisible"));
        }
        let values = explore::evenly(from, to, self.points, variable.is_whole())?;
        if self.divisible {
            let points = each(&values, watch, |at, _| variable.takers(base, at, options));
            return gathered(&values, points, watch, TakersPoint::refused).map(Points::Takers);
        }
        let points = each(&values, watch, |at, report| {
            let mut point = variable.point_watched(base, at, options, |_| report())?;
            if self.range {
                let range = point
                    .range
                    .insert(variable.range(base, at, options, |_| report())?);
                point.verdict = point.verdict.with_range(range.extent.as_ref());
            }
            Ok(point)
        });
        gathered(&values, points, watch, Point::refused).map(Points::Exact)
    }
}

fn gathered<T>(
    values: &[Number],
    results: Vec<Result<T, Error>>,
    watch: Watch,
    refused: fn(&Number, &Error) -> T,
) -> Result<Vec<T>, Error> {
    let ends_sweep = results.iter().all(Result::is_err) || watch(1.0).is_break();
    let point = |(at, result): (&Number, Result<T, Error>)| match result {
        Err(error) if ends_sweep => Err(Error::new(format!("at {}: {error}", at.to_plain()))),
        _ => Ok(result.unwrap_or_else(|error| refused(at, &error))),
    };
    values.iter().zip(results).map(point).collect()
}

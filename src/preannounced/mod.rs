//! Preannounced pricing: the retailer names every price, then each buyer plans her purchases.

mod ascent;
mod branch;
mod ladder;
mod program;
pub(crate) mod reply;
mod rivals;
mod schedules;
mod simplex;
mod slopes;
mod sweep;
mod tiers;

use std::ops::ControlFlow;

use serde::Serialize;

pub use program::{Contour, Entry, Trace, Trial, trace};
pub use reply::best_reply;

use crate::model::options::Meter;
use crate::{Error, Game, Limit, Number, Options, Outcome, Progress, Status};
use ladder::{Amount, Ladder};

/// Optimal announced prices and the buyers' reply to them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// `Solved`, or `Limit` if the prices are not known to be optimal.
    pub status: Status,
    /// The play at the optimal prices. At a limit, the play at the best prices found, if any.
    #[serde(flatten)]
    pub outcome: Option<Outcome>,
    /// What stopped the solver.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
}

/// Finds the price list that earns the retailer most.
///
/// With linear storage the list is the optimal one that is highest earliest.
///
/// ```
/// use stockpile::{Options, examples, preannounced};
/// let solution = preannounced::solve(&examples::two_buyers(), &Options::default());
/// assert_eq!(solution.outcome.unwrap().revenue.to_string(), "32");
/// ```
pub fn solve(game: &Game, options: &Options) -> Solution {
    run(game, &mut Meter::new(options))
}

/// Like [`solve`], but reports to `watch` now and then, and stops if it breaks.
pub fn solve_watched(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Solution {
    run(game, &mut Meter::watched(options, &mut watch))
}

fn run(game: &Game, meter: &mut Meter) -> Solution {
    let Some(rate) = reply::effective_rate(game) else {
        return branch::solve(game, meter);
    };
    let prices = linear_prices(game, rate, None);
    Solution {
        status: Status::Solved,
        outcome: Some(reply::linear(game, rate, &prices)),
        limit: None,
    }
}

/// Like [`solve`], but by the search for general costs even where the costs are linear. It is there
/// to be compared with the linear methods.
pub fn solve_by_search(game: &Game, options: &Options) -> Solution {
    branch::solve(game, &mut Meter::new(options))
}

/// The most profit from announced prices at which no buyer gains by storing, or `None` at a limit.
///
/// Where this is below the optimum, every optimal price list causes storage (Theorem 5.2).
pub fn profit_without_storage(game: &Game, options: &Options) -> Option<Number> {
    branch::profit_without_storage(game, &mut Meter::new(options))
}

/// The algorithms for linear storage. All give the same prices; D is the number of positive values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The paper's dynamic program, in O(T·D²).
    Program,
    /// A running maximum over the sorted levels, in O(T·D).
    Sweep,
    /// The value-to-go as straight pieces over the sorted levels, in O(D log D).
    Slopes,
}

/// The optimal prices under linear storage by one named method, for teaching and benchmarks.
pub fn prices_by(game: &Game, method: Method) -> Result<Vec<Option<Number>>, Error> {
    Ok(linear_prices(game, require_linear(game)?, Some(method)))
}

fn require_linear(game: &Game) -> Result<&Number, Error> {
    game.linear_rate()
        .ok_or_else(|| Error::new("contours need a linear storage cost and no ordering cost"))
}

fn linear_prices(game: &Game, rate: &Number, method: Option<Method>) -> Vec<Option<Number>> {
    if method == Some(Method::Program) {
        return program::run(game, rate, false).prices;
    }
    match Ladder::in_words(game, rate) {
        Some(ladder) => climb(&ladder, method),
        None => climb(&Ladder::in_rationals(game, rate), method),
    }
}

fn climb<A: Amount>(ladder: &Ladder<A>, method: Option<Method>) -> Vec<Option<Number>> {
    let by_slopes = method.map_or_else(
        || slopes::is_faster(ladder),
        |method| method == Method::Slopes,
    );
    ladder.prices(&if by_slopes {
        slopes::flat_runs(ladder)
    } else {
        sweep::flat_runs(ladder)
    })
}

//! Many buyers and at most two periods: count how many of each row store.
//!
//! In the last period a buyer's payoff depends on the price alone, and the price on how many of each
//! row are still in the market. So it does not matter which of a row's buyers store, though some may
//! while others wait. [`patterns`] gives the numbers of storers that are worth trying, and [`solver`]
//! finds the prices at which each is an equilibrium.

mod patterns;
mod replies;
mod solver;
mod strategy;

pub use strategy::{CountedReply, CountedStrategy, Crowd};

use super::prices::PriceRange;
use crate::model::meter::{Halt, Meter};
use crate::{Costs, Game, Good, Market, Outcome};
use patterns::StorerCounts;
use solver::Solver;

/// The cost of one row, in trying one count of storers.
const ROW_STEPS: u64 = 60;

/// Whether this solver takes the game. Its proofs cover each of the costs, in present values.
pub(crate) fn is_countable(game: &Game) -> bool {
    let Costs {
        storage: _,
        ordering: _,
        production: _,
        discount: _,
        good,
    } = game.costs();
    !game.is_smooth()
        && game.market() == Market::Multi
        && game.periods() <= 2
        && *good == Good::Storable
}

fn search<'a>(game: &'a Game, keeps_patterns: bool, meter: &mut Meter) -> Result<Solver<'a>, Halt> {
    let (rows, steps_each) = (game.rows() as f64, ROW_STEPS * game.rows() as u64);
    let mut solver = Solver::new(game, meter.options.ties, keeps_patterns);
    let patterns = StorerCounts::new(game, &solver.rows, meter.options.ties);
    meter.admit_steps(
        patterns.estimate() * steps_each as f64 + patterns::BOUND_STEPS as f64 * rows * rows,
    )?;
    patterns.each(meter, &mut |stored, meter| {
        meter.spend(steps_each)?;
        solver.try_pattern(stored, meter)
    })?;
    Ok(solver)
}

/// The path, and the first-period price ranges that have no pure reply.
pub(super) fn solve(game: &Game, meter: &mut Meter) -> Result<(Outcome, Vec<PriceRange>), Halt> {
    let solver = search(game, false, meter)?;
    Ok((solver.outcome()?, solver.cover.gaps()))
}

pub(super) fn strategy(game: &Game, meter: &mut Meter) -> Result<CountedStrategy, Halt> {
    let solver = search(game, true, meter)?;
    Ok(CountedStrategy {
        game: game.clone(),
        ties: meter.options.ties,
        outcome: solver.outcome()?,
        replies: replies::all(&solver, meter)?,
    })
}

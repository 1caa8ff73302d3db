//! A smooth market: a straight demand line for each period, as in the textbooks. Its buyers are price takers.
//!
//! ```
//! use stockpile::{DemandLine, Game, Options, smooth};
//! let game = Game::smooth([DemandLine::new(100, 0, 100), DemandLine::new(160, 0, 160)]).storage("5".parse()?).build()?;
//! let solution = smooth::solve(&game, &Options::default())?;
//! assert_eq!(solution.preannounced.unwrap().profit.to_plain(), "8587.5");
//! assert_eq!(solution.contingent.unwrap().prices, [Some(65.into()), Some(70.into())]);
//! # Ok::<(), stockpile::Error>(())
//! ```
//!
//! **Announced prices and leases** are always exact: `committed` poses each as a choice that `runs` solves.
//!
//! **Contingent pricing** is the recursion of [`crate::takers`], with sloping pieces in place of steps. In each period,
//! from the last, `market` finds what buyers pay for each quantity, and `rule` the retailer's best sale at every stock.
//! `strategy` runs that and follows the rules forwards. Two quadratics can cross at an irrational stock, and exact
//! numbers can double in length with each period, so a `real` is rounded where it must be. The result is then
//! [`Status::Approximate`], and is given only if the checker confirms it.

pub(crate) mod benchmarks;
mod claim;
mod committed;
mod cut;
pub(crate) mod figures;
mod market;
mod quadratic;
pub(crate) mod real;
mod reply;
mod rule;
mod runs;
pub(crate) mod strategy;

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

pub use cut::{in_steps, whole_buyers};

use crate::model::meter::{Halt, Meter};
use crate::takers::Play;
use crate::verify::{self, Check};
use crate::{Error, Game, Good, Limit, Number, Options, Progress, Status};
use figures::Figures;
use market::Terms;
use real::Real;
use strategy::Strategy;

/// Every policy in a smooth market, at its own size.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// `Solved` if all is exact. `Approximate` if the contingent figures are rounded, and good to nine significant digits.
    pub status: Status,
    /// The contingent equilibrium in which indifferent buyers side with the retailer. `None` at a limit.
    #[serde(flatten)]
    pub contingent: Option<Play>,
    /// The optimal announced prices. `None` if the limit came before them.
    pub preannounced: Option<Play>,
    /// The best lease, for a durable good.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lease: Option<Lease>,
    /// Always 1, as totals and units need no scaling. It is there for code that also reads a [`crate::takers::Solution`].
    pub mass: Number,
    /// What stopped the solver.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
}

/// The best rents.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lease {
    /// Its `prices` are the rents, and its `sales` the units rented.
    #[serde(flatten)]
    pub play: Play,
    /// The units that the retailer has in each period.
    pub fleet: Vec<Number>,
}

/// The work behind a contingent play.
pub(crate) struct Work {
    pub strategy: Strategy,
    pub announced: Figures,
    pub contingent: Figures,
}

/// Solves a smooth market. A game with rows is an error.
pub fn solve(game: &Game, options: &Options) -> Result<Solution, Error> {
    solve_watched(game, options, |_| ControlFlow::Continue(()))
}

/// Like [`solve`], but reports to `watch` now and then, and stops if it breaks.
pub fn solve_watched(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Solution, Error> {
    Ok(solve_with_work(game, &mut Meter::watched(options, &mut watch))?.0)
}

fn require_lines(game: &Game) -> Result<(), Error> {
    if game.is_smooth() {
        Ok(())
    } else {
        Err(Error::in_field(
            "market",
            "this needs a smooth market, and the game has whole buyers",
        ))
    }
}

pub(crate) fn solve_with_work(
    game: &Game,
    meter: &mut Meter,
) -> Result<(Solution, Option<Work>), Error> {
    require_lines(game)?;
    let mut solution = Solution {
        status: Status::Limit,
        contingent: None,
        preannounced: None,
        lease: None,
        mass: Number::ONE,
        limit: None,
    };
    let work = fill(&mut solution, game, meter)
        .map_err(|halt| solution.limit = Some(halt.between(Number::ZERO, game.discrimination())))
        .ok();
    Ok((solution, work))
}

/// Adds each result to `solution` as it is found.
fn fill(solution: &mut Solution, game: &Game, meter: &mut Meter) -> Result<Work, Halt> {
    let terms = Terms::of_each_period(game);
    let announced = Figures::sure(&terms, committed::announced(&terms, meter)?);
    solution.preannounced = Some(announced.play(None));
    if game.good() == Good::Durable {
        let (trades, fleet) = committed::lease(game, &terms, meter)?;
        solution.lease = Some(Lease {
            play: Figures::sure(&terms, trades).play(None),
            fleet: fleet.iter().map(Real::to_number).collect(),
        });
    }

    let strategy = Strategy::solve(game, meter)?;
    let path = strategy.follow(0, Real::ZERO, meter)?;
    let is_exact = strategy.is_exact
        && path
            .iter()
            .flatten()
            .all(|trade| trade.chance.is_exact() && trade.stock.is_exact());
    let contingent = Figures::of(&strategy.terms, &path);
    let play = contingent.play(Some(&announced));
    if !is_exact {
        verify::smooth::confirm(game, &claim::of(&strategy, &path, &play), meter)?;
    }
    solution.status = if is_exact {
        Status::Solved
    } else {
        Status::Approximate
    };
    solution.contingent = Some(play);
    Ok(Work {
        strategy,
        announced,
        contingent,
    })
}

/// What the buyers do when they know all prices, one for each period. A period whose price is `None` has no sales.
///
/// ```
/// use stockpile::{examples, smooth};
/// let game = examples::generate("dudine-hendel-lizzeri", &[])?;
/// assert_eq!(smooth::best_reply(&game, &[Some(50.into()), Some(80.into())])?.stock[0], 105.into());
/// # Ok::<(), stockpile::Error>(())
/// ```
pub fn best_reply(game: &Game, prices: &[Option<Number>]) -> Result<Play, Error> {
    require_lines(game)?;
    crate::preannounced::reply::check_prices(game, prices)?;
    let terms = Terms::of_each_period(game);
    let prices: Vec<_> = prices
        .iter()
        .map(|price| price.as_ref().map(Real::from))
        .collect();
    Ok(Figures::sure(&terms, reply::trades(&terms, &prices)).play(None))
}

/// Solves contingent pricing, and hands the equilibrium to a checker that shares no code with the solver.
///
/// The checker works in floats, so the best that it says is [`verify::Verdict::Approximate`], of an exact result too.
pub fn check(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Result<Check, Limit>, Error> {
    require_lines(game)?;
    let meter = &mut Meter::watched(options, &mut watch);
    let checked = claimed(game, meter).map(|claim| verify::smooth::check(game, &claim, meter));
    Ok(checked.map_err(|halt| halt.between(Number::ZERO, game.discrimination())))
}

fn claimed(game: &Game, meter: &mut Meter) -> Result<verify::smooth::Claim, Halt> {
    let strategy = Strategy::solve(game, meter)?;
    let path = strategy.follow(0, Real::ZERO, meter)?;
    Ok(claim::of(
        &strategy,
        &path,
        &Figures::of(&strategy.terms, &path).play(None),
    ))
}

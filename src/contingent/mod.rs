//! Contingent pricing: the retailer sets each price after seeing every buyer's stock.
//!
//! A game can have many pure subgame perfect equilibria. This module finds one, by backward induction
//! over continuous prices. At each state the retailer takes the pair of a price and a Nash reply of the
//! buyers that earns most from there on; [`Ties`] settles ties. It is not claimed to be the retailer's
//! best among all equilibria that depend on history.

mod arena;
mod counted;
mod dominance;
mod envelope;
mod estimate;
mod induction;
mod joint;
pub mod pacman;
mod plain;
mod range;
mod replies;
mod stage;
mod strategy;

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

pub use strategy::{Plan, Reply, Strategy};

use crate::benchmarks::discrimination;
use crate::model::options::{Halt, Meter};
use crate::{Game, Limit, Market, Number, Options, Outcome, Progress, Status, Ties};
use induction::Induction;

/// A range of prices that leaves the buyers at some state without a pure Nash reply.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Gap {
    /// The period, from 0.
    pub period: usize,
    /// Each buyer's stock on entering it, with counts written out. Empty for the opening state of a
    /// game too large to follow buyer by buyer.
    pub stocks: Vec<u32>,
    /// The prices lie strictly above this.
    pub from: Number,
    /// They lie strictly below this, if there is an upper end.
    pub to: Option<Number>,
    /// Whether play reaches this state.
    pub on_path: bool,
    /// Whether dominance proves that no mixed reply at these prices would earn the retailer more.
    /// `false` means only that it is not proved.
    pub harmless: bool,
}

impl std::fmt::Display for Gap {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "Period {}, stocks {:?}: prices above {}",
            self.period + 1,
            self.stocks,
            self.from.to_plain()
        )?;
        if let Some(to) = &self.to {
            write!(f, " and below {}", to.to_plain())?;
        }
        f.write_str(if self.on_path {
            ". On the path. "
        } else {
            ". Off the path. "
        })?;
        f.write_str(if self.harmless {
            "No mixed reply there pays the retailer more."
        } else {
            "Not shown to be harmless."
        })
    }
}

/// The equilibrium that Stockpile defines.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// Only `Solved` means subgame perfect.
    pub status: Status,
    /// The tie rule that was used.
    pub ties: Ties,
    /// The play on the equilibrium path. `None` at a limit.
    #[serde(flatten)]
    pub outcome: Option<Outcome>,
    /// How many price ranges have no pure reply, over all states.
    pub gap_count: usize,
    /// Those ranges, the ones on the path first, up to 1,000 of them.
    pub gaps: Vec<Gap>,
    /// What stopped the solver.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
}

impl Solution {
    fn played(outcome: Outcome, ties: Ties, gaps: Vec<Gap>, gap_count: usize) -> Self {
        let status = if gap_count == 0 {
            Status::Solved
        } else {
            Status::Restricted
        };
        Self {
            status,
            ties,
            outcome: Some(outcome),
            gap_count,
            gaps,
            limit: None,
        }
    }

    fn halted(game: &Game, ties: Ties, halt: Halt) -> Self {
        let limit = Some(limit(game, halt));
        Self {
            status: Status::Limit,
            ties,
            outcome: None,
            gap_count: 0,
            gaps: Vec::new(),
            limit,
        }
    }

    /// Solves `game` again under the opposite tie rule. Returns that solution if its revenue or its
    /// status differs from this one's.
    pub fn under_other_ties(
        &self,
        game: &Game,
        options: &Options,
        watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Option<Self> {
        let revenue = &self.outcome.as_ref()?.revenue;
        let other = solve_watched(game, &options.with_ties(self.ties.other()), watch);
        let same = other.status == self.status
            && other
                .outcome
                .as_ref()
                .is_some_and(|other| other.revenue == *revenue);
        (!same).then_some(other)
    }
}

fn limit(game: &Game, halt: Halt) -> Limit {
    halt.between(Number::ZERO, discrimination(game))
}

/// Finds the equilibrium.
///
/// ```
/// use stockpile::{Options, Status, contingent, examples};
/// let solution = contingent::solve(&examples::two_buyers(), &Options::default());
/// assert_eq!(solution.status, Status::Solved);
/// assert_eq!(solution.outcome.unwrap().prices, [Some(10.into()), Some(4.into())]);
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

/// Like [`solve`], by trying every joint move against every deviation. It is far slower, and is kept
/// as the reference that the fast methods are tested against.
pub fn solve_plain(game: &Game, options: &Options) -> Solution {
    let solved = by_induction(game, Engine::Plain, &mut Meter::new(options));
    solved.unwrap_or_else(|halt| Solution::halted(game, options.ties, halt))
}

/// The whole strategy behind [`solve`]: the price at every state, and the reply to every price.
///
/// It follows each buyer separately and takes more memory, so it reaches a limit sooner.
pub fn strategy(game: &Game, options: &Options) -> Result<Strategy, Limit> {
    strategy_watched(game, options, |_| ControlFlow::Continue(()))
}

/// Like [`strategy`], but reports to `watch` now and then, and stops if it breaks.
pub fn strategy_watched(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Strategy, Limit> {
    let mut plans = Vec::new();
    let done = Induction::run(
        game,
        Engine::Fast,
        Some(&mut plans),
        &mut Meter::watched(options, &mut watch),
    );
    done.map(|_| Strategy::new(game.clone(), plans))
        .map_err(|halt| limit(game, halt))
}

#[derive(Clone, Copy)]
enum Engine {
    Plain,
    Fast,
}

fn by_induction(game: &Game, engine: Engine, meter: &mut Meter) -> Result<Solution, Halt> {
    Induction::run(game, engine, None, meter).map(|induction| induction.solution(game))
}

fn by_counting(game: &Game, meter: &mut Meter) -> Result<Solution, Halt> {
    let (outcome, holes) = counted::solve(game, meter)?;
    // Dominance works on buyers one by one.
    if !holes.is_empty()
        && let Ok(solution) = by_induction(game, Engine::Fast, meter)
    {
        return Ok(solution);
    }
    let gap = |hole: &range::Range| Gap {
        period: 0,
        stocks: Vec::new(),
        from: hole.from.clone(),
        to: hole.to.clone(),
        on_path: true,
        harmless: false,
    };
    Ok(Solution::played(
        outcome,
        meter.options.ties,
        holes.iter().map(gap).collect(),
        holes.len(),
    ))
}

fn run(game: &Game, meter: &mut Meter) -> Solution {
    let countable = game.market() == Market::Multi && game.periods() <= 2;
    let solved = if countable {
        by_counting(game, meter)
    } else {
        by_induction(game, Engine::Fast, meter)
    };
    solved.unwrap_or_else(|halt| Solution::halted(game, meter.options.ties, halt))
}

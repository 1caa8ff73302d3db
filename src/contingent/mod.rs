//! Contingent pricing: the retailer sets each price after seeing every buyer's stock.
//!
//! A game can have many pure subgame perfect equilibria. This module finds one, by backward induction
//! over continuous prices. At each state the retailer takes the pair of a price and a Nash reply of the
//! buyers that earns most from there on; [`crate::Ties`] settles ties. It is not claimed to be the retailer's
//! best among all equilibria that depend on history. Where a price leaves the buyers without a
//! pure reply, [`crate::mixed`] completes it.
//!
//! # The method
//!
//! A *state* is a period and every buyer's stock. With later periods solved, each move has a known
//! *worth* to its buyer: her payoff from here on, before she pays. Her payoff is then linear in the
//! price, so a joint move is a Nash equilibrium on a closed range of prices, and the retailer's best price
//! is the top of such a range. Prices that no range covers are *gaps*. Inside the solvers prices are present
//! values like all other amounts, and they are turned into posted ones on the way out.
//!
//! | Files | Job |
//! |---|---|
//! | `estimate`, `states`, `induction` | Size the game, number its states, and work back from the last period |
//! | `stage`, `prices` | One period: keep the retailer's best equilibrium at each state, and note the gaps |
//! | `joint`, `one_buyer`, `plain` | Three ways to list a period's equilibria: for many buyers, for one, and by brute force |
//! | `counted` | A solver of its own for two periods, which counts identical buyers |
//! | `dominance` | Proves, where it can, that a gap could not tempt the retailer |
//! | `replies`, `strategy`, `mix` | The whole strategy, with the reply to every price |
//! | [`pacman`], [`skimming`], `cutoffs` | Two equilibria that need no search, and their whole strategies |

mod counted;
mod cutoffs;
mod dominance;
pub(crate) mod estimate;
pub(crate) mod induction;
mod joint;
mod mix;
mod one_buyer;
pub mod pacman;
mod plain;
pub(crate) mod prices;
mod replies;
pub mod skimming;
pub(crate) mod solution;
pub(crate) mod stage;
pub(crate) mod states;
mod strategy;

use std::ops::ControlFlow;

pub(crate) use counted::is_countable;
pub use counted::{CountedReply, CountedStrategy, Crowd};
pub use mix::{Chance, Mix};
pub use solution::{Gap, Solution};
pub use strategy::{Plan, Reply, Strategy};

use crate::model::meter::{Halt, Meter};
use crate::{Game, Limit, LimitKind, Options, Progress};
use estimate::Method;
use induction::{GapPolicy, Induction, LeaveOpen};
use solution::limit;

impl Solution {
    /// Solves `game` again under the opposite tie rule. Returns that solution if its revenue, profit or
    /// status differs from this one's.
    pub fn under_other_ties(
        &self,
        game: &Game,
        options: &Options,
        watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Option<Self> {
        self.outcome.as_ref()?;
        let other = solve_watched(game, &options.with_ties(self.ties.other()), watch);
        self.differs_from(&other).then_some(other)
    }

    /// Whether this has a play, and `other` has another revenue, profit or status.
    pub(crate) fn differs_from(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|found| {
            found
                .outcome
                .as_ref()
                .map(|play| (found.status, &play.revenue, &play.profit))
        });
        own.is_some() && own != others
    }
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
    solve_watched(game, options, |_| ControlFlow::Continue(()))
}

/// Like [`solve`], but reports to `watch` now and then, and stops if it breaks.
pub fn solve_watched(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Solution {
    solve_resumable(game, options, &mut watch).0
}

/// Like [`solve_watched`], with as much of a backward induction as was done, for [`crate::mixed`] to go on from.
pub(crate) fn solve_resumable(
    game: &Game,
    options: &Options,
    watch: &mut dyn FnMut(Progress) -> ControlFlow<()>,
) -> (Solution, Option<Induction>) {
    let meter = &mut Meter::watched(options, watch);
    let mut work = None;
    let solved = if is_countable(game) {
        by_counting(game, &mut work, meter)
    } else {
        by_induction(game, Method::Fast, &mut work, meter)
    };
    (
        solved.unwrap_or_else(|halt| Solution::halted(game, options.ties, halt)),
        work,
    )
}

/// Like [`solve`], by trying every joint move against every deviation. It is far slower, and is kept
/// as the reference that the fast methods are tested against.
pub fn solve_plain(game: &Game, options: &Options) -> Solution {
    let solved = by_induction(game, Method::Plain, &mut None, &mut Meter::new(options));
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
    strategy_with(
        game,
        &mut LeaveOpen,
        &mut Meter::watched(options, &mut watch),
    )
}

/// The strategy behind [`solve`] for many buyers and at most two periods, with identical buyers counted.
/// It reaches any counts that [`solve`] does. Any other game gets a limit.
///
/// ```
/// use std::ops::ControlFlow::Continue;
/// use stockpile::{Options, contingent, examples, verify};
/// let (game, options) = (examples::generate("two-buyers", &[("copies", 5000.into())])?, Options::default());
/// let strategy = contingent::counted_strategy(&game, &options, |_| Continue(())).unwrap();
/// assert_eq!(verify::check_counted(&strategy, &options, |_| Continue(())).verdict, verify::Verdict::Verified);
/// # Ok::<(), stockpile::Error>(())
/// ```
pub fn counted_strategy(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<CountedStrategy, Limit> {
    Halt::unless_rows(game).map_err(|halt| limit(game, halt))?;
    let found = if is_countable(game) {
        counted::strategy(game, &mut Meter::watched(options, &mut watch))
    } else {
        let message = "Buyers can be counted only where they are many, the good is storable, and the periods are at most two.";
        Err(Halt::new(LimitKind::Method, message))
    };
    found.map_err(|halt| limit(game, halt))
}

/// The whole strategy, in which `gaps` settles the prices without a pure reply.
pub(crate) fn strategy_with(
    game: &Game,
    gaps: &mut dyn GapPolicy,
    meter: &mut Meter,
) -> Result<Strategy, Limit> {
    let mut plans = Vec::new();
    Induction::new(game, Method::WholeStrategy, meter)
        .and_then(|mut induction| induction.run(Some(&mut plans), gaps, meter))
        .map_err(|halt| limit(game, halt))?;
    plans.iter_mut().for_each(|plan| plan.post_prices(game));
    Ok(Strategy::new(game.clone(), plans))
}

fn by_induction(
    game: &Game,
    method: Method,
    work: &mut Option<Induction>,
    meter: &mut Meter,
) -> Result<Solution, Halt> {
    let induction = work.insert(Induction::new(game, method, meter)?);
    induction.run(None, &mut LeaveOpen, meter)?;
    Ok(induction.solution(game))
}

fn by_counting(
    game: &Game,
    work: &mut Option<Induction>,
    meter: &mut Meter,
) -> Result<Solution, Halt> {
    let (outcome, gaps) = counted::solve(game, meter)?;
    // Gaps can be proved harmless only buyer by buyer, so that solver gets a try.
    if !gaps.is_empty() {
        match by_induction(game, Method::Fast, work, meter) {
            Ok(solution) => return Ok(solution),
            Err(_) => *work = None,
        }
    }
    let gap = |gap: &prices::PriceRange| Gap {
        period: 0,
        stocks: Vec::new(),
        from: gap.from.clone(),
        to: gap.to.clone(),
        on_path: true,
        harmless: false,
    };
    Ok(Solution::played(
        outcome,
        meter.options.ties,
        gaps.iter().map(gap).collect(),
        gaps.len(),
    ))
}

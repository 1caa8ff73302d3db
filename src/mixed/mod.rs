//! Contingent pricing with a reply to every price: where the buyers have no pure one, they mix.
//!
//! # The problem
//!
//! At a state and a posted price the buyers play a finite simultaneous game, the *stage game*. They
//! interact because the stocks that they carry out set later prices. [`crate::contingent`] finds its pure
//! Nash equilibria, but some ranges of prices, the *gaps*, have none. A subgame perfect equilibrium
//! needs a reply there too, and the price is continuous. So each gap needs a mixed Nash equilibrium as
//! a *function* of the price. Here that function is piecewise linear: a list of *pieces*.
//!
//! # The method
//!
//! The backward induction is that of [`crate::contingent`], and a game without gaps gets that very result.
//! Once a period's pure replies are known, `completion` does this at each state that has a gap:
//!
//! | Step | Known as | Files |
//! |---|---|---|
//! | 1. Cut the gap into intervals on which each buyer has one best move to each stock | | `gap`, `stage_game` |
//! | 2. Drop dominated moves. Many states then leave the same game, which is solved once | Iterated strict dominance | `reduced`, `cache` |
//! | 3. Find exact equilibria with two mixers, the smallest supports first, until every price has one. Pick among those found | Vertex enumeration | `interval`, `bimatrix`, `selection` |
//! | 4. For prices still left, find an equilibrium in floats and follow it along the prices | Logit homotopy; numerical continuation | `continuation`, `logit`, `newton`, `float_game` |
//! | 5. Round that curve to straight pieces, and bound exactly what anyone gains against each | Bernstein bounds | `interpolation`, `bounds` |
//! | 6. Let the retailer take a price in the gap if that beats its pure play | | `retailer` |
//!
//! The new payoffs feed the period before, where they may open or close other gaps. At the end `paths`
//! follows the play forwards, and `subgames` keeps the rest for explanations. `profile` holds a piece and its expectations; `polynomial` and `gauss` are algebra.
//!
//! Floats only propose. Every piece is accepted in rationals, and carries its *regret*: the most that a
//! buyer gains by deviating. That is 0 after step 3, and at most a millionth of her own largest value after
//! step 5. The retailer has a regret too, as it ignores tiny gains on pieces that have one. The result's
//! `epsilon` is the largest regret at any state and price, with a little room added. Payoffs are exact
//! for the strategy that is found. If step 4 or 5 fails at some price, the result is a limit.
//!
//! For the methods, see von Stengel, *Computing equilibria for two-person games* (2002), and Turocy,
//! *A dynamic homotopy interpretation of the logistic quantal response equilibrium correspondence* (2005).
//!
//! ```
//! use stockpile::{Options, Status, contingent, examples, mixed};
//! let (game, options) = (examples::generate("no-pure-reply", &[])?, Options::default());
//! assert_eq!(contingent::solve(&game, &options).status, Status::Restricted);
//!
//! let solution = mixed::solve(&game, &options);
//! assert_eq!(solution.status, Status::Solved);
//! assert_eq!(solution.expected.unwrap().revenue, 50.into());
//! # Ok::<(), stockpile::Error>(())
//! ```

mod bimatrix;
mod bounds;
mod cache;
mod completion;
mod continuation;
mod float_game;
mod gap;
mod gauss;
mod interpolation;
mod interval;
mod logit;
mod newton;
mod paths;
mod polynomial;
mod profile;
mod reduced;
mod retailer;
mod selection;
mod solution;
mod stage_game;
mod subgames;

use std::collections::BTreeSet;
use std::ops::ControlFlow;

pub use crate::Expected;
pub use paths::Path;
pub use solution::{Gap, Solution};
pub(crate) use subgames::Subgames;

use crate::contingent::estimate::Method;
use crate::contingent::induction::{Induction, MAX_LISTED_GAPS};
use crate::contingent::solution::limit;
use crate::contingent::{self, Strategy};
use crate::model::meter::{Halt, Meter, about};
use crate::{Game, Limit, LimitKind, Number, Options, Progress};
use completion::{Completion, FilledGap};

/// Finds the equilibrium.
pub fn solve(game: &Game, options: &Options) -> Solution {
    solve_watched(game, options, |_| ControlFlow::Continue(()))
}

/// Like [`solve`], but reports to `watch` now and then, and stops if it breaks.
pub fn solve_watched(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Solution {
    if contingent::is_countable(game) {
        let (pure, work) = contingent::solve_resumable(game, options, &mut watch);
        return complete(&pure, work, game, options, &mut watch).0;
    }
    fill_gaps(game, None, &mut Meter::watched(options, &mut watch)).0
}

/// The equilibrium that completes `pure`. It goes on from the `work` that found that.
pub(crate) fn complete(
    pure: &contingent::Solution,
    work: Option<Induction>,
    game: &Game,
    options: &Options,
    watch: &mut dyn FnMut(Progress) -> ControlFlow<()>,
) -> (Solution, Option<Subgames>) {
    match (Solution::of_pure(pure), &pure.limit) {
        (Some(without_gaps), _) => (without_gaps, work.map(Subgames::pure)),
        (_, Some(limit)) if pure.gap_count == 0 => {
            (Solution::halted(options.ties, limit.clone()), None)
        }
        _ => fill_gaps(game, work, &mut Meter::watched(options, watch)),
    }
}

/// The whole strategy behind [`solve`]. It takes more memory, so it reaches a limit sooner.
pub fn strategy(game: &Game, options: &Options) -> Result<Strategy, Limit> {
    strategy_watched(game, options, |_| ControlFlow::Continue(()))
}

/// Like [`strategy`], but reports to `watch` now and then, and stops if it breaks.
pub fn strategy_watched(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Strategy, Limit> {
    let meter = &mut Meter::watched(options, &mut watch);
    contingent::strategy_with(game, &mut Completion::default(), meter)
        .map(Strategy::claimed_complete)
}

/// What can happen when everyone follows `strategy`, the likeliest first. `None` if it breaks off, or
/// has more than 10,000 paths.
pub fn paths(strategy: &Strategy) -> Option<Vec<Path>> {
    let game = strategy.game();
    (strategy.plans().first()).filter(|opening| opening.stocks.len() as u64 == game.buyers())?;
    paths::follow(game, |period, stocks| {
        let plan = strategy.plan(period, stocks)?;
        Some((plan.price.clone(), plan.mix_at(plan.price.as_ref())?))
    })
}

fn fill_gaps(
    game: &Game,
    work: Option<Induction>,
    meter: &mut Meter,
) -> (Solution, Option<Subgames>) {
    match by_induction(game, work, meter) {
        Ok((solution, subgames)) => (solution, Some(subgames)),
        Err(halt) => (
            Solution::halted(meter.options.ties, limit(game, halt)),
            None,
        ),
    }
}

fn by_induction(
    game: &Game,
    work: Option<Induction>,
    meter: &mut Meter,
) -> Result<(Solution, Subgames), Halt> {
    let mut completion = Completion::default();
    let mut induction = Induction::new(game, Method::Fast, meter)?;
    if let Some(work) = work {
        induction.resume(work, &mut completion, meter)?;
    }
    induction.run(None, &mut completion, meter)?;
    let (regret, filled) = (completion.regret, completion.filled);
    let subgames = Subgames {
        induction,
        plays: Some(completion.plays),
    };
    let space = &subgames.induction.space;

    let mut reached = BTreeSet::new();
    let paths = paths::follow(game, |period, stocks| {
        reached.insert((period, space.state(period, stocks)));
        Some(subgames.play(period, stocks))
    });
    let paths = paths.ok_or_else(|| {
        let most = about(paths::MAX_PATHS as f64);
        Halt::new(
            LimitKind::Method,
            format!("Play can go in more than {most} ways."),
        )
    })?;

    let on_path = |gap: &FilledGap| reached.contains(&(gap.period, gap.state));
    // The periods were filled from the last.
    let by_period = filled.chunk_by(|a, b| a.period == b.period).rev().flatten();
    let listed =
        (by_period.clone().filter(|gap| on_path(gap))).chain(by_period.filter(|gap| !on_path(gap)));
    let gap = |gap: &FilledGap| Gap {
        period: gap.period,
        stocks: space.stocks(gap.period, gap.state),
        from: space.weights.posted(gap.period, gap.range.from.clone()),
        to: space.posted(gap.period, &gap.range.to),
        on_path: on_path(gap),
        mixers: gap.mixers.clone(),
        most_mixing: gap.most_mixing,
        exact: gap.exact,
    };
    // A little room lets a checker confirm the bound without finding the very top of each gain.
    let epsilon = (&regret + &regret / Number::from(16)).rounded_up(2);
    let solution = Solution {
        gap_count: filled.len(),
        gaps: listed.take(MAX_LISTED_GAPS).map(gap).collect(),
        ..Solution::played(meter.options.ties, epsilon, paths)
    };
    Ok((solution, subgames))
}

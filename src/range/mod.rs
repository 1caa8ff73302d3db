//! Every pure subgame perfect equilibrium of contingent pricing, those that depend on history too.
//!
//! The method is the recursion on payoff sets of Abreu, Pearce and Stacchetti (1990), with Abreu's
//! optimal punishments: whoever deviates gets her worst equilibrium. Payoffs are linear in the prices, so
//! the set at each state is a union of polytopes, and is found exactly. At each state, from the last period:
//!
//! 1. `replies` puts each joint move before each polytope that can follow it, and cuts away the prices
//!    at which some buyer would deviate. `polytope` does the cutting.
//! 2. `envelope` finds what the retailer can secure by any other price, and `induction` cuts away all that pays it less.
//!    If some price has no reply, the game has no pure equilibrium.
//! 3. `hull` drops the polytopes that lie within others.
//!
//! `writer` then makes a [`Witness`], which the checker can confirm, and `story` tells one equilibrium from it.
//!
//! ```
//! use stockpile::{Options, examples, range, verify};
//! let (game, options) = (examples::generate("indifferent-storer", &[])?, Options::default());
//! let solution = range::solve(&game, &options);
//! assert_eq!(verify::check_range(&game, &solution, &options).verdict, verify::Verdict::Verified);
//!
//! let extent = solution.extent.unwrap();
//! assert_eq!((extent.least, extent.most), (2.into(), 3.into()));
//! # Ok::<(), stockpile::Error>(())
//! ```

mod envelope;
mod hull;
mod induction;
mod polytope;
mod replies;
mod solution;
mod story;
mod witness;
mod writer;

use std::ops::ControlFlow;

pub use solution::{Commitment, Extent, Obstacle, Solution, Status, Summary};
pub use story::{Scene, Temptation};
pub use witness::{Node, Stretch, Threats, Witness};

use crate::contingent::{self, solution::limit};
use crate::model::meter::Meter;
use crate::{Game, LimitKind, Options, Progress, Ties};
use induction::{Induction, Stop};

/// A state holds far more here than in the other solvers, so it gets this much less of the limit on states.
const STATES_SHARE: u64 = 100;
const STEPS_SHARE: u64 = 2;
/// An answer at a limit should come soon, so its inner bounds get this much less of the limit on steps.
const INNER_SHARE: u64 = 8;

/// Finds the set. The tie rule plays no part.
pub fn solve(game: &Game, options: &Options) -> Solution {
    solve_watched(game, options, |_| ControlFlow::Continue(()))
}

/// Like [`solve`], but reports to `watch` now and then, and stops if it breaks.
pub fn solve_watched(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Solution {
    let mut solution = solve_alone(game, options, &mut watch);
    if solution
        .limit
        .as_ref()
        .is_some_and(|limit| limit.kind != LimitKind::Stopped)
    {
        solution.inner = inner(game, options, watch);
    }
    solution
}

/// The status and the extent alone.
pub(crate) fn summary(
    game: &Game,
    options: &Options,
    watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Summary {
    let Solution { status, extent, .. } = solve_alone(game, options, watch);
    Summary { status, extent }
}

/// Like [`solve_watched`], but gives no inner bounds at a limit: for a caller who has the tie rules'
/// results already, and can use [`Extent::of_solved`].
pub fn solve_alone(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Solution {
    let own = Options {
        max_states: options.max_states / STATES_SHARE,
        max_steps: options.max_steps / STEPS_SHARE,
        ..*options
    };
    let meter = &mut Meter::watched(&own, &mut watch);
    match Induction::run(game, meter).and_then(|induction| Ok(writer::write(&induction, meter)?)) {
        Ok(witness) => {
            let ends = witness
                .set
                .iter()
                .flat_map(|stretch| [stretch.from, stretch.to]);
            let ends = ends.map(|node| &witness.nodes[node]);
            let extent = Extent::of(ends.map(|node| (node.profit.clone(), node.surplus())));
            Solution {
                extent,
                witness: Some(witness),
                ..Solution::bare(Status::Solved)
            }
        }
        Err(Stop::NoEquilibrium(obstacle)) => Solution {
            obstacle: Some(obstacle),
            ..Solution::bare(Status::None)
        },
        Err(Stop::Limit(halt)) => Solution {
            limit: Some(limit(game, halt)),
            ..Solution::bare(Status::Limit)
        },
    }
}

/// The extent of the equilibria that the tie rules give, where those are quick to find.
fn inner(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Option<Extent> {
    let options = Options {
        max_steps: options.max_steps / INNER_SHARE,
        ..*options
    };
    let solutions = [Ties::Harsh, Ties::Mild]
        .map(|ties| contingent::solve_watched(game, &options.with_ties(ties), &mut watch));
    Extent::of_solved(&solutions)
}

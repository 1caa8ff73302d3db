//! Many games at once: sweeps along one number, and searches of random games.

mod search;
mod sweep;

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

pub use search::{Find, Findings, Goal, Search};
pub use sweep::{Point, Variable, evenly};

use crate::{Game, Number, Options, Outcome, Progress, Status, contingent, preannounced};

/// The headline figures of one policy in one game.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    /// How far the figures can be trusted.
    pub status: Status,
    /// `None` at a limit, as are the others.
    pub revenue: Option<Number>,
    /// Revenue less production cost.
    pub profit: Option<Number>,
    /// The buyers' gain.
    pub consumer_surplus: Option<Number>,
}

/// A policy's status, and its outcome unless it hit a limit.
type Solved = (Status, Option<Outcome>);

impl Summary {
    fn of((status, outcome): &Solved) -> Self {
        let pick = |pick: fn(&Outcome) -> &Number| outcome.as_ref().map(pick).cloned();
        Self {
            status: *status,
            revenue: pick(|outcome| &outcome.revenue),
            profit: pick(|outcome| &outcome.profit),
            consumer_surplus: pick(|outcome| &outcome.consumer_surplus),
        }
    }
}

/// Preannounced pricing, then contingent.
fn solve_both(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> [Solved; 2] {
    let (first, second) = (
        preannounced::solve_watched(game, options, &mut watch),
        contingent::solve_watched(game, options, &mut watch),
    );
    [
        (
            first.status,
            first.outcome.filter(|_| first.limit.is_none()),
        ),
        (second.status, second.outcome),
    ]
}

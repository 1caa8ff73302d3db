//! Many games at once: sweeps along one number, and searches of random games.

mod search;
mod sweep;

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

pub use search::{Find, Findings, Goal, Search};
pub use sweep::{Point, TakersPoint, Variable, evenly};

use crate::mixed::{self, Path};
use crate::{
    Expected, Game, LimitKind, Number, Options, Outcome, Progress, Status, contingent, preannounced,
};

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

impl Summary {
    /// An exact result, or a limit.
    fn of(play: Option<&Expected>) -> Self {
        Self {
            status: play.map_or(Status::Limit, |_| Status::Solved),
            revenue: play.map(|play| play.revenue.clone()),
            profit: play.map(|play| play.profit.clone()),
            consumer_surplus: play.map(|play| play.consumer_surplus.clone()),
        }
    }
}

/// A policy's status, and the ways in which its play can go: none at a limit.
struct Played {
    status: Status,
    paths: Vec<Path>,
}

impl Played {
    fn new(status: Status, outcome: Option<Outcome>) -> Self {
        let outcome = outcome.filter(|_| status != Status::Limit);
        Self {
            status,
            paths: outcome.into_iter().map(Path::certain).collect(),
        }
    }

    fn summary(&self) -> Summary {
        let mean = |pick| (!self.paths.is_empty()).then(|| Path::mean(&self.paths, pick));
        Summary {
            status: self.status,
            revenue: mean(|outcome| &outcome.revenue),
            profit: mean(|outcome| &outcome.profit),
            consumer_surplus: mean(|outcome| &outcome.consumer_surplus),
        }
    }
}

/// The results of one game.
struct Solved {
    preannounced: Played,
    contingent: Played,
    mixed: Option<Played>,
    /// Whether the pure solver stopped, and not because it was asked to.
    is_too_large: bool,
}

impl Solved {
    fn new(
        game: &Game,
        options: &Options,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Self {
        let announced = preannounced::solve_watched(game, options, &mut watch);
        let pure = contingent::solve_watched(game, options, &mut watch);
        let mixed = mixed::completing(&pure, game, options, watch);
        Self {
            is_too_large: (pure.limit).is_some_and(|limit| limit.kind != LimitKind::Stopped),
            preannounced: Played::new(announced.status, announced.outcome),
            contingent: Played::new(pure.status, pure.outcome),
            mixed: mixed.map(|mixed::Solution { status, paths, .. }| Played { status, paths }),
        }
    }

    /// Contingent pricing, with its gaps filled if that was tried.
    fn equilibrium(&self) -> &Played {
        self.mixed.as_ref().unwrap_or(&self.contingent)
    }
}

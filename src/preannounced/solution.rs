//! The result of preannounced pricing.

use serde::{Deserialize, Serialize};

use crate::model::meter::Halt;
use crate::{Game, Limit, Number, Outcome, Status};

/// Optimal announced prices and the buyers' reply to them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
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

impl Solution {
    /// A limit, with the `best` play that is known.
    pub(super) fn halted(game: &Game, best: Option<Outcome>, halt: Halt) -> Self {
        let earned = best
            .as_ref()
            .map_or(Number::ZERO, |best| best.profit.clone());
        Self {
            status: Status::Limit,
            outcome: best,
            limit: Some(halt.between(earned, game.discrimination())),
        }
    }
}

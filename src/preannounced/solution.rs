//! The result of preannounced pricing.

use serde::{Deserialize, Serialize};

use crate::model::meter::Halt;
use crate::{Limit, Number, Outcome, Status};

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
    pub(super) fn solved(outcome: Outcome) -> Self {
        Self {
            status: Status::Solved,
            outcome: Some(outcome),
            limit: None,
        }
    }

    /// The result of a solver that was stopped, with the `best` play that is known and a `bound` on every play.
    /// A play that meets the bound is optimal all the same.
    pub(super) fn halted(best: Option<Outcome>, bound: Number, halt: Halt) -> Self {
        let earned = best
            .as_ref()
            .map_or(Number::ZERO, |best| best.profit.clone());
        match best {
            Some(best) if earned >= bound => Self::solved(best),
            outcome => Self {
                status: Status::Limit,
                outcome,
                limit: Some(halt.between(earned, bound)),
            },
        }
    }
}

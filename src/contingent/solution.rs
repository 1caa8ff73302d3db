//! The result of contingent pricing.

use serde::{Deserialize, Serialize};

use crate::model::meter::Halt;
use crate::{Game, Limit, Number, Outcome, Status, Ties};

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
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// Only `Solved` means subgame perfect.
    pub status: Status,
    /// The tie rule that was used.
    pub ties: Ties,
    /// The play on the equilibrium path. `None` at a limit.
    #[serde(flatten)]
    pub outcome: Option<Outcome>,
    /// How many price ranges have no pure reply, over all states. At a limit it is 1 if the cause
    /// is a state with no pure reply to any price, and otherwise 0.
    pub gap_count: usize,
    /// Those ranges, the ones on the path first, up to 1,000 of them.
    pub gaps: Vec<Gap>,
    /// What stopped the solver.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
}

impl Solution {
    pub(super) fn played(outcome: Outcome, ties: Ties, gaps: Vec<Gap>, gap_count: usize) -> Self {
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

    pub(super) fn halted(game: &Game, ties: Ties, halt: Halt) -> Self {
        let gap_count = usize::from(halt.is_gap);
        let limit = Some(limit(game, halt));
        Self {
            status: Status::Limit,
            ties,
            outcome: None,
            gap_count,
            gaps: Vec::new(),
            limit,
        }
    }
}

pub(crate) fn limit(game: &Game, halt: Halt) -> Limit {
    halt.between(Number::ZERO, game.discrimination())
}

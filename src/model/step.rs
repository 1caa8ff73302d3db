//! One buyer's move.

use serde::{Deserialize, Serialize};

/// What one buyer does in one period. In JSON it is `[bought, used, stock]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "[u32; 3]", into = "[u32; 3]")]
pub struct Move {
    /// Units bought.
    pub bought: u32,
    /// Units used.
    pub used: u32,
    /// Units carried into the next period.
    pub stock: u32,
}

impl From<[u32; 3]> for Move {
    fn from([bought, used, stock]: [u32; 3]) -> Self {
        Self {
            bought,
            used,
            stock,
        }
    }
}

impl From<Move> for [u32; 3] {
    fn from(step: Move) -> Self {
        [step.bought, step.used, step.stock]
    }
}

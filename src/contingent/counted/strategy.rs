//! A strategy for two periods in which identical buyers are counted, not listed.

use serde::{Deserialize, Serialize};

use crate::{Game, Move, Number, Outcome, Ties};

/// A strategy for many buyers and at most two periods. Nothing about it is established until
/// [`crate::verify::check_counted`] says so.
///
/// The last period follows a rule at every state. The retailer posts the price that earns most: of
/// several, the highest under harsh ties and the lowest under mild ones; none if nothing earns a
/// profit. A buyer without stock buys if that leaves her no worse off.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CountedStrategy {
    /// The game.
    pub game: Game,
    /// The tie rule of the last period.
    pub ties: Ties,
    /// The play on the equilibrium path.
    pub outcome: Outcome,
    /// The reply to every other first price, in rising ranges from 0.
    pub replies: Vec<CountedReply>,
}

/// What the buyers do in the first period over a range of prices, ends included.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CountedReply {
    /// The lower end.
    pub from: Number,
    /// The upper end, if there is one.
    pub to: Option<Number>,
    /// Every buyer's move, or `None` if there is no pure equilibrium between the ends.
    pub crowds: Option<Vec<Crowd>>,
}

/// Buyers of one row who make the same move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Crowd {
    /// Their row, from 0.
    pub row: usize,
    /// How many they are.
    pub count: u64,
    /// Their move.
    #[serde(rename = "move")]
    pub step: Move,
}

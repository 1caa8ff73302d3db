//! What holds a buyer to her move.

use serde::{Deserialize, Serialize};

use crate::{Move, Number};

/// An explanation lists no more threats than this.
pub(crate) const MAX_THREATS: usize = 20;

/// A price that the retailer might post at some state, and what comes of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Posting {
    /// `None` if nothing sells.
    pub price: Option<Number>,
    /// The units that it sells in this period. `None` where buyers mix.
    pub sales: Option<Number>,
    /// The retailer's profit from this period on.
    pub profit: Number,
}

/// A buyer's move on the path, and the later price that keeps her to it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Threat {
    /// Her row.
    pub row: usize,
    /// The period of her move.
    pub period: usize,
    /// Her move.
    #[serde(rename = "move")]
    pub step: Move,
    /// The move that she would rather make, if later prices stayed as they are.
    pub rather: Move,
    /// What she would then gain by it.
    pub gain: Number,
    /// The later period in which she means to buy, and would find the price raised.
    pub answered_in: usize,
    /// Each buyer's stock on entering that period, with counts written out. `None` if they are too many to follow one by one.
    pub stocks: Option<Vec<u32>>,
    /// The price that the retailer would post there.
    pub answer: Posting,
    /// The path's price, posted there. `None` if that falls in a gap which was left open.
    pub path_price: Option<Posting>,
}

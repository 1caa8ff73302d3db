//! Results for a market of total mass 1.

use serde::{Deserialize, Serialize};

use crate::{Game, Number};

/// What happens, for a total mass of 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Play {
    /// Expected payments to the retailer.
    pub revenue: Number,
    /// The buyers' expected gain.
    pub consumer_surplus: Number,
    /// Revenue less production cost.
    pub profit: Number,
    /// The first price and the expected second price; `None` where nothing is sold.
    pub prices: [Option<Number>; 2],
    /// Each second price that the retailer may post, with its probability.
    pub second_prices: Vec<(Number, Number)>,
    /// The mass that stores.
    pub stored: Number,
}

/// The number of rows, with counts: what a game's totals are divided by to give a mass of 1.
pub fn mass(game: &Game) -> Number {
    (0..game.rows())
        .map(|row| game.count(row))
        .sum::<u64>()
        .into()
}

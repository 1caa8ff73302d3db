//! The figures of the log N scene, for one n.

use serde::{Deserialize, Serialize};
use stockpile::contingent::pacman::Run;
use stockpile::{Error, Game, Number, examples};

pub const BLOCKS: std::ops::RangeInclusive<usize> = 2..=12;

/// The buyers of one value.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Block {
    pub value: Number,
    pub size: u64,
    /// The revenue from that value as the price of every period.
    pub fixed_revenue: Number,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Construction {
    /// In period order.
    pub blocks: Vec<Block>,
    pub buyers: u64,
    pub announced: Number,
    pub pacman: Run,
    pub total_value: Number,
    /// The bound of Lemma 4.3.
    pub bound: Number,
}

pub fn game(blocks: usize) -> Result<Game, Error> {
    examples::generate("log-n", &[("n", blocks.into())])
}

impl Construction {
    /// The total value of each block.
    pub fn block_value(&self) -> Number {
        &self.total_value / Number::from(self.blocks.len())
    }

    /// An amount as a multiple of the preannounced revenue.
    pub fn ratio(&self, amount: &Number) -> Number {
        amount.checked_div(&self.announced).unwrap_or_default()
    }
}

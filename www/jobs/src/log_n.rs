//! The figures of the log N scene, for one n.

use serde::{Deserialize, Serialize};
use stockpile::contingent::pacman::{self, Run};
use stockpile::{Benchmarks, Error, Game, Number, Options, examples, preannounced};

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
    pub fn new(blocks: usize) -> Result<Self, Error> {
        let game = game(blocks)?;
        let values: Vec<&Number> = game.values().map(|entry| entry.2).collect();
        let block = |buyers: &[&Number]| {
            let fixed =
                preannounced::best_reply(&game, &vec![Some(buyers[0].clone()); game.periods()])?;
            Ok(Block {
                value: buyers[0].clone(),
                size: buyers.len() as u64,
                fixed_revenue: fixed.revenue,
            })
        };
        let marks = Benchmarks::of(&game);
        Ok(Self {
            blocks: values
                .chunk_by(|a, b| a == b)
                .map(block)
                .collect::<Result<_, Error>>()?,
            buyers: game.buyers(),
            announced: preannounced::solve(&game, &Options::default())
                .outcome
                .unwrap_or_default()
                .revenue,
            pacman: pacman::play(&game)?,
            total_value: marks.total_value,
            bound: marks.harmonic_bound.unwrap_or_default(),
        })
    }

    /// The total value of each block.
    pub fn block_value(&self) -> Number {
        &self.total_value / Number::from(self.blocks.len())
    }

    /// An amount as a multiple of the preannounced revenue.
    pub fn ratio(&self, amount: &Number) -> Number {
        amount.checked_div(&self.announced).unwrap_or_default()
    }
}

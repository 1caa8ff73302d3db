//! The two revenues of the log N construction, for one n.

use serde::{Deserialize, Serialize};
use stockpile::{Error, Game, Number, examples};

pub const BLOCKS: std::ops::RangeInclusive<usize> = 2..=12;

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Construction {
    pub blocks: usize,
    pub announced: Number,
    pub pacman: Number,
}

pub fn game(blocks: usize) -> Result<Game, Error> {
    examples::generate("log-n", &[("n", blocks.into())])
}

impl Construction {
    pub fn ratio(&self) -> Number {
        self.pacman.checked_div(&self.announced).unwrap_or_default()
    }
}

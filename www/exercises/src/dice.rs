//! Small whole numbers that follow from a text.

use std::ops::RangeInclusive;

use rand_core::Rng;
use rand_pcg::Pcg32;
use stockpile::Error;

use crate::exercise::Table;

const MAX_DRAWS: usize = 2_000;

pub struct Dice(Pcg32);

impl Dice {
    /// Those of one kind of exercise for one student.
    pub fn of(seed: &str, student: usize, kind: &str) -> Self {
        let text = format!("{}/{student}/{kind}", seed.trim().to_lowercase());
        // FNV-1a. The standard library's hasher may change between compilers.
        let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        Self(Pcg32::new(text.bytes().fold(0xcbf2_9ce4_8422_2325, mix), 1))
    }

    pub fn roll(&mut self, range: RangeInclusive<u32>) -> u32 {
        range.start() + self.0.next_u32() % (range.end() - range.start() + 1)
    }

    pub fn row(&mut self, length: usize) -> Vec<u32> {
        (0..length).map(|_| self.roll(2..=20)).collect()
    }

    pub fn table(&mut self, buyers: usize, periods: usize) -> Table {
        Table {
            values: (0..buyers).map(|_| self.row(periods)).collect(),
            storage: self.roll(1..=3),
        }
    }

    /// Draws until an exercise is worth setting.
    pub fn until<T>(mut self, draw: fn(&mut Self) -> Option<T>) -> Result<T, Error> {
        (0..MAX_DRAWS)
            .find_map(|_| draw(&mut self))
            .ok_or_else(|| Error::new("This seed gives no fit exercise. Try another."))
    }
}

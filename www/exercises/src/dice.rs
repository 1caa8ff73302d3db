//! Small whole numbers that follow from a text.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use rand_core::Rng;
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};
use stockpile::Error;
use stockpile::formats::numeral::in_ascii;

use crate::exercise::Table;

const MAX_DRAWS: usize = 2_000;

/// FNV-1a, carried on from `hash`. The standard library's hasher may change between compilers.
fn mixed(hash: u64, bytes: &[u8]) -> u64 {
    bytes.iter().fold(hash, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

pub(crate) fn hash(bytes: &[u8]) -> u64 {
    mixed(0xcbf2_9ce4_8422_2325, bytes)
}

/// All that a seed contributes to its games. A students' link holds this, and so need not hold the seed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Class(u64);

impl Class {
    /// The case of the seed does not matter, nor spaces round it.
    pub fn of_seed(seed: &str) -> Self {
        Self(hash(format!("{}/", seed.trim().to_lowercase()).as_bytes()))
    }
}

impl fmt::Display for Class {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:016x}", self.0)
    }
}

impl FromStr for Class {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let whole = u64::from_str_radix(text, 16)
            .ok()
            .filter(|_| text.len() == 16);
        whole
            .map(Self)
            .ok_or_else(|| Error::new("the class has 16 digits and letters"))
    }
}

/// What every spelling of one student's id comes to: `007` is `7`, and neither case nor spacing matters.
pub fn plain_id(student: &str) -> String {
    let plain = in_ascii(student)
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .to_lowercase();
    plain
        .parse::<u64>()
        .map_or(plain, |number| number.to_string())
}

pub struct Dice(Pcg32);

impl Dice {
    /// Those of one kind of exercise for one student.
    pub fn of(class: Class, student: &str, kind: &str) -> Self {
        Self(Pcg32::new(
            mixed(class.0, format!("{}/{kind}", plain_id(student)).as_bytes()),
            1,
        ))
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

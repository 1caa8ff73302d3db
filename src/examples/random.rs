//! Seeded random markets. A seed gives the same game on every platform and in every release.

use rand_core::Rng;
use rand_pcg::Pcg32;

use super::{Arguments, Family, Parameter};
use crate::{Error, Game, GameBuilder, MAX_VALUES, Market, Number, Storage};

/// A seeded source of small whole numbers.
pub(crate) struct Dice(Pcg32);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Pcg32::new(seed, 0x5_70c4_b11e))
    }

    /// A number from 0 to `sides - 1`.
    pub fn roll(&mut self, sides: usize) -> usize {
        (self.0.next_u64() % sides.max(1) as u64) as usize
    }
}

const fn parameters(rows: Parameter) -> [Parameter; 6] {
    [
        rows,
        Parameter::count("periods", "Periods", [1, 3, 12, 100_000]),
        Parameter::count("highest", "Highest value", [1, 20, 100, 1_000_000_000]),
        Parameter::count("seed", "Seed", [0, 1, 100, 2_000_000_000]),
        Parameter::amount("storage", "Storage cost", 100, [0, 12, 1_000_000]),
        Parameter::count("empty", "Empty cells, %", [0, 0, 100, 100]),
    ]
}

const BUYERS: [Parameter; 6] =
    parameters(Parameter::count("buyers", "Buyers", [1, 3, 12, 100_000]));

fn market(market: Market, given: &Arguments) -> Result<Game, Error> {
    let [rows, periods, highest, seed, empty] = [0, 1, 2, 3, 5].map(|index| given.whole(index));
    if rows as u64 * periods as u64 > MAX_VALUES as u64 {
        return Err(Error::in_field(
            "periods",
            format!("a random market has at most {MAX_VALUES} cells"),
        ));
    }
    let mut dice = Dice::new(seed as u64);
    let mut column = |_| {
        (0..rows)
            .map(|_| (1 + dice.roll(highest)) * usize::from(dice.roll(100) >= empty))
            .collect()
    };
    let builder = from_columns(market, (0..periods).map(&mut column).collect());
    builder
        .storage(Storage::new(vec![given.0[4].clone()])?)
        .title(format!("Random market, seed {seed}"))
        .build()
}

/// A game from each period's values, which are sorted for a single buyer.
pub(crate) fn from_columns(market: Market, mut columns: Vec<Vec<usize>>) -> GameBuilder {
    if market == Market::Single {
        columns
            .iter_mut()
            .for_each(|column| tiny_sort::unstable::sort_by(column, |a, b| b.cmp(a)));
    }
    let rows = 0..columns.first().map_or(0, Vec::len);
    rows.fold(Game::builder(market, columns.len()), |builder, row| {
        builder.row(columns.iter().map(|column| column[row]))
    })
}

pub(super) const MULTI: Family = Family {
    name: "random",
    title: "Random, many buyers",
    source: super::RANDOM,
    about: "Whole values drawn evenly from 1 to the highest.",
    parameters: &BUYERS,
    make: |given| market(Market::Multi, given),
};

pub(super) const SINGLE: Family = Family {
    name: "random-single",
    title: "Random, one buyer",
    source: super::RANDOM,
    about: "Whole values drawn evenly, then sorted within each period.",
    parameters: &parameters(Parameter::count("units", "Units", [1, 3, 12, 100_000])),
    make: |given| market(Market::Single, given),
};

pub(super) const DURABLE: Family = Family {
    name: "durable",
    title: "Random, value at the end",
    source: super::PAPER,
    about: "Value comes in the last period only and storage is free. Contingent pricing at most doubles revenue (Section 4.2).",
    parameters: &[BUYERS[0], BUYERS[1], BUYERS[2], BUYERS[3]],
    make: |given| {
        let [buyers, periods, highest, seed] = [0, 1, 2, 3].map(|index| given.whole(index));
        let mut dice = Dice::new(seed as u64);
        let start =
            Game::builder(Market::Multi, periods).title(format!("Value at the end, seed {seed}"));
        (0..buyers)
            .fold(start, |builder, _| {
                builder.sparse_row([(periods - 1, Number::from(1 + dice.roll(highest)))])
            })
            .build()
    },
};

//! The constructions of the paper, and small games that mark the edges of its results.

use super::{Arguments, Family, Parameter};
use crate::{Error, Game, GameBuilder, Market, Number, Storage};

const EPSILON: Parameter = Parameter::amount("eps", "ε", 1, [0, 1, 1]);
const STORAGE: Parameter = Parameter::amount("storage", "Storage cost", 100, [0, 12, 1_000_000]);
const UNITS: Parameter = Parameter::count("n", "N", [1, 6, 40, 2_000]);

fn ratio(top: usize, bottom: usize) -> Number {
    Number::from(top) / Number::from(bottom)
}

pub(super) fn table<const PERIODS: usize>(
    rows: &[[i32; PERIODS]],
    storage: Number,
) -> Result<GameBuilder, Error> {
    let start = Game::builder(Market::Multi, PERIODS).storage(Storage::new(vec![storage])?);
    Ok(rows.iter().fold(start, |builder, row| builder.row(*row)))
}

pub(super) const TWO_BUYERS: Family = Family {
    name: "two-buyers",
    title: "Two buyers",
    source: super::PAPER,
    about: "Contingent pricing has lower prices, more revenue and more surplus (Section 2.3).",
    parameters: &[
        Parameter::count("copies", "Copies of each buyer", [1, 1, 20, 1_000_000]),
        STORAGE,
    ],
    make: |given| {
        table(&[[17, 15], [10, 4]], given.0[1].clone())?
            .counts([given.whole(0) as u64; 2])
            .title("Two buyers")
            .build()
    },
};

fn harmonic(market: Market, given: &Arguments) -> Result<Game, Error> {
    let value = |unit| {
        if unit == 1 {
            Number::ONE + &given.0[1]
        } else {
            ratio(1, unit)
        }
    };
    let builder = (1..=given.whole(0)).fold(Game::builder(market, 2), |builder, unit| {
        builder.sparse_row([(1, value(unit))])
    });
    builder
        .title(format!("Harmonic values, N = {}", given.whole(0)))
        .build()
}

pub(super) const HARMONIC_SINGLE: Family = Family {
    name: "harmonic-single",
    title: "Harmonic values, one buyer",
    source: super::PAPER,
    about: "Contingent pricing takes all of H(N), while preannounced pricing earns about 1 (Theorem 4.1).",
    parameters: &[UNITS, EPSILON],
    make: |given| harmonic(Market::Single, given),
};

pub(super) const HARMONIC_MULTI: Family = Family {
    name: "harmonic-multi",
    title: "Harmonic values, many buyers",
    source: super::PAPER,
    about: "With the same values spread over N buyers, the gain stays under a factor of two.",
    parameters: &[UNITS, EPSILON],
    make: |given| harmonic(Market::Multi, given),
};

pub(super) const LOG_N: Family = Family {
    name: "log-n",
    title: "The log N construction",
    source: super::PAPER,
    about: "Blocks of equal total value let contingent pricing earn about n/2 times as much (Theorem 4.2).",
    parameters: &[
        Parameter::count("n", "Blocks n", [1, 3, 12, 16]),
        Parameter::amount("growth", "Growth of values", 200, [1, 4, 100]),
    ],
    make: |given| {
        let blocks = given.whole(0);
        let values = std::iter::successors(Some(Number::ONE), |value| Some(value * &given.0[1]));
        let buyers = values
            .zip((0..blocks).rev())
            .flat_map(|(value, size)| std::iter::repeat_n(value, 1 << size));
        let start =
            Game::builder(Market::Multi, (1 << blocks) - 1).title(format!("Log N, n = {blocks}"));
        buyers
            .enumerate()
            .fold(start, |builder, entry| builder.sparse_row([entry]))
            .build()
    },
};

pub(super) const REVERSE_GAP: Family = Family {
    name: "reverse-gap",
    title: "The reverse gap",
    source: super::PAPER,
    about: "Preannounced pricing wins, because without a promise the later buyers stock up early.",
    parameters: &[Parameter::count("n", "Groups n", [1, 3, 5, 16]), EPSILON],
    make: |given| {
        let groups = given.whole(0);
        let want = |group: usize| {
            (
                (1 << group) - 1,
                Number::from(1_usize << group) + given.0[1].times(group as u64),
            )
        };
        let start = Game::builder(Market::Multi, 1 << (groups - 1))
            .storage(Storage::new(vec![Number::ONE])?);
        let builder = (0..groups).fold(start, |builder, group| builder.sparse_row([want(group)]));
        builder
            .counts((0..groups).rev().map(|size| 1 << size))
            .title(format!("Reverse gap, n = {groups}"))
            .build()
    },
};

pub(super) const CONCAVE_STORAGE: Family = Family {
    name: "concave-storage",
    title: "Concave storage",
    source: super::PAPER,
    about: "With a bulk discount on storage, even the best announced prices make a buyer store (Theorem 5.2).",
    parameters: &[
        Parameter::count("n", "Buyers in each crowd", [1, 100, 200, 1_000_000]),
        EPSILON,
    ],
    make: |given| {
        let crowd = given.whole(0) as u64;
        let builder =
            table(&[[1, 0, 0], [0, 0, 4], [0, 0, 3]], Number::ZERO)?.value(2, 1, ratio(11, 4));
        let storage = Storage::new(vec![ratio(3, 2), ratio(3, 2) + &given.0[1]])?;
        builder
            .counts([crowd, crowd, 1])
            .storage(storage)
            .title("Concave storage")
            .build()
    },
};

pub(super) const DIVISIBLE_BEATS_COMMITMENT: Family = Family {
    name: "divisible-beats-commitment",
    title: "Step demand",
    source: super::PAPER,
    about: "Contingent pricing beats preannounced pricing here even if the good is divisible.",
    parameters: &[],
    make: |_| {
        table(&[[10, 15], [10, 4]], Number::ZERO)?
            .title("Step demand")
            .build()
    },
};

pub(super) const NO_PURE_REPLY: Family = Family {
    name: "no-pure-reply",
    title: "No pure reply",
    source: super::PAPER,
    about: "Some prices leave these buyers without a pure equilibrium.",
    parameters: &[],
    make: |_| {
        table(&[[0, 15, 19], [0, 5, 24], [6, 4, 10]], Number::ONE)?
            .title("No pure reply")
            .build()
    },
};

pub(super) const INDIFFERENT_STORER: Family = Family {
    name: "indifferent-storer",
    title: "Several equilibria",
    source: "Berbeglia, Boodaghians and Vetta (2021)",
    about: "One equilibrium earns 2 and another 3. The game is from Berbeglia, Boodaghians and Vetta (2021).",
    parameters: &[],
    make: |_| {
        table(&[[1, 0], [0, 2]], Number::ONE)?
            .title("Several equilibria")
            .build()
    },
};

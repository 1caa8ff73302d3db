//! Discounting, changing costs and durable goods: the games of a course in industrial organisation.

use super::paper::table;
use super::{Arguments, Family, Parameter};
use crate::{Error, Game, Good, Market, Number};

pub(super) const fn discount(hundredths: i64) -> Parameter {
    Parameter::amount("discount", "Discount factor", hundredths, [0, 1, 1])
}

pub(super) const TWO_BUYERS_DISCOUNTED: Family = Family {
    name: "two-buyers-discounted",
    title: "Two buyers, discounted",
    source: super::OURS,
    about: "The paper's two buyers, where money a period later is worth less.",
    parameters: &[discount(90)],
    make: |given| {
        table(&[[17, 15], [10, 4]], Number::ONE)?
            .discount(given.0[0].clone())
            .title("Two buyers, discounted")
            .build()
    },
};

pub(super) const COST_RISE: Family = Family {
    name: "cost-rise",
    title: "Buying ahead of a tax",
    source: super::OURS,
    about: "The cost rises faster than storage, so even announced prices make buyers stock up.",
    parameters: &[Parameter::amount(
        "cost",
        "Last period's cost",
        500,
        [0, 12, 1_000_000],
    )],
    make: |given| {
        table(&[[10; 3], [7; 3]], Number::ONE)?
            .production_costs([Number::ONE, Number::ONE, given.0[0].clone()])
            .title("Buying ahead of a tax")
            .build()
    },
};

/// Two buyers of a durable good, from Pepall, Richards and Norman, *Industrial Organization*, chapter 2.
fn high_and_low(low: i32, title: &str, given: &Arguments) -> Result<Game, Error> {
    table(&[[50; 2], [low; 2]], Number::ZERO)?
        .good(Good::Durable)
        .discount(given.0[0].clone())
        .title(title)
        .build()
}

pub(super) const CLOSE_VALUES: Family = Family {
    name: "durable-close-values",
    title: "Durable, close values",
    source: "Pepall, Richards and Norman",
    about: "With values of 50 and 30 a period, both buyers buy at once (Pepall, Richards and Norman).",
    parameters: &[discount(90)],
    make: |given| high_and_low(30, "Durable, close values", given),
};

pub(super) const FAR_VALUES: Family = Family {
    name: "durable-far-values",
    title: "Durable, far values",
    source: "Pepall, Richards and Norman",
    about: "With values of 50 and 20 a period, the retailer takes each buyer's whole value in turn (Pepall, Richards and Norman).",
    parameters: &[discount(90)],
    make: |given| high_and_low(20, "Durable, far values", given),
};

pub(super) const LAST_PERIOD: Family = Family {
    name: "durable-last-period",
    title: "Durable, value at the end",
    source: super::PAPER,
    about: "All value comes in the last period, which is the paper's special case (Section 4.2).",
    parameters: &[],
    make: |_| {
        table(&[[0, 100], [0, 85], [0, 80], [0, 50]], Number::ZERO)?
            .good(Good::Durable)
            .title("Durable, value at the end")
            .build()
    },
};

pub(super) const LINEAR_DEMAND: Family = Family {
    name: "durable-linear-demand",
    title: "Durable, a demand line",
    source: super::OURS,
    about: "Evenly spaced values in every period. With many buyers, the retailer loses by making no promise, as Coase foresaw.",
    parameters: &[
        Parameter::count("buyers", "Buyers", [1, 50, 100, 10_000]),
        Parameter::count("periods", "Periods", [1, 2, 12, 365]),
        discount(100),
        Parameter::amount("lowest", "Lowest value", 100, [0, 20, 1_000_000]),
        Parameter::amount("step", "Step between values", 100, [0, 10, 1_000_000]),
    ],
    make: |given| {
        let [buyers, periods] = [0, 1].map(|index| given.whole(index));
        let start = Game::builder(Market::Multi, periods)
            .good(Good::Durable)
            .discount(given.0[2].clone());
        let values = (0..buyers as u64)
            .rev()
            .map(|steps| &given.0[3] + given.0[4].times(steps));
        let builder = values.fold(start, |builder, value| builder.row(vec![value; periods]));
        builder.title("Durable, a demand line").build()
    },
};

pub(super) const TWO_TYPES: Family = Family {
    name: "durable-two-types",
    title: "Durable, two types",
    source: super::OURS,
    about: "Some buyers have a high value in every period, and the others a low one.",
    parameters: &[
        Parameter::amount("high", "High value", 5_000, [0, 100, 1_000_000]),
        Parameter::count("highs", "Buyers with it", [1, 10, 100, 1_000_000]),
        Parameter::amount("low", "Low value", 2_000, [0, 100, 1_000_000]),
        Parameter::count("lows", "Buyers with that", [1, 10, 100, 1_000_000]),
        Parameter::count("periods", "Periods", [1, 2, 12, 365]),
        discount(90),
    ],
    make: |given| {
        let periods = given.whole(4);
        let start = Game::builder(Market::Multi, periods)
            .good(Good::Durable)
            .discount(given.0[5].clone());
        let builder = [0, 2].into_iter().fold(start, |builder, index| {
            builder.row(vec![given.0[index].clone(); periods])
        });
        builder
            .counts([1, 3].map(|index| given.whole(index) as u64))
            .names(["High", "Low"])
            .title("Durable, two types")
            .build()
    },
};

pub(super) const STORABLE_TYPES: Family = Family {
    name: "storable-two-types",
    title: "Storable, two types",
    source: super::OURS,
    about: "Some buyers have a high value, and the others a low one. In the second period all values rise.",
    parameters: &[
        Parameter::amount("high", "High value", 5_000, [0, 100, 1_000_000]),
        Parameter::count("highs", "Buyers with it", [1, 10, 100, 1_000_000]),
        Parameter::amount("low", "Low value", 2_000, [0, 100, 1_000_000]),
        Parameter::count("lows", "Buyers with that", [1, 10, 100, 1_000_000]),
        Parameter::amount("rise", "Rise in period 2", 2_000, [0, 100, 1_000_000]),
        Parameter::amount("storage", "Storage cost", 500, [0, 40, 1_000_000]),
    ],
    make: |given| {
        let row = |index: usize| [given.0[index].clone(), &given.0[index] + &given.0[4]];
        Game::builder(Market::Multi, 2)
            .row(row(0))
            .row(row(2))
            .counts([1, 3].map(|index| given.whole(index) as u64))
            .names(["High", "Low"])
            .storage(crate::Storage::new(vec![given.0[5].clone()])?)
            .title("Storable, two types")
            .build()
    },
};

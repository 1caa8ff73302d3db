//! Problems from the literature on durable and storable goods.

use super::time::discount;
use super::{Family, Parameter};
use crate::{DemandLine, Game, Good, Market, Number, Storage, Worth, smooth};

const fn storage(hundredths: i64, usual_max: i64) -> Parameter {
    Parameter::amount(
        "storage",
        "Storage cost",
        hundredths,
        [0, usual_max, 1_000_000],
    )
}

pub(super) const BULOW: Family = Family {
    name: "bulow",
    title: "Sell or rent",
    source: "Bulow (1982)",
    about: "A durable good, whose use is worth 1 − Q in each of two periods. Selling earns 0.45, and renting 0.5.",
    parameters: &[
        Parameter::count("steps", "Prices in a period", [1, 1, 50, 500]),
        Parameter::count("periods", "Periods", [1, 2, 12, 1_000]),
    ],
    make: |given| {
        let lines = vec![DemandLine::new(1, 0, 1); given.whole(1)];
        let game = Game::smooth(lines)
            .good(Good::Durable)
            .title("Sell or rent");
        smooth::in_steps(&game.build()?, given.whole(0))
    },
};

pub(super) const STOKEY: Family = Family {
    name: "stokey",
    title: "Waiting for the cut",
    source: "Stokey (1981)",
    about: "A durable good that is worth from 0 to 1, once. Over many periods the retailer keeps 47% of what a promise earns.",
    parameters: &[
        Parameter::count("periods", "Periods", [1, 52, 100, 250]),
        Parameter {
            default_ten_thousandths: 9_048,
            ..discount(0)
        },
    ],
    make: |given| {
        Game::smooth(vec![DemandLine::new(1, 0, 1); given.whole(0)])
            .good(Good::Durable)
            .worth(Worth::Once)
            .discount(given.0[1].clone())
            .title("Waiting for the cut")
            .build()
    },
};

pub(super) const RISING_DEMAND: Family = Family {
    name: "dudine-hendel-lizzeri",
    title: "Stocking up for a high season",
    source: "Dudine, Hendel and Lizzeri (2006)",
    about: "Demand rises from 100 − p to 160 − p. Without a promise, prices are higher and profit is lower.",
    parameters: &[
        storage(500, 40),
        Parameter::amount(
            "later",
            "Second period's highest value",
            16_000,
            [1, 300, 1_000_000],
        ),
    ],
    make: |given| {
        let later = DemandLine::new(given.0[1].clone(), 0, given.0[1].clone());
        Game::smooth([DemandLine::new(100, 0, 100), later])
            .storage(Storage::new(vec![given.0[0].clone()])?)
            .title("Stocking up for a high season")
            .build()
    },
};

pub(super) const RESELLER: Family = Family {
    name: "reseller",
    title: "A supplier and its reseller",
    source: "Anand, Anupindi and Bassok (2008)",
    about: "A reseller who faces P = 68 − Q holds stock to win a lower price later, and the supplier gains by it too.",
    parameters: &[
        storage(0, 20),
        Parameter::count("highest", "Highest retail price", [2, 68, 100, 400]),
    ],
    make: |given| {
        // Her i-th unit adds (a − i)·i − (a − i + 1)·(i − 1) to what she takes in.
        let highest = given.whole(1);
        let row = |builder: crate::GameBuilder, unit: usize| {
            builder.row(vec![Number::from(highest + 1 - 2 * unit); 2])
        };
        (1..=highest / 2)
            .fold(Game::builder(Market::Single, 2), row)
            .storage(Storage::new(vec![given.0[0].clone()])?)
            .title("A supplier and its reseller")
            .build()
    },
};

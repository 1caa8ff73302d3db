//! Every rule of a game besides its market and its values.

use super::{Good, Number, Shape, Storage};

/// What storing, ordering, producing and waiting cost, and the kind of good.
///
/// Code that is right for some costs only takes this struct apart with every field named, where it
/// says which games it takes. A new field then fails to compile until each such place has considered it.
/// That is why it is exhaustive, and so no part of the crate's promised API.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Costs {
    /// What a buyer pays to carry stock out of a period.
    pub storage: Storage,
    /// What a buyer pays in each period in which she buys.
    pub ordering: Number,
    /// What each unit sold costs the retailer: one amount for all periods, or one for each.
    pub production: Vec<Number>,
    /// What money one period later is worth now.
    pub discount: Number,
    /// Whether a unit is used up.
    pub good: Good,
}

impl Default for Costs {
    fn default() -> Self {
        Self {
            storage: Storage::default(),
            ordering: Number::ZERO,
            production: vec![Number::ZERO],
            discount: Number::ONE,
            good: Good::Storable,
        }
    }
}

impl Costs {
    /// The cost of storing a unit for a period, if each unit of a stock up to `most` costs a buyer
    /// just its price and that rate. Her units can then be considered one at a time.
    pub(crate) fn linear_rate(&self, most: usize) -> Option<&Number> {
        let Self {
            storage,
            ordering,
            production: _,
            discount: _,
            good,
        } = self;
        let is_linear = storage.shape_up_to(most) == Shape::Linear && ordering.is_zero();
        storage
            .table()
            .first()
            .filter(|_| is_linear && *good == Good::Storable)
    }

    /// Whether the good is storable and every period is like the next, as in the paper.
    pub fn are_timeless(&self) -> bool {
        let Self {
            storage: _,
            ordering: _,
            production,
            discount,
            good,
        } = self;
        production.len() == 1 && *discount == Number::ONE && *good == Good::Storable
    }

    /// Whether they are timeless, and nothing costs anything.
    pub fn are_zero(&self) -> bool {
        let amounts = self.storage.table().iter().chain(&self.production);
        self.are_timeless() && amounts.chain([&self.ordering]).all(Number::is_zero)
    }

    /// The same costs for a game of so many `periods`. Any that this adds are like the last.
    pub fn over(mut self, periods: usize) -> Self {
        if let [_, .., last] = &self.production[..] {
            self.production.resize(periods, last.clone());
        }
        self
    }

    /// How contours run, in floats.
    pub fn slope(&self) -> Slope {
        Slope {
            rate: self.storage.cost(1).to_f64(),
            discount: self.discount.to_f64(),
        }
    }
}

/// For drawing: how a price p on a contour becomes (p + c)/d in the next period.
#[derive(Clone, Copy)]
pub struct Slope {
    rate: f64,
    discount: f64,
}

impl Slope {
    /// The contour through `price`, so many `periods` later.
    pub fn along(self, price: f64, periods: f64) -> f64 {
        if self.is_straight() {
            return price + self.rate * periods;
        }
        price
            + (price + self.rate / (1.0 - self.discount)) * (-periods * self.discount.ln()).exp_m1()
    }

    /// The level of a price at a `time` counted from 1, as in [`crate::preannounced::Contour::level`].
    pub fn level(self, price: f64, time: f64) -> f64 {
        self.along(
            price,
            if self.is_straight() {
                -time
            } else {
                1.0 - time
            },
        )
    }

    /// Enough times from `from` to `to` to draw a contour through.
    pub fn times(self, from: f64, to: f64) -> impl Iterator<Item = f64> {
        let parts = if self.is_straight() { 1 } else { 16 };
        (0..=parts).map(move |part| from + (to - from) * f64::from(part) / f64::from(parts))
    }

    fn is_straight(self) -> bool {
        self.discount >= 1.0
    }
}

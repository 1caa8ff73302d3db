//! A straight demand line.

use serde::{Deserialize, Serialize};

use super::amount::check_amount;
use super::{Error, Number, Place};

/// One period of a smooth market: a mass of buyers whose values are spread evenly from `highest` down to `lowest`.
///
/// ```
/// use stockpile::DemandLine;
/// // Q = 100 − 2p
/// let line = DemandLine::new(50, 0, 100);
/// assert_eq!(line.wanted_at(&30.into()), 40.into());
/// assert_eq!(line.value_at(&40.into()), 30.into());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DemandLine {
    /// The value of the first buyer.
    pub highest: Number,
    /// The value of the last.
    pub lowest: Number,
    /// The mass of buyers, which need not be whole.
    pub buyers: Number,
}

impl DemandLine {
    /// A line. It is checked when a game is built from it.
    pub fn new(
        highest: impl Into<Number>,
        lowest: impl Into<Number>,
        buyers: impl Into<Number>,
    ) -> Self {
        Self {
            highest: highest.into(),
            lowest: lowest.into(),
            buyers: buyers.into(),
        }
    }

    /// How much the value falls for each unit of mass.
    pub fn fall(&self) -> Number {
        (&self.highest - &self.lowest)
            .checked_div(&self.buyers)
            .unwrap_or_default()
    }

    /// The value of the last of the best `units`. It is 0 past the last buyer.
    pub fn value_at(&self, units: &Number) -> Number {
        if *units > self.buyers {
            Number::ZERO
        } else {
            &self.highest - self.fall() * units
        }
    }

    /// The mass whose value is at least `price`.
    pub fn wanted_at(&self, price: &Number) -> Number {
        match price {
            _ if *price <= self.lowest => self.buyers.clone(),
            _ if *price >= self.highest => Number::ZERO,
            _ => (&self.highest - price)
                .checked_div(&self.fall())
                .unwrap_or_default(),
        }
    }

    /// What the best `units` are worth together.
    pub(crate) fn worth(&self, units: &Number) -> Number {
        let units = units.min(&self.buyers);
        (&self.highest + self.value_at(units)) * units / Number::from(2)
    }

    /// The mass that a monopolist with this unit `cost` serves, if the period stands alone.
    pub(crate) fn monopoly(&self, cost: &Number) -> Number {
        if self.highest <= *cost {
            return Number::ZERO;
        }
        self.wanted_at(&((&self.highest + cost) / Number::from(2)))
    }

    pub(super) fn check(&self, period: usize) -> Result<(), Error> {
        let fail = |field, cause: String| Err(Error::new(cause).at(Place::demand(period, field)));
        for (field, amount, plural) in [
            ("highest", &self.highest, "values"),
            ("lowest", &self.lowest, "values"),
            ("buyers", &self.buyers, "masses"),
        ] {
            check_amount(amount, plural).map_err(|error| error.at(Place::demand(period, field)))?;
        }
        if self.buyers.is_zero() {
            let cause =
                "the mass of buyers must be above 0; for a period without demand, set highest to 0";
            return fail("buyers", cause.to_owned());
        }
        if self.lowest > self.highest {
            let [lowest, highest] = [&self.lowest, &self.highest].map(Number::to_short);
            return fail(
                "lowest",
                format!(
                    "{lowest} is above the highest value, {highest}; a demand line falls as more is bought"
                ),
            );
        }
        Ok(())
    }
}

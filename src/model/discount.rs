//! The discount factor, and present values.

use std::sync::Arc;

use super::amount::check_amount;
use super::{Error, Number};

/// The most digits in a power of the discount factor, and in the present values of a whole game.
const MAX_DIGITS: usize = 1_000;
const MAX_TOTAL_DIGITS: usize = 100_000_000;

/// Reads a discount factor, such as `0.9`, `9/10` or `90%`.
pub fn parse_discount(text: &str) -> Result<Number, Error> {
    let factor = match text.trim().strip_suffix('%') {
        Some(percent) => percent.parse::<Number>()? / Number::from(100),
        None => text.parse()?,
    };
    check_range(&factor).map(|()| factor)
}

pub(super) fn check_discount(factor: &Number) -> Result<(), Error> {
    check_amount(factor, "discount factors")?;
    check_range(factor)
}

fn check_range(factor: &Number) -> Result<(), Error> {
    let given = factor.to_short();
    let advice = match factor {
        _ if !factor.is_positive() => "for no discounting write 1".to_owned(),
        _ if *factor <= Number::ONE => return Ok(()),
        _ if *factor < Number::from(2) => format!(
            "for an interest rate of {}% write 1/{given}",
            (factor - Number::ONE).times(100).to_short()
        ),
        _ if *factor <= Number::from(100) => format!(
            "for {given} in a hundred write {given}% or {}",
            (factor / Number::from(100)).to_short()
        ),
        _ => "write it like 0.9 or 90%".to_owned(),
    };
    Err(Error::new(format!(
        "{given} is no discount factor, which is above 0 and at most 1; {advice}"
    )))
}

/// What money in each period is worth in the first. It is empty where nothing is discounted.
///
/// Powers of the discount are long fractions, and reducing one costs far more than adding two. So long sums are
/// taken in *scaled* money: present values times a [`Weights::unit`] that makes all of the game's own whole.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Weights {
    powers: Arc<[Number]>,
    /// The powers times the unit.
    scaled: Arc<[Number]>,
}

impl Weights {
    /// The powers of `factor`, unless they are too long for a game with so many `amounts` to discount,
    /// whose common denominator is `denominator`.
    pub(super) fn new(
        factor: &Number,
        periods: usize,
        amounts: usize,
        denominator: &Number,
    ) -> Result<Self, Error> {
        if *factor == Number::ONE {
            return Ok(Self::default());
        }
        let digits =
            (factor.denominator().to_f64().log10() * (periods - 1) as f64).round() as usize;
        let most = MAX_DIGITS.min(MAX_TOTAL_DIGITS / amounts.max(1));
        if digits > most {
            return Err(Error::new(format!(
                "over {periods} periods its powers have {digits} digits, and a game of this size allows {most}; round it, or use fewer periods"
            )));
        }
        let powers = std::iter::successors(Some(Number::ONE), |power| Some(power * factor));
        let powers: Arc<[Number]> = powers.take(periods).collect();
        let unit = denominator * powers.last().map_or(Number::ONE, Number::denominator);
        let scaled = powers.iter().map(|power| power * &unit).collect();
        Ok(Self { powers, scaled })
    }

    /// A present value of 1, in scaled money. Without a discount nothing is scaled.
    pub fn unit(&self) -> &Number {
        static ONE: Number = Number::ONE;
        self.scaled.first().unwrap_or(&ONE)
    }

    /// An amount that is paid in `period`, in scaled money.
    #[inline]
    pub fn scaled(&self, period: usize, amount: &Number) -> Number {
        match self.scaled.get(period) {
            Some(weight) => amount * weight,
            None => amount.clone(),
        }
    }

    /// The amount in `period` that is worth so much scaled money. In period 0 that is its present value.
    #[inline]
    pub fn unscaled(&self, period: usize, scaled: &Number) -> Number {
        match self.scaled.get(period) {
            Some(weight) => scaled / weight,
            None => scaled.clone(),
        }
    }

    /// The present value of an amount that is paid in `period`.
    #[inline]
    pub fn present(&self, period: usize, amount: Number) -> Number {
        match self.powers.get(period) {
            Some(weight) => amount * weight,
            None => amount,
        }
    }

    /// The amount in `period` that has this present value.
    #[inline]
    pub fn posted(&self, period: usize, present: Number) -> Number {
        match self.powers.get(period) {
            Some(weight) => present / weight,
            None => present,
        }
    }

    /// The present value of many amounts, each with its period.
    pub fn total(&self, amounts: impl Iterator<Item = (usize, Number)>) -> Number {
        if self.powers.is_empty() {
            return amounts.map(|entry| entry.1).sum();
        }
        let mut sums = vec![Number::ZERO; self.powers.len()];
        amounts.for_each(|(period, amount)| sums[period] += amount);
        sums.iter()
            .zip(&*self.powers)
            .map(|(sum, weight)| sum * weight)
            .sum()
    }

    /// The least whole number that makes every weight whole.
    pub fn scale(&self) -> Number {
        self.powers.last().map_or(Number::ONE, Number::denominator)
    }
}

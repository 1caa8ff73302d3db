//! What the market wants to use in each period.

use crate::{Game, Number};

/// The number of rows, with counts: what a game's totals are divided by to give a mass of 1.
pub fn mass(game: &Game) -> Number {
    (0..game.rows())
        .map(|row| Number::from(game.count(row)))
        .sum()
}

/// One of a period's distinct values.
pub(super) struct Step {
    pub value: Number,
    /// The units that are valued at least this much.
    pub units: Number,
    /// What those units are worth together.
    worth: Number,
}

/// A period's values above the production cost, falling. Nothing is ever sold for less.
pub(super) struct Demand(pub Vec<Step>);

impl Demand {
    pub fn of_each_period(game: &Game) -> Vec<Self> {
        let mut periods = vec![Vec::new(); game.periods()];
        for (row, period, value) in game.values() {
            if value > game.production_cost() {
                periods[period].push((value, game.count(row)));
            }
        }
        periods.into_iter().map(Self::new).collect()
    }

    fn new(mut wants: Vec<(&Number, u64)>) -> Self {
        wants.sort_unstable_by(|a, b| b.0.cmp(a.0));
        let (mut units, mut worth) = (0, Number::ZERO);
        let step = |equal: &[(&Number, u64)]| {
            let value = equal[0].0;
            let count: u64 = equal.iter().map(|want| want.1).sum();
            units += count;
            worth += value.times(count);
            Step {
                value: value.clone(),
                units: units.into(),
                worth: worth.clone(),
            }
        };
        Self(wants.chunk_by(|a, b| a.0 == b.0).map(step).collect())
    }

    /// The units that are valued at `price` or more.
    pub fn at(&self, price: &Number) -> Number {
        let served = &self.0[..self.0.partition_point(|step| step.value >= *price)];
        served
            .last()
            .map_or(Number::ZERO, |step| step.units.clone())
    }

    /// What the best `used` units are worth, where `used` ends a step.
    pub fn worth(&self, used: &Number) -> Number {
        let served = &self.0[..self.0.partition_point(|step| step.units <= *used)];
        served
            .last()
            .map_or(Number::ZERO, |step| step.worth.clone())
    }
}

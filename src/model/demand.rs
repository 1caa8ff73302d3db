//! Each period's demand curve, which is a staircase.

use super::{Game, Number};

/// One of a period's distinct values.
pub(crate) struct Step {
    pub value: Number,
    /// The units that are valued at least this much.
    pub units: Number,
    /// What those units are worth together.
    worth: Number,
}

/// A period's values, falling, in that period's money.
pub(crate) struct Demand(pub Vec<Step>);

impl Demand {
    /// Those of every period. Values that are no higher than a period's entry in `floors` are left out.
    pub fn of_each_period(game: &Game, floors: &[Number]) -> Vec<Self> {
        let mut periods = vec![Vec::new(); game.periods()];
        for (row, period, value) in game.values() {
            if floors.get(period).is_none_or(|floor| value > floor) {
                periods[period].push((value, game.count(row)));
            }
        }
        periods.into_iter().map(Self::new).collect()
    }

    /// That of these values, each with the units that have it.
    pub fn new(mut wants: Vec<(&Number, u64)>) -> Self {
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

    /// What the units that are valued at `price` or more are worth above it.
    pub fn surplus(&self, price: &Number) -> Number {
        let units = self.at(price);
        self.worth(&units) - price * units
    }

    /// The price that leaves a `surplus` above 0. `None` if there are no values.
    pub fn price_leaving(&self, surplus: &Number) -> Option<Number> {
        let served = self
            .0
            .partition_point(|step| &step.worth - &step.value * &step.units < *surplus);
        let last = self.0[..served].last()?;
        Some((&last.worth - surplus) / &last.units)
    }

    fn step_of(&self, units: &Number) -> Option<&Step> {
        self.0
            .get(self.0.partition_point(|step| step.units < *units))
    }

    /// The value of the last of the best `units`: the highest price at which so many are wanted.
    pub fn price_of(&self, units: &Number) -> Number {
        self.step_of(units)
            .map_or(Number::ZERO, |step| step.value.clone())
    }

    /// What the best `units` are worth together.
    pub fn worth(&self, units: &Number) -> Number {
        match self.step_of(units) {
            Some(step) => &step.worth - &step.value * (&step.units - units),
            None => self.0.last().map_or(Number::ZERO, |all| all.worth.clone()),
        }
    }
}

//! A market, its values and its costs.

use serde::{Deserialize, Serialize};

use super::discount::Weights;
use super::{Costs, DemandLine, Error, Good, Number, Storage, Worth};

/// Who the rows of a game are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Market {
    /// Each row is a buyer who uses at most one unit a period.
    #[default]
    Multi,
    /// There is one buyer. Row `i` holds the value of her `i`-th unit, so no column rises.
    Single,
}

impl std::str::FromStr for Market {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "multi" => Ok(Self::Multi),
            "single" => Ok(Self::Single),
            _ => Err(Error::in_field(
                "market",
                format!("{} is neither multi nor single", super::error::quoted(text)),
            )),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Row {
    /// The positive values, by rising period. A sparse game costs no more than what it holds.
    pub values: Vec<(usize, Number)>,
    pub count: u64,
    pub name: String,
}

/// A valid game: at least one period, a row or else a demand line for each period, and no negative amount.
///
/// Make one with [`Game::builder`] or [`Game::from_json`], or take one from [`crate::examples`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Game {
    pub(super) market: Market,
    pub(super) periods: usize,
    pub(super) rows: Vec<Row>,
    /// Empty, or one for each period in place of the rows.
    pub(super) lines: Vec<DemandLine>,
    pub(super) worth: Worth,
    pub(super) costs: Costs,
    pub(super) title: String,
    /// Empty, or one for each period.
    pub(super) period_names: Vec<String>,

    pub(super) scale: Number,
    pub(super) weights: Weights,
    /// The present values of the production costs: one for all periods, or one for each.
    pub(super) unit_costs: Vec<Number>,
}

impl Game {
    /// Who the rows are. A smooth market has none, and counts as `Multi`.
    pub fn market(&self) -> Market {
        self.market
    }

    /// Whether the buyers are a demand line for each period, and not rows. See [`crate::smooth`].
    pub fn is_smooth(&self) -> bool {
        !self.lines.is_empty()
    }

    /// Each period's demand line. There are none unless the market is smooth.
    pub fn lines(&self) -> &[DemandLine] {
        &self.lines
    }

    /// Refuses a smooth market, for whatever follows buyers one by one.
    pub(crate) fn require_rows(&self) -> Result<(), Error> {
        if self.is_smooth() {
            return Err(Error::new(
                "this needs whole buyers, and the market is smooth; solve it as it is, or cut it into whole buyers first",
            ));
        }
        Ok(())
    }

    /// The number of periods.
    pub fn periods(&self) -> usize {
        self.periods
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    /// A row's value in a period; 0 outside the table.
    pub fn value(&self, row: usize, period: usize) -> &Number {
        static ZERO: Number = Number::ZERO;
        let values = self.row_values(row);
        // In a row without gaps, a value's place is its period.
        let in_place = values
            .get(period)
            .filter(|entry| entry.0 == period)
            .map(|_| period);
        let found = in_place.or_else(|| values.binary_search_by_key(&period, |entry| entry.0).ok());
        found.map_or(&ZERO, |found| &values[found].1)
    }

    pub(crate) fn row_values(&self, row: usize) -> &[(usize, Number)] {
        self.rows.get(row).map_or(&[], |row| &row.values)
    }

    /// Every positive value as `(row, period, value)`, row by row.
    pub fn values(&self) -> impl Iterator<Item = (usize, usize, &Number)> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(index, row)| {
            row.values
                .iter()
                .map(move |(period, value)| (index, *period, value))
        })
    }

    /// The number of positive values in the table.
    pub fn value_count(&self) -> usize {
        self.rows.iter().map(|row| row.values.len()).sum()
    }

    /// How many identical buyers a row stands for; 0 outside the table.
    pub fn count(&self, row: usize) -> u64 {
        self.rows.get(row).map_or(0, |row| row.count)
    }

    /// The number of buyers, with counts.
    pub fn buyers(&self) -> u64 {
        match self.market {
            Market::Multi => self.rows.iter().map(|row| row.count).sum(),
            Market::Single => 1,
        }
    }

    /// The number of units valued above zero, with counts.
    pub fn demand(&self) -> u64 {
        self.rows.iter().fold(0, |sum, row| {
            sum.saturating_add(row.count.saturating_mul(row.values.len() as u64))
        })
    }

    /// The present value of all values, with counts.
    pub fn total_value(&self) -> Number {
        let of_rows = self
            .values()
            .map(|(row, period, value)| (period, value.times(self.count(row))));
        let of_lines = self.lines.iter().map(|line| line.worth(&line.buyers));
        self.weights.total(of_rows.chain(of_lines.enumerate()))
    }

    /// The largest value, or 0 if there is none.
    #[doc(hidden)]
    pub fn largest_value(&self) -> Number {
        let highest = self.lines.iter().map(|line| &line.highest);
        let largest = self
            .values()
            .map(|(_, _, value)| value)
            .chain(highest)
            .max();
        largest.cloned().unwrap_or_default()
    }

    /// The most that anyone may gain by a deviation in an approximate equilibrium.
    pub(crate) fn tolerance(&self) -> Number {
        self.largest_value() / Number::from(1_000_000)
    }

    /// The profit from charging every buyer all that she gains, and supplying her in the cheapest way. For a smooth market it
    /// is only a bound on that.
    pub(crate) fn discrimination(&self) -> Number {
        if self.is_smooth() {
            return self.total_value();
        }
        let [value, cost] = self.efficient_sales();
        value - cost
    }

    /// The value of every use that covers its cheapest supply, and the cost of that supply.
    pub(crate) fn efficient_sales(&self) -> [Number; 2] {
        if self.good() == Good::Durable {
            let costs = self.scaled_costs();
            let mut totals = [Number::ZERO; 2];
            for row in 0..self.rows() {
                let purchases = self
                    .lifetime_values(row)
                    .map(|(period, worth)| (worth - &costs[period], &costs[period]));
                if let Some((gain, supply)) = purchases.max().filter(|best| best.0.is_positive()) {
                    totals[0] += (gain + supply).times(self.count(row));
                    totals[1] += supply.times(self.count(row));
                }
            }
            return totals.map(|total| self.weights.unscaled(0, &total));
        }
        let floors = self.supply_costs(self.linear_rate().unwrap_or(&Number::ZERO));
        let sold = || {
            self.values()
                .filter(|&(_, period, value)| *value > floors[period])
        };
        [
            self.weights
                .total(sold().map(|(row, period, value)| (period, value.times(self.count(row))))),
            self.weights.total(
                sold().map(|(row, period, _)| (period, floors[period].times(self.count(row)))),
            ),
        ]
    }

    /// The most that a row would pay for a unit in a period, in that period's money, to use it from then on.
    #[doc(hidden)]
    pub fn worth(&self, row: usize, period: usize) -> Number {
        let end = if self.good() == Good::Durable {
            self.periods
        } else {
            period + 1
        };
        (period..end).rfold(Number::ZERO, |later, period| {
            later * self.discount() + self.value(row, period)
        })
    }

    /// The sum of a row's values from each period on, in scaled money, from the last period back.
    pub(crate) fn lifetime_values(&self, row: usize) -> impl Iterator<Item = (usize, Number)> {
        (0..self.periods)
            .rev()
            .scan(Number::ZERO, move |sum, period| {
                *sum += self.weights.scaled(period, self.value(row, period));
                Some((period, sum.clone()))
            })
    }

    /// The rows from the highest down, if they can be sorted so that no column rises. Otherwise two that cross.
    pub(crate) fn ordered_rows(&self) -> Result<Vec<usize>, [usize; 2]> {
        let sum = |row: &Row| row.values.iter().map(|entry| &entry.1).sum();
        let sums: Vec<Number> = self.rows.iter().map(sum).collect();
        let mut order: Vec<usize> = (0..self.rows()).collect();
        tiny_sort::stable::sort_by(&mut order, |&a, &b| sums[b].cmp(&sums[a]));
        match order
            .windows(2)
            .find(|pair| self.first_above(pair[1], pair[0]).is_some())
        {
            Some(pair) => Err([pair[0], pair[1]]),
            None => Ok(order),
        }
    }

    /// Whether the buyers can be ranked alike in every period.
    #[doc(hidden)]
    pub fn is_ordered(&self) -> bool {
        self.ordered_rows().is_ok()
    }

    /// The first period in which `row` has a higher value than `other`.
    pub(crate) fn first_above(&self, row: usize, other: usize) -> Option<usize> {
        let above = self
            .row_values(row)
            .iter()
            .find(|(period, value)| value > self.value(other, *period));
        above.map(|entry| entry.0)
    }

    /// The last period in which a row has a value.
    pub(crate) fn last_wanted(&self, row: usize) -> Option<usize> {
        self.row_values(row).last().map(|entry| entry.0)
    }

    /// What a unit that has cost `price` has cost a period later, in that period's money, if storing it costs `rate`.
    pub(crate) fn carried(&self, price: &Number, rate: &Number) -> Number {
        (price + rate) / self.discount()
    }

    /// For each period, in its own money, the least that it costs to make a unit and store it until then.
    pub(crate) fn supply_costs(&self, rate: &Number) -> Vec<Number> {
        let cheapest = |last: &mut Number, period: usize| {
            *last = self
                .carried(last, rate)
                .min(self.production_cost_in(period).clone());
            Some(last.clone())
        };
        (0..self.periods)
            .scan(self.production_cost().clone(), cheapest)
            .collect()
    }

    #[doc(hidden)]
    pub fn costs(&self) -> &Costs {
        &self.costs
    }

    /// The present value of what a unit sold in a period costs the retailer.
    pub(crate) fn unit_cost(&self, period: usize) -> &Number {
        &self.unit_costs[period.min(self.unit_costs.len() - 1)]
    }

    /// What a unit sold in each period costs the retailer, in scaled money.
    pub(crate) fn scaled_costs(&self) -> Vec<Number> {
        (0..self.periods)
            .map(|period| self.weights.scaled(period, self.production_cost_in(period)))
            .collect()
    }

    /// The present value of the retailer's profit on a unit that it sells at a posted `price`.
    pub(crate) fn margin(&self, period: usize, price: &Number) -> Number {
        self.weights
            .present(period, price - self.production_cost_in(period))
    }

    pub(crate) fn weights(&self) -> &Weights {
        &self.weights
    }

    /// What an `amount` that is paid in `period` is worth in the first period.
    pub fn present_value(&self, period: usize, amount: &Number) -> Number {
        self.weights.present(period, amount.clone())
    }

    /// What money one period later is worth now: above 0 and at most 1.
    pub fn discount(&self) -> &Number {
        &self.costs.discount
    }

    /// Whether the discount factor is below 1, so that totals are present values.
    pub fn is_discounted(&self) -> bool {
        *self.discount() != Number::ONE
    }

    /// What the retailer sells.
    pub fn good(&self) -> Good {
        self.costs.good
    }

    /// The cost of carrying stock.
    pub fn storage(&self) -> &Storage {
        &self.costs.storage
    }

    /// What a buyer pays in each period in which she buys.
    pub fn ordering_cost(&self) -> &Number {
        &self.costs.ordering
    }

    /// What each unit sold in the first period costs the retailer, who maximises revenue less such costs.
    pub fn production_cost(&self) -> &Number {
        self.production_cost_in(0)
    }

    /// What each unit sold in `period` costs the retailer then.
    pub fn production_cost_in(&self, period: usize) -> &Number {
        let costs = &self.costs.production;
        &costs[period.min(costs.len() - 1)]
    }

    /// Whether profit can differ from revenue.
    pub fn has_production_cost(&self) -> bool {
        self.costs.production != [Number::ZERO]
    }

    /// The cost of a unit for a period, if the good is storable, storage is linear and there is no ordering cost.
    pub fn linear_rate(&self) -> Option<&Number> {
        self.costs.linear_rate(usize::MAX)
    }

    /// The title, which may be empty.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The name that a row was given, if any.
    pub fn name(&self, row: usize) -> Option<&str> {
        self.rows
            .get(row)
            .map(|row| row.name.as_str())
            .filter(|name| !name.is_empty())
    }

    /// The name that a period was given, if any.
    pub fn period_name(&self, period: usize) -> Option<&str> {
        self.period_names
            .get(period)
            .map(String::as_str)
            .filter(|name| !name.is_empty())
    }

    /// A row's name, or `Buyer 1` or `Unit 1`.
    pub fn row_label(&self, row: usize) -> String {
        let kind = if self.market == Market::Multi {
            "Buyer"
        } else {
            "Unit"
        };
        self.name(row).map_or_else(
            || format!("{kind} {}", row.saturating_add(1)),
            str::to_owned,
        )
    }

    /// The label of the buyer behind a row. All rows of a single-buyer game are one buyer.
    pub fn buyer_label(&self, row: usize) -> String {
        if self.market == Market::Multi {
            self.row_label(row)
        } else {
            "The buyer".to_owned()
        }
    }

    /// A period's name, or `t=1`.
    pub fn period_label(&self, period: usize) -> String {
        self.period_name(period)
            .map_or_else(|| format!("t={}", period.saturating_add(1)), str::to_owned)
    }

    /// A whole number that makes the present value of every amount whole.
    pub(crate) fn scale(&self) -> &Number {
        &self.scale
    }
}

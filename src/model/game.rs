//! A market, its values and its costs.

use serde::{Deserialize, Serialize};

use super::{Costs, Number, Storage};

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
    type Err = super::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "multi" => Ok(Self::Multi),
            "single" => Ok(Self::Single),
            _ => Err(super::Error::in_field(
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

/// A valid game: at least one row and one period, and no negative amount.
///
/// Make one with [`Game::builder`] or [`Game::from_json`], or take one from [`crate::examples`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Game {
    pub(super) market: Market,
    pub(super) periods: usize,
    pub(super) rows: Vec<Row>,
    pub(super) costs: Costs,
    pub(super) title: String,
    /// Empty, or one for each period.
    pub(super) period_names: Vec<String>,
    /// The least whole number that makes every amount whole.
    pub(super) scale: Number,
}

impl Game {
    /// Who the rows are.
    pub fn market(&self) -> Market {
        self.market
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

    /// The sum of all values, with counts: what perfect discrimination would earn.
    pub fn total_value(&self) -> Number {
        self.rows
            .iter()
            .map(|row| {
                row.values
                    .iter()
                    .map(|entry| &entry.1)
                    .sum::<Number>()
                    .times(row.count)
            })
            .sum()
    }

    /// The largest value, or 0 if there is none.
    pub(crate) fn largest_value(&self) -> Number {
        let largest = self.values().map(|(_, _, value)| value).max();
        largest.cloned().unwrap_or_default()
    }

    /// The most that anyone may gain by a deviation in an approximate equilibrium.
    pub(crate) fn tolerance(&self) -> Number {
        self.largest_value() / Number::from(1_000_000)
    }

    /// The profit from selling every unit that covers its production cost at its value.
    pub(crate) fn discrimination(&self) -> Number {
        let Costs {
            production,
            storage: _,
            ordering: _,
        } = &self.costs;
        self.values()
            .filter(|entry| entry.2 > production)
            .map(|(row, _, value)| (value - production).times(self.count(row)))
            .sum()
    }

    #[doc(hidden)]
    pub fn costs(&self) -> &Costs {
        &self.costs
    }

    /// What a unit sold in a period costs the retailer.
    pub(crate) fn unit_cost(&self, _period: usize) -> &Number {
        let Costs {
            production,
            storage: _,
            ordering: _,
        } = &self.costs;
        production
    }

    /// The cost of carrying stock.
    pub fn storage(&self) -> &Storage {
        &self.costs.storage
    }

    /// What a buyer pays in each period in which she buys.
    pub fn ordering_cost(&self) -> &Number {
        &self.costs.ordering
    }

    /// What each unit sold costs the retailer, who maximises revenue less this cost.
    pub fn production_cost(&self) -> &Number {
        &self.costs.production
    }

    /// The cost of a unit for a period, if storage is linear and there is no ordering cost.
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

    pub(crate) fn scale(&self) -> &Number {
        &self.scale
    }
}

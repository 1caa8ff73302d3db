//! The one door through which every game is checked.

use super::checks::{self, MAX_PERIODS, MAX_VALUES, wrong_cost_count};
use super::discount::Weights;
use super::game::Row;
use super::{Costs, DemandLine, Error, Game, Good, Market, Number, Place, Storage, Worth};

/// The most rows in a game.
pub const MAX_ROWS: usize = 1_000_000;
/// The most periods in a smooth market.
pub const MAX_LINES: usize = 1_000;

impl Game {
    /// Starts a game of `periods` periods.
    pub fn builder(market: Market, periods: usize) -> GameBuilder {
        GameBuilder::new(market, periods)
    }

    /// Starts a smooth market, with a demand line for each period.
    pub fn smooth(lines: impl IntoIterator<Item = DemandLine>) -> GameBuilder {
        let mut builder = Self::builder(Market::Multi, 0);
        builder.game.lines = lines.into_iter().take(MAX_LINES + 1).collect();
        builder.game.periods = builder.game.lines.len();
        if builder.game.periods == 0 || builder.game.periods > MAX_LINES {
            let cause = format!(
                "a smooth market has a line for each period, and from 1 to {MAX_LINES} periods"
            );
            return builder.fail(Place::field("demand"), cause);
        }
        builder
    }

    /// Starts a variation of this game, from its values as they were given.
    pub fn into_builder(self) -> GameBuilder {
        GameBuilder::from_game(self.unconverted())
    }

    /// As many rows as there are `counts`, with those counts, over so many `periods`. Any periods that this adds are like the last.
    pub(crate) fn resized(&self, counts: &[u64], periods: usize) -> GameBuilder {
        match self.worth {
            Worth::Once => self.clone().unconverted().given_resized(counts, periods),
            Worth::EachPeriod => self.given_resized(counts, periods),
        }
    }

    fn given_resized(&self, counts: &[u64], periods: usize) -> GameBuilder {
        let last = self.periods - 1;
        let start = if self.is_smooth() {
            Self::smooth((0..periods).map(|period| self.lines[period.min(last)].clone()))
        } else {
            Self::builder(self.market, periods)
        };
        let start = start.title(&self.title).worth(self.worth);
        let repeated = (0..counts.len())
            .filter(|&row| self.last_wanted(row) == Some(last))
            .count();
        if periods > MAX_PERIODS
            || repeated.saturating_mul(periods.saturating_sub(self.periods)) > MAX_VALUES
        {
            let cause = format!(
                "a game has at most {MAX_PERIODS} periods and {MAX_VALUES} positive values"
            );
            return start.fail(Place::field("periods"), cause);
        }
        let with_row = |builder: GameBuilder, row: &Row| {
            let kept = row
                .values
                .iter()
                .take_while(|entry| entry.0 < periods)
                .cloned();
            let ending = row.values.last().filter(|entry| entry.0 == last);
            let added = ending
                .into_iter()
                .flat_map(|entry| (self.periods..periods).map(|period| (period, entry.1.clone())));
            builder.sparse_row(kept.chain(added))
        };
        let rows = || self.rows.iter().take(counts.len());
        rows()
            .fold(start, with_row)
            .counts(counts.iter().copied())
            .names(rows().map(|row| &row.name))
            .period_names((0..periods).map(|period| self.period_name(period).unwrap_or_default()))
            .costs(self.costs.clone().over(periods))
    }
}

/// Collects the parts of a [`Game`]. [`build`](Self::build) reports the first fault.
///
/// ```
/// use stockpile::{Game, Market};
/// let game = Game::builder(Market::Multi, 2).row([17, 15]).row([10, 4]).storage("1".parse()?).build()?;
/// assert_eq!(game.total_value().to_string(), "46");
/// # Ok::<(), stockpile::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct GameBuilder {
    game: Game,
    fault: Option<Error>,
}

impl GameBuilder {
    pub(super) fn new(market: Market, periods: usize) -> Self {
        Self::from_game(Game {
            market,
            periods,
            rows: Vec::new(),
            lines: Vec::new(),
            worth: Worth::default(),
            costs: Costs::default(),
            title: String::new(),
            period_names: Vec::new(),
            scale: Number::ONE,
            weights: Weights::default(),
            unit_costs: Vec::new(),
        })
    }

    pub(super) fn from_game(game: Game) -> Self {
        Self { game, fault: None }
    }

    fn fail(mut self, place: Place, cause: String) -> Self {
        self.fault
            .get_or_insert_with(|| Error::new(cause).at(place));
        self
    }

    /// Adds a row with a value for every period.
    pub fn row<T: Into<Number>>(self, values: impl IntoIterator<Item = T>) -> Self {
        let values: Vec<(usize, Number)> = values.into_iter().map(Into::into).enumerate().collect();
        let (row, periods) = (self.game.rows.len(), self.game.periods);
        if values.len() != periods {
            let cause = format!(
                "every row needs {periods} values, one for each period, but this has {}",
                values.len()
            );
            return self.fail(Place::Row(row), cause);
        }
        self.sparse_row(values)
    }

    /// Adds a row from `(period, value)` pairs. The other periods have no demand.
    pub fn sparse_row(mut self, values: impl IntoIterator<Item = (usize, Number)>) -> Self {
        let row = self.game.rows.len();
        if row >= MAX_ROWS {
            return self.fail(
                Place::Row(row),
                format!("a game has at most {MAX_ROWS} rows"),
            );
        }
        let mut values: Vec<(usize, Number)> = values.into_iter().collect();
        if !values.is_sorted_by_key(|entry| entry.0) {
            tiny_sort::stable::sort_by_key(&mut values, |entry| entry.0);
        }
        if let Some(pair) = values.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return self.fail(
                Place::Cell {
                    row,
                    period: pair[0].0,
                },
                "the value is given twice".to_owned(),
            );
        }
        if let Some(&(period, _)) = values.last().filter(|entry| entry.0 >= self.game.periods) {
            let cause = format!("the game has only {} periods", self.game.periods);
            return self.fail(Place::Cell { row, period }, cause);
        }
        values.retain(|entry| !entry.1.is_zero());
        values.shrink_to_fit();
        self.game.rows.push(Row {
            values,
            count: 1,
            name: String::new(),
        });
        self
    }

    /// Replaces one value.
    pub fn value(mut self, row: usize, period: usize, value: Number) -> Self {
        let Some(Row { values, .. }) = self
            .game
            .rows
            .get_mut(row)
            .filter(|_| period < self.game.periods)
        else {
            return self.fail(
                Place::Cell { row, period },
                "the game has no such cell".to_owned(),
            );
        };
        values.retain(|entry| entry.0 != period);
        if !value.is_zero() {
            values.insert(
                values.partition_point(|entry| entry.0 < period),
                (period, value),
            );
        }
        self
    }

    fn for_each_row<T>(mut self, field: &str, items: Vec<T>, set: impl Fn(&mut Row, T)) -> Self {
        if items.len() != self.game.rows.len() {
            let cause = format!(
                "needs one entry for each of the {} rows, but has {}",
                self.game.rows.len(),
                items.len()
            );
            return self.fail(Place::field(field), cause);
        }
        self.game
            .rows
            .iter_mut()
            .zip(items)
            .for_each(|(row, item)| set(row, item));
        self
    }

    /// Says how many identical buyers each of the rows added so far stands for.
    pub fn counts(self, counts: impl IntoIterator<Item = u64>) -> Self {
        self.for_each_row("counts", counts.into_iter().collect(), |row, count| {
            row.count = count
        })
    }

    /// Names the rows added so far. An empty name is no name.
    pub fn names<T: Into<String>>(self, names: impl IntoIterator<Item = T>) -> Self {
        self.for_each_row("names", names.into_iter().collect(), |row, name| {
            row.name = name.into()
        })
    }

    /// Names the periods. An empty name is no name.
    pub fn period_names<T: Into<String>>(mut self, names: impl IntoIterator<Item = T>) -> Self {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        if names.len() != self.game.periods {
            let cause = format!(
                "needs one entry for each of the {} periods, but has {}",
                self.game.periods,
                names.len()
            );
            return self.fail(Place::field("period_names"), cause);
        }
        self.game.period_names = if names.iter().all(String::is_empty) {
            Vec::new()
        } else {
            names
        };
        self
    }

    /// Says who the rows are.
    pub fn market(mut self, market: Market) -> Self {
        self.game.market = market;
        self
    }

    #[doc(hidden)]
    pub fn costs(mut self, costs: Costs) -> Self {
        self.game.costs = costs;
        self
    }

    /// Sets the storage cost. The default is free storage.
    pub fn storage(mut self, storage: Storage) -> Self {
        self.game.costs.storage = storage;
        self
    }

    /// Sets what a buyer pays in each period in which she buys. The default is 0.
    pub fn ordering_cost(mut self, cost: Number) -> Self {
        self.game.costs.ordering = cost;
        self
    }

    /// Sets what each unit sold costs the retailer. The default is 0.
    pub fn production_cost(mut self, cost: Number) -> Self {
        self.game.costs.production = vec![cost];
        self
    }

    /// Sets what each unit sold costs the retailer, period by period.
    pub fn production_costs<T: Into<Number>>(mut self, costs: impl IntoIterator<Item = T>) -> Self {
        self.game.costs.production = costs.into_iter().map(Into::into).collect();
        if self.game.costs.production.len() != self.game.periods {
            self.fault.get_or_insert(wrong_cost_count(&self.game));
        }
        self
    }

    /// Sets what money one period later is worth now: above 0 and at most 1. The default is 1.
    pub fn discount(mut self, factor: Number) -> Self {
        self.game.costs.discount = factor;
        self
    }

    /// Says what is sold. A durable good needs the multi market, and no storage or ordering cost.
    pub fn good(mut self, good: Good) -> Self {
        self.game.costs.good = good;
        self
    }

    /// Says what the values of a durable good stand for. The default is a period's use.
    pub fn worth(mut self, worth: Worth) -> Self {
        self.game.worth = worth;
        self
    }

    /// Sets the title.
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.game.title = title.into();
        self
    }

    /// Checks everything and makes the game.
    pub fn build(self) -> Result<Game, Error> {
        let Self { mut game, fault } = self;
        if let Some(fault) = fault {
            return Err(fault);
        }
        checks::finish(&mut game)?;
        Ok(game)
    }
}

//! The one door through which every game is checked.

use super::amount::check_amount;
use super::discount::Weights;
use super::game::Row;
use super::{Costs, Error, Game, Good, Market, Number, Place, Storage};

/// The most rows in a game.
pub const MAX_ROWS: usize = 1_000_000;
/// The most periods in a game.
pub const MAX_PERIODS: usize = 1_000_000;
/// The most positive values in a game.
pub const MAX_VALUES: usize = 5_000_000;
const MAX_COUNT: u64 = 1_000_000_000;
/// Keeps every count of units exact in a JavaScript number.
const MAX_DEMAND: u64 = 1_000_000_000_000_000;
/// Room for any number of 1,000 digits.
const MAX_SCALE_BITS: usize = 3_322;
const MAX_NAME: usize = 500;

impl Game {
    /// Starts a game of `periods` periods.
    pub fn builder(market: Market, periods: usize) -> GameBuilder {
        GameBuilder::new(market, periods)
    }

    /// Starts a variation of this game.
    pub fn into_builder(self) -> GameBuilder {
        GameBuilder::from_game(self)
    }

    /// As many rows as there are `counts`, with those counts, over so many `periods`. Any periods that this adds are like the last.
    pub(crate) fn resized(&self, counts: &[u64], periods: usize) -> GameBuilder {
        let start = Self::builder(self.market, periods).title(&self.title);
        let last = self.periods - 1;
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
        check_size(&game)?;
        let scale = check_amounts(&game)?;
        if game.good() == Good::Durable {
            check_durable(&game)?;
        }
        set_present_values(&mut game, &scale)?;
        game.scale = scale * game.weights.scale();
        check_names(&game)?;
        if game.market == Market::Single {
            check_single(&game)?;
        }
        Ok(game)
    }
}

fn check_size(game: &Game) -> Result<(), Error> {
    if let Some(row) = game
        .rows
        .iter()
        .position(|row| !(1..=MAX_COUNT).contains(&row.count))
    {
        return Err(
            Error::new(format!("a count is a whole number from 1 to {MAX_COUNT}"))
                .at(Place::Count(row)),
        );
    }
    let cause = if game.rows.is_empty() || game.periods == 0 {
        "a game needs at least one row and one period".to_owned()
    } else if game.periods > MAX_PERIODS {
        format!("a game has at most {MAX_PERIODS} periods")
    } else if game.value_count() > MAX_VALUES {
        format!("a game has at most {MAX_VALUES} positive values")
    } else if game.demand() > MAX_DEMAND {
        "with its counts the game demands more than 10^15 units".to_owned()
    } else {
        return Ok(());
    };
    Err(Error::in_field("values", cause))
}

/// Checks every value and cost, and finds their common denominator.
fn check_amounts(game: &Game) -> Result<Number, Error> {
    let mut scale = Number::ONE;
    let mut check = |amount: &Number, plural: &str| {
        check_amount(amount, plural)?;
        if amount.to_i64().is_none() {
            scale = amount.widen_scale(&scale);
        }
        if scale.bits() > MAX_SCALE_BITS {
            return Err(Error::new(
                "the game's common denominator passes 1,000 digits here; round the values",
            ));
        }
        Ok(())
    };
    for (row, period, value) in game.values() {
        check(value, "values").map_err(|error| error.at(Place::Cell { row, period }))?;
    }
    for (index, cost) in game.storage().table().iter().enumerate() {
        check(cost, "costs").map_err(|error| error.at(Place::Storage(index)))?;
    }
    check(game.ordering_cost(), "costs")
        .map_err(|error| error.at(Place::field("ordering_cost")))?;
    let costs = &game.costs.production;
    if ![1, game.periods].contains(&costs.len()) {
        return Err(wrong_cost_count(game));
    }
    for (period, cost) in costs.iter().enumerate() {
        check(cost, "costs")
            .map_err(|error| error.at(Place::production_cost(period, costs.len())))?;
    }
    Ok(scale)
}

fn wrong_cost_count(game: &Game) -> Error {
    let cause = format!(
        "give one number, or one for each of the {} periods; this list has {}",
        game.periods,
        game.costs.production.len()
    );
    Error::in_field("production_cost", cause)
}

fn check_durable(game: &Game) -> Result<(), Error> {
    let (place, cause) = if game.market == Market::Single {
        (
            Place::field("market"),
            "a durable good needs the multi market, as each buyer owns at most one unit".to_owned(),
        )
    } else if !game.storage().table().iter().all(Number::is_zero) {
        (
            Place::Storage(0),
            "a durable good is owned and not stored, so its storage cost must be 0".to_owned(),
        )
    } else if !game.ordering_cost().is_zero() {
        (
            Place::field("ordering_cost"),
            "a durable good is bought once, so its ordering cost must be 0".to_owned(),
        )
    } else if game.rows().saturating_mul(game.periods) > MAX_VALUES {
        (
            Place::field("values"),
            format!("a durable game has at most {MAX_VALUES} rows times periods"),
        )
    } else {
        return Ok(());
    };
    Err(Error::new(cause).at(place))
}

fn set_present_values(game: &mut Game, denominator: &Number) -> Result<(), Error> {
    // The owner of a durable good has something to discount in every period.
    let amounts = if game.good() == Good::Durable {
        game.rows() * game.periods
    } else {
        game.value_count()
    };
    game.weights = check_amount(game.discount(), "discount factors")
        .and_then(|()| Weights::new(game.discount(), game.periods, amounts, denominator))
        .map_err(|error| error.at(Place::field("discount")))?;
    let costs = &mut game.costs.production;
    if costs.iter().all(|cost| *cost == costs[0]) {
        costs.truncate(1);
    }
    let distinct = if game.is_discounted() {
        game.periods
    } else {
        game.costs.production.len()
    };
    game.unit_costs = (0..distinct)
        .map(|period| game.present_value(period, game.production_cost_in(period)))
        .collect();
    Ok(())
}

fn check_names(game: &Game) -> Result<(), Error> {
    let long = |text: &String| text.chars().nth(MAX_NAME).is_some();
    let place = (game
        .rows
        .iter()
        .position(|row| long(&row.name))
        .map(Place::Row))
    .or_else(|| {
        game.period_names
            .iter()
            .any(long)
            .then(|| Place::field("period_names"))
    })
    .or_else(|| long(&game.title).then(|| Place::field("title")));
    place.map_or(Ok(()), |place| {
        Err(Error::new(format!("a name has at most {MAX_NAME} characters")).at(place))
    })
}

fn check_single(game: &Game) -> Result<(), Error> {
    if let Some(row) = game.rows.iter().position(|row| row.count != 1) {
        return Err(
            Error::new("counts need the multi market; one buyer's rows are her units")
                .at(Place::Count(row)),
        );
    }
    for (row, period, value) in game.values().filter(|entry| entry.0 > 0) {
        let above = game.value(row - 1, period);
        if value > above {
            let (value, above) = (value.to_plain(), above.to_plain());
            let cause = format!(
                "{value} is more than the {above} above it; one buyer's values cannot rise down a column"
            );
            return Err(Error::new(cause).at(Place::Cell { row, period }));
        }
    }
    Ok(())
}

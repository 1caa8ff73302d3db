//! What a game must be, and what is worked out once when it is built.

use super::amount::check_amount;
use super::discount::{Weights, check_discount};
use super::{Error, Game, Good, Market, Number, Place, Shape, Worth};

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

/// Checks the parts that a builder has collected, and makes a valid game of them.
pub(super) fn finish(game: &mut Game) -> Result<(), Error> {
    check_size(game)?;
    let mut scale = check_amounts(game)?;
    if game.is_smooth() {
        check_smooth(game)?;
    }
    if game.good() == Good::Durable {
        check_durable(game)?;
    }
    if game.worth == Worth::Once {
        check_once(game)?;
        game.convert()?;
        scale = check_amounts(game)?;
    }
    set_present_values(game, &scale)?;
    game.scale = scale * game.weights.scale();
    check_names(game)?;
    if game.market == Market::Single {
        check_single(game)?;
    }
    Ok(())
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
    let cause = if game.rows.is_empty() && !game.is_smooth() || game.periods == 0 {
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

pub(super) fn wrong_cost_count(game: &Game) -> Error {
    let cause = format!(
        "give one number, or one for each of the {} periods; this list has {}",
        game.periods,
        game.costs.production.len()
    );
    Error::in_field("production_cost", cause)
}

fn check_smooth(game: &Game) -> Result<(), Error> {
    let (place, cause) = if game.rows() > 0 || game.market != Market::Multi {
        (
            Place::field("values"),
            "a smooth market has demand lines in place of rows",
        )
    } else if game.storage().shape_up_to(usize::MAX) != Shape::Linear {
        (
            Place::Storage(0),
            "the buyers of a smooth market are too small to fill a table of costs; give one cost, for a unit and a period",
        )
    } else if !game.ordering_cost().is_zero() {
        (
            Place::field("ordering_cost"),
            "the buyers of a smooth market are too small to pay for an order; leave it out, or use whole buyers",
        )
    } else {
        let mut lines = game.lines.iter().enumerate();
        return lines.try_for_each(|(period, line)| line.check(period));
    };
    Err(Error::new(cause).at(place))
}

fn check_once(game: &Game) -> Result<(), Error> {
    if game.good() != Good::Durable {
        return Err(Error::in_field(
            "worth",
            "only a durable good can be worth something once; a storable unit is worth its value when it is used",
        ));
    }
    check_discount(game.discount()).map_err(|error| error.at(Place::field("discount")))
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
    game.weights = check_discount(game.discount())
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

//! Two ways to cut a market finer or coarser: into whole buyers, and into more frequent prices.

use crate::{
    Costs, DemandLine, Error, Game, GameBuilder, Good, MAX_ROWS, MAX_VALUES, Market, Number, Worth,
};

/// The most decimal places of a step's discount factor, and of its powers.
const PLACES: usize = 6;
const POWER_PLACES: usize = 1_000;

fn like(builder: GameBuilder, game: &Game, costs: Costs) -> GameBuilder {
    builder
        .title(game.title())
        .worth(game.given_worth())
        .costs(costs)
}

/// A smooth market as `count` whole buyers. Its largest mass is sliced evenly, and each gets the value at her slice's middle.
///
/// ```
/// use stockpile::{DemandLine, Game, smooth};
/// let game = smooth::whole_buyers(&Game::smooth([DemandLine::new(100, 0, 60)]).build()?, 2)?;
/// assert_eq!([game.value(0, 0), game.value(1, 0)], [&75.into(), &25.into()]);
/// # Ok::<(), stockpile::Error>(())
/// ```
pub fn whole_buyers(game: &Game, count: usize) -> Result<Game, Error> {
    let lines = game.given_lines();
    let Some(mass) = lines.iter().map(|line| &line.buyers).max() else {
        return Err(Error::in_field(
            "buyers",
            "only a smooth market can be cut into whole buyers, and these are whole already",
        ));
    };
    let most = MAX_ROWS.min(MAX_VALUES / lines.len());
    if !(1..=most).contains(&count) {
        return Err(Error::in_field(
            "buyers",
            format!("this market can be cut into 1 to {most} whole buyers"),
        ));
    }
    let row = |builder: GameBuilder, buyer: usize| {
        let middle = mass * Number::from(2 * buyer + 1) / Number::from(2 * count);
        builder.row(lines.iter().map(|line| line.value_at(&middle)))
    };
    let rows = (0..count).fold(Game::builder(Market::Multi, lines.len()), row);
    let names = (0..game.periods()).map(|period| game.period_name(period).unwrap_or_default());
    like(rows, game, game.costs().clone())
        .period_names(names)
        .build()
}

/// The `steps`-th root of the discount factor, with as many places as its powers have room for.
fn step_discount(game: &Game, steps: usize) -> Result<Number, Error> {
    if !game.is_discounted() {
        return Ok(Number::ONE);
    }
    let places = (POWER_PLACES / (game.periods() * steps)).min(PLACES);
    let root = libm::pow(game.discount().to_f64(), 1.0 / steps as f64);
    // What is lost in a step should keep two digits.
    if root.min(1.0 - root) * libm::pow(10.0, places as f64) < 10.0 {
        return Err(Error::in_field(
            "steps",
            format!("{steps} steps leave too few digits for the discount of each; use fewer"),
        ));
    }
    format!("{root:.places$}").parse()
}

/// A durable market in which the retailer sets `steps` prices in each period. The horizon stays, which is Coase's limit.
///
/// The discount factor becomes its root, rounded to at most six places. A period's value is shared among its steps,
/// and a value that is gained once stays as it is.
///
/// ```
/// use stockpile::{examples, smooth};
/// let game = smooth::in_steps(&examples::generate("bulow", &[])?, 5)?;
/// assert_eq!((game.periods(), game.lines()[0].highest.to_plain()), (10, "0.2".to_owned()));
/// # Ok::<(), stockpile::Error>(())
/// ```
pub fn in_steps(game: &Game, steps: usize) -> Result<Game, Error> {
    if game.good() != Good::Durable {
        return Err(Error::in_field(
            "steps",
            "only the periods of a durable good can be cut into steps",
        ));
    }
    let most = crate::MAX_LINES.min(MAX_VALUES / game.rows().max(1)) / game.periods();
    if steps == 1 {
        return Ok(game.clone());
    }
    if !(1..=most).contains(&steps) {
        return Err(Error::in_field(
            "steps",
            format!(
                "a period of this game can be cut into 1 to {} steps",
                most.max(1)
            ),
        ));
    }
    let discount = step_discount(game, steps)?;
    let share = match game.given_worth() {
        Worth::Once => Number::ONE,
        Worth::EachPeriod => (Number::ONE - &discount)
            .checked_div(&(Number::ONE - game.discount()))
            .unwrap_or_else(|| Number::ONE / Number::from(steps)),
    };
    let periods = || (0..game.periods() * steps).map(|step| step / steps);
    let buyers = if game.is_smooth() {
        let shared = |line: &DemandLine| {
            DemandLine::new(
                &line.highest * &share,
                &line.lowest * &share,
                line.buyers.clone(),
            )
        };
        let lines = game.given_lines();
        Game::smooth(periods().map(|period| shared(&lines[period])))
    } else {
        let row = |builder: GameBuilder, row: usize| {
            let values = game.given_row(row);
            builder.row(periods().map(|period| &values[period] * &share))
        };
        let rows = || 0..game.rows();
        (rows().fold(Game::builder(Market::Multi, game.periods() * steps), row))
            .counts(rows().map(|row| game.count(row)))
            .names(rows().map(|row| game.name(row).unwrap_or_default()))
    };
    let production = periods()
        .map(|period| game.production_cost_in(period).clone())
        .collect();
    like(
        buyers,
        game,
        Costs {
            production,
            discount,
            ..game.costs().clone()
        },
    )
    .build()
}

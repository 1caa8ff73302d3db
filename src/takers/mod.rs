//! A market of price takers, for any number of periods: another model, which reaches real sizes.
//!
//! The rows become a continuum, in which nobody's own stock moves a price. Stock is pooled: buyers
//! pass it on at the going price, so only its total matters. Past two periods that is an assumption.
//! The revenue is no bound on that of [`crate::contingent`], from either side.
//!
//! The method is backward induction over piecewise linear value functions. In each period, from the last:
//!
//! 1. `market` joins the period's demand to the demand for stock, which follows from the next period's prices.
//! 2. `envelope` finds the retailer's best sale at every stock, as an upper envelope of lines. That is the period's [`Rule`].
//!
//! Then `path` follows the rules forwards from no stock, and `solution` averages what happens.
//!
//! ```
//! use stockpile::{Game, Options, takers};
//! let game = Game::from_json(r#"{"version": 1, "market": "multi", "values": [[0, 49, 26], [56, 84, 91]], "storage": 10}"#)?;
//! let play = takers::solve(&game, &Options::default())?.contingent.unwrap();
//! assert_eq!(play.revenue.to_string(), "5551/50");
//! assert_eq!(play.scaled(&game).revenue.to_string(), "5551/25");
//! # Ok::<(), stockpile::Error>(())
//! ```

mod envelope;
pub(crate) mod market;
pub(crate) mod path;
mod solution;
mod strategy;

use std::ops::ControlFlow;

pub(crate) use solution::TwoPeriods;
pub use solution::{Play, Solution};
pub use strategy::{Draw, Rule, Strategy, Stretch, Visit};

use crate::model::meter::{Halt, Meter};
use crate::{Error, Game, Good, Limit, Number, Options, Progress, Status, preannounced};
use market::{Market, mass};

/// The cost of a tread, for each machine word in its numbers.
const TREAD_STEPS: u64 = 100;

/// Solves a game with a durable good, or with linear storage and no ordering cost. Any other is an error.
pub fn solve(game: &Game, options: &Options) -> Result<Solution, Error> {
    solve_watched(game, options, |_| ControlFlow::Continue(()))
}

/// Like [`solve`], but reports to `watch` now and then, and stops if it breaks.
pub fn solve_watched(
    game: &Game,
    options: &Options,
    watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Solution, Error> {
    Ok(solution_of(game, &strategy_watched(game, options, watch)?))
}

/// The result of a `strategy`, or of the limit that stopped it.
pub(crate) fn solution_of(game: &Game, strategy: &Result<Strategy, Limit>) -> Solution {
    let (mass, options) = (mass(game), Options::default());
    let (committed, unsettled) = match game.good() {
        Good::Storable => {
            let found = preannounced::solve(game, &options);
            let shrunk = |limit: Limit| Limit {
                lower_bound: Number::ZERO,
                upper_bound: &limit.upper_bound / &mass,
                ..limit
            };
            (found.outcome, found.limit.map(shrunk))
        }
        Good::Durable => match preannounced::owners::sale(game, &mut Meter::new(&options)) {
            Ok(sale) => (Some(sale), None),
            Err(halt) => (None, Some(limit(game, halt))),
        },
    };
    let limit = strategy.as_ref().err().cloned().or(unsettled);
    Solution {
        status: if limit.is_some() {
            Status::Limit
        } else {
            Status::Solved
        },
        contingent: strategy
            .as_ref()
            .ok()
            .filter(|_| limit.is_none())
            .map(Strategy::play),
        preannounced: Play::of_outcome(&committed.unwrap_or_default(), &mass),
        mass,
        resale: game.good() == Good::Durable,
        limit,
    }
}

fn limit(game: &Game, halt: Halt) -> Limit {
    // A durable unit that changes hands can serve several buyers.
    let most = if game.good() == Good::Durable {
        game.total_value()
    } else {
        game.discrimination()
    };
    halt.between(Number::ZERO, most / mass(game))
}

/// The whole strategy behind [`solve`], or the limit that it reached.
pub fn strategy(game: &Game, options: &Options) -> Result<Result<Strategy, Limit>, Error> {
    strategy_watched(game, options, |_| ControlFlow::Continue(()))
}

/// Like [`strategy`], but reports to `watch` now and then, and stops if it breaks.
pub fn strategy_watched(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Result<Strategy, Limit>, Error> {
    let market = Market::new(game)?;
    // Two periods take no longer than sorting the values, so no limit applies to them.
    let options = match game.periods() {
        ..=2 => Options::default().with_limits_times(u64::MAX),
        _ => *options,
    };
    let solved = backwards(&market, &mut Meter::watched(&options, &mut watch));
    Ok(solved.map_err(|halt| limit(game, halt)))
}

/// The play if the retailer opens with `price`, and keeps to its strategy afterwards. `None` at a limit.
pub(crate) fn after_first_price(game: &Game, price: &Number) -> Result<Option<Play>, Error> {
    let options = Options::default().with_limits_times(u64::MAX);
    let Ok(Strategy { rules, .. }) = strategy(game, &options)? else {
        return Ok(None);
    };
    let market = Market::new(game)?;
    let opening = path::at_price(&market, rules.get(1), price);
    let visits = path::follow(
        &market,
        &rules,
        (0, Number::ZERO),
        Some(opening),
        &mut Meter::new(&options),
    );
    Ok(visits.ok().map(|visits| Play::of_visits(&market, &visits)))
}

impl Strategy {
    /// The present value of the retailer's expected profit in each period.
    pub(crate) fn profits(&self) -> Vec<Number> {
        let of_period = |(period, visits): (usize, &Vec<Visit>)| {
            let draws = visits
                .iter()
                .flat_map(|visit| visit.draws.iter().map(move |draw| (visit, draw)));
            let earned = |(visit, draw): (&Visit, &Draw)| {
                let sold = &draw.used + &draw.stored - &visit.stock;
                Some(
                    self.game.margin(period, draw.price.as_ref()?)
                        * sold
                        * &draw.chance
                        * &visit.chance,
                )
            };
            draws.filter_map(earned).sum()
        };
        self.visits.iter().enumerate().map(of_period).collect()
    }

    /// The expected prices from a period on, if it starts with `stock`. `None` at a limit.
    pub(crate) fn prices_from(&self, period: usize, stock: Number) -> Option<Vec<Option<Number>>> {
        let (market, meter) = (
            Market::new(&self.game).ok()?,
            &mut Meter::new(&Options::default()),
        );
        let visits = path::follow(&market, &self.rules, (period, stock), None, meter).ok()?;
        Some(Play::of_visits(&market, &visits).prices)
    }

    /// What it gives on average, for a mass of 1.
    pub fn play(&self) -> Play {
        Market::new(&self.game)
            .map(|market| Play::of_visits(&market, &self.visits))
            .unwrap_or_default()
    }
}

impl Rule {
    /// What `stock` costs the retailer: its profit to come at no stock, less that at this one.
    pub(crate) fn loss(&self, stock: &Number) -> Number {
        let reached = self
            .stretches
            .iter()
            .rfind(|stretch| stretch.from <= *stock);
        reached.map_or(Number::ZERO, |stretch| {
            &stretch.loss + &stretch.slope * (stock.min(&stretch.to) - &stretch.from)
        })
    }
}

fn backwards(market: &Market, meter: &mut Meter) -> Result<Strategy, Halt> {
    let (game, mut rules) = (market.game, Vec::new());
    let mut values_left: usize = market.demands.iter().map(|demand| demand.0.len()).sum();
    for (period, demand) in market.demands.iter().enumerate().rev() {
        let treads = market.treads(period, rules.last());
        let words: u64 = treads.iter().map(|tread| tread.loss.words()).sum();
        // The numbers seldom get shorter, so a game out of reach is refused as soon as that shows.
        values_left -= demand.0.len();
        let each = (TREAD_STEPS * words) as f64 / treads.len().max(1) as f64;
        meter.admit_steps(meter.steps() as f64 + each * values_left as f64)?;
        meter.spend(TREAD_STEPS * words)?;
        let rule = envelope::rule(&treads);
        let words: u64 = rule
            .stretches
            .iter()
            .map(|stretch| stretch.loss.words())
            .sum();
        rules.push(rule);
        meter.fraction = rules.len() as f64 / game.periods() as f64;
        meter.keep(words as usize * size_of::<Stretch>(), "ranges of stock")?;
    }
    rules.reverse();
    Ok(Strategy {
        game: game.clone(),
        visits: path::follow(market, &rules, (0, Number::ZERO), None, meter)?,
        rules,
    })
}

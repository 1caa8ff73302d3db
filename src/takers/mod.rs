//! A market of price takers, for any number of periods: another model, which reaches real sizes.
//!
//! The rows become a continuum, in which nobody's own stock moves a price. Stock is pooled: buyers
//! pass it on at the going price, so only its total matters. Past two periods that is an assumption.
//! The revenue is no bound on that of [`crate::contingent`], from either side.
//!
//! The method is backward induction over piecewise linear value functions. In each period, from the last:
//!
//! 1. `demand` sorts the period's values into a demand curve.
//! 2. `market` adds the demand for storage, which follows from the next period's prices.
//! 3. `envelope` finds the retailer's best sale at every stock, as an upper envelope of lines. That is the period's [`Rule`].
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

pub(crate) mod demand;
mod envelope;
mod market;
mod path;
mod solution;
mod strategy;

use std::ops::ControlFlow;

pub(crate) use solution::TwoPeriods;
pub use solution::{Play, Solution};
pub use strategy::{Draw, Rule, Strategy, Stretch, Visit};

use crate::model::meter::{Halt, Meter};
use crate::{Costs, Error, Game, Limit, Number, Options, Progress, Status, preannounced};
use demand::{Demand, mass};

/// The cost of a tread, for each machine word in its numbers.
const TREAD_STEPS: u64 = 100;

/// Solves a game with linear storage and no ordering cost. Any other is an error.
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
    let mass = mass(game);
    let committed = preannounced::solve(game, &Options::default()).outcome;
    let (status, contingent, limit) = match strategy {
        Ok(strategy) => (Status::Solved, Some(strategy.play()), None),
        Err(limit) => (Status::Limit, None, Some(limit.clone())),
    };
    Solution {
        status,
        contingent,
        preannounced: Play::of_outcome(&committed.unwrap_or_default(), &mass),
        mass,
        limit,
    }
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
    let rate = storage_rate(game)?;
    // Two periods take no longer than sorting the values, so no limit applies to them.
    let options = match game.periods() {
        ..=2 => Options::default().with_limits_times(u64::MAX),
        _ => *options,
    };
    let solved = backwards(game, rate, &mut Meter::watched(&options, &mut watch));
    Ok(solved.map_err(|halt| halt.between(Number::ZERO, game.discrimination() / mass(game))))
}

/// The cost of storing a unit, if this model takes the game. It needs one production cost for all periods.
fn storage_rate(game: &Game) -> Result<&Number, Error> {
    let costs @ Costs {
        storage: _,
        ordering: _,
        production: _,
    } = game.costs();
    let rate = costs.linear_rate(usize::MAX);
    rate.ok_or_else(|| Error::new("the divisible model needs linear storage and no ordering cost"))
}

/// The play if the retailer opens with `price`, and keeps to its strategy afterwards. `None` at a limit.
pub(crate) fn after_first_price(game: &Game, price: &Number) -> Result<Option<Play>, Error> {
    let options = Options::default().with_limits_times(u64::MAX);
    let Ok(Strategy { rules, .. }) = strategy(game, &options)? else {
        return Ok(None);
    };
    let rate = storage_rate(game)?;
    let demands = Demand::of_each_period(game);
    let opening = path::at_price(&demands[0], rules.get(1), price, rate);
    let visits = path::follow(&rules, Some(opening), rate, &mut Meter::new(&options));
    Ok(visits
        .ok()
        .map(|visits| Play::of_visits(game, &demands, &visits)))
}

impl Strategy {
    /// The retailer's expected profit in each period.
    pub(crate) fn profits(&self) -> Vec<Number> {
        let of_visit = |visit: &Visit| -> Number {
            let of_draw = |draw: &Draw| {
                let margin = draw
                    .price
                    .as_ref()
                    .map_or(Number::ZERO, |price| price - self.game.production_cost());
                margin * (&draw.used + &draw.stored - &visit.stock) * &draw.chance * &visit.chance
            };
            visit.draws.iter().map(of_draw).sum()
        };
        self.visits
            .iter()
            .map(|visits| visits.iter().map(of_visit).sum())
            .collect()
    }

    /// The expected prices from a period on, if it starts without stock. `None` at a limit.
    pub(crate) fn prices_from(&self, period: usize) -> Option<Vec<Option<Number>>> {
        let meter = &mut Meter::new(&Options::default());
        let visits = path::follow(
            &self.rules[period..],
            None,
            storage_rate(&self.game).ok()?,
            meter,
        )
        .ok()?;
        Some(
            Play::of_visits(
                &self.game,
                &Demand::of_each_period(&self.game)[period..],
                &visits,
            )
            .prices,
        )
    }

    /// What it gives on average, for a mass of 1.
    pub fn play(&self) -> Play {
        Play::of_visits(
            &self.game,
            &Demand::of_each_period(&self.game),
            &self.visits,
        )
    }
}

fn backwards(game: &Game, rate: &Number, meter: &mut Meter) -> Result<Strategy, Halt> {
    let mut rules: Vec<Rule> = Vec::new();
    let demands = Demand::of_each_period(game);
    let mut values_left: usize = demands.iter().map(|demand| demand.0.len()).sum();
    for demand in demands.iter().rev() {
        let later = rules.last().map_or(&[][..], |rule| &rule.stretches);
        let treads = market::treads(demand, later, rate, game.production_cost());
        let words: u64 = treads.iter().map(|tread| tread.loss.words()).sum();
        // The numbers seldom get shorter, so a game out of reach is refused as soon as that shows.
        values_left -= demand.0.len();
        let each = (TREAD_STEPS * words) as f64 / treads.len().max(1) as f64;
        meter.admit_steps(meter.steps() as f64 + each * values_left as f64)?;
        meter.spend(TREAD_STEPS * words)?;

        let rule = envelope::rule(&treads, game.production_cost());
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
        visits: path::follow(&rules, None, rate, meter)?,
        rules,
    })
}

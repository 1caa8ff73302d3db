//! An equilibrium of a durable good whose buyers are *ordered*: their rows can be sorted so that no column rises.
//!
//! The highest buyers buy first, so a state is just the highest buyer left. A buyer pays at most her
//! *reserve price*: this period's value, and the price that she would face next as the highest buyer left.
//! The retailer sells down to some buyer at her reserve price, or sells nothing, and at a tie takes the higher price.
//! Each sale is a line in the number of buyers who have gone, so a period takes O(N log N).
//!
//! Berbeglia, Sloan and Vetta (arXiv 1409.7979) found such an equilibrium where all value comes in the
//! last period. docs/time.md has the proof for this extension.
//!
//! ```
//! use stockpile::contingent::skimming;
//! use stockpile::{Options, examples};
//! let solution = skimming::solve(&examples::generate("durable-far-values", &[])?, &Options::default())?;
//! assert_eq!(solution.outcome.unwrap().prices, [Some(95.into()), Some(20.into())]);
//! # Ok::<(), stockpile::Error>(())
//! ```

use std::ops::{ControlFlow, Range};

use serde::{Deserialize, Serialize};

use super::Strategy;
use super::cutoffs::{self, Offer};
use super::solution::limit;
use super::stage::filled;
use crate::model::buyer::Buyer;
use crate::model::lines::Lines;
use crate::model::meter::{Halt, Meter};
use crate::{
    Error, Game, Good, Limit, Market, Number, Options, Outcome, Progress, Schedule, Status,
};

/// The cost of one buyer in one period, for each machine word in the amounts. It is set by the memory that she takes.
const CELL_STEPS: u64 = 200;

/// The equilibrium in which the retailer works its way down the buyers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// `Solved` or `Limit`.
    pub status: Status,
    /// The play on the equilibrium path. `None` at a limit.
    #[serde(flatten)]
    pub outcome: Option<Outcome>,
    /// What stopped the solver.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
}

/// The equilibrium from one period on, given how many buyers have gone. Amounts are present values.
#[derive(Clone, Default)]
pub(crate) struct Subgame {
    /// The price, or the highest buyer's reserve price if nothing is sold.
    pub price: Number,
    pub profit: Number,
    pub sales: usize,
}

/// The equilibrium at every state.
pub(crate) struct Subgames {
    /// The row of each buyer, from the highest down.
    pub rows: Vec<usize>,
    /// For each period and the one after the last, a subgame for each number of buyers who have gone.
    /// Their amounts are in scaled money, as reducing every fraction would cost more than the induction.
    layers: Vec<Vec<Subgame>>,
    /// A present value of 1, in scaled money.
    unit: Number,
}

/// The rows from the highest down, if the game is one that this equilibrium is for.
fn order(game: &Game) -> Result<Vec<usize>, Error> {
    game.require_rows()?;
    let is_like_durable = || {
        game.costs().are_timeless()
            && game.market() == Market::Multi
            && game.linear_rate().is_some_and(Number::is_zero)
            && game
                .values()
                .all(|(_, period, _)| period + 1 == game.periods())
    };
    if game.good() != Good::Durable && !is_like_durable() {
        return Err(Error::new(
            "skimming needs a durable good, or else many buyers with values in the last period only, free storage, one production cost and no ordering cost or discount",
        ));
    }
    game.ordered_rows().map_err(|rows| {
        let [first, second] = [rows[0].min(rows[1]), rows[0].max(rows[1])];
        let higher_in = |row, other| game.first_above(row, other).map_or(0, |period| period + 1);
        Error::new(format!(
            "skimming needs buyers who can be ordered, but row {} and row {} cross: {} has the higher value in period {}, and {} in period {}",
            first + 1, second + 1,
            game.row_label(first), higher_in(first, second),
            game.row_label(second), higher_in(second, first),
        ))
    })
}

impl Subgames {
    /// Those of a whole game, or the limit that stopped it.
    fn of(game: &Game, meter: &mut Meter) -> Result<Result<Self, Halt>, Error> {
        let order = order(game)?;
        let steps = (CELL_STEPS * game.weights().scale().words()) as f64
            * game.buyers() as f64
            * game.periods() as f64;
        meter.forecast.bytes = steps / 5.0;
        let rows = order
            .into_iter()
            .flat_map(|row| std::iter::repeat_n(row, game.count(row) as usize));
        Ok(meter
            .admit_steps(steps)
            .and_then(|()| Self::among(game, rows, game.buyers(), meter)))
    }

    fn among(
        game: &Game,
        each: impl Iterator<Item = usize>,
        buyers: u64,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        let empty = || filled(Subgame::default(), usize::try_from(buyers + 1).ok());
        let mut layers = vec![empty()?];
        let rows: Vec<usize> = each.collect();
        for (period, cost) in game.scaled_costs().iter().enumerate().rev() {
            meter.fraction += 1.0 / game.periods() as f64;
            meter.spend(buyers * CELL_STEPS)?;
            let later = &layers[layers.len() - 1];
            let reserve = |(&row, later): (&usize, &Subgame)| {
                game.weights().scaled(period, game.value(row, period)) + &later.price
            };
            let reserves: Vec<Number> = rows.iter().zip(later).map(reserve).collect();
            let mut layer = empty()?;
            let mut sales = Lines::at_whole_numbers();
            for (buyer, reserve) in reserves.iter().enumerate().rev() {
                let margin = reserve - cost;
                if margin.is_positive() {
                    sales.push(
                        margin.times(buyer as u64 + 1) + &later[buyer + 1].profit,
                        margin,
                        buyer,
                    );
                }
                let state = &mut layer[buyer];
                let waiting = &later[buyer].profit;
                match sales.best(&buyer.into()).filter(|sale| sale.0 > *waiting) {
                    Some((profit, last)) => {
                        state.price = reserves[last].clone();
                        state.profit = profit;
                        state.sales = last + 1 - buyer;
                    }
                    None => {
                        state.price = reserve.clone();
                        state.profit = waiting.clone();
                    }
                }
            }
            layers.push(layer);
        }
        layers.reverse();
        let unit = game.weights().unit().clone();
        Ok(Self { rows, layers, unit })
    }

    pub fn at(&self, period: usize, gone: usize) -> Subgame {
        let scaled = &self.layers[period][gone];
        Subgame {
            price: &scaled.price / &self.unit,
            profit: &scaled.profit / &self.unit,
            sales: scaled.sales,
        }
    }

    /// The most that a buyer would pay in a period, as it would be posted.
    pub fn reserve(&self, game: &Game, period: usize, buyer: usize) -> Number {
        game.weights()
            .posted(period, self.at(period + 1, buyer).price)
            + game.value(self.rows[buyer], period)
    }

    /// For each period from `first` on, the buyers who buy and the price that is posted.
    pub fn path(
        &self,
        game: &Game,
        first: usize,
        mut gone: usize,
    ) -> impl Iterator<Item = (Range<usize>, Option<Number>)> {
        (first..game.periods()).map(move |period| {
            let Subgame { price, sales, .. } = self.at(period, gone);
            gone += sales;
            (
                gone - sales..gone,
                (sales > 0).then(|| game.weights().posted(period, price)),
            )
        })
    }

    fn outcome(&self, game: &Game) -> Outcome {
        let (sales, prices): (Vec<_>, Vec<_>) = self.path(game, 0, 0).unzip();
        let unserved = sales.last().map_or(0, |last| last.end)..self.rows.len();
        let crowds = sales
            .into_iter()
            .zip((0..).map(Some))
            .chain([(unserved, None)]);
        let mut schedules = Vec::new();
        for (buyers, period) in crowds {
            let alike = self.rows[buyers].chunk_by(|a, b| a == b);
            schedules
                .extend(alike.map(|alike| {
                    Schedule::of_purchase(game, alike[0], alike.len() as u64, period)
                }));
        }
        tiny_sort::stable::sort_by_key(&mut schedules, |schedule| schedule.row);
        Outcome::tally(game, &prices, schedules)
    }
}

/// Finds the equilibrium. A game that is not ordered is an error, which names two rows that cross.
pub fn solve(game: &Game, options: &Options) -> Result<Solution, Error> {
    solve_watched(game, options, |_| ControlFlow::Continue(()))
}

/// Like [`solve`], but reports to `watch` now and then, and stops if it breaks.
pub fn solve_watched(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Solution, Error> {
    Ok(solve_keeping(game, &mut Meter::watched(options, &mut watch))?.0)
}

/// The solution, with what it knows off the path.
pub(crate) fn solve_keeping(
    game: &Game,
    meter: &mut Meter,
) -> Result<(Solution, Option<Subgames>), Error> {
    Ok(match Subgames::of(game, meter)? {
        Ok(subgames) => (
            Solution {
                status: Status::Solved,
                outcome: Some(subgames.outcome(game)),
                limit: None,
            },
            Some(subgames),
        ),
        Err(halt) => (
            Solution {
                status: Status::Limit,
                outcome: None,
                limit: Some(limit(game, halt)),
            },
            None,
        ),
    })
}

/// The same equilibrium for every set of buyers who may be left in a small game, for [`crate::verify::check`].
pub fn strategy(game: &Game) -> Result<Strategy, Error> {
    let order = order(game)?;
    cutoffs::strategy(game, |period, stocks| {
        let rows: Vec<usize> = Buyer::row_of_each(game).collect();
        let is_left =
            |buyer: usize| stocks[buyer] == 0 && game.last_wanted(rows[buyer]) >= Some(period);
        let ranked =
            itertools::iproduct!(&order, 0..rows.len()).filter(|&(&row, buyer)| rows[buyer] == row);
        let left: Vec<usize> = ranked
            .map(|entry| entry.1)
            .filter(|&buyer| is_left(buyer))
            .collect();
        let each = left.iter().map(|&buyer| rows[buyer]);
        let offer = |subgames: Subgames| Offer {
            cutoffs: left
                .iter()
                .zip(0..)
                .map(|(&buyer, rank)| (buyer, subgames.reserve(game, period, rank)))
                .collect(),
            sales: subgames.at(period, 0).sales,
        };
        let meter = &mut Meter::new(&Options::default());
        Subgames::among(game, each, left.len() as u64, meter)
            .map(offer)
            .unwrap_or_default()
    })
}

//! The best single price for all periods.

use serde::{Deserialize, Serialize};

use super::reply;
use crate::model::buyer::Buyer;
use crate::{Costs, Game, Good, Number};

/// The best single price for all periods.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FixedPrice {
    /// The highest such price, or `None` if no sale makes a profit.
    pub price: Option<Number>,
    /// Units sold. In a smooth market this is the whole part of `mass`.
    pub units: u64,
    /// The units sold in a smooth market.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mass: Option<Number>,
    /// What they are sold for.
    pub revenue: Number,
    /// Revenue less production cost.
    pub profit: Number,
}

/// Some purchases at one price.
#[derive(Clone, Default)]
struct Sales {
    units: i64,
    /// The units, each weighted by the discount of its period.
    weighted: Number,
    /// The present value of what they cost the retailer.
    cost: Number,
}

impl Sales {
    fn in_period(game: &Game, period: usize, units: u32) -> Self {
        let weighted = game.weights().present(period, units.into());
        Self {
            units: units.into(),
            weighted,
            cost: game.unit_cost(period).times(units.into()),
        }
    }

    fn add(&mut self, other: &Self, times: i64) {
        self.units += other.units * times;
        self.weighted += &other.weighted * Number::from(times);
        self.cost += &other.cost * Number::from(times);
    }

    fn profit(&self, price: &Number) -> Number {
        price * &self.weighted - &self.cost
    }
}

/// `None` only for a very large game in which buyers time their purchases.
pub(crate) fn best(game: &Game) -> Option<FixedPrice> {
    let Costs {
        storage,
        ordering,
        production,
        discount,
        good,
    } = game.costs();
    // At one price nobody stores, unless that saves her an order, or costs her nothing and suits the retailer.
    let is_free = *discount == Number::ONE && storage.cost(1).is_zero();
    if *good == Good::Durable || !ordering.is_zero() || is_free && production.len() > 1 {
        return Some(best_on(demand_with_timing(game)?, Sales::clone));
    }
    let curve = game
        .values()
        .map(|(row, period, value)| (value.clone(), (period as u32, game.count(row) as u32)));
    Some(best_on(curve.collect(), |&(period, units)| {
        Sales::in_period(game, period as usize, units)
    }))
}

/// `curve` lists each price at which purchases change, and `change` says how.
fn best_on<T>(mut curve: Vec<(Number, T)>, change: impl Fn(&T) -> Sales) -> FixedPrice {
    curve.sort_unstable_by(|a, b| b.0.cmp(&a.0));
    let (mut best, mut sales) = (FixedPrice::default(), Sales::default());
    for equal in curve.chunk_by(|a, b| a.0 == b.0) {
        // At this very price a buyer is indifferent, and makes no change that loses the retailer money.
        let (price, mut losing) = (&equal[0].0, Sales::default());
        for more in equal.iter().map(|entry| change(&entry.1)) {
            let sum = if more.profit(price).is_negative() {
                &mut losing
            } else {
                &mut sales
            };
            sum.add(&more, 1);
        }
        let profit = sales.profit(price);
        if profit > best.profit {
            best = FixedPrice {
                price: Some(price.clone()),
                units: sales.units.unsigned_abs(),
                mass: None,
                revenue: price * &sales.weighted,
                profit,
            };
        }
        sales.add(&losing, 1);
    }
    best
}

/// A buyer's surplus is convex in the price, and each kink is found by asking for her reply where two
/// known pieces cross.
fn demand_with_timing(game: &Game) -> Option<Vec<(Number, Sales)>> {
    let most_units = (0..Buyer::distinct(game)).map(|row| {
        Buyer::rows(game, row)
            .map(|row| game.row_values(row).len())
            .sum::<usize>()
    });
    let work =
        reply::steps(game) * (1 + most_units.max()?) as f64 * game.weights().scale().words() as f64;
    if work > reply::MAX_REPLY_STEPS {
        return None;
    }
    let mut curve = Vec::new();
    for buyer in Buyer::all(game) {
        let piece_at = |price: &Number| {
            let (mut sales, mut gain) = (Sales::default(), Number::ZERO);
            let moves = reply::plan(game, &buyer, &vec![Some(price.clone()); game.periods()]);
            for (period, step) in moves.into_iter().enumerate() {
                sales.add(&Sales::in_period(game, period, step.bought), 1);
                gain += buyer.gain(period, step);
            }
            (sales, gain)
        };
        let mut open = vec![(piece_at(&Number::ZERO), (Sales::default(), Number::ZERO))];
        while let Some((more, fewer)) = open.pop() {
            let Some(price) =
                (&more.1 - &fewer.1).checked_div(&(&more.0.weighted - &fewer.0.weighted))
            else {
                continue;
            };
            let middle = piece_at(&price);
            if &middle.1 - &price * &middle.0.weighted > &more.1 - &price * &more.0.weighted {
                open.extend([(more, middle.clone()), (middle, fewer)]);
                continue;
            }
            for (from, to) in [(&fewer.0, &middle.0), (&middle.0, &more.0)] {
                let mut change = Sales::default();
                change.add(to, buyer.count as i64);
                change.add(from, -(buyer.count as i64));
                curve.push((price.clone(), change));
            }
        }
    }
    Some(curve)
}

//! The best single price for all periods.

use serde::{Deserialize, Serialize};

use super::reply;
use crate::model::buyer::Buyer;
use crate::{Costs, Game, Number};

/// The best single price for all periods.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FixedPrice {
    /// The highest such price, or `None` if no sale makes a profit.
    pub price: Option<Number>,
    /// Units sold.
    pub units: u64,
    /// Price times units.
    pub revenue: Number,
    /// Revenue less production cost.
    pub profit: Number,
}

/// `None` only for a very large game with an ordering cost.
pub(crate) fn best(game: &Game) -> Option<FixedPrice> {
    // At one price nobody stores, unless that saves her an order.
    let Costs {
        storage: _,
        ordering,
        production,
    } = game.costs();
    let curve = if ordering.is_zero() {
        game.values()
            .map(|(row, _, value)| (value.clone(), game.count(row)))
            .collect()
    } else {
        demand_with_ordering(game)?
    };
    Some(best_on(curve, production))
}

/// `curve` lists each price at which more units sell, with how many more.
fn best_on(mut curve: Vec<(Number, u64)>, cost: &Number) -> FixedPrice {
    curve.sort_unstable_by(|a, b| b.0.cmp(&a.0));
    let (mut best, mut units) = (FixedPrice::default(), 0);
    for (price, more) in curve {
        units += more;
        let profit = (&price - cost).times(units);
        if profit > best.profit {
            best = FixedPrice {
                revenue: price.times(units),
                price: Some(price),
                units,
                profit,
            };
        }
    }
    best
}

/// With an ordering cost buyers bundle their purchases even at one price. A buyer's surplus is convex
/// in that price, and each kink is found by asking for her reply where two known pieces cross.
fn demand_with_ordering(game: &Game) -> Option<Vec<(Number, u64)>> {
    let most_units = (0..Buyer::distinct(game)).map(|row| {
        Buyer::rows(game, row)
            .map(|row| game.row_values(row).len())
            .sum::<usize>()
    });
    if reply::steps(game) * (1 + most_units.max()?) as f64 > reply::MAX_REPLY_STEPS {
        return None;
    }
    let mut curve = Vec::new();
    for buyer in Buyer::all(game) {
        let piece_at = |price: &Number| {
            let moves = reply::plan(
                &buyer,
                &vec![Some(price.clone()); game.periods()],
                &Number::ZERO,
            );
            let gain: Number = moves
                .iter()
                .enumerate()
                .map(|(period, step)| buyer.gain(period, *step))
                .sum();
            (
                moves.iter().map(|step| u64::from(step.bought)).sum::<u64>(),
                gain,
            )
        };
        let mut open = vec![(piece_at(&Number::ZERO), (0, Number::ZERO))];
        while let Some((more, fewer)) = open.pop() {
            let Some(price) = (&more.1 - &fewer.1).checked_div(&Number::from(more.0 - fewer.0))
            else {
                continue;
            };
            let middle = piece_at(&price);
            if &middle.1 - price.times(middle.0) > &more.1 - price.times(more.0) {
                open.extend([(more, middle.clone()), (middle, fewer)]);
            } else {
                curve.push((price, (more.0 - fewer.0) * buyer.count));
            }
        }
    }
    Some(curve)
}

//! The yardsticks beside both policies: one fixed price, perfect discrimination and Lemma 4.3.

use serde::{Deserialize, Serialize};

use crate::model::buyer::Buyer;
use crate::preannounced::reply;
use crate::{Game, Number};

/// Beyond this many terms a harmonic number is rounded up.
const EXACT_HARMONIC_TERMS: u64 = 1_000;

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

/// What any pricing policy can be measured against.
///
/// ```
/// let marks = stockpile::Benchmarks::of(&stockpile::examples::two_buyers());
/// assert_eq!(marks.fixed_price.unwrap().revenue.to_string(), "30");
/// assert_eq!(marks.harmonic_bound.unwrap().to_string(), "125/2");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Benchmarks {
    /// The best fixed price. `None` only for a very large game with an ordering cost.
    pub fixed_price: Option<FixedPrice>,
    /// D, the number of units valued above zero.
    pub demand: u64,
    /// The sum of all values.
    pub total_value: Number,
    /// The profit from selling every unit that covers its production cost at its value. It leaves out
    /// any ordering cost, and is then only an upper bound.
    pub discrimination: Number,
    /// H(D) times the fixed price's profit, which no policy can pass (Lemma 4.3). The lemma does not
    /// hold with an ordering cost.
    pub harmonic_bound: Option<Number>,
    /// Whether H(D) was rounded up, as it is for D above 1,000.
    pub harmonic_bound_rounded: bool,
}

impl Benchmarks {
    /// Works them out.
    pub fn of(game: &Game) -> Self {
        let plain = game.ordering_cost().is_zero();
        let curve = if plain {
            Some(
                game.values()
                    .map(|(row, _, value)| (value.clone(), game.count(row)))
                    .collect(),
            )
        } else {
            demand_with_ordering(game)
        };
        let fixed_price = curve.map(|curve| best_fixed_price(curve, game.production_cost()));
        let demand = game.demand();
        let harmonic_bound = fixed_price
            .as_ref()
            .filter(|_| plain)
            .map(|fixed| harmonic(demand) * &fixed.profit);
        Self {
            harmonic_bound_rounded: harmonic_bound.is_some() && demand > EXACT_HARMONIC_TERMS,
            fixed_price,
            demand,
            total_value: game.total_value(),
            discrimination: discrimination(game),
            harmonic_bound,
        }
    }
}

pub(crate) fn discrimination(game: &Game) -> Number {
    let cost = game.production_cost();
    game.values()
        .filter(|entry| entry.2 > cost)
        .map(|(row, _, value)| (value - cost).times(game.count(row)))
        .sum()
}

fn harmonic(terms: u64) -> Number {
    if terms <= EXACT_HARMONIC_TERMS {
        return (1..=terms)
            .map(|term| Number::ONE / Number::from(term))
            .sum();
    }
    // H(n) < ln n + γ + 1/(2n). The extra millionth covers the error of the floats many times over.
    let above = (terms as f64).ln() + std::f64::consts::EULER_GAMMA + 0.5 / terms as f64;
    Number::from((above * 1e6).ceil() as i64 + 1) / Number::from(1_000_000)
}

/// `curve` lists each price at which more units sell, with how many more.
fn best_fixed_price(mut curve: Vec<(Number, u64)>, cost: &Number) -> FixedPrice {
    curve.sort_by(|a, b| b.0.cmp(&a.0));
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

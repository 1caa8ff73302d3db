//! Bounds on profit: one fixed price from below, perfect discrimination and Lemma 4.3 from above.

use serde::{Deserialize, Serialize};

use crate::model::demand::Demand;
use crate::preannounced::fixed::{self, FixedPrice};
use crate::{Game, Good, Number, smooth};

/// Beyond this many terms a harmonic number is rounded up.
const EXACT_HARMONIC_TERMS: u64 = 1_000;

/// What any pricing policy can be measured against.
///
/// ```
/// let marks = stockpile::Benchmarks::of(&stockpile::examples::two_buyers());
/// assert_eq!(marks.fixed_price.unwrap().revenue.to_string(), "30");
/// assert_eq!(marks.harmonic_bound.unwrap().to_string(), "125/2");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Benchmarks {
    /// The best fixed price. `None` only for a very large game in which buyers time their purchases even at one
    /// price, and for a durable good in a smooth market.
    pub fixed_price: Option<FixedPrice>,
    /// D, the number of units valued above zero. It is 0 in a smooth market.
    pub demand: u64,
    /// The sum of all values.
    pub total_value: Number,
    /// The profit from charging every buyer all that she gains, and supplying her in the cheapest way. It leaves
    /// out any ordering cost, and any storage cost that is not linear, and is then only an upper bound.
    pub discrimination: Number,
    /// The same if a durable unit can pass from one buyer to another, as under a lease or by resale. It bounds
    /// those, and is `None` unless it is more than `discrimination`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub discrimination_with_resale: Option<Number>,
    /// H(D) times the fixed price's profit, which no policy can pass (Lemma 4.3). It is never below
    /// `discrimination`. The lemma does not cover an ordering cost, a discount, a changing production cost, a durable good or a smooth market.
    pub harmonic_bound: Option<Number>,
    /// Whether H(D) was rounded up, as it is for D above 1,000.
    pub harmonic_bound_rounded: bool,
}

impl Benchmarks {
    /// Works them out.
    pub fn of(game: &Game) -> Self {
        // Lemma 4.3 holds for any storage cost and any one production cost.
        let has_bound =
            game.costs().are_timeless() && game.ordering_cost().is_zero() && !game.is_smooth();
        let fixed_price = match game.good() {
            _ if !game.is_smooth() => fixed::best(game),
            Good::Storable => Some(smooth::benchmarks::fixed_price(game)),
            Good::Durable => None,
        };
        let demand = game.demand();
        let harmonic_bound = fixed_price
            .as_ref()
            .filter(|_| has_bound)
            .map(|fixed| harmonic(demand) * &fixed.profit);
        let [value, cost] = Self::efficient_sales(game);
        let discrimination = value - cost;
        let with_resale = Self::efficient_sales_with_resale(game).map(|[value, cost]| value - cost);
        Self {
            discrimination_with_resale: with_resale.filter(|profit| *profit > discrimination),
            harmonic_bound_rounded: harmonic_bound.is_some() && demand > EXACT_HARMONIC_TERMS,
            fixed_price,
            demand,
            total_value: game.total_value(),
            discrimination,
            harmonic_bound,
        }
    }

    /// The value of every use that covers its cheapest supply, and the cost of that supply.
    #[doc(hidden)]
    pub fn efficient_sales(game: &Game) -> [Number; 2] {
        if game.is_smooth() {
            smooth::benchmarks::efficient_sales(game)
        } else {
            game.efficient_sales()
        }
    }

    /// The same if each durable unit always serves the highest value that
    /// is left. `None` for a storable good, and for ordered buyers, among whom no unit need change hands.
    #[doc(hidden)]
    pub fn efficient_sales_with_resale(game: &Game) -> Option<[Number; 2]> {
        if game.good() != Good::Durable || game.ordered_rows().is_ok() {
            return None;
        }
        let demands = Demand::of_each_period(game, &[]);
        let mut ranks: Vec<&Number> = demands
            .iter()
            .flat_map(|demand| &demand.0)
            .map(|step| &step.units)
            .collect();
        tiny_sort::unstable::sort(&mut ranks);
        ranks.dedup();

        // All units between two of these ranks serve equal values, so each band is best made in one period.
        let [mut value, mut cost] = [Number::ZERO; 2];
        for (above, rank) in std::iter::once(&Number::ZERO)
            .chain(ranks.iter().copied())
            .zip(&ranks)
        {
            let mut worth = Number::ZERO;
            let made_in = (0..game.periods()).rev().map(|period| {
                worth += game.present_value(period, &demands[period].price_of(rank));
                (&worth - game.unit_cost(period), game.unit_cost(period))
            });
            if let Some((gain, supply)) = made_in.max().filter(|best| best.0.is_positive()) {
                value += (gain + supply) * (*rank - above);
                cost += supply * (*rank - above);
            }
        }
        Some([value, cost])
    }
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

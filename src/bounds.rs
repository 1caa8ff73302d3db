//! Bounds on profit: one fixed price from below, perfect discrimination and Lemma 4.3 from above.

use serde::{Deserialize, Serialize};

use crate::preannounced::fixed::{self, FixedPrice};
use crate::{Game, Number};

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
    /// The best fixed price. `None` only for a very large game in which buyers time their purchases even at one price.
    pub fixed_price: Option<FixedPrice>,
    /// D, the number of units valued above zero.
    pub demand: u64,
    /// The sum of all values.
    pub total_value: Number,
    /// The profit from charging every buyer all that she gains, and supplying her in the cheapest way. It leaves
    /// out any ordering cost, and any storage cost that is not linear, and is then only an upper bound.
    pub discrimination: Number,
    /// H(D) times the fixed price's profit, which no policy can pass (Lemma 4.3). It is never below
    /// `discrimination`. The lemma does not cover an ordering cost, a discount, a changing production cost or a durable good.
    pub harmonic_bound: Option<Number>,
    /// Whether H(D) was rounded up, as it is for D above 1,000.
    pub harmonic_bound_rounded: bool,
}

impl Benchmarks {
    /// Works them out.
    pub fn of(game: &Game) -> Self {
        // Lemma 4.3 holds for any storage cost and any one production cost.
        let has_bound = game.costs().are_timeless() && game.ordering_cost().is_zero();
        let fixed_price = fixed::best(game);
        let demand = game.demand();
        let harmonic_bound = fixed_price
            .as_ref()
            .filter(|_| has_bound)
            .map(|fixed| harmonic(demand) * &fixed.profit);
        Self {
            harmonic_bound_rounded: harmonic_bound.is_some() && demand > EXACT_HARMONIC_TERMS,
            fixed_price,
            demand,
            total_value: game.total_value(),
            discrimination: game.discrimination(),
            harmonic_bound,
        }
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

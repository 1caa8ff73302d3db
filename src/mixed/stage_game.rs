//! The buyers' simultaneous game at one state, with the equilibrium of later periods as its payoffs.

use super::polynomial::Interval;
use crate::contingent::stage::Stage;
use crate::{Move, Number};

/// An irrational price is cut, and a polynomial bounded, to one part in this many of the smallest scale.
const PRECISION_PARTS: u64 = 100_000_000;

/// What each player's amounts are measured against, in floats and in tolerances. Each has a scale of
/// her own, so that one huge buyer loosens nobody else's tolerance. All are positive, and discounted from this period.
pub(super) struct Scales {
    /// Each buyer's largest value.
    pub buyers: Vec<Number>,
    /// The largest value from this period on.
    pub retailer: Number,
    /// The absolute error allowed in cutting at an irrational price, or in bounding a payoff.
    pub precision: Number,
}

impl Scales {
    pub fn new(Stage { space, period, .. }: &Stage) -> Self {
        let from = |period: usize| {
            space
                .buyers
                .iter()
                .map(move |buyer| buyer.largest_value(period))
        };
        let retailer = from(*period)
            .flatten()
            .max()
            .unwrap_or(&Number::ONE)
            .clone();
        let buyers: Vec<Number> = from(0)
            .map(|largest| largest.unwrap_or(&retailer).clone())
            .collect();
        let smallest = buyers.iter().fold(&retailer, Ord::min);
        let present = |amount: &Number| space.weights.present(*period, amount.clone());
        Self {
            precision: present(smallest) / Number::from(PRECISION_PARTS),
            buyers: buyers.iter().map(present).collect(),
            retailer: present(&retailer),
        }
    }
}

/// What a buyer gains by one move over another: `amount + saved × price`.
pub(super) struct Advantage {
    /// Her gain before payment.
    pub amount: Number,
    /// How many fewer units she buys.
    pub saved: i64,
}

impl Advantage {
    pub fn is_positive_within(&self, prices: &Interval) -> bool {
        let best = if self.saved > 0 {
            &prices.to
        } else {
            &prices.from
        };
        best * Number::from(-self.saved) < self.amount
    }
}

/// One state of one period. The price is left open.
pub(super) struct StageGame<'a> {
    pub stage: Stage<'a>,
    /// Every move of every buyer.
    pub menus: Vec<Vec<Move>>,
    pub scales: &'a Scales,
}

impl StageGame<'_> {
    /// What `buyer` gains by the move `deviation` in place of `step`, which leads to the state `next`.
    pub fn advantage(&self, buyer: usize, deviation: Move, step: Move, next: usize) -> Advantage {
        let stage @ Stage { space, period, .. } = &self.stage;
        let instead = space.state_instead(*period, next, buyer, step.stock, deviation.stock);
        Advantage {
            amount: stage.worth(buyer, deviation, instead) - stage.worth(buyer, step, next),
            saved: i64::from(step.bought) - i64::from(deviation.bought),
        }
    }
}

//! Exact upper bounds on what a straight piece between two rounded mixes lets anyone gain.
//!
//! A gap can take a hundred pieces, and fractions would be slow. So amounts are whole numbers of a
//! tiny unit. They are only ever added, or multiplied by probabilities, and each step rounds up.

use itertools::Itertools;

use super::contest::Contest;
use crate::contingent::stage::{Setting, units};
use crate::{Move, Number};

/// A probability is a whole number of grains, of which 2 to this power make 1.
pub(super) const GRAIN_BITS: u32 = 30;
/// The largest value is this many units.
const UNITS: u64 = 1 << 40;
/// Bernstein coefficients close in on their polynomial as their degree is raised, here to this.
const DEGREE: usize = 24;

/// An amount for each draw, as `base + slope × price`, with the base in units.
type Amounts = Vec<(i64, i64)>;

/// All that the pieces over one support have in common. Draws are in the order of their product.
pub(super) struct Ledger {
    /// Each buyer's moves.
    pub support: Vec<Vec<Move>>,
    unit: Number,
    /// For each buyer and move, what she gains by it.
    gains: Vec<Amounts>,
    /// The retailer's profit, less `benchmark`.
    profits: Amounts,
    benchmark: Number,
}

pub(super) struct Bounds {
    /// No buyer gains more by another move.
    pub regret: Number,
    /// The retailer earns no more.
    pub profit: Number,
}

impl Ledger {
    /// `None` if an amount is too large to count in units.
    pub fn new(contest: &Contest, support: Vec<Vec<Move>>) -> Option<Self> {
        let board = contest.board;
        let setting @ Setting { arena, period, .. } = &board.setting;
        let unit = board.one_part_in(UNITS);
        // To raise a loss is only to round up by more.
        let in_units = |amount: Number| (amount / &unit).max(i64::MIN.into()).ceil().to_i64();
        let draws = (support
            .iter()
            .map(|moves| moves.iter().copied())
            .multi_cartesian_product())
        .map(|moves| (arena.state_after(*period, &moves), moves))
        .collect_vec();

        let gain = |buyer: usize, rival: Move| -> Option<Amounts> {
            let lead = |(next, moves): &(usize, Vec<Move>)| {
                let lead = board.lead(buyer, rival, moves[buyer], *next);
                Some((in_units(lead.amount)?, lead.saved))
            };
            draws.iter().map(lead).collect()
        };
        let gains = contest
            .rivals()
            .map(|(buyer, rival)| gain(buyer, rival))
            .collect::<Option<_>>()?;

        let base = |(next, moves): &(usize, Vec<Move>)| {
            setting.profit(Some(&Number::ZERO), units(moves), *next)
        };
        let benchmark = draws.iter().map(base).max()?;
        let profit = |draw| Some((in_units(base(draw) - &benchmark)?, units(&draw.1) as i64));
        let profits = draws.iter().map(profit).collect::<Option<_>>()?;
        Some(Self {
            support,
            unit,
            gains,
            profits,
            benchmark,
        })
    }

    /// The bounds between two `prices`. For each buyer who mixes and each of her moves, `grains` has
    /// its probability at both.
    pub fn bounds(&self, prices: [&Number; 2], grains: &[Vec<[i64; 2]>]) -> Option<Bounds> {
        let [low, high] = prices.map(|price| (price / &self.unit).ceil().to_i64());
        let prices = [low?, high?];
        let ends = |&(base, slope): &(i64, i64)| {
            // The true price is less than a unit below the rounded one.
            let paid = |price: i64| i128::from(slope) * i128::from(price - i64::from(slope < 0));
            prices.map(|price| i128::from(base) + paid(price))
        };
        let top = |amounts: &Amounts| {
            highest(expectation(
                amounts.iter().flat_map(ends).collect(),
                grains,
            )?)
        };
        let may_gain = |amounts: &&Amounts| amounts.iter().flat_map(ends).any(i128::is_positive);
        let regret = self
            .gains
            .iter()
            .filter(may_gain)
            .try_fold(0, |most, gain| Some(top(gain)?.max(most)))?;
        Some(Bounds {
            regret: Number::from(regret) * &self.unit,
            profit: Number::from(top(&self.profits)?) * &self.unit + &self.benchmark,
        })
    }
}

/// The expectation of a line for each draw. A polynomial of degree d is its coefficients of
/// `tᵏ(1 − t)ᵈ⁻ᵏ`, so a line is its two ends. The buyers are averaged out from the last.
fn expectation(mut curves: Vec<i128>, grains: &[Vec<[i64; 2]>]) -> Option<Vec<i128>> {
    for (chances, length) in grains.iter().rev().zip(2..) {
        let mut averaged = Vec::with_capacity(curves.len());
        for group in curves.chunks(length * chances.len()) {
            for power in 0..=length {
                let mut sum: i128 = (1 << GRAIN_BITS) - 1;
                for (curve, ends) in group.chunks(length).zip(chances) {
                    let terms = [
                        curve.get(power),
                        power.checked_sub(1).map(|lower| &curve[lower]),
                    ];
                    for (term, &end) in terms.into_iter().zip(ends) {
                        sum = sum.checked_add(term.unwrap_or(&0).checked_mul(end.into())?)?;
                    }
                }
                averaged.push(sum >> GRAIN_BITS);
            }
        }
        curves = averaged;
    }
    Some(curves)
}

/// A bound on such a polynomial from 0 to 1: its largest Bernstein coefficient.
fn highest(mut curve: Vec<i128>) -> Option<i64> {
    while curve.len() <= DEGREE {
        curve.push(0);
        for power in (1..curve.len()).rev() {
            curve[power] = curve[power].checked_add(curve[power - 1])?;
        }
    }
    let (degree, mut binomial, mut most) = (curve.len() - 1, 1_i64, i64::MIN);
    for (power, term) in curve.into_iter().enumerate() {
        if term > i128::from(most) * i128::from(binomial) {
            most = num_integer::div_ceil(term, binomial.into())
                .try_into()
                .ok()?;
        }
        binomial = binomial.checked_mul((degree - power) as i64)? / (power + 1) as i64;
    }
    Some(most)
}

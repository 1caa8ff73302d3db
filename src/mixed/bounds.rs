//! Guaranteed upper bounds, over a whole piece, on what any buyer gains by deviating and on what the retailer earns.
//!
//! Along a piece each of these is a polynomial, which its largest Bernstein coefficient bounds. A gap can
//! take a hundred pieces, and fractions would be slow. So this is fixed-point arithmetic that always rounds up.

use itertools::Itertools;

use super::reduced::ReducedGame;
use super::stage_game::StageGame;
use crate::contingent::stage::units;
use crate::{Move, Number};

/// A buyer's regret on a piece may be one part in this many of her scale. That leaves room under a
/// millionth for the rounding of the reported epsilon.
pub(super) const TOLERANCE_PARTS: u64 = 1_250_000;
/// A rounded probability is a numerator over 2 to this power.
pub(super) const PROBABILITY_BITS: u32 = 30;
/// A player's scale is this many fixed-point units.
const UNITS: u64 = 1 << 40;
/// Bernstein coefficients close in on their polynomial as their degree is raised, here to this.
const DEGREE: usize = 24;

/// One player's amount at each draw, as `base + slope × price`, with the base in her fixed-point `unit`.
struct Amounts {
    unit: Number,
    lines: Vec<(i64, i64)>,
}

/// The payoffs at every draw from one support, which all pieces over that support share. Draws are
/// in the order of their Cartesian product.
pub(super) struct PayoffTable {
    /// Each buyer's moves.
    pub support: Vec<Vec<Move>>,
    /// For each buyer and action, what she gains by deviating to it.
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

impl Amounts {
    /// `None` if an amount is too large for fixed point.
    fn new(scale: &Number, lines: impl Iterator<Item = (Number, i64)>) -> Option<Self> {
        let unit = scale / Number::from(UNITS);
        // A huge loss is raised to what fits. That only rounds up by more.
        let in_units = |(base, slope): (Number, i64)| {
            Some(((base / &unit).max(i64::MIN.into()).ceil().to_i64()?, slope))
        };
        Some(Self {
            lines: lines.map(in_units).collect::<Option<_>>()?,
            unit,
        })
    }

    /// Each draw's amount at both `prices`.
    fn ends(&self, prices: [&Number; 2]) -> Option<Vec<i128>> {
        let has_slope = self.lines.iter().any(|line| line.1 != 0);
        let [low, high] = prices.map(|price| {
            if has_slope {
                (price / &self.unit).ceil().to_i64()
            } else {
                Some(0)
            }
        });
        let prices = [low?, high?];
        let ends = |&(base, slope): &(i64, i64)| {
            // The true price is less than a unit below the rounded one.
            let paid = |price: i64| i128::from(slope) * i128::from(price - i64::from(slope < 0));
            prices.map(|price| i128::from(base) + paid(price))
        };
        Some(self.lines.iter().flat_map(ends).collect())
    }
}

impl PayoffTable {
    /// `None` if an amount is too large for fixed point.
    pub fn new(reduced: &ReducedGame, support: Vec<Vec<Move>>) -> Option<Self> {
        let stage_game @ StageGame { stage, scales, .. } = reduced.stage_game;
        let draws = support
            .iter()
            .map(|moves| moves.iter().copied())
            .multi_cartesian_product();
        let draws = draws
            .map(|moves| (stage.space.state_after(stage.period, &moves), moves))
            .collect_vec();

        let gain = |(buyer, deviation): (usize, Move)| {
            let each = draws
                .iter()
                .map(|(next, moves)| stage_game.advantage(buyer, deviation, moves[buyer], *next));
            Amounts::new(
                &scales.buyers[buyer],
                each.map(|gain| (gain.amount, gain.saved)),
            )
        };
        let gains = reduced.deviations().map(gain).collect::<Option<_>>()?;

        let base = |(next, moves): &(usize, Vec<Move>)| {
            stage.profit(Some(&Number::ZERO), units(moves), *next)
        };
        let benchmark = draws.iter().map(base).max()?;
        let profit = |draw| (base(draw) - &benchmark, units(&draw.1) as i64);
        let profits = Amounts::new(&scales.retailer, draws.iter().map(profit))?;
        Some(Self {
            support,
            gains,
            profits,
            benchmark,
        })
    }

    /// The bounds between two `prices`, if every buyer's regret is within her tolerance. For each buyer
    /// who mixes and each of her moves, `numerators` has its probability at both prices.
    pub fn bounds(&self, prices: [&Number; 2], numerators: &[Vec<[i64; 2]>]) -> Option<Bounds> {
        let top = |ends: Vec<i128>| bernstein_bound(expectation(ends, numerators)?);
        let mut regret = Number::ZERO;
        for gain in &self.gains {
            let ends = gain.ends(prices)?;
            if ends.iter().any(|end| end.is_positive()) {
                let most = top(ends).filter(|&most| most <= (UNITS / TOLERANCE_PARTS) as i64)?;
                regret = regret.max(Number::from(most) * &gain.unit);
            }
        }
        let profit =
            Number::from(top(self.profits.ends(prices)?)?) * &self.profits.unit + &self.benchmark;
        Some(Bounds { regret, profit })
    }
}

/// The expectation of a line for each draw. A polynomial of degree d is its coefficients of
/// `tᵏ(1 − t)ᵈ⁻ᵏ`, so a line is its two ends. The buyers are averaged out from the last.
fn expectation(mut curves: Vec<i128>, numerators: &[Vec<[i64; 2]>]) -> Option<Vec<i128>> {
    for (chances, length) in numerators.iter().rev().zip(2..) {
        let mut averaged = Vec::with_capacity(curves.len());
        for group in curves.chunks(length * chances.len()) {
            for power in 0..=length {
                let mut sum: i128 = (1 << PROBABILITY_BITS) - 1;
                for (curve, ends) in group.chunks(length).zip(chances) {
                    let terms = [
                        curve.get(power),
                        power.checked_sub(1).map(|lower| &curve[lower]),
                    ];
                    for (term, &end) in terms.into_iter().zip(ends) {
                        sum = sum.checked_add(term.unwrap_or(&0).checked_mul(end.into())?)?;
                    }
                }
                averaged.push(sum >> PROBABILITY_BITS);
            }
        }
        curves = averaged;
    }
    Some(curves)
}

/// A bound on such a polynomial from 0 to 1: its largest Bernstein coefficient.
fn bernstein_bound(mut curve: Vec<i128>) -> Option<i64> {
    while curve.len() <= DEGREE {
        curve.push(0);
        for power in (1..curve.len()).rev() {
            curve[power] = curve[power].checked_add(curve[power - 1])?;
        }
    }
    let degree = curve.len() - 1;
    let mut binomial = 1_i64;
    let mut most = i64::MIN;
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

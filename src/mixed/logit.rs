//! An equilibrium of any number of buyers at one price, as the limit of logit quantal response equilibria.
//!
//! Let buyers choose each action with a probability proportional to exp(lambda × payoff). At a
//! lambda of 0 their play is unique, and a path of such equilibria leads from it to a Nash
//! equilibrium (McKelvey and Palfrey, 1995). The path may turn back, so it is followed by arc length,
//! with a predictor and a corrector (Turocy, 2005). `libm` gives the same floats on every platform.

use itertools::Itertools;

use super::float_game::{FloatGame, highest};
use super::gauss;
use super::newton::{self, FINE, ROUGH};
use crate::model::meter::{Halt, Meter};

const ATTEMPTS: u32 = 8;
const MAX_STRIDES: usize = 2_000;
const CORRECTIONS: usize = 6;
/// A stride costs about as much as this many steps of Newton's method.
const NEWTON_STEPS_A_STRIDE: u64 = 3;

/// The path. A point on it holds the logarithm of each probability, and then the lambda.
struct Homotopy<'a> {
    game: &'a FloatGame<'a>,
    share: f64,
    /// A small constant added to each action's exponent. Uneven ones keep the path from forking where buyers are alike.
    bias: Vec<f64>,
    /// The most that a probability may change in one stride.
    max_change: f64,
}

/// Probabilities with next to no regret, a `share` of the way up the interval.
pub(super) fn equilibrium(
    game: &FloatGame,
    share: f64,
    meter: &mut Meter,
) -> Result<Option<Vec<f64>>, Halt> {
    for attempt in 1..=ATTEMPTS {
        let bias = |place: usize| libm::sin(f64::from(attempt) * ((place + 1) as f64).powi(2));
        let path = Homotopy {
            game,
            share,
            bias: (0..game.actions.len()).map(bias).collect(),
            max_change: 0.25 / f64::from(attempt),
        };
        if let Some(found) = path.follow(meter)? {
            return newton::with_smaller_support(game, found, share, meter).map(Some);
        }
    }
    Ok(None)
}

fn chances(point: &[f64]) -> Vec<f64> {
    point[..point.len() - 1]
        .iter()
        .copied()
        .map(libm::exp)
        .collect()
}

fn distance(a: &[f64], b: &[f64]) -> f64 {
    highest(a.iter().zip(b).map(|(a, b)| (a - b).abs()))
}

impl Homotopy<'_> {
    fn follow(&self, meter: &mut Meter) -> Result<Option<Vec<f64>>, Halt> {
        let game = self.game;
        let size = self.bias.len();
        let mut start: Vec<f64> = self.bias.iter().copied().map(libm::exp).collect();
        game.normalise(&mut start, 0.0);
        let mut point: Vec<f64> = start.into_iter().map(libm::log).chain([0.0]).collect();
        let mut tangent: Vec<f64> = (0..=size).map(|place| f64::from(place == size)).collect();
        let mut stride = 0.0;
        let mut next_try = 0.0;
        for _ in 0..MAX_STRIDES {
            meter.spend(
                game.steps(&chances(&point))
                    .saturating_mul(NEWTON_STEPS_A_STRIDE),
            )?;
            let Some(reached) = self.advance(&point, &tangent, stride) else {
                stride /= 2.0;
                continue;
            };
            (point, tangent) = reached;
            stride = (stride * 1.5).max(1e-3);

            let mut chances = chances(&point);
            let lambda = point[size];
            if lambda >= next_try {
                next_try = 2.0 * lambda + 10.0;
                for tolerance in [FINE, ROUGH] {
                    if let Some(found) =
                        newton::converge(game, &chances, self.share, &tolerance, meter)?
                    {
                        return Ok(Some(found));
                    }
                }
            }
            game.normalise(&mut chances, newton::NEVER);
            if game.regret(&chances, self.share) <= ROUGH.regret {
                return Ok(Some(chances));
            }
        }
        Ok(None)
    }

    /// The point of the path a `stride` further on, and the tangent there.
    fn advance(&self, from: &[f64], tangent: &[f64], stride: f64) -> Option<(Vec<f64>, Vec<f64>)> {
        let mut point = from
            .iter()
            .zip(tangent)
            .map(|(at, way)| at + stride * way)
            .collect_vec();
        for _ in 0..CORRECTIONS {
            // One side corrects the point across the tangent; the other gives the new tangent.
            let mut rows = self.equations(&point);
            rows.push([tangent, &[0.0, 1.0]].concat());
            let solved = gauss::solve(rows)?;
            let before = point.clone();
            point
                .iter_mut()
                .zip(&solved)
                .for_each(|(at, sides)| *at += sides[0]);
            if distance(&chances(&point), &chances(from)) > self.max_change {
                return None;
            }
            if distance(&point, &before) <= 1e-9 * (1.0 + point[point.len() - 1].abs()) {
                let length = solved
                    .iter()
                    .map(|sides| sides[1] * sides[1])
                    .sum::<f64>()
                    .sqrt();
                // The old tangent's part in the new one is 1, so a long one means a sharp turn.
                // The first tangent is only a guess.
                return (stride == 0.0 || length < 1.2).then(|| {
                    (
                        point,
                        solved.iter().map(|sides| sides[1] / length).collect(),
                    )
                });
            }
        }
        None
    }

    /// The path's equations made linear at `point`. A row has the Jacobian, the residual, and a 0 for the tangent's system.
    fn equations(&self, point: &[f64]) -> Vec<Vec<f64>> {
        let chances = chances(point);
        let size = self.bias.len();
        let payoffs = self.game.payoffs(&chances, self.share);
        let jacobian = self.game.jacobian(&chances, &self.game.by_buyer);
        let lambda = point[size];
        let mut rows = vec![vec![0.0; size + 3]; size];
        for own_actions in &self.game.by_buyer {
            let first = own_actions.start;
            rows[first][own_actions.clone()].copy_from_slice(&chances[own_actions.clone()]);
            rows[first][size + 1] = 1.0 - chances[own_actions.clone()].iter().sum::<f64>();
            for place in own_actions.clone().skip(1) {
                let row = &mut rows[place];
                let advantage = |of: &[f64]| of[place] - of[first];
                for other in 0..size {
                    row[other] = -lambda
                        * (jacobian[place][other] - jacobian[first][other])
                        * chances[other];
                }
                (row[place], row[first], row[size]) = (1.0, -1.0, -advantage(&payoffs));
                row[size + 1] =
                    advantage(&self.bias) + lambda * advantage(&payoffs) - advantage(point);
            }
        }
        rows
    }
}

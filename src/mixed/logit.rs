//! An equilibrium of any number of buyers at one price, by following the logit path.
//!
//! Buyers who choose each action with a probability proportional to exp(sharpness × payoff) have a
//! unique play at a sharpness of 0, and a path leads from it to an equilibrium (McKelvey and Palfrey,
//! 1995). The path may turn back, so it is followed by its length (Turocy, 2005). `libm` gives the
//! same floats on every platform.

use itertools::Itertools;

use super::elimination;
use super::field::{Field, highest};
use super::newton::{self, FINE, ROUGH};
use crate::model::meter::{Halt, Meter};

const ATTEMPTS: u32 = 8;
const MAX_STRIDES: usize = 2_000;
const CORRECTIONS: usize = 6;

/// A point holds the logarithm of each probability, and then the sharpness.
struct Path<'a> {
    field: &'a Field<'a>,
    share: f64,
    /// Each action's head start. Uneven ones keep the path from forking where buyers are alike.
    bias: Vec<f64>,
    /// The most that a probability may change in one stride.
    caution: f64,
}

/// Probabilities with next to no regret, a `share` of the way up the stretch.
pub(super) fn equilibrium(
    field: &Field,
    share: f64,
    meter: &mut Meter,
) -> Result<Option<Vec<f64>>, Halt> {
    for attempt in 1..=ATTEMPTS {
        let bias = |place: usize| libm::sin(f64::from(attempt) * ((place + 1) as f64).powi(2));
        let path = Path {
            field,
            share,
            bias: (0..field.actions.len()).map(bias).collect(),
            caution: 0.25 / f64::from(attempt),
        };
        if let Some(found) = path.follow(meter)? {
            return newton::thinned(field, found, share, meter).map(Some);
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

impl Path<'_> {
    fn follow(&self, meter: &mut Meter) -> Result<Option<Vec<f64>>, Halt> {
        let (field, size) = (self.field, self.bias.len());
        let mut start: Vec<f64> = self.bias.iter().copied().map(libm::exp).collect();
        field.tidy(&mut start, 0.0);
        let mut point: Vec<f64> = start.into_iter().map(libm::log).chain([0.0]).collect();
        let mut heading: Vec<f64> = (0..=size).map(|place| f64::from(place == size)).collect();
        let (mut stride, mut next_try) = (0.0, 0.0);
        for _ in 0..MAX_STRIDES {
            meter.spend(field.steps(&chances(&point)).saturating_mul(3))?;
            let Some(reached) = self.advance(&point, &heading, stride) else {
                stride /= 2.0;
                continue;
            };
            (point, heading) = reached;
            stride = (stride * 1.5).max(1e-3);

            let (mut chances, sharpness) = (chances(&point), point[size]);
            if sharpness >= next_try {
                next_try = 2.0 * sharpness + 10.0;
                for care in [FINE, ROUGH] {
                    if let Some(found) = newton::settle(field, &chances, self.share, &care, meter)?
                    {
                        return Ok(Some(found));
                    }
                }
            }
            field.tidy(&mut chances, newton::NEVER);
            if field.regret(&chances, self.share) <= ROUGH.regret {
                return Ok(Some(chances));
            }
        }
        Ok(None)
    }

    /// The point of the path a `stride` further on, and the heading there.
    fn advance(&self, from: &[f64], heading: &[f64], stride: f64) -> Option<(Vec<f64>, Vec<f64>)> {
        let mut point = from
            .iter()
            .zip(heading)
            .map(|(at, way)| at + stride * way)
            .collect_vec();
        for _ in 0..CORRECTIONS {
            // One side corrects the point across the heading; the other gives the new heading.
            let mut rows = self.equations(&point);
            rows.push([heading, &[0.0, 1.0]].concat());
            let solved = elimination::solve(rows)?;
            let before = point.clone();
            point
                .iter_mut()
                .zip(&solved)
                .for_each(|(at, sides)| *at += sides[0]);
            if distance(&chances(&point), &chances(from)) > self.caution {
                return None;
            }
            if distance(&point, &before) <= 1e-9 * (1.0 + point[point.len() - 1].abs()) {
                let length = solved
                    .iter()
                    .map(|sides| sides[1] * sides[1])
                    .sum::<f64>()
                    .sqrt();
                // The old heading's part in the new one is 1, so a long one means a sharp turn.
                // The first heading is only a guess.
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

    /// The path's equations made linear at `point`: slopes, then what is lacking, then a 0.
    fn equations(&self, point: &[f64]) -> Vec<Vec<f64>> {
        let (chances, size) = (chances(point), self.bias.len());
        let (payoffs, slopes) = (
            self.field.payoffs(&chances, self.share),
            self.field.slopes(&chances, &self.field.seats),
        );
        let sharpness = point[size];
        let mut rows = vec![vec![0.0; size + 3]; size];
        for seat in &self.field.seats {
            let first = seat.start;
            rows[first][seat.clone()].copy_from_slice(&chances[seat.clone()]);
            rows[first][size + 1] = 1.0 - chances[seat.clone()].iter().sum::<f64>();
            for place in seat.clone().skip(1) {
                let (row, lead) = (&mut rows[place], |of: &[f64]| of[place] - of[first]);
                for other in 0..size {
                    row[other] =
                        -sharpness * (slopes[place][other] - slopes[first][other]) * chances[other];
                }
                (row[place], row[first], row[size]) = (1.0, -1.0, -lead(&payoffs));
                row[size + 1] = lead(&self.bias) + sharpness * lead(&payoffs) - lead(point);
            }
        }
        rows
    }
}

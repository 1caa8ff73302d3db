//! Newton's method: from a guess to the equilibrium beside it.

use itertools::Itertools;

use super::elimination;
use super::field::{Field, highest};
use crate::model::meter::{Halt, Meter};

const ROUNDS: usize = 12;
/// A probability that is as good as 0.
pub(super) const NEVER: f64 = 1e-9;

pub(super) struct Care {
    /// The regret at which the method stops.
    pub regret: f64,
    /// Ties leave whole lines of equilibria, and then this picks the shortest step to one.
    damping: f64,
}

/// Nothing is left but rounding.
pub(super) const FINE: Care = Care {
    regret: 1e-11,
    damping: 1e-14,
};
/// Payoffs that nearly tie can defeat the method, unless it takes them for ties.
pub(super) const ROUGH: Care = Care {
    regret: 1e-7,
    damping: 1e-9,
};

/// The equilibrium near `chances`, a `share` of the way up the stretch, if the method settles on one.
pub(super) fn settle(
    field: &Field,
    guess: &[f64],
    share: f64,
    care: &Care,
    meter: &mut Meter,
) -> Result<Option<Vec<f64>>, Halt> {
    let mut next = Some(guess.to_vec());
    for _ in 0..ROUNDS {
        let Some(mut chances) = next else { break };
        field.tidy(&mut chances, NEVER);
        meter.spend(field.steps(&chances))?;
        if field.regret(&chances, share) <= care.regret {
            return Ok(Some(chances));
        }
        next = step(field, &chances, share, care);
    }
    Ok(None)
}

/// Each buyer's actions that are in play: her best, and those more likely than they are behind.
fn supports(field: &Field, chances: &[f64], payoffs: &[f64], care: &Care) -> Vec<Vec<usize>> {
    let support = |seat: &std::ops::Range<usize>| {
        let best = highest(seat.clone().map(|place| payoffs[place]));
        let mut kept = (seat.clone())
            .filter(|&place| chances[place] > best - payoffs[place])
            .collect_vec();
        if kept
            .iter()
            .all(|&place| payoffs[place] < best - care.regret / 2.0)
        {
            kept.extend(seat.clone().find(|&place| payoffs[place] == best));
        }
        kept
    };
    field.seats.iter().map(support).collect()
}

/// One step towards making each buyer indifferent among her actions in play.
fn step(field: &Field, chances: &[f64], share: f64, care: &Care) -> Option<Vec<f64>> {
    let payoffs = field.payoffs(chances, share);
    let supports = supports(field, chances, &payoffs, care);
    let is_fixed = |support: &[usize]| matches!(support, [only] if chances[*only] == 1.0);
    let moving = field
        .seats
        .iter()
        .zip(&supports)
        .filter(|(_, support)| !is_fixed(support));
    let slopes = field.slopes(chances, &moving.map(|(seat, _)| seat.clone()).collect_vec());

    // Each action in play but a buyer's first takes an unknown share from that first one.
    let (mut next, mut shifts) = (vec![0.0; chances.len()], Vec::new());
    for support in &supports {
        let (&first, rest) = support.split_first()?;
        next[first] = 1.0;
        for &place in rest {
            next[place] = chances[place];
            next[first] -= chances[place];
            shifts.push((first, place));
        }
    }
    let expected = |place: usize| -> f64 {
        let moved =
            (0..next.len()).map(|other| slopes[place][other] * (next[other] - chances[other]));
        payoffs[place] + moved.sum::<f64>()
    };
    let equation = |&(first, place): &(usize, usize)| {
        let lead = |other: usize| slopes[place][other] - slopes[first][other];
        let terms = shifts.iter().map(|&(from, to)| lead(to) - lead(from));
        terms
            .chain([expected(first) - expected(place)])
            .collect_vec()
    };
    let amounts = least_squares(&shifts.iter().map(equation).collect_vec(), care)?;
    for (&(from, to), amount) in shifts.iter().zip(amounts) {
        next[from] -= amount[0];
        next[to] += amount[0];
    }
    Some(next)
}

/// Solves a square system that may be singular, by its damped normal equations.
fn least_squares(equations: &[Vec<f64>], care: &Care) -> Option<Vec<Vec<f64>>> {
    let size = equations.len();
    let product = |a: usize, b: usize| equations.iter().map(|row| row[a] * row[b]).sum::<f64>();
    let damping = care.damping * highest((0..size).map(|column| product(column, column)));
    let normal = |a: usize| {
        (0..=size)
            .map(|b| product(a, b) + damping * f64::from(a == b))
            .collect()
    };
    elimination::solve((0..size).map(normal).collect())
}

/// An equilibrium with as few actions as dropping them one at a time can reach.
pub(super) fn thinned(
    field: &Field,
    mut chances: Vec<f64>,
    share: f64,
    meter: &mut Meter,
) -> Result<Vec<f64>, Halt> {
    let played = |chances: &[f64]| chances.iter().filter(|&&chance| chance > 0.0).count();
    for place in 0..chances.len() {
        if 0.0 < chances[place] && chances[place] < 1.0 {
            let mut fewer = chances.clone();
            fewer[place] = 0.0;
            let found = settle(field, &fewer, share, &FINE, meter)?;
            if let Some(found) = found.filter(|found| played(found) < played(&chances)) {
                chances = found;
            }
        }
    }
    Ok(chances)
}

//! Newton's method on the buyers' indifference conditions: from a guess in floats to the equilibrium beside it.

use itertools::Itertools;

use super::float_game::{FloatGame, highest};
use super::gauss;
use crate::model::meter::{Halt, Meter};

const ROUNDS: usize = 12;
/// A probability that is as good as 0.
pub(super) const NEVER: f64 = 1e-9;

pub(super) struct Tolerance {
    /// The regret at which the method stops.
    pub regret: f64,
    /// Tikhonov damping. Ties make the system singular, and this then picks the shortest step.
    damping: f64,
}

/// As exact as floats allow.
pub(super) const FINE: Tolerance = Tolerance {
    regret: 1e-11,
    damping: 1e-14,
};
/// Payoffs that nearly tie can defeat the method, unless it takes them for ties.
pub(super) const ROUGH: Tolerance = Tolerance {
    regret: 1e-7,
    damping: 1e-9,
};

/// The equilibrium near `chances`, a `share` of the way up the interval, if the method settles on one.
pub(super) fn converge(
    game: &FloatGame,
    guess: &[f64],
    share: f64,
    tolerance: &Tolerance,
    meter: &mut Meter,
) -> Result<Option<Vec<f64>>, Halt> {
    let mut next = Some(guess.to_vec());
    for _ in 0..ROUNDS {
        let Some(mut chances) = next else { break };
        game.normalise(&mut chances, NEVER);
        meter.spend(game.steps(&chances))?;
        if game.regret(&chances, share) <= tolerance.regret {
            return Ok(Some(chances));
        }
        next = iterate(game, &chances, share, tolerance);
    }
    Ok(None)
}

/// A guess at each buyer's support: her best action, and each whose probability exceeds its shortfall in payoff.
fn supports(
    game: &FloatGame,
    chances: &[f64],
    payoffs: &[f64],
    tolerance: &Tolerance,
) -> Vec<Vec<usize>> {
    let support = |own_actions: &std::ops::Range<usize>| {
        let best = highest(own_actions.clone().map(|place| payoffs[place]));
        let mut kept = (own_actions.clone())
            .filter(|&place| chances[place] > best - payoffs[place])
            .collect_vec();
        if kept
            .iter()
            .all(|&place| payoffs[place] < best - tolerance.regret / 2.0)
        {
            kept.extend(own_actions.clone().find(|&place| payoffs[place] == best));
        }
        kept
    };
    game.by_buyer.iter().map(support).collect()
}

/// One step towards making each buyer indifferent among her actions in play.
fn iterate(
    game: &FloatGame,
    chances: &[f64],
    share: f64,
    tolerance: &Tolerance,
) -> Option<Vec<f64>> {
    let payoffs = game.payoffs(chances, share);
    let supports = supports(game, chances, &payoffs, tolerance);
    let is_fixed = |support: &[usize]| matches!(support, [only] if chances[*only] == 1.0);
    let moving = game
        .by_buyer
        .iter()
        .zip(&supports)
        .filter(|(_, support)| !is_fixed(support));
    let jacobian = game.jacobian(
        chances,
        &moving
            .map(|(own_actions, _)| own_actions.clone())
            .collect_vec(),
    );

    // Each action in play but a buyer's first takes an unknown share from that first one.
    let mut next = vec![0.0; chances.len()];
    let mut shifts = Vec::new();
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
            (0..next.len()).map(|other| jacobian[place][other] * (next[other] - chances[other]));
        payoffs[place] + moved.sum::<f64>()
    };
    let equation = |&(first, place): &(usize, usize)| {
        let advantage = |other: usize| jacobian[place][other] - jacobian[first][other];
        let terms = shifts
            .iter()
            .map(|&(from, to)| advantage(to) - advantage(from));
        terms
            .chain([expected(first) - expected(place)])
            .collect_vec()
    };
    let amounts = least_squares(&shifts.iter().map(equation).collect_vec(), tolerance)?;
    for (&(from, to), amount) in shifts.iter().zip(amounts) {
        next[from] -= amount[0];
        next[to] += amount[0];
    }
    Some(next)
}

/// Solves a square system that may be singular, by its damped normal equations.
fn least_squares(equations: &[Vec<f64>], tolerance: &Tolerance) -> Option<Vec<Vec<f64>>> {
    let size = equations.len();
    let product = |a: usize, b: usize| equations.iter().map(|row| row[a] * row[b]).sum::<f64>();
    let damping = tolerance.damping * highest((0..size).map(|column| product(column, column)));
    let normal = |a: usize| {
        (0..=size)
            .map(|b| product(a, b) + damping * f64::from(a == b))
            .collect()
    };
    gauss::solve((0..size).map(normal).collect())
}

/// An equilibrium with as few actions as dropping them one at a time can reach.
pub(super) fn with_smaller_support(
    game: &FloatGame,
    mut chances: Vec<f64>,
    share: f64,
    meter: &mut Meter,
) -> Result<Vec<f64>, Halt> {
    let played = |chances: &[f64]| chances.iter().filter(|&&chance| chance > 0.0).count();
    for place in 0..chances.len() {
        if 0.0 < chances[place] && chances[place] < 1.0 {
            let mut fewer = chances.clone();
            fewer[place] = 0.0;
            let found = converge(game, &fewer, share, &FINE, meter)?;
            if let Some(found) = found.filter(|found| played(found) < played(&chances)) {
                chances = found;
            }
        }
    }
    Ok(chances)
}

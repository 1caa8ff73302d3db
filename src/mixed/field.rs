//! The buyers who still have a choice, as a game in floats with one probability for each action.

use std::ops::Range;

use super::contest::{Action, Contest};

pub(super) struct Field<'a> {
    pub contest: &'a Contest<'a>,
    /// Every action, with its buyer.
    pub actions: Vec<(usize, Action)>,
    /// Each buyer's places among the actions.
    pub seats: Vec<Range<usize>>,
    /// What the buyers without a choice add to the number of the next state.
    settled: usize,
}

impl<'a> Field<'a> {
    pub fn new(contest: &'a Contest) -> Self {
        let (mut actions, mut seats, mut settled) = (Vec::new(), Vec::new(), 0);
        for (buyer, menu) in contest.menus.iter().enumerate() {
            if let [only] = menu[..] {
                settled += only.offset;
            } else {
                seats.push(actions.len()..actions.len() + menu.len());
                actions.extend(menu.iter().map(|&action| (buyer, action)));
            }
        }
        Self {
            contest,
            actions,
            seats,
            settled,
        }
    }

    /// What one step of Newton's method costs, in a meter's steps.
    pub fn steps(&self, chances: &[f64]) -> u64 {
        let played = |seat: &Range<usize>| {
            chances[seat.clone()]
                .iter()
                .filter(|&&chance| chance > 0.0)
                .count() as u64
        };
        let draws = self.seats.iter().map(played).fold(1, u64::saturating_mul);
        let (seats, size) = (self.seats.len() as u64, self.actions.len() as u64);
        (draws.saturating_mul(seats * seats) / 2).saturating_add(size * size * (4 + size / 8))
    }

    /// The next states that the buyers other than those of `seats` may form, with their probabilities.
    fn others(&self, chances: &[f64], seats: [&Range<usize>; 2]) -> Vec<(usize, f64)> {
        let mut states = vec![(self.settled, 1.0)];
        for seat in self.seats.iter().filter(|seat| !seats.contains(seat)) {
            let known = states.len();
            for place in seat.clone().filter(|&place| chances[place] != 0.0) {
                states.extend_from_within(..known);
                let added = states.len() - known;
                for (state, chance) in &mut states[added..] {
                    *state += self.actions[place].1.offset;
                    *chance *= chances[place];
                }
            }
            states.drain(..known);
        }
        states
    }

    /// What the others' stocks add to the payoff of an action, with `offset` added to each of `states`.
    fn sway(&self, place: usize, offset: usize, states: &[(usize, f64)]) -> f64 {
        let (buyer, action) = &self.actions[place];
        let at = |state: usize| self.contest.sway.at(state + offset + action.offset, *buyer);
        states
            .iter()
            .map(|&(state, chance)| chance * at(state))
            .sum()
    }

    /// What each action pays its buyer, a `share` of the way up the stretch.
    pub fn payoffs(&self, chances: &[f64], share: f64) -> Vec<f64> {
        let mut payoffs = Vec::with_capacity(chances.len());
        for seat in &self.seats {
            let states = self.others(chances, [seat; 2]);
            payoffs.extend(
                seat.clone().map(|place| {
                    self.actions[place].1.worth_at(share) + self.sway(place, 0, &states)
                }),
            );
        }
        payoffs
    }

    /// Among the `moving` buyers, how each action's payoff moves with each action's probability.
    pub fn slopes(&self, chances: &[f64], moving: &[Range<usize>]) -> Vec<Vec<f64>> {
        let mut slopes = vec![vec![0.0; chances.len()]; chances.len()];
        let offset = |place: usize| self.actions[place].1.offset;
        for (index, first) in moving.iter().enumerate() {
            for second in &moving[..index] {
                let states = self.others(chances, [first, second]);
                for (one, other) in itertools::iproduct!(first.clone(), second.clone()) {
                    slopes[one][other] = self.sway(one, offset(other), &states);
                    slopes[other][one] = self.sway(other, offset(one), &states);
                }
            }
        }
        slopes
    }

    /// The most that a buyer gains by her best action.
    pub fn regret(&self, chances: &[f64], share: f64) -> f64 {
        let payoffs = self.payoffs(chances, share);
        let regret = |seat: &Range<usize>| -> f64 {
            let best = highest(payoffs[seat.clone()].iter().copied());
            seat.clone()
                .map(|place| chances[place] * (best - payoffs[place]))
                .sum()
        };
        highest(self.seats.iter().map(regret).chain([0.0]))
    }

    /// Makes each buyer's probabilities 0 or at least `least`, with a sum of 1.
    pub fn tidy(&self, chances: &mut [f64], least: f64) {
        for seat in &self.seats {
            let own = &mut chances[seat.clone()];
            own.iter_mut()
                .filter(|chance| **chance < least)
                .for_each(|chance| *chance = 0.0);
            let total: f64 = own.iter().sum();
            own.iter_mut().for_each(|chance| *chance /= total);
        }
    }
}

/// The largest of some floats. Whatever is not a number counts as infinite, so it passes no test.
pub(super) fn highest(floats: impl Iterator<Item = f64>) -> f64 {
    let known = floats.map(|float| if float.is_nan() { f64::INFINITY } else { float });
    known.fold(f64::NEG_INFINITY, f64::max)
}

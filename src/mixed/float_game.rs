//! A reduced game in floats, for `logit` and `newton`. A mixed profile is one vector, `chances`, with a
//! probability for each action of each buyer who has a choice. A price is its `share` of the interval, from 0 to 1.

use std::ops::Range;

use super::reduced::{Action, ReducedGame};

pub(super) struct FloatGame<'a> {
    pub reduced: &'a ReducedGame<'a>,
    /// Every action, with its buyer.
    pub actions: Vec<(usize, Action)>,
    /// For each buyer who has a choice, where her actions lie in `actions`.
    pub by_buyer: Vec<Range<usize>>,
    /// What the buyers without a choice add to the number of the next state.
    settled: usize,
}

impl<'a> FloatGame<'a> {
    pub fn new(reduced: &'a ReducedGame) -> Self {
        let mut actions = Vec::new();
        let mut by_buyer = Vec::new();
        let mut settled = 0;
        for (buyer, menu) in reduced.menus.iter().enumerate() {
            if let [only] = menu[..] {
                settled += only.offset;
            } else {
                by_buyer.push(actions.len()..actions.len() + menu.len());
                actions.extend(menu.iter().map(|&action| (buyer, action)));
            }
        }
        Self {
            reduced,
            actions,
            by_buyer,
            settled,
        }
    }

    /// What the meter is charged for one iteration of Newton's method.
    pub fn steps(&self, chances: &[f64]) -> u64 {
        let played = |own_actions: &Range<usize>| {
            chances[own_actions.clone()]
                .iter()
                .filter(|&&chance| chance > 0.0)
                .count() as u64
        };
        let draws = self
            .by_buyer
            .iter()
            .map(played)
            .fold(1, u64::saturating_mul);
        let by_buyer = self.by_buyer.len() as u64;
        let size = self.actions.len() as u64;
        (draws.saturating_mul(by_buyer * by_buyer) / 2).saturating_add(size * size * (4 + size / 8))
    }

    /// The next states that the buyers other than those of `by_buyer` may form, with their probabilities.
    fn others(&self, chances: &[f64], by_buyer: [&Range<usize>; 2]) -> Vec<(usize, f64)> {
        let mut states = vec![(self.settled, 1.0)];
        for own_actions in self
            .by_buyer
            .iter()
            .filter(|own_actions| !by_buyer.contains(own_actions))
        {
            let known = states.len();
            for place in own_actions.clone().filter(|&place| chances[place] != 0.0) {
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
    fn externality(&self, place: usize, offset: usize, states: &[(usize, f64)]) -> f64 {
        let (buyer, action) = &self.actions[place];
        let at = |state: usize| {
            self.reduced
                .externality
                .at(state + offset + action.offset, *buyer)
        };
        states
            .iter()
            .map(|&(state, chance)| chance * at(state))
            .sum()
    }

    /// What each action pays its buyer, a `share` of the way up the interval.
    pub fn payoffs(&self, chances: &[f64], share: f64) -> Vec<f64> {
        let mut payoffs = Vec::with_capacity(chances.len());
        for own_actions in &self.by_buyer {
            let states = self.others(chances, [own_actions; 2]);
            payoffs.extend(own_actions.clone().map(|place| {
                self.actions[place].1.payoff_at(share) + self.externality(place, 0, &states)
            }));
        }
        payoffs
    }

    /// Among the `moving` buyers, how each action's payoff moves with each action's probability.
    pub fn jacobian(&self, chances: &[f64], moving: &[Range<usize>]) -> Vec<Vec<f64>> {
        let mut jacobian = vec![vec![0.0; chances.len()]; chances.len()];
        let offset = |place: usize| self.actions[place].1.offset;
        for (index, first) in moving.iter().enumerate() {
            for second in &moving[..index] {
                let states = self.others(chances, [first, second]);
                for (one, other) in itertools::iproduct!(first.clone(), second.clone()) {
                    jacobian[one][other] = self.externality(one, offset(other), &states);
                    jacobian[other][one] = self.externality(other, offset(one), &states);
                }
            }
        }
        jacobian
    }

    /// The most that a buyer gains by her best action.
    pub fn regret(&self, chances: &[f64], share: f64) -> f64 {
        let payoffs = self.payoffs(chances, share);
        let regret = |own_actions: &Range<usize>| -> f64 {
            let best = highest(payoffs[own_actions.clone()].iter().copied());
            own_actions
                .clone()
                .map(|place| chances[place] * (best - payoffs[place]))
                .sum()
        };
        highest(self.by_buyer.iter().map(regret).chain([0.0]))
    }

    /// Makes each buyer's probabilities 0 or at least `least`, with a sum of 1.
    pub fn normalise(&self, chances: &mut [f64], least: f64) {
        for own_actions in &self.by_buyer {
            let own = &mut chances[own_actions.clone()];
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

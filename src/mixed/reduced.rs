//! The stage game over an interval of prices, after iterated elimination of strictly dominated moves.
//!
//! Dominated moves are found in floats. `cache` then confirms exactly that no removed move beats the
//! survivors. `bimatrix` prunes further without that check, and tests each equilibrium instead: it can miss
//! one, but accepts no false one.

use itertools::Itertools;

use super::polynomial::Interval;
use super::stage_game::{Scales, StageGame};
use crate::contingent::stage::{Stage, filled};
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// A buyer's floats are in units of her scale. Closer than this, they tie.
const TIE: f64 = 1e-12;
/// Stands for any payoff that is lower still, so that sums stay finite.
const LOWEST_PAYOFF: f64 = -1e9;
/// The costs of valuing a move, of comparing two exactly, and of starting a round of elimination.
const MOVE_STEPS: usize = 40;
const COMPARISON_STEPS: usize = 4;
const ROUND_STEPS: usize = 10;

/// What the others' stocks add to each buyer's later payoff, for each state of the next period.
/// It is kept apart from the rest of her payoff, which can be so large that floats would lose this in the sum.
pub(super) struct Externalities {
    buyers: usize,
    table: Vec<f64>,
}

impl Externalities {
    pub fn new(
        &Stage {
            space,
            period,
            later,
            ..
        }: &Stage,
        scales: &Scales,
    ) -> Result<Self, Halt> {
        let buyers = space.buyers.len();
        let mut table = filled(0.0, space.states(period + 1).checked_mul(buyers))?;
        for (next, row) in table.chunks_mut(buyers).enumerate() {
            for (buyer, stock) in space.stocks(period + 1, next).into_iter().enumerate() {
                let alone = space.state_instead(period, 0, buyer, 0, stock);
                let added = &later.payoffs(next)[buyer] - &later.payoffs(alone)[buyer];
                row[buyer] = (added / &scales.buyers[buyer]).to_f64();
            }
        }
        Ok(Self { buyers, table })
    }

    pub fn at(&self, next: usize, buyer: usize) -> f64 {
        self.table[next * self.buyers + buyer]
    }
}

/// A buyer's best move to one stock. Only her stock affects the others, so these are her pure strategies.
#[derive(Clone, Copy)]
pub(super) struct Action {
    pub step: Move,
    /// What her stock adds to the number of the next state.
    pub offset: usize,
    /// At the two ends of the interval, her payoff after payment if nobody else carries anything. It is
    /// counted from her best such payoff at the lower end, in units of her scale.
    pub payoff: [f64; 2],
}

impl Action {
    pub fn payoff_at(&self, share: f64) -> f64 {
        self.payoff[0] + (self.payoff[1] - self.payoff[0]) * share
    }
}

/// The actions that each buyer may still take.
pub(super) type Menus = Vec<Vec<Action>>;

/// A stage game over an interval of prices, with the actions that are left.
pub(super) struct ReducedGame<'a> {
    pub stage_game: &'a StageGame<'a>,
    pub externality: &'a Externalities,
    /// The interval. Nobody's best move to a stock changes inside it.
    pub prices: &'a Interval,
    pub menus: Menus,
}

/// A buyer's actions. She buys nothing unless she `may_buy`.
fn actions(stage_game: &StageGame, buyer: usize, prices: &Interval, may_buy: bool) -> Vec<Action> {
    let Stage { space, period, .. } = stage_game.stage;
    let offset = |step: Move| space.state_instead(period, 0, buyer, 0, step.stock);
    let worth = |step: Move, price: &Number| {
        stage_game.stage.worth(buyer, step, offset(step)) - price.times(step.bought.into())
    };
    let middle = prices.middle();
    let best: Vec<Move> = stage_game.menus[buyer]
        .chunk_by(|a, b| a.stock == b.stock)
        .filter_map(|moves| {
            let open = moves.iter().filter(|step| may_buy || step.bought == 0);
            open.copied().max_by_key(|&step| worth(step, &middle))
        })
        .collect();

    let top = best
        .iter()
        .map(|&step| worth(step, &prices.from))
        .max()
        .unwrap_or_default();
    let action = |&step: &Move| Action {
        step,
        offset: offset(step),
        payoff: [&prices.from, &prices.to].map(|price| {
            ((worth(step, price) - &top) / &stage_game.scales.buyers[buyer])
                .to_f64()
                .max(LOWEST_PAYOFF)
        }),
    };
    best.iter().map(action).collect()
}

/// The next states that the buyers other than `buyer` can form while she carries nothing.
fn others(menus: &Menus, buyer: usize) -> Vec<usize> {
    let mut states = vec![0];
    for menu in menus[..buyer].iter().chain(&menus[buyer + 1..]) {
        let known = states.len();
        for action in &menu[1..] {
            states.extend_from_within(..known);
            let added = states.len() - known;
            states[added..]
                .iter_mut()
                .for_each(|state| *state += action.offset);
        }
        states[..known]
            .iter_mut()
            .for_each(|state| *state += menu[0].offset);
    }
    states
}

impl<'a> ReducedGame<'a> {
    pub fn new(
        stage_game: &'a StageGame,
        externality: &'a Externalities,
        prices: &'a Interval,
        may_buy: bool,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        meter.spend((MOVE_STEPS * stage_game.menus.iter().map(Vec::len).sum::<usize>()) as u64)?;
        let menus = (0..stage_game.menus.len())
            .map(|buyer| actions(stage_game, buyer, prices, may_buy))
            .collect();
        Ok(Self {
            stage_game,
            externality,
            prices,
            menus,
        })
    }

    /// Where a price lies in the interval, from 0 to 1.
    pub fn share(&self, price: &Number) -> f64 {
        ((price - &self.prices.from) / self.prices.width()).to_f64()
    }

    /// The same game over a part of its interval.
    pub fn within(&self, part: &'a Interval) -> Self {
        let mut menus = self.menus.clone();
        let shares = [&part.from, &part.to].map(|end| self.share(end));
        for action in menus.iter_mut().flatten() {
            action.payoff = shares.map(|share| action.payoff_at(share));
        }
        Self {
            prices: part,
            menus,
            ..*self
        }
    }

    /// Each buyer who has a choice, with each of her moves.
    pub fn deviations(&self) -> impl Iterator<Item = (usize, Move)> {
        let choosers = self
            .menus
            .iter()
            .enumerate()
            .filter(|(_, menu)| menu.len() > 1);
        choosers.flat_map(|(buyer, menu)| menu.iter().map(move |action| (buyer, action.step)))
    }

    /// Whether each of her moves in the real game is matched by one of her actions, at every price
    /// of the interval and against all actions of the others. Then only her actions need be weighed.
    pub fn keeps_best_moves(&self, buyer: usize, meter: &mut Meter) -> Result<bool, Halt> {
        let menu = &self.stage_game.menus[buyer];
        let against = others(&self.menus, buyer);
        meter.spend((COMPARISON_STEPS * menu.len() * against.len()) as u64)?;
        let matches = |action: &Action, deviation: Move| {
            // Against a move to the same stock, the others make no difference.
            let count = if deviation.stock == action.step.stock {
                1
            } else {
                against.len()
            };
            against[..count].iter().all(|others| {
                let advantage = self.stage_game.advantage(
                    buyer,
                    deviation,
                    action.step,
                    others + action.offset,
                );
                !advantage.is_positive_within(self.prices)
            })
        };
        Ok(menu.iter().all(|&deviation| {
            self.menus[buyer]
                .iter()
                .any(|action| matches(action, deviation))
        }))
    }

    /// `menus` after repeated removal of dominated actions, unless that leaves a buyer none.
    pub fn pruned(&self, mut menus: Menus, meter: &mut Meter) -> Result<Option<Menus>, Halt> {
        let choosers = self
            .menus
            .iter()
            .positions(|menu| menu.len() > 1)
            .collect_vec();
        let mut unchanged = 0;
        for &buyer in choosers.iter().cycle() {
            let before = menus[buyer].len();
            let against = others(&menus, buyer);
            meter.spend((ROUND_STEPS + against.len() * before) as u64)?;
            menus[buyer].retain(|action| !self.is_dominated(buyer, action, &against));
            unchanged = if menus[buyer].len() < before {
                1
            } else {
                unchanged + 1
            };
            if menus[buyer].is_empty() {
                return Ok(None);
            }
            if unchanged == choosers.len() {
                break;
            }
        }
        Ok(Some(menus))
    }

    /// Whether another of her actions does better all through the interval, its ends aside, in each
    /// state that the others may form.
    pub fn is_dominated(&self, buyer: usize, action: &Action, against: &[usize]) -> bool {
        self.menus[buyer].iter().any(|deviation| {
            let [low, high] = [0, 1].map(|end| deviation.payoff[end] - action.payoff[end]);
            let needed = (-TIE - low.min(high)).max(TIE - low.max(high));
            against.iter().all(|others| {
                let later = |action: &Action| self.externality.at(others + action.offset, buyer);
                later(deviation) - later(action) > needed
            })
        })
    }
}

//! The buyers' game over a stretch of prices, and the removal of its dominated moves.
//!
//! Floats only suggest what to remove. That nobody would miss it is then confirmed exactly.

use itertools::Itertools;

use super::polynomial::Span;
use super::profile::Board;
use crate::contingent::stage::{Setting, filled};
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// Floats are in units of the largest value, and closer than this they tie.
const TIE: f64 = 1e-12;
/// Stands for any worth that is lower still, so that sums stay finite.
const HOPELESS: f64 = -1e9;

/// What the others' stocks add to each buyer's later payoff, for each state of the next period.
/// The rest of her payoff is her own affair, and may be too large to add to this in floats.
pub(super) struct Sway {
    buyers: usize,
    table: Vec<f64>,
}

impl Sway {
    pub fn new(
        &Setting {
            arena,
            period,
            later,
            ..
        }: &Setting,
        scale: &Number,
    ) -> Result<Self, Halt> {
        let buyers = arena.buyers.len();
        let mut table = filled(0.0, arena.states(period + 1).checked_mul(buyers))?;
        for (next, row) in table.chunks_mut(buyers).enumerate() {
            for (buyer, stock) in arena.stocks(period + 1, next).into_iter().enumerate() {
                let alone = arena.state_instead(period, 0, buyer, 0, stock);
                let added = &later.payoffs(next)[buyer] - &later.payoffs(alone)[buyer];
                row[buyer] = (added / scale).to_f64();
            }
        }
        Ok(Self { buyers, table })
    }

    pub fn at(&self, next: usize, buyer: usize) -> f64 {
        self.table[next * self.buyers + buyer]
    }
}

/// A buyer's best move to one stock.
#[derive(Clone, Copy)]
pub(super) struct Action {
    pub step: Move,
    /// What her stock adds to the number of the next state.
    pub offset: usize,
    /// Her payoff if no one else carries anything, at the two ends of the stretch.
    pub worth: [f64; 2],
}

impl Action {
    pub fn worth_at(&self, share: f64) -> f64 {
        self.worth[0] + (self.worth[1] - self.worth[0]) * share
    }
}

/// The actions that each buyer may still take.
pub(super) type Menus = Vec<Vec<Action>>;

pub(super) struct Contest<'a> {
    pub board: &'a Board<'a>,
    pub sway: &'a Sway,
    /// Nobody's best move to a stock changes inside it.
    pub stretch: &'a Span,
    pub menus: Menus,
}

/// A buyer's actions. She buys nothing unless the good is `on_sale`.
fn actions(board: &Board, buyer: usize, stretch: &Span, on_sale: bool) -> Vec<Action> {
    let Setting { arena, period, .. } = board.setting;
    let offset = |step: Move| arena.state_instead(period, 0, buyer, 0, step.stock);
    let worth = |step: Move, price: &Number| {
        board.setting.worth(buyer, step, offset(step)) - price.times(step.bought.into())
    };
    let middle = stretch.middle();
    let best: Vec<Move> = board.menus[buyer]
        .chunk_by(|a, b| a.stock == b.stock)
        .filter_map(|moves| {
            let open = moves.iter().filter(|step| on_sale || step.bought == 0);
            open.copied().max_by_key(|&step| worth(step, &middle))
        })
        .collect();

    let top = best
        .iter()
        .map(|&step| worth(step, &stretch.from))
        .max()
        .unwrap_or_default();
    let action = |&step: &Move| Action {
        step,
        offset: offset(step),
        worth: [&stretch.from, &stretch.to].map(|price| {
            ((worth(step, price) - &top) / board.scale)
                .to_f64()
                .max(HOPELESS)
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

impl<'a> Contest<'a> {
    pub fn new(
        board: &'a Board,
        sway: &'a Sway,
        stretch: &'a Span,
        on_sale: bool,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        meter.spend(40 * board.menus.iter().map(Vec::len).sum::<usize>() as u64)?;
        let menus = (0..board.menus.len())
            .map(|buyer| actions(board, buyer, stretch, on_sale))
            .collect();
        Ok(Self {
            board,
            sway,
            stretch,
            menus,
        })
    }

    /// How far up the stretch a price lies.
    pub fn share(&self, price: &Number) -> f64 {
        ((price - &self.stretch.from) / self.stretch.width()).to_f64()
    }

    /// The same contest over a part of its stretch.
    pub fn within(&self, part: &'a Span) -> Self {
        let (mut menus, shares) = (
            self.menus.clone(),
            [&part.from, &part.to].map(|end| self.share(end)),
        );
        for action in menus.iter_mut().flatten() {
            action.worth = shares.map(|share| action.worth_at(share));
        }
        Self {
            stretch: part,
            menus,
            ..*self
        }
    }

    /// Each buyer who has a choice, with each of her moves.
    pub fn rivals(&self) -> impl Iterator<Item = (usize, Move)> {
        let choosers = self
            .menus
            .iter()
            .enumerate()
            .filter(|(_, menu)| menu.len() > 1);
        choosers.flat_map(|(buyer, menu)| menu.iter().map(move |action| (buyer, action.step)))
    }

    /// Whether each of her moves in the real game is matched by one of her actions, at every price
    /// of the stretch and against all actions of the others. Then only her actions need be weighed.
    pub fn keeps_best_moves(&self, buyer: usize, meter: &mut Meter) -> Result<bool, Halt> {
        let (menu, against) = (&self.board.menus[buyer], others(&self.menus, buyer));
        meter.spend(4 * (menu.len() * against.len()) as u64)?;
        let matches = |action: &Action, rival: Move| {
            // Against a move to the same stock, the others make no difference.
            let count = if rival.stock == action.step.stock {
                1
            } else {
                against.len()
            };
            against[..count].iter().all(|others| {
                let lead = self
                    .board
                    .lead(buyer, rival, action.step, others + action.offset);
                !lead.is_positive_within(self.stretch)
            })
        };
        Ok(menu.iter().all(|&rival| {
            self.menus[buyer]
                .iter()
                .any(|action| matches(action, rival))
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
            let (before, against) = (menus[buyer].len(), others(&menus, buyer));
            meter.spend(10 + (against.len() * before) as u64)?;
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

    /// Whether another of her actions does better all through the stretch, its ends aside, in each
    /// state that the others may form.
    pub fn is_dominated(&self, buyer: usize, action: &Action, against: &[usize]) -> bool {
        self.menus[buyer].iter().any(|rival| {
            let [low, high] = [0, 1].map(|end| rival.worth[end] - action.worth[end]);
            let needed = (-TIE - low.min(high)).max(TIE - low.max(high));
            against.iter().all(|others| {
                let later = |action: &Action| self.sway.at(others + action.offset, buyer);
                later(rival) - later(action) > needed
            })
        })
    }
}

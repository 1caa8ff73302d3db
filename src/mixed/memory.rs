//! The contests of a period that are already solved.
//!
//! A buyer who holds a unit more buys one less, whatever she carries on. So once dominated moves are
//! gone, many states leave the buyers the very same game, and it is solved for the first of them only.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::contest::{Action, Contest};
use super::polynomial::{Polynomial, Span};
use super::profile::{Piece, Profile};
use super::stretch;
use crate::contingent::stage::Setting;
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// All is forgotten once this many pieces are held.
const MAX_PIECES: usize = 50_000;
/// What a piece costs to take over, for each buyer, in a meter's steps.
const TRANSFER_STEPS: u64 = 30;

type UseAndGain = (u32, Number);

/// All that the buyers' game depends on: its prices, and each action of each buyer who has a choice.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    stretch: Span,
    /// The buyer and the stock that she carries out, and if she has a choice, what she uses and gains before payment.
    /// The gain comes from the model, so the key holds whatever the costs are.
    actions: Vec<(usize, u32, Option<UseAndGain>)>,
}

impl Key {
    fn of(contest: &Contest) -> Self {
        let Setting { arena, period, .. } = contest.board.setting;
        let mut actions = Vec::new();
        for (buyer, menu) in contest.menus.iter().enumerate() {
            for &Action { step, .. } in menu {
                let gain = || (step.used, arena.buyers[buyer].gain(period, step));
                actions.push((buyer, step.stock, (menu.len() > 1).then(gain)));
            }
        }
        Self {
            stretch: contest.stretch.clone(),
            actions,
        }
    }
}

#[derive(Default)]
struct Known {
    /// The pieces, with the moves of the state that they were found for.
    pieces: Vec<Piece>,
    /// The buyers, each with her first action, who are known to lose nothing by the removal.
    confirmed: HashSet<(usize, Move)>,
}

#[derive(Default)]
pub(super) struct Memory {
    known: HashMap<Key, Known>,
    held: usize,
}

impl Memory {
    /// Pieces that cover the stretch of a contest that still has all its actions.
    pub fn fill(&mut self, whole: &Contest, meter: &mut Meter) -> Result<Vec<Piece>, Halt> {
        if self.held > MAX_PIECES {
            *self = Self::default();
        }
        // Floats can take a tiny lead for a tie, and then every action stays.
        let Some(menus) = whole.pruned(whole.menus.clone(), meter)? else {
            return stretch::fill(whole, meter);
        };
        let contest = Contest { menus, ..*whole };
        let known = self.known.entry(Key::of(&contest)).or_default();
        for (buyer, menu) in contest.menus.iter().enumerate() {
            if !known.confirmed.contains(&(buyer, menu[0].step)) {
                if !contest.keeps_best_moves(buyer, meter)? {
                    return stretch::fill(whole, meter);
                }
                known.confirmed.insert((buyer, menu[0].step));
            }
        }

        if known.pieces.is_empty() {
            known.pieces = stretch::fill(&contest, meter)?;
            self.held += known.pieces.len();
        }
        meter.spend(TRANSFER_STEPS * (known.pieces.len() * contest.menus.len()) as u64)?;
        Ok(known
            .pieces
            .iter()
            .map(|piece| transferred(piece, &contest))
            .collect())
    }
}

/// The same piece with the moves of the contest's state.
fn transferred(piece: &Piece, contest: &Contest) -> Piece {
    let Profile { price, choices } = &*piece.profile;
    let mut choices = choices.clone();
    for (own, menu) in choices.iter_mut().zip(&contest.menus) {
        for (step, _) in own {
            let same = menu.iter().find(|action| action.step.stock == step.stock);
            *step = same.map_or(*step, |action| action.step);
        }
    }

    // Every draw sells the same number of units more.
    let sold = |choices: &[Vec<(Move, Polynomial)>]| -> Number {
        choices
            .iter()
            .map(|own| u64::from(own[0].0.bought))
            .sum::<u64>()
            .into()
    };
    let (more, prices) = (
        sold(&choices) - sold(&piece.profile.choices),
        piece.prices(),
    );
    let best_price = if more.is_positive() {
        prices.to
    } else {
        prices.from
    };
    Piece {
        profile: Rc::new(Profile {
            price: price.clone(),
            choices,
        }),
        span: piece.span.clone(),
        regret: piece.regret.clone(),
        ceiling: (best_price - contest.board.setting.unit_cost()) * more + &piece.ceiling,
    }
}

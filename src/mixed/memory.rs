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
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// All is forgotten once this many pieces are held.
const MAX_PIECES: usize = 50_000;
/// What a piece costs to take over, for each buyer, in a meter's steps.
const TRANSFER_STEPS: u64 = 30;

/// All that the buyers' game depends on.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    stretch: Span,
    /// Each buyer's actions. Of a purchase, only whether it costs an order is kept, and of a buyer
    /// without a choice only her stock.
    actions: Vec<(usize, Move)>,
}

impl Key {
    fn of(contest: &Contest) -> Self {
        let mut actions = Vec::new();
        for (buyer, menu) in contest.menus.iter().enumerate() {
            let has_cost = contest.board.setting.arena.buyers[buyer]
                .ordering_cost
                .is_positive();
            for Action { step, .. } in menu {
                let (bought, used) = match menu.len() {
                    1 => (0, 0),
                    _ => (u32::from(has_cost && step.bought > 0), step.used),
                };
                actions.push((
                    buyer,
                    Move {
                        bought,
                        used,
                        ..*step
                    },
                ));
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
        ceiling: (best_price - &contest.board.setting.arena.production_cost) * more
            + &piece.ceiling,
    }
}

//! Memoises the reduced games of one period.
//!
//! Units bought are stock + used − held. So if two states leave a buyer the same options of stock, use
//! and gain, her purchases differ by a constant, which changes none of her comparisons. Once dominated
//! moves are gone that holds for many states, and their game is solved for the first of them only.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::interval;
use super::polynomial::{Interval, Polynomial};
use super::profile::{Piece, Profile};
use super::reduced::{Action, ReducedGame};
use crate::contingent::stage::Stage;
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// All is forgotten once this many pieces are held.
const MAX_PIECES: usize = 50_000;
/// What a piece costs to take over, for each buyer, in a meter's steps.
const TRANSFER_STEPS: u64 = 30;

type UseAndGain = (u32, Number);

/// Identifies a reduced game within one period, so a cache must never outlive its period.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    prices: Interval,
    /// The buyer and the stock that she carries out, and if she has a choice, what she uses and gains before payment.
    /// The gain is there because costs can make equal use and stock pay differently.
    actions: Vec<(usize, u32, Option<UseAndGain>)>,
}

impl Key {
    fn of(reduced: &ReducedGame) -> Self {
        let Stage { space, period, .. } = reduced.stage_game.stage;
        let mut actions = Vec::new();
        for (buyer, menu) in reduced.menus.iter().enumerate() {
            for &Action { step, .. } in menu {
                let gain = || (step.used, space.buyers[buyer].gain(period, step));
                actions.push((buyer, step.stock, (menu.len() > 1).then(gain)));
            }
        }
        Self {
            prices: reduced.prices.clone(),
            actions,
        }
    }
}

#[derive(Default)]
struct Entry {
    /// The pieces, with the moves of the state that they were found for.
    pieces: Vec<Piece>,
    /// The buyers, each with her first action, for whom the removal of dominated moves is confirmed exactly.
    /// Her first action tells the stock that she holds.
    confirmed: HashSet<(usize, Move)>,
}

#[derive(Default)]
pub(super) struct Cache {
    known: HashMap<Key, Entry>,
    held: usize,
}

impl Cache {
    /// Pieces that cover the interval of a reduced game that still has all its actions.
    pub fn fill(&mut self, whole: &ReducedGame, meter: &mut Meter) -> Result<Vec<Piece>, Halt> {
        if self.held > MAX_PIECES {
            *self = Self::default();
        }
        // Where floats remove too much, the game is solved with every action.
        let Some(menus) = whole.pruned(whole.menus.clone(), meter)? else {
            return interval::fill(whole, meter);
        };
        let reduced = ReducedGame { menus, ..*whole };
        let known = self.known.entry(Key::of(&reduced)).or_default();
        for (buyer, menu) in reduced.menus.iter().enumerate() {
            if !known.confirmed.contains(&(buyer, menu[0].step)) {
                if !reduced.keeps_best_moves(buyer, meter)? {
                    return interval::fill(whole, meter);
                }
                known.confirmed.insert((buyer, menu[0].step));
            }
        }

        if known.pieces.is_empty() {
            known.pieces = interval::fill(&reduced, meter)?;
            self.held += known.pieces.len();
        }
        meter.spend(TRANSFER_STEPS * (known.pieces.len() * reduced.menus.len()) as u64)?;
        Ok(known
            .pieces
            .iter()
            .map(|piece| transferred(piece, &reduced))
            .collect())
    }
}

/// The same piece with the moves of the reduced game's state.
fn transferred(piece: &Piece, reduced: &ReducedGame) -> Piece {
    let Profile { price, choices } = &*piece.profile;
    let mut choices = choices.clone();
    for (own, menu) in choices.iter_mut().zip(&reduced.menus) {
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
    let more = sold(&choices) - sold(&piece.profile.choices);
    let prices = piece.prices();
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
        domain: piece.domain.clone(),
        regret: piece.regret.clone(),
        profit_bound: (best_price - reduced.stage_game.stage.unit_cost()) * more
            + &piece.profit_bound,
    }
}

//! One period of the backward induction: of all equilibrium moves on offer, keep the retailer's pick.

use std::cmp::Ordering;

use super::arena::Arena;
use super::range::{Cover, Range};
use crate::model::meter::Halt;
use crate::{LimitKind, Move, Number, Options, Ties};

/// The equilibrium from one period on, at each of its states.
pub(crate) struct Layer {
    buyers: usize,
    pub price: Vec<Option<Number>>,
    pub profit: Vec<Number>,
    /// The sum of the buyers' payoffs.
    pub surplus: Vec<Number>,
    moves: Vec<Move>,
    payoffs: Vec<Number>,
}

/// A vector whose size comes from the game, so that a raised limit cannot abort the process.
pub(crate) fn filled<T: Clone>(item: T, length: Option<usize>) -> Result<Vec<T>, Halt> {
    let mut items = Vec::new();
    match length.filter(|&length| items.try_reserve_exact(length).is_ok()) {
        Some(length) => items.resize(length, item),
        None => {
            return Err(Halt::new(
                LimitKind::Method,
                "The states of this game do not fit in memory.",
            ));
        }
    }
    Ok(items)
}

impl Layer {
    /// A layer in which nothing is earned, as after the last period.
    pub fn empty(states: usize, buyers: usize) -> Result<Self, Halt> {
        Ok(Self {
            buyers,
            payoffs: filled(Number::ZERO, states.checked_mul(buyers))?,
            moves: filled(Move::default(), states.checked_mul(buyers))?,
            price: filled(None, Some(states))?,
            profit: filled(Number::ZERO, Some(states))?,
            surplus: filled(Number::ZERO, Some(states))?,
        })
    }

    pub fn moves(&self, state: usize) -> &[Move] {
        &self.moves[state * self.buyers..][..self.buyers]
    }

    pub fn payoffs(&self, state: usize) -> &[Number] {
        &self.payoffs[state * self.buyers..][..self.buyers]
    }

    /// Puts a mixed play in place of the pure one, whose moves then mean nothing.
    pub fn replace(
        &mut self,
        state: usize,
        price: Option<Number>,
        profit: Number,
        payoffs: &[Number],
    ) {
        self.price[state] = price;
        self.profit[state] = profit;
        self.surplus[state] = payoffs.iter().sum();
        self.payoffs[state * self.buyers..][..self.buyers].clone_from_slice(payoffs);
    }
}

/// A joint move at a price, as the retailer weighs it.
#[derive(Clone, Copy)]
pub(crate) struct Pick<'a> {
    pub price: Option<&'a Number>,
    pub moves: &'a [Move],
}

/// A period, given the equilibrium of all later ones.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    pub arena: &'a Arena,
    pub period: usize,
    pub later: &'a Layer,
    pub ties: Ties,
}

pub(crate) fn units(moves: &[Move]) -> u64 {
    moves.iter().map(|step| u64::from(step.bought)).sum()
}

impl Setting<'_> {
    /// A buyer's payoff from here on, before she pays this period's price.
    pub fn worth(&self, buyer: usize, step: Move, next: usize) -> Number {
        self.arena.buyers[buyer].gain(self.period, step) + &self.later.payoffs(next)[buyer]
    }

    /// The retailer's profit from here on.
    #[inline]
    pub fn profit(&self, price: Option<&Number>, units: u64, next: usize) -> Number {
        let later = &self.later.profit[next];
        price.map_or_else(
            || later.clone(),
            |price| (price - &self.arena.production_cost).times(units) + later,
        )
    }

    /// The sum of the buyers' payoffs from here on.
    pub fn surplus(&self, pick: Pick) -> Number {
        let gains = self
            .arena
            .buyers
            .iter()
            .zip(pick.moves)
            .map(|(buyer, step)| buyer.gain(self.period, *step));
        let paid = pick
            .price
            .map_or(Number::ZERO, |price| price.times(units(pick.moves)));
        gains.sum::<Number>() - paid
            + &self.later.surplus[self.arena.state_after(self.period, pick.moves)]
    }

    /// Ranks two picks of equal profit; the greater is played.
    pub fn break_tie(&self, a: Pick, b: Pick) -> Ordering {
        let carried = |pick: Pick| {
            pick.moves
                .iter()
                .map(|step| u64::from(step.stock))
                .sum::<u64>()
        };
        let by_surplus = self.surplus(a).cmp(&self.surplus(b));
        (if self.ties == Ties::Harsh {
            by_surplus.reverse()
        } else {
            by_surplus
        })
        .then_with(|| carried(b).cmp(&carried(a)))
        .then_with(|| (a.price.is_none(), a.price).cmp(&(b.price.is_none(), b.price)))
        .then_with(|| self.arena.fixed_order(a.moves, b.moves))
    }
}

/// A joint move, and the prices at which it is a Nash equilibrium.
#[derive(Clone)]
pub(super) struct Offer {
    pub range: Range,
    pub moves: Vec<Move>,
}

/// How many more bytes of offers may be kept for a whole strategy.
pub(super) struct Room(Option<u64>);

impl Room {
    pub fn under(options: &Options) -> Self {
        Self(Some(
            options
                .max_states
                .max(Options::default().max_states)
                .saturating_mul(2_000),
        ))
    }

    fn take(&mut self, moves: &[Move]) -> bool {
        self.0 = self
            .0
            .and_then(|left| left.checked_sub((size_of::<Offer>() + size_of_val(moves)) as u64));
        self.0.is_some()
    }
}

/// Where a period has no pure reply, by rising state.
pub(crate) struct Holes {
    /// The price ranges without one, each with its state.
    pub ranges: Vec<(usize, Range)>,
    /// The states at which no price at all has one. The layer holds no play for them.
    pub unanswered: Vec<usize>,
}

pub(super) struct Stage<'a> {
    pub setting: Setting<'a>,
    best: Layer,
    offered: Vec<bool>,
    covers: Vec<Cover>,
    /// Every offer at every state, if there is a `room` for them.
    pub offers: Vec<Vec<Offer>>,
    room: Option<&'a mut Room>,
}

impl<'a> Stage<'a> {
    pub fn new(setting: Setting<'a>, room: Option<&'a mut Room>) -> Result<Self, Halt> {
        let states = setting.arena.states(setting.period);
        Ok(Self {
            setting,
            best: Layer::empty(states, setting.arena.buyers.len())?,
            offered: filled(false, Some(states))?,
            covers: filled(Cover::default(), Some(states))?,
            offers: filled(Vec::new(), Some(if room.is_some() { states } else { 0 }))?,
            room,
        })
    }

    /// Takes note that `moves`, which lead to `next`, are an equilibrium at `state` over a range of
    /// prices. The range has no upper end exactly when nobody buys.
    pub fn offer(
        &mut self,
        state: usize,
        next: usize,
        moves: &[Move],
        from: &Number,
        to: Option<&Number>,
    ) {
        self.covers[state].add(from, to);
        if self.room.as_mut().is_some_and(|room| room.take(moves)) {
            self.offers[state].push(Offer {
                range: Range {
                    from: from.clone(),
                    to: to.cloned(),
                },
                moves: moves.to_vec(),
            });
        }
        let (best, profit) = (&mut self.best, self.setting.profit(to, units(moves), next));
        let tie = || {
            let holder = Pick {
                price: best.price[state].as_ref(),
                moves: best.moves(state),
            };
            self.setting.break_tie(Pick { price: to, moves }, holder)
        };
        if !self.offered[state] || profit.cmp(&best.profit[state]).then_with(tie).is_gt() {
            self.offered[state] = true;
            best.profit[state] = profit;
            best.price[state] = to.cloned();
            best.moves[state * moves.len()..][..moves.len()].copy_from_slice(moves);
        }
    }

    /// The best pure play at each state, and where there is none.
    pub fn finish(self) -> Result<(Layer, Holes), Halt> {
        let Self {
            setting, mut best, ..
        } = self;
        if self.room.is_some_and(|room| room.0.is_none()) {
            return Err(Halt::new(
                LimitKind::States,
                "The whole strategy has too many price ranges to hold.",
            ));
        }
        for state in 0..best.profit.len() {
            let next = setting.arena.state_after(setting.period, best.moves(state));
            for buyer in 0..best.buyers {
                let step = best.moves(state)[buyer];
                let paid = best.price[state]
                    .as_ref()
                    .map_or(Number::ZERO, |price| price.times(step.bought.into()));
                let payoff = setting.worth(buyer, step, next) - paid;
                best.surplus[state] += &payoff;
                best.payoffs[state * best.buyers + buyer] = payoff;
            }
        }
        let holes =
            self.covers.iter().enumerate().flat_map(|(state, cover)| {
                cover.holes().into_iter().map(move |hole| (state, hole))
            });
        let unanswered = (0..self.offered.len()).filter(|&state| !self.offered[state]);
        Ok((
            best,
            Holes {
                ranges: holes.collect(),
                unanswered: unanswered.collect(),
            },
        ))
    }
}

//! The states of a period that differ only in the stocks of the first few buyers.

use super::lists::{ENDLESS, Lists, Reply, Rung};
use crate::contingent::range::{Cover, Range};
use crate::contingent::stage::{Picks, Setting, Solved};
use crate::model::meter::Halt;
use crate::{Move, Number};

/// The cost of an offer, and of finishing a state for one buyer, in comparisons.
const OFFER_STEPS: u64 = 10;
const FINISH_STEPS: u64 = 6;

pub(super) struct Block<'a> {
    pub setting: Setting<'a>,
    pub lists: &'a Lists,
    /// How many buyers may hold any stock.
    pub free: usize,
    /// The first state, and the stocks in it.
    pub first: usize,
    stocks: Vec<u32>,
    pub steps: u64,
    picks: Picks<'a>,
    covers: Vec<Cover<Rung>>,
}

/// An equilibrium of a state over a range of prices, apart from its moves.
pub(super) struct Found {
    pub state: usize,
    pub next: usize,
    pub units: u64,
    pub from: Rung,
    pub to: Rung,
}

impl<'a> Block<'a> {
    pub fn new(
        setting: Setting<'a>,
        lists: &'a Lists,
        free: usize,
        first: usize,
        keeps_offers: bool,
    ) -> Result<Self, Halt> {
        let Setting { arena, period, .. } = setting;
        let size = arena.stride(period, free);
        Ok(Self {
            setting,
            lists,
            free,
            first,
            stocks: arena.stocks(period, first),
            steps: FINISH_STEPS * (size * arena.buyers.len()) as u64,
            picks: Picks::new(setting, first..first + size, keeps_offers)?,
            covers: vec![Cover::default(); size],
        })
    }

    /// The replies in a buyer's `list` that start from a state of this block.
    pub fn replies(&self, buyer: usize, list: u32) -> &'a [Reply] {
        let list = self.lists.get(list);
        if buyer < self.free {
            &list.replies
        } else {
            list.holding(self.stocks[buyer])
        }
    }

    /// Takes note of an equilibrium. The sum of the `gains` and the `moves` are asked for only if they matter.
    #[inline]
    pub fn offer<M: AsRef<[Move]>>(
        &mut self,
        found: Found,
        gains: impl FnOnce() -> Number,
        moves: impl Fn() -> M,
    ) {
        let Found {
            state,
            next,
            units,
            from,
            to,
        } = found;
        self.steps += OFFER_STEPS;
        self.covers[state - self.first].add(&from, (to != ENDLESS).then_some(&to));
        let (from, to) = (&self.lists.prices[from as usize], self.lists.price(to));
        let profit = self.setting.profit(to, units, next);
        let surplus = || self.setting.surplus_of(&gains(), to, units, next);
        self.picks
            .consider(state, (from, to), profit, surplus, moves);
    }

    pub fn finish(self) -> Solved {
        let price = |rung: Rung| self.lists.prices[rung as usize].clone();
        let priced = |hole: Range<Rung>| Range {
            from: price(hole.from),
            to: hole.to.map(price),
        };
        let holes = (self.covers.iter()).map(|cover| cover.holes().into_iter().map(priced));
        self.picks.finish(holes)
    }
}

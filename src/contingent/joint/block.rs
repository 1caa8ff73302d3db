//! The states of a period that differ only in the stocks of the first few buyers.

use super::best_replies::{BestReplies, BestReply, PriceIndex, UNBOUNDED};
use crate::contingent::prices::{PriceRange, PriceSet};
use crate::contingent::stage::{BestPlays, SolvedStates, Stage};
use crate::model::meter::Halt;
use crate::{Move, Number};

/// The cost of an offer, and of finishing a state for one buyer, in comparisons.
const OFFER_STEPS: u64 = 10;
const FINISH_STEPS: u64 = 6;

pub(super) struct Block<'a> {
    pub stage: Stage<'a>,
    pub lists: &'a BestReplies,
    /// How many buyers may hold any stock.
    pub free: usize,
    /// The first state, and the stocks in it.
    pub first: usize,
    stocks: Vec<u32>,
    pub steps: u64,
    best_plays: BestPlays<'a>,
    covers: Vec<PriceSet<PriceIndex>>,
}

/// An equilibrium of a state over a range of prices, apart from its moves.
pub(super) struct IndexedEquilibrium {
    pub state: usize,
    pub next: usize,
    pub units: u64,
    pub from: PriceIndex,
    pub to: PriceIndex,
}

impl<'a> Block<'a> {
    pub fn new(
        stage: Stage<'a>,
        lists: &'a BestReplies,
        free: usize,
        first: usize,
        keeps_offers: bool,
    ) -> Result<Self, Halt> {
        let Stage { space, period, .. } = stage;
        let size = space.stride(period, free);
        Ok(Self {
            stage,
            lists,
            free,
            first,
            stocks: space.stocks(period, first),
            steps: FINISH_STEPS * (size * space.buyers.len()) as u64,
            best_plays: BestPlays::new(stage, first..first + size, keeps_offers)?,
            covers: vec![PriceSet::default(); size],
        })
    }

    /// The replies in a buyer's `list` that start from a state of this block.
    pub fn replies(&self, buyer: usize, list: u32) -> &'a [BestReply] {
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
        found: IndexedEquilibrium,
        gains: impl FnOnce() -> Number,
        moves: impl Fn() -> M,
    ) {
        let IndexedEquilibrium {
            state,
            next,
            units,
            from,
            to,
        } = found;
        self.steps += OFFER_STEPS;
        self.covers[state - self.first].add(&from, (to != UNBOUNDED).then_some(&to));
        let (from, to) = (&self.lists.prices[from as usize], self.lists.price(to));
        let profit = self.stage.profit(to, units, next);
        let surplus = || self.stage.surplus_of(&gains(), to, units, next);
        self.best_plays
            .consider(state, (from, to), profit, surplus, moves);
    }

    pub fn finish(self) -> SolvedStates {
        let price = |price_index: PriceIndex| self.lists.prices[price_index as usize].clone();
        let priced = |gap: PriceRange<PriceIndex>| PriceRange {
            from: price(gap.from),
            to: gap.to.map(price),
        };
        let gaps = (self.covers.iter()).map(|cover| cover.gaps().into_iter().map(priced));
        self.best_plays.finish(gaps)
    }
}

//! One period of the backward induction. A method *offers* it each equilibrium that it finds, and it
//! keeps the retailer's best at each state.

use std::cmp::Ordering;

use super::prices::{PriceRange, PriceSet};
use super::states::StateSpace;
use crate::model::buyer::Buyer;
use crate::model::meter::{Halt, Meter};
use crate::{LimitKind, Move, Number, Ties};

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
fn reserved<T>(length: Option<usize>) -> Result<Vec<T>, Halt> {
    let mut items = Vec::new();
    match length.map(|length| items.try_reserve_exact(length)) {
        Some(Ok(())) => Ok(items),
        _ => Err(Halt::new(
            LimitKind::Method,
            "The states of this game do not fit in memory.",
        )),
    }
}

/// Like [`reserved`], but full of `item`.
pub(crate) fn filled<T: Clone>(item: T, length: Option<usize>) -> Result<Vec<T>, Halt> {
    let mut items = reserved(length)?;
    items.resize(length.unwrap_or(0), item);
    Ok(items)
}

impl Layer {
    fn with_room_for(states: usize, buyers: usize) -> Result<Self, Halt> {
        Ok(Self {
            buyers,
            payoffs: reserved(states.checked_mul(buyers))?,
            moves: reserved(states.checked_mul(buyers))?,
            price: reserved(Some(states))?,
            profit: reserved(Some(states))?,
            surplus: reserved(Some(states))?,
        })
    }

    /// A layer in which nothing is earned, as after the last period.
    pub fn empty(states: usize, buyers: usize) -> Result<Self, Halt> {
        let mut layer = Self::with_room_for(states, buyers)?;
        layer.payoffs.resize(states * buyers, Number::ZERO);
        layer.moves.resize(states * buyers, Move::default());
        layer.price.resize(states, None);
        layer.profit.resize(states, Number::ZERO);
        layer.surplus.resize(states, Number::ZERO);
        Ok(layer)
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
pub(crate) struct PricedMoves<'a> {
    pub price: Option<&'a Number>,
    pub moves: &'a [Move],
}

/// A period, given the equilibrium of all later ones.
#[derive(Clone, Copy)]
pub(crate) struct Stage<'a> {
    pub space: &'a StateSpace,
    pub period: usize,
    pub later: &'a Layer,
    pub ties: Ties,
}

pub(crate) fn units(moves: &[Move]) -> u64 {
    moves.iter().map(|step| u64::from(step.bought)).sum()
}

impl Stage<'_> {
    #[inline]
    pub fn unit_cost(&self) -> &Number {
        &self.space.unit_costs[self.period]
    }

    /// A buyer's payoff from here on, before she pays this period's price.
    pub fn worth(&self, buyer: usize, step: Move, next: usize) -> Number {
        self.space.buyers[buyer].gain(self.period, step) + &self.later.payoffs(next)[buyer]
    }

    /// The retailer's profit from here on.
    #[inline]
    pub fn profit(&self, price: Option<&Number>, units: u64, next: usize) -> Number {
        let later = &self.later.profit[next];
        price.map_or_else(
            || later.clone(),
            |price| (price - self.unit_cost()).times(units) + later,
        )
    }

    /// The sum of the buyers' payoffs from here on.
    pub fn surplus(&self, pick: PricedMoves) -> Number {
        let gains = self
            .space
            .buyers
            .iter()
            .zip(pick.moves)
            .map(|(buyer, step)| buyer.gain(self.period, *step));
        let next = self.space.state_after(self.period, pick.moves);
        self.surplus_of(&gains.sum(), pick.price, units(pick.moves), next)
    }

    /// The same, from the sum of this period's gains before payment.
    #[inline]
    pub fn surplus_of(
        &self,
        gains: &Number,
        price: Option<&Number>,
        units: u64,
        next: usize,
    ) -> Number {
        let paid = price.map_or(Number::ZERO, |price| price.times(units));
        gains - paid + &self.later.surplus[next]
    }

    /// The retailer's profit from here on, and the units that it sells now, in its best pure equilibrium at
    /// one state and price. `None` if the price lies in a gap.
    pub fn best_at_price(&self, state: usize, price: &Number) -> Option<(Number, u64)> {
        let Self {
            space,
            period,
            later,
            ..
        } = *self;
        // For each buyer and stock, her best gain in this period. An indifferent buyer sides with the retailer.
        let side = if price >= self.unit_cost() { 1 } else { -1 };
        let best_moves = |(buyer, menu): (&Buyer, Vec<Move>)| -> Vec<Option<(Number, i64)>> {
            let mut best = vec![None; buyer.cap(period) as usize + 1];
            for step in menu {
                let own = (
                    buyer.gain(period, step) - price.times(step.bought.into()),
                    side * i64::from(step.bought),
                );
                best[step.stock as usize] = best[step.stock as usize].take().max(Some(own));
            }
            best
        };
        let best: Vec<_> = space
            .buyers
            .iter()
            .zip(space.menus(period, state))
            .map(best_moves)
            .collect();

        let leading_to = |next: usize| {
            let mut units = 0;
            for (buyer, carried) in space.stocks(period + 1, next).into_iter().enumerate() {
                let payoff = |stock: u32| {
                    let instead = space.state_instead(period, next, buyer, carried, stock);
                    Some(&best[buyer][stock as usize].as_ref()?.0 + &later.payoffs(instead)[buyer])
                };
                let own = payoff(carried);
                (0..best[buyer].len() as u32)
                    .all(|stock| payoff(stock) <= own)
                    .then_some(())?;
                units += best[buyer][carried as usize].as_ref()?.1.unsigned_abs();
            }
            Some((self.profit(Some(price), units, next), units))
        };
        (0..space.states(period + 1)).filter_map(leading_to).max()
    }

    /// Ranks two picks of equal profit; the greater is played.
    pub fn break_tie(&self, a: PricedMoves, b: PricedMoves) -> Ordering {
        let by_surplus = self.ties.rank(&self.surplus(a), &self.surplus(b));
        by_surplus.then_with(|| self.break_last_tie(a, b))
    }

    /// The same for two of equal surplus too.
    fn break_last_tie(&self, a: PricedMoves, b: PricedMoves) -> Ordering {
        let carried = |pick: PricedMoves| {
            pick.moves
                .iter()
                .map(|step| u64::from(step.stock))
                .sum::<u64>()
        };
        (carried(b).cmp(&carried(a)))
            .then_with(|| (a.price.is_none(), a.price).cmp(&(b.price.is_none(), b.price)))
            .then_with(|| self.space.fixed_order(a.moves, b.moves))
    }
}

/// A joint move, and the prices at which it is a Nash equilibrium.
#[derive(Clone)]
pub(super) struct PureEquilibrium {
    pub range: PriceRange,
    pub moves: Vec<Move>,
}

/// Where a period has no pure reply, by rising state.
#[derive(Default)]
pub(crate) struct Gaps {
    /// The price ranges without one, each with its state.
    pub ranges: Vec<(usize, PriceRange)>,
    /// The states at which no price at all has one. The layer holds no play for them.
    pub unanswered: Vec<usize>,
}

/// A period, or some of its states in a row, with the best pure play at each.
pub(super) struct SolvedStates {
    pub layer: Layer,
    pub gaps: Gaps,
    /// Every offer at every state, if they are kept, and the memory that they take.
    pub offers: Vec<Vec<PureEquilibrium>>,
    pub bytes: usize,
}

impl SolvedStates {
    /// No states yet, with memory for all those of the period.
    pub fn with_room_for(Stage { space, period, .. }: &Stage) -> Result<Self, Halt> {
        Ok(Self {
            layer: Layer::with_room_for(space.states(*period), space.buyers.len())?,
            gaps: Gaps::default(),
            offers: Vec::new(),
            bytes: 0,
        })
    }

    pub fn append(
        &mut self,
        Self {
            layer,
            gaps,
            offers,
            bytes,
        }: Self,
    ) {
        self.layer.price.extend(layer.price);
        self.layer.profit.extend(layer.profit);
        self.layer.surplus.extend(layer.surplus);
        self.layer.moves.extend(layer.moves);
        self.layer.payoffs.extend(layer.payoffs);
        self.gaps.ranges.extend(gaps.ranges);
        self.gaps.unanswered.extend(gaps.unanswered);
        self.offers.extend(offers);
        self.bytes += bytes;
    }
}

/// The retailer's pick so far at each of some states in a row.
pub(super) struct BestPlays<'a> {
    stage: Stage<'a>,
    first: usize,
    best: Layer,
    offered: Vec<bool>,
    /// The surplus of each best pick, once a tie has asked for it.
    surpluses: Vec<Option<Number>>,
    /// Empty if offers are not kept.
    offers: Vec<Vec<PureEquilibrium>>,
    bytes: usize,
}

impl<'a> BestPlays<'a> {
    pub fn new(
        stage: Stage<'a>,
        states: std::ops::Range<usize>,
        keeps_offers: bool,
    ) -> Result<Self, Halt> {
        let count = states.len();
        Ok(Self {
            stage,
            first: states.start,
            best: Layer::empty(count, stage.space.buyers.len())?,
            offered: filled(false, Some(count))?,
            surpluses: filled(None, Some(count))?,
            offers: filled(Vec::new(), Some(if keeps_offers { count } else { 0 }))?,
            bytes: 0,
        })
    }

    /// Takes note of an equilibrium at `state` over the prices `from` and `to`, which earns `profit` at
    /// the top. The range has no upper end only if nobody buys. The buyers' `surplus` there and their
    /// `moves` are asked for only if they matter.
    #[inline]
    pub fn consider<M: AsRef<[Move]>>(
        &mut self,
        state: usize,
        (from, to): (&Number, Option<&Number>),
        profit: Number,
        surplus: impl FnOnce() -> Number,
        moves: impl Fn() -> M,
    ) {
        let (place, best) = (state - self.first, &mut self.best);
        if let Some(offers) = self.offers.get_mut(place) {
            let (from, to, moves) = (from.clone(), to.cloned(), moves().as_ref().to_vec());
            self.bytes += size_of::<PureEquilibrium>() + size_of_val(&moves[..]);
            offers.push(PureEquilibrium {
                range: PriceRange { from, to },
                moves,
            });
        }

        let order = if self.offered[place] {
            profit.cmp(&best.profit[place])
        } else {
            Ordering::Greater
        };
        if order.is_lt() {
            return;
        }
        let surplus = order.is_eq().then(surplus);
        if let Some(surplus) = &surplus {
            let holder = PricedMoves {
                price: best.price[place].as_ref(),
                moves: best.moves(place),
            };
            let held = self.surpluses[place].get_or_insert_with(|| self.stage.surplus(holder));
            let last_tie = || {
                let moves = moves();
                let pick = PricedMoves {
                    price: to,
                    moves: moves.as_ref(),
                };
                self.stage.break_last_tie(pick, holder)
            };
            if (self.stage.ties.rank(surplus, held).then_with(last_tie)).is_le() {
                return;
            }
        }
        self.offered[place] = true;
        self.surpluses[place] = surplus;
        best.profit[place] = profit;
        best.price[place] = to.cloned();
        best.moves[place * best.buyers..][..best.buyers].copy_from_slice(moves().as_ref());
    }

    /// Works out the payoffs. `gaps` gives each state's prices without a pure reply.
    pub fn finish(
        self,
        gaps: impl Iterator<Item = impl IntoIterator<Item = PriceRange>>,
    ) -> SolvedStates {
        let Self {
            stage,
            first,
            mut best,
            offered,
            offers,
            bytes,
            ..
        } = self;
        for place in 0..best.profit.len() {
            let next = stage.space.state_after(stage.period, best.moves(place));
            for buyer in 0..best.buyers {
                let step = best.moves(place)[buyer];
                let paid = best.price[place]
                    .as_ref()
                    .map_or(Number::ZERO, |price| price.times(step.bought.into()));
                best.payoffs[place * best.buyers + buyer] = stage.worth(buyer, step, next) - paid;
            }
            best.surplus[place] = best.payoffs(place).iter().sum();
        }
        let of_state = |(state, gaps)| std::iter::repeat(state).zip(gaps);
        let gaps = Gaps {
            ranges: (first..).zip(gaps).flat_map(of_state).collect(),
            unanswered: (first..)
                .zip(offered)
                .filter(|entry| !entry.1)
                .map(|entry| entry.0)
                .collect(),
        };
        SolvedStates {
            layer: best,
            gaps,
            offers,
            bytes,
        }
    }
}

/// Collects a whole period's equilibria, for a method that finds them one by one.
pub(super) struct Collector<'a> {
    pub stage: Stage<'a>,
    best_plays: BestPlays<'a>,
    covers: Vec<PriceSet>,
}

impl<'a> Collector<'a> {
    pub fn new(stage: Stage<'a>, keeps_offers: bool) -> Result<Self, Halt> {
        let states = stage.space.states(stage.period);
        Ok(Self {
            stage,
            best_plays: BestPlays::new(stage, 0..states, keeps_offers)?,
            covers: filled(PriceSet::default(), Some(states))?,
        })
    }

    /// Takes note that `moves`, which lead to `next`, are an equilibrium at `state` over a range of prices.
    pub fn offer(
        &mut self,
        state: usize,
        next: usize,
        moves: &[Move],
        from: &Number,
        to: Option<&Number>,
    ) {
        self.covers[state].add(from, to);
        let profit = self.stage.profit(to, units(moves), next);
        let surplus = || self.stage.surplus(PricedMoves { price: to, moves });
        self.best_plays
            .consider(state, (from, to), profit, surplus, || moves);
    }

    /// Charges `meter` for the offers kept since the last call.
    pub fn charge(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        meter.keep(std::mem::take(&mut self.best_plays.bytes), "price ranges")
    }

    pub fn finish(self) -> SolvedStates {
        self.best_plays
            .finish(self.covers.iter().map(PriceSet::gaps))
    }
}

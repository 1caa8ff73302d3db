//! Each buyer's best replies, for each state that the period can lead to.
//!
//! They depend only on what each of her own stocks is worth to her later. Those amounts recur across
//! the stocks of the others, and always do where those buyers cannot affect her, so each distinct
//! list of these *continuation values* is worked out once.

use rustc_hash::FxHashMap;

use crate::contingent::prices::PriceRange;
use crate::contingent::stage::Stage;
use crate::model::cores;
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// A price, by its place among all those at which a reply of the period begins or ends.
pub(super) type PriceIndex = u32;
/// The upper end of a range that has none.
pub(super) const UNBOUNDED: PriceIndex = PriceIndex::MAX;

/// About this many steps are worth handing to another core.
const BATCH_STEPS: usize = 100_000;

/// The cost of reading one buyer's continuation value at one state.
const STATE_STEPS: usize = 4;

/// A buyer's best reply at one stock.
pub(super) struct BestReply {
    pub held: u32,
    /// What her stock adds to the number of the state.
    pub offset: usize,
    pub step: Move,
    /// What it brings her in this period, before payment.
    pub gain: Number,
    pub from: PriceIndex,
    pub to: PriceIndex,
}

/// A buyer's replies that carry one stock, by rising stock held and then by rising purchase.
pub(super) struct ReplyList {
    pub replies: Vec<BestReply>,
    /// Where the replies of each stock held begin, and where the last end.
    starts: Vec<u32>,
    /// No reply lies outside these prices.
    pub from: PriceIndex,
    pub to: PriceIndex,
}

/// A next state in which every buyer has a reply.
#[derive(Clone, Copy)]
pub(super) struct Successor<'a> {
    pub next: usize,
    /// Each buyer's list, by its place among all.
    pub lists: &'a [u32],
}

pub(super) struct BestReplies {
    /// The price of each price index, rising from 0.
    pub prices: Vec<Number>,
    all: Vec<ReplyList>,
    buyers: usize,
    nexts: Vec<usize>,
    /// For each of `nexts`, each buyer's list.
    chosen: Vec<u32>,
}

/// For each stock that a buyer can hold, her moves with what each gains before payment.
type Menus = Vec<Vec<(Move, Number)>>;

/// A reply before the price indices are known.
struct UnindexedReply<'a> {
    held: u32,
    entry: &'a (Move, Number),
    range: PriceRange,
}

/// What one buyer gains later by each stock over none, against the stocks that the others carry.
struct ContinuationValues {
    distinct: Vec<Vec<Number>>,
    /// For each next state, the place of her continuation values times her number of stocks, plus her stock.
    by_next: Vec<u32>,
}

impl ContinuationValues {
    fn new(
        Stage {
            space,
            period,
            later,
            ..
        }: &Stage,
        buyer: usize,
    ) -> Self {
        let stride = space.stride(period + 1, buyer);
        let span = space.stride(period + 1, buyer + 1);
        let (states, stocks) = (space.states(period + 1), span / stride);
        let mut places: FxHashMap<Vec<Number>, usize> = FxHashMap::default();
        let (mut distinct, mut by_next) = (Vec::new(), vec![0; states]);
        let mut continuation = Vec::with_capacity(stocks);
        for others in (0..states)
            .step_by(span)
            .flat_map(|high| high..high + stride)
        {
            let payoff = |stock: usize| &later.payoffs(others + stock * stride)[buyer];
            continuation.clear();
            continuation.extend((0..stocks).map(|stock| payoff(stock) - payoff(0)));
            let place = places.get(&continuation).copied().unwrap_or_else(|| {
                places.insert(continuation.clone(), distinct.len());
                distinct.push(continuation.clone());
                distinct.len() - 1
            });
            for stock in 0..stocks {
                by_next[others + stock * stride] = (place * stocks + stock) as u32;
            }
        }
        Self { distinct, by_next }
    }
}

fn menus(Stage { space, period, .. }: &Stage, buyer: usize) -> Menus {
    let buyer = &space.buyers[buyer];
    let entry = |step| (step, buyer.gain(*period, step));
    let menu = |held| buyer.moves(*period, held).map(entry).collect();
    (0..=buyer.cap_before(*period)).map(menu).collect()
}

/// For each stock that she may carry, the moves to it that are best replies at some price.
fn best_replies<'a>(menus: &'a Menus, continuation: &[Number]) -> Vec<Vec<UnindexedReply<'a>>> {
    let mut lists: Vec<Vec<UnindexedReply>> = continuation.iter().map(|_| Vec::new()).collect();
    let mut worths = Vec::new();
    for (held, menu) in (0..).zip(menus) {
        worths.clear();
        worths.extend((menu.iter()).map(|(step, gain)| gain + &continuation[step.stock as usize]));
        for (entry, worth) in menu.iter().zip(&worths) {
            let (step, mut range) = (entry.0, PriceRange::ALL);
            let mut rivals = menu.iter().zip(&worths);
            let extra = |rival: &Move| i64::from(rival.bought) - i64::from(step.bought);
            if rivals
                .all(|((rival, _), other)| range.keep_where_no_worse(other - worth, extra(rival)))
            {
                lists[step.stock as usize].push(UnindexedReply { held, entry, range });
            }
        }
    }
    lists
}

impl ReplyList {
    fn new(
        unindexed: Vec<UnindexedReply>,
        stride: usize,
        most_held: u32,
        indices: &FxHashMap<Number, PriceIndex>,
    ) -> Self {
        let reply = |UnindexedReply { held, entry, range }: UnindexedReply| BestReply {
            held,
            offset: held as usize * stride,
            step: entry.0,
            gain: entry.1.clone(),
            from: indices[&range.from],
            to: range.to.map_or(UNBOUNDED, |to| indices[&to]),
        };
        let replies: Vec<BestReply> = unindexed.into_iter().map(reply).collect();
        let start = |held: u32| replies.partition_point(|reply| reply.held < held) as u32;
        Self {
            from: replies
                .iter()
                .map(|reply| reply.from)
                .min()
                .unwrap_or(UNBOUNDED),
            to: replies.iter().map(|reply| reply.to).max().unwrap_or(0),
            starts: (0..=most_held + 1).map(start).collect(),
            replies,
        }
    }

    pub fn holding(&self, held: u32) -> &[BestReply] {
        let held = held as usize;
        &self.replies[self.starts[held] as usize..self.starts[held + 1] as usize]
    }
}

impl BestReplies {
    pub fn new(stage: &Stage, meter: &mut Meter) -> Result<Self, Halt> {
        let Stage { space, period, .. } = *stage;
        let (buyers, nexts): (Vec<usize>, _) =
            ((0..space.buyers.len()).collect(), space.states(period + 1));
        let mut continuations = Vec::new();
        let continuations_of = |&buyer: &usize| ContinuationValues::new(stage, buyer);
        cores::each(
            &buyers,
            BATCH_STEPS.div_ceil(STATE_STEPS * nexts),
            continuations_of,
            |found| {
                continuations.push(found);
                meter.spend((STATE_STEPS * nexts) as u64)
            },
        )?;

        let menus: Vec<Menus> = buyers.iter().map(|&buyer| menus(stage, buyer)).collect();
        let mut unindexed: Vec<Vec<Vec<UnindexedReply>>> = Vec::new();
        for (menus, ContinuationValues { distinct, .. }) in menus.iter().zip(&continuations) {
            let steps: usize = menus.iter().map(|menu| menu.len().pow(2)).sum();
            let mut own = Vec::new();
            let list = |continuation: &Vec<Number>| best_replies(menus, continuation);
            cores::each(distinct, BATCH_STEPS.div_ceil(steps), list, |lists| {
                own.extend(lists);
                meter.spend(steps as u64)
            })?;
            unindexed.push(own);
        }

        let mut lists = Self::ranked(stage, unindexed);
        lists.find_successors(&continuations, nexts);
        Ok(lists)
    }

    /// The lists of each buyer in turn, with price indices for their prices.
    fn ranked(stage: &Stage, unindexed: Vec<Vec<Vec<UnindexedReply>>>) -> Self {
        let mut indices = FxHashMap::from_iter([(Number::ZERO, 0)]);
        for UnindexedReply { range, .. } in unindexed.iter().flatten().flatten() {
            indices.extend(
                [&range.from]
                    .into_iter()
                    .chain(&range.to)
                    .map(|end| (end.clone(), 0)),
            );
        }
        let mut prices: Vec<Number> = indices.keys().cloned().collect();
        tiny_sort::unstable::sort(&mut prices);
        indices.extend(prices.iter().cloned().zip(0..));

        let (buyers, mut all) = (unindexed.len(), Vec::new());
        for (buyer, own) in unindexed.into_iter().enumerate() {
            let stride = stage.space.stride(stage.period, buyer);
            let most_held = stage.space.buyers[buyer].cap_before(stage.period);
            all.extend(
                own.into_iter()
                    .map(|list| ReplyList::new(list, stride, most_held, &indices)),
            );
        }
        Self {
            prices,
            all,
            buyers,
            nexts: Vec::new(),
            chosen: Vec::new(),
        }
    }

    fn find_successors(&mut self, continuations: &[ContinuationValues], nexts: usize) {
        let mut lists = Vec::with_capacity(self.buyers);
        for next in 0..nexts {
            let mut first = 0;
            lists.clear();
            for ContinuationValues { distinct, by_next } in continuations {
                lists.push(first + by_next[next]);
                first += (distinct.len() * distinct[0].len()) as u32;
            }
            let (from, to) = self.shared(&lists);
            if from <= to {
                self.nexts.push(next);
                self.chosen.extend(&lists);
            }
        }
    }

    /// The lowest and highest price that all these lists reach.
    pub fn shared(&self, lists: &[u32]) -> (PriceIndex, PriceIndex) {
        let lists = lists.iter().map(|&list| self.get(list));
        lists.fold((0, UNBOUNDED), |(from, to), list| {
            (from.max(list.from), to.min(list.to))
        })
    }

    pub fn all(&self) -> &[ReplyList] {
        &self.all
    }

    pub fn get(&self, list: u32) -> &ReplyList {
        &self.all[list as usize]
    }

    pub fn price(&self, price_index: PriceIndex) -> Option<&Number> {
        self.prices.get(price_index as usize)
    }

    pub fn successors(&self) -> impl Iterator<Item = Successor<'_>> {
        let lists = self.chosen.chunks(self.buyers);
        self.nexts
            .iter()
            .zip(lists)
            .map(|(&next, lists)| Successor { next, lists })
    }
}

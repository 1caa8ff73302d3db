//! Each buyer's best replies, for each state that the period can lead to.
//!
//! They depend only on what each of her own stocks is worth to her later. Those amounts recur across
//! the stocks of the others, and always do where those buyers cannot affect her, so each distinct
//! outlook is worked out once.

use rustc_hash::FxHashMap;

use crate::contingent::range::Range;
use crate::contingent::stage::Setting;
use crate::model::cores;
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// A price, by its place among all those at which a reply of the period begins or ends.
pub(super) type Rung = u32;
/// The upper end of a range that has none.
pub(super) const ENDLESS: Rung = Rung::MAX;

/// About this many steps are worth handing to another core.
const GRAIN_STEPS: usize = 100_000;

/// A buyer's best reply at one stock.
pub(super) struct Reply {
    pub held: u32,
    /// What her stock adds to the number of the state.
    pub offset: usize,
    pub step: Move,
    /// What it brings her in this period, before payment.
    pub gain: Number,
    pub from: Rung,
    pub to: Rung,
}

/// A buyer's replies that carry one stock, by rising stock held and then by rising purchase.
pub(super) struct List {
    pub replies: Vec<Reply>,
    /// Where the replies of each stock held begin, and where the last end.
    starts: Vec<u32>,
    /// No reply lies outside these prices.
    pub from: Rung,
    pub to: Rung,
}

/// A next state in which every buyer has a reply.
#[derive(Clone, Copy)]
pub(super) struct Target<'a> {
    pub next: usize,
    /// Each buyer's list, by its place among all.
    pub lists: &'a [u32],
}

pub(super) struct Lists {
    /// The price of each rung, rising from 0.
    pub prices: Vec<Number>,
    all: Vec<List>,
    buyers: usize,
    nexts: Vec<usize>,
    /// For each of `nexts`, each buyer's list.
    chosen: Vec<u32>,
}

/// For each stock that a buyer can hold, her moves with what each gains before payment.
type Menus = Vec<Vec<(Move, Number)>>;

/// A reply before the rungs are known.
struct Draft<'a> {
    held: u32,
    entry: &'a (Move, Number),
    range: Range,
}

/// What one buyer gains later by each stock over none, against the stocks that the others carry.
struct Outlooks {
    distinct: Vec<Vec<Number>>,
    /// For each next state, the place of her outlook times her number of stocks, plus her stock.
    by_next: Vec<u32>,
}

impl Outlooks {
    fn new(
        Setting {
            arena,
            period,
            later,
            ..
        }: &Setting,
        buyer: usize,
    ) -> Self {
        let (stride, span) = (
            arena.stride(period + 1, buyer),
            arena.stride(period + 1, buyer + 1),
        );
        let (states, stocks) = (arena.states(period + 1), span / stride);
        let mut places: FxHashMap<Vec<Number>, usize> = FxHashMap::default();
        let (mut distinct, mut by_next) = (Vec::new(), vec![0; states]);
        let mut outlook = Vec::with_capacity(stocks);
        for others in (0..states)
            .step_by(span)
            .flat_map(|high| high..high + stride)
        {
            let payoff = |stock: usize| &later.payoffs(others + stock * stride)[buyer];
            outlook.clear();
            outlook.extend((0..stocks).map(|stock| payoff(stock) - payoff(0)));
            let place = places.get(&outlook).copied().unwrap_or_else(|| {
                places.insert(outlook.clone(), distinct.len());
                distinct.push(outlook.clone());
                distinct.len() - 1
            });
            for stock in 0..stocks {
                by_next[others + stock * stride] = (place * stocks + stock) as u32;
            }
        }
        Self { distinct, by_next }
    }
}

fn menus(Setting { arena, period, .. }: &Setting, buyer: usize) -> Menus {
    let buyer = &arena.buyers[buyer];
    let entry = |step| (step, buyer.gain(*period, step));
    let menu = |held| buyer.moves(*period, held).map(entry).collect();
    (0..=buyer.cap_before(*period)).map(menu).collect()
}

/// For each stock that she may carry, the moves to it that are best replies at some price.
fn best_replies<'a>(menus: &'a Menus, outlook: &[Number]) -> Vec<Vec<Draft<'a>>> {
    let mut lists: Vec<Vec<Draft>> = outlook.iter().map(|_| Vec::new()).collect();
    let mut worths = Vec::new();
    for (held, menu) in (0..).zip(menus) {
        worths.clear();
        worths.extend((menu.iter()).map(|(step, gain)| gain + &outlook[step.stock as usize]));
        for (entry, worth) in menu.iter().zip(&worths) {
            let (step, mut range) = (entry.0, Range::ALL);
            let mut rivals = menu.iter().zip(&worths);
            let extra = |rival: &Move| i64::from(rival.bought) - i64::from(step.bought);
            if rivals.all(|((rival, _), other)| range.outdo(other - worth, extra(rival))) {
                lists[step.stock as usize].push(Draft { held, entry, range });
            }
        }
    }
    lists
}

impl List {
    fn new(
        drafts: Vec<Draft>,
        stride: usize,
        most_held: u32,
        rungs: &FxHashMap<Number, Rung>,
    ) -> Self {
        let reply = |Draft { held, entry, range }: Draft| Reply {
            held,
            offset: held as usize * stride,
            step: entry.0,
            gain: entry.1.clone(),
            from: rungs[&range.from],
            to: range.to.map_or(ENDLESS, |to| rungs[&to]),
        };
        let replies: Vec<Reply> = drafts.into_iter().map(reply).collect();
        let start = |held: u32| replies.partition_point(|reply| reply.held < held) as u32;
        Self {
            from: replies
                .iter()
                .map(|reply| reply.from)
                .min()
                .unwrap_or(ENDLESS),
            to: replies.iter().map(|reply| reply.to).max().unwrap_or(0),
            starts: (0..=most_held + 1).map(start).collect(),
            replies,
        }
    }

    pub fn holding(&self, held: u32) -> &[Reply] {
        let held = held as usize;
        &self.replies[self.starts[held] as usize..self.starts[held + 1] as usize]
    }
}

impl Lists {
    pub fn new(setting: &Setting, meter: &mut Meter) -> Result<Self, Halt> {
        let Setting { arena, period, .. } = *setting;
        let (buyers, nexts): (Vec<usize>, _) =
            ((0..arena.buyers.len()).collect(), arena.states(period + 1));
        let mut outlooks = Vec::new();
        let outlooks_of = |&buyer: &usize| Outlooks::new(setting, buyer);
        cores::each(
            &buyers,
            GRAIN_STEPS.div_ceil(4 * nexts),
            outlooks_of,
            |found| {
                outlooks.push(found);
                meter.spend(4 * nexts as u64)
            },
        )?;

        let menus: Vec<Menus> = buyers.iter().map(|&buyer| menus(setting, buyer)).collect();
        let mut drafts: Vec<Vec<Vec<Draft>>> = Vec::new();
        for (menus, Outlooks { distinct, .. }) in menus.iter().zip(&outlooks) {
            let steps: usize = menus.iter().map(|menu| menu.len().pow(2)).sum();
            let mut own = Vec::new();
            let list = |outlook: &Vec<Number>| best_replies(menus, outlook);
            cores::each(distinct, GRAIN_STEPS.div_ceil(steps), list, |lists| {
                own.extend(lists);
                meter.spend(steps as u64)
            })?;
            drafts.push(own);
        }

        let mut lists = Self::ranked(setting, drafts);
        lists.find_targets(&outlooks, nexts);
        Ok(lists)
    }

    /// The lists of each buyer in turn, with rungs for their prices.
    fn ranked(setting: &Setting, drafts: Vec<Vec<Vec<Draft>>>) -> Self {
        let mut rungs = FxHashMap::from_iter([(Number::ZERO, 0)]);
        for Draft { range, .. } in drafts.iter().flatten().flatten() {
            rungs.extend(
                [&range.from]
                    .into_iter()
                    .chain(&range.to)
                    .map(|end| (end.clone(), 0)),
            );
        }
        let mut prices: Vec<Number> = rungs.keys().cloned().collect();
        tiny_sort::unstable::sort(&mut prices);
        rungs.extend(prices.iter().cloned().zip(0..));

        let (buyers, mut all) = (drafts.len(), Vec::new());
        for (buyer, own) in drafts.into_iter().enumerate() {
            let stride = setting.arena.stride(setting.period, buyer);
            let most_held = setting.arena.buyers[buyer].cap_before(setting.period);
            all.extend(
                own.into_iter()
                    .map(|list| List::new(list, stride, most_held, &rungs)),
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

    fn find_targets(&mut self, outlooks: &[Outlooks], nexts: usize) {
        let mut lists = Vec::with_capacity(self.buyers);
        for next in 0..nexts {
            let mut first = 0;
            lists.clear();
            for Outlooks { distinct, by_next } in outlooks {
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
    pub fn shared(&self, lists: &[u32]) -> (Rung, Rung) {
        let lists = lists.iter().map(|&list| self.get(list));
        lists.fold((0, ENDLESS), |(from, to), list| {
            (from.max(list.from), to.min(list.to))
        })
    }

    pub fn all(&self) -> &[List] {
        &self.all
    }

    pub fn get(&self, list: u32) -> &List {
        &self.all[list as usize]
    }

    pub fn price(&self, rung: Rung) -> Option<&Number> {
        self.prices.get(rung as usize)
    }

    pub fn targets(&self) -> impl Iterator<Item = Target<'_>> {
        let lists = self.chosen.chunks(self.buyers);
        self.nexts
            .iter()
            .zip(lists)
            .map(|(&next, lists)| Target { next, lists })
    }
}

//! The equilibria that hold at a single price, where some buyers are indifferent.
//!
//! With many ties nearly every joint move is one, so they are not listed. The price is known, and the
//! retailer's preference adds up over the buyers. So the picks are made one buyer at a time, and of
//! two that start from the same stocks and leave the other buyers the same lists, only the better goes on.

use std::cmp::Ordering;

use super::best_replies::{BestReplies, BestReply, PriceIndex, ReplyList, Successor, UNBOUNDED};
use super::block::{Block, IndexedEquilibrium};
use crate::contingent::stage::Stage;
use crate::contingent::states::StateOrder;
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// The costs of extending one entry, and of looking through one buyer's list for ties.
const ENTRY_STEPS: u64 = 3;
const LIST_STEPS: usize = 4;

/// A price at which one buyer's reply ends and another's begins, or a reply holds at no other.
pub(super) struct TiePoint<'a> {
    price_index: PriceIndex,
    successor: Successor<'a>,
    preference: StateOrder,
}

/// The prices at which some reply of a list begins, ends, or does both.
#[derive(Default)]
struct Ends {
    lower: Vec<PriceIndex>,
    upper: Vec<PriceIndex>,
    both: Vec<PriceIndex>,
}

impl Ends {
    /// A reply does not count at a price where the buyer would give another. `cost` is the first price index
    /// that covers the production cost.
    fn of(list: &ReplyList, cost: PriceIndex) -> Self {
        let mut ends = Self::default();
        for reply in &list.replies {
            let is_given = |price_index: PriceIndex| {
                at(list.holding(reply.held), price_index, price_index >= cost)
                    .any(|given| given.step == reply.step)
            };
            ends.lower
                .extend(Some(reply.from).filter(|&from| is_given(from)));
            ends.upper
                .extend(Some(reply.to).filter(|&to| to != UNBOUNDED && is_given(to)));
            ends.both
                .extend(Some(reply.from).filter(|&from| from == reply.to));
        }
        for indices in [&mut ends.lower, &mut ends.upper, &mut ends.both] {
            tiny_sort::unstable::sort(indices);
            indices.dedup();
        }
        ends
    }
}

/// Every tie point, by price and then by the buyers' lists from the last to the first.
pub(super) fn tie_points<'a>(
    stage: &Stage,
    lists: &'a BestReplies,
    meter: &mut Meter,
) -> Result<Vec<TiePoint<'a>>, Halt> {
    let cost = lists
        .prices
        .partition_point(|price| price < stage.unit_cost()) as PriceIndex;
    let ends: Vec<Ends> = lists
        .all()
        .iter()
        .map(|list| Ends::of(list, cost))
        .collect();
    let (mut tie_points, mut indices) = (Vec::new(), Vec::new());
    for successor in lists.successors() {
        let (lowest, highest) = lists.shared(successor.lists);
        let is_shared = |price_index: &&PriceIndex| (lowest..=highest).contains(price_index);
        let each = || {
            successor
                .lists
                .iter()
                .map(|&list| (list, &ends[list as usize]))
        };
        indices.clear();
        for (list, own) in each() {
            let another_begins = |price_index: &&PriceIndex| {
                each().any(|other| other.0 != list && other.1.lower.contains(price_index))
            };
            indices.extend(own.upper.iter().filter(is_shared).filter(another_begins));
            indices.extend(own.both.iter().filter(is_shared));
        }
        tiny_sort::unstable::sort(&mut indices);
        indices.dedup();
        if !indices.is_empty() {
            let preference = stage.space.preference(stage.period + 1, successor.next);
            tie_points.extend(indices.iter().map(|&price_index| TiePoint {
                price_index,
                successor,
                preference,
            }));
        }
        meter.spend((successor.lists.len() * (LIST_STEPS + indices.len())) as u64)?;
    }
    tie_points.sort_by(|a, b| {
        let from_the_last = |tie: &TiePoint<'a>| tie.successor.lists.iter().rev();
        (a.price_index.cmp(&b.price_index)).then_with(|| from_the_last(a).cmp(from_the_last(b)))
    });
    Ok(tie_points)
}

/// The best picks of the first few buyers from one set of stocks.
struct Entry<'a> {
    /// What those stocks add to the number of the state.
    offset: usize,
    tie: &'a TiePoint<'a>,
    units: u64,
    gain: Number,
}

/// The entries of some number of buyers.
struct Table<'a> {
    entries: Vec<Entry<'a>>,
    /// The place of the entry for each offset within the block. It may be left over from before.
    places: Vec<usize>,
}

/// One price, as the retailer weighs the picks at it.
struct TieSearch<'a, 'b> {
    block: &'a mut Block<'b>,
    price_index: PriceIndex,
    price: &'b Number,
    covers_cost: bool,
}

/// For each stock held, the reply at `price_index`. An indifferent buyer buys more if that `covers_cost`.
fn at(
    replies: &[BestReply],
    price_index: PriceIndex,
    covers_cost: bool,
) -> impl Iterator<Item = &BestReply> {
    replies
        .chunk_by(|a, b| a.held == b.held)
        .filter_map(move |same| {
            let mut open = same
                .iter()
                .filter(|reply| (reply.from..=reply.to).contains(&price_index));
            if covers_cost {
                open.next_back()
            } else {
                open.next()
            }
        })
}

pub(super) fn offer_best(block: &mut Block, tie_points: &[TiePoint]) {
    let (lists, stage) = (block.lists, block.stage);
    let buyers = stage.space.buyers.len();
    let table = |buyers: usize| Table {
        entries: Vec::new(),
        places: vec![0; stage.space.stride(stage.period, buyers.min(block.free))],
    };
    let mut tables: Vec<Table> = (0..=buyers).map(table).collect();
    for same in tie_points.chunk_by(|a, b| a.price_index == b.price_index) {
        let price_index = same[0].price_index;
        let price = &lists.prices[same[0].price_index as usize];
        let covers_cost = price >= stage.unit_cost();
        let mut search = TieSearch {
            block,
            price_index,
            price,
            covers_cost,
        };
        search.fill(&mut tables, same);
        tables[buyers]
            .entries
            .iter()
            .for_each(|entry| search.offer(entry));
    }
}

impl TieSearch<'_, '_> {
    /// Fills the last of `tables` from `tie_points`, whose lists agree for every buyer after its own.
    fn fill<'m>(&mut self, tables: &mut [Table<'m>], tie_points: &'m [TiePoint]) {
        let Some((table, fewer)) = tables.split_last_mut() else {
            return;
        };
        table.entries.clear();
        let Some(buyer) = fewer.len().checked_sub(1) else {
            let tie = &tie_points[0];
            return table.entries.push(Entry {
                offset: 0,
                tie,
                units: 0,
                gain: Number::ZERO,
            });
        };

        let mut rest = tie_points;
        while let Some(first) = rest.first() {
            let list = first.successor.lists[buyer];
            let same;
            (same, rest) =
                rest.split_at(rest.partition_point(|other| other.successor.lists[buyer] == list));
            self.block.steps += ENTRY_STEPS;
            let mut replies = at(
                self.block.replies(buyer, list),
                self.price_index,
                self.covers_cost,
            )
            .peekable();
            if replies.peek().is_some() {
                self.fill(fewer, same);
                replies.for_each(|reply| self.extend(table, &fewer[buyer].entries, buyer, reply));
            }
        }
    }

    /// Adds `reply` to each of `entries`, and keeps those that beat what `table` has.
    fn extend<'m>(
        &mut self,
        table: &mut Table<'m>,
        entries: &[Entry<'m>],
        buyer: usize,
        reply: &BestReply,
    ) {
        let offset = if buyer < self.block.free {
            reply.offset
        } else {
            0
        };
        self.block.steps += ENTRY_STEPS * entries.len() as u64;
        for entry in entries {
            let longer = Entry {
                offset: entry.offset + offset,
                tie: entry.tie,
                units: entry.units + u64::from(reply.step.bought),
                gain: &entry.gain + &reply.gain,
            };
            let place = &mut table.places[longer.offset];
            match table
                .entries
                .get_mut(*place)
                .filter(|holder| holder.offset == longer.offset)
            {
                Some(holder) if self.rank(&longer, holder).is_gt() => *holder = longer,
                Some(_) => (),
                None => {
                    *place = table.entries.len();
                    table.entries.push(longer);
                }
            }
        }
    }

    /// Ranks two entries as `Stage::break_tie` would rank any picks that complete both alike.
    fn rank(&self, a: &Entry, b: &Entry) -> Ordering {
        let stage = &self.block.stage;
        let profit =
            |entry: &Entry| stage.profit(Some(self.price), entry.units, entry.tie.successor.next);
        let surplus = |entry: &Entry| {
            stage.surplus_of(
                &entry.gain,
                Some(self.price),
                entry.units,
                entry.tie.successor.next,
            )
        };
        (profit(a).cmp(&profit(b)))
            .then_with(|| stage.ties.rank(&surplus(a), &surplus(b)))
            .then_with(|| a.tie.preference.cmp(&b.tie.preference))
    }

    fn offer(
        &mut self,
        &Entry {
            offset,
            tie,
            units,
            ref gain,
        }: &Entry,
    ) {
        let successor = tie.successor;
        let Self {
            price_index,
            covers_cost,
            ..
        } = *self;
        let Block {
            stage,
            lists,
            first,
            ..
        } = *self.block;
        let state = first + offset;
        let moves = || -> Vec<Move> {
            let stocks = stage.space.stocks(stage.period, state);
            let replies = (successor.lists.iter().zip(stocks))
                .map(|(&list, held)| lists.get(list).holding(held));
            replies
                .flat_map(|replies| at(replies, price_index, covers_cost))
                .map(|reply| reply.step)
                .collect()
        };
        let found = IndexedEquilibrium {
            state,
            next: successor.next,
            units,
            from: price_index,
            to: price_index,
        };
        self.block.offer(found, || gain.clone(), moves);
    }
}

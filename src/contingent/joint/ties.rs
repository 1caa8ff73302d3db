//! The equilibria that hold at a single price, where some buyers are indifferent.
//!
//! With many ties nearly every joint move is one, so they are not listed. The price is known, and the
//! retailer's preference adds up over the buyers. So the picks are made one buyer at a time, and of
//! two that start from the same stocks and leave the other buyers the same lists, only the better goes on.

use std::cmp::Ordering;

use super::block::{Block, Found};
use super::lists::{ENDLESS, List, Lists, Reply, Rung, Target};
use crate::contingent::arena::Preference;
use crate::contingent::stage::Setting;
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

const ENTRY_STEPS: u64 = 3;

/// A price at which one buyer's reply ends and another's begins, or a reply holds at no other.
pub(super) struct Meeting<'a> {
    rung: Rung,
    target: Target<'a>,
    preference: Preference,
}

/// The prices at which some reply of a list begins, ends, or does both.
#[derive(Default)]
struct Ends {
    lower: Vec<Rung>,
    upper: Vec<Rung>,
    both: Vec<Rung>,
}

impl Ends {
    /// A reply does not count at a price where the buyer would give another. `cost` is the first rung
    /// that covers the production cost.
    fn of(list: &List, cost: Rung) -> Self {
        let mut ends = Self::default();
        for reply in &list.replies {
            let is_given = |rung: Rung| {
                at(list.holding(reply.held), rung, rung >= cost)
                    .any(|given| given.step == reply.step)
            };
            ends.lower
                .extend(Some(reply.from).filter(|&from| is_given(from)));
            ends.upper
                .extend(Some(reply.to).filter(|&to| to != ENDLESS && is_given(to)));
            ends.both
                .extend(Some(reply.from).filter(|&from| from == reply.to));
        }
        for rungs in [&mut ends.lower, &mut ends.upper, &mut ends.both] {
            tiny_sort::unstable::sort(rungs);
            rungs.dedup();
        }
        ends
    }
}

/// Every meeting, by price and then by the buyers' lists from the last to the first.
pub(super) fn meetings<'a>(
    setting: &Setting,
    lists: &'a Lists,
    meter: &mut Meter,
) -> Result<Vec<Meeting<'a>>, Halt> {
    let cost = lists
        .prices
        .partition_point(|price| price < setting.unit_cost()) as Rung;
    let ends: Vec<Ends> = lists
        .all()
        .iter()
        .map(|list| Ends::of(list, cost))
        .collect();
    let (mut meetings, mut rungs) = (Vec::new(), Vec::new());
    for target in lists.targets() {
        let (lowest, highest) = lists.shared(target.lists);
        let is_shared = |rung: &&Rung| (lowest..=highest).contains(rung);
        let each = || {
            target
                .lists
                .iter()
                .map(|&list| (list, &ends[list as usize]))
        };
        rungs.clear();
        for (list, own) in each() {
            let another_begins =
                |rung: &&Rung| each().any(|other| other.0 != list && other.1.lower.contains(rung));
            rungs.extend(own.upper.iter().filter(is_shared).filter(another_begins));
            rungs.extend(own.both.iter().filter(is_shared));
        }
        tiny_sort::unstable::sort(&mut rungs);
        rungs.dedup();
        if !rungs.is_empty() {
            let preference = setting.arena.preference(setting.period + 1, target.next);
            meetings.extend(rungs.iter().map(|&rung| Meeting {
                rung,
                target,
                preference,
            }));
        }
        meter.spend((target.lists.len() * (4 + rungs.len())) as u64)?;
    }
    tiny_sort::stable::sort_by(&mut meetings, |a, b| {
        let from_the_last = |meeting: &Meeting<'a>| meeting.target.lists.iter().rev();
        (a.rung.cmp(&b.rung)).then_with(|| from_the_last(a).cmp(from_the_last(b)))
    });
    Ok(meetings)
}

/// The best picks of the first few buyers from one set of stocks.
struct Entry<'a> {
    /// What those stocks add to the number of the state.
    offset: usize,
    meeting: &'a Meeting<'a>,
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
struct Scale<'a, 'b> {
    block: &'a mut Block<'b>,
    rung: Rung,
    price: &'b Number,
    covers_cost: bool,
}

/// For each stock held, the reply at `rung`. An indifferent buyer buys more if that `covers_cost`.
fn at(replies: &[Reply], rung: Rung, covers_cost: bool) -> impl Iterator<Item = &Reply> {
    replies
        .chunk_by(|a, b| a.held == b.held)
        .filter_map(move |same| {
            let mut open = same
                .iter()
                .filter(|reply| (reply.from..=reply.to).contains(&rung));
            if covers_cost {
                open.next_back()
            } else {
                open.next()
            }
        })
}

pub(super) fn offer_best(block: &mut Block, meetings: &[Meeting]) {
    let (lists, setting) = (block.lists, block.setting);
    let buyers = setting.arena.buyers.len();
    let table = |buyers: usize| Table {
        entries: Vec::new(),
        places: vec![0; setting.arena.stride(setting.period, buyers.min(block.free))],
    };
    let mut tables: Vec<Table> = (0..=buyers).map(table).collect();
    for same in meetings.chunk_by(|a, b| a.rung == b.rung) {
        let (rung, price) = (same[0].rung, &lists.prices[same[0].rung as usize]);
        let covers_cost = price >= setting.unit_cost();
        let mut scale = Scale {
            block,
            rung,
            price,
            covers_cost,
        };
        scale.fill(&mut tables, same);
        tables[buyers]
            .entries
            .iter()
            .for_each(|entry| scale.offer(entry));
    }
}

impl Scale<'_, '_> {
    /// Fills the last of `tables` from `meetings`, whose lists agree for every buyer after its own.
    fn fill<'m>(&mut self, tables: &mut [Table<'m>], meetings: &'m [Meeting]) {
        let Some((table, fewer)) = tables.split_last_mut() else {
            return;
        };
        table.entries.clear();
        let Some(buyer) = fewer.len().checked_sub(1) else {
            let meeting = &meetings[0];
            return table.entries.push(Entry {
                offset: 0,
                meeting,
                units: 0,
                gain: Number::ZERO,
            });
        };

        let mut rest = meetings;
        while let Some(first) = rest.first() {
            let list = first.target.lists[buyer];
            let same;
            (same, rest) =
                rest.split_at(rest.partition_point(|other| other.target.lists[buyer] == list));
            self.block.steps += ENTRY_STEPS;
            let mut replies =
                at(self.block.replies(buyer, list), self.rung, self.covers_cost).peekable();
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
        reply: &Reply,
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
                meeting: entry.meeting,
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

    /// Ranks two entries as `Setting::break_tie` would rank any picks that complete both alike.
    fn rank(&self, a: &Entry, b: &Entry) -> Ordering {
        let setting = &self.block.setting;
        let profit = |entry: &Entry| {
            setting.profit(Some(self.price), entry.units, entry.meeting.target.next)
        };
        let surplus = |entry: &Entry| {
            setting.surplus_of(
                &entry.gain,
                Some(self.price),
                entry.units,
                entry.meeting.target.next,
            )
        };
        (profit(a).cmp(&profit(b)))
            .then_with(|| setting.ties.rank(&surplus(a), &surplus(b)))
            .then_with(|| a.meeting.preference.cmp(&b.meeting.preference))
    }

    fn offer(
        &mut self,
        &Entry {
            offset,
            meeting,
            units,
            ref gain,
        }: &Entry,
    ) {
        let target = meeting.target;
        let Self {
            rung, covers_cost, ..
        } = *self;
        let Block {
            setting,
            lists,
            first,
            ..
        } = *self.block;
        let state = first + offset;
        let moves = || -> Vec<Move> {
            let stocks = setting.arena.stocks(setting.period, state);
            let replies = (target.lists.iter().zip(stocks))
                .map(|(&list, held)| lists.get(list).holding(held));
            replies
                .flat_map(|replies| at(replies, rung, covers_cost))
                .map(|reply| reply.step)
                .collect()
        };
        let found = Found {
            state,
            next: target.next,
            units,
            from: rung,
            to: rung,
        };
        self.block.offer(found, || gain.clone(), moves);
    }
}

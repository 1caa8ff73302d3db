//! Optimal prices for a durable good whose buyers are not ordered, by exact branch and bound over the prices.
//!
//! A buyer's choice turns only on differences of prices. So the search divides the price lists into *zones*,
//! each given by an upper bound on every difference (a difference bound matrix). One list in a zone is highest
//! in every price. No buyer has less surplus anywhere in the zone than there, and none creates more welfare
//! than by the best choice that she makes anywhere in it. Welfare less surplus is profit, so that bounds the zone.
//!
//! Where every buyer makes that choice at the highest prices, they meet the bound. Otherwise the zone is cut at
//! a difference at which some buyer switches. The work is polynomial in the buyers, and exponential in the periods.

use std::mem::take;

use super::unit_demand::{PriceList, UnitDemand, favourite};
use super::{Solution, reply, shifts};
use crate::model::meter::{Halt, Meter};
use crate::{Game, Number};

/// The price of `item` passes that of `other` by no more than `most`.
#[derive(Clone, Default)]
struct Cut {
    item: usize,
    other: usize,
    most: Number,
}

impl Cut {
    /// The rest of the price lists. Some optimal one is whole, so none is lost between the two.
    fn opposite(&self) -> Self {
        Self {
            item: self.other,
            other: self.item,
            most: -(&self.most + Number::ONE),
        }
    }
}

/// A set of price lists.
#[derive(Clone)]
struct Zone {
    items: usize,
    /// A row for each item, with the most by which each price can pass its own. Every entry is attained.
    excess: Vec<Number>,
}

impl Zone {
    /// The lists at which each item, never buying included, is as good as any other for somebody. Some optimal list is
    /// one of them: all prices can rise until a buyer has no surplus, and an unsold item's can fall until one would take it.
    fn whole(market: &UnitDemand, meter: &mut Meter) -> Result<Self, Halt> {
        let items = market.items();
        let mut excess = vec![-market.top.clone(); items * items];
        for customer in &market.customers {
            meter.spend(market.steps(items))?;
            for (from, to) in itertools::iproduct!(&customer.choices, &customer.choices) {
                let entry = &mut excess[from.item * items + to.item];
                *entry = take(entry).max(&to.worth - &from.worth);
            }
        }
        Ok(Self { items, excess })
    }

    /// The most by which each price can pass that of `item`.
    fn above(&self, item: usize) -> &[Number] {
        &self.excess[item * self.items..][..self.items]
    }

    /// Keeps the lists that obey a cut, of which there must be some.
    fn restrict(&mut self, cut: &Cut) {
        let onward = self.above(cut.item).to_vec();
        for row in self.excess.chunks_mut(self.items) {
            let through = &row[cut.other] + &cut.most;
            if through < row[cut.item] {
                for (entry, rest) in row.iter_mut().zip(&onward) {
                    *entry = take(entry).min(&through + rest);
                }
            }
        }
    }
}

/// A zone that has yet to be searched.
#[derive(Clone)]
struct Node {
    zone: Zone,
    /// For each customer, the place among her choices of the first that she may make in the zone.
    firsts: Vec<usize>,
    /// No list in the zone earns more.
    bound: Number,
    /// Where to divide it.
    cut: Cut,
    /// Its part of the whole search, for progress.
    share: f64,
}

struct Search<'a> {
    market: &'a UnitDemand,
    best: PriceList,
    /// The zones that may hold a better list. They are searched depth first, which keeps few of them.
    open: Vec<Node>,
}

pub(super) fn solve(game: &Game, meter: &mut Meter) -> Solution {
    let market = match UnitDemand::of(game, meter) {
        Ok(market) => market,
        Err(halt) => return Solution::halted(None, game.discrimination(), halt),
    };
    let mut prices = vec![market.top.clone(); market.items()];
    prices[market.never] = Number::ZERO;
    let mut search = Search {
        market: &market,
        best: market.price_list(prices),
        open: Vec::new(),
    };
    let finished = search.run(meter);
    let posted = |period| {
        let present = &search.best.prices[period] / game.scale();
        Some(game.weights().posted(period, present))
    };
    let prices: Vec<_> = (0..game.periods()).map(posted).collect();
    let play = reply::general(game, &prices);
    match finished {
        Ok(()) => Solution::solved(play),
        Err(halt) => {
            let open = search.open.iter().map(|node| &node.bound).max();
            let bound = open.map_or_else(|| game.discrimination(), |bound| bound / game.scale());
            Solution::halted(Some(play), bound, halt)
        }
    }
}

impl Search<'_> {
    /// It halts either before the first zone is open, or with every better list in an open one.
    fn run(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        let market = self.market;
        shifts::improve(market, &mut self.best, meter)?;

        let customers = market.customers.len();
        let entry_bytes = size_of::<Number>() * market.top.words() as usize;
        let node_bytes = (market.items().saturating_mul(market.items()))
            .saturating_mul(entry_bytes)
            .saturating_add(customers * size_of::<usize>());
        meter.keep(node_bytes, "zones of prices")?;
        let mut root = Node {
            zone: Zone::whole(market, meter)?,
            firsts: vec![0; customers],
            bound: Number::ZERO,
            cut: Cut::default(),
            share: 1.0,
        };
        self.assess(&mut root);
        self.open.push(root);

        let mut most_open = 0;
        while let Some(node) = self.open.pop() {
            if node.bound <= self.best.profit {
                meter.fraction += node.share;
                continue;
            }
            self.divide(node);
            // Each half is restricted once, and each buyer weighs its items twice.
            meter.spend(2 * market.steps(market.items() + 2 * customers))?;
            if self.open.len() > most_open {
                most_open = self.open.len();
                meter.keep(node_bytes, "zones of prices")?;
            }
        }
        Ok(())
    }

    /// Opens both halves of a zone, so that the one with the higher bound comes next.
    fn divide(&mut self, node: Node) {
        let cuts = [node.cut.clone(), node.cut.opposite()];
        let mut halves = [node.clone(), node];
        for (half, cut) in halves.iter_mut().zip(&cuts) {
            half.zone.restrict(cut);
            half.share /= 2.0;
            self.assess(half);
        }
        if halves[0].bound > halves[1].bound {
            halves.reverse();
        }
        self.open.extend(halves);
    }

    /// Tries a zone's highest prices, bounds the others, and chooses its cut.
    fn assess(&mut self, node: &mut Node) {
        let zone = &node.zone;
        let highest = zone.above(self.market.never);
        let mut profit = Number::ZERO;
        let mut switches = Vec::new();
        for (customer, first) in self.market.customers.iter().zip(&mut node.firsts) {
            let choices = &customer.choices;
            // The zone's bounds are tight, so she takes an item somewhere in it unless one rival beats it throughout.
            let beaten = choices[*first..].iter().take_while(|own| {
                let room = zone.above(own.item);
                choices
                    .iter()
                    .any(|rival| &rival.worth - &own.worth > room[rival.item])
            });
            *first += beaten.count();
            let open = &choices[*first..];
            let Some((hoped, (taken, surplus))) = open.first().zip(favourite(open, highest)) else {
                continue;
            };
            profit += (&taken.welfare - surplus).times(customer.count);
            if hoped.welfare > taken.welfare {
                let cut = Cut {
                    item: hoped.item,
                    other: taken.item,
                    most: &hoped.worth - &taken.worth,
                };
                switches.push((cut, (&hoped.welfare - &taken.welfare).times(customer.count)));
            }
        }
        node.bound = switches.iter().map(|switch| &switch.1).sum::<Number>() + &profit;
        if profit > self.best.profit {
            let prices = highest.to_vec();
            self.best = PriceList { prices, profit };
        }
        if node.bound > self.best.profit {
            node.cut = best_cut(zone, switches).unwrap_or_default();
        }
    }
}

/// Each of the `switches` is a cut that a buyer needs for her first choice, with what that would add to the profit.
/// The best is between the two items with most at stake, and nearest to halving the range of their difference.
fn best_cut(zone: &Zone, mut switches: Vec<(Cut, Number)>) -> Option<Cut> {
    let pair = |switch: &(Cut, Number)| (switch.0.item, switch.0.other);
    tiny_sort::unstable::sort_by_key(&mut switches, pair);
    let contested = switches
        .chunk_by(|a, b| pair(a) == pair(b))
        .max_by_key(|alike| alike.iter().map(|switch| &switch.1).sum::<Number>())?;
    let larger_half = |cut: &&Cut| {
        let above = &zone.above(cut.other)[cut.item] - &cut.most;
        let below = &zone.above(cut.item)[cut.other] + &cut.most;
        above.max(below)
    };
    contested
        .iter()
        .map(|switch| &switch.0)
        .min_by_key(larger_half)
        .cloned()
}

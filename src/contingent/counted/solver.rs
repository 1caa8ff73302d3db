//! The first prices at which a given number of storers in each row is an equilibrium, and the
//! retailer's best among them.

use std::cmp::Reverse;

use super::strategy::{CountedReply, Crowd};
use crate::contingent::prices::{PriceRange, PriceSet, within};
use crate::contingent::states::precedence;
use crate::model::meter::{Halt, Meter};
use crate::{Game, Move, Number, Outcome, Schedule, Ties};

/// The cost of one group's part in a candidate.
const GROUP_STEPS: u64 = 4;

pub(super) struct Row {
    index: usize,
    pub count: u64,
    /// The most that she would pay for a unit in the second period, in present value.
    pub reserve: Number,
    /// Her first-period moves, each with its gain apart from the price and from buying later.
    menu: Vec<(Move, Number)>,
    pub can_store: bool,
}

/// The retailer's best second period: its profit, and the row whose reserve is the price.
#[derive(Clone, Default)]
struct LastPeriod {
    profit: Number,
    row: Option<usize>,
}

/// The buyers of one row who store, or those who do not.
struct Group {
    row: usize,
    size: u64,
    /// Their best replies, by rising purchase: the move, its worth before payment, and its prices.
    replies: [Option<(Move, Number, PriceRange)>; 2],
}

/// The retailer's preference, by these fields in turn. It is that of `Stage::break_tie`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    profit: Number,
    /// Negated under harsh ties.
    surplus: Number,
    carried: Reverse<u64>,
    sells_nothing: bool,
    price: Option<Number>,
    stored: Vec<usize>,
}

struct Candidate {
    rank: Rank,
    second_price: Option<Number>,
    /// The first moves, with rows by falling reserve.
    crowds: Vec<Crowd>,
}

pub(super) struct Solver<'a> {
    game: &'a Game,
    ties: Ties,
    /// By falling reserve.
    pub rows: Vec<Row>,
    pub cover: PriceSet,
    /// For a strategy: each pattern that added to the cover, with its prices.
    pub kept: Option<Vec<(PriceRange, Vec<usize>)>>,
    best: Option<Candidate>,
}

fn row(game: &Game, index: usize) -> Row {
    let first = game.value(index, 0);
    let second = game.value(index, 1);
    let order = game.ordering_cost();
    let mut menu = Vec::new();
    for stock in 0..=u32::from(second.is_positive()) {
        for used in 0..=u32::from(first.is_positive()) {
            let gain = first.times(used.into())
                + (game.present_value(1, second) - game.storage().cost(1)).times(stock.into());
            menu.push((
                Move {
                    bought: used + stock,
                    used,
                    stock,
                },
                gain - order.times((used | stock).into()),
            ));
        }
    }
    Row {
        index,
        count: game.count(index),
        reserve: game.present_value(1, &(second - order)),
        menu,
        can_store: second.is_positive(),
    }
}

/// The prices within `range` at which a group stops buying a unit to use.
fn switches<'a>(groups: &'a [Group], range: &'a PriceRange) -> impl Iterator<Item = &'a Number> {
    let all = (groups.iter()).filter_map(|group| group.replies[1].as_ref()?.2.to.as_ref());
    all.filter(|&price| range.from <= *price && within(price, range.to.as_ref()))
}

impl<'a> Solver<'a> {
    pub fn new(game: &'a Game, ties: Ties, keeps_patterns: bool) -> Self {
        let order = precedence(game, 0..game.rows()).into_iter();
        Self {
            game,
            ties,
            rows: order.map(|index| row(game, index)).collect(),
            cover: PriceSet::default(),
            kept: keeps_patterns.then(Vec::new),
            best: None,
        }
    }

    /// The better of two second periods, where `high` has the higher price.
    fn better(&self, high: &LastPeriod, low: &LastPeriod) -> LastPeriod {
        let low_wins = low.profit > high.profit
            || low.profit == high.profit && low.row.is_some() && self.ties == Ties::Mild;
        if low_wins { low } else { high }.clone()
    }

    /// The second period as it is, and as it would be if one storer of each row waited instead.
    fn seconds(&self, stored: &[usize]) -> (LastPeriod, Vec<LastPeriod>) {
        let (mut waiting, mut above) = (0, LastPeriod::default());
        let mut if_one_waits = Vec::with_capacity(stored.len());
        let mut with_one_more = Vec::with_capacity(stored.len());
        for (index, row) in self.rows.iter().enumerate() {
            waiting += row.count - stored[index] as u64;
            let margin = &row.reserve - self.game.unit_cost(1);
            let sale = |units| {
                Some(margin.times(units))
                    .filter(Number::is_positive)
                    .map_or_else(LastPeriod::default, |profit| LastPeriod {
                        profit,
                        row: Some(index),
                    })
            };
            if_one_waits.push(above.clone());
            with_one_more.push(sale(waiting + 1));
            above = self.better(&above, &sale(waiting));
        }
        let mut below = LastPeriod::default();
        for (best, here) in if_one_waits.iter_mut().zip(&with_one_more).rev() {
            below = self.better(here, &below);
            *best = self.better(best, &below);
        }
        (above, if_one_waits)
    }

    fn price(&self, second: &LastPeriod) -> Option<&Number> {
        second.row.map(|row| &self.rows[row].reserve)
    }

    /// The replies with a given stock, for a buyer who would face `second` without one.
    fn replies(
        &self,
        row: &Row,
        stock: u32,
        second: &LastPeriod,
    ) -> [Option<(Move, Number, PriceRange)>; 2] {
        let later = self.price(second).map_or(Number::ZERO, |price| {
            (&row.reserve - price).max(Number::ZERO)
        });
        let worth = |(step, gain): &(Move, Number)| {
            if step.stock == 0 {
                gain + &later
            } else {
                gain.clone()
            }
        };
        let mut found = row
            .menu
            .iter()
            .filter(|entry| entry.0.stock == stock)
            .filter_map(|entry| {
                let (own, mut range) = (worth(entry), PriceRange::ALL);
                let extra = |rival: &Move| i64::from(rival.bought) - i64::from(entry.0.bought);
                row.menu
                    .iter()
                    .all(|rival| range.keep_where_no_worse(worth(rival) - &own, extra(&rival.0)))
                    .then_some((entry.0, own, range))
            });
        [found.next(), found.next()]
    }

    /// The groups and the prices at which this many storers in each row are an equilibrium.
    fn groups(
        &self,
        stored: &[usize],
        second: &LastPeriod,
        if_one_waits: &[LastPeriod],
    ) -> Option<(Vec<Group>, PriceRange)> {
        let (mut groups, mut range) = (Vec::new(), PriceRange::ALL);
        for (index, row) in self.rows.iter().enumerate() {
            let sides = [
                (1, stored[index] as u64, &if_one_waits[index]),
                (0, row.count - stored[index] as u64, second),
            ];
            for (stock, size, second) in sides.into_iter().filter(|side| side.1 > 0) {
                let replies = self.replies(row, stock, second);
                // The two replies differ by one unit, so their ranges touch.
                let fewest = replies[0].as_ref()?;
                let most = replies[1].as_ref().or(replies[0].as_ref())?;
                range.from = range.from.max(most.2.from.clone());
                range.to = fewest
                    .2
                    .to
                    .clone()
                    .filter(|end| within(end, range.to.as_ref()))
                    .or(range.to);
                within(&range.from, range.to.as_ref()).then(|| {
                    groups.push(Group {
                        row: index,
                        size,
                        replies,
                    })
                })?;
            }
        }
        Some((groups, range))
    }

    pub fn try_pattern(&mut self, stored: &[usize], meter: &mut Meter) -> Result<(), Halt> {
        let (second, if_one_waits) = self.seconds(stored);
        let Some((groups, range)) = self.groups(stored, &second, &if_one_waits) else {
            return Ok(());
        };
        if let Some(kept) = self.kept.as_mut().filter(|_| !self.cover.contains(&range)) {
            meter.keep(size_of_val(stored), "price ranges")?;
            kept.push((range.clone(), stored.to_vec()));
        }
        self.cover.add(&range.from, range.to.as_ref());
        for price in switches(&groups, &range)
            .map(Some)
            .chain([range.to.as_ref()])
        {
            meter.spend(GROUP_STEPS * groups.len() as u64)?;
            let play = self.play(stored, &groups, price, &second);
            if self.best.as_ref().is_none_or(|best| play.rank > best.rank) {
                self.best = Some(play);
            }
        }
        Ok(())
    }

    /// The replies with this many storers, over a `range` on which they are an equilibrium.
    pub fn replies_over(
        &self,
        stored: &[usize],
        range: &PriceRange,
    ) -> impl Iterator<Item = CountedReply> {
        let (second, if_one_waits) = self.seconds(stored);
        let (groups, _) =
            (self.groups(stored, &second, &if_one_waits)).unwrap_or((Vec::new(), PriceRange::ALL));
        let inside = switches(&groups, range)
            .filter(|&price| *price != range.from && Some(price) != range.to.as_ref());
        let mut starts: Vec<Number> = inside.chain([&range.from]).cloned().collect();
        tiny_sort::unstable::sort(&mut starts);
        starts.dedup();
        let ends: Vec<_> = starts[1..]
            .iter()
            .cloned()
            .map(Some)
            .chain([range.to.clone()])
            .collect();
        starts.into_iter().zip(ends).map(move |(from, to)| {
            let middle = to.as_ref().map(|to| (&from + to) / Number::from(2));
            let crowds = self.play(stored, &groups, middle.as_ref(), &second).crowds;
            let in_game = |crowd: Crowd| Crowd {
                row: self.rows[crowd.row].index,
                ..crowd
            };
            CountedReply {
                from,
                to,
                crowds: Some(crowds.into_iter().map(in_game).collect()),
            }
        })
    }

    fn play(
        &self,
        stored: &[usize],
        groups: &[Group],
        price: Option<&Number>,
        second: &LastPeriod,
    ) -> Candidate {
        let cost = self.game.unit_cost(0);
        let (mut units, mut worth, mut moves) = (0, Number::ZERO, Vec::with_capacity(groups.len()));
        for group in groups {
            // An indifferent buyer sides with the retailer.
            let buys = |reply: &&(Move, Number, PriceRange)| {
                price
                    .zip(reply.2.to.as_ref())
                    .is_some_and(|(price, top)| price < top || price == top && price >= cost)
            };
            if let Some((step, own, _)) = group.replies[1]
                .as_ref()
                .filter(buys)
                .or(group.replies[0].as_ref())
            {
                units += u64::from(step.bought) * group.size;
                worth += own.times(group.size);
                moves.push(Crowd {
                    row: group.row,
                    count: group.size,
                    step: *step,
                });
            }
        }
        let paid = price.map_or(Number::ZERO, |price| price.times(units));
        let surplus = if self.ties == Ties::Harsh {
            &paid - worth
        } else {
            worth - &paid
        };
        let carried = Reverse(stored.iter().map(|&count| count as u64).sum());
        let profit = paid - cost.times(units) + &second.profit;
        let rank = Rank {
            profit,
            surplus,
            carried,
            sells_nothing: price.is_none(),
            price: price.cloned(),
            stored: stored.to_vec(),
        };
        Candidate {
            rank,
            second_price: self.price(second).cloned(),
            crowds: moves,
        }
    }

    /// The best play so far.
    pub fn outcome(&self) -> Result<Outcome, Halt> {
        let Candidate {
            rank,
            second_price,
            crowds,
        } = self
            .best
            .as_ref()
            .ok_or_else(|| Halt::at_gap("In period 1"))?;
        let schedule = |&Crowd {
                            row,
                            count: size,
                            step: first,
                        }: &Crowd| {
            let row = &self.rows[row];
            let bought = u32::from(
                first.stock == 0
                    && second_price
                        .as_ref()
                        .is_some_and(|price| *price <= row.reserve),
            );
            Schedule::new(
                row.index,
                size,
                [
                    (0, first),
                    (
                        1,
                        Move {
                            bought,
                            used: bought + first.stock,
                            stock: 0,
                        },
                    ),
                ],
            )
        };
        let mut schedules: Vec<Schedule> = crowds.iter().map(schedule).collect();
        tiny_sort::stable::sort_by_key(&mut schedules, |schedule| schedule.row);
        let posted = second_price
            .clone()
            .map(|price| self.game.weights().posted(1, price));
        let prices = [rank.price.clone(), posted];
        Ok(Outcome::tally(
            self.game,
            &prices[..self.game.periods()],
            schedules,
        ))
    }
}

//! What happens in a game: prices, moves and who gets what.

use serde::{Deserialize, Serialize};

use super::buyer::Buyer;
use super::{Costs, Game, Good, Move, Number};

/// The moves of one buyer, or of several identical buyers who act alike.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Schedule {
    /// The buyer's row, from 0. A row whose buyers act differently has several schedules.
    pub row: usize,
    /// How many buyers follow this schedule.
    pub count: u64,
    /// What each of them gains, after all payments and costs.
    pub surplus: Number,
    /// `(period, move)` for each period, from 0, in which she buys, uses or carries anything.
    pub moves: Vec<(usize, Move)>,
}

impl Schedule {
    /// A schedule whose surplus [`Outcome::tally`] will fill in.
    pub(crate) fn new(
        row: usize,
        count: u64,
        moves: impl IntoIterator<Item = (usize, Move)>,
    ) -> Self {
        let moves = moves
            .into_iter()
            .filter(|entry| entry.1 != Move::default())
            .collect();
        Self {
            row,
            count,
            surplus: Number::ZERO,
            moves,
        }
    }

    /// That of buyers who buy one unit in `period`, if they have one, and hold it up to their last value.
    pub(crate) fn of_purchase(game: &Game, row: usize, count: u64, period: Option<usize>) -> Self {
        let moves = period
            .zip(game.last_wanted(row))
            .into_iter()
            .flat_map(|(first, last)| {
                (first..=last).map(move |period| {
                    let is_used = game.good() == Good::Durable || period == last;
                    (
                        period,
                        Move::from([period == first, is_used, period < last].map(u32::from)),
                    )
                })
            });
        Self::new(row, count, moves)
    }

    /// Her move in a period.
    pub fn at(&self, period: usize) -> Move {
        self.moves
            .binary_search_by_key(&period, |entry| entry.0)
            .map_or(Move::default(), |found| self.moves[found].1)
    }
}

/// A complete play of a game. Prices are as posted, and totals are present values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// What the buyers pay the retailer.
    pub revenue: Number,
    /// The value that buyers use, less what they pay in prices, storage and ordering.
    pub consumer_surplus: Number,
    /// The price in each period, or `None` where nothing is sold.
    pub prices: Vec<Option<Number>>,
    /// Units sold in each period.
    pub sales: Vec<u64>,
    /// Units carried out of each period.
    pub stored: Vec<u64>,
    /// Units used in each period.
    pub used: Vec<u64>,
    /// What the buyers spend on storage.
    pub storage_cost: Number,
    /// What the buyers spend on ordering.
    pub ordering_cost: Number,
    /// What the units sold cost the retailer.
    pub production_cost: Number,
    /// Revenue less production cost: what the retailer maximises.
    pub profit: Number,
    /// Profit plus consumer surplus.
    pub welfare: Number,
    /// The value of all that is used.
    pub value_used: Number,
    /// Who buys, uses and carries what, and when.
    pub buyers: Vec<Schedule>,
}

/// Picks one total out of an outcome.
type Total = fn(&Outcome) -> &Number;

/// Labels seven totals, and keeps those that matter in `game`.
pub(super) fn shown_totals<T>(game: &Game, totals: [T; 7]) -> Vec<(&'static str, T)> {
    let orders = !game.ordering_cost().is_zero();
    let produces = game.has_production_cost();
    let labels = [
        Some("Revenue"),
        produces.then_some("Production cost"),
        produces.then_some("Profit"),
        Some("Buyer surplus"),
        (game.good() == Good::Storable).then_some("Storage cost"),
        orders.then_some("Ordering cost"),
        Some("Welfare"),
    ];
    let labelled = labels.into_iter().zip(totals);
    labelled
        .filter_map(|(label, total)| Some((label?, total)))
        .collect()
}

impl Outcome {
    /// The totals that matter in a game, with their labels, in the order of a results table.
    pub fn totals_for(game: &Game) -> Vec<(&'static str, Total)> {
        let picks: [Total; 7] = [
            |outcome| &outcome.revenue,
            |outcome| &outcome.production_cost,
            |outcome| &outcome.profit,
            |outcome| &outcome.consumer_surplus,
            |outcome| &outcome.storage_cost,
            |outcome| &outcome.ordering_cost,
            |outcome| &outcome.welfare,
        ];
        shown_totals(game, picks)
    }

    /// Adds up legal schedules, which come in the order of their rows.
    pub(crate) fn tally(game: &Game, prices: &[Option<Number>], schedules: Vec<Schedule>) -> Self {
        let zeros = vec![0; game.periods()];
        let mut all = Self {
            sales: zeros.clone(),
            stored: zeros.clone(),
            used: zeros,
            ..Self::default()
        };
        let mut row_start = 0;
        for mut schedule in schedules {
            all.add(game, prices, &mut schedule);
            if all
                .buyers
                .last()
                .is_some_and(|last| last.row != schedule.row)
            {
                row_start = all.buyers.len();
            }
            match all.buyers[row_start..]
                .iter_mut()
                .find(|twin| twin.moves == schedule.moves)
            {
                Some(twin) => twin.count += schedule.count,
                None => all.buyers.push(schedule),
            }
        }
        for total in [
            &mut all.consumer_surplus,
            &mut all.value_used,
            &mut all.revenue,
            &mut all.storage_cost,
            &mut all.ordering_cost,
        ] {
            *total = game.weights().unscaled(0, total);
        }
        all.prices = prices
            .iter()
            .zip(&all.sales)
            .map(|(price, &sold)| price.clone().filter(|_| sold > 0))
            .collect();
        all.production_cost = (all.sales.iter().zip(0..))
            .map(|(&sold, period)| game.unit_cost(period).times(sold))
            .sum();
        all.profit = &all.revenue - &all.production_cost;
        all.welfare = &all.profit + &all.consumer_surplus;
        all
    }

    /// Adds a schedule to the totals, which are in scaled money until all are added.
    fn add(&mut self, game: &Game, prices: &[Option<Number>], schedule: &mut Schedule) {
        let count = schedule.count;
        let Costs {
            storage: holding,
            ordering: order,
            production: _,
            discount: _,
            good: _,
        } = game.costs();
        let [mut value, mut paid, mut storage, mut ordering] = [Number::ZERO; 4];
        let rows = Buyer::rows(game, schedule.row);
        for &(period, step) in &schedule.moves {
            let scaled = |amount: &Number| game.weights().scaled(period, amount);
            self.sales[period] += count * u64::from(step.bought);
            self.used[period] += count * u64::from(step.used);
            self.stored[period] += count * u64::from(step.stock);
            for row in rows.clone().take(step.used as usize) {
                value += scaled(game.value(row, period));
            }
            if let (Some(price), 1..) = (&prices[period], step.bought) {
                paid += scaled(price).times(step.bought.into());
                ordering += scaled(order);
            }
            if step.stock > 0 {
                storage += scaled(&holding.cost(step.stock));
            }
        }
        let surplus = &value - &paid - &storage - &ordering;
        schedule.surplus = game.weights().unscaled(0, &surplus);
        self.consumer_surplus += surplus.times(count);
        self.value_used += value.times(count);
        self.revenue += paid.times(count);
        self.storage_cost += storage.times(count);
        self.ordering_cost += ordering.times(count);
    }
}

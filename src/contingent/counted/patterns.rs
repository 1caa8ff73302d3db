//! The numbers of storers in each row that are worth trying. docs/contingent.md has both proofs.
//!
//! Without an ordering cost it is enough to let the highest second values store first.
//!
//! With one, fix the second price and how many store among those who would pay it. Each other price
//! then needs a least number of storers at or above it, or the retailer would post that one. Who is
//! content to store depends only on which of those bounds are met exactly, and which rows are all,
//! partly or not at all storers. Within each such cell all payoffs are linear, so its corners will do.

use itertools::Itertools;

use super::solver::Row;
use crate::model::meter::{Halt, Meter};
use crate::{Game, Number, Ties};

/// About how many times the corners multiply with each row.
const CORNERS_A_ROW: f64 = 2.0;
/// The costs of one row's bound, and of one choice for a row.
pub(super) const BOUND_STEPS: u64 = 8;
const CHOICE_STEPS: u64 = 4;

type Visit<'a> = &'a mut dyn FnMut(&[usize], &mut Meter) -> Result<(), Halt>;

/// Each list has an entry for each row, by falling reserve.
pub(super) struct StorerCounts {
    highest_first: bool,
    ties: Ties,
    /// The most who can store.
    most: Vec<u64>,
    /// The buyers in this row and all before.
    buyers: Vec<u64>,
    /// What the retailer makes on a unit sold at this row's reserve.
    margins: Vec<Number>,
}

/// A second price, by its row, and how many store in that row and all before.
#[derive(Clone, Copy)]
struct SecondPrice {
    row: usize,
    storers: u64,
}

impl StorerCounts {
    pub fn new(game: &Game, rows: &[Row], ties: Ties) -> Self {
        let running = |sum: &mut u64, row: &Row| {
            *sum += row.count;
            Some(*sum)
        };
        Self {
            highest_first: game.ordering_cost().is_zero(),
            ties,
            most: (rows
                .iter()
                .map(|row| if row.can_store { row.count } else { 0 }))
            .collect(),
            buyers: rows.iter().scan(0, running).collect(),
            margins: (rows.iter().map(|row| &row.reserve - game.unit_cost(1))).collect(),
        }
    }

    /// The rows whose reserve can be the second price. All their buyers can store.
    fn priced(&self) -> std::ops::Range<usize> {
        0..self.margins.partition_point(Number::is_positive)
    }

    fn second_price_count(&self) -> f64 {
        1.0 + self
            .priced()
            .map(|row| self.buyers[row] as f64)
            .sum::<f64>()
    }

    /// About how many there are.
    pub fn estimate(&self) -> f64 {
        let sizes = || self.most.iter().map(|&most| most as f64);
        if self.highest_first {
            return 1.0 + sizes().sum::<f64>();
        }
        let corners: f64 = sizes()
            .map(|most| (most + 1.0).min(CORNERS_A_ROW))
            .product();
        let all: f64 = sizes().map(|most| most + 1.0).product();
        all.min(self.second_price_count() * corners / CORNERS_A_ROW)
    }

    pub fn each(&self, meter: &mut Meter, visit: Visit) -> Result<(), Halt> {
        let mut stored = vec![0; self.most.len()];
        if self.highest_first {
            let share = 1.0 / self.estimate();
            visit(&stored, meter)?;
            for (row, &most) in self.most.iter().enumerate() {
                for _ in 0..most {
                    stored[row] += 1;
                    meter.fraction += share;
                    visit(&stored, meter)?;
                }
            }
            return Ok(());
        }

        let seconds_of =
            |row| (0..self.buyers[row]).map(move |storers| Some(SecondPrice { row, storers }));
        let share = 1.0 / self.second_price_count();
        for second in self.priced().flat_map(seconds_of).chain([None]) {
            meter.fraction += share;
            meter.spend(BOUND_STEPS * stored.len() as u64)?;
            let least = self.least(second);
            let mut corners = Corners {
                most: &self.most,
                needed: self.needed(&least),
                least,
                second,
                stored: &mut stored,
                meter,
                visit,
            };
            corners.choose(0, 0, None)?;
        }
        Ok(())
    }

    /// For each row, the fewest storers in it and all before at which the retailer keeps to `second`.
    /// Without a second price, it sells nothing.
    fn least(&self, second: Option<SecondPrice>) -> Vec<u64> {
        let bound = |row: usize| {
            let Some(second) = second else {
                return self.buyers[row];
            };
            let profit = self.margins[second.row].times(self.buyers[second.row] - second.storers);
            let even = profit / &self.margins[row];
            let wins_tie = row != second.row && (row < second.row) == (self.ties == Ties::Harsh);
            let waiting = even.floor_count();
            let waiting = waiting - u64::from(wins_tie && Number::from(waiting) == even);
            self.buyers[row].saturating_sub(waiting)
        };
        let mut least: Vec<u64> = self.priced().map(bound).collect();
        least.resize(self.most.len(), 0);
        least
    }

    /// The same bounds, raised by what later rows cannot make up.
    fn needed(&self, least: &[u64]) -> Vec<u64> {
        let mut needed = least.to_vec();
        for row in (1..needed.len()).rev() {
            needed[row - 1] = needed[row - 1].max(needed[row].saturating_sub(self.most[row]));
        }
        needed
    }
}

/// Lists the corners of every cell of one second price. At a corner a row has no storer or one, no waiter or
/// one, or is *free*: it has the number that brings a later running total to its bound, or one above.
struct Corners<'a, 'b> {
    most: &'a [u64],
    least: Vec<u64>,
    needed: Vec<u64>,
    second: Option<SecondPrice>,
    stored: &'a mut [usize],
    meter: &'a mut Meter<'b>,
    visit: Visit<'a>,
}

/// A row whose number is still open, and the fewest that the bounds passed since then allow it.
#[derive(Clone, Copy)]
struct FreeRow {
    row: usize,
    fewest: u64,
}

impl Corners<'_, '_> {
    /// Chooses for `row` and all after it, where `total` store in the settled rows before.
    fn choose(&mut self, mut row: usize, total: u64, free: Option<FreeRow>) -> Result<(), Halt> {
        // Rows that cannot store come last, and there can be very many.
        if self.most.get(row) == Some(&0) {
            row = self.most.len();
        }
        let Some(&most) = self.most.get(row) else {
            return if free.is_none() {
                (self.visit)(self.stored, self.meter)
            } else {
                Ok(())
            };
        };
        self.meter.spend(CHOICE_STEPS)?;
        for storers in [0, 1, (most - 1).max(1), most].into_iter().dedup() {
            self.stored[row] = storers as usize;
            self.pass(row, total + storers, free)?;
        }
        if free.is_none() && most >= 4 {
            self.pass(row, total, Some(FreeRow { row, fewest: 2 }))?;
        }
        Ok(())
    }

    /// Goes on past the bound of `row`, if it can be met.
    fn pass(&mut self, row: usize, total: u64, free: Option<FreeRow>) -> Result<(), Halt> {
        let second = self.second.filter(|second| row <= second.row);
        if second.is_some_and(|second| total > second.storers) {
            return Ok(());
        }
        let short = self.needed[row].saturating_sub(total);
        let Some(mut free) = free else {
            return if short == 0 {
                self.choose(row + 1, total, None)
            } else {
                Ok(())
            };
        };
        free.fewest = free.fewest.max(short);
        let allowed = free.fewest..=self.most[free.row] - 2;
        for bound in [self.least[row], self.least[row] + 1] {
            let storers = bound.saturating_sub(total);
            if allowed.contains(&storers) {
                self.stored[free.row] = storers as usize;
                self.pass(row, bound, None)?;
            }
        }
        let may_stay_free = !allowed.is_empty() && second.is_none_or(|second| row < second.row);
        if may_stay_free {
            self.choose(row + 1, total, Some(free))
        } else {
            Ok(())
        }
    }
}

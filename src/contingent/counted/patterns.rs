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

type Visit<'a> = &'a mut dyn FnMut(&[usize], &mut Meter) -> Result<(), Halt>;

/// Each list has an entry for each row, by falling reserve.
pub(super) struct Patterns {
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
struct Pin {
    row: usize,
    storers: u64,
}

impl Patterns {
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
            margins: (rows.iter().map(|row| &row.reserve - game.production_cost())).collect(),
        }
    }

    /// The rows whose reserve can be the second price. All their buyers can store.
    fn priced(&self) -> std::ops::Range<usize> {
        0..self.margins.partition_point(Number::is_positive)
    }

    fn pin_count(&self) -> f64 {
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
        all.min(self.pin_count() * corners / CORNERS_A_ROW)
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

        let pins_of = |row| (0..self.buyers[row]).map(move |storers| Some(Pin { row, storers }));
        let share = 1.0 / self.pin_count();
        for pin in self.priced().flat_map(pins_of).chain([None]) {
            meter.fraction += share;
            meter.spend(8 * stored.len() as u64)?;
            let least = self.least(pin);
            let mut corners = Corners {
                most: &self.most,
                needed: self.needed(&least),
                least,
                pin,
                stored: &mut stored,
                meter,
                visit,
            };
            corners.choose(0, 0, None)?;
        }
        Ok(())
    }

    /// For each row, the fewest storers in it and all before at which the retailer keeps to `pin`.
    /// Without a pin, it sells nothing.
    fn least(&self, pin: Option<Pin>) -> Vec<u64> {
        let bound = |row: usize| {
            let Some(pin) = pin else {
                return self.buyers[row];
            };
            let profit = self.margins[pin.row].times(self.buyers[pin.row] - pin.storers);
            let even = profit / &self.margins[row];
            let wins_tie = row != pin.row && (row < pin.row) == (self.ties == Ties::Harsh);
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

/// Lists the corners of every cell of one pin. At a corner a row has no storer or one, no waiter or
/// one, or is *loose*: it has the number that brings a later running total to its bound, or one above.
struct Corners<'a, 'b> {
    most: &'a [u64],
    least: Vec<u64>,
    needed: Vec<u64>,
    pin: Option<Pin>,
    stored: &'a mut [usize],
    meter: &'a mut Meter<'b>,
    visit: Visit<'a>,
}

/// A row whose number is still open, and the fewest that the bounds passed since then allow it.
#[derive(Clone, Copy)]
struct Loose {
    row: usize,
    fewest: u64,
}

impl Corners<'_, '_> {
    /// Chooses for `row` and all after it, where `total` store in the settled rows before.
    fn choose(&mut self, mut row: usize, total: u64, loose: Option<Loose>) -> Result<(), Halt> {
        // Rows that cannot store come last, and there can be very many.
        if self.most.get(row) == Some(&0) {
            row = self.most.len();
        }
        let Some(&most) = self.most.get(row) else {
            return if loose.is_none() {
                (self.visit)(self.stored, self.meter)
            } else {
                Ok(())
            };
        };
        self.meter.spend(4)?;
        for storers in [0, 1, (most - 1).max(1), most].into_iter().dedup() {
            self.stored[row] = storers as usize;
            self.pass(row, total + storers, loose)?;
        }
        if loose.is_none() && most >= 4 {
            self.pass(row, total, Some(Loose { row, fewest: 2 }))?;
        }
        Ok(())
    }

    /// Goes on past the bound of `row`, if it can be met.
    fn pass(&mut self, row: usize, total: u64, loose: Option<Loose>) -> Result<(), Halt> {
        let pin = self.pin.filter(|pin| row <= pin.row);
        if pin.is_some_and(|pin| total > pin.storers) {
            return Ok(());
        }
        let short = self.needed[row].saturating_sub(total);
        let Some(mut loose) = loose else {
            return if short == 0 {
                self.choose(row + 1, total, None)
            } else {
                Ok(())
            };
        };
        loose.fewest = loose.fewest.max(short);
        let allowed = loose.fewest..=self.most[loose.row] - 2;
        for bound in [self.least[row], self.least[row] + 1] {
            let storers = bound.saturating_sub(total);
            if allowed.contains(&storers) {
                self.stored[loose.row] = storers as usize;
                self.pass(row, bound, None)?;
            }
        }
        let may_stay_loose = !allowed.is_empty() && pin.is_none_or(|pin| row < pin.row);
        if may_stay_loose {
            self.choose(row + 1, total, Some(loose))
        } else {
            Ok(())
        }
    }
}

//! What a period offers one buyer, in either market: her moves, and what each gains her.

use super::{Costs, Game, Market, Move, Number};

/// One row of a multi market, or the whole of a single one.
#[derive(Clone, Debug)]
pub(crate) struct Buyer {
    pub row: usize,
    /// Identical buyers that this one stands for.
    pub count: u64,
    /// For each period, the value of using 0, 1, … units, as far as each adds something.
    worth: Vec<Vec<Number>>,
    /// For each period, the most that she may carry out of it.
    caps: Vec<u32>,
    most_used: u32,
    /// The cost of carrying each possible stock.
    storage: Vec<Number>,
    pub ordering_cost: Number,
}

impl Buyer {
    /// The game's distinct buyers. Each takes memory for every period, so they are made on demand.
    pub fn all(game: &Game) -> impl ExactSizeIterator<Item = Self> {
        (0..Self::distinct(game)).map(|row| Self::new(game, row))
    }

    pub fn distinct(game: &Game) -> usize {
        if game.market() == Market::Multi {
            game.rows()
        } else {
            1
        }
    }

    /// The row of each buyer, with counts written out.
    pub fn row_of_each(game: &Game) -> impl Iterator<Item = usize> {
        (0..Self::distinct(game)).flat_map(|row| std::iter::repeat_n(row, game.count(row) as usize))
    }

    /// The rows that hold the values of the buyer who starts at `row`.
    pub fn rows(game: &Game, row: usize) -> std::ops::Range<usize> {
        if game.market() == Market::Multi {
            row..row + 1
        } else {
            0..game.rows()
        }
    }

    pub fn new(game: &Game, row: usize) -> Self {
        let Costs {
            storage,
            ordering,
            production: _,
        } = game.costs();
        let rows = Self::rows(game, row);
        let mut worth = vec![vec![Number::ZERO]; game.periods()];
        for (period, value) in rows.clone().flat_map(|row| game.row_values(row)) {
            let totals = &mut worth[*period];
            totals.push(&totals[totals.len() - 1] + value);
        }
        let mut caps = vec![0; game.periods()];
        for period in (1..game.periods()).rev() {
            caps[period - 1] = caps[period] + (worth[period].len() - 1) as u32;
        }
        Self {
            row,
            count: game.count(row),
            worth,
            most_used: rows.len() as u32,
            storage: (0..=caps[0]).map(|units| storage.cost(units)).collect(),
            caps,
            ordering_cost: ordering.clone(),
        }
    }

    /// The most that she can use in a period, at any value.
    pub fn most_used(&self) -> u32 {
        self.most_used
    }

    /// The units that she values above zero in a period.
    pub fn wanted(&self, period: usize) -> u32 {
        (self.worth[period].len() - 1) as u32
    }

    /// Her largest value from a period on, if she has any.
    pub fn largest_value(&self, from: usize) -> Option<&Number> {
        self.worth[from..]
            .iter()
            .filter_map(|totals| totals.get(1))
            .max()
    }

    /// The most that she may carry out of a period.
    pub fn cap(&self, period: usize) -> u32 {
        self.caps[period]
    }

    /// The most that she can hold on entering a period, which may be the one after the last.
    pub fn cap_before(&self, period: usize) -> u32 {
        period.checked_sub(1).map_or(0, |before| self.caps[before])
    }

    /// The value of what she uses less the cost of what she carries.
    pub fn net_value(&self, period: usize, used: u32, stock: u32) -> Number {
        &self.worth[period][used.min(self.wanted(period)) as usize] - &self.storage[stock as usize]
    }

    /// Her gain from a move in its own period, before she pays the price.
    pub fn gain(&self, period: usize, step: Move) -> Number {
        let net_value = self.net_value(period, step.used, step.stock);
        if step.bought > 0 {
            net_value - &self.ordering_cost
        } else {
            net_value
        }
    }

    /// The moves that take her from holding `held` to carrying `stock`, by rising purchase. She
    /// may use a unit that is worth nothing to her, but buys none for that.
    pub fn moves_to(
        &self,
        period: usize,
        held: u32,
        stock: u32,
    ) -> impl Iterator<Item = Move> + use<> {
        let least = held.saturating_sub(stock);
        let without_buying = if stock <= held && least <= self.most_used {
            least
        } else {
            0
        };
        (least..=self.wanted(period).max(without_buying)).map(move |used| Move {
            bought: stock + used - held,
            used,
            stock,
        })
    }

    /// Every move open to her.
    pub fn moves(&self, period: usize, held: u32) -> impl Iterator<Item = Move> {
        (0..=self.cap(period)).flat_map(move |stock| self.moves_to(period, held, stock))
    }
}

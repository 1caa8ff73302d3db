//! What a period offers one buyer, in either market and for either good: her moves, and what each gains
//! her in present value. The general solvers know no other rules.

use super::discount::Weights;
use super::{Costs, Game, Good, Market, Move, Number};

/// One row of a multi market, or the whole of a single one.
#[derive(Clone, Debug)]
pub(crate) struct Buyer {
    pub row: usize,
    /// Identical buyers that this one stands for.
    pub count: u64,
    /// For each period, the value of using 0, 1, … units, as far as she would buy them, in that period's money.
    worth: Vec<Vec<Number>>,
    /// For each period, the most that she may carry out of it.
    caps: Vec<u32>,
    most_used: u32,
    /// The cost of carrying each possible stock.
    storage: Vec<Number>,
    ordering_cost: Number,
    pub good: Good,
    weights: Weights,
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
            discount: _,
            good,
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
        if *good == Good::Durable {
            // One unit serves all her later periods, so she may buy it in one where it is worth nothing yet.
            for (totals, cap) in worth.iter_mut().zip(&mut caps).filter(|entry| *entry.1 > 0) {
                totals.resize(2, Number::ZERO);
                *cap = 1;
            }
        }
        Self {
            row,
            count: game.count(row),
            worth,
            most_used: rows.len() as u32,
            storage: (0..=caps[0]).map(|units| storage.cost(units)).collect(),
            caps,
            ordering_cost: ordering.clone(),
            good: *good,
            weights: game.weights().clone(),
        }
    }

    /// The most that she can use in a period, at any value.
    pub fn most_used(&self) -> u32 {
        self.most_used
    }

    /// The most that she would buy to use in a period.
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
        let value = &self.worth[period][used.min(self.wanted(period)) as usize];
        self.weights
            .present(period, value - &self.storage[stock as usize])
    }

    /// What she pays for an order in a period.
    pub fn ordering_cost(&self, period: usize) -> Number {
        self.weights.present(period, self.ordering_cost.clone())
    }

    /// Her gain from a move in its own period, before she pays the price.
    pub fn gain(&self, period: usize, step: Move) -> Number {
        let net_value = self.net_value(period, step.used, step.stock);
        if step.bought > 0 {
            net_value - self.ordering_cost(period)
        } else {
            net_value
        }
    }

    /// Her gain from a move in its own period, at a posted price.
    pub fn payoff(&self, period: usize, step: Move, price: Option<&Number>) -> Number {
        let paid = price.map_or(Number::ZERO, |price| price.times(step.bought.into()));
        self.gain(period, step) - self.weights.present(period, paid)
    }

    /// The stock that one of her moves starts from.
    pub fn held_before(&self, step: Move) -> u32 {
        self.good.held_before(step).unwrap_or(0)
    }

    /// The moves that take her from holding `held` to carrying `stock`, by rising purchase. She
    /// may use a unit that is worth nothing to her, but buys none for that.
    pub fn moves_to(
        &self,
        period: usize,
        held: u32,
        stock: u32,
    ) -> impl Iterator<Item = Move> + use<> {
        let (wanted, cap) = (self.wanted(period), self.cap(period));
        let (uses, set_aside) = match self.good {
            Good::Storable => {
                let least = held.saturating_sub(stock);
                let without_buying = if stock <= held && least <= self.most_used {
                    least
                } else {
                    0
                };
                (least..=wanted.max(without_buying), stock)
            }
            // An owner uses her unit, and keeps it for as long as she has a later value.
            Good::Durable => (held.max(stock)..=if stock == cap { wanted } else { 0 }, 0),
        };
        uses.map(move |used| Move {
            bought: set_aside + used - held,
            used,
            stock,
        })
    }

    /// Every move open to her.
    pub fn moves(&self, period: usize, held: u32) -> impl Iterator<Item = Move> {
        (0..=self.cap(period)).flat_map(move |stock| self.moves_to(period, held, stock))
    }
}

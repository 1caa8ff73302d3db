//! The state space. A state's number has each buyer's stock as one digit, in a mixed radix.

use std::cmp::Reverse;

use crate::model::buyer::Buyer;
use crate::model::discount::Weights;
use crate::{Game, Move, Number};

pub(crate) struct StateSpace {
    /// Every buyer, with counts written out.
    pub buyers: Vec<Buyer>,
    /// The present value of what a unit sold in each period costs the retailer.
    pub unit_costs: Vec<Number>,
    /// The solvers work in present values, prices too. These turn them into the prices that are posted.
    pub weights: Weights,
    /// The buyers in the fixed order that settles the last ties.
    precedence: Vec<usize>,
    /// For each period and the one after the last, the place value of each buyer's stock in a
    /// state's number, followed by the number of states.
    strides: Vec<Vec<usize>>,
}

/// Orders the states that two joint moves of equal profit, surplus and price lead to. The greater is played.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StateOrder {
    carried: Reverse<u64>,
    /// The stocks in precedence, as the digits of one number.
    digits: usize,
}

/// The rows by falling value in the last period, and by position where that ties.
pub(super) fn precedence(game: &Game, rows: impl Iterator<Item = usize>) -> Vec<usize> {
    let values: Vec<&Number> = rows
        .map(|row| game.value(row, game.periods() - 1))
        .collect();
    let mut order: Vec<usize> = (0..values.len()).collect();
    tiny_sort::stable::sort_by(&mut order, |&a, &b| values[b].cmp(values[a]));
    order
}

impl StateSpace {
    /// The caller has checked that the states can be numbered.
    pub fn new(game: &Game) -> Self {
        let buyers: Vec<Buyer> = Buyer::all(game)
            .flat_map(|buyer| std::iter::repeat_n(buyer.clone(), buyer.count as usize))
            .collect();
        let strides_in = |period| {
            let mut strides = vec![1];
            buyers.iter().for_each(|buyer| {
                strides.push(strides[strides.len() - 1] * (buyer.cap_before(period) as usize + 1))
            });
            strides
        };
        Self {
            strides: (0..=game.periods()).map(strides_in).collect(),
            precedence: precedence(game, buyers.iter().map(|buyer| buyer.row)),
            unit_costs: (0..game.periods())
                .map(|period| game.unit_cost(period).clone())
                .collect(),
            weights: game.weights().clone(),
            buyers,
        }
    }

    /// The price to post in a period for one in present value, if there is one.
    pub fn posted(&self, period: usize, price: &Option<Number>) -> Option<Number> {
        price
            .clone()
            .map(|price| self.weights.posted(period, price))
    }

    pub fn periods(&self) -> usize {
        self.strides.len() - 1
    }

    pub fn states(&self, period: usize) -> usize {
        self.strides[period][self.buyers.len()]
    }

    pub fn stride(&self, period: usize, buyer: usize) -> usize {
        self.strides[period][buyer]
    }

    /// Each buyer's stock on entering `period` in `state`.
    pub fn stocks(&self, period: usize, state: usize) -> Vec<u32> {
        self.strides[period]
            .windows(2)
            .map(|pair| (state % pair[1] / pair[0]) as u32)
            .collect()
    }

    /// The state in which the buyers enter `period` with `stocks`.
    pub fn state(&self, period: usize, stocks: &[u32]) -> usize {
        let places = stocks.iter().zip(&self.strides[period]);
        places.map(|(&stock, stride)| stock as usize * stride).sum()
    }

    /// Each buyer's moves at a state, by rising stock.
    pub fn menus(&self, period: usize, state: usize) -> Vec<Vec<Move>> {
        self.buyers
            .iter()
            .zip(self.stocks(period, state))
            .map(|(buyer, held)| buyer.moves(period, held).collect())
            .collect()
    }

    /// The state that a joint move in `period` leads to.
    pub fn state_after(&self, period: usize, moves: &[Move]) -> usize {
        moves
            .iter()
            .zip(&self.strides[period + 1])
            .map(|(step, stride)| step.stock as usize * stride)
            .sum()
    }

    /// The state after `period` if one buyer carries `stock` instead of `carried`.
    pub fn state_instead(
        &self,
        period: usize,
        next: usize,
        buyer: usize,
        carried: u32,
        stock: u32,
    ) -> usize {
        let stride = self.stride(period + 1, buyer);
        next - carried as usize * stride + stock as usize * stride
    }

    pub(super) fn preference(&self, period: usize, state: usize) -> StateOrder {
        let stocks = self.stocks(period, state);
        let append = |digits: usize, &buyer: &usize| {
            digits * (self.buyers[buyer].cap_before(period) as usize + 1) + stocks[buyer] as usize
        };
        StateOrder {
            carried: Reverse(stocks.iter().copied().map(u64::from).sum()),
            digits: self.precedence.iter().fold(0, append),
        }
    }

    /// The fixed order on joint moves: buyers in precedence carry, and then buy, as much as they can.
    pub fn fixed_order(&self, a: &[Move], b: &[Move]) -> std::cmp::Ordering {
        let by = |key: fn(&Move) -> u32| {
            self.precedence
                .iter()
                .map(|&buyer| key(&a[buyer]))
                .cmp(self.precedence.iter().map(|&buyer| key(&b[buyer])))
        };
        by(|step| step.stock).then_with(|| by(|step| step.bought))
    }
}

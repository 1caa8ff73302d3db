//! One buyer's seat in a game: her moves, what each gains her, and the most that she can gain at fixed prices.

use crate::model::buyer::Buyer;
use crate::{Error, Game, Move, Number};

/// The most moves, over all periods and stocks, that are weighed for a player.
const MAX_MOVES: u64 = 2_000_000;

/// A buyer whom a user plays. Her gains are present values.
pub struct Seat {
    buyer: Buyer,
    periods: usize,
}

impl Seat {
    /// The seat of one buyer of a row. A single buyer has that of row 0.
    pub fn new(game: &Game, row: usize) -> Result<Self, Error> {
        if row >= Buyer::distinct(game) {
            return Err(Error::new(format!(
                "the game has no buyer {}",
                row.saturating_add(1)
            )));
        }
        let (buyer, periods) = (Buyer::new(game, row), game.periods());
        let sizes = (0..periods).map(|period| {
            [
                buyer.cap_before(period),
                buyer.cap(period),
                buyer.wanted(period),
            ]
        });
        let moves: f64 = sizes
            .map(|sizes| {
                sizes
                    .iter()
                    .map(|&size| f64::from(size) + 1.0)
                    .product::<f64>()
            })
            .sum();
        if moves > MAX_MOVES as f64 {
            return Err(Error::new("this buyer has too many moves to be played"));
        }
        Ok(Self { buyer, periods })
    }

    /// Her moves, if she holds so many units. Without a price she cannot buy.
    pub fn moves(&self, period: usize, held: u32, price: Option<&Number>) -> Vec<Move> {
        self.buyer
            .moves(period, held)
            .filter(|step| price.is_some() || step.bought == 0)
            .collect()
    }

    /// What a move gains her in its own period.
    pub fn gain(&self, period: usize, step: Move, price: Option<&Number>) -> Number {
        self.buyer.payoff(period, step, price)
    }

    /// The most that she can gain from each period on, by the units that she then holds. `prices` has one for each period.
    pub fn prospects(&self, prices: &[Option<Number>]) -> Vec<Vec<Number>> {
        let mut table = vec![vec![Number::ZERO]; self.periods + 1];
        for (period, price) in prices.iter().enumerate().take(self.periods).rev() {
            let worth = |step: Move| {
                self.gain(period, step, price.as_ref()) + &table[period + 1][step.stock as usize]
            };
            let best = |held| {
                self.moves(period, held, price.as_ref())
                    .into_iter()
                    .map(worth)
                    .max()
                    .unwrap_or_default()
            };
            table[period] = (0..=self.buyer.cap_before(period)).map(best).collect();
        }
        table
    }
}

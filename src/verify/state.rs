//! One state: which moves it allows, and what they bring.

use super::rules::Rules;
use super::tally::{Stop, flaw_at};
use crate::contingent::Plan;
use crate::{Move, Number};

#[derive(Clone, Copy)]
pub(super) struct State<'a> {
    pub rules: &'a Rules<'a>,
    pub plan: &'a Plan,
    /// The next period's plans.
    pub later: Option<&'a [Plan]>,
}

pub(super) fn price_text(price: Option<&Number>) -> String {
    price.map_or("a price too high for any sale".to_owned(), |price| {
        format!("the price {price}")
    })
}

pub(super) fn move_text(step: Move) -> String {
    match <[u32; 3]>::from(step) {
        [0, 0, 0] => "waiting".to_owned(),
        [0, _, 0] => "using up her stock".to_owned(),
        [bought, _, stock] => format!("buying {bought} and carrying {stock}"),
    }
}

impl State<'_> {
    pub fn flaw<T>(&self, flaw: &str) -> Result<T, Stop> {
        Err(flaw_at(self.plan, flaw))
    }

    /// The position of the next state, if the moves keep the rules.
    pub fn legal(&self, moves: &[Move], price: Option<&Number>) -> Result<usize, Stop> {
        let Plan { period, stocks, .. } = self.plan;
        if moves.len() != stocks.len() {
            return self.flaw("a reply needs one move for each buyer");
        }
        let breaks = |&player: &usize| {
            !self.rules.players[player].may(*period, stocks[player], moves[player])
                || price.is_none() && moves[player].bought > 0
        };
        match (0..moves.len()).find(breaks) {
            Some(player) => self.flaw(&format!(
                "the move of buyer {} at {} breaks the rules",
                player + 1,
                price_text(price)
            )),
            None => Ok(self
                .rules
                .position(period + 1, moves.iter().map(|step| step.stock))),
        }
    }

    pub fn profit(&self, moves: &[Move], next: usize, price: Option<&Number>) -> Number {
        let now = self.rules.profit(self.plan.period, price, moves);
        self.later
            .map_or(now.clone(), |later| now + &later[next].profit)
    }

    /// The present value of what a move costs at `price`.
    pub fn paid(&self, price: Option<&Number>, step: Move) -> Number {
        self.rules.paid(self.plan.period, price, step.bought.into())
    }

    pub fn worth(&self, player: usize, step: Move, next: usize) -> Number {
        let gain = self.rules.gain(player, self.plan.period, step);
        self.later
            .map_or(gain.clone(), |later| gain + &later[next].payoffs[player])
    }

    /// Confirms that the plan states this profit and these payoffs.
    pub fn claims(
        &self,
        profit: &Number,
        payoffs: impl Iterator<Item = Number>,
    ) -> Result<(), Stop> {
        if *profit != self.plan.profit {
            return self.flaw(&format!(
                "the retailer earns {profit}, but the plan says {}",
                self.plan.profit
            ));
        }
        for (player, (payoff, claimed)) in (1..).zip(payoffs.zip(&self.plan.payoffs)) {
            if payoff != *claimed {
                return self.flaw(&format!(
                    "buyer {player} gains {payoff}, but the plan says {claimed}"
                ));
            }
        }
        Ok(())
    }
}

//! Whole strategies in which each buyer wants one unit, and buys it at any price up to a cutoff.

use super::estimate::{self, Method};
use super::states::StateSpace;
use super::strategy::{Plan, Reply, Strategy};
use crate::model::buyer::Buyer;
use crate::model::meter::Meter;
use crate::{Error, Game, Move, Number, Options};

/// What is played at one state, in posted prices.
#[derive(Default)]
pub(super) struct Offer {
    /// The buyers who are still in the market, each with her cutoff, by falling cutoff.
    pub cutoffs: Vec<(usize, Number)>,
    /// The retailer sells to this many of them, at the last one's cutoff.
    pub sales: usize,
}

/// The strategy that plays `offer(period, stocks)` at every state of a small game.
pub(super) fn strategy(
    game: &Game,
    offer: impl Fn(usize, &[u32]) -> Offer,
) -> Result<Strategy, Error> {
    let admitted = estimate::admit(game, Method::Fast, &mut Meter::new(&Options::default()));
    admitted.map_err(|_| Error::new("the game has too many states to write out the profile"))?;
    let space = StateSpace::new(game);
    let (mut plans, mut later): (Vec<Plan>, Vec<Plan>) = (Vec::new(), Vec::new());
    for period in (0..game.periods()).rev() {
        let plan = |state| {
            let stocks = space.stocks(period, state);
            let mut plan = plan_now(game, &space.buyers, period, &offer(period, &stocks), stocks);
            if let Some(next) = later.get(space.state_after(period, &plan.moves)) {
                plan.profit += &next.profit;
                plan.payoffs
                    .iter_mut()
                    .zip(&next.payoffs)
                    .for_each(|(payoff, later)| *payoff += later);
            }
            plan
        };
        let layer = (0..space.states(period)).map(plan).collect();
        plans.append(&mut std::mem::replace(&mut later, layer));
    }
    plans.append(&mut later);
    Ok(Strategy::new(game.clone(), plans))
}

/// The plan at one state, with the payoffs of its own period only.
fn plan_now(
    game: &Game,
    buyers: &[Buyer],
    period: usize,
    Offer { cutoffs, sales }: &Offer,
    stocks: Vec<u32>,
) -> Plan {
    // Whoever has a unit keeps it for as long as she may.
    let moves_if = |sales: usize| -> Vec<Move> {
        let step = |(index, buyer): (usize, &Buyer)| {
            let bought = u32::from(cutoffs[..sales].iter().any(|entry| entry.0 == index));
            buyer
                .moves(period, stocks[index])
                .filter(|step| step.bought == bought)
                .last()
                .unwrap_or_default()
        };
        buyers.iter().enumerate().map(step).collect()
    };
    let (mut replies, mut from, mut buying) = (Vec::new(), Number::ZERO, cutoffs.len());
    for equal in cutoffs.chunk_by(|a, b| a.1 == b.1).rev() {
        let to = equal[0].1.clone();
        replies.push(Reply {
            from,
            to: Some(to.clone()),
            moves: Some(moves_if(buying)),
            mix: None,
        });
        (from, buying) = (to, buying - equal.len());
    }
    replies.push(Reply {
        from,
        to: None,
        moves: Some(moves_if(0)),
        mix: None,
    });

    let (price, moves) = (
        cutoffs[..*sales].last().map(|last| &last.1),
        moves_if(*sales),
    );
    Plan {
        period,
        price: price.cloned(),
        profit: price.map_or(Number::ZERO, |price| {
            game.margin(period, price).times(*sales as u64)
        }),
        payoffs: buyers
            .iter()
            .zip(&moves)
            .map(|(buyer, &step)| buyer.payoff(period, step, price))
            .collect(),
        moves,
        mix: None,
        replies,
        stocks,
    }
}

//! Every one-step deviation at one state.

use super::rules::Rules;
use super::{Check, Stop, flaw_at};
use crate::contingent::Plan;
use crate::model::options::Meter;
use crate::{Move, Number};

/// One buyer's best move for each amount bought, with its worth before payment, while the others carry
/// the stocks at the position `against`.
#[derive(Default)]
struct Deviations {
    against: Option<usize>,
    by_purchase: Vec<Option<(Number, Move)>>,
}

struct State<'a> {
    rules: &'a Rules<'a>,
    plan: &'a Plan,
    /// The next period's plans.
    later: Option<&'a [Plan]>,
    deviations: Vec<Deviations>,
}

fn paid(price: Option<&Number>, units: u64) -> Number {
    price.map_or(Number::ZERO, |price| price * Number::from(units))
}

fn units(moves: &[Move]) -> u64 {
    moves.iter().map(|step| u64::from(step.bought)).sum()
}

fn price_text(price: Option<&Number>) -> String {
    price.map_or("a price too high for any sale".to_owned(), |price| {
        format!("the price {price}")
    })
}

pub(super) fn check(
    rules: &Rules,
    plan: &Plan,
    later: Option<&[Plan]>,
    tally: &mut Check,
    meter: &mut Meter,
) -> Result<(), Stop> {
    let mut state = State {
        rules,
        plan,
        later,
        deviations: rules
            .players
            .iter()
            .map(|_| Deviations::default())
            .collect(),
    };
    let (price, fail) = (plan.price.as_ref(), |flaw: String| {
        Err(flaw_at(plan, &flaw))
    });
    if price.is_some_and(Number::is_negative) {
        return fail("the price is negative".to_owned());
    }
    let next = state.legal(&plan.moves, price)?;
    let profit = state.profit(&plan.moves, next, price);
    if profit != plan.profit {
        return fail(format!(
            "the retailer earns {profit}, but the plan says {}",
            plan.profit
        ));
    }
    for (player, (&step, claimed)) in plan.moves.iter().zip(&plan.payoffs).enumerate() {
        let payoff = state.worth(player, step, next) - paid(price, step.bought.into());
        if payoff != *claimed {
            return fail(format!(
                "buyer {} gains {payoff}, but the plan says {claimed}",
                player + 1
            ));
        }
    }
    let mut reached = Some(&Number::ZERO);
    for reply in &plan.replies {
        if reached != Some(&reply.from) || reply.to.as_ref().is_some_and(|to| *to < reply.from) {
            return fail(format!("the price ranges do not join up at {}", reply.from));
        }
        reached = reply.to.as_ref();
        let Some(moves) = &reply.moves else {
            tally.gaps += 1;
            continue;
        };
        tally.ranges += 1;
        // A move never earns less at a higher price.
        let next = state.legal(moves, reached)?;
        let other = state.profit(moves, next, reached);
        if other > profit {
            return fail(format!(
                "the retailer earns {profit}, but would earn {other} at or just under {}",
                price_text(reached)
            ));
        }
        state.nash(moves, next, &[Some(&reply.from), reached], meter)?;
    }
    if let Some(end) = reached {
        return fail(format!("there is no reply to prices above {end}"));
    }
    // Without a price nothing is on sale, so only moves that buy nothing are rivals.
    state.nash(&plan.moves, next, &[price], meter)
}

impl State<'_> {
    /// The position of the next state, if the moves keep the rules.
    fn legal(&self, moves: &[Move], price: Option<&Number>) -> Result<usize, Stop> {
        let Plan { period, stocks, .. } = self.plan;
        if moves.len() != stocks.len() {
            return Err(flaw_at(self.plan, "a reply needs one move for each buyer"));
        }
        let breaks = |&player: &usize| {
            !self.rules.players[player].may(*period, stocks[player], moves[player])
                || price.is_none() && moves[player].bought > 0
        };
        match (0..moves.len()).find(breaks) {
            Some(player) => Err(flaw_at(
                self.plan,
                &format!(
                    "the move of buyer {} at {} breaks the rules",
                    player + 1,
                    price_text(price)
                ),
            )),
            None => Ok(self
                .rules
                .position(period + 1, moves.iter().map(|step| step.stock))),
        }
    }

    fn profit(&self, moves: &[Move], next: usize, price: Option<&Number>) -> Number {
        let now =
            paid(price, units(moves)) - paid(Some(self.rules.game.production_cost()), units(moves));
        self.later
            .map_or(now.clone(), |later| now + &later[next].profit)
    }

    fn worth(&self, player: usize, step: Move, next: usize) -> Number {
        let gain = self.rules.gain(player, self.plan.period, step);
        self.later
            .map_or(gain.clone(), |later| gain + &later[next].payoffs[player])
    }

    /// Confirms that no buyer gains by leaving `moves` at any of `prices`.
    fn nash(
        &mut self,
        moves: &[Move],
        next: usize,
        prices: &[Option<&Number>],
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let (period, mut stride) = (self.plan.period, 1);
        for (player, &step) in moves.iter().enumerate() {
            let rules = &self.rules.players[player];
            let others = next - step.stock as usize * stride;
            if self.deviations[player].against != Some(others) {
                meter.spend(rules.move_bound(period))?;
                let mut best = std::mem::take(&mut self.deviations[player].by_purchase);
                best.clear();
                for rival in rules.moves(period, self.plan.stocks[player]) {
                    let (worth, bought) = (
                        self.worth(player, rival, others + rival.stock as usize * stride),
                        rival.bought as usize,
                    );
                    best.resize(best.len().max(bought + 1), None);
                    if best[bought].as_ref().is_none_or(|best| worth > best.0) {
                        best[bought] = Some((worth, rival));
                    }
                }
                self.deviations[player] = Deviations {
                    against: Some(others),
                    by_purchase: best,
                };
            }
            let (worth, rivals) = (
                self.worth(player, step, next),
                &self.deviations[player].by_purchase,
            );
            meter.spend(4 * rivals.len() as u64)?;
            for &price in prices {
                let payoff = &worth - paid(price, step.bought.into());
                for (worth, rival) in rivals
                    .iter()
                    .flatten()
                    .filter(|rival| price.is_some() || rival.1.bought == 0)
                {
                    let other = worth - paid(price, rival.bought.into());
                    if other > payoff {
                        let (price, Move { bought, stock, .. }) = (price_text(price), rival);
                        let instead = if (*bought, *stock) == (0, 0) {
                            "waiting".to_owned()
                        } else {
                            format!("buying {bought} and storing {stock}")
                        };
                        let flaw = format!(
                            "at {price} buyer {} gains {payoff}, but would gain {other} by {instead}",
                            player + 1
                        );
                        return Err(flaw_at(self.plan, &flaw));
                    }
                }
            }
            stride *= rules.most_held(period + 1) as usize + 1;
        }
        Ok(())
    }
}

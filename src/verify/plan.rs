//! Every one-step deviation at one state.

use super::lottery::Lottery;
use super::pure::Deviations;
use super::state::{State, price_text};
use super::tally::{Stop, Tally};
use crate::Number;
use crate::contingent::{Plan, Reply};
use crate::model::meter::Meter;

const BOTH: &str = "a reply has either moves or a mix, not both";

pub(super) fn check(state: State, tally: &mut Tally, meter: &mut Meter) -> Result<(), Stop> {
    let Plan {
        moves,
        mix,
        replies,
        ..
    } = state.plan;
    let (price, mut deviations) = (state.plan.price.as_ref(), Deviations::new(state));
    if price.is_some_and(Number::is_negative) {
        return state.flaw("the price is negative");
    }
    if let Some(mix) = mix {
        if !moves.is_empty() {
            return state.flaw(BOTH);
        }
        let lottery = Lottery::new(state, mix, [price; 2], meter)?;
        lottery.check_claims()?;
        check_ranges(state, replies, &mut deviations, tally, meter)?;
        return lottery.check_buyers(tally);
    }

    let next = state.legal(moves, price)?;
    let payoffs = (moves.iter().enumerate())
        .map(|(player, &step)| state.worth(player, step, next) - state.paid(price, step));
    state.claims(&state.profit(moves, next, price), payoffs)?;
    check_ranges(state, replies, &mut deviations, tally, meter)?;
    deviations.check(moves, next, &[price], tally, meter)
}

fn check_ranges(
    state: State,
    replies: &[Reply],
    deviations: &mut Deviations,
    tally: &mut Tally,
    meter: &mut Meter,
) -> Result<(), Stop> {
    let (profit, mut reached) = (&state.plan.profit, Some(&Number::ZERO));
    for Reply {
        from,
        to,
        moves,
        mix,
    } in replies
    {
        if reached != Some(from) || to.as_ref().is_some_and(|to| to < from) {
            return state.flaw(&format!("the price ranges do not join up at {from}"));
        }
        reached = to.as_ref();
        let ends = [Some(from), reached];
        match (moves, mix) {
            (Some(_), Some(_)) => return state.flaw(BOTH),
            (None, None) if tally.complete => {
                return state.flaw(&format!(
                    "the prices from {from} have no reply, so the strategy is not complete"
                ));
            }
            (None, None) => tally.gaps += 1,
            (None, Some(mix)) => {
                tally.ranges += 1;
                let lottery = Lottery::new(state, mix, ends, meter)?;
                lottery.check_buyers(tally)?;
                lottery.check_retailer(tally)?;
            }
            (Some(moves), None) => {
                tally.ranges += 1;
                // A move never earns less at a higher price.
                let next = state.legal(moves, reached)?;
                let other = state.profit(moves, next, reached);
                if other > *profit && !tally.allows(&other - profit) {
                    return state.flaw(&format!(
                        "the retailer earns {profit}, but would earn {other} at or just under {}",
                        price_text(reached)
                    ));
                }
                deviations.check(moves, next, &ends, tally, meter)?;
            }
        }
    }
    match reached {
        Some(end) => state.flaw(&format!("there is no reply to prices above {end}")),
        None => Ok(()),
    }
}

//! Good prices for buyers with unit demand, by local search. They start the exact search and stand in for it at a limit.
//!
//! A move shifts the prices of a run of periods by the one amount that earns most. The runs are single
//! periods, and all periods up to some one: those can move together where no buyer would let one move alone.

use std::ops::Range;

use super::unit_demand::{Customer, PriceList, UnitDemand, favourite};
use crate::Number;
use crate::model::meter::{Halt, Meter};

/// A move costs about as much as weighing every item for every buyer this many times.
const PASSES: u64 = 4;
/// Later rounds gain little, and their number has no other bound than the size of the amounts.
const MAX_ROUNDS: usize = 20;

/// Improves `best` until no move does. The first move is made whatever the limit, so that there are prices to report.
pub(super) fn improve(
    market: &UnitDemand,
    best: &mut PriceList,
    meter: &mut Meter,
) -> Result<(), Halt> {
    for _ in 0..MAX_ROUNDS {
        let before = best.profit.clone();
        let openings = (1..=market.never).rev().map(|end| 0..end);
        let singles = (1..market.never).map(|period| period..period + 1);
        for run in openings.chain(singles) {
            let moved = market.price_list(shifted(market, &best.prices, run));
            if moved.profit > best.profit {
                *best = moved;
            }
            meter.spend(PASSES * market.steps(market.customers.len()))?;
        }
        if best.profit == before {
            break;
        }
    }
    Ok(())
}

/// A buyer's choice between a run of periods and everything else.
struct Switch {
    /// The greatest rise in the run's prices at which she buys in it.
    rise: Number,
    /// What the retailer gains if she does so at the present prices.
    gain: Number,
    count: u64,
}

fn shifted(market: &UnitDemand, prices: &[Number], run: Range<usize>) -> Vec<Number> {
    let switch = |Customer { count, choices }: &Customer| {
        let among = |inside: bool| {
            let side = choices
                .iter()
                .filter(|choice| run.contains(&choice.item) == inside);
            favourite(side, prices)
        };
        let (inside, surplus) = among(true)?;
        let (outside, fallback) = among(false)?;
        let rise = surplus - fallback;
        Some(Switch {
            gain: &inside.welfare - &outside.welfare - &rise,
            rise,
            count: *count,
        })
    };
    let mut switches: Vec<Switch> = market.customers.iter().filter_map(switch).collect();
    tiny_sort::unstable::sort_by(&mut switches, |a, b| b.rise.cmp(&a.rise));

    let mut units = 0;
    let mut gain = Number::ZERO;
    let gains = switches.iter().map(|switch| {
        units += switch.count;
        gain += switch.gain.times(switch.count);
        (&gain + switch.rise.times(units), &switch.rise)
    });
    let rise = gains.max().map_or(Number::ZERO, |best| best.1.clone());
    let mut prices = prices.to_vec();
    for price in &mut prices[run] {
        *price = (&*price + &rise).max(Number::ZERO);
    }
    prices
}

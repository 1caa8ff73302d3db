//! A buyer's purchase schedules, each with what it is worth to her before she pays.

use crate::model::buyer::Buyer;
use crate::model::meter::{Halt, Meter};
use crate::{Good, Move, Number};

#[derive(Clone, PartialEq)]
pub(super) struct Purchases {
    pub units: Vec<i64>,
    /// With the best use of those units, after storage and ordering costs.
    pub worth: Number,
}

impl Purchases {
    pub fn of(buyer: &Buyer, moves: &[Move]) -> Self {
        let worth = moves
            .iter()
            .enumerate()
            .map(|(period, step)| buyer.gain(period, *step))
            .sum();
        Self {
            units: moves.iter().map(|step| step.bought.into()).collect(),
            worth,
        }
    }
}

/// The most that she may carry out of a period.
fn cap(buyer: &Buyer, period: usize, may_store: bool) -> u32 {
    if may_store { buyer.cap(period) } else { 0 }
}

/// How many schedules she could use up. One is feasible if it is so when she uses units at once.
pub(super) fn count(buyer: &Buyer, periods: usize, may_store: bool) -> f64 {
    if buyer.good == Good::Durable {
        return periods as f64 + 1.0;
    }
    let mut ways = vec![1.0];
    for period in 0..periods {
        let (wanted, mut reaching) = (buyer.wanted(period), 0.0);
        let mut next = vec![0.0; cap(buyer, period, may_store) as usize + 1];
        for in_hand in 0..=wanted + cap(buyer, period, may_store) {
            reaching += ways.get(in_hand as usize).unwrap_or(&0.0);
            next[in_hand.saturating_sub(wanted) as usize] += reaching;
        }
        ways = next;
    }
    ways.iter().sum()
}

/// Every schedule that is worth something, and the empty one.
pub(super) fn all(
    buyer: &Buyer,
    periods: usize,
    may_store: bool,
    meter: &mut Meter,
) -> Result<Vec<Purchases>, Halt> {
    let mut found = Vec::new();
    // Each open prefix has the best worth so far for each stock that it can leave.
    let mut open = vec![(Vec::new(), vec![Some(Number::ZERO)])];
    while let Some((units, mut by_stock)) = open.pop() {
        let period = units.len();
        if period == periods {
            found.extend(
                by_stock
                    .pop()
                    .flatten()
                    .filter(|worth| !worth.is_negative())
                    .map(|worth| Purchases { units, worth }),
            );
            continue;
        }
        let (wanted, cap) = (buyer.wanted(period), cap(buyer, period, may_store));
        let mut by_purchase: Vec<Vec<Option<Number>>> = Vec::new();
        for (held, worth) in (0..)
            .zip(&by_stock)
            .filter_map(|(held, worth)| Some((held, worth.as_ref()?)))
        {
            let moves = (0..=cap).flat_map(|stock| buyer.moves_to(period, held, stock));
            for step in moves.filter(|step| step.used <= wanted) {
                let bought = step.bought as usize;
                by_purchase.resize_with(by_purchase.len().max(bought + 1), || {
                    vec![None; cap as usize + 1]
                });
                let best = &mut by_purchase[bought][step.stock as usize];
                *best = best.take().max(Some(worth + buyer.gain(period, step)));
            }
        }
        meter.spend((by_purchase.len() * by_stock.len()) as u64 * u64::from(wanted + 1))?;
        open.extend(
            (0..)
                .zip(by_purchase)
                .map(|(bought, next)| ([units.as_slice(), &[bought]].concat(), next)),
        );
    }
    Ok(found)
}

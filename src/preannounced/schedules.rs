//! A buyer's purchase schedules, each with what it is worth to her before she pays.

use crate::model::buyer::Buyer;
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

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
        for bought in 0..=wanted + cap {
            meter.spend(by_stock.len() as u64 * u64::from(wanted + 1))?;
            let mut next = vec![None; cap as usize + 1];
            for (held, worth) in (0..)
                .zip(&by_stock)
                .filter_map(|(held, worth)| Some((held, worth.as_ref()?)))
            {
                let in_hand: u32 = held + bought;
                for used in in_hand.saturating_sub(cap)..=in_hand.min(wanted) {
                    let step = Move {
                        bought,
                        used,
                        stock: in_hand - used,
                    };
                    let best = &mut next[step.stock as usize];
                    *best = best.take().max(Some(worth + buyer.gain(period, step)));
                }
            }
            if next.iter().all(Option::is_none) {
                break;
            }
            open.push(([units.as_slice(), &[bought.into()]].concat(), next));
        }
    }
    Ok(found)
}

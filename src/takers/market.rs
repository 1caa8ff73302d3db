//! What the market takes at each price: a staircase of units to use now and units to store.

use itertools::Itertools;

use super::demand::Demand;
use super::strategy::Stretch;
use crate::Number;

/// One step of the staircase. The market takes everything from `from` to `to` at `price`.
pub(super) struct Tread {
    pub from: Number,
    pub to: Number,
    pub price: Number,
    /// The units used once it is all taken.
    pub used: Number,
    /// What the stock at `from` costs the retailer from the next period on.
    pub loss: Number,
    /// What each further unit costs it, if these units are stored. `None` if they are used.
    pub slope: Option<Number>,
}

/// Units that are wanted at one price.
struct Bid<'a> {
    price: Number,
    /// All the units of their kind that are wanted at that price or more.
    up_to: &'a Number,
    slope: Option<&'a Number>,
}

/// The treads above the production `cost`, by falling price. `later` is the next period's rule.
pub(super) fn treads(
    demand: &Demand,
    later: &[Stretch],
    rate: &Number,
    cost: &Number,
) -> Vec<Tread> {
    let to_use = demand.0.iter().map(|step| Bid {
        price: step.value.clone(),
        up_to: &step.units,
        slope: None,
    });
    let to_store = (later.iter().filter(|stretch| stretch.from < stretch.to))
        .map(|stretch| Bid {
            price: &stretch.price - rate,
            up_to: &stretch.to,
            slope: Some(&stretch.slope),
        })
        .take_while(|bid| bid.price > *cost)
        .coalesce(|first, second| {
            if (&first.price, first.slope) == (&second.price, second.slope) {
                Ok(second)
            } else {
                Err((first, second))
            }
        });
    // A market that is indifferent uses before it stores, which suits the retailer.
    let bids = to_use.merge_by(to_store, |now, later| now.price >= later.price);

    let (mut used, mut stored, mut loss) = (&Number::ZERO, &Number::ZERO, Number::ZERO);
    let mut treads: Vec<Tread> = Vec::new();
    for Bid {
        price,
        up_to,
        slope,
    } in bids
    {
        let loss_before = loss.clone();
        match slope {
            Some(slope) => {
                loss += slope * (up_to - stored);
                stored = up_to;
            }
            None => used = up_to,
        }
        treads.push(Tread {
            from: treads.last().map_or(Number::ZERO, |last| last.to.clone()),
            to: used + stored,
            price,
            used: used.clone(),
            loss: loss_before,
            slope: slope.cloned(),
        });
    }
    treads
}

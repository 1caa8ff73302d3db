//! Where play goes. The retailer mixes just enough to let those who stored break even.

use std::collections::BTreeMap;

use super::demand::Demand;
use super::strategy::{Draw, Rule, Stretch, Visit};
use crate::Number;
use crate::model::meter::{Halt, Meter};

/// The cost of a visit, for each machine word in its probability.
const VISIT_STEPS: u64 = 400;

fn sells(stretch: &Stretch, stock: &Number) -> bool {
    stretch
        .in_hand
        .as_ref()
        .is_some_and(|in_hand| in_hand > stock)
}

/// What the retailer does at `stock`, where a stored unit has cost `break_even`.
fn draws(stretches: &[Stretch], stock: &Number, break_even: Option<&Number>) -> Vec<Draw> {
    let first = stretches.partition_point(|stretch| stretch.to < *stock);
    let best = &stretches[first..stretches.partition_point(|stretch| stretch.from <= *stock)];
    let dearer =
        best.partition_point(|stretch| break_even.is_some_and(|even| stretch.price > *even));
    let (high, low) = (best[..dearer].last(), best.get(dearer));

    let follow = |stretch: &Stretch, chance: Number| Draw {
        chance,
        price: Some(stretch.price.clone()),
        used: stretch.used.clone(),
        stored: stretch.in_hand.as_ref().unwrap_or(stock) - &stretch.used,
    };
    match (high.zip(break_even), low.filter(|low| sells(low, stock))) {
        (Some((high, even)), Some(low)) if low.price < *even => {
            let chance = (even - &low.price) / (&high.price - &low.price);
            vec![follow(low, Number::ONE - &chance), follow(high, chance)]
        }
        (_, Some(low)) => vec![follow(low, Number::ONE)],
        // Nothing is sold, and the stock changes hands at what it has cost.
        (_, None) => {
            let used = low
                .or(high)
                .map_or(Number::ZERO, |stretch| stretch.used.clone());
            vec![Draw {
                chance: Number::ONE,
                price: break_even.cloned(),
                stored: stock - &used,
                used,
            }]
        }
    }
}

/// What a market without stock does at `price`. It stores for as long as the `later` price would be higher by more than `rate`.
pub(super) fn at_price(
    demand: &Demand,
    later: Option<&Rule>,
    price: &Number,
    rate: &Number,
) -> Draw {
    let stretches = later.iter().flat_map(|rule| &rule.stretches);
    let paying = stretches.take_while(|stretch| stretch.price > price + rate);
    Draw {
        chance: Number::ONE,
        price: Some(price.clone()),
        used: demand.at(price),
        stored: paying
            .last()
            .map_or(Number::ZERO, |stretch| stretch.to.clone()),
    }
}

/// The visits of each period, where storing a unit costs `rate`. An `opening` takes the place of the first period's rule.
pub(super) fn follow(
    rules: &[Rule],
    mut opening: Option<Draw>,
    rate: &Number,
    meter: &mut Meter,
) -> Result<Vec<Vec<Visit>>, Halt> {
    let mut reached = BTreeMap::new();
    reached.insert((Number::ZERO, None), Number::ONE);
    let mut periods = Vec::with_capacity(rules.len());
    for rule in rules {
        let mut visits = Vec::new();
        for ((stock, break_even), chance) in std::mem::take(&mut reached) {
            meter.spend(VISIT_STEPS * chance.words())?;
            let by_rule = || draws(&rule.stretches, &stock, break_even.as_ref());
            let draws = opening.take().map_or_else(by_rule, |draw| vec![draw]);
            for draw in &draws {
                let break_even = draw.price.as_ref().map(|price| price + rate);
                let next = reached.entry((draw.stored.clone(), break_even));
                *next.or_default() += &chance * &draw.chance;
            }
            visits.push(Visit {
                chance,
                stock,
                break_even,
                draws,
            });
        }
        periods.push(visits);
    }
    Ok(periods)
}

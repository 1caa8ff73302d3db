//! Where play goes. The retailer mixes just enough to let those who stored break even.

use std::collections::BTreeMap;

use super::market::Market;
use super::strategy::{Draw, Rule, Stretch, Visit};
use crate::Number;
use crate::model::meter::{Halt, Meter};

/// The cost of a visit, for each machine word in its probability.
const VISIT_STEPS: u64 = 400;

pub(crate) fn sells(stretch: &Stretch, stock: &Number) -> bool {
    stretch
        .in_hand
        .as_ref()
        .is_some_and(|in_hand| in_hand > stock)
}

/// What the retailer does at `stock`, where a stored unit has cost `break_even`.
pub(crate) fn draws(
    stretches: &[Stretch],
    stock: &Number,
    break_even: Option<&Number>,
) -> Vec<Draw> {
    let first = stretches.partition_point(|stretch| stretch.to < *stock);
    let best = &stretches[first..stretches.partition_point(|stretch| stretch.from <= *stock)];
    let dearer =
        best.partition_point(|stretch| break_even.is_some_and(|even| stretch.price > *even));
    let (high, low) = (best[..dearer].last(), best.get(dearer));

    let follow = |stretch: &Stretch, chance: Number| {
        let (used, stored) = stretch.split(stretch.in_hand.as_ref().unwrap_or(stock));
        Draw {
            chance,
            price: Some(stretch.price.clone()),
            used,
            stored,
        }
    };
    match (high.zip(break_even), low.filter(|low| sells(low, stock))) {
        (Some((high, even)), Some(low)) if low.price < *even => {
            let chance = (even - &low.price) / (&high.price - &low.price);
            vec![follow(low, Number::ONE - &chance), follow(high, chance)]
        }
        (_, Some(low)) => vec![follow(low, Number::ONE)],
        // Nothing is sold, and the stock changes hands at what it has cost.
        (_, None) => {
            let (used, stored) = low
                .or(high)
                .map_or((Number::ZERO, stock.clone()), |stretch| {
                    stretch.split(stock)
                });
            vec![Draw {
                chance: Number::ONE,
                price: break_even.cloned(),
                used,
                stored,
            }]
        }
    }
}

/// What a market without stock does at a first `price`. It stores for as long as that pays, and where it
/// is indifferent, as much as suits the retailer.
pub(super) fn at_price(market: &Market, later: Option<&Rule>, price: &Number) -> Draw {
    let (even, margin) = (
        market.break_even(0, price, &Number::ZERO),
        market.game.margin(0, price),
    );
    let (mut stored, mut lead) = (&Number::ZERO, Number::ZERO);
    for stretch in later
        .iter()
        .flat_map(|rule| &rule.stretches)
        .take_while(|stretch| stretch.price >= even)
    {
        lead += (&margin - &stretch.slope) * (&stretch.to - &stretch.from);
        if stretch.price > even || lead.is_positive() {
            (stored, lead) = (&stretch.to, Number::ZERO);
        }
    }
    Draw {
        chance: Number::ONE,
        price: Some(price.clone()),
        used: market.demands[0].at(price),
        stored: stored.clone(),
    }
}

/// The visits of each period from `first`, which starts with `stock`. An `opening` takes the place of that period's rule.
pub(super) fn follow(
    market: &Market,
    rules: &[Rule],
    (first, stock): (usize, Number),
    mut opening: Option<Draw>,
    meter: &mut Meter,
) -> Result<Vec<Vec<Visit>>, Halt> {
    let mut reached = BTreeMap::from([((stock, None), Number::ONE)]);
    let mut periods = Vec::with_capacity(rules.len());
    for (period, rule) in rules.iter().enumerate().skip(first) {
        let mut visits = Vec::new();
        for ((stock, break_even), chance) in std::mem::take(&mut reached) {
            meter.spend(VISIT_STEPS * chance.words())?;
            let by_rule = || draws(&rule.stretches, &stock, break_even.as_ref());
            let draws = opening.take().map_or_else(by_rule, |draw| vec![draw]);
            for draw in &draws {
                let break_even = draw
                    .price
                    .as_ref()
                    .map(|price| market.break_even(period, price, &draw.stored));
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

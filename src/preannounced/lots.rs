//! Optimal prices for one buyer with linear storage and an ordering cost, by a dynamic program over her orders.
//!
//! The retailer need post no price in a period in which she does not order. She orders again only at a lower level,
//! so each order is a *lot* that serves all periods until the next, as in Wagner and Whitin's lot sizing. She
//! places it if its level gains her the ordering cost, over its periods, against the level of the lot before.
//! Older lots are dearer still, so that is the only constraint.
//!
//! A plan for the first periods therefore matters to the rest only by its last level, and a higher one is better.
//! The program keeps, for each period, the plans that no other beats in both level and profit.

use super::ladder::storage_until;
use super::{Solution, ascent, reply};
use crate::model::buyer::Buyer;
use crate::model::demand::Demand;
use crate::model::meter::{Halt, Meter};
use crate::{Costs, Game, Good, Number, Shape};

/// The cost of trying one plan or one value with one lot, for each machine word in its level.
const PLAN_STEPS: u64 = 150;

/// The orders that serve the periods before some period. Amounts are present values.
#[derive(Clone)]
struct Plan {
    /// That of its last order. Without one it is the highest of any value, which leaves her nothing.
    level: Number,
    profit: Number,
    /// The period of its last order, and the place among that period's plans of the one that it extends.
    last: Option<(usize, usize)>,
}

/// Whether this method is exact for a game, and the buyer's reply can be worked out.
pub(super) fn takes(game: &Game) -> bool {
    let Costs {
        storage,
        ordering,
        production: _,
        discount: _,
        good,
    } = game.costs();
    *good == Good::Storable
        && storage.shape() == Shape::Linear
        && ordering.is_positive()
        && Buyer::distinct(game) == 1
        && reply::steps(game) <= reply::MAX_REPLY_STEPS
}

pub(super) fn solve(game: &Game, meter: &mut Meter) -> Solution {
    let stored: Vec<Number> = storage_until(game, &game.storage().cost(1)).collect();
    let mut plans = Vec::new();
    let finished = extend_all(game, &stored, &mut plans, meter);

    // Even at a limit, the last period's plans are whole ones.
    let mut prices = vec![None; game.periods()];
    let mut plan = plans.last().and_then(|whole| whole.last());
    while let Some(Plan {
        level,
        last: Some((period, place)),
        ..
    }) = plan
    {
        prices[*period] = Some(game.weights().posted(*period, level + &stored[*period]));
        plan = plans[*period].get(*place);
    }
    let play = reply::general(game, &prices);
    match finished {
        Ok(()) => Solution::solved(play),
        Err(halt) => {
            let guess = ascent::good_play(game, &mut Meter::new(&meter.options));
            let best = guess
                .filter(|guess| guess.profit > play.profit)
                .unwrap_or(play);
            Solution::halted(Some(best), game.discrimination(), halt)
        }
    }
}

/// Fills `plans` with those for the periods before each period, and before the end, by falling level and rising profit.
fn extend_all(
    game: &Game,
    stored: &[Number],
    plans: &mut Vec<Vec<Plan>>,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let periods = game.periods();
    let level = |(_, period, value)| (game.present_value(period, value) - &stored[period], period);
    let mut values: Vec<(Number, usize)> = game.values().map(level).collect();
    tiny_sort::unstable::sort_by(&mut values, |a, b| b.cmp(a));
    let idle = Plan {
        level: values.first().map_or(Number::ZERO, |top| top.0.clone()),
        profit: Number::ZERO,
        last: None,
    };
    *plans = vec![vec![idle]; periods + 1];

    for start in 0..periods {
        meter.fraction = start as f64 / periods as f64;
        let lot = Lot {
            start,
            cost: game.unit_cost(start) - &stored[start],
            ordering: game.present_value(start, game.ordering_cost()),
        };
        let words: u64 = plans[start].iter().map(|plan| plan.level.words()).sum();
        for end in start + 1..=periods {
            let served = values
                .iter()
                .take_while(|value| value.0 > lot.cost)
                .filter(|value| (start..end).contains(&value.1));
            let demand = Demand::new(served.map(|value| (&value.0, 1)).collect());
            let tries = words + demand.0.len() as u64 * game.scale().words();
            meter.spend(PLAN_STEPS * tries + (values.len() + plans[end].len()) as u64)?;
            let extended = lot.after(&plans[start], &demand);
            let before = plans[end].len();
            plans[end].extend(extended);
            keep_unbeaten(&mut plans[end]);
            let added = plans[end].len().saturating_sub(before);
            meter.keep(added * size_of::<Plan>(), "plans of orders")?;
        }
    }
    Ok(())
}

/// An order in one period.
struct Lot {
    start: usize,
    /// The level of the production cost.
    cost: Number,
    ordering: Number,
}

impl Lot {
    /// The plans that add this lot to an `earlier` one, where `demand` has the levels of the values that it serves.
    /// Its best level is the highest at which she orders, or else that of a value below it.
    fn after(&self, earlier: &[Plan], demand: &Demand) -> Vec<Plan> {
        // These fall, as the earlier levels do.
        let ceilings: Vec<Number> = earlier
            .iter()
            .map_while(|plan| demand.price_leaving(&(demand.surplus(&plan.level) + &self.ordering)))
            .take_while(|ceiling| *ceiling > self.cost)
            .collect();
        let at_values = demand.0.iter().filter_map(|step| {
            let allowing = ceilings.partition_point(|ceiling| *ceiling >= step.value);
            Some((allowing.checked_sub(1)?, &step.value))
        });
        let plan = |(place, level): (usize, &Number)| Plan {
            level: level.clone(),
            profit: (level - &self.cost) * demand.at(level) + &earlier[place].profit,
            last: Some((self.start, place)),
        };
        ceilings
            .iter()
            .enumerate()
            .chain(at_values)
            .map(plan)
            .collect()
    }
}

/// Sorts plans by falling level, and drops each that earns no more than one before it.
fn keep_unbeaten(plans: &mut Vec<Plan>) {
    tiny_sort::stable::sort_by(plans, |a, b| {
        (&b.level, &b.profit).cmp(&(&a.level, &a.profit))
    });
    plans.dedup_by(|next, kept| next.profit <= kept.profit);
}

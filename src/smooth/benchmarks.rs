//! What the policies of a smooth market are measured against.

use super::figures::Figures;
use super::market::Terms;
use super::quadratic::Quadratic;
use super::real::Real;
use super::{committed, reply};
use crate::model::meter::Meter;
use crate::preannounced::fixed::FixedPrice;
use crate::{Game, Good, Number, Options};

/// The value of every use that covers its cheapest supply, and the cost of that supply.
pub(crate) fn efficient_sales(game: &Game) -> [Number; 2] {
    let lines = game.lines();
    let (used, costs): (Vec<Number>, Vec<Number>) = if game.good() == Good::Durable {
        let terms = Terms::of_each_period(game);
        let worth = |period: usize| {
            let terms = &terms[period];
            let mean = terms
                .value
                .of(&Quadratic::line(Real::ZERO, Real::ONE.half()));
            (
                terms.buyers.clone(),
                mean.times(&Quadratic::X),
                terms.worth(&terms.buyers),
            )
        };
        let endless = Options::default().with_limits_times(u64::MAX);
        let owners =
            committed::owners(&terms, &worth, &mut Meter::new(&endless)).unwrap_or_default();
        let made = |before: &mut Real, (owned, terms): (&Real, &Terms)| {
            Some((
                owned.to_number(),
                ((owned - std::mem::replace(before, owned.clone())) * &terms.cost).to_number(),
            ))
        };
        owners.iter().zip(&terms).scan(Real::ZERO, made).unzip()
    } else {
        let served = |(line, floor): (&crate::DemandLine, Number)| {
            let units = if line.highest > floor {
                line.wanted_at(&floor)
            } else {
                Number::ZERO
            };
            (units.clone(), units * floor)
        };
        lines
            .iter()
            .zip(game.supply_costs(&game.storage().cost(1)))
            .map(served)
            .unzip()
    };
    let values = lines
        .iter()
        .zip(&used)
        .map(|(line, units)| line.worth(units));
    [
        game.weights().total(values.enumerate()),
        game.weights().total(costs.into_iter().enumerate()),
    ]
}

/// The best single price for a storable good.
pub(crate) fn fixed_price(game: &Game) -> FixedPrice {
    let terms = Terms::of_each_period(game);
    // At one price nobody stores, unless that costs her nothing and suits the retailer.
    let is_free = !game.is_discounted() && game.storage().cost(1).is_zero();
    let floors = game.supply_costs(&Number::ZERO);
    // Each price below which a period's formula changes, with what that adds to the profit.
    let mut changes = Vec::new();
    for (terms, floor) in terms.iter().zip(floors) {
        let cost = if is_free {
            floor.into()
        } else {
            terms.cost.clone()
        };
        let profit = |sold: &Quadratic| {
            sold.times(&Quadratic::X.lowered(&cost))
                .scaled(&terms.weight)
        };
        let mut sold = Quadratic::default();
        if !terms.is_flat() {
            sold = Quadratic::through(
                terms.highest(),
                &Real::ZERO,
                Real::ONE / terms.value.slope(),
            );
            changes.push((terms.highest().clone(), profit(&sold)));
        }
        changes.push((
            terms.lowest(),
            profit(&Quadratic::constant(terms.buyers.clone()).minus(&sold)),
        ));
    }
    // At a flat line's own price, its buyers buy if that pays the retailer. So those come first.
    tiny_sort::stable::sort_by(&mut changes, |a, b| {
        b.0.cmp(&a.0).then_with(|| b.1.at(&b.0).cmp(&a.1.at(&a.0)))
    });

    let (mut profit, mut best) = (Quadratic::default(), (Real::ZERO, None));
    for (place, (top, more)) in changes.iter().enumerate() {
        profit = profit.plus(more);
        let price = profit.peak(
            changes.get(place + 1).map_or(&Real::ZERO, |next| &next.0),
            top,
        );
        best = best.max((profit.at(&price), Some(price)));
    }
    let price = best.1.filter(|_| best.0.is_positive());
    let play = Figures::sure(
        &terms,
        reply::trades(&terms, &vec![price.clone(); terms.len()]),
    )
    .play(None);
    let mass: Number = play.sales.iter().sum();
    FixedPrice {
        price: price.as_ref().map(Real::to_number),
        units: mass.floor_count(),
        mass: Some(mass),
        revenue: play.revenue,
        profit: play.profit,
    }
}

/// The best profit and price in each period of a storable good, if that stood alone.
pub(crate) fn monopolies(game: &Game) -> impl Iterator<Item = (Number, Option<Number>)> {
    game.lines().iter().enumerate().map(|(period, line)| {
        let sold = line.monopoly(game.production_cost_in(period));
        let price = line.value_at(&sold);
        (
            game.margin(period, &price) * &sold,
            sold.is_positive().then_some(price),
        )
    })
}

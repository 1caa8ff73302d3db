//! Announced prices and leases, each as a choice for [`runs::best`].

use super::figures::Trade;
use super::market::Terms;
use super::quadratic::Quadratic;
use super::real::Real;
use super::reply;
use super::runs::{self, Span};
use crate::model::meter::{Halt, Meter};
use crate::{Game, Good};

/// The periods' weights, in a money that makes them whole. Sums in it have no long fractions to reduce.
fn whole_weights(terms: &[Terms]) -> Vec<Real> {
    let scale = terms.last().map_or(Real::ONE, |last| {
        last.weight.to_number().denominator().into()
    });
    terms.iter().map(|terms| &terms.weight * &scale).collect()
}

/// The trades at the best announced prices.
pub(super) fn announced(terms: &[Terms], meter: &mut Meter) -> Result<Vec<Trade>, Halt> {
    if terms[0].good == Good::Storable {
        return Ok(reply::trades(terms, &storable_prices(terms, meter)?));
    }
    // Each period's marginal owner pays for its use, whenever she buys, and so does everyone above her.
    let revenue = |period: usize| {
        let terms = &terms[period];
        (
            terms.buyers.clone(),
            terms.value.times(&Quadratic::X),
            Real::ZERO,
        )
    };
    let owners = owners(terms, &revenue, meter)?;
    let mut price = Real::ZERO;
    let trade = |period: usize| {
        let (terms, owned) = (&terms[period], &owners[period]);
        let stock = period
            .checked_sub(1)
            .map_or(Real::ZERO, |before| owners[before].clone());
        price = terms.value_at(owned) + &price * &terms.discount;
        Trade {
            stored: owned.clone(),
            stock: stock.clone(),
            ..Trade::sure(price.clone(), owned - stock, owned.clone())
        }
    };
    let mut trades: Vec<Trade> = (0..terms.len()).rev().map(trade).collect();
    trades.reverse();
    Ok(trades)
}

/// The trades at the best rents, and the fleet in each period. No more is rented than a monopolist would at no cost.
pub(super) fn lease(
    game: &Game,
    terms: &[Terms],
    meter: &mut Meter,
) -> Result<(Vec<Trade>, Vec<Real>), Halt> {
    let most: Vec<Real> = game
        .lines()
        .iter()
        .map(|line| line.monopoly(&0.into()).into())
        .collect();
    let revenue = |period: usize| {
        let revenue = terms[period].value.times(&Quadratic::X);
        (
            most[period].clone(),
            revenue.clone(),
            revenue.at(&most[period]),
        )
    };
    let fleet = owners(terms, &revenue, meter)?;
    let trade = |(period, units): (usize, &Real)| {
        let rented = units.min(&most[period]);
        Trade {
            made: period
                .checked_sub(1)
                .map_or(units.clone(), |before| units - &fleet[before]),
            ..Trade::sure(
                terms[period].value_at(rented),
                rented.clone(),
                rented.clone(),
            )
        }
    };
    Ok((fleet.iter().enumerate().map(trade).collect(), fleet))
}

/// The durable units in each period that gain most, net of their cost. A period's `gain` is a number of units, the
/// gain from up to so many, and the gain from any more.
pub(super) fn owners(
    terms: &[Terms],
    gain: &dyn Fn(usize) -> (Real, Quadratic, Real),
    meter: &mut Meter,
) -> Result<Vec<Real>, Halt> {
    let most = terms
        .iter()
        .map(|terms| terms.buyers.clone())
        .max()
        .unwrap_or_default();
    let weights = whole_weights(terms);
    let cost = |period: usize| {
        terms
            .get(period)
            .map_or(Real::ZERO, |terms| &terms.cost * &weights[period])
    };
    let gains = |period: usize, _: &Real| {
        // A unit that exists in this period has cost the retailer this much more than one made in the next.
        let hurry = Quadratic::line(Real::ZERO, cost(period) - cost(period + 1));
        let (end, within, beyond) = gain(period);
        let span = |from: &Real, to: &Real, gain: Quadratic| Span {
            from: from.clone(),
            to: to.clone(),
            gain: gain.scaled(&weights[period]).minus(&hurry),
        };
        vec![
            span(&Real::ZERO, &end, within),
            span(&end, &most, Quadratic::constant(beyond)),
        ]
    };
    runs::best(
        [Real::ZERO, most.clone()],
        &vec![Real::ZERO; terms.len()],
        &gains,
        meter,
    )
}

/// The number that never falls is the *depth* of a price: the present cost of storing a unit until its period, less
/// the price's present value. Within a run buyers pay the same whenever they buy, and do so when it suits the retailer.
fn storable_prices(terms: &[Terms], meter: &mut Meter) -> Result<Vec<Option<Real>>, Halt> {
    let weights = whole_weights(terms);
    // A line's slope is divided by its weight, and every weight divides this.
    let scale = &weights[0] * &weights[terms.len() - 1];
    let until = |sum: &mut Real, (terms, weight): (&Terms, &Real)| {
        Some(std::mem::replace(sum, &*sum + &terms.storage * weight))
    };
    let storage: Vec<Real> = terms.iter().zip(&weights).scan(Real::ZERO, until).collect();
    let depth = |period: usize, price: &Real| &storage[period] - price * &weights[period];
    let periods = || 0..terms.len();

    let costs: Vec<Real> = periods()
        .map(|period| -&depth(period, &terms[period].cost))
        .collect();
    let most = costs.iter().map(|cost| -cost).max().unwrap_or_default();
    let least = periods()
        .map(|period| depth(period, terms[period].highest()))
        .fold(most.clone(), Real::min);
    let gains = |period: usize, cost: &Real| {
        let terms = &terms[period];
        let buyers = &terms.buyers * &scale;
        let [top, bottom] = [
            depth(period, terms.highest()),
            depth(period, &terms.lowest()),
        ];
        let span = |from: &Real, to: &Real, sold: Quadratic| Span {
            from: from.clone(),
            to: to.clone(),
            gain: sold.times(&Quadratic::line(-cost, -&Real::ONE)),
        };
        let sloping = (top < bottom).then(|| {
            span(
                &top,
                &bottom,
                Quadratic::through(&top, &Real::ZERO, &buyers / (&bottom - &top)),
            )
        });
        let spans = [
            Some(span(&least, &top, Quadratic::default())),
            sloping,
            Some(span(&bottom, &most, Quadratic::constant(buyers))),
        ];
        spans.into_iter().flatten().collect()
    };
    let depths = runs::best([least.clone(), most.clone()], &costs, &gains, meter)?;
    Ok(periods()
        .map(|period| Some((&storage[period] - &depths[period]) / &weights[period]))
        .collect())
}

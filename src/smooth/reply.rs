//! The buyers' side of announced prices.

use super::figures::Trade;
use super::market::Terms;
use super::quadratic::Quadratic;
use super::real::Real;
use crate::Good;

/// What the buyers do at announced prices. Where they are indifferent they suit the retailer, and then buy latest.
pub(super) fn trades(terms: &[Terms], prices: &[Option<Real>]) -> Vec<Trade> {
    let mut trades: Vec<Trade> = prices
        .iter()
        .map(|price| Trade::sure(price.clone().unwrap_or_default(), Real::ZERO, Real::ZERO))
        .collect();
    match terms[0].good {
        Good::Storable => buy_storable(terms, prices, &mut trades),
        Good::Durable => buy_durable(terms, prices, &mut trades),
    }
    let mut stock = Real::ZERO;
    for trade in &mut trades {
        trade.made = trade.sold.clone();
        trade.stored = &stock + &trade.sold - &trade.used;
        trade.stock = std::mem::replace(&mut stock, trade.stored.clone());
        if terms[0].good == Good::Durable {
            trade.used = stock.clone();
        }
    }
    trades
}

/// Goes down the buyers, from one point at which the best period changes to the next.
fn buy_durable(terms: &[Terms], prices: &[Option<Real>], trades: &mut [Trade]) {
    let mut buyer = Real::ZERO;
    while let Some(kink) = terms
        .iter()
        .map(|terms| &terms.buyers)
        .filter(|mass| **mass > buyer)
        .min()
    {
        // What each choice gains the buyers from here to the kink, what it gains the retailer, and its period.
        let (mut choices, mut worth) = (
            vec![(Quadratic::default(), Real::ZERO, terms.len())],
            Quadratic::default(),
        );
        for (period, (terms, price)) in terms.iter().zip(prices).enumerate().rev() {
            if terms.buyers > buyer {
                worth = worth.plus(&terms.value.scaled(&terms.weight));
            }
            choices.extend(price.iter().map(|price| {
                (
                    worth.lowered(&(price * &terms.weight)),
                    (price - &terms.cost) * &terms.weight,
                    period,
                )
            }));
        }
        let ranked = choices
            .iter()
            .max_by_key(|(gain, margin, period)| (gain.at(&buyer), gain.slope(), margin, *period));
        let (best, _, period) = ranked.unwrap_or(&choices[0]);
        let flatter = choices
            .iter()
            .filter(|choice| choice.0.slope() > best.slope());
        let end = flatter
            .map(|choice| choice.0.minus(best).reaches(&Real::ZERO))
            .fold(kink.clone(), Real::min);
        if let Some(trade) = trades.get_mut(*period) {
            trade.sold = &trade.sold + &end - &buyer;
        }
        buyer = end;
    }
}

fn buy_storable(terms: &[Terms], prices: &[Option<Real>], trades: &mut [Trade]) {
    // What the best unit so far has cost its buyer and the retailer by now, and the period of its sale.
    let mut best: Option<(Real, Real, usize)> = None;
    for (period, (terms, price)) in terms.iter().zip(prices).enumerate() {
        let fresh = price
            .clone()
            .map(|price| (price, terms.cost.clone(), period));
        let kept =
            best.map(|(price, cost, source)| (terms.carried(&price), terms.carried(&cost), source));
        best = fresh
            .into_iter()
            .chain(kept)
            .min_by(|a, b| (&a.0, &a.1).cmp(&(&b.0, &b.1)));
        let is_worth_selling =
            |(price, cost, _): &&(Real, Real, usize)| price != terms.highest() || price > cost;
        if let Some((price, _, source)) = best.as_ref().filter(is_worth_selling) {
            trades[period].used = terms.wanted_at(price);
            trades[*source].sold = &trades[*source].sold + &trades[period].used;
        }
    }
}

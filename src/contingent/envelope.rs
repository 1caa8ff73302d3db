//! The fast stage for one buyer: her replies are the corners of a concave hull.
//!
//! Once she has m units in hand, her best split between use and stock does not depend on how she got
//! them. With s in stock she picks from the points (m, worth of m) for m > s, so her replies at all
//! prices lie on the upper hull of that suffix. Taking s downwards adds one point at a time.

use super::stage::{Setting, Solved, Stage};
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

const OFFER_STEPS: u64 = 20;

struct Corner {
    in_hand: u32,
    used: u32,
    worth: Number,
    /// The price below which she would rather have the next corner's larger amount.
    floor: Option<Number>,
}

/// Her best split of `in_hand` units with at most `most_used` used. Ties go as the retailer would wish.
fn split(setting: &Setting, in_hand: u32, most_used: u32) -> Corner {
    let (buyer, period) = (&setting.arena.buyers[0], setting.period);
    let merit = |used: u32| {
        let stock = in_hand - used;
        let worth =
            buyer.net_value(period, used, stock) + &setting.later.payoffs(stock as usize)[0];
        (worth, &setting.later.profit[stock as usize], used)
    };
    let least = in_hand.saturating_sub(buyer.cap(period));
    let (worth, _, used) = (least + 1..=in_hand.min(most_used))
        .map(merit)
        .fold(merit(least), Ord::max);
    Corner {
        in_hand,
        used,
        worth,
        floor: None,
    }
}

fn slope(left: &Corner, right: &Corner, charge: &Number) -> Number {
    (&right.worth - charge - &left.worth) / Number::from(right.in_hand - left.in_hand)
}

/// Adds a point on the left. Points in line with their neighbours stay, as replies at a single price.
fn push(hull: &mut Vec<Corner>, mut corner: Corner) {
    while let Some(next) = hull.last() {
        let floor = slope(&corner, next, &Number::ZERO);
        if next.floor.as_ref().is_none_or(|lower| floor >= *lower) {
            corner.floor = Some(floor);
            break;
        }
        hull.pop();
    }
    hull.push(corner);
}

pub(super) fn solve(
    setting: Setting,
    keeps_offers: bool,
    meter: &mut Meter,
    share: f64,
) -> Result<Solved, Halt> {
    let mut stage = Stage::new(setting, keeps_offers)?;
    let (buyer, period) = (&setting.arena.buyers[0], setting.period);
    let (wanted, most) = (
        buyer.wanted(period),
        buyer.wanted(period) + buyer.cap(period),
    );
    let mut hull = Vec::new();
    for held in (0..=most).rev() {
        meter.fraction += share / f64::from(most + 1);
        meter.spend(4 * u64::from(buyer.most_used().min(buyer.cap(period)) + 1))?;
        if held <= buyer.cap_before(period) {
            meter.spend(OFFER_STEPS * hull.len() as u64)?;
            offer_all(&mut stage, &hull, &split(&setting, held, buyer.most_used()));
            stage.charge(meter)?;
        }
        push(&mut hull, split(&setting, held, wanted));
    }
    Ok(stage.finish())
}

/// Offers her replies at the stock `idle.in_hand`, where `idle` is her best move without buying.
fn offer_all(stage: &mut Stage, hull: &[Corner], idle: &Corner) {
    let ordering_cost = &stage.setting.arena.buyers[0].ordering_cost;
    // The highest price at which she buys at all is the slope of the tangent from `idle` to the hull.
    let mut top: Option<Number> = None;
    for corner in hull.iter().rev() {
        let price = top.insert(slope(idle, corner, ordering_cost));
        if corner.floor.as_ref().is_none_or(|floor| floor <= price) {
            break;
        }
    }
    let mut offer = |corner: &Corner, from: Option<&Number>, to: Option<&Number>| {
        let step = Move {
            bought: corner.in_hand - idle.in_hand,
            used: corner.used,
            stock: corner.in_hand - corner.used,
        };
        let from = from.filter(|from| from.is_positive());
        stage.offer(
            idle.in_hand as usize,
            step.stock as usize,
            &[step],
            from.unwrap_or(&Number::ZERO),
            to,
        );
    };
    offer(idle, top.as_ref(), None);
    let mut ceiling = top.as_ref();
    for corner in hull.iter().rev() {
        let Some(to) = ceiling.filter(|price| !price.is_negative()) else {
            break;
        };
        if corner.floor.as_ref().is_none_or(|floor| floor <= to) {
            offer(corner, corner.floor.as_ref(), Some(to));
            ceiling = corner.floor.as_ref();
        }
    }
}

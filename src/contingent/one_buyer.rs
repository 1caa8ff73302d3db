//! The fast stage for one buyer: her replies are the corners of a concave hull.
//!
//! Once she has m units in hand, her best split between use and stock does not depend on how she got
//! them. With s in stock she picks from the points (m, worth of m) for m > s, so her replies at all
//! prices lie on the upper hull of that suffix. Taking s downwards adds one point at a time.

use super::stage::{Collector, SolvedStates, Stage};
use super::states::StateSpace;
use crate::model::meter::{Halt, Meter};
use crate::{Good, Move, Number};

/// The costs of offering one vertex, and of valuing one split between use and stock.
const OFFER_STEPS: u64 = 20;
const SPLIT_STEPS: u64 = 4;

struct HullVertex {
    in_hand: u32,
    used: u32,
    worth: Number,
    /// The price below which she would rather have the next corner's larger amount.
    floor: Option<Number>,
}

/// Her best split of `in_hand` units with at most `most_used` used. Ties go as the retailer would wish.
fn split(stage: &Stage, in_hand: u32, most_used: u32) -> HullVertex {
    let (buyer, period) = (&stage.space.buyers[0], stage.period);
    let merit = |used: u32| {
        let stock = in_hand - used;
        let worth = buyer.net_value(period, used, stock) + &stage.later.payoffs(stock as usize)[0];
        (worth, &stage.later.profit[stock as usize], used)
    };
    let least = in_hand.saturating_sub(buyer.cap(period));
    let (worth, _, used) = (least + 1..=in_hand.min(most_used))
        .map(merit)
        .fold(merit(least), Ord::max);
    HullVertex {
        in_hand,
        used,
        worth,
        floor: None,
    }
}

fn slope(left: &HullVertex, right: &HullVertex, charge: &Number) -> Number {
    (&right.worth - charge - &left.worth) / Number::from(right.in_hand - left.in_hand)
}

/// Adds a point on the left. Points in line with their neighbours stay, as replies at a single price.
fn push(hull: &mut Vec<HullVertex>, mut vertex: HullVertex) {
    while let Some(next) = hull.last() {
        let floor = slope(&vertex, next, &Number::ZERO);
        if next.floor.as_ref().is_none_or(|lower| floor >= *lower) {
            vertex.floor = Some(floor);
            break;
        }
        hull.pop();
    }
    hull.push(vertex);
}

/// Whether there is one buyer, whose units in hand are either used or stored.
pub(super) fn takes(space: &StateSpace) -> bool {
    matches!(&space.buyers[..], [only] if only.good == Good::Storable)
}

pub(super) fn solve(
    stage: Stage,
    keeps_offers: bool,
    meter: &mut Meter,
    share: f64,
) -> Result<SolvedStates, Halt> {
    let mut collector = Collector::new(stage, keeps_offers)?;
    let (buyer, period) = (&stage.space.buyers[0], stage.period);
    let wanted = buyer.wanted(period);
    let most = buyer.wanted(period) + buyer.cap(period);
    let mut hull = Vec::new();
    for held in (0..=most).rev() {
        meter.fraction += share / f64::from(most + 1);
        meter.spend(SPLIT_STEPS * u64::from(buyer.most_used().min(buyer.cap(period)) + 1))?;
        if held <= buyer.cap_before(period) {
            meter.spend(OFFER_STEPS * hull.len() as u64)?;
            offer_all(
                &mut collector,
                &hull,
                &split(&stage, held, buyer.most_used()),
            );
            collector.charge(meter)?;
        }
        push(&mut hull, split(&stage, held, wanted));
    }
    Ok(collector.finish())
}

/// Offers her replies at the stock `idle.in_hand`, where `idle` is her best move without buying.
fn offer_all(collector: &mut Collector, hull: &[HullVertex], idle: &HullVertex) {
    let ordering_cost = &collector.stage.space.buyers[0].ordering_cost(collector.stage.period);
    // The highest price at which she buys at all is the slope of the tangent from `idle` to the hull.
    let mut top: Option<Number> = None;
    for vertex in hull.iter().rev() {
        let price = top.insert(slope(idle, vertex, ordering_cost));
        if vertex.floor.as_ref().is_none_or(|floor| floor <= price) {
            break;
        }
    }
    let mut offer = |vertex: &HullVertex, from: Option<&Number>, to: Option<&Number>| {
        let step = Move {
            bought: vertex.in_hand - idle.in_hand,
            used: vertex.used,
            stock: vertex.in_hand - vertex.used,
        };
        let from = from.filter(|from| from.is_positive());
        collector.offer(
            idle.in_hand as usize,
            step.stock as usize,
            &[step],
            from.unwrap_or(&Number::ZERO),
            to,
        );
    };
    offer(idle, top.as_ref(), None);
    let mut ceiling = top.as_ref();
    for vertex in hull.iter().rev() {
        let Some(to) = ceiling.filter(|price| !price.is_negative()) else {
            break;
        };
        if vertex.floor.as_ref().is_none_or(|floor| floor <= to) {
            offer(vertex, vertex.floor.as_ref(), Some(to));
            ceiling = vertex.floor.as_ref();
        }
    }
}

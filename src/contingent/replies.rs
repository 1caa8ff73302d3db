//! The buyers' reply at every price of one state: the retailer's pick among the equilibria on offer.

use super::prices::within;
use super::stage::{PricedMoves, PureEquilibrium, Stage, units};
use super::strategy::Reply;
use crate::Number;

/// An offer, with its profit as a line in the price.
struct Line<'a> {
    offer: &'a PureEquilibrium,
    units: u64,
    base: Number,
}

impl Line<'_> {
    fn at(&self, price: &Number) -> Number {
        price.times(self.units) + &self.base
    }
}

/// Cuts the prices from 0 up into ranges, each with the joint move that is played there.
pub(super) fn tile<'a>(stage: &Stage, offers: &'a [PureEquilibrium]) -> Vec<Reply> {
    let line = |offer: &'a PureEquilibrium| {
        let units = units(&offer.moves);
        let next = stage.space.state_after(stage.period, &offer.moves);
        Line {
            offer,
            units,
            base: stage.profit(Some(&Number::ZERO), units, next),
        }
    };
    let mut waiting: Vec<Line> = offers.iter().map(line).collect();
    tiny_sort::stable::sort_by(&mut waiting, |a, b| {
        b.offer.range.from.cmp(&a.offer.range.from)
    });
    let (mut replies, mut active): (Vec<Reply>, Vec<Line>) = (Vec::new(), Vec::new());
    let mut add = |from: &Number, to: Option<Number>, line: Option<&Line>| {
        let moves = line.map(|line| &line.offer.moves);
        // A range of one price stays apart, or that price would pass to the range below.
        let joins = |last: &&mut Reply| {
            last.moves.as_ref() == moves
                && (last.to.as_ref() != Some(&last.from) || last.from.is_zero())
        };
        match replies.last_mut().filter(joins) {
            Some(last) => last.to = to,
            None => replies.push(Reply {
                from: from.clone(),
                to,
                moves: moves.cloned(),
                mix: None,
            }),
        }
    };
    let mut next = Some(Number::ZERO);
    while let Some(price) = next {
        active.extend(std::iter::from_fn(|| {
            waiting.pop_if(|line| line.offer.range.from <= price)
        }));
        // Just above a price, the line that rises faster is ahead.
        let rank = |a: &Line, b: &Line, above: bool| {
            let [a_pick, b_pick] = [a, b].map(|line| PricedMoves {
                price: Some(&price),
                moves: &line.offer.moves,
            });
            let steeper = if above {
                a.units.cmp(&b.units)
            } else {
                std::cmp::Ordering::Equal
            };
            a.at(&price)
                .cmp(&b.at(&price))
                .then(steeper)
                .then_with(|| stage.break_tie(a_pick, b_pick))
        };
        if let Some(line) = active.iter().max_by(|a, b| rank(a, b, false)) {
            add(&price, Some(price.clone()), Some(line));
        }
        active.retain(|line| line.offer.range.to.as_ref() != Some(&price));
        let leader = active.iter().max_by(|a, b| rank(a, b, true));
        let crossings = active.iter().filter_map(|line| {
            let leader = leader.filter(|leader| leader.units < line.units)?;
            Some((&leader.base - &line.base) / Number::from(line.units - leader.units))
                .filter(|at| within(at, line.offer.range.to.as_ref()))
        });
        let ends = active.iter().filter_map(|line| line.offer.range.to.clone());
        next = crossings
            .chain(ends)
            .chain(waiting.last().map(|line| line.offer.range.from.clone()))
            .min();
        add(&price, next.clone(), leader);
    }
    replies
}

//! The definition, run as written: at each state, try every joint move against every deviation.

use super::prices::PriceRange;
use super::stage::{Collector, SolvedStates, Stage};
use crate::Move;
use crate::model::meter::{Halt, Meter};

/// Steps through every combination of one item from each list. Returns false after the last.
pub(super) fn advance(digits: &mut [usize], length: impl Fn(usize) -> usize) -> bool {
    for (place, digit) in digits.iter_mut().enumerate() {
        *digit += 1;
        if *digit < length(place) {
            return true;
        }
        *digit = 0;
    }
    false
}

pub(super) fn solve(
    stage: Stage,
    keeps_offers: bool,
    meter: &mut Meter,
    share: f64,
) -> Result<SolvedStates, Halt> {
    let mut collector = Collector::new(stage, keeps_offers)?;
    let Stage { space, period, .. } = stage;
    for state in 0..space.states(period) {
        let menus = space.menus(period, state);
        let mut digits = vec![0; menus.len()];
        let mut moves = vec![Move::default(); menus.len()];
        loop {
            meter.spend(menus.iter().map(|menu| menu.len() as u64).sum())?;
            (0..menus.len()).for_each(|buyer| moves[buyer] = menus[buyer][digits[buyer]]);
            let next = space.state_after(period, &moves);
            if let Some(range) = equilibrium_range(&stage, &menus, &moves, next) {
                collector.offer(state, next, &moves, &range.from, range.to.as_ref());
            }
            if !advance(&mut digits, |buyer| menus[buyer].len()) {
                break;
            }
        }
        meter.fraction += share / space.states(period) as f64;
    }
    Ok(collector.finish())
}

fn equilibrium_range(
    stage: &Stage,
    menus: &[Vec<Move>],
    moves: &[Move],
    next: usize,
) -> Option<PriceRange> {
    let mut range = PriceRange::ALL;
    for (buyer, (menu, &step)) in menus.iter().zip(moves).enumerate() {
        let worth = stage.worth(buyer, step, next);
        for &rival in menu {
            let instead =
                stage
                    .space
                    .state_instead(stage.period, next, buyer, step.stock, rival.stock);
            let extra = i64::from(rival.bought) - i64::from(step.bought);
            if !range.keep_where_no_worse(stage.worth(buyer, rival, instead) - &worth, extra) {
                return None;
            }
        }
    }
    Some(range)
}

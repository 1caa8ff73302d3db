//! The definition, run as written: at each state, try every joint move against every deviation.

use super::range::Range;
use super::stage::{Setting, Solved, Stage};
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
    setting: Setting,
    keeps_offers: bool,
    meter: &mut Meter,
    share: f64,
) -> Result<Solved, Halt> {
    let mut stage = Stage::new(setting, keeps_offers)?;
    let Setting { arena, period, .. } = setting;
    for state in 0..arena.states(period) {
        let menus = arena.menus(period, state);
        let mut digits = vec![0; menus.len()];
        let mut moves = vec![Move::default(); menus.len()];
        loop {
            meter.spend(menus.iter().map(|menu| menu.len() as u64).sum())?;
            (0..menus.len()).for_each(|buyer| moves[buyer] = menus[buyer][digits[buyer]]);
            let next = arena.state_after(period, &moves);
            if let Some(range) = equilibrium_range(&setting, &menus, &moves, next) {
                stage.offer(state, next, &moves, &range.from, range.to.as_ref());
            }
            if !advance(&mut digits, |buyer| menus[buyer].len()) {
                break;
            }
        }
        meter.fraction += share / arena.states(period) as f64;
    }
    Ok(stage.finish())
}

fn equilibrium_range(
    setting: &Setting,
    menus: &[Vec<Move>],
    moves: &[Move],
    next: usize,
) -> Option<Range> {
    let mut range = Range::ALL;
    for (buyer, (menu, &step)) in menus.iter().zip(moves).enumerate() {
        let worth = setting.worth(buyer, step, next);
        for &rival in menu {
            let instead =
                setting
                    .arena
                    .state_instead(setting.period, next, buyer, step.stock, rival.stock);
            let extra = i64::from(rival.bought) - i64::from(step.bought);
            if !range.outdo(setting.worth(buyer, rival, instead) - &worth, extra) {
                return None;
            }
        }
    }
    Some(range)
}

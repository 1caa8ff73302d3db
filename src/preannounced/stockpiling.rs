//! Linear storage where the production cost rises faster than storage, so that selling ahead can pay.
//!
//! The price path is a run of *stretches* at falling levels. Each sells, in its first period, all that is
//! used until the next begins. At one level, a stretch's profit is its margin times those units, so each
//! period in which it might end is a line in the margin. That gives O(D·T log T) for D levels.

use super::ladder::Ladder;
use super::linear::linear_prices;
use super::{Solution, best_reply};
use crate::model::lines::Lines;
use crate::model::meter::{Halt, Meter};
use crate::{Game, LimitKind, Number};

/// The cost of one period at one level, for each machine word in the amounts.
const CELL_STEPS: u64 = 40;

/// The retailer's choice in a period, where its price may be at a given level or below.
#[derive(Clone, Copy)]
enum Choice {
    NoSale,
    /// It sells at this level for all periods before that one.
    SellUntil(u32),
    Lower,
}

pub(super) fn solve(game: &Game, rate: &Number, meter: &mut Meter) -> Solution {
    let play = |prices: &[Option<Number>]| {
        best_reply(game, prices).map_err(|_| {
            Halt::new(
                LimitKind::Method,
                "The buyers' schedules are too large to work out.",
            )
        })
    };
    match prices(game, &Ladder::in_rationals(game, rate), meter).and_then(|prices| play(&prices)) {
        Ok(outcome) => Solution::solved(outcome),
        Err(halt) => {
            let without_storage = play(&linear_prices(game, rate, None)).ok();
            Solution::halted(
                without_storage.filter(|play| !play.profit.is_negative()),
                game.discrimination(),
                halt,
            )
        }
    }
}

fn prices(
    game: &Game,
    ladder: &Ladder<Number>,
    meter: &mut Meter,
) -> Result<Vec<Option<Number>>, Halt> {
    let (periods, levels) = (ladder.periods(), ladder.levels.len() - 1);
    let level_steps = CELL_STEPS * game.scale().words() * periods as u64;
    meter.admit_steps(level_steps as f64 * levels as f64)?;

    // The most that can be earned from each period on, at the levels so far.
    let mut best = vec![Number::ZERO; periods + 1];
    let mut choices = Vec::with_capacity(levels);
    for level in 0..levels {
        meter.fraction = level as f64 / levels as f64;
        meter.spend(level_steps)?;
        let (mut ends, mut chosen) = (Lines::new(), vec![Choice::Lower; periods]);
        let mut demand_to_come = Number::ZERO;
        for period in (0..periods).rev() {
            ends.push(
                best[period + 1].clone(),
                demand_to_come.clone(),
                period as u32 + 1,
            );
            demand_to_come += Number::from(ladder.demand(period, level));
            let margin = &ladder.levels[level] + ladder.rise(period);
            if margin.is_positive()
                && let Some((rest, end)) = ends.best(&margin)
            {
                let profit = margin * &demand_to_come + rest;
                if profit >= best[period] {
                    (best[period], chosen[period]) = (profit, Choice::SellUntil(end));
                }
            }
            if best[period + 1] >= best[period] {
                (best[period], chosen[period]) = (best[period + 1].clone(), Choice::NoSale);
            }
        }
        choices.push(chosen);
    }

    let (mut prices, mut period) = (vec![None; periods], 0);
    while let Some(&choice) = choices.last().and_then(|chosen| chosen.get(period)) {
        match choice {
            Choice::NoSale => period += 1,
            Choice::SellUntil(end) => {
                prices[period] = Some(ladder.price(game, period, choices.len() - 1));
                period = end as usize;
            }
            Choice::Lower => drop(choices.pop()),
        }
    }
    Ok(prices)
}

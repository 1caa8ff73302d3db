//! Good prices, found quickly, for any costs. They start the exact search and stand in for it at a limit.

use super::linear::linear_prices;
use super::{fixed, reply};
use crate::model::meter::Meter;
use crate::{Game, Number, Outcome};

/// The share of all steps that may go to changing one price at a time.
const BUDGET_SHARE: f64 = 0.002;

/// `None` if even one reply of the buyers is too much work.
pub(super) fn good_play(game: &Game, meter: &mut Meter) -> Option<Outcome> {
    let steps = reply::steps(game);
    if steps > reply::MAX_REPLY_STEPS {
        return None;
    }
    let fixed = fixed::best(game).and_then(|fixed| fixed.price);
    let simplified = linear_prices(game, &game.storage().cost(1), None);
    let starts = [vec![fixed; game.periods()], simplified];
    let mut best = starts
        .iter()
        .map(|prices| reply::general(game, prices))
        .max_by(|a, b| a.profit.cmp(&b.profit))?;
    let mut tries = (meter.options.max_steps as f64 * BUDGET_SHARE / steps) as u64;
    let mut improved = true;
    while std::mem::take(&mut improved) {
        for (_, period, value) in game.values() {
            if tries == 0 || meter.spend(steps as u64).is_err() {
                return Some(best);
            }
            tries -= 1;
            let mut prices = best.prices.clone();
            prices[period] = Some((value - game.ordering_cost()).max(Number::ZERO));
            let play = reply::general(game, &prices);
            if play.profit > best.profit {
                (best, improved) = (play, true);
            }
        }
    }
    Some(best)
}

//! Preannounced pricing: the retailer names every price, then each buyer plans her purchases.
//!
//! This is a Stackelberg game. `reply` solves the buyers' side, and gives every result its play.
//!
//! **Linear storage.** The *level* of an amount is its present value less that of storing a unit until its period:
//! v − ct, without a discount. Some optimal price list never climbs to a higher level. While the level of the
//! production cost never rises it also makes nobody store, so a dynamic program over (period, level) finds it.
//! `program` is the paper's own, in O(T·D²) for D values. `ladder` sorts the levels for two faster forms of it,
//! `sweep` and `slopes` (with its trees in `tiers`), and `linear` chooses among the three. Where the cost's
//! level does rise, buyers may be made to store, and `stockpiling` solves it on the same ladder.
//!
//! **A durable good.** If its buyers are ordered, `owners` chooses how many own a unit in each period. Otherwise
//! the periods are items for buyers with `unit_demand`, and `zones` is a branch and bound over their prices,
//! which starts from those that `shifts` finds.
//!
//! **One buyer with linear storage and an ordering cost.** `lots` is a dynamic program over her orders.
//!
//! **Any other game.** `branch` is a branch and bound over the buyers' `schedules`. Each node is a linear
//! program in the prices, which `simplex` solves with constraints generated from `rivals`. `ascent` finds
//! good prices to start from.
//!
//! `fixed` finds the best single price, which is a benchmark.

mod ascent;
mod branch;
pub(crate) mod fixed;
mod ladder;
mod linear;
mod lots;
pub(crate) mod owners;
mod program;
pub(crate) mod reply;
mod rivals;
mod schedules;
mod shifts;
mod simplex;
mod slopes;
mod solution;
mod stockpiling;
mod sweep;
mod tiers;
mod unit_demand;
mod zones;

use std::ops::ControlFlow;

pub use linear::{Method, prices_by};
pub use program::{Contour, Entry, Trace, Trial, require_linear, trace};
pub use reply::best_reply;
pub use solution::Solution;

use crate::model::meter::Meter;
use crate::{Game, Good, Number, Options, Progress};
use linear::linear_prices;
use program::cost_outruns_storage;

/// Finds the price list that earns the retailer most.
///
/// With linear storage, and no rise in the production cost that passes it, the list is the optimal one that is highest earliest.
///
/// ```
/// use stockpile::{Options, examples, preannounced};
/// let solution = preannounced::solve(&examples::two_buyers(), &Options::default());
/// assert_eq!(solution.outcome.unwrap().revenue.to_string(), "32");
/// ```
pub fn solve(game: &Game, options: &Options) -> Solution {
    run(game, &mut Meter::new(options))
}

/// Like [`solve`], but reports to `watch` now and then, and stops if it breaks.
pub fn solve_watched(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Solution {
    run(game, &mut Meter::watched(options, &mut watch))
}

fn run(game: &Game, meter: &mut Meter) -> Solution {
    match reply::effective_rate(game) {
        // The search refuses it.
        _ if game.is_smooth() => branch::solve(game, meter),
        Some(rate) if cost_outruns_storage(game, rate) => stockpiling::solve(game, rate, meter),
        Some(rate) => Solution::solved(reply::linear(game, rate, &linear_prices(game, rate, None))),
        None if game.good() == Good::Durable && game.ordered_rows().is_ok() => {
            match owners::sale(game, meter) {
                Ok(sale) => Solution::solved(reply::general(game, &sale.prices)),
                Err(halt) => Solution::halted(None, game.discrimination(), halt),
            }
        }
        None if game.good() == Good::Durable => zones::solve(game, meter),
        None if lots::takes(game) => lots::solve(game, meter),
        None => branch::solve(game, meter),
    }
}

/// Like [`solve`], but by the search for general costs even where a faster method fits. It is there
/// to be compared with those methods.
pub fn solve_by_search(game: &Game, options: &Options) -> Solution {
    branch::solve(game, &mut Meter::new(options))
}

/// The most profit from announced prices at which no buyer gains by storing. `None` at a limit, and for a durable good.
///
/// Where this is below the optimum, every optimal price list causes storage (Theorem 5.2).
pub fn profit_without_storage(game: &Game, options: &Options) -> Option<Number> {
    Some(branch::without_storage(game, &mut Meter::new(options))?.0)
}

/// Prices that earn [`profit_without_storage`].
///
/// ```
/// use stockpile::{Options, examples, preannounced::*};
/// let (game, options) = (examples::generate("concave-storage", &[])?, Options::default());
/// let play = best_reply(&game, &prices_without_storage(&game, &options).unwrap())?;
/// assert_eq!((Some(play.profit), play.stored), (profit_without_storage(&game, &options), vec![0; 3]));
/// # Ok::<(), stockpile::Error>(())
/// ```
pub fn prices_without_storage(game: &Game, options: &Options) -> Option<Vec<Option<Number>>> {
    Some(branch::without_storage(game, &mut Meter::new(options))?.1)
}

//! The choice among the algorithms for linear storage.

use super::ladder::{Amount, Ladder};
use super::{program, slopes, sweep};
use crate::{Error, Game, Number};

/// The algorithms for linear storage. All give the same prices; D is the number of positive values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The paper's dynamic program, in O(T·D²).
    Program,
    /// A running maximum over the sorted levels, in O(T·D).
    Sweep,
    /// The value-to-go as straight pieces over the sorted levels, in O(D log D).
    Slopes,
}

/// The optimal prices under linear storage by one named method, for teaching and benchmarks.
pub fn prices_by(game: &Game, method: Method) -> Result<Vec<Option<Number>>, Error> {
    Ok(linear_prices(
        game,
        program::require_linear(game)?,
        Some(method),
    ))
}

/// The best prices among those that sell each unit in the period of its use.
pub(super) fn linear_prices(
    game: &Game,
    rate: &Number,
    method: Option<Method>,
) -> Vec<Option<Number>> {
    if method == Some(Method::Program) {
        return program::run(game, rate, false).prices;
    }
    match Ladder::in_words(game, rate) {
        Some(ladder) => climb(game, &ladder, method),
        None => climb(game, &Ladder::in_rationals(game, rate), method),
    }
}

fn climb<A: Amount>(
    game: &Game,
    ladder: &Ladder<A>,
    method: Option<Method>,
) -> Vec<Option<Number>> {
    let by_slopes = method.map_or_else(
        || slopes::is_faster(ladder),
        |method| method == Method::Slopes,
    );
    ladder.prices(
        game,
        &if by_slopes {
            slopes::flat_runs(ladder)
        } else {
            sweep::flat_runs(ladder)
        },
    )
}

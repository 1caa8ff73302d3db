//! The replies to an interval of prices: `bimatrix` as far as it goes, and `continuation` for the rest.

use super::profile::Piece;
use super::reduced::ReducedGame;
use super::selection::{Selection, sort_by_price};
use super::{bimatrix, continuation};
use crate::model::meter::{Halt, Meter};

/// The exact search tries ever larger supports, until there are more of one size than this.
const MAX_SUPPORTS: f64 = 200_000.0;

/// Pieces that cover the reduced game's interval, by rising price.
pub(super) fn fill(reduced: &ReducedGame, meter: &mut Meter) -> Result<Vec<Piece>, Halt> {
    let mut selection = Selection::default();
    let sliver = reduced.stage_game.scales.precision.clone();
    search(reduced, &mut selection, meter)?;
    // Floats can take a very short part of the interval for a point. Searched on its own, it fills their whole range.
    for rest in selection.uncovered(reduced.prices) {
        if rest.width() < sliver && rest != *reduced.prices {
            search(&reduced.within(&rest), &mut selection, meter)?;
        }
    }

    let mut pieces = continuation::cover(reduced, selection.uncovered(reduced.prices), meter)?;
    pieces.extend(selection.0);
    sort_by_price(&mut pieces);
    Ok(pieces)
}

/// Offers `selection` the exact replies of one or two mixers, the smallest supports first.
fn search(reduced: &ReducedGame, selection: &mut Selection, meter: &mut Meter) -> Result<(), Halt> {
    let mut subgames = bimatrix::subgames(reduced, meter)?;
    for size in 2.. {
        subgames.retain(|bimatrix| size <= bimatrix.largest_support());
        let supports: f64 = subgames
            .iter()
            .map(|bimatrix| bimatrix.supports(size))
            .sum();
        let is_too_wide = size > 2 && supports > MAX_SUPPORTS;
        if subgames.is_empty() || is_too_wide || selection.uncovered(reduced.prices).is_empty() {
            break;
        }
        for bimatrix in &subgames {
            for piece in bimatrix.equilibria(reduced, size, meter)? {
                selection.offer(reduced.stage_game, &piece);
            }
        }
    }
    Ok(())
}

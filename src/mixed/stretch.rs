//! The replies to a stretch of prices: exact ones as far as they go, and rounded ones for the rest.

use super::contest::Contest;
use super::profile::Piece;
use super::tiling::{Tiling, sort_by_price};
use super::{pairs, trace};
use crate::model::meter::{Halt, Meter};

/// The exact search takes ever wider mixes, until there are more of one width than this.
const MAX_SUPPORTS: f64 = 200_000.0;

/// Pieces that cover the contest's stretch, by rising price.
pub(super) fn fill(contest: &Contest, meter: &mut Meter) -> Result<Vec<Piece>, Halt> {
    let (mut tiling, sliver) = (Tiling::default(), contest.board.precision());
    search(contest, &mut tiling, meter)?;
    // Floats can miss what happens in a sliver at the end of a stretch, but not in the sliver itself.
    for rest in tiling.uncovered(contest.stretch) {
        if rest.width() < sliver && rest != *contest.stretch {
            search(&contest.within(&rest), &mut tiling, meter)?;
        }
    }

    let mut pieces = trace::cover(contest, tiling.uncovered(contest.stretch), meter)?;
    pieces.extend(tiling.0);
    sort_by_price(&mut pieces);
    Ok(pieces)
}

/// Offers `tiling` the exact replies of one or two mixers, the narrowest mixes first.
fn search(contest: &Contest, tiling: &mut Tiling, meter: &mut Meter) -> Result<(), Halt> {
    let mut duels = pairs::duels(contest, meter)?;
    for size in 2.. {
        duels.retain(|duel| size <= duel.widest());
        let supports: f64 = duels.iter().map(|duel| duel.supports(size)).sum();
        let is_too_wide = size > 2 && supports > MAX_SUPPORTS;
        if duels.is_empty() || is_too_wide || tiling.uncovered(contest.stretch).is_empty() {
            break;
        }
        for duel in &duels {
            for piece in duel.equilibria(contest, size, meter)? {
                tiling.offer(contest.board, &piece);
            }
        }
    }
    Ok(())
}

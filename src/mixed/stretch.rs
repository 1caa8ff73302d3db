//! The replies to a stretch of prices: exact ones as far as they go, and rounded ones for the rest.

use super::contest::Contest;
use super::profile::Piece;
use super::tiling::Tiling;
use super::{pairs, trace};
use crate::model::options::{Halt, Meter};

/// The exact search takes ever wider mixes, until there are more of one width than this.
const MAX_SUPPORTS: f64 = 200_000.0;

/// Pieces that cover the contest's stretch, by rising price.
pub(super) fn fill(contest: &Contest, meter: &mut Meter) -> Result<Vec<Piece>, Halt> {
    let mut duels = pairs::duels(contest, meter)?;
    let mut tiling = Tiling::default();
    for size in 2.. {
        duels.retain(|duel| size <= duel.widest());
        let supports: f64 = duels.iter().map(|duel| duel.supports(size)).sum();
        if duels.is_empty() || size > 2 && supports > MAX_SUPPORTS {
            break;
        }
        for duel in &duels {
            for piece in duel.equilibria(contest, size, meter)? {
                tiling.offer(contest.board, &piece);
            }
        }
        if tiling.uncovered(contest.stretch).is_empty() {
            return Ok(tiling.0);
        }
    }
    let mut pieces = trace::cover(contest, tiling.uncovered(contest.stretch), meter)?;
    pieces.extend(tiling.0);
    pieces.sort_by_cached_key(|piece| piece.prices().from);
    Ok(pieces)
}

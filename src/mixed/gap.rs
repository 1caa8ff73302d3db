//! The replies that fill the gaps of one period.

use itertools::Itertools;

use super::contest::{Contest, Sway};
use super::memory::Memory;
use super::polynomial::Span;
use super::profile::{Board, Piece};
use super::tiling::joined;
use crate::Number;
use crate::contingent::range::Range;
use crate::contingent::stage::Setting;
use crate::model::meter::{Halt, Meter};

pub(super) struct Filler {
    sway: Sway,
    memory: Memory,
}

impl Filler {
    pub fn new(setting: &Setting, scale: &Number) -> Result<Self, Halt> {
        Ok(Self {
            sway: Sway::new(setting, scale)?,
            memory: Memory::default(),
        })
    }

    /// Pieces that cover `gap`, by rising price. If the gap has no upper end, the last piece sells
    /// nothing, and its reply at its top holds for every higher price.
    pub fn fill(
        &mut self,
        board: &Board,
        gap: &Range,
        meter: &mut Meter,
    ) -> Result<Vec<Piece>, Halt> {
        let top = gap
            .to
            .clone()
            .unwrap_or_else(|| prohibitive(board).max(gap.from.clone()));
        let beyond = gap.to.is_none().then(|| &top + board.scale);
        let inside = switches(board).filter(|price| gap.from < *price && *price < top);
        let mut stops = inside
            .chain([gap.from.clone(), top.clone()])
            .chain(beyond)
            .collect_vec();
        tiny_sort::unstable::sort(&mut stops);

        let mut pieces = Vec::new();
        for (from, to) in stops.into_iter().dedup().tuple_windows() {
            let (on_sale, stretch) = (from < top, Span::new(from, to));
            let contest = Contest::new(board, &self.sway, &stretch, on_sale, meter)?;
            pieces.extend(self.memory.fill(&contest, meter)?);
        }
        Ok(joined(pieces))
    }
}

/// A price above all that any buyer could gain in the rest of the game.
fn prohibitive(board: &Board) -> Number {
    board.scale.times(2 * board.setting.arena.periods() as u64)
}

/// The prices at which a buyer's best move to some stock changes.
fn switches<'a>(board: &'a Board) -> impl Iterator<Item = Number> + 'a {
    let Setting { arena, period, .. } = board.setting;
    arena
        .buyers
        .iter()
        .zip(&board.menus)
        .flat_map(move |(buyer, menu)| {
            let pairs = menu
                .iter()
                .tuple_windows()
                .filter(|(fewer, more)| fewer.stock == more.stock);
            pairs.map(move |(&fewer, &more)| buyer.gain(period, more) - buyer.gain(period, fewer))
        })
}

//! Which of the exact replies is played at each price of a stretch.

use super::polynomial::{Polynomial, Span};
use super::profile::{Board, Piece, Profile};
use crate::Ties;

/// Replies whose variable is the price, by rising price. They do not overlap.
#[derive(Default)]
pub(super) struct Tiling(pub Vec<Piece>);

/// The parts of `whole` that the rising spans of `taken` leave.
fn without<'a>(whole: &Span, taken: impl Iterator<Item = &'a Span>) -> Vec<Span> {
    let (mut left, mut reached) = (Vec::new(), whole.from.clone());
    for span in taken {
        left.extend(Span::new(reached, span.from.clone()).meet(whole));
        reached = span.to.clone();
    }
    left.extend(Span::new(reached, whole.to.clone()).meet(whole));
    left
}

/// The parts of `prices` on which `holder` keeps its place: fewer mixers win, then more profit, then
/// the tie rule, then fewer units carried.
fn defended(board: &Board, holder: &Profile, challenger: &Profile, prices: Span) -> Vec<Span> {
    if holder.mixers() != challenger.mixers() {
        return Vec::from_iter((holder.mixers() < challenger.mixers()).then_some(prices));
    }
    let (holder, challenger) = (&holder.weighed(board), &challenger.weighed(board));
    let [more, less] = match board.setting.ties {
        Ties::Harsh => [holder, challenger],
        Ties::Mild => [challenger, holder],
    };
    let leads: [&dyn Fn() -> Polynomial; 3] = [
        &|| &challenger.profit() - &holder.profit(),
        &|| &more.surplus() - &less.surplus(),
        &|| &holder.carried() - &challenger.carried(),
    ];
    let lead = leads.iter().map(|lead| lead()).find(|lead| !lead.is_zero());
    lead.unwrap_or_default()
        .at_most_zero(&prices, &board.precision())
}

impl Tiling {
    /// Gives `piece` the prices at which it beats what is there.
    pub fn offer(&mut self, board: &Board, piece: &Piece) {
        let on = |piece: &Piece, span| Piece {
            span,
            ..piece.clone()
        };
        let mut kept = Vec::new();
        for tile in &self.0 {
            let contested = tile.span.meet(&piece.span);
            let mut spans = without(&tile.span, contested.iter());
            if let Some(contested) = contested {
                spans.extend(defended(board, &tile.profile, &piece.profile, contested));
            }
            kept.extend(spans.into_iter().map(|span| on(tile, span)));
        }
        sort_by_price(&mut kept);
        let won = without(&piece.span, kept.iter().map(|tile| &tile.span));
        kept.extend(won.into_iter().map(|span| on(piece, span)));
        sort_by_price(&mut kept);
        self.0 = joined(kept);
    }

    /// The parts of `stretch` that have no reply yet.
    pub fn uncovered(&self, stretch: &Span) -> Vec<Span> {
        without(stretch, self.0.iter().map(|tile| &tile.span))
    }
}

pub(super) fn sort_by_price(pieces: &mut [Piece]) {
    tiny_sort::stable::sort_by_key(pieces, |piece| piece.prices().from);
}

/// Rising pieces, with each that only continues the last made one with it.
pub(super) fn joined(mut pieces: Vec<Piece>) -> Vec<Piece> {
    pieces.dedup_by(|next, last| {
        let continues = last.span.to == next.span.from
            && last.regret == next.regret
            && last.profile == next.profile;
        if continues {
            last.span.to = next.span.to.clone();
            last.ceiling = (&last.ceiling).max(&next.ceiling).clone();
        }
        continues
    });
    pieces
}

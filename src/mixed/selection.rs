//! Equilibrium selection: which of the exact replies is played at each price of an interval.

use super::polynomial::{Interval, Polynomial};
use super::profile::{Piece, Profile};
use super::stage_game::StageGame;
use crate::Ties;

/// Replies whose variable is the price, by rising price. They do not overlap.
#[derive(Default)]
pub(super) struct Selection(pub Vec<Piece>);

/// The parts of `whole` that the rising intervals of `taken` leave.
fn without<'a>(whole: &Interval, taken: impl Iterator<Item = &'a Interval>) -> Vec<Interval> {
    let mut left = Vec::new();
    let mut reached = whole.from.clone();
    for interval in taken {
        left.extend(Interval::new(reached, interval.from.clone()).meet(whole));
        reached = interval.to.clone();
    }
    left.extend(Interval::new(reached, whole.to.clone()).meet(whole));
    left
}

/// The parts of `prices` on which `holder` is preferred to `challenger`: fewer mixers win, then more profit, then
/// the tie rule, then fewer units carried.
fn defended(
    stage_game: &StageGame,
    holder: &Profile,
    challenger: &Profile,
    prices: Interval,
) -> Vec<Interval> {
    if holder.mixers() != challenger.mixers() {
        return Vec::from_iter((holder.mixers() < challenger.mixers()).then_some(prices));
    }
    let holder = &holder.lottery(stage_game);
    let challenger = &challenger.lottery(stage_game);
    let [more, less] = match stage_game.stage.ties {
        Ties::Harsh => [holder, challenger],
        Ties::Mild => [challenger, holder],
    };
    let advantages: [&dyn Fn() -> Polynomial; 3] = [
        &|| &challenger.profit() - &holder.profit(),
        &|| &more.surplus() - &less.surplus(),
        &|| &holder.carried() - &challenger.carried(),
    ];
    let advantage = advantages
        .iter()
        .map(|advantage| advantage())
        .find(|advantage| !advantage.is_zero());
    advantage
        .unwrap_or_default()
        .at_most_zero(&prices, &stage_game.scales.precision)
}

impl Selection {
    /// Gives `piece` the prices at which it beats what is there.
    pub fn offer(&mut self, stage_game: &StageGame, piece: &Piece) {
        let on = |piece: &Piece, interval| Piece {
            domain: interval,
            ..piece.clone()
        };
        let mut kept = Vec::new();
        for selected in &self.0 {
            let contested = selected.domain.meet(&piece.domain);
            let mut intervals = without(&selected.domain, contested.iter());
            if let Some(contested) = contested {
                intervals.extend(defended(
                    stage_game,
                    &selected.profile,
                    &piece.profile,
                    contested,
                ));
            }
            kept.extend(intervals.into_iter().map(|interval| on(selected, interval)));
        }
        sort_by_price(&mut kept);
        let won = without(&piece.domain, kept.iter().map(|selected| &selected.domain));
        kept.extend(won.into_iter().map(|interval| on(piece, interval)));
        sort_by_price(&mut kept);
        self.0 = joined(kept);
    }

    /// The parts of `prices` that have no reply yet.
    pub fn uncovered(&self, prices: &Interval) -> Vec<Interval> {
        without(prices, self.0.iter().map(|selected| &selected.domain))
    }
}

pub(super) fn sort_by_price(pieces: &mut [Piece]) {
    tiny_sort::stable::sort_by_key(pieces, |piece| piece.prices().from);
}

/// Rising pieces, with each that only continues the last made one with it.
pub(super) fn joined(mut pieces: Vec<Piece>) -> Vec<Piece> {
    pieces.dedup_by(|next, last| {
        let continues = last.domain.to == next.domain.from
            && last.regret == next.regret
            && last.profile == next.profile;
        if continues {
            last.domain.to = next.domain.to.clone();
            last.profit_bound = (&last.profit_bound).max(&next.profit_bound).clone();
        }
        continues
    });
    pieces
}

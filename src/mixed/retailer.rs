//! The retailer's choice at a state whose gaps are filled.

use std::cmp::Reverse;
use std::rc::Rc;

use itertools::Itertools;

use super::joiner::fraction;
use super::polynomial::Span;
use super::profile::{Board, Piece};
use crate::contingent::Mix;
use crate::contingent::range::Range;
use crate::contingent::stage::Layer;
use crate::{Number, Ties};

/// A reply that is only nearly exact must beat the exact ones by one part in this many of the
/// largest value. Otherwise rounding, not the tie rule, would settle ties.
const MARGIN_PARTS: u64 = 2_000_000;

/// The retailer's preference, by these fields in turn. It is that of `Setting::break_tie`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    profit: Number,
    /// Negated under harsh ties.
    surplus: Number,
    carried: Reverse<Number>,
    sells_nothing: bool,
    price: Option<Number>,
}

impl Rank {
    fn new(
        ties: Ties,
        profit: Number,
        surplus: Number,
        carried: Number,
        price: Option<Number>,
    ) -> Self {
        Self {
            profit,
            surplus: if ties == Ties::Harsh {
                -surplus
            } else {
                surplus
            },
            carried: Reverse(carried),
            sells_nothing: price.is_none(),
            price,
        }
    }

    /// That of the best pure play at a state.
    pub fn of_pure(ties: Ties, layer: &Layer, state: usize) -> Self {
        let carried = layer
            .moves(state)
            .iter()
            .map(|step| Number::from(step.stock))
            .sum();
        let (profit, surplus) = (layer.profit[state].clone(), layer.surplus[state].clone());
        Self::new(ties, profit, surplus, carried, layer.price[state].clone())
    }
}

/// A price in a gap, or at its end, with the reply there.
pub(super) struct Play {
    pub price: Option<Number>,
    pub mix: Mix,
    pub profit: Number,
    pub payoffs: Vec<Number>,
}

pub(super) struct Decision {
    /// `None` if the pure play stands.
    pub play: Option<Play>,
    /// No other price earns more than this beyond it.
    pub regret: Number,
}

/// A place on a piece that the retailer might pick.
struct Candidate<'a> {
    rank: Rank,
    piece: &'a Piece,
    at: Number,
}

/// The retailer's favourite place on a piece, and a bound on its profit there. If the piece is
/// `endless`, its top stands for every higher price.
fn favourite<'a>(board: &Board, piece: &'a Piece, endless: bool) -> (Candidate<'a>, Number) {
    let (weighed, span) = (piece.profile.weighed(board), &piece.span);
    let amounts = [weighed.profit(), weighed.surplus(), weighed.carried()];
    let peak = amounts[0].peak(span, &board.precision());
    let candidate = |at: Number| {
        let price = (!endless || at != span.to).then(|| piece.profile.price.at(&at));
        let [profit, surplus, carried] = amounts.each_ref().map(|amount| amount.at(&at));
        Candidate {
            rank: Rank::new(board.setting.ties, profit, surplus, carried, price),
            piece,
            at,
        }
    };
    let others = [span.from.clone(), span.to.clone()]
        .into_iter()
        .chain(amounts[1].vertex(span));
    let better = |a: Candidate<'a>, b: Candidate<'a>| if b.rank > a.rank { b } else { a };
    (
        others.map(candidate).fold(candidate(peak.at), better),
        peak.bound,
    )
}

/// Picks among the best `pure` play, if any, and the rising `pieces` that fill the `gaps`.
pub(super) fn decide(
    board: &Board,
    pure: Option<Rank>,
    gaps: &[&Range],
    pieces: &[Piece],
) -> Decision {
    let endless = gaps.iter().any(|gap| gap.to.is_none());
    let mut reached = pure.as_ref().map(|rank| rank.profit.clone());
    let (mut ceiling, mut candidates) = (reached.clone(), Vec::new());
    // The most promising piece goes first, as it rules out most of the others.
    let first = pieces.iter().position_max_by_key(|piece| &piece.ceiling);
    for index in first
        .into_iter()
        .chain((0..pieces.len()).filter(|&index| Some(index) != first))
    {
        let piece = &pieces[index];
        // An exact piece stays in the race even behind a rough one, which needs a margin.
        let to_beat = if piece.regret.is_zero() {
            pure.as_ref().map(|rank| &rank.profit)
        } else {
            reached.as_ref()
        };
        if Some(&piece.ceiling) >= to_beat {
            let (candidate, bound) = favourite(board, piece, endless && index + 1 == pieces.len());
            reached = reached.max(Some(candidate.rank.profit.clone()));
            ceiling = ceiling.max(Some(bound));
            candidates.push(candidate);
        }
    }

    // The end of a gap has a pure reply, which gives way only to more profit.
    let is_end = |price: &Number| {
        gaps.iter()
            .any(|gap| gap.from == *price || gap.to.as_ref() == Some(price))
    };
    candidates.retain(|Candidate { rank, .. }| {
        !rank.price.as_ref().is_some_and(is_end)
            || Some(&rank.profit) > pure.as_ref().map(|pure| &pure.profit)
    });

    let (exact, rough): (Vec<_>, Vec<_>) = candidates
        .into_iter()
        .partition(|one| one.piece.regret.is_zero());
    let [exact, rough] =
        [exact, rough].map(|all| all.into_iter().max_by(|a, b| a.rank.cmp(&b.rank)));
    let exact = exact.filter(|exact| Some(&exact.rank) > pure.as_ref());
    let exact_profit =
        (exact.as_ref().map(|exact| &exact.rank).or(pure.as_ref())).map(|rank| &rank.profit);
    let needed = exact_profit.map(|profit| profit + board.one_part_in(MARGIN_PARTS));
    let chosen = rough
        .filter(|rough| Some(&rough.rank.profit) > needed.as_ref())
        .or(exact);

    let simpler = chosen.as_ref().and_then(|chosen| chosen.simplified(board));
    let chosen = simpler
        .as_ref()
        .map(|piece| favourite(board, piece, false).0)
        .or(chosen);

    let profit = chosen
        .as_ref()
        .map(|chosen| &chosen.rank)
        .or(pure.as_ref())
        .map(|rank| &rank.profit);
    Decision {
        regret: ceiling
            .zip(profit)
            .map_or(Number::ZERO, |(ceiling, profit)| ceiling - profit),
        play: chosen.map(|chosen| chosen.play(board)),
    }
}

impl Candidate<'_> {
    /// The exact reply that a rounded one stands for, if that is one of simple fractions. Rounding
    /// would otherwise pass into the payoffs of every earlier period.
    fn simplified(&self, board: &Board) -> Option<Piece> {
        if self.piece.regret.is_zero() || self.rank.price.is_none() {
            return None;
        }
        let profile = self.piece.profile.simplified(&self.at, &fraction(2));
        let (weighed, span) = (
            profile.weighed(board),
            Span::new(Number::ZERO, Number::ZERO),
        );
        let rivals = (board.menus.iter().enumerate())
            .flat_map(|(buyer, menu)| menu.iter().map(move |&rival| (buyer, rival)));
        let profit = weighed.profit().at(&Number::ZERO);
        let is_as_good = &self.rank.profit - &profit <= board.one_part_in(10 * MARGIN_PARTS);
        (is_as_good && profile.is_whole() && weighed.withstands(rivals, &span)).then(|| Piece {
            profile: Rc::new(profile),
            span,
            regret: Number::ZERO,
            ceiling: profit,
        })
    }

    fn play(self, board: &Board) -> Play {
        let (profile, at) = (&self.piece.profile, self.at);
        let weighed = profile.weighed(board);
        Play {
            price: self.rank.price,
            profit: self.rank.profit,
            payoffs: (0..board.menus.len())
                .map(|buyer| weighed.payoff(buyer).at(&at))
                .collect(),
            mix: profile
                .mix(&Span::new(at.clone(), at))
                .part_way(&Number::ZERO),
        }
    }
}

//! The retailer's choice at a state whose gaps are filled: its best pure play, or a better price in a gap.

use std::cmp::Reverse;
use std::rc::Rc;

use itertools::Itertools;

use super::interpolation::fraction;
use super::polynomial::Interval;
use super::profile::Piece;
use super::stage_game::StageGame;
use crate::contingent::Mix;
use crate::contingent::prices::PriceRange;
use crate::contingent::stage::Layer;
use crate::{Number, Ties};

/// A reply that is only nearly exact must beat the exact ones by one part in this many of the
/// retailer's scale. Otherwise rounding, not the tie rule, would settle ties.
const MARGIN_PARTS: u64 = 2_000_000;

/// The greater is played: more profit, then surplus by the tie rule, less stock, no sale, a higher price.
/// After profit, that is the order of `Stage::break_tie`.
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
        let profit = layer.profit[state].clone();
        let surplus = layer.surplus[state].clone();
        Self::new(ties, profit, surplus, carried, layer.price[state].clone())
    }
}

/// A price in a gap, or at its end, with the reply there.
pub(super) struct ChosenPrice {
    pub price: Option<Number>,
    pub mix: Mix,
    pub profit: Number,
    pub payoffs: Vec<Number>,
}

pub(super) struct Decision {
    /// `None` if the pure play stands.
    pub play: Option<ChosenPrice>,
    /// The most that the retailer could gain by any other price.
    pub regret: Number,
}

/// A point on a piece that the retailer might pick.
struct Candidate<'a> {
    rank: Rank,
    piece: &'a Piece,
    at: Number,
}

/// The retailer's best point on a piece, and a bound on its profit there. If the piece is
/// `endless`, its top stands for every higher price.
fn best_on<'a>(stage_game: &StageGame, piece: &'a Piece, endless: bool) -> (Candidate<'a>, Number) {
    let lottery = piece.profile.lottery(stage_game);
    let interval = &piece.domain;
    let amounts = [lottery.profit(), lottery.surplus(), lottery.carried()];
    let peak = amounts[0].peak(interval, &stage_game.scales.precision);
    let candidate = |at: Number| {
        let price = (!endless || at != interval.to).then(|| piece.profile.price.at(&at));
        let [profit, surplus, carried] = amounts.each_ref().map(|amount| amount.at(&at));
        Candidate {
            rank: Rank::new(stage_game.stage.ties, profit, surplus, carried, price),
            piece,
            at,
        }
    };
    let others = [interval.from.clone(), interval.to.clone()]
        .into_iter()
        .chain(amounts[1].vertex(interval));
    let better = |a: Candidate<'a>, b: Candidate<'a>| if b.rank > a.rank { b } else { a };
    (
        others.map(candidate).fold(candidate(peak.at), better),
        peak.bound,
    )
}

/// Picks among the best `pure` play, if any, and the rising `pieces` that fill the `gaps`.
pub(super) fn decide(
    stage_game: &StageGame,
    pure: Option<Rank>,
    gaps: &[&PriceRange],
    pieces: &[Piece],
) -> Decision {
    let endless = gaps.iter().any(|gap| gap.to.is_none());
    let mut reached = pure.as_ref().map(|rank| rank.profit.clone());
    let mut profit_bound = reached.clone();
    let mut candidates = Vec::new();
    // The most promising piece goes first, as it rules out most of the others.
    let first = pieces
        .iter()
        .position_max_by_key(|piece| &piece.profit_bound);
    for index in first
        .into_iter()
        .chain((0..pieces.len()).filter(|&index| Some(index) != first))
    {
        let piece = &pieces[index];
        // A rounded piece wins only by a margin, so it cannot rule an exact one out.
        let to_beat = if piece.regret.is_zero() {
            pure.as_ref().map(|rank| &rank.profit)
        } else {
            reached.as_ref()
        };
        if Some(&piece.profit_bound) >= to_beat {
            let (candidate, bound) =
                best_on(stage_game, piece, endless && index + 1 == pieces.len());
            reached = reached.max(Some(candidate.rank.profit.clone()));
            profit_bound = profit_bound.max(Some(bound));
            candidates.push(candidate);
        }
    }

    // A price at the very end of a gap has a pure reply. The mixed one replaces it only if that earns
    // more than the best pure play: profit would otherwise near a maximum that no price attains.
    let is_end = |price: &Number| {
        gaps.iter()
            .any(|gap| gap.from == *price || gap.to.as_ref() == Some(price))
    };
    candidates.retain(|Candidate { rank, .. }| {
        !rank.price.as_ref().is_some_and(is_end)
            || Some(&rank.profit) > pure.as_ref().map(|pure| &pure.profit)
    });

    let (exact, approximate): (Vec<_>, Vec<_>) = candidates
        .into_iter()
        .partition(|one| one.piece.regret.is_zero());
    let [exact, approximate] =
        [exact, approximate].map(|all| all.into_iter().max_by(|a, b| a.rank.cmp(&b.rank)));
    let exact = exact.filter(|exact| Some(&exact.rank) > pure.as_ref());
    let exact_profit =
        (exact.as_ref().map(|exact| &exact.rank).or(pure.as_ref())).map(|rank| &rank.profit);
    let needed = exact_profit
        .map(|profit| profit + &stage_game.scales.retailer / Number::from(MARGIN_PARTS));
    let chosen = approximate
        .filter(|approximate| Some(&approximate.rank.profit) > needed.as_ref())
        .or(exact);

    let simpler = chosen
        .as_ref()
        .and_then(|chosen| chosen.simplified(stage_game));
    let chosen = simpler
        .as_ref()
        .map(|piece| best_on(stage_game, piece, false).0)
        .or(chosen);

    let profit = chosen
        .as_ref()
        .map(|chosen| &chosen.rank)
        .or(pure.as_ref())
        .map(|rank| &rank.profit);
    Decision {
        regret: profit_bound
            .zip(profit)
            .map_or(Number::ZERO, |(profit_bound, profit)| profit_bound - profit),
        play: chosen.map(|chosen| chosen.play(stage_game)),
    }
}

impl Candidate<'_> {
    /// This reply with its probabilities snapped to the simplest fractions nearby, if that is an exact equilibrium. Rounding
    /// would otherwise pass into the payoffs of every earlier period.
    fn simplified(&self, stage_game: &StageGame) -> Option<Piece> {
        if self.piece.regret.is_zero() || self.rank.price.is_none() {
            return None;
        }
        let profile = self.piece.profile.simplified(&self.at, &fraction(2));
        let lottery = profile.lottery(stage_game);
        let interval = Interval::new(Number::ZERO, Number::ZERO);
        let deviations = (stage_game.menus.iter().enumerate())
            .flat_map(|(buyer, menu)| menu.iter().map(move |&deviation| (buyer, deviation)));
        let profit = lottery.profit().at(&Number::ZERO);
        let is_as_good = &self.rank.profit - &profit
            <= &stage_game.scales.retailer / Number::from(10 * MARGIN_PARTS);
        (is_as_good && profile.sums_to_one() && lottery.is_equilibrium(deviations, &interval)).then(
            || Piece {
                profile: Rc::new(profile),
                domain: interval,
                regret: Number::ZERO,
                profit_bound: profit,
            },
        )
    }

    fn play(self, stage_game: &StageGame) -> ChosenPrice {
        let profile = &self.piece.profile;
        let at = self.at;
        let lottery = profile.lottery(stage_game);
        ChosenPrice {
            price: self.rank.price,
            profit: self.rank.profit,
            payoffs: (0..stage_game.menus.len())
                .map(|buyer| lottery.payoff(buyer).at(&at))
                .collect(),
            mix: profile
                .mix(&Interval::new(at.clone(), at))
                .part_way(&Number::ZERO),
        }
    }
}

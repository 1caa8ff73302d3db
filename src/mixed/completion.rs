//! Fills each period's gaps as the backward induction reaches it.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::gap::GapFiller;
use super::profile::Piece;
use super::retailer::{self, ChosenPrice, Rank};
use super::stage_game::{Scales, StageGame};
use crate::Number;
use crate::contingent::induction::{GapPolicy, SolvedPeriod};
use crate::contingent::prices::PriceRange;
use crate::contingent::{Mix, Plan, Reply};
use crate::model::meter::{Halt, Meter};

/// A gap, and how it was filled.
pub(super) struct FilledGap {
    pub period: usize,
    pub state: usize,
    pub range: PriceRange,
    /// The buyers who mix somewhere in it.
    pub mixers: Vec<usize>,
    /// The most who do so at one price.
    pub most_mixing: usize,
    pub exact: bool,
}

/// The policy that fills gaps, with all that it has found.
#[derive(Default)]
pub(super) struct Completion {
    /// The most that anyone gains by a one-step deviation.
    pub regret: Number,
    pub filled: Vec<FilledGap>,
    /// By period and state, the reply to the retailer's price, where that came from a gap.
    pub plays: BTreeMap<(usize, usize), Mix>,
}

impl GapPolicy for Completion {
    fn settle(&mut self, mut period: SolvedPeriod, meter: &mut Meter) -> Result<(), Halt> {
        let stage = period.stage;
        if period.gaps.ranges.is_empty() {
            return Ok(());
        }
        let scales = &Scales::new(&stage);
        let mut filler = GapFiller::new(&stage, scales)?;
        for gaps in period.gaps.ranges.chunk_by(|a, b| a.0 == b.0) {
            let state = gaps[0].0;
            let menus = stage.space.menus(stage.period, state);
            let stage_game = StageGame {
                stage,
                menus,
                scales,
            };
            let mut plan = period.plans.as_deref_mut().map(|plans| &mut plans[state]);

            let mut all = Vec::new();
            for (_, range) in gaps {
                let pieces = filler.fill(&stage_game, range, meter)?;
                self.filled
                    .push(FilledGap::new(stage.period, state, range, &pieces));
                if let Some(plan) = &mut plan {
                    write_replies(plan, range, &pieces);
                }
                all.extend(pieces);
            }

            let has_pure = period.gaps.unanswered.binary_search(&state).is_err();
            let pure = has_pure.then(|| Rank::of_pure(stage.ties, period.layer, state));
            let ranges = gaps.iter().map(|(_, range)| range).collect_vec();
            let decision = retailer::decide(&stage_game, pure, &ranges, &all);
            let regrets = all
                .into_iter()
                .map(|piece| piece.regret)
                .chain([decision.regret]);
            self.regret = regrets.fold(self.regret.clone(), Number::max);

            if let Some(play) = decision.play {
                if let Some(plan) = plan {
                    write_play(plan, &play);
                }
                period
                    .layer
                    .replace(state, play.price, play.profit, &play.payoffs);
                self.plays.insert((stage.period, state), play.mix);
            }
        }
        Ok(())
    }
}

impl FilledGap {
    fn new(period: usize, state: usize, range: &PriceRange, pieces: &[Piece]) -> Self {
        let profiles = || pieces.iter().map(|piece| &piece.profile);
        let buyers = 0..profiles().next().map_or(0, |profile| profile.choices.len());
        let mixes = |&buyer: &usize| profiles().any(|profile| profile.choices[buyer].len() > 1);
        Self {
            period,
            state,
            range: range.clone(),
            mixers: buyers.filter(mixes).collect(),
            most_mixing: profiles()
                .map(|profile| profile.mixers())
                .max()
                .unwrap_or(0),
            exact: pieces.iter().all(|piece| piece.regret.is_zero()),
        }
    }
}

/// Puts `pieces` in the place of the plan's reply to `gap`.
fn write_replies(plan: &mut Plan, gap: &PriceRange, pieces: &[Piece]) {
    let reply = |piece: &Piece| {
        let prices = piece.prices();
        let mix = piece.profile.mix(&piece.domain);
        Reply {
            from: prices.from,
            to: Some(prices.to),
            moves: None,
            mix: Some(mix),
        }
    };
    let mut replies: Vec<Reply> = pieces.iter().map(reply).collect();
    if gap.to.is_none()
        && let Some(last) = replies.last_mut()
    {
        let beyond = last.mix.as_ref().map(|mix| mix.part_way(&Number::ONE));
        if beyond == last.mix {
            last.to = None;
        } else if let Some(from) = last.to.clone() {
            replies.push(Reply {
                from,
                to: None,
                moves: None,
                mix: beyond,
            });
        }
    }
    let is_gap = |reply: &Reply| reply.from == gap.from && reply.moves.is_none();
    if let Some(place) = plan.replies.iter().position(is_gap) {
        plan.replies.splice(place..=place, replies);
    }
}

fn write_play(plan: &mut Plan, play: &ChosenPrice) {
    plan.price.clone_from(&play.price);
    plan.profit.clone_from(&play.profit);
    plan.payoffs.clone_from(&play.payoffs);
    (plan.moves, plan.mix) = match play.mix.draws().exactly_one() {
        Ok((moves, _)) => (moves, None),
        Err(_) => (Vec::new(), Some(play.mix.clone())),
    };
}

//! Fills each period's gaps as the backward induction reaches it.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::gap::Filler;
use super::profile::{Board, Piece};
use super::retailer::{self, Play, Rank};
use crate::contingent::induction::{GapPolicy, Period};
use crate::contingent::range::Range;
use crate::contingent::{Mix, Plan, Reply};
use crate::model::meter::{Halt, Meter};
use crate::{Game, Number};

/// A gap, and how it was filled.
pub(super) struct Filled {
    pub period: usize,
    pub state: usize,
    pub range: Range,
    /// The buyers who mix somewhere in it.
    pub mixers: Vec<usize>,
    /// The most who do so at one price.
    pub most_mixing: usize,
    pub exact: bool,
}

pub(super) struct Completion {
    scale: Number,
    /// The most that anyone gains by a one-step deviation.
    pub regret: Number,
    pub filled: Vec<Filled>,
    /// By period and state, the reply to the retailer's price, where that came from a gap.
    pub plays: BTreeMap<(usize, usize), Mix>,
}

impl Completion {
    pub fn new(game: &Game) -> Self {
        Self {
            scale: game.largest_value(),
            regret: Number::ZERO,
            filled: Vec::new(),
            plays: BTreeMap::new(),
        }
    }
}

impl GapPolicy for Completion {
    fn settle(&mut self, mut period: Period, meter: &mut Meter) -> Result<(), Halt> {
        let (setting, holes) = (period.setting, period.holes);
        if holes.ranges.is_empty() {
            return Ok(());
        }
        let mut filler = Filler::new(&setting, &self.scale)?;
        for gaps in holes.ranges.chunk_by(|a, b| a.0 == b.0) {
            let state = gaps[0].0;
            let menus = setting.arena.menus(setting.period, state);
            let board = Board {
                setting,
                menus,
                scale: &self.scale,
            };
            let mut plan = period.plans.as_deref_mut().map(|plans| &mut plans[state]);

            let mut all = Vec::new();
            for (_, range) in gaps {
                let pieces = filler.fill(&board, range, meter)?;
                self.filled
                    .push(Filled::new(setting.period, state, range, &pieces));
                if let Some(plan) = &mut plan {
                    write_replies(plan, range, &pieces);
                }
                all.extend(pieces);
            }

            let has_pure = holes.unanswered.binary_search(&state).is_err();
            let pure = has_pure.then(|| Rank::of_pure(setting.ties, period.layer, state));
            let ranges = gaps.iter().map(|(_, range)| range).collect_vec();
            let decision = retailer::decide(&board, pure, &ranges, &all);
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
                self.plays.insert((setting.period, state), play.mix);
            }
        }
        Ok(())
    }
}

impl Filled {
    fn new(period: usize, state: usize, range: &Range, pieces: &[Piece]) -> Self {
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
fn write_replies(plan: &mut Plan, gap: &Range, pieces: &[Piece]) {
    let reply = |piece: &Piece| {
        let (prices, mix) = (piece.prices(), piece.profile.mix(&piece.span));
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

fn write_play(plan: &mut Plan, play: &Play) {
    plan.price.clone_from(&play.price);
    plan.profit.clone_from(&play.profit);
    plan.payoffs.clone_from(&play.payoffs);
    (plan.moves, plan.mix) = match play.mix.draws().exactly_one() {
        Ok((moves, _)) => (moves, None),
        Err(_) => (Vec::new(), Some(play.mix.clone())),
    };
}

//! The fast stage for many buyers: find the equilibria from the states that they lead to.
//!
//! Later payoffs depend only on the stocks carried out. So once those are fixed, whether a buyer's move
//! is a best reply depends on her own stock and the price alone. Each buyer then has a short list of
//! (stock held, move, price range), and every pick of one entry each whose ranges meet is an equilibrium
//! of the state that those stocks form.
//!
//! [`best_replies`] makes the lists. [`ranges`] finds the picks that hold over a range of prices, and [`ties`]
//! the best of those that hold at a single one. The states are solved a [`block`] at a time.

mod best_replies;
mod block;
mod ranges;
mod ties;

use super::stage::{SolvedStates, Stage};
use crate::model::cores;
use crate::model::meter::{Halt, Meter};
use best_replies::BestReplies;
use block::Block;

/// The most states in a block, so that it stays in a core's cache.
const BLOCK_STATES: usize = 8_192;

pub(super) fn solve(
    stage: Stage,
    keeps_offers: bool,
    meter: &mut Meter,
    share: f64,
) -> Result<SolvedStates, Halt> {
    let Stage { space, period, .. } = stage;
    let lists = BestReplies::new(&stage, meter)?;
    let tie_points = ties::tie_points(&stage, &lists, meter)?;

    let free = (0..=space.buyers.len())
        .rfind(|&buyers| space.stride(period, buyers) <= BLOCK_STATES)
        .unwrap_or(0);
    let size = space.stride(period, free);
    let firsts: Vec<usize> = (0..space.states(period)).step_by(size).collect();
    let solve_block = |&first: &usize| {
        let mut block = Block::new(stage, &lists, free, first, keeps_offers)?;
        ranges::offer_all(&mut block);
        ties::offer_best(&mut block, &tie_points);
        Ok((block.steps, block.finish()))
    };

    let mut whole = SolvedStates::with_room_for(&stage)?;
    cores::each(&firsts, 1, solve_block, |solved: Result<_, Halt>| {
        let (steps, part) = solved?;
        meter.fraction += share / firsts.len() as f64;
        meter.spend(steps)?;
        meter.keep(part.bytes, "price ranges")?;
        whole.append(part);
        Ok(())
    })?;
    Ok(whole)
}

//! The fast stage for many buyers: find the equilibria from the states that they lead to.
//!
//! Later payoffs depend only on the stocks carried out. So once those are fixed, whether a buyer's move
//! is a best reply depends on her own stock and the price alone. Each buyer then has a short list of
//! (stock held, move, price range), and every pick of one entry each whose ranges meet is an equilibrium
//! of the state that those stocks form.
//!
//! [`lists`] makes the lists. [`spans`] finds the picks that hold over a range of prices, and [`ties`]
//! the best of those that hold at a single one. The states are solved a [`block`] at a time.

mod block;
mod lists;
mod spans;
mod ties;

use super::stage::{Setting, Solved};
use crate::model::cores;
use crate::model::meter::{Halt, Meter};
use block::Block;
use lists::Lists;

/// The most states in a block, so that it stays in a core's cache.
const BLOCK_STATES: usize = 8_192;

pub(super) fn solve(
    setting: Setting,
    keeps_offers: bool,
    meter: &mut Meter,
    share: f64,
) -> Result<Solved, Halt> {
    let Setting { arena, period, .. } = setting;
    let lists = Lists::new(&setting, meter)?;
    let meetings = ties::meetings(&setting, &lists, meter)?;

    let free = (0..=arena.buyers.len())
        .rfind(|&buyers| arena.stride(period, buyers) <= BLOCK_STATES)
        .unwrap_or(0);
    let size = arena.stride(period, free);
    let firsts: Vec<usize> = (0..arena.states(period)).step_by(size).collect();
    let solve_block = |&first: &usize| {
        let mut block = Block::new(setting, &lists, free, first, keeps_offers)?;
        spans::offer_all(&mut block);
        ties::offer_best(&mut block, &meetings);
        Ok((block.steps, block.finish()))
    };

    let mut whole = Solved::with_room_for(&setting)?;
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

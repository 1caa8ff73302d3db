//! The fast stage for many buyers: find the equilibria from the states that they lead to.
//!
//! Later payoffs depend only on the stocks carried out. So once those are fixed, whether a buyer's move
//! is a best reply depends on her own stock and the price alone. Each buyer then has a short list of
//! (stock held, move, price range), and every pick of one entry each whose ranges meet is an equilibrium
//! of the state that those stocks form. A search that stops at an empty range visits little else.

use std::cmp::Ordering;

use super::range::{Range, within};
use super::stage::{Setting, Stage};
use crate::model::buyer::Buyer;
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// The cost of an offer, in comparisons.
const OFFER_STEPS: u64 = 8;

/// A buyer's best reply at one stock.
struct Reply {
    /// What her stock adds to the number of the state.
    offset: usize,
    step: Move,
    range: Range,
    /// At the range's lowest price she is as glad to buy one more and use it. That changes nothing
    /// later and suits the retailer, so this move is not worth following at that price alone.
    yields: bool,
}

/// For each stock that a buyer can hold, her moves with what each gains before payment.
type Menus = Vec<Vec<(Move, Number)>>;

pub(super) fn solve(stage: &mut Stage, meter: &mut Meter, share: f64) -> Result<(), Halt> {
    let setting = stage.setting;
    let Setting { arena, period, .. } = setting;
    let menus_of = |buyer: &Buyer| -> Menus {
        let menu = |held| {
            buyer
                .moves(period, held)
                .map(|step| (step, buyer.gain(period, step)))
                .collect()
        };
        (0..=buyer.cap_before(period)).map(menu).collect()
    };
    let menus: Vec<Menus> = arena.buyers.iter().map(menus_of).collect();
    let listing_steps = menus
        .iter()
        .flatten()
        .map(|menu| 2 * menu.len() as u64)
        .sum();
    let mut replies: Vec<(usize, Vec<Reply>)> =
        (0..menus.len()).map(|buyer| (buyer, Vec::new())).collect();
    let mut moves = vec![Move::default(); menus.len()];
    for next in 0..arena.states(period + 1) {
        meter.spend(listing_steps)?;
        meter.fraction += share / arena.states(period + 1) as f64;
        let carried = arena.stocks(period + 1, next);
        let mut list = |(buyer, list): &mut (usize, Vec<Reply>)| {
            list_replies(
                &setting,
                *buyer,
                &menus[*buyer],
                next,
                carried[*buyer],
                list,
            );
            !list.is_empty()
        };
        if replies.iter_mut().all(&mut list) {
            replies.sort_unstable_by_key(|(buyer, list)| (list.len(), *buyer));
            Search {
                stage,
                meter,
                next,
                moves: &mut moves,
            }
            .descend(&replies, 0, &Number::ZERO, false, None)?;
        }
    }
    Ok(())
}

/// Lists the moves to the stock `carried` that are best replies to the others' stocks in `next`.
fn list_replies(
    setting: &Setting,
    buyer: usize,
    menus: &Menus,
    next: usize,
    carried: u32,
    list: &mut Vec<Reply>,
) {
    let Setting {
        arena,
        period,
        later,
        ..
    } = *setting;
    let afterwards =
        |stock| &later.payoffs(arena.state_instead(period, next, buyer, carried, stock))[buyer];
    list.clear();
    for (held, menu) in menus.iter().enumerate() {
        let offset = held * arena.stride(period, buyer);
        for (step, gain) in menu.iter().filter(|entry| entry.0.stock == carried) {
            let (worth, mut range) = (gain + afterwards(carried), Range::ALL);
            let mut outdoes = |(rival, gain): &(Move, Number)| {
                range.outdo(
                    gain + afterwards(rival.stock) - &worth,
                    i64::from(rival.bought) - i64::from(step.bought),
                )
            };
            if menu.iter().all(&mut outdoes) {
                if let Some(smaller) = list.last_mut().filter(|last| last.offset == offset) {
                    smaller.yields = range.to.as_ref() == Some(&smaller.range.from)
                        && smaller.range.from >= arena.production_cost;
                }
                list.push(Reply {
                    offset,
                    step: *step,
                    range,
                    yields: false,
                });
            }
        }
    }
}

struct Search<'a, 'b, 'c> {
    stage: &'a mut Stage<'b>,
    meter: &'a mut Meter<'c>,
    next: usize,
    moves: &'a mut [Move],
}

impl Search<'_, '_, '_> {
    /// Picks a reply for each remaining buyer, within the prices that the picks so far allow.
    fn descend(
        &mut self,
        remaining: &[(usize, Vec<Reply>)],
        state: usize,
        from: &Number,
        yields: bool,
        to: Option<&Number>,
    ) -> Result<(), Halt> {
        let Some(((buyer, replies), rest)) = remaining.split_first() else {
            self.stage.offer(state, self.next, self.moves, from, to);
            return self.meter.spend(OFFER_STEPS);
        };
        for reply in replies {
            let (from, yields) = match reply.range.from.cmp(from) {
                Ordering::Less => (from, yields),
                Ordering::Equal => (from, yields || reply.yields),
                Ordering::Greater => (&reply.range.from, reply.yields),
            };
            let to = reply.range.to.as_ref().filter(|end| within(end, to)).or(to);
            if to.is_none_or(|to| if yields { from < to } else { from <= to }) {
                self.moves[*buyer] = reply.step;
                self.descend(rest, state + reply.offset, from, yields, to)?;
            }
        }
        self.meter.spend(replies.len() as u64)
    }
}

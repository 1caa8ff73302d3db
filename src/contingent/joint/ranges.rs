//! The equilibria that hold over more than one price. A search that stops where the range closes
//! visits little else.

use super::best_replies::{BestReply, PriceIndex};
use super::block::{Block, IndexedEquilibrium};
use crate::{Move, Number};

static NO_GAIN: Number = Number::ZERO;

/// The picks so far: what they add to the state, the units that they buy, and the prices that they allow.
#[derive(Clone, Copy)]
struct Partial {
    state: usize,
    units: u64,
    from: PriceIndex,
    to: PriceIndex,
}

struct Search<'a, 'b> {
    block: &'a mut Block<'b>,
    next: usize,
    moves: Vec<Move>,
    gains: Vec<&'b Number>,
}

pub(super) fn offer_all(block: &mut Block) {
    let (lists, buyers) = (block.lists, block.stage.space.buyers.len());
    let mut search = Search {
        block,
        next: 0,
        moves: vec![Move::default(); buyers],
        gains: vec![&NO_GAIN; buyers],
    };
    let mut open: Vec<(usize, &[BestReply])> = Vec::with_capacity(buyers);
    for successor in lists.successors() {
        // The last buyers' stocks are fixed, so it is mostly they who have no reply.
        let each = (0..buyers)
            .rev()
            .map(|buyer| (buyer, search.block.replies(buyer, successor.lists[buyer])));
        open.clear();
        open.extend(each.take_while(|(_, replies)| !replies.is_empty()));
        search.block.steps += 1 + open.len() as u64;
        if open.len() == buyers {
            tiny_sort::stable::sort_by_key(&mut open, |(_, replies)| replies.len());
            let (from, to) = lists.shared(successor.lists);
            search.next = successor.next;
            search.descend(
                &open,
                Partial {
                    state: 0,
                    units: 0,
                    from,
                    to,
                },
            );
        }
    }
}

impl<'b> Search<'_, 'b> {
    /// Picks a reply for each remaining buyer, within the prices that the picks so far allow.
    fn descend(&mut self, remaining: &[(usize, &'b [BestReply])], so_far: Partial) {
        let Some((&(buyer, replies), rest)) = remaining.split_first() else {
            let Partial {
                state,
                units,
                from,
                to,
            } = so_far;
            let found = IndexedEquilibrium {
                state,
                next: self.next,
                units,
                from,
                to,
            };
            return self
                .block
                .offer(found, || self.gains.iter().copied().sum(), || &self.moves);
        };
        self.block.steps += 1 + replies.len() as u64 / 2;
        for reply in replies {
            let (from, to) = (so_far.from.max(reply.from), so_far.to.min(reply.to));
            if from < to {
                self.moves[buyer] = reply.step;
                self.gains[buyer] = &reply.gain;
                let state = so_far.state + reply.offset;
                let units = so_far.units + u64::from(reply.step.bought);
                self.descend(
                    rest,
                    Partial {
                        state,
                        units,
                        from,
                        to,
                    },
                );
            }
        }
    }
}

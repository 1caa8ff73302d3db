//! The buyers' reply to every first price, from the patterns that the solver kept.

use itertools::Itertools;

use super::solver::Solver;
use super::strategy::{CountedReply, Crowd};
use crate::Number;
use crate::contingent::prices::PriceRange;
use crate::model::meter::{Halt, Meter};

/// The cost of writing one row's part of a reply.
const ROW_STEPS: u64 = 20;

/// One equilibrium for each price. Any will do, as the retailer's own price earns the most of all.
pub(super) fn all(solver: &Solver, meter: &mut Meter) -> Result<Vec<CountedReply>, Halt> {
    let gap = |from, to| CountedReply {
        from,
        to,
        crowds: None,
    };
    let (mut replies, mut reached) = (Vec::new(), Some(Number::ZERO));
    let mut kept = solver.kept.iter().flatten().collect_vec();
    tiny_sort::stable::sort_by(&mut kept, |a, b| a.0.from.cmp(&b.0.from));
    for (range, stored) in kept {
        let Some(start) = reached.clone() else { break };
        if range.from > start {
            replies.push(gap(start.clone(), Some(range.from.clone())));
        } else if !replies.is_empty() && range.to.as_ref().is_some_and(|to| *to <= start) {
            continue;
        }
        let rest = PriceRange {
            from: start.max(range.from.clone()),
            to: range.to.clone(),
        };
        for reply in solver.replies_over(stored, &rest) {
            meter.spend(ROW_STEPS * stored.len() as u64)?;
            meter.keep(2 * stored.len() * size_of::<Crowd>(), "price ranges")?;
            replies.push(reply);
        }
        reached = rest.to;
    }
    replies.extend(reached.map(|from| gap(from, None)));
    Ok(replies)
}

//! A strategy for two periods in which identical buyers are counted, not listed.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::solver::Solver;
use crate::contingent::range::Range;
use crate::model::meter::{Halt, Meter};
use crate::{Game, Move, Number, Outcome, Ties};

/// A strategy for many buyers and at most two periods. Nothing about it is established until
/// [`crate::verify::check_counted`] says so.
///
/// The last period follows a rule at every state. The retailer posts the price that earns most: of
/// several, the highest under harsh ties and the lowest under mild ones; none if nothing earns a
/// profit. A buyer without stock buys if that leaves her no worse off.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CountedStrategy {
    /// The game.
    pub game: Game,
    /// The tie rule of the last period.
    pub ties: Ties,
    /// The play on the equilibrium path.
    pub outcome: Outcome,
    /// The reply to every other first price, in rising ranges from 0.
    pub replies: Vec<CountedReply>,
}

/// What the buyers do in the first period over a range of prices, ends included.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CountedReply {
    /// The lower end.
    pub from: Number,
    /// The upper end, if there is one.
    pub to: Option<Number>,
    /// Every buyer's move, or `None` if there is no pure equilibrium between the ends.
    pub crowds: Option<Vec<Crowd>>,
}

/// Buyers of one row who make the same move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Crowd {
    /// Their row, from 0.
    pub row: usize,
    /// How many they are.
    pub count: u64,
    /// Their move.
    #[serde(rename = "move")]
    pub step: Move,
}

/// One equilibrium for each price. Any will do, as the retailer's own price earns the most of all.
pub(super) fn replies(solver: &Solver, meter: &mut Meter) -> Result<Vec<CountedReply>, Halt> {
    let gap = |from, to| CountedReply {
        from,
        to,
        crowds: None,
    };
    let (mut replies, mut reached) = (Vec::new(), Some(Number::ZERO));
    for (range, stored) in solver
        .kept
        .iter()
        .flatten()
        .sorted_by_key(|kept| &kept.0.from)
    {
        let Some(start) = reached.clone() else { break };
        if range.from > start {
            replies.push(gap(start.clone(), Some(range.from.clone())));
        } else if !replies.is_empty() && range.to.as_ref().is_some_and(|to| *to <= start) {
            continue;
        }
        let rest = Range {
            from: start.max(range.from.clone()),
            to: range.to.clone(),
        };
        for reply in solver.replies_over(stored, &rest) {
            meter.spend(20 * stored.len() as u64)?;
            meter.keep(2 * stored.len() * size_of::<Crowd>(), "price ranges")?;
            replies.push(reply);
        }
        reached = rest.to;
    }
    replies.extend(reached.map(|from| gap(from, None)));
    Ok(replies)
}

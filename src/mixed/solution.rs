//! The result of contingent pricing with its gaps filled.

use serde::{Deserialize, Serialize};

use super::paths::Path;
use crate::{Expected, Game, Limit, Number, Status, Ties, contingent};

/// A range of prices to which the buyers at some state reply by chance, as no pure reply exists.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Gap {
    /// The period, from 0.
    pub period: usize,
    /// Each buyer's stock on entering it, with counts written out.
    pub stocks: Vec<u32>,
    /// The lower end.
    pub from: Number,
    /// The upper end, if there is one.
    pub to: Option<Number>,
    /// Whether play can reach this state. The price that is posted there need not lie in the gap.
    pub on_path: bool,
    /// The buyers, from 0, who mix at some of these prices.
    pub mixers: Vec<usize>,
    /// The most who mix at one price.
    pub most_mixing: usize,
    /// Whether every reply in it has no regret, given the play of later periods.
    pub exact: bool,
}

impl std::fmt::Display for Gap {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let period = self.period + 1;
        let stocks = &self.stocks;
        let from = self.from.to_short();
        write!(f, "Period {period}, stocks {stocks:?}: prices above {from}")?;
        if let Some(to) = &self.to {
            write!(f, " and below {}", to.to_short())?;
        }
        let mixers: Vec<String> = self
            .mixers
            .iter()
            .map(|buyer| (buyer + 1).to_string())
            .collect();
        let place = if self.on_path { "On" } else { "Off" };
        write!(
            f,
            ". {place} the path. Buyers who mix: {}.",
            mixers.join(", ")
        )
    }
}

/// An equilibrium in which every price has a reply.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// `Solved` means exactly subgame perfect, and `Approximate` that it is so up to `epsilon`.
    pub status: Status,
    /// The tie rule that was used.
    pub ties: Ties,
    /// Nobody gains more than this by a one-step deviation, at any state and price. No buyer gains more
    /// than a millionth of her own largest value, nor the retailer of the largest still to come. `None` at a limit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub epsilon: Option<Number>,
    /// The average of the paths. `None` at a limit.
    #[serde(flatten)]
    pub expected: Option<Expected>,
    /// The ways in which play can go, the likeliest first. There is one unless buyers mix on it.
    pub paths: Vec<Path>,
    /// How many price ranges have a mixed reply, over all states.
    pub gap_count: usize,
    /// Those ranges, the ones on the path first and then by period, up to 1,000 of them.
    pub gaps: Vec<Gap>,
    /// What stopped the solver.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
}

impl Solution {
    pub(super) fn played(ties: Ties, epsilon: Number, paths: Vec<Path>) -> Self {
        Self {
            status: if epsilon.is_zero() {
                Status::Solved
            } else {
                Status::Approximate
            },
            ties,
            epsilon: Some(epsilon),
            expected: Expected::of(&paths),
            paths,
            gap_count: 0,
            gaps: Vec::new(),
            limit: None,
        }
    }

    pub(super) fn halted(ties: Ties, limit: Limit) -> Self {
        Self {
            status: Status::Limit,
            epsilon: None,
            limit: Some(limit),
            ..Self::played(ties, Number::ZERO, Vec::new())
        }
    }

    /// Whether two revenues or two profits differ, by more than rounding if either result is approximate.
    pub(crate) fn earns_other_than(&self, other: &Self, game: &Game) -> bool {
        let Some((one, two)) = self.expected.as_ref().zip(other.expected.as_ref()) else {
            return true;
        };
        let is_exact = [self, other]
            .iter()
            .all(|solution| solution.status == Status::Solved);
        let slack = if is_exact {
            Number::ZERO
        } else {
            game.tolerance()
        };
        let differ = |a: &Number, b: &Number| (a - b).max(b - a) > slack;
        differ(&one.revenue, &two.revenue) || differ(&one.profit, &two.profit)
    }

    /// A pure equilibrium as it stands, if it has no gaps.
    pub(crate) fn of_pure(pure: &contingent::Solution) -> Option<Self> {
        let outcome = pure
            .outcome
            .clone()
            .filter(|_| pure.status == Status::Solved)?;
        Some(Self::played(
            pure.ties,
            Number::ZERO,
            vec![Path::certain(outcome)],
        ))
    }
}

//! The range of a game's pure equilibria.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::witness::Witness;
use crate::{Limit, Number, contingent};

/// What is known of the pure equilibria.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// All are known.
    Solved,
    /// There is none.
    None,
    /// The solver stopped early.
    Limit,
}

/// A state, and prices at it to which no threats can hold a pure reply together.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Obstacle {
    /// The period, from 0.
    pub period: usize,
    /// Each buyer's stock on entering it, with counts written out.
    pub stocks: Vec<u32>,
    /// The prices lie above this.
    pub from: Number,
    /// They lie below this, if there is an upper end.
    pub to: Option<Number>,
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (period, from) = (self.period + 1, self.from.to_plain());
        let stocks: Vec<String> = self.stocks.iter().map(u32::to_string).collect();
        let prices = match &self.to {
            Some(to) => format!("between {from} and {}", to.to_plain()),
            None => format!("above {from}"),
        };
        write!(
            f,
            "In period {period} with stocks {}, prices {prices} have no pure reply, whatever is threatened afterwards.",
            stocks.join(", ")
        )
    }
}

/// The least and the most that the two sides get in some equilibria. Amounts in between need not occur.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Extent {
    /// The retailer's least profit: its revenue, if there is no production cost.
    pub least: Number,
    /// Its most.
    pub most: Number,
    /// The buyers' least surplus, all together.
    pub least_surplus: Number,
    /// Their most.
    pub most_surplus: Number,
}

/// How commitment fares against every pure equilibrium.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Commitment {
    /// It earns more than each.
    Wins,
    /// It earns less than each.
    Loses,
    /// It earns the same as each.
    Ties,
    /// It depends on the equilibrium.
    Depends,
}

impl Extent {
    /// The extent of some pairs of profit and surplus.
    pub(super) fn of(pairs: impl Iterator<Item = (Number, Number)>) -> Option<Self> {
        let (profits, surpluses): (Vec<_>, Vec<_>) = pairs.unzip();
        Some(Self {
            least: profits.iter().min()?.clone(),
            most: profits.into_iter().max()?,
            least_surplus: surpluses.iter().min()?.clone(),
            most_surplus: surpluses.into_iter().max()?,
        })
    }

    /// The extent of those pure results that are equilibria, if any is.
    pub fn of_solved<'a>(
        results: impl IntoIterator<Item = &'a contingent::Solution>,
    ) -> Option<Self> {
        let solved = results
            .into_iter()
            .filter(|found| found.status == crate::Status::Solved);
        let outcomes = solved.filter_map(|found| found.outcome.as_ref());
        Self::of(outcomes.map(|outcome| (outcome.profit.clone(), outcome.consumer_surplus.clone())))
    }

    /// How the profit of `announced` prices compares.
    pub fn against(&self, announced: &Number) -> Commitment {
        if *announced > self.most {
            Commitment::Wins
        } else if *announced < self.least {
            Commitment::Loses
        } else if self.least == self.most {
            Commitment::Ties
        } else {
            Commitment::Depends
        }
    }
}

/// A range without its witness.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    /// What is known.
    pub status: Status,
    /// Over all pure equilibria, if the status is `Solved`.
    #[serde(flatten)]
    pub extent: Option<Extent>,
}

/// Every pure subgame perfect equilibrium, as far as payoffs tell them apart.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// What is known.
    pub status: Status,
    /// Over all pure equilibria, if the status is `Solved`.
    #[serde(flatten)]
    pub extent: Option<Extent>,
    /// Why there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub obstacle: Option<Obstacle>,
    /// What stopped the solver.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
    /// At a limit, the extent of any equilibria that the two tie rules give. The whole is no narrower.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inner: Option<Extent>,
    /// Equilibria that reach every point of the set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Witness>,
}

impl Solution {
    pub(super) fn bare(status: Status) -> Self {
        Self {
            status,
            extent: None,
            obstacle: None,
            limit: None,
            inner: None,
            witness: None,
        }
    }
}

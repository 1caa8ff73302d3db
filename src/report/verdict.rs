//! Which result speaks for each policy, and which policy earns more. This is decided here and nowhere else.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::play::{Play, Source};
use super::results::Report;
use crate::range::{Commitment, Extent};
use crate::{Number, Options, Status};

/// The policy that earns the retailer more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Winner {
    /// Announcing every price at the start.
    Preannounced,
    /// Setting each price when its period comes.
    Contingent,
    /// They earn the same.
    Neither,
}

/// The one answer of a report.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Verdict {
    /// The result that speaks for contingent pricing, if any has figures.
    pub basis: Option<Source>,
    /// That result's status. It is `Restricted`, and so no equilibrium, only where mixed replies
    /// were ruled out or reached a limit.
    pub status: Option<Status>,
    /// The profit of the optimal announced prices, if they are known.
    pub preannounced: Option<Number>,
    /// The profit of contingent pricing at the size of the game, if it is known.
    pub contingent: Option<Number>,
    /// `None` unless both profits are known.
    pub winner: Option<Winner>,
    /// How preannounced pricing fares against every pure equilibrium, where those were found.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub range: Option<Commitment>,
}

impl Verdict {
    /// The same verdict, with what the `extent` of all pure equilibria says.
    #[must_use]
    pub fn with_range(mut self, extent: Option<&Extent>) -> Self {
        self.range = extent
            .zip(self.preannounced.as_ref())
            .map(|(extent, profit)| extent.against(profit));
        self
    }

    /// Compares the two plays of [`Report::plays`].
    pub fn of([preannounced, contingent]: [Option<&Play>; 2]) -> Self {
        let profits = [preannounced, contingent].map(|play| Some(&play?.settled()?.profit));
        let basis = contingent.filter(|play| play.settled().is_some());
        let winner =
            |(preannounced, contingent): (&Number, &Number)| match preannounced.cmp(contingent) {
                Ordering::Greater => Winner::Preannounced,
                Ordering::Less => Winner::Contingent,
                Ordering::Equal => Winner::Neither,
            };
        Self {
            basis: basis.map(|play| play.source),
            status: basis.map(|play| play.status),
            preannounced: profits[0].cloned(),
            contingent: profits[1].cloned(),
            winner: profits[0].zip(profits[1]).map(winner),
            range: None,
        }
    }
}

impl Report {
    /// The answer.
    pub fn verdict(&self) -> Verdict {
        let extent = self.range.as_ref().and_then(|range| range.extent.as_ref());
        Verdict::of(self.plays().each_ref().map(Option::as_ref)).with_range(extent)
    }

    /// The play of preannounced pricing, and the one that speaks for contingent pricing.
    ///
    /// That is the first with figures of: the equilibrium with its gaps filled, the pure one, pacman, skimming,
    /// and the price takers. If none has any, it is the one whose limit says why.
    pub fn plays(&self) -> [Option<Play>; 2] {
        let pure = || self.contingent.as_ref().map(Play::of_pure);
        let mixed = || self.mixed.as_ref().map(Play::of_mixed);
        let pacman = || self.pacman.as_ref().map(Play::of_pacman);
        let takers = || self.takers.as_ref().map(Play::of_takers);
        let skimming = || self.skimming.as_ref().map(Play::of_skimming);
        let ranked: [&dyn Fn() -> Option<Play>; 5] = [&mixed, &pure, &pacman, &skimming, &takers];
        let best = ranked
            .iter()
            .find_map(|play| play().filter(|play| play.figures.is_some()));
        [
            self.preannounced.as_ref().map(Play::of_preannounced),
            best.or_else(pure)
                .or_else(mixed)
                .or_else(skimming)
                .or_else(takers),
        ]
    }

    /// The play of the best lease, for a durable good.
    pub fn leasing(&self) -> Option<Play> {
        self.lease.as_ref().map(Play::of_lease)
    }

    /// What would speak for contingent pricing under the other tie rule, if that makes a difference.
    /// `options` are those that the report was solved with.
    pub fn under_other_ties(&self, options: &Options) -> Option<Play> {
        // Where either rule's gaps were filled, the results to compare are the filled ones.
        let is_filled = |other: &&crate::contingent::Solution| match &self.mixed {
            Some(mixed) => mixed.expected.is_some(),
            None => other.gap_count > 0 && !options.pure,
        };
        let pure = self
            .contingent_other_ties
            .as_ref()
            .filter(|other| !is_filled(other));
        self.mixed_other_ties
            .as_ref()
            .map(Play::of_mixed)
            .or(pure.map(Play::of_pure))
    }

    /// Every result that is a play, with each tie rule after the one that was asked for.
    pub(crate) fn every_play(&self) -> impl Iterator<Item = Play> {
        let pure = self.contingent.iter().chain(&self.contingent_other_ties);
        let mixed = self.mixed.iter().chain(&self.mixed_other_ties);
        (self.preannounced.iter().map(Play::of_preannounced))
            .chain(pure.map(Play::of_pure))
            .chain(mixed.map(Play::of_mixed))
            .chain(self.pacman.iter().map(Play::of_pacman))
            .chain(self.skimming.iter().map(Play::of_skimming))
            .chain(self.takers.iter().map(Play::of_takers))
            .chain(self.leasing())
    }
}

//! Which result speaks for each policy, and which policy earns more. This is decided here and nowhere else.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::results::Report;
use crate::methods::Method;
use crate::methods::searched::{Mixed, Pure};
use crate::range::{Commitment, Extent};
use crate::{Model, Number, Options, Play, Role, Source, Status};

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
    /// The model that both profits belong to.
    #[serde(default)]
    pub model: Model,
    /// The profit of the optimal announced prices in that model, if they are known.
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
            .filter(|_| self.model.under_a_promise() == Model::Game)
            .zip(self.preannounced.as_ref())
            .map(|(extent, profit)| extent.against(profit));
        self
    }

    /// Contingent over preannounced profit, if both are known and the second is not 0.
    pub fn ratio(&self) -> Option<Number> {
        self.contingent
            .as_ref()?
            .checked_div(self.preannounced.as_ref()?)
    }

    /// Compares the two plays of [`Report::plays`]. A preannounced play of another model than the contingent one is left out.
    pub fn of([preannounced, contingent]: [Option<&Play>; 2]) -> Self {
        let basis = contingent.filter(|play| play.settled().is_some());
        let preannounced = preannounced
            .filter(|announced| basis.is_none_or(|basis| basis.is_comparable_with(announced)));
        let profits = [preannounced, contingent].map(|play| Some(&play?.settled()?.profit));
        let winner =
            |(preannounced, contingent): (&Number, &Number)| match preannounced.cmp(contingent) {
                Ordering::Greater => Winner::Preannounced,
                Ordering::Less => Winner::Contingent,
                Ordering::Equal => Winner::Neither,
            };
        Self {
            basis: basis.map(|play| play.source),
            status: basis.map(|play| play.status),
            model: basis.map_or(Model::Game, |play| play.model),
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

    /// The play that speaks for contingent pricing, after the preannounced play of the same model.
    ///
    /// That is the first with figures of: the equilibrium with its gaps filled, the pure one, and each
    /// stand-in. If none has any, it is the one whose limit says why.
    pub fn plays(&self) -> [Option<Play>; 2] {
        let searches = || Source::with_role(Role::Searches);
        let stand_ins = || Source::with_role(Role::StandsIn);
        let mut ranked = searches()
            .rev()
            .chain(stand_ins())
            .filter_map(|source| self.play(source));
        let contingent = ranked.find(|play| play.figures.is_some()).or_else(|| {
            searches()
                .chain(stand_ins())
                .find_map(|source| self.play(source))
        });
        let counterpart = contingent
            .as_ref()
            .and_then(|play| self.counterpart(play.source));
        [
            counterpart.or_else(|| self.play(Source::Preannounced)),
            contingent,
        ]
    }

    /// The play of the best lease, for a durable good.
    pub fn leasing(&self) -> Option<Play> {
        self.play(Source::Lease)
    }

    /// What would speak for contingent pricing under the other tie rule, if that makes a difference.
    /// `options` are those that the report was solved with, which are `pure` if [`crate::Policy::Contingent`] alone was asked for.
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
            .map(|other| Play::new(Source::Mixed, Mixed::play(other)))
            .or(pure.map(|other| Play::new(Source::Contingent, Pure::play(other))))
    }

    /// Every result that is a play. Each follows its own preannounced counterpart, and comes before that of the other tie rule.
    #[doc(hidden)]
    pub fn every_play(&self) -> impl Iterator<Item = Play> {
        Source::ALL.iter().flat_map(|&source| {
            let other_ties = match source {
                Source::Contingent => self.contingent_other_ties.as_ref().map(Pure::play),
                Source::Mixed => self.mixed_other_ties.as_ref().map(Mixed::play),
                _ => None,
            };
            let other_ties = other_ties.map(|answer| Play::new(source, answer));
            [self.counterpart(source), self.play(source), other_ties]
                .into_iter()
                .flatten()
        })
    }
}

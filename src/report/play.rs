//! Any solver's result in one shape.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::contingent::{pacman, skimming};
use crate::mixed::{self, Path};
use crate::{
    Expected, Limit, Number, Outcome, Status, Ties, contingent, lease, preannounced, takers,
};

/// The solver behind a [`Play`]. In JSON it is the key under which a report has the whole result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Source {
    /// [`preannounced`].
    Preannounced,
    /// [`contingent`].
    Contingent,
    /// [`mixed`].
    Mixed,
    /// [`pacman`], which is an equilibrium by Theorem 4.2.
    Pacman,
    /// [`takers`], which is another model.
    Divisible,
    /// [`skimming`], which is an equilibrium where the buyers are ordered.
    Skimming,
    /// [`lease`], which is a third policy.
    Lease,
}

impl Source {
    /// Whether it speaks for contingent pricing only where the game is too large to search.
    pub fn stands_in(self) -> bool {
        matches!(self, Self::Pacman | Self::Skimming | Self::Divisible)
    }
}

/// What happens under one policy, at the size of the game, and how that is known.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Play {
    /// The solver.
    pub source: Source,
    /// How far it is established.
    pub status: Status,
    /// The tie rule, if the solver has one.
    pub ties: Option<Ties>,
    /// The most that anyone gains by a deviation, where buyers may mix.
    pub epsilon: Option<Number>,
    /// Totals and figures by period, without the buyers' schedules. At a limit they are the best found, if any.
    #[serde(flatten)]
    pub figures: Option<Expected>,
    /// The periods, from 0, whose price is an average, as someone mixes.
    pub averaged: Vec<usize>,
    /// The ways in which play can go, buyer by buyer, the likeliest first. Pacman, leases and price takers have none.
    /// JSON leaves them to the whole result.
    #[serde(skip)]
    pub paths: Vec<Path>,
    /// What stopped the solver.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
}

impl Play {
    /// The figures, unless the solver stopped at a limit.
    pub fn settled(&self) -> Option<&Expected> {
        self.figures
            .as_ref()
            .filter(|_| self.status != Status::Limit)
    }

    /// The play buyer by buyer, if nothing in it is left to chance.
    pub fn outcome(&self) -> Option<&Outcome> {
        let [only] = &self.paths[..] else { return None };
        Some(&only.outcome)
    }

    /// Whether the buyers mix in play, so that the figures are expected values.
    pub fn is_random(&self) -> bool {
        self.paths.len() > 1
    }

    fn new(
        source: Source,
        status: Status,
        figures: Option<Expected>,
        limit: &Option<Limit>,
    ) -> Self {
        Self {
            source,
            status,
            ties: None,
            epsilon: None,
            figures,
            averaged: Vec::new(),
            paths: Vec::new(),
            limit: limit.clone(),
        }
    }

    fn certain(
        source: Source,
        status: Status,
        outcome: &Option<Outcome>,
        limit: &Option<Limit>,
    ) -> Self {
        Self {
            paths: outcome.iter().cloned().map(Path::certain).collect(),
            ..Self::new(source, status, outcome.as_ref().map(Expected::sure), limit)
        }
    }

    pub(crate) fn of_preannounced(found: &preannounced::Solution) -> Self {
        Self::certain(
            Source::Preannounced,
            found.status,
            &found.outcome,
            &found.limit,
        )
    }

    pub(crate) fn of_pure(found: &contingent::Solution) -> Self {
        Self {
            ties: Some(found.ties),
            ..Self::certain(
                Source::Contingent,
                found.status,
                &found.outcome,
                &found.limit,
            )
        }
    }

    pub(crate) fn of_mixed(found: &mixed::Solution) -> Self {
        let figures = (found.expected.clone()).map(|figures| Expected {
            buyers: Vec::new(),
            ..figures
        });
        let periods = 0..figures.as_ref().map_or(0, |figures| figures.prices.len());
        let varies = |&period: &usize| {
            !found
                .paths
                .iter()
                .map(|path| path.outcome.prices.get(period))
                .all_equal()
        };
        Self {
            ties: Some(found.ties),
            epsilon: found.epsilon.clone(),
            averaged: periods.filter(varies).collect(),
            paths: found.paths.clone(),
            ..Self::new(Source::Mixed, found.status, figures, &found.limit)
        }
    }

    pub(crate) fn of_pacman(found: &pacman::Equilibrium) -> Self {
        Self::new(
            Source::Pacman,
            Status::Solved,
            Some(found.play.clone()),
            &None,
        )
    }

    pub(crate) fn of_skimming(found: &skimming::Solution) -> Self {
        Self::certain(Source::Skimming, found.status, &found.outcome, &found.limit)
    }

    pub(crate) fn of_lease(found: &lease::Solution) -> Self {
        Self::new(
            Source::Lease,
            found.status,
            found.outcome.as_ref().map(Expected::sure),
            &found.limit,
        )
    }

    pub(crate) fn of_takers(found: &takers::Solution) -> Self {
        let play = found.contingent.as_ref();
        let periods = 0..play.map_or(0, |play| play.prices.len());
        let figures = play.map(|play| play.times(found.mass.clone()));
        Self {
            averaged: periods
                .filter(|&period| play.is_some_and(|play| play.is_expected(period)))
                .collect(),
            ..Self::new(Source::Divisible, found.status, figures, &found.limit)
        }
    }
}

//! A report's results in one shape, for the tables of the exports and of the command.

use super::Report;
use crate::mixed::{self, Path};
use crate::{Expected, Game, Limit, Number, Outcome, Status, Ties, contingent, takers};

/// Which result of a report it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// [`Report::preannounced`].
    Preannounced,
    /// [`Report::contingent`], or the same under the other tie rule.
    Contingent(Ties),
    /// [`Report::mixed`], or the same under the other tie rule.
    Mixed(Ties),
    /// [`Report::pacman`].
    Pacman,
    /// [`Report::takers`].
    Takers,
}

/// One result of a report, or one of its paths.
pub struct Listed<'a> {
    /// Which it is.
    pub origin: Origin,
    /// How far it is established.
    pub status: Status,
    /// The most that anyone gains by a deviation, where buyers may mix.
    pub epsilon: Option<&'a Number>,
    /// At the size of the game. `None` at a limit.
    pub figures: Option<Expected>,
    /// Its paths, if there are several. Then only they have prices.
    pub paths: &'a [Path],
    /// The limit that it reached.
    pub limit: Option<&'a Limit>,
    /// Its number among the paths of a result, from 1.
    path: Option<usize>,
    takers: Option<&'a takers::Play>,
}

impl<'a> Listed<'a> {
    /// Every result of `report`, with each tie rule after the one that was asked for.
    pub fn all(game: &Game, report: &'a Report) -> Vec<Self> {
        let announced = report.preannounced.iter().map(|found| Self {
            limit: found.limit.as_ref(),
            ..Self::certain(Origin::Preannounced, found.status, found.outcome.as_ref())
        });
        let contingent = (report.contingent.iter()).chain(&report.contingent_other_ties);
        let mixed = report.mixed.iter().chain(&report.mixed_other_ties);
        let pacman = (report.pacman.iter())
            .map(|found| Self::new(Origin::Pacman, Status::Solved, Some(found.play.clone())));
        announced
            .chain(contingent.map(Self::contingent))
            .chain(mixed.map(Self::mixed))
            .chain(pacman)
            .chain(report.takers.iter().map(|found| Self::takers(found, game)))
            .collect()
    }

    fn new(origin: Origin, status: Status, figures: Option<Expected>) -> Self {
        Self {
            origin,
            status,
            epsilon: None,
            figures,
            paths: &[],
            limit: None,
            path: None,
            takers: None,
        }
    }

    fn certain(origin: Origin, status: Status, outcome: Option<&Outcome>) -> Self {
        let figures = |outcome: &Outcome| Expected {
            buyers: outcome.buyers.clone(),
            ..Expected::sure(outcome)
        };
        Self::new(origin, status, outcome.map(figures))
    }

    fn contingent(found: &'a contingent::Solution) -> Self {
        let origin = Origin::Contingent(found.ties);
        Self {
            limit: found.limit.as_ref(),
            ..Self::certain(origin, found.status, found.outcome.as_ref())
        }
    }

    fn mixed(found: &'a mixed::Solution) -> Self {
        let (origin, is_random) = (Origin::Mixed(found.ties), found.paths.len() > 1);
        Self {
            epsilon: found.epsilon.as_ref(),
            paths: if is_random { &found.paths } else { &[] },
            limit: found.limit.as_ref(),
            ..Self::new(origin, found.status, found.expected.clone())
        }
    }

    fn takers(found: &'a takers::Solution, game: &Game) -> Self {
        let play = found.contingent.as_ref();
        let figures = play.map(|play| play.scaled(game));
        Self {
            limit: found.limit.as_ref(),
            takers: play,
            ..Self::new(Origin::Takers, found.status, figures)
        }
    }

    /// A name that needs no sentence beside it.
    pub fn name(&self) -> String {
        let name = match self.origin {
            Origin::Preannounced => "Preannounced".to_owned(),
            Origin::Contingent(ties) => format!("Contingent, {ties} ties"),
            Origin::Mixed(ties) => format!("Mixed, {ties} ties"),
            Origin::Pacman => "Pacman (Theorem 4.2)".to_owned(),
            Origin::Takers => "Price takers (another model)".to_owned(),
        };
        match self.path {
            Some(number) => format!("{name}, path {number}"),
            None => name,
        }
    }

    /// Whether a period's price is an average.
    pub fn is_expected(&self, period: usize) -> bool {
        self.takers.is_some_and(|play| play.is_expected(period))
    }

    /// Each of several paths as a result of its own, with its probability.
    pub fn each_path(&self) -> impl Iterator<Item = (Self, &'a Number)> {
        (1..).zip(self.paths).map(|(number, path)| {
            let listed = Self {
                path: Some(number),
                ..Self::certain(self.origin, self.status, Some(&path.outcome))
            };
            (listed, &path.probability)
        })
    }
}

//! The results that every table of an export lists.

use crate::mixed::{self, Path};
use crate::{Expected, Game, Number, Outcome, Report, Status, takers};

/// One result of a report, or one of its paths.
pub(super) struct Listed<'a> {
    pub name: String,
    pub status: Status,
    pub epsilon: Option<&'a Number>,
    /// `None` at a limit.
    pub figures: Option<Expected>,
    /// Its paths, if there are several. Then only they have prices.
    pub paths: &'a [Path],
    takers: Option<&'a takers::Play>,
}

impl<'a> Listed<'a> {
    fn new(name: String, status: Status, figures: Option<Expected>) -> Self {
        Self {
            name,
            status,
            epsilon: None,
            figures,
            paths: &[],
            takers: None,
        }
    }

    fn certain(name: String, status: Status, outcome: Option<&Outcome>) -> Self {
        let figures = |outcome: &Outcome| Expected {
            buyers: outcome.buyers.clone(),
            ..Expected::sure(outcome)
        };
        Self::new(name, status, outcome.map(figures))
    }

    fn mixed(found: &'a mixed::Solution) -> Self {
        let name = format!("Mixed, {} ties", found.ties);
        Self {
            epsilon: found.epsilon.as_ref(),
            paths: if found.paths.len() > 1 {
                &found.paths
            } else {
                &[]
            },
            ..Self::new(name, found.status, found.expected.clone())
        }
    }

    fn takers(found: &'a takers::Solution, game: &Game) -> Self {
        let (name, play) = (
            "Price takers (another model)".to_owned(),
            found.contingent.as_ref(),
        );
        Self {
            takers: play,
            ..Self::new(name, found.status, play.map(|play| play.scaled(game)))
        }
    }

    /// Whether a period's price is an average.
    pub fn is_expected(&self, period: usize) -> bool {
        self.takers.is_some_and(|play| play.is_expected(period))
    }

    /// Each of several paths as a result of its own, with its probability.
    pub fn each_path(&self) -> impl Iterator<Item = (Self, &'a Number)> {
        (1..).zip(self.paths).map(|(count, path)| {
            let name = format!("{}, path {count}", self.name);
            (
                Self::certain(name, self.status, Some(&path.outcome)),
                &path.probability,
            )
        })
    }
}

pub(super) fn results<'a>(game: &Game, report: &'a Report) -> Vec<Listed<'a>> {
    let announced = (report.preannounced.iter()).map(|found| {
        Listed::certain(
            "Preannounced".to_owned(),
            found.status,
            found.outcome.as_ref(),
        )
    });
    let contingent = (report
        .contingent
        .iter()
        .chain(&report.contingent_other_ties))
    .map(|found| {
        let name = format!("Contingent, {} ties", found.ties);
        Listed::certain(name, found.status, found.outcome.as_ref())
    });
    let mixed = (report.mixed.iter().chain(&report.mixed_other_ties)).map(Listed::mixed);
    let pacman = report.pacman.iter().map(|found| {
        let name = "Pacman (Theorem 4.2)".to_owned();
        Listed::new(name, Status::Solved, Some(found.play.clone()))
    });
    let takers = report
        .takers
        .iter()
        .map(|found| Listed::takers(found, game));
    announced
        .chain(contingent)
        .chain(mixed)
        .chain(pacman)
        .chain(takers)
        .collect()
}

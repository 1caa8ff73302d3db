//! The results that every table of an export lists.

use crate::mixed::{self, Path};
use crate::{Number, Outcome, Report, Status};

/// One result of a report.
pub(super) struct Listed<'a> {
    pub name: String,
    pub status: Status,
    pub epsilon: Option<&'a Number>,
    /// Its play, if nothing in it is left to chance.
    pub certain: Option<&'a Outcome>,
    /// Its paths, if there are several.
    pub paths: &'a [Path],
}

impl<'a> Listed<'a> {
    fn pure(name: String, status: Status, certain: Option<&'a Outcome>) -> Self {
        Self {
            name,
            status,
            epsilon: None,
            certain,
            paths: &[],
        }
    }

    fn mixed(found: &'a mixed::Solution) -> Self {
        let (certain, paths) = match &found.paths[..] {
            [only] => (Some(&only.outcome), &[][..]),
            paths => (None, paths),
        };
        let name = format!("Mixed, {} ties", found.ties);
        Self {
            name,
            status: found.status,
            epsilon: found.epsilon.as_ref(),
            certain,
            paths,
        }
    }

    /// One of its totals, expected if it has several paths.
    pub fn total(&self, pick: fn(&Outcome) -> &Number) -> Option<Number> {
        let expected = || (!self.paths.is_empty()).then(|| Path::mean(self.paths, pick));
        self.certain.map(pick).cloned().or_else(expected)
    }

    /// Each of several paths, with a name of its own.
    pub fn named_paths(&self) -> impl Iterator<Item = (String, &'a Path)> {
        (1..)
            .zip(self.paths)
            .map(|(count, path)| (format!("{}, path {count}", self.name), path))
    }
}

pub(super) fn results(report: &Report) -> Vec<Listed<'_>> {
    let announced = (report.preannounced.iter()).map(|found| {
        Listed::pure(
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
        Listed::pure(
            format!("Contingent, {} ties", found.ties),
            found.status,
            found.outcome.as_ref(),
        )
    });
    let mixed = report
        .mixed
        .iter()
        .chain(&report.mixed_other_ties)
        .map(Listed::mixed);
    announced.chain(contingent).chain(mixed).collect()
}

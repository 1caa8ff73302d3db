//! The results that every table of an export lists.

use crate::{Outcome, Report, Status};

/// Each result in a report: its name, its status and its outcome.
pub(super) fn results(report: &Report) -> Vec<(String, Status, Option<&Outcome>)> {
    let announced = report.preannounced.iter().map(|found| {
        (
            "Preannounced".to_owned(),
            found.status,
            found.outcome.as_ref(),
        )
    });
    let contingent = report
        .contingent
        .iter()
        .chain(&report.contingent_other_ties);
    let contingent = contingent.map(|found| {
        (
            format!("Contingent, {} ties", found.ties),
            found.status,
            found.outcome.as_ref(),
        )
    });
    announced.chain(contingent).collect()
}

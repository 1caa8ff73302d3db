//! The roles as the user sees them: warnings, and the sheet for a preview.

use itertools::Itertools;
use serde::Serialize;

use super::cells::{Grid, letters};
use super::roles::{Assignment, Axis, Certainty, Role, Roles};
use super::text::numeral;
use crate::model::error::quoted;

/// A preview has the first and the last lines, and as many again of those that hold no values.
const FIRST_LINES: usize = 12;
const LAST_LINES: usize = 3;
const MAX_OTHER_LINES: usize = 15;
const MAX_CELL: usize = 40;
const MAX_PERIODS: usize = 60;
/// How many runs of lines a warning's text lists.
const SHOWN_RUNS: usize = 6;
const SHOWN_LABELS: usize = 4;
/// The roles that the user can give a column.
const COLUMN_ROLES: [Role; 5] = [
    Role::Name,
    Role::Period,
    Role::Value,
    Role::Count,
    Role::Ignored,
];

/// Rows or columns that were left out, or may not mean what they were read as.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Warning {
    /// What was done, and why.
    pub text: String,
    /// The rows or the columns, as an answer in [`super::Choices`].
    pub lines: String,
    /// The topic that confirms what was done, and the one that undoes it.
    pub topics: [&'static str; 2],
    /// The role that the lines were given, and the one that they may have instead. They are the same if the
    /// warning only tells which columns a choice picked, and then there is nothing to confirm.
    pub roles: [Role; 2],
}

/// A role that a line can be given.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Alternative {
    /// The role.
    pub role: Role,
    /// The topic whose answer must list the line.
    pub topic: &'static str,
}

/// A row or a column of a sheet.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Line {
    /// Its number or letters, as a spreadsheet shows them.
    pub label: String,
    /// What it is read as.
    pub role: Role,
    /// Why.
    pub reason: &'static str,
    /// Whether a warning is about it.
    pub is_doubtful: bool,
}

/// The cells of a table with their roles. Of a large one it has the ends, and what holds no values.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Sheet {
    /// The rows.
    pub rows: Vec<Line>,
    /// The columns.
    pub columns: Vec<Line>,
    /// For each of those rows, the start of its text in each of those columns.
    pub cells: Vec<Vec<String>>,
    /// Whether some rows or columns are not listed.
    pub is_cut: bool,
    /// The roles that a row can be given.
    pub row_alternatives: Vec<Alternative>,
    /// The roles that a column can be given.
    pub column_alternatives: Vec<Alternative>,
    /// The periods in the order of the game, as `period-order` lists them. Empty if there are over 60.
    pub periods: Vec<String>,
}

fn label(grid: &Grid, axis: Axis, line: usize) -> String {
    if axis == Axis::Rows {
        (grid.line(line) + 1).to_string()
    } else {
        letters(line)
    }
}

/// The topic that gives a line this role.
fn topic(axis: Axis, role: Role, is_long: bool) -> &'static str {
    match (axis, role) {
        (Axis::Rows, Role::Header) => "header-rows",
        (Axis::Rows, Role::Value) => "keep-rows",
        (Axis::Rows, _) => "skip-rows",
        (_, Role::Name) => "buyer-column",
        (_, Role::Period) => "period-column",
        (_, Role::Count) => "count-column",
        (_, Role::Value) if is_long => "value-column",
        (_, Role::Value) => "keep-columns",
        _ => "skip-columns",
    }
}

/// `3`, `5-7` and so on.
fn runs(grid: &Grid, axis: Axis, lines: &[usize]) -> Vec<String> {
    let run = |run: &[usize]| match *run {
        [first, .., last] => format!("{}-{}", label(grid, axis, first), label(grid, axis, last)),
        _ => label(grid, axis, run[0]),
    };
    lines.chunk_by(|a, b| a + 1 == *b).map(run).collect()
}

/// A reason about one line, said of several.
fn of_each(reason: &str) -> String {
    match reason.split_once(' ') {
        Some(("it", rest)) => format!("each {rest}"),
        Some(("its", rest)) => format!("each one's {rest}"),
        _ => reason.to_owned(),
    }
}

fn warning(grid: &Grid, roles: &Roles, axis: Axis, lines: &[usize]) -> Warning {
    let Assignment {
        role,
        otherwise,
        reason,
        ..
    } = roles[axis].0[lines[0]];
    let noun = if axis == Axis::Rows { "Row" } else { "Column" };
    let label = |&line: &usize| match axis {
        Axis::Rows => Some(grid.opening(line)).filter(|text| numeral::kind(text).is_label()),
        Axis::Columns => roles
            .headings
            .get(line)
            .map(String::as_str)
            .filter(|text| !text.is_empty()),
    };
    let runs = runs(grid, axis, lines);
    let more = if runs.len() > SHOWN_RUNS {
        " and more"
    } else {
        ""
    };
    let listed = runs.iter().take(SHOWN_RUNS).join(", ");
    let labels = lines
        .iter()
        .take(SHOWN_LABELS)
        .filter_map(label)
        .map(quoted)
        .join(", ");
    let named = match lines.len() {
        _ if labels.is_empty() => String::new(),
        ..=SHOWN_LABELS => format!(" ({labels})"),
        _ => format!(" ({labels}, …)"),
    };
    let (subject, reason) = match lines {
        [_] => (format!("{noun} {listed}{named} is"), reason.to_owned()),
        _ => (
            format!("{noun}s {listed}{more}{named} are"),
            of_each(reason),
        ),
    };
    let done = match role {
        Role::Header => "read as a header:",
        Role::Name => "read as part of the names, but",
        Role::Period => "read as the periods, but",
        Role::Value if roles.periods_along != Some(axis) => "read as values, but",
        Role::Value if lines.len() == 1 => "read as a period, but",
        Role::Value => "read as periods, but",
        _ => "left out:",
    };
    Warning {
        text: format!("{subject} {done} {reason}."),
        lines: runs.join(","),
        topics: [role, otherwise].map(|role| topic(axis, role, roles.is_long)),
        roles: [role, otherwise],
    }
}

/// Spaced text does not show that `Shop 1` is one column, so whoever counts the columns after it is told
/// which they picked.
fn picks(grid: &Grid, roles: &Roles) -> Option<Vec<Warning>> {
    let last = *roles.picked_by_place.last().filter(|_| grid.is_spaced())?;
    let mut cells = itertools::iproduct!(0..last, roles.rows.with(Role::Value));
    let (before, row) = cells.find(|&(column, row)| {
        grid.kind(row, column).is_label() && grid.text(row, column).contains(' ')
    })?;
    let tell = |&column: &usize| {
        let heading = match roles.headings[column].as_str() {
            "" => String::new(),
            heading => format!(" ({})", quoted(heading)),
        };
        let cell = quoted(grid.text(row, column));
        format!("column {}{heading} is the one with {cell}", letters(column))
    };
    let warning = |role: Role| {
        let mut columns = roles.picked_by_place.clone();
        columns.retain(|&column| column > before && roles.columns.role(column) == role);
        let more = if columns.len() > SHOWN_LABELS {
            ", and so on"
        } else {
            ""
        };
        (!columns.is_empty()).then(|| Warning {
            text: format!(
                "In row {}, {} is one cell, so {}{more}. A column can also be chosen by its heading.",
                label(grid, Axis::Rows, row),
                quoted(grid.text(row, before)),
                columns.iter().take(SHOWN_LABELS).map(tell).join(", and "),
            ),
            lines: runs(grid, Axis::Columns, &columns).join(","),
            topics: [topic(Axis::Columns, role, roles.is_long); 2],
            roles: [role; 2],
        })
    };
    Some(COLUMN_ROLES.into_iter().filter_map(warning).collect())
}

/// One warning for all the lines that have the same role for the same reason.
pub(super) fn warnings(grid: &Grid, roles: &Roles) -> Vec<Warning> {
    let mut warnings = picks(grid, roles).unwrap_or_default();
    for axis in [Axis::Rows, Axis::Columns] {
        let assignments = &roles[axis].0;
        let is_blank = |line: usize| {
            axis == Axis::Columns && (0..grid.rows()).all(|row| grid.text(row, line).is_empty())
        };
        let mut guessed: Vec<usize> = (0..assignments.len())
            .filter(|&line| assignments[line].certainty == Certainty::Guessed && !is_blank(line))
            .collect();
        while let Some(&first) = guessed.first() {
            let same: Vec<usize> = guessed
                .extract_if(.., |line| assignments[*line] == assignments[first])
                .collect();
            warnings.push(warning(grid, roles, axis, &same));
        }
    }
    warnings
}

fn shown(assignments: &[Assignment]) -> Vec<usize> {
    let is_at_end = |line: usize| line < FIRST_LINES || line + LAST_LINES >= assignments.len();
    let is_other = |line: usize| {
        assignments[line].role != Role::Value
            || assignments[line].certainty == Certainty::Guessed
            || assignments[line].certainty == Certainty::Chosen
    };
    let others = (0..assignments.len()).filter(|&line| !is_at_end(line) && is_other(line));
    (0..assignments.len())
        .filter(|&line| is_at_end(line))
        .merge(others.take(MAX_OTHER_LINES))
        .collect()
}

impl Sheet {
    pub(super) fn new(grid: &Grid, roles: &Roles) -> Self {
        let (rows, columns) = (shown(&roles.rows.0), shown(&roles.columns.0));
        let lines = |axis: Axis, lines: &[usize]| {
            let line = |&line: &usize| {
                let Assignment {
                    role,
                    reason,
                    certainty,
                    ..
                } = roles[axis].0[line];
                Line {
                    label: label(grid, axis, line),
                    role,
                    reason,
                    is_doubtful: certainty == Certainty::Guessed,
                }
            };
            lines.iter().map(line).collect()
        };
        let alternatives = |axis: Axis, all: &[Role]| {
            (all.iter().map(|&role| Alternative {
                role,
                topic: topic(axis, role, roles.is_long),
            }))
            .collect()
        };
        let text =
            |row: usize, column: usize| grid.text(row, column).chars().take(MAX_CELL).collect();
        Self {
            rows: lines(Axis::Rows, &rows),
            columns: lines(Axis::Columns, &columns),
            cells: (rows
                .iter()
                .map(|&row| columns.iter().map(|&column| text(row, column)).collect()))
            .collect(),
            is_cut: rows.len() < roles.rows.0.len() || columns.len() < roles.columns.0.len(),
            row_alternatives: alternatives(Axis::Rows, &[Role::Header, Role::Value, Role::Ignored]),
            column_alternatives: alternatives(Axis::Columns, &COLUMN_ROLES),
            periods: if roles.periods.len() <= MAX_PERIODS {
                roles.periods.clone()
            } else {
                Vec::new()
            },
        }
    }
}

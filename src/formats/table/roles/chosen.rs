//! The roles that come before any rule: what the workbook hides, and what the user has chosen.

use std::ops::Range;

use super::role::{Assignment, Assignments, Role, Roles};
use super::table::Table;
use crate::Error;
use crate::formats::table::cells::{Grid, letters};
use crate::formats::table::questions::{Questionnaire, items};
use crate::model::error::quoted;

const ROW_TOPICS: [(&str, Role); 3] = [
    ("header-rows", Role::Header),
    ("skip-rows", Role::Ignored),
    ("keep-rows", Role::Value),
];
const COLUMN_TOPICS: [(&str, Role); 6] = [
    ("skip-columns", Role::Ignored),
    ("keep-columns", Role::Value),
    ("buyer-column", Role::Name),
    ("period-column", Role::Period),
    ("value-column", Role::Value),
    ("count-column", Role::Count),
];

/// Sets `assignment` for each line in any of `spans`, however much they overlap.
fn set_all(assignments: &mut Assignments, mut spans: Vec<Range<usize>>, assignment: Assignment) {
    spans.sort_by_key(|span| span.start);
    let mut done = 0;
    for span in spans {
        let end = span.end.min(assignments.0.len());
        (span.start.max(done)..end).for_each(|line| assignments.set(line, assignment));
        done = done.max(end);
    }
}

pub fn hidden(grid: &Grid, roles: &mut Roles) {
    let assignment = Role::Ignored.guessed("it is hidden in the workbook");
    let rows = grid
        .layout
        .hidden_lines
        .iter()
        .map(|lines| grid.rows_on(lines));
    set_all(&mut roles.rows, rows.collect(), assignment);
    set_all(
        &mut roles.columns,
        grid.layout.hidden_columns.clone(),
        assignment,
    );
}

/// Gives `role` to the lines that the answer to `topic` lists. `find` knows the lines of one item.
fn choose(
    assignments: &mut Assignments,
    (topic, role): (&str, Role),
    questionnaire: &Questionnaire,
    mut find: impl FnMut(&str) -> Result<Range<usize>, String>,
) -> Result<(), Error> {
    for item in items(questionnaire.given(topic).unwrap_or_default()) {
        let refuse = |cause: &str| Error::in_field(topic, format!("{} {cause}", quoted(&item)));
        for line in find(&item).map_err(|cause| refuse(&cause))? {
            if assignments.is_chosen(line) && assignments.role(line) != role {
                return Err(refuse("has been given another role too"));
            }
            assignments.0[line] = role.chosen();
        }
    }
    Ok(())
}

/// `3` or `3-5`, where `one` finds a single line.
fn span(item: &str, one: impl Fn(&str) -> Option<usize>) -> Option<Range<usize>> {
    let both = || {
        item.split_once('-')
            .and_then(|(first, last)| one(first.trim()).zip(one(last.trim())))
    };
    let (first, last) = one(item).map(|line| (line, line)).or_else(both)?;
    (first <= last).then(|| first..last + 1)
}

pub fn rows(grid: &Grid, roles: &mut Roles, questionnaire: &Questionnaire) -> Result<(), Error> {
    let last = grid
        .rows()
        .checked_sub(1)
        .map_or(0, |row| grid.line(row) + 1);
    let one = |text: &str| {
        text.parse::<usize>()
            .ok()?
            .checked_sub(1)
            .filter(|&line| line < last)
    };
    let find = |item: &str| {
        let lines = span(item, one)
            .ok_or_else(|| format!("is not a row from 1 to {last}, nor a range such as 2-4"))?;
        Ok(grid.rows_on(&lines))
    };
    (ROW_TOPICS.into_iter())
        .try_for_each(|topic| choose(&mut roles.rows, topic, questionnaire, find))
}

/// A column goes by its letters, its number or its heading, in that order.
pub fn columns(
    table: &Table,
    roles: &mut Roles,
    questionnaire: &Questionnaire,
) -> Result<(), Error> {
    let columns = 0..table.width();
    let by_place = |text: &str| {
        let by_letters = || {
            columns
                .clone()
                .find(|&column| text.len() <= 5 && letters(column) == text)
        };
        let by_number = || {
            text.parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|column| columns.contains(column))
        };
        by_letters().or_else(by_number)
    };
    let by_heading = |text: &str| {
        columns
            .clone()
            .find(|&column| table.heading(column).to_lowercase() == text.to_lowercase())
    };
    let one = |text: &str| by_place(text).or_else(|| by_heading(text));
    let last = letters(columns.end - 1);
    let mut is_picked = vec![false; columns.end];
    let mut find = |item: &str| {
        let found = span(item, one).ok_or_else(|| {
            format!("is not a column from A to {last}, nor the number or heading of one")
        })?;
        if span(item, by_place).as_ref() == Some(&found) {
            is_picked[found.clone()].fill(true);
        }
        Ok(found)
    };
    for topic in COLUMN_TOPICS {
        choose(&mut roles.columns, topic, questionnaire, &mut find)?;
    }
    roles.picked_by_place = columns.filter(|&column| is_picked[column]).collect();
    Ok(())
}

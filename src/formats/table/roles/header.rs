//! The rows that head the columns.

use rustc_hash::FxHashSet;

use super::candidate::{Candidate, WORDS};
use super::role::{Assignment, Certainty, Role, Roles};
use super::sequence::Sequence;
use super::table::Table;
use crate::Error;
use crate::formats::table::cells::Grid;
use crate::formats::table::questions::Questionnaire;
use crate::formats::table::text::calendar;
use crate::formats::table::text::numeral::Kind;
use crate::formats::table::text::vocabulary::{heads_ids, heads_names, names_a_buyer};

const MAX_HEADER_ROWS: usize = 6;
const REPEAT: &str = "it repeats the header";

/// Puts the first row's role to the user.
fn ask(
    grid: &Grid,
    row: usize,
    assignment: Assignment,
    questionnaire: &mut Questionnaire,
) -> Result<Assignment, Error> {
    let guess = assignment.role == Role::Header;
    let doubt = (assignment.certainty == Certainty::Guessed).then(|| {
        let taken = if guess { "a header" } else { "values" };
        format!(
            "Row {} could be values or a header that numbers the periods. It is read as {taken}.",
            grid.line(row) + 1
        )
    });
    Ok(match questionnaire.yes_or_no("header", guess, doubt)? {
        answer if answer == guess => assignment.role.clear(assignment.reason),
        true => Role::Header.clear("you chose that"),
        false => Role::Value.clear("you chose that"),
    })
}

/// The header row that best tells the columns apart: by months or days if one does, or else the first.
fn main_row(grid: &Grid, header: &[usize]) -> Option<usize> {
    let merit = |&&row: &&usize| {
        let labels = (1..grid.reach(row)).map(|column| grid.text(row, column));
        let labels: FxHashSet<&str> = labels.filter(|text| !text.is_empty()).collect();
        // `2025 Total` beside `2025` heads a subtotal.
        let is_subtotal = |text: &str| {
            let mut halves = [text.split_once(' '), text.rsplit_once(' ')]
                .into_iter()
                .flatten();
            halves.any(|(start, end)| labels.contains(start) || labels.contains(end))
        };
        (
            labels.iter().filter(|text| !is_subtotal(text)).count(),
            labels.iter().any(|text| calendar::has_a_name(text)),
        )
    };
    header.iter().rev().max_by_key(merit).copied()
}

/// Marks the rows that repeat a header, as where two exports were joined. With another name in
/// front of its numbers, such a row may be a buyer.
fn mark_repeats(grid: &Grid, header: &[usize], roles: &mut Roles) {
    for &first in header.iter().filter(|&&first| grid.reach(first) > 2) {
        let is_same =
            |row: usize, column: usize| grid.text(row, column) == grid.text(first, column);
        for row in roles.rows.with(Role::Value) {
            let columns = 1..grid.reach(first);
            if !columns.rev().all(|column| is_same(row, column))
                || grid.reach(row) != grid.reach(first)
            {
                continue;
            }
            let assignment = match is_same(row, 0) {
                true => Role::Ignored.guessed(REPEAT),
                false if grid.reach(row) > 3 => Role::Value.guessed(REPEAT),
                false => continue,
            };
            roles.rows.set(row, assignment);
        }
    }
}

pub fn find<'a>(
    grid: &'a Grid,
    width: usize,
    roles: &mut Roles,
    questionnaire: &mut Questionnaire,
) -> Result<Table<'a>, Error> {
    let rows = roles.rows.kept();
    let last_chosen = rows
        .iter()
        .rposition(|&row| roles.rows.role(row) == Role::Header);
    for (index, &row) in rows.iter().enumerate().take(MAX_HEADER_ROWS) {
        let candidate = Candidate {
            grid,
            row,
            below: &rows[index + 1..],
            above: &rows[..index],
        };
        let assignment = match last_chosen {
            _ if roles.rows.is_chosen(row) => roles.rows.0[row],
            Some(last) if index < last => Role::Header.guessed("it lies above a header"),
            _ if index == 0 => ask(grid, row, candidate.judge(), questionnaire)?,
            _ => candidate.judge(),
        };
        roles.rows.set(row, assignment);
        if assignment.role != Role::Header {
            break;
        }
    }

    let header = roles.rows.with(Role::Header);
    mark_repeats(grid, &header, roles);
    let body = roles.rows.with(Role::Value);
    if body.is_empty() {
        return Err(Error::new("the table has a header and no values"));
    }
    let main = main_row(grid, &header);
    let mut table = Table {
        grid,
        header,
        main,
        shift: 0,
        headings: Vec::new(),
        body,
    };
    if let Some(main) = main {
        if !grid.has_values(main) {
            roles.rows.set(main, Role::Header.clear(WORDS));
        }
        let is_one_short = grid.separator.is_some() && grid.kinds(main).len() + 1 == width;
        // Rows that R has picked out of a larger table keep their numbers.
        let is_numbered = table.sequence(0) == Sequence::Counting
            || table.sequence(0) >= Sequence::Rising
                && table.body.len() > 2
                && table.body.iter().all(|&row| grid.reach(row) == width);
        let has_names = is_numbered || !table.kinds(0).any(Kind::is_value);
        // `Shop` heads the words after the rows' numbers, whereas `Shop ID` heads the numbers.
        let first = grid.text(main, 0);
        let heads_the_next = is_numbered
            && names_a_buyer(first)
            && !heads_ids(first)
            && table.kinds(1).all(Kind::is_label)
            && table.body.iter().all(|&row| grid.kinds(row).len() == width);
        let is_early = has_names && !heads_names(first) || heads_the_next;
        table.shift = usize::from(is_one_short && is_early);
    }
    let heading = |column: usize| {
        let rows = main.iter().chain(table.header.iter().rev());
        let mut texts =
            rows.filter_map(|&row| Some(grid.text(row, column.checked_sub(table.shift)?)));
        texts.find(|text| !text.is_empty()).unwrap_or_default()
    };
    table.headings = (0..width).map(heading).collect();
    for column in width..roles.columns.0.len() {
        roles
            .columns
            .set(column, Role::Ignored.clear("it lies beside the table"));
    }
    Ok(table)
}

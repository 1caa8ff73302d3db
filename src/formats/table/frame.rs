//! Where the table lies among a file's rows: below any title, above any footnote.

use std::ops::Range;

use super::grid::{Grid, MAX_CELLS, too_many_cells};
use super::numeral::Kind;
use super::questions::Interview;
use super::vocabulary::{heads_names, is_total};
use crate::Error;
use crate::model::error::quoted;

/// How far down a header is looked for, past rows such as `Week,12`.
const MAX_PREAMBLE: usize = 30;
const MAX_NOTES: usize = 10;

pub(super) struct Frame<'a> {
    pub grid: &'a Grid,
    /// The rows of the grid that belong to the table, the header included. Never empty.
    pub rows: Vec<usize>,
    /// The columns up to the last that holds anything.
    pub width: usize,
    pub title: String,
}

fn has_values(grid: &Grid, row: usize) -> bool {
    grid.kinds(row).iter().any(|kind| kind.is_value())
}

fn filled(grid: &Grid, row: usize) -> impl Iterator<Item = &str> {
    (0..grid.reach(row))
        .map(move |column| grid.text(row, column))
        .filter(|text| !text.is_empty())
}

fn opening(grid: &Grid, row: usize) -> &str {
    filled(grid, row).next().unwrap_or_default()
}

fn opens_with_words(grid: &Grid, row: usize) -> bool {
    grid.kinds(row)
        .iter()
        .find(|&&kind| kind != Kind::Blank)
        .is_some_and(|kind| kind.is_label())
}

/// `# remark`, but not the `#` that heads row numbers, nor the name `#1`.
fn is_comment(grid: &Grid, row: usize, width: usize) -> bool {
    let text = opening(grid, row);
    (text.starts_with('#') || text.starts_with("//"))
        && opens_with_words(grid, row)
        && (grid.reach(row) < width || filled(grid, row).count() == 1)
}

/// The number of rows at the start of `rows` that come before the table.
fn preamble(grid: &Grid, rows: &[usize], width: usize) -> usize {
    let is_header = |row: usize| {
        !has_values(grid, row)
            && grid.reach(row) + 1 >= width
            && filled(grid, row).count() >= width.min(2)
    };
    let is_title = |index: usize| {
        let (row, Some(&next)) = (rows[index], rows.get(index + 1)) else {
            return false;
        };
        let (narrow, apart) = (
            grid.reach(row) < width,
            grid.line(next) > grid.line(row) + 1,
        );
        let header_follows = || {
            let mut later = rows[index + 1..].iter().take(MAX_PREAMBLE);
            let header = later.find(|&&row| {
                is_header(row) || grid.reach(row) == width || !opens_with_words(grid, row)
            });
            header.is_some_and(|&row| is_header(row) || heads_names(opening(grid, row)))
        };
        let in_prose = opening(grid, row).contains([' ', ':']) && !opens_with_words(grid, next);
        let sized = grid.reach(row) == width
            || grid.reach(row) + 1 == width && filled(grid, row).count() > 1;
        match (has_values(grid, row), opens_with_words(grid, row)) {
            (true, words) => {
                words
                    && (apart || narrow)
                    && !heads_names(opening(grid, row))
                    && (header_follows() || apart && (grid.reach(row) != width || in_prose))
            }
            _ if !sized => header_follows() || apart || filled(grid, row).count() == 1,
            _ => {
                header_follows()
                    && (apart
                        || narrow
                        || filled(grid, row).count() == 1
                        || heads_names(opening(grid, next)))
            }
        }
    };
    (0..rows.len()).take_while(|&index| is_title(index)).count()
}

/// The rows at the end of `rows` that are remarks. A lone word may be a buyer with no demand, or a slip.
fn footnotes(grid: &Grid, rows: &[usize]) -> Range<usize> {
    let is_remark = |index: usize| {
        let (row, text) = (
            rows[index],
            filled(grid, rows[index]).collect::<Vec<_>>().join(" "),
        );
        let like_a_name =
            super::vocabulary::alike(opening(grid, row), opening(grid, rows[index - 1]));
        let apart = grid.line(row) > grid.line(rows[index - 1]) + 1;
        let sentence =
            text.contains([':', '(', '*']) || text.split(' ').count() > 3 || is_total(&text);
        !like_a_name
            && !grid.kinds(row).contains(&Kind::Date)
            && (apart
                || sentence && (filled(grid, row).count() == 1 || grid.separator == Some(b' ')))
    };
    let wordy = rows
        .iter()
        .rposition(|&row| has_values(grid, row))
        .map_or(rows.len(), |last| last + 1);
    (wordy..rows.len())
        .find(|&index| is_remark(index))
        .unwrap_or(rows.len())..rows.len()
}

impl<'a> Frame<'a> {
    pub fn total_note(&self, row: usize) -> String {
        format!(
            "Row {} is a total, and is left out.",
            self.grid.line(row) + 1
        )
    }

    pub fn find(grid: &'a Grid, interview: &mut Interview) -> Result<Self, Error> {
        let reach_of = |rows: &[usize]| rows.iter().map(|&row| grid.reach(row)).max();
        let with_values: Vec<usize> = (0..grid.rows())
            .filter(|&row| has_values(grid, row))
            .collect();
        // A wordy title can be split into more cells than the table has, so the first rows count less.
        let Some(width) = reach_of(&with_values[with_values.len() / 2..]) else {
            return Err(match grid.rows() {
                0 => Error::new("the file is empty"),
                1 => Error::new("the table has a header and no values"),
                rows => super::values::not_a_number(grid, rows - 1, grid.reach(rows - 1) - 1),
            });
        };
        let (comments, mut rows): (Vec<usize>, Vec<usize>) =
            (0..grid.rows()).partition(|&row| is_comment(grid, row, width));
        let mut left_out: Vec<usize> = rows.drain(footnotes(grid, &rows)).chain(comments).collect();
        let above: Vec<usize> = rows.drain(..preamble(grid, &rows, width)).collect();
        let title = above.first().filter(|&&row| !has_values(grid, row));
        left_out.extend(&above[usize::from(title.is_some())..]);
        left_out.sort();
        let note = |&row: &usize| {
            format!(
                "Row {} is not part of the table: {}.",
                grid.line(row) + 1,
                quoted(opening(grid, row))
            )
        };
        interview
            .notes
            .extend(left_out.iter().take(MAX_NOTES).map(note));
        interview.notes.extend(
            (left_out.len() > MAX_NOTES)
                .then(|| format!("Nor are {} more rows.", left_out.len() - MAX_NOTES)),
        );

        let width = reach_of(&rows).ok_or_else(|| Error::new("the file holds only comments"))?;
        if rows.len().saturating_mul(width) > MAX_CELLS {
            return Err(too_many_cells());
        }
        let title = title.map(|&row| {
            filled(grid, row)
                .collect::<Vec<_>>()
                .join(if grid.separator == Some(b' ') {
                    " "
                } else {
                    ", "
                })
        });
        Ok(Self {
            grid,
            rows,
            width,
            title: title.unwrap_or_default().chars().take(200).collect(),
        })
    }
}

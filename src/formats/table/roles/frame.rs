//! Where the table lies among a file's rows: below any title, above any footnote.

use itertools::Itertools;

use super::role::{Role, Roles};
use crate::Error;
use crate::formats::table::cells::{Grid, MAX_CELLS, too_many_cells};
use crate::formats::table::text::numeral::Kind;
use crate::formats::table::text::vocabulary::{alike, heads_names, is_total};

/// How far down a header is looked for, past rows such as `Week,12`.
const MAX_PREAMBLE: usize = 30;

struct Frame<'a> {
    grid: &'a Grid,
    /// The rows that may still be part of the table.
    rows: Vec<usize>,
    /// How far its rows of values reach.
    width: usize,
}

impl Frame<'_> {
    fn opens_with_words(&self, row: usize) -> bool {
        let mut kinds = self.grid.kinds(row).iter();
        kinds
            .find(|&&kind| kind != Kind::Blank)
            .is_some_and(|kind| kind.is_label())
    }

    fn is_alone(&self, row: usize) -> bool {
        self.grid.filled(row).nth(1).is_none()
    }

    /// Whether an empty line comes before the row at `index`.
    fn is_apart(&self, index: usize) -> bool {
        self.grid.line(self.rows[index]) > self.grid.line(self.rows[index - 1]) + 1
    }

    /// `# remark`, but not the `#` that heads row numbers, nor the name `#1`.
    fn is_comment(&self, row: usize) -> bool {
        let (grid, opening) = (self.grid, self.grid.opening(row));
        if !(opening.starts_with('#') || opening.starts_with("//")) || !self.opens_with_words(row) {
            return false;
        }
        // Split at spaces, any remark may happen to have as many words as the table has columns.
        let heads_numbers = || {
            (row + 1..grid.rows())
                .take(1)
                .all(|next| matches!(grid.whole(next, 0), Some(0 | 1)))
        };
        let is_prose = grid.separator == Some(b' ') && !grid.has_values(row) && !heads_numbers();
        grid.reach(row) != self.width || self.is_alone(row) || is_prose
    }

    /// Words over all the columns, or all but one.
    fn is_heading(&self, row: usize) -> bool {
        let spans =
            self.grid.reach(row) + 1 >= self.width && (self.width == 1 || !self.is_alone(row));
        spans && !self.grid.has_values(row)
    }

    /// Whether a header comes after the row at `index`, before any row of the table's values does.
    fn has_header_below(&self, index: usize) -> bool {
        let mut later = self.rows[index + 1..].iter().copied().take(MAX_PREAMBLE);
        let is_of_table = |&row: &usize| {
            self.is_heading(row)
                || self.grid.reach(row) == self.width
                || !self.opens_with_words(row)
        };
        (later.find(is_of_table))
            .is_some_and(|row| self.is_heading(row) || heads_names(self.grid.opening(row)))
    }

    /// A title is words that do not fit the columns, or stand apart from a header.
    fn is_title(&self, index: usize) -> bool {
        let (grid, row) = (self.grid, self.rows[index]);
        let Some(&next) = self
            .rows
            .get(index + 1)
            .filter(|_| self.opens_with_words(row))
        else {
            return false;
        };
        let (opening, reach, is_apart) =
            (grid.opening(row), grid.reach(row), self.is_apart(index + 1));
        if grid.has_values(row) {
            let is_prose = opening.contains([' ', ':']) && !self.opens_with_words(next);
            let is_unlike = is_apart && (reach != self.width || is_prose);
            let is_above_header = (is_apart || reach < self.width) && self.has_header_below(index);
            return !heads_names(opening) && (is_unlike || is_above_header);
        }
        if self.is_alone(row) && reach < self.width {
            // A name like the next is a buyer without demand.
            return !(grid.has_values(next) && alike(opening, grid.opening(next)));
        }
        let fits = reach == self.width || reach + 1 == self.width;
        let is_short = reach < self.width || self.is_alone(row);
        if fits {
            self.has_header_below(index) && (is_apart || is_short)
        } else {
            self.has_header_below(index) || is_apart
        }
    }

    /// A footnote stands apart, or is a sentence. A lone word may be a buyer with no demand, or a slip.
    fn is_footnote(&self, index: usize) -> bool {
        let (grid, row) = (self.grid, self.rows[index]);
        if !is_a_key(grid, row) && alike(grid.opening(row), grid.opening(self.rows[index - 1])) {
            return false;
        }
        if grid.has_values(row) {
            return self.is_apart(index);
        }
        let text = grid.filled(row).join(" ");
        let is_sentence =
            text.contains([':', '(', '*']) || text.split(' ').count() > 3 || is_total(&text);
        let is_one_text = self.is_alone(row) || grid.separator == Some(b' ');
        !grid.kinds(row).contains(&Kind::Date)
            && (self.is_apart(index) || is_sentence && is_one_text)
    }

    /// Where the footnotes begin. They come after the last row that could be one of values.
    fn footnotes(&self) -> usize {
        let could_be_values = |&row: &usize| {
            self.grid.has_values(row)
                && !is_a_key(self.grid, row)
                && (self.grid.reach(row) == self.width
                    || self.grid.filled(row).count() > 2
                    || !self.opens_with_words(row))
        };
        let after = self
            .rows
            .iter()
            .rposition(could_be_values)
            .map_or(self.rows.len(), |last| last + 1);
        (after..self.rows.len())
            .find(|&index| self.is_footnote(index))
            .unwrap_or(self.rows.len())
    }
}

/// Whether a row could explain a sign or a code, as `:,no figure` does: it ends in words, and has no number past its start.
fn is_a_key(grid: &Grid, row: usize) -> bool {
    matches!(&grid.kinds(row)[..grid.reach(row)], [_, rest @ .., Kind::Text] if !rest.contains(&Kind::Number))
}

/// How far the rows of values reach. A title or a footnote can be split into any number of cells, so
/// the first rows do not count.
fn width_of_values(grid: &Grid, rows: &[usize]) -> Result<usize, Error> {
    let mut with_values = rows.to_vec();
    with_values.retain(|&row| grid.has_values(row));
    let end = with_values.iter().rposition(|&row| !is_a_key(grid, row));
    with_values.truncate(end.map_or(usize::MAX, |last| last + 1));
    let later = &with_values[with_values.len().saturating_sub(1) / 2..];
    (later.iter().map(|&row| grid.reach(row)).max()).ok_or_else(|| match *rows {
        [] if grid.rows() == 0 => Error::new("the file is empty"),
        [] => Error::new("every row is left out"),
        [_] => Error::new("the table has a header and no values"),
        [.., last] => grid.not_a_number(last, grid.reach(last) - 1),
    })
}

/// Marks the titles, comments and footnotes, and returns the width of what is left.
pub fn find(grid: &Grid, roles: &mut Roles) -> Result<usize, Error> {
    let rows = roles.rows.kept();
    let mut frame = Frame {
        grid,
        width: width_of_values(grid, &rows)?,
        rows,
    };
    for &row in frame.rows.iter().filter(|&&row| frame.is_comment(row)) {
        roles.rows.set(row, Role::Note.clear("it is a comment"));
    }

    frame.rows = roles.rows.kept();
    let footnotes = frame.rows.split_off(frame.footnotes());
    for row in footnotes {
        // A legend or a remark is narrower than the table.
        let could_be_values =
            grid.reach(row) >= frame.width || grid.has_values(row) && !is_a_key(grid, row);
        roles.rows.set(
            row,
            Role::Note.found(!could_be_values, "it lies below the table"),
        );
    }
    let titles = (0..frame.rows.len())
        .take_while(|&index| !roles.rows.is_chosen(frame.rows[index]) && frame.is_title(index));
    for index in 0..titles.count() {
        let row = frame.rows[index];
        let assignment = Role::Note.found(!grid.has_values(row), "it lies above the table");
        roles.rows.set(row, assignment);
        if index == 0 && !grid.has_values(row) {
            let between = if grid.is_spaced() { " " } else { ", " };
            roles.title = grid.filled(row).join(between);
        }
    }

    let rows = roles.rows.kept();
    let width = rows.iter().map(|&row| grid.reach(row)).max();
    let width = width.ok_or_else(|| Error::new("the file holds only comments"))?;
    if rows.len().saturating_mul(width) > MAX_CELLS {
        return Err(too_many_cells());
    }
    Ok(width)
}

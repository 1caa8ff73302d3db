//! A file's cells as trimmed text, packed tightly, with where each came from.

use super::numeral::{self, Kind};
use crate::{Error, Place};

pub(super) const MAX_CELLS: usize = 10_000_000;
/// The text of all cells. A workbook can repeat one long text in every cell.
pub(super) const MAX_TEXT: usize = 300 << 20;

#[derive(Default)]
pub(super) struct Grid {
    text: String,
    /// Where each cell's text ends.
    ends: Vec<u32>,
    kinds: Vec<Kind>,
    /// For each row that is not blank: its line in the file, from 0, and where its cells end.
    rows: Vec<(usize, usize)>,
    /// `None` for a workbook, whose rows have no length of their own.
    pub separator: Option<u8>,
}

pub(super) fn too_many_cells() -> Error {
    Error::new(format!(
        "a table has at most {MAX_CELLS} cells, counting the empty ones among them"
    ))
}

/// A cell as a spreadsheet names it, and by its numbers.
pub(super) fn place(line: usize, column: usize) -> Place {
    let digits = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    let letters = digits.fold(String::new(), |later, rest| {
        format!("{}{later}", char::from(b'A' + (rest % 26) as u8))
    });
    Place::Source(format!(
        "cell {letters}{0} (row {0}, column {1})",
        line + 1,
        column + 1
    ))
}

impl Grid {
    pub fn push(&mut self, text: &str) -> Result<(), Error> {
        let text = text.trim_matches(|c: char| {
            c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}')
        });
        let text = text
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
            .map_or(text, str::trim);
        if self.ends.len() >= MAX_CELLS {
            return Err(too_many_cells());
        }
        if self.text.len() + text.len() > MAX_TEXT {
            return Err(Error::new(format!(
                "the cells hold more than {} MB of text",
                MAX_TEXT >> 20
            )));
        }
        self.text.push_str(text);
        self.ends.push(self.text.len() as u32);
        self.kinds.push(numeral::kind(text));
        Ok(())
    }

    /// The number of cells pushed since the last row ended.
    pub fn open_cells(&self) -> usize {
        self.ends.len() - self.start(self.rows.len())
    }

    pub fn end_row(&mut self, line: usize) {
        let start = self.start(self.rows.len());
        if self.kinds[start..].iter().any(|&kind| kind != Kind::Blank) {
            return self.rows.push((line, self.ends.len()));
        }
        self.ends.truncate(start);
        self.kinds.truncate(start);
        self.text
            .truncate(self.ends.last().map_or(0, |&end| end as usize));
    }

    fn start(&self, row: usize) -> usize {
        row.checked_sub(1).map_or(0, |before| self.rows[before].1)
    }

    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    pub fn line(&self, row: usize) -> usize {
        self.rows[row].0
    }

    /// The kind of each cell that a row has.
    pub fn kinds(&self, row: usize) -> &[Kind] {
        &self.kinds[self.start(row)..self.rows[row].1]
    }

    /// The columns up to a row's last cell that is not blank.
    pub fn reach(&self, row: usize) -> usize {
        self.kinds(row)
            .iter()
            .rposition(|&kind| kind != Kind::Blank)
            .map_or(0, |last| last + 1)
    }

    pub fn kind(&self, row: usize, column: usize) -> Kind {
        self.kinds(row).get(column).copied().unwrap_or(Kind::Blank)
    }

    pub fn text(&self, row: usize, column: usize) -> &str {
        if self.kind(row, column) == Kind::Blank {
            return "";
        }
        let cell = self.start(row) + column;
        &self.text[cell
            .checked_sub(1)
            .map_or(0, |before| self.ends[before] as usize)
            ..self.ends[cell] as usize]
    }

    /// The cell's value, if it is a plain whole number, as row and period numbers are.
    pub fn whole(&self, row: usize, column: usize) -> Option<u32> {
        numeral::whole(self.text(row, column))
    }

    pub fn place(&self, row: usize, column: usize) -> Place {
        place(self.line(row), column)
    }
}

//! A file's cells as trimmed text, packed tightly, with where each came from.

use rustc_hash::FxHashMap;
use std::ops::Range;

use super::decode;
use crate::formats::table::text::calendar;
use crate::formats::table::text::numeral::{self, Kind};
use crate::model::error::quoted;
use crate::{Error, Place};

pub const MAX_CELLS: usize = 10_000_000;
/// The text of all cells. A workbook can repeat one long text in every cell.
pub const MAX_TEXT: usize = 300 << 20;

pub const MAX_TITLE: usize = 200;

/// Labels are looked for in this many rows from the top, and columns from the left.
const MARGIN: usize = 30;

/// A row and a column of the grid.
pub type Cell = (usize, usize);

/// A block of a sheet's cells that shows as one.
pub struct Merge {
    pub lines: Range<usize>,
    pub columns: Range<usize>,
}

/// What a workbook or a document knows of a table besides its cells.
#[derive(Default)]
pub struct Layout {
    pub title: String,
    pub hidden_lines: Vec<Range<usize>>,
    pub hidden_columns: Vec<Range<usize>>,
    pub merges: Vec<Merge>,
}

#[derive(Default)]
pub struct Grid {
    text: String,
    /// Where each cell's text ends.
    ends: Vec<u32>,
    kinds: Vec<Kind>,
    /// For each cell with a footnote's mark, the length of the number before it.
    marked: FxHashMap<usize, usize>,
    /// For each row that is not blank: its line in the file, from 0, and where its cells end.
    rows: Vec<(usize, usize)>,
    /// `None` for a workbook, whose rows have no length of their own.
    pub separator: Option<u8>,
    pub layout: Layout,
}

pub fn too_many_cells() -> Error {
    Error::new(format!(
        "a table has at most {MAX_CELLS} cells, counting the empty ones among them"
    ))
}

/// A column as a spreadsheet names it.
pub fn letters(column: usize) -> String {
    let digits = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    digits.fold(String::new(), |later, rest| {
        format!("{}{later}", char::from(b'A' + (rest % 26) as u8))
    })
}

/// A cell as a spreadsheet names it, and by its numbers.
fn place(line: usize, column: usize) -> Place {
    let letters = letters(column);
    Place::Source(format!(
        "cell {letters}{0} (row {0}, column {1})",
        line + 1,
        column + 1
    ))
}

impl Grid {
    pub fn with_layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    pub fn push(&mut self, text: &str) -> Result<(), Error> {
        let text = decode::visible(text);
        // A joiner at the end of a cell joins nothing.
        let text =
            text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200c}' | '\u{200d}'));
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

    /// Ends a row, and drops it if it is blank or only a rule.
    pub fn end_row(&mut self, line: usize) {
        let start = self.start(self.rows.len());
        let is_filled =
            |cell: usize| self.kinds[cell] != Kind::Blank && !numeral::is_rule(self.text_of(cell));
        if (start..self.ends.len()).any(is_filled) {
            return self.rows.push((line, self.ends.len()));
        }
        self.ends.truncate(start);
        self.kinds.truncate(start);
        self.text
            .truncate(self.ends.last().map_or(0, |&end| end as usize));
    }

    /// Takes `11/2025` and its like for dates, where a row or a column has several and no other number.
    pub fn find_dates(&mut self) {
        let row = |row: usize| (0..self.reach(row)).map(move |column| (row, column));
        let column = |column: usize| (0..self.rows()).map(move |row| (row, column));
        let across = (0..self.rows().min(MARGIN)).flat_map(|line| self.dates(row(line)));
        let down = (0..MARGIN).flat_map(|line| self.dates(column(line)));
        for cell in across.chain(down).collect::<Vec<_>>() {
            self.kinds[cell] = Kind::Date;
        }
    }

    /// Takes `38 b` and its like for numbers. In the first column they are names, unless it has plain numbers too.
    pub fn find_marks(&mut self) {
        let is_first_numeric = (0..self.rows()).any(|row| self.kind(row, 0) == Kind::Number);
        for row in 0..self.rows() {
            for cell in self.start(row) + usize::from(!is_first_numeric)..self.rows[row].1 {
                if self.kinds[cell] == Kind::Text
                    && let Some(number) = numeral::unmarked(self.text_of(cell))
                {
                    let (kind, length) = (numeral::kind(number), number.len());
                    self.kinds[cell] = kind;
                    self.marked.insert(cell, length);
                }
            }
        }
    }

    /// The places of a line's numbers, if they could all be dates.
    fn dates(&self, line: impl Iterator<Item = Cell>) -> Vec<usize> {
        let mut cells = Vec::new();
        for (index, (row, column)) in line.enumerate() {
            match self.kind(row, column) {
                _ if index > MARGIN && cells.is_empty() => break,
                Kind::Number | Kind::Date if calendar::could_be_a_date(self.text(row, column)) => {
                    cells.push(self.start(row) + column);
                }
                Kind::Number => return Vec::new(),
                _ => (),
            }
        }
        let is_other = |&cell: &usize| self.text_of(cell) != self.text_of(cells[0]);
        if cells.iter().any(is_other) {
            cells
        } else {
            Vec::new()
        }
    }

    fn start(&self, row: usize) -> usize {
        row.checked_sub(1).map_or(0, |before| self.rows[before].1)
    }

    pub fn is_spaced(&self) -> bool {
        matches!(self.separator, Some(b' ' | b'\x1f'))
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
        self.text_of(self.start(row) + column)
    }

    /// A cell's text without any footnote's mark.
    pub fn unmarked(&self, row: usize, column: usize) -> &str {
        let text = self.text(row, column);
        let length = self
            .marked
            .get(&(self.start(row) + column))
            .filter(|_| !text.is_empty());
        length.map_or(text, |&length| &text[..length])
    }

    fn text_of(&self, cell: usize) -> &str {
        let start = cell.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[cell] as usize]
    }

    /// The rows that lie on these lines of the file.
    pub fn rows_on(&self, lines: &Range<usize>) -> Range<usize> {
        let first_from = |line: usize| self.rows.partition_point(|row| row.0 < line);
        first_from(lines.start)..first_from(lines.end.max(lines.start))
    }

    pub fn has_values(&self, row: usize) -> bool {
        self.kinds(row).iter().any(|kind| kind.is_value())
    }

    /// The texts of a row's cells that are not blank.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = &str> {
        let texts = (0..self.reach(row)).map(move |column| self.text(row, column));
        texts.filter(|text| !text.is_empty())
    }

    /// The first of those.
    pub fn opening(&self, row: usize) -> &str {
        self.filled(row).next().unwrap_or_default()
    }

    /// The cell's value, if it is a plain whole number, as row and period numbers are.
    pub fn whole(&self, row: usize, column: usize) -> Option<u32> {
        numeral::whole(self.unmarked(row, column))
    }

    /// Why a cell of words, or a date, is no value.
    pub fn not_a_number(&self, row: usize, column: usize) -> Error {
        let why = match self.kind(row, column) {
            Kind::Date => {
                "is a date; a spreadsheet has probably turned a fraction into a date. Type it as a decimal, or format the cell as text"
            }
            _ => "is not a number; write it like 12, 2.75 or 1/3",
        };
        Error::new(format!("{} {why}", quoted(self.text(row, column)))).at(self.place(row, column))
    }

    pub fn place(&self, row: usize, column: usize) -> Place {
        place(self.line(row), column)
    }
}

//! The rows at the top that head the columns.

use itertools::Itertools;

use super::role::{Finding, Ground, Role, Roles};
use super::run::{Run, is_year, run, run_any_way};
use super::table::Table;
use crate::Error;
use crate::formats::table::cells::Grid;
use crate::formats::table::questions::Interview;
use crate::formats::table::text::calendar;
use crate::formats::table::text::numeral::Kind;
use crate::formats::table::text::vocabulary::{alike, heads_names, heads_periods};

const MAX_HEADER_ROWS: usize = 6;
/// How many rows show which columns hold numbers.
const SAMPLE_ROWS: usize = 20;

const WORDS: &str = "it has words where the rows below have numbers";
const NUMBERING: &str = "its numbers could number the periods";
const LIKE_BUYERS: &str = "it is like the rows below";

/// A row near the top, with those under it.
struct Candidate<'a> {
    grid: &'a Grid,
    row: usize,
    below: &'a [usize],
    /// The header rows so far.
    above: &'a [usize],
}

/// What stands to the left of a row's numbers, and under that.
struct Corner<'a> {
    text: &'a str,
    is_over_names: bool,
    is_over_index: bool,
    is_like_names: bool,
}

impl<'a> Candidate<'a> {
    fn is_over_numbers(&self, column: usize) -> bool {
        let mut sample = self.below.iter().take(SAMPLE_ROWS);
        sample.any(|&row| self.grid.kind(row, column).is_value())
    }

    fn has_words_over_numbers(&self) -> bool {
        let mut words = self
            .grid
            .kinds(self.row)
            .iter()
            .positions(|kind| kind.is_label());
        // A header that leaves out its first heading stands one column early.
        let shift = usize::from(self.grid.separator.is_some() && self.above.is_empty());
        words.any(|column| {
            self.is_over_numbers(column)
                || column + 1 == self.grid.kinds(self.row).len()
                    && self.is_over_numbers(column + shift)
        })
    }

    fn corner(&self, before: usize) -> Corner<'a> {
        let Self {
            grid, row, below, ..
        } = *self;
        let is_filled = |&column: &usize| {
            [row, below[0]]
                .iter()
                .any(|&row| grid.kind(row, column) != Kind::Blank)
        };
        let column = (0..before).find(is_filled);
        let text = column.map_or("", |column| grid.text(row, column));
        let name = column.filter(|&column| grid.kind(below[0], column).is_label());
        Corner {
            text,
            is_over_names: name.is_some(),
            is_over_index: column.is_some_and(|column| {
                run(below.iter().map(|&row| grid.whole(row, column))) == Run::Counting
            }),
            is_like_names: name.is_some_and(|column| {
                !text.is_empty()
                    && grid.has_values(below[0])
                    && alike(text, grid.text(below[0], column))
            }),
        }
    }

    fn judge(&self) -> Finding {
        let first_number = self
            .grid
            .kinds(self.row)
            .iter()
            .position(|kind| kind.is_value());
        match first_number {
            None if self.above.is_empty() && self.below.is_empty() => Role::Header.clear(WORDS),
            _ if self.below.is_empty() => Role::Value.clear("it is the last row"),
            None => self.judge_words(),
            Some(first) => self.judge_numbers(first),
        }
    }

    fn judge_words(&self) -> Finding {
        let first_of_numbers =
            (0..self.grid.reach(self.below[0])).find(|&column| self.is_over_numbers(column));
        let corner = self.corner(first_of_numbers.unwrap_or(0));
        let has_words = self.has_words_over_numbers();
        match () {
            _ if self.above.is_empty() && (has_words || !corner.is_like_names) => {
                Role::Header.clear(WORDS)
            }
            _ if corner.is_like_names => Role::Value.clear(LIKE_BUYERS),
            _ if heads_names(corner.text) => Role::Header.clear("it heads the names"),
            _ if has_words && (corner.text.is_empty() || heads_periods(corner.text)) => {
                Role::Header.clear(WORDS)
            }
            _ if has_words => Role::Header.told(WORDS),
            // pandas puts the name of its index on a line of its own, under the periods' numbers.
            _ if self.grid.reach(self.row) == 1
                && (self.above.len() > 1 || self.grid.has_values(self.above[0])) =>
            {
                Role::Header.told("it has a name and no numbers")
            }
            _ => Role::Value.clear(LIKE_BUYERS),
        }
    }

    fn judge_numbers(&self, first: usize) -> Finding {
        let Self { grid, row, .. } = *self;
        let is_numeric =
            |&column: &usize| !matches!(grid.kind(row, column), Kind::Text | Kind::Blank);
        let numbers: Vec<Option<u32>> = (first..grid.reach(row))
            .filter(is_numeric)
            .map(|column| grid.whole(row, column))
            .collect();
        let run = if self.above.is_empty() {
            run_any_way(numbers.iter().copied())
        } else {
            run(numbers.iter().copied())
        };
        let corner = self.corner(first);
        let is_label = (0..first)
            .map(|column| grid.text(row, column))
            .any(|text| heads_names(text) || heads_periods(text));
        let is_headed = is_label || corner.is_over_names && corner.text.is_empty();
        let is_word_over_numbers = !corner.text.is_empty() && !corner.is_over_names;
        let are_years = numbers
            .iter()
            .all(|year| year.is_some_and(|year| is_year(year.into())));
        let is_first = self.above.is_empty();

        let (sure, unsure) = (
            Role::Header.clear("it numbers the periods"),
            Role::Header.told(NUMBERING),
        );
        match run {
            _ if corner.is_like_names => Role::Value.clear(LIKE_BUYERS),
            _ if (are_years || run >= Run::Consecutive || is_headed) && self.is_above_words() => {
                sure
            }
            Run::Other if is_headed && (is_first || is_label || are_years) => {
                if are_years {
                    sure
                } else {
                    unsure
                }
            }
            Run::Rising if is_headed && (is_first || is_label) => sure,
            Run::Other | Run::Rising
                if is_first
                    && is_word_over_numbers
                    && corner.is_over_index
                    && self.below.len() > 1 =>
            {
                unsure
            }
            Run::Other | Run::Rising => Role::Value.clear(LIKE_BUYERS),
            _ if is_headed || is_word_over_numbers => sure,
            _ if corner.is_over_index => {
                if numbers[0] == Some(0) {
                    sure
                } else {
                    unsure
                }
            }
            // Under a header, a row needs three such numbers to raise a doubt.
            _ if numbers.len() < if is_first { 2 } else { 3 } => Role::Value.clear(LIKE_BUYERS),
            Run::Dated => unsure,
            Run::Counting if numbers.len() > 3 || corner.is_over_names && numbers.len() > 2 => {
                unsure
            }
            _ => Role::Value.told(NUMBERING),
        }
    }

    /// Whether the next row is a header beyond doubt, as months are under years.
    fn is_above_words(&self) -> bool {
        let next = Candidate {
            row: self.below[0],
            below: &self.below[1..],
            above: &[],
            ..*self
        };
        !self.grid.has_values(next.row) && next.has_words_over_numbers()
    }
}

/// Puts the first row's role to the user.
fn ask(
    grid: &Grid,
    row: usize,
    finding: Finding,
    interview: &mut Interview,
) -> Result<Finding, Error> {
    let guess = finding.role == Role::Header;
    let doubt = (finding.ground == Ground::Told).then(|| {
        let taken = if guess { "a header" } else { "values" };
        format!(
            "Row {} could be values or a header that numbers the periods. It is read as {taken}.",
            grid.line(row) + 1
        )
    });
    Ok(match interview.yes_or_no("header", guess, doubt)? {
        answer if answer == guess => finding.role.clear(finding.reason),
        true => Role::Header.clear("you chose that"),
        false => Role::Value.clear("you chose that"),
    })
}

/// The header row that best tells the columns apart: by months or days if one does, or else the first.
fn main_row(grid: &Grid, header: &[usize]) -> Option<usize> {
    let merit = |&&row: &&usize| {
        let labels = (1..grid.reach(row)).map(|column| grid.text(row, column));
        let labels: Vec<&str> = labels.filter(|text| !text.is_empty()).unique().collect();
        (
            labels.len(),
            labels.iter().any(|text| calendar::has_a_name(text)),
        )
    };
    header.iter().rev().max_by_key(merit).copied()
}

pub fn find<'a>(
    grid: &'a Grid,
    width: usize,
    roles: &mut Roles,
    interview: &mut Interview,
) -> Result<Table<'a>, Error> {
    let rows: Vec<usize> = (0..grid.rows())
        .filter(|&row| !roles.rows.role(row).is_left_out())
        .collect();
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
        let finding = match last_chosen {
            _ if roles.rows.is_chosen(row) => roles.rows.0[row],
            Some(last) if index < last => Role::Header.told("it lies above a header"),
            _ if index == 0 => ask(grid, row, candidate.judge(), interview)?,
            _ => candidate.judge(),
        };
        roles.rows.set(row, finding);
        if finding.role != Role::Header {
            break;
        }
    }

    let (header, body) = (roles.rows.with(Role::Header), roles.rows.with(Role::Value));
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
        let has_names = !table.kinds(0).any(Kind::is_value) || table.run(0) == Run::Counting;
        table.shift = usize::from(is_one_short && has_names && !heads_names(grid.text(main, 0)));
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

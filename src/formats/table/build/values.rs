//! Turns the cells that hold values into numbers, with one decimal mark for the whole table.

use crate::formats::table::cells::{Cell, Grid};
use crate::formats::table::questions::Questionnaire;
use crate::formats::table::text::numeral::{self, Kind, Mark, Numeral};
use crate::model::amount::check_amount;
use crate::model::error::quoted;
use crate::{Error, Number};

const MARKS: [&str; 2] = ["point", "comma"];

pub struct Values<'a> {
    grid: &'a Grid,
    decimal: char,
    /// Why the first missing value is refused, unless such values are read as zero.
    pub missing: Option<Error>,
}

/// Whether a cell says in words that it has no number, as `n.d.` or `k. A.` do.
fn is_excuse(grid: &Grid, (row, column): Cell) -> bool {
    let text = grid.text(row, column);
    text.chars().count() <= 16 && !text.contains(char::is_numeric)
}

/// A cell in a row or a column of `cells` that has no number but several different words. Those are no excuses.
fn among_words(grid: &Grid, cells: impl Iterator<Item = Cell> + Clone) -> Option<Cell> {
    let first = cells
        .clone()
        .find(|&(row, column)| grid.kind(row, column).is_label())?;
    let lines: [&dyn Fn(&Cell) -> bool; 2] = [&|cell| cell.0 == first.0, &|cell| cell.1 == first.1];
    let is_of_words = |is_in: &dyn Fn(&Cell) -> bool| {
        let line = || cells.clone().filter(is_in);
        line().all(|(row, column)| !grid.kind(row, column).is_value())
            && line().any(|(row, column)| {
                grid.kind(row, column).is_label()
                    && grid.text(row, column) != grid.text(first.0, first.1)
            })
    };
    lines.into_iter().any(is_of_words).then_some(first)
}

/// Asks about the numbers that are read without their marks.
fn ask_about_marks(
    grid: &Grid,
    cells: impl Iterator<Item = Cell>,
    questionnaire: &mut Questionnaire,
) -> Result<(), Error> {
    let mut marked = cells
        .filter(|&(row, column)| grid.unmarked(row, column).len() < grid.text(row, column).len());
    let Some((row, column)) = marked.next() else {
        return Ok(());
    };
    let others = match marked.count() {
        0 => String::new(),
        1 => ", and one other likewise".to_owned(),
        more => format!(", and {more} others likewise"),
    };
    let doubt = format!(
        "In {}, {} seems to have a footnote or status mark. It is read as {}{others}.",
        grid.place(row, column),
        quoted(grid.text(row, column)),
        quoted(grid.unmarked(row, column)),
    );
    match questionnaire.ask("marks", &["ignore", "refuse"], 0, Some(doubt))? {
        0 => Ok(()),
        _ => Err(grid.not_a_number(row, column)),
    }
}

fn missing(grid: &Grid, (row, column): Cell) -> Option<Error> {
    const IF_NONE: &str =
        "If there is no demand, leave the cell empty or read missing values as zero";
    let (kind, text) = (grid.kind(row, column), || grid.text(row, column));
    let cause = match kind {
        Kind::Number => return None,
        Kind::Missing if numeral::is_formula(text()) => {
            "its formula has never been calculated. Open the file in a spreadsheet and save it again, or read missing values as zero".to_owned()
        }
        Kind::Missing if numeral::is_error(text()) => {
            format!("{} is a spreadsheet error, not a number. {IF_NONE}", quoted(text()))
        }
        // Between spaces, nothing shows which of its cells a short row lacks.
        Kind::Blank if grid.is_spaced() && column >= grid.kinds(row).len() => {
            "the row has fewer cells than the others. Write 0 where there is no demand, or read the last cells as missing values of zero".to_owned()
        }
        Kind::Blank if grid.separator.is_some() && column >= grid.kinds(row).len() => {
            format!("the row is shorter than the others and ends before this cell. {IF_NONE}")
        }
        Kind::Blank => return None,
        _ => format!("{} is not a number. {IF_NONE}", quoted(text())),
    };
    Some(Error::new(cause).at(grid.place(row, column)))
}

fn decimal_mark(
    grid: &Grid,
    cells: impl Iterator<Item = Cell>,
    questionnaire: &mut Questionnaire,
) -> Result<char, Error> {
    let (mut seen, mut unclear) = ([false; 2], [None; 2]);
    for (row, column) in cells.filter(|&(row, column)| grid.kind(row, column) == Kind::Number) {
        let text = grid.unmarked(row, column);
        let mark = match text {
            _ if text.bytes().all(|byte| byte.is_ascii_digit()) => None,
            _ if numeral::simple_decimal(text).is_some() => Some(Mark::Is('.')),
            _ => Numeral::of(text).map(|numeral| numeral.mark()),
        };
        match mark {
            // A workbook's own numbers always have a point, whatever its text cells use.
            Some(Mark::Is(mark)) => {
                seen[usize::from(mark == ',')] |= grid.separator.is_some() || mark == ','
            }
            Some(Mark::Unclear(mark)) => {
                _ = unclear[usize::from(mark == ',')].get_or_insert((row, column))
            }
            _ => {}
        }
    }
    let answer = match (unclear[1].or(unclear[0]), seen) {
        (None, _) => return Ok('.'),
        (_, [point, comma]) if point != comma => {
            questionnaire.ask("decimal", &MARKS, comma.into(), None)?
        }
        (Some((row, column)), [mixed, _]) => {
            let cause = format!(
                "{} could be a decimal or a number in the thousands",
                quoted(grid.text(row, column))
            );
            let refusal = Error::new(format!("{cause}; say which decimal mark the file uses"))
                .at(grid.place(row, column));
            let doubt = |mark: usize| {
                Some(format!(
                    "In {}, {cause}. The decimal mark is taken to be a {}.",
                    grid.place(row, column),
                    MARKS[mark]
                ))
            };
            // Spreadsheets separate with semicolons where the decimal mark is a comma, and otherwise with commas.
            // A single column has no separator to tell by.
            let separated = grid.kinds(row).len() > 1;
            match (grid.separator, unclear.map(|cell| cell.is_some())) {
                _ if mixed => questionnaire.insist("decimal", &MARKS, refusal)?,
                (Some(b','), [true, false]) if separated => {
                    questionnaire.ask("decimal", &MARKS, 0, None)?
                }
                (Some(b';'), [false, true]) => questionnaire.ask("decimal", &MARKS, 1, doubt(1))?,
                (Some(b';'), _) => questionnaire.insist("decimal", &MARKS, refusal)?,
                (Some(b','), [false, true]) | (_, [true, false]) => {
                    questionnaire.ask("decimal", &MARKS, 0, doubt(0))?
                }
                _ => questionnaire.insist("decimal", &MARKS, refusal)?,
            }
        }
    };
    Ok(['.', ','][answer])
}

impl<'a> Values<'a> {
    /// Settles the questions that `cells` raise.
    pub fn new(
        grid: &'a Grid,
        cells: impl Iterator<Item = Cell> + Clone,
        questionnaire: &mut Questionnaire,
    ) -> Result<Self, Error> {
        let mut refusal = None;
        for (row, column) in cells.clone() {
            match grid.kind(row, column) {
                Kind::Number => (),
                kind if kind.is_label() && !is_excuse(grid, (row, column)) => {
                    return Err(grid.not_a_number(row, column));
                }
                _ => refusal = refusal.or_else(|| missing(grid, (row, column))),
            }
        }
        if let Some((row, column)) = refusal
            .as_ref()
            .filter(|_| questionnaire.given("missing").is_none())
            .and_then(|_| among_words(grid, cells.clone()))
        {
            return Err(grid.not_a_number(row, column));
        }
        ask_about_marks(grid, cells.clone(), questionnaire)?;
        Ok(Self {
            grid,
            decimal: decimal_mark(grid, cells, questionnaire)?,
            missing: refusal,
        })
    }

    /// A cell's value. An empty cell is no demand.
    pub fn read(&self, (row, column): Cell) -> Result<Number, Error> {
        let text = self.grid.unmarked(row, column);
        let value = match text.parse::<u32>() {
            Ok(whole) => return Ok(whole.into()),
            _ if self.grid.kind(row, column) != Kind::Number => return Ok(Number::ZERO),
            _ if numeral::simple_decimal(text).is_some() => Some(text.parse()),
            _ => Numeral::of(text).and_then(|numeral| numeral.value(self.decimal)),
        };
        let value = value.ok_or_else(|| self.grid.not_a_number(row, column))?;
        value
            .and_then(|value| check_amount(&value, "values").map(|()| value))
            .map_err(|error| error.at(self.grid.place(row, column)))
    }

    /// A cell's count of buyers, where empty is 1. The builder refuses the 0 that stands for anything else.
    pub fn count(&self, (row, column): Cell) -> Result<u64, Error> {
        let count = if self.grid.kind(row, column) == Kind::Blank {
            Number::ONE
        } else {
            self.read((row, column))?
        };
        Ok(count.to_i64().unwrap_or(0) as u64)
    }
}

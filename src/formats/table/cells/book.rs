//! What .xlsx and .ods workbooks share: their sheets, and the text of a cell.

use crate::formats::table::text::calendar;
use calamine::{Data, SheetVisible};

use super::archive::damaged;
use super::grid::Grid;
use crate::Error;
use crate::formats::table::text::numeral::{Mark, Numeral};

pub const MAX_SHEETS: usize = 200;
const MAX_DENOMINATOR: f64 = 10_000.0;
const SECONDS_A_DAY: f64 = 86_400.0;
/// Stands for a formula that has no value.
pub const UNCALCULATED: &str = "=…";

/// A line and a column of a sheet, from 0.
pub type Position = (usize, usize);

pub struct Sheet {
    pub name: String,
    pub is_hidden: bool,
}

impl Sheet {
    pub fn all(sheets: &[calamine::Sheet]) -> Vec<Self> {
        let sheet = |sheet: &calamine::Sheet| Self {
            name: sheet.name.clone(),
            is_hidden: sheet.visible != SheetVisible::Visible,
        };
        sheets.iter().take(MAX_SHEETS).map(sheet).collect()
    }
}

pub trait Book {
    /// What one of its sheets is called.
    fn noun(&self) -> &'static str {
        "sheet"
    }

    fn sheets(&self) -> Vec<Sheet>;
    fn grid(&mut self, index: usize, name: &str) -> Result<Grid, Error>;
}

fn decimal(number: f64) -> String {
    let mut text = number.to_string();
    // A spreadsheet shows 15 digits, and the rest is noise from its binary fractions.
    if text.len() > 15 {
        let shown: f64 = format!("{number:.14e}").parse().unwrap_or(number);
        let is_ordinary = shown == 0.0 || (1e-9..1e15).contains(&shown.abs());
        text = if is_ordinary {
            shown.to_string()
        } else {
            format!("{shown:e}")
        };
    }
    let may_be_grouped = text
        .rsplit_once('.')
        .is_some_and(|parts| parts.1.len() == 3);
    if may_be_grouped
        && Numeral::of(&text).is_some_and(|numeral| matches!(numeral.mark(), Mark::Unclear(_)))
    {
        text.push('0');
    }
    text
}

/// A number that is shown as a fraction: the fraction that it is, to the last digit, if there is one.
pub fn fraction(number: f64) -> String {
    // The convergents of its continued fraction.
    let (mut rest, mut before, mut last) = (number, (0.0, 1.0), (1.0, 0.0));
    while rest.is_finite() && rest > 0.0 && last.1 <= MAX_DENOMINATOR {
        let whole = rest.floor();
        (before, last) = (last, (whole * last.0 + before.0, whole * last.1 + before.1));
        let (top, bottom) = last;
        if (2.0..=MAX_DENOMINATOR).contains(&bottom)
            && (top / bottom - number).abs() <= 1e-14 * number
        {
            return format!("{top}/{bottom}");
        }
        rest = (rest - whole).recip();
    }
    decimal(number)
}

/// `08:00`, or `08:00:30`.
fn clock(seconds: u64) -> String {
    let minutes = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    match seconds % 60 {
        0 => minutes,
        rest => format!("{minutes}:{rest:02}"),
    }
}

fn dated(date: &str, seconds: u64) -> String {
    if seconds == 0 {
        date.to_owned()
    } else {
        format!("{date} {}", clock(seconds))
    }
}

/// The seconds in a text of hours, minutes and seconds.
fn seconds(text: &str) -> u64 {
    let parts = calendar::numbers(text);
    in_seconds([0, 1, 2].map(|place| {
        parts
            .get(place)
            .and_then(|part| part.parse().ok())
            .unwrap_or(0)
    }))
}

fn in_seconds(clock: [u32; 3]) -> u64 {
    clock
        .into_iter()
        .fold(0, |sum, part| 60 * sum + u64::from(part))
}

/// A cell as text that can be read in one way only.
pub fn spell(cell: Data) -> String {
    match cell {
        Data::Float(number) => decimal(number),
        // A time of day is a date on day 0.
        Data::DateTime(time)
            if (0.0..1.0).contains(&time.as_f64()) || time.is_duration() && time.as_f64() > 0.0 =>
        {
            clock((time.as_f64() * SECONDS_A_DAY).round() as u64)
        }
        Data::DateTime(time) if (0.0..3e6).contains(&time.as_f64()) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let seconds = in_seconds([hour, minute, second].map(u32::from));
            dated(&format!("{year}-{month:02}-{day:02}"), seconds)
        }
        Data::DateTimeIso(ref text) if let Some((date, time)) = text.split_once('T') => {
            dated(date, seconds(time))
        }
        Data::DurationIso(text)
            if text.starts_with("PT") && text.matches(['H', 'M', 'S']).count() == 3 =>
        {
            clock(seconds(&text))
        }
        Data::DateTime(_) => "#NUM!".to_owned(),
        other => other.to_string(),
    }
}

pub fn gather(
    cells: impl Iterator<Item = Result<(Position, String), Error>>,
) -> Result<Grid, Error> {
    let (mut grid, mut line) = (Grid::default(), 0);
    for cell in cells.filter(|cell| !cell.as_ref().is_ok_and(|cell| cell.1.is_empty())) {
        let ((row, column), text) = cell?;
        if row > line {
            grid.end_row(std::mem::replace(&mut line, row));
        }
        if row < line || column < grid.open_cells() {
            return Err(damaged("its cells are out of order"));
        }
        (grid.open_cells()..column).try_for_each(|_| grid.push(""))?;
        grid.push(&text)?;
    }
    grid.end_row(line);
    Ok(grid)
}

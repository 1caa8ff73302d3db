//! The table within a sheet, once its header is known.

use super::sequence::{Sequence, classify_any_order};
use crate::formats::table::cells::{Cell, Grid};
use crate::formats::table::text::numeral::{self, Kind, Numeral};
use crate::formats::table::text::vocabulary::is_total;

pub struct Table<'a> {
    pub grid: &'a Grid,
    /// The rows of the header, if any, and the one among them that tells the columns apart.
    pub header: Vec<usize>,
    pub main: Option<usize>,
    /// R leaves out the heading of its row names, so that every other heading is one column early.
    pub shift: usize,
    /// One for each column, empty where there is none.
    pub headings: Vec<&'a str>,
    /// The rows under the header. Never empty.
    pub body: Vec<usize>,
}

/// A number as evidence: near enough to compare with a sum.
#[derive(Clone, Copy)]
pub struct Amount {
    pub value: f64,
    /// The worth of its last digit.
    pub step: f64,
}

impl Amount {
    pub fn at(grid: &Grid, (row, column): Cell) -> Option<Self> {
        let text =
            Some(grid.unmarked(row, column)).filter(|_| grid.kind(row, column) == Kind::Number)?;
        if let Ok(whole) = text.parse::<u32>() {
            return Some(Self {
                value: whole.into(),
                step: 1.0,
            });
        }
        let mark = if grid.separator == Some(b';') {
            ','
        } else {
            '.'
        };
        let (value, decimals) = match numeral::simple_decimal(text) {
            Some((_, part)) => (text.parse().ok()?, part.len()),
            None => {
                let numeral = Numeral::of(text)?;
                (numeral.value(mark)?.ok()?.to_f64(), numeral.decimals(mark))
            }
        };
        Some(Self {
            value,
            step: 0.1_f64.powi(decimals.min(20) as i32),
        })
    }
}

impl<'a> Table<'a> {
    pub fn width(&self) -> usize {
        self.headings.len()
    }

    pub fn has_header(&self) -> bool {
        self.main.is_some()
    }

    pub fn heading(&self, column: usize) -> &'a str {
        self.headings.get(column).copied().unwrap_or_default()
    }

    /// The kind of each cell of a column's body.
    pub fn kinds(&self, column: usize) -> impl Iterator<Item = Kind> + Clone {
        self.body
            .iter()
            .map(move |&row| self.grid.kind(row, column))
    }

    pub fn texts(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        (self.body.iter()).map(move |&row| self.grid.text(row, column))
    }

    pub fn is_empty(&self, column: usize) -> bool {
        self.kinds(column).all(|kind| kind == Kind::Blank)
    }

    /// How a column's numbers run. A first or last row without one may be a total.
    pub fn sequence(&self, column: usize) -> Sequence {
        let is_margin = |&row: &usize| {
            let text = self.grid.text(row, column);
            is_total(text) || self.body.len() > 3 && numeral::whole(text).is_none()
        };
        let rows = match &self.body[..] {
            [rows @ .., last] if is_margin(last) => rows,
            [first, rows @ ..] if is_margin(first) => rows,
            rows => rows,
        };
        classify_any_order(rows.iter().map(|&row| self.grid.whole(row, column)))
    }

    pub fn amount(&self, cell: Cell) -> Option<Amount> {
        Amount::at(self.grid, cell)
    }
}

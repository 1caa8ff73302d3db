//! Where each field of a draft stands in the grid, and where the keys lead.

use std::ops::Range;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::state::{Cell, Field};

const PAGE: usize = 10;

/// A place in the grid. Line 0 holds the periods' names, and column 0 the rows'.
#[derive(Clone, Copy, PartialEq)]
pub struct Spot {
    pub line: usize,
    pub column: usize,
}

impl Spot {
    pub fn attribute(self) -> String {
        format!("{},{}", self.line, self.column)
    }

    /// The cell that an element is in.
    pub fn around(element: &web_sys::Element) -> Option<Self> {
        let spot = element
            .closest("[data-spot]")
            .ok()??
            .get_attribute("data-spot")?;
        let (line, column) = spot.split_once(',')?;
        Some(Self {
            line: line.parse().ok()?,
            column: column.parse().ok()?,
        })
    }

    pub fn of(event: &Event) -> Option<Self> {
        Self::around(&event.target_dyn_into()?)
    }
}

/// A rectangle of cells.
#[derive(Clone, PartialEq)]
pub struct Block {
    pub lines: Range<usize>,
    pub columns: Range<usize>,
}

impl Block {
    pub fn between(a: Spot, b: Spot) -> Self {
        let span = |a: usize, b: usize| a.min(b)..a.max(b) + 1;
        Self {
            lines: span(a.line, b.line),
            columns: span(a.column, b.column),
        }
    }

    pub fn corner(&self) -> Spot {
        Spot {
            line: self.lines.start,
            column: self.columns.start,
        }
    }

    pub fn contains(&self, spot: Spot) -> bool {
        self.lines.contains(&spot.line) && self.columns.contains(&spot.column)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Layout {
    pub rows: usize,
    pub periods: usize,
    /// The columns before the values: names, and perhaps counts.
    pub lead: usize,
}

impl Layout {
    pub fn field(self, spot: Spot) -> Option<Field> {
        let is_inside = spot.line <= self.rows && spot.column < self.lead + self.periods;
        self.field_once_grown(spot).filter(|_| is_inside)
    }

    /// The field at a spot, if the table grew to reach it.
    pub fn field_once_grown(self, Spot { line, column }: Spot) -> Option<Field> {
        match (line.checked_sub(1), column.checked_sub(self.lead)) {
            (Some(row), Some(period)) => Some(Field::Value { row, period }),
            (Some(row), None) if column == 0 => Some(Field::Name(row)),
            (Some(row), None) => Some(Field::Count(row)),
            (None, period) => period.map(Field::PeriodName),
        }
    }

    pub fn spot(self, Cell { row, period }: Cell) -> Spot {
        Spot {
            line: row + 1,
            column: period + self.lead,
        }
    }

    /// The value that is nearest to a spot.
    pub fn cell(self, spot: Spot) -> Cell {
        Cell {
            row: spot.line.clamp(1, self.rows) - 1,
            period: spot.column.saturating_sub(self.lead).min(self.periods - 1),
        }
    }

    /// Counts scroll with the values.
    pub fn scrolling_columns(self) -> usize {
        self.lead - 1 + self.periods
    }

    pub fn all_values(self) -> Block {
        Block {
            lines: 1..self.rows + 1,
            columns: self.lead..self.lead + self.periods,
        }
    }

    /// Where a key leads. Left and right move within the text until the caret reaches its end.
    pub fn after_key(self, Spot { line, column }: Spot, event: &KeyboardEvent) -> Option<Spot> {
        let input: HtmlInputElement = event.target_dyn_into()?;
        let (start, end) = (input.selection_start().ok()??, input.selection_end().ok()??);
        let (last, back) = (self.lead + self.periods - 1, event.shift_key());
        let (line, column) = match event.key().as_str() {
            "ArrowUp" => (line.checked_sub(1)?, column),
            "Enter" if back => (line.checked_sub(1)?, column),
            "ArrowDown" | "Enter" => (line + 1, column),
            "ArrowLeft" if start == 0 => (line, column.checked_sub(1)?),
            "ArrowRight" if end as usize == input.value().encode_utf16().count() => {
                (line, column + 1)
            }
            "Tab" if back && column <= 1 => (line.checked_sub(1).filter(|&line| line > 0)?, last),
            "Tab" if back => (line, column - 1),
            "Tab" if column == last => (line + 1, 1),
            "Tab" => (line, column + 1),
            "PageDown" => ((line + PAGE).min(self.rows), column),
            "PageUp" => (line.saturating_sub(PAGE).max(1), column),
            "Home" if event.ctrl_key() => (1, self.lead),
            "End" if event.ctrl_key() => (self.rows, last),
            _ => return None,
        };
        let next = Spot { line, column };
        self.field(next).map(|_| next)
    }
}

//! Stage 2: a role for every row and column. docs/tables.md gives the rules.
//!
//! They run in this order: [`chosen`] for what the user and the workbook say, [`frame`] for titles and
//! remarks, [`header`], and then [`keys`] decides between [`long`] and [`wide`]. Both of those use
//! [`totals`] and [`order`].

mod candidate;
mod chosen;
mod frame;
mod group;
mod header;
mod keys;
mod lines;
mod long;
mod names;
mod order;
mod placement;
mod role;
mod run;
mod strays;
mod summaries;
mod table;
mod time;
mod totals;
mod wide;

pub use placement::{Entry, Placement};
pub use role::{Axis, Finding, Ground, Role, Roles};

use super::cells::Grid;
use super::questions::Interview;
use crate::Error;
use role::Findings;

impl Roles {
    /// No rule has spoken yet.
    pub fn new(grid: &Grid) -> Self {
        let width = (0..grid.rows()).map(|row| grid.reach(row)).max();
        Self {
            rows: Findings::new(grid.rows()),
            columns: Findings::new(width.unwrap_or(0)),
            title: String::new(),
            headings: Vec::new(),
            is_long: false,
            periods: Vec::new(),
        }
    }

    /// Applies the rules. After an error the roles stand as far as they got, for the user to mend.
    pub fn assign(&mut self, grid: &Grid, interview: &mut Interview) -> Result<Placement, Error> {
        chosen::hidden(grid, self);
        chosen::rows(grid, self, interview)?;
        let width = frame::find(grid, self)?;
        let table = header::find(grid, width, self, interview)?;
        self.headings = table
            .headings
            .iter()
            .map(|&heading| heading.to_owned())
            .collect();
        chosen::columns(&table, self, interview)?;

        match keys::find(&table, self, interview)? {
            Some(keys) => long::place(&table, &keys, self, interview),
            None => wide::place(&table, self, interview),
        }
    }
}

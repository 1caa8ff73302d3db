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
mod sequence;
mod strays;
mod summaries;
mod table;
mod time;
mod totals;
mod wide;

pub use placement::{Entry, Placement};
pub use role::{Assignment, Axis, Certainty, Role, Roles};

use super::cells::Grid;
use super::questions::Questionnaire;
use crate::Error;
use placement::owned;
use role::Assignments;

const ONE_PERIOD: &str = "The table is read as a game of one period, with a buyer in each row.";

impl Roles {
    /// No rule has spoken yet.
    pub fn new(grid: &Grid) -> Self {
        let width = (0..grid.rows()).map(|row| grid.reach(row)).max();
        Self {
            rows: Assignments::new(grid.rows()),
            columns: Assignments::new(width.unwrap_or(0)),
            title: grid.layout.title.clone(),
            headings: Vec::new(),
            picked_by_place: Vec::new(),
            is_long: false,
            periods_along: None,
            periods: Vec::new(),
        }
    }

    /// Applies the rules. After an error the roles stand as far as they got, for the user to mend.
    pub fn assign(
        &mut self,
        grid: &Grid,
        questionnaire: &mut Questionnaire,
    ) -> Result<Placement, Error> {
        chosen::hidden(grid, self);
        chosen::rows(grid, self, questionnaire)?;
        let width = frame::find(grid, self)?;
        let table = header::find(grid, width, self, questionnaire)?;
        self.headings = owned(&table.headings);
        chosen::columns(&table, self, questionnaire)?;
        names::leave_out_timestamps(&table, self);

        let placement = match keys::find(&table, self, questionnaire)? {
            Some(keys) => long::place(&table, &keys, self, questionnaire),
            None => wide::place(&table, self, questionnaire),
        }?;
        // Nothing is stored in a game of one period, so such a table has most likely been misread.
        if placement.periods.len() == 1 {
            let topic = if self.is_long { "layout" } else { "transpose" };
            questionnaire.doubt(topic, ONE_PERIOD);
        }
        Ok(placement)
    }
}

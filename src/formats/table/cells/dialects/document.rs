//! The tables of a LaTeX or Markdown document, which are chosen among as a workbook's sheets are.

use crate::Error;
use crate::formats::table::cells::book::{Book, MAX_SHEETS, Sheet};
use crate::formats::table::cells::grid::{Grid, MAX_CELLS, Merge, too_many_cells};
use crate::formats::table::cells::sheets;
use crate::formats::table::questions::Questionnaire;

#[derive(Clone, PartialEq, Eq)]
pub struct Cell {
    pub text: String,
    /// How many columns it spans, and how many rows.
    pub across: usize,
    pub down: usize,
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self {
            text,
            across: 1,
            down: 1,
        }
    }
}

pub struct Table {
    pub title: String,
    pub separator: u8,
    /// Each row with the number that errors and flags give it, from 0.
    pub rows: Vec<(usize, Vec<Cell>)>,
}

impl Table {
    fn grid(&self) -> Result<Grid, Error> {
        let (mut grid, mut room) = (Grid::default(), MAX_CELLS);
        grid.separator = Some(self.separator);
        grid.layout.title.clone_from(&self.title);
        for &(line, ref cells) in &self.rows {
            for cell in cells {
                room = room.checked_sub(cell.across).ok_or_else(too_many_cells)?;
                let column = grid.open_cells();
                if cell.across > 1 || cell.down > 1 {
                    grid.layout.merges.push(Merge {
                        lines: line..line.saturating_add(cell.down),
                        columns: column..column + cell.across,
                    });
                }
                grid.push(&cell.text)?;
                (1..cell.across).try_for_each(|_| grid.push(""))?;
            }
            grid.end_row(line);
        }
        Ok(grid)
    }
}

impl Book for Vec<Table> {
    fn noun(&self) -> &'static str {
        "table"
    }

    fn sheets(&self) -> Vec<Sheet> {
        let sheet = |number: usize| Sheet {
            name: number.to_string(),
            is_hidden: false,
        };
        (1..=self.len().min(MAX_SHEETS)).map(sheet).collect()
    }

    fn grid(&mut self, index: usize, _: &str) -> Result<Grid, Error> {
        self[index].grid()
    }
}

pub fn choose(mut tables: Vec<Table>, questionnaire: &mut Questionnaire) -> Result<Grid, Error> {
    match &tables[..] {
        [only] if questionnaire.given("sheet").is_none() => only.grid(),
        _ => sheets::choose(&mut tables, questionnaire),
    }
}

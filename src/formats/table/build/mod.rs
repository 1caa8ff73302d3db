//! Stage 3: the game, from the cells that the roles point to.

mod values;

use rustc_hash::FxHashMap;

use super::cells::{Cell, Grid, MAX_CELLS, MAX_TITLE, too_many_cells};
use super::questions::Questionnaire;
use super::roles::{Entry, Placement};
use super::text::numeral::Kind;
use crate::{Error, Game, Place};
use values::Values;

/// For each blank cell that a merged number covers, the cell of that number.
fn covered(grid: &Grid) -> Result<FxHashMap<Cell, Cell>, Error> {
    let (mut covered, mut room) = (FxHashMap::default(), MAX_CELLS);
    for merge in &grid.layout.merges {
        let rows = grid.rows_on(&merge.lines);
        let first = (rows.start, merge.columns.start);
        if rows.is_empty()
            || grid.line(first.0) != merge.lines.start
            || grid.kind(first.0, first.1) != Kind::Number
        {
            continue;
        }
        room = (room.checked_sub(rows.len().saturating_mul(merge.columns.len())))
            .ok_or_else(too_many_cells)?;
        let cells = itertools::iproduct!(rows, merge.columns.clone());
        covered.extend(
            cells
                .filter(|&(row, column)| grid.kind(row, column) == Kind::Blank)
                .map(|cell| (cell, first)),
        );
    }
    Ok(covered)
}

/// The covered cells that take their number, if the user agrees.
fn merged(
    grid: &Grid,
    placement: &Placement,
    questionnaire: &mut Questionnaire,
) -> Result<FxHashMap<Cell, Cell>, Error> {
    let covered = covered(grid)?;
    let first = placement
        .cells()
        .take_while(|_| !covered.is_empty())
        .find_map(|cell| covered.get(&cell));
    let Some(&(row, column)) = first else {
        return Ok(FxHashMap::default());
    };
    let doubt = format!(
        "The number in {} is merged over several cells. It is read into each of them.",
        grid.place(row, column)
    );
    let is_once = questionnaire.ask("merged", &["each", "first"], 0, Some(doubt))? == 1;
    Ok(if is_once {
        FxHashMap::default()
    } else {
        covered
    })
}

pub fn game(
    grid: &Grid,
    placement: &Placement,
    title: &str,
    questionnaire: &mut Questionnaire,
) -> Result<Game, Error> {
    let merged = merged(grid, placement, questionnaire)?;
    let source = |cell: Cell| merged.get(&cell).copied().unwrap_or(cell);
    let values = Values::new(grid, placement.cells().map(source), questionnaire)?;

    let Placement {
        market,
        buyers,
        periods,
        ..
    } = placement;
    let each = placement.entries().count() / buyers.len().max(1);
    let mut table: Vec<Vec<_>> = buyers.iter().map(|_| Vec::with_capacity(each)).collect();
    for Entry {
        buyer,
        period,
        cell,
    } in placement.entries()
    {
        table[buyer].push((period, values.read(source(cell))?));
    }
    let mut counts = vec![None; buyers.len()];
    for &(buyer, cell) in &placement.counts {
        let count = values.count(source(cell))?;
        let is_blank = grid.kind(cell.0, cell.1) == Kind::Blank;
        if *counts[buyer].get_or_insert(count) != count && !is_blank {
            let error = Error::new("an earlier line gives this buyer another count");
            return Err(error.at(grid.place(cell.0, cell.1)));
        }
    }

    let start = Game::builder(*market, periods.len()).title(
        &title[..title
            .char_indices()
            .nth(MAX_TITLE)
            .map_or(title.len(), |end| end.0)],
    );
    let builder = (table
        .into_iter()
        .fold(start, |builder, row| builder.sparse_row(row)))
    .counts(counts.into_iter().map(|count| count.unwrap_or(1)));
    let built = builder.names(buyers).period_names(periods).build();
    let game = built.map_err(|error| match origin(placement, error.place()) {
        Some((row, column)) => error.at(grid.place(row, column)),
        None => error,
    })?;
    // Zeros are offered last, when it is known that they give a game.
    match values.missing {
        Some(refusal)
            if questionnaire.insist("missing", &["refuse", "zero"], refusal.clone())? == 0 =>
        {
            Err(refusal)
        }
        _ => Ok(game),
    }
}

/// The cell behind a place in the game.
fn origin(placement: &Placement, place: Option<&Place>) -> Option<Cell> {
    match *place? {
        Place::Cell { row, period } => {
            let there = placement
                .entries()
                .filter(|entry| (entry.buyer, entry.period) == (row, period));
            there.last().map(|entry| entry.cell)
        }
        Place::Count(row) => placement
            .counts
            .iter()
            .find(|count| count.0 == row)
            .map(|count| count.1),
        _ => None,
    }
}

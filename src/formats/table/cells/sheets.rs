//! Chooses among the sheets of a workbook, or the tables of a document.

use super::book::Book;
use super::grid::Grid;
use crate::Error;
use crate::formats::table::questions::Questionnaire;
use crate::formats::table::text::numeral::Kind;
use crate::formats::table::text::vocabulary::{heads_values, names_a_period};
use crate::model::error::quoted;

fn has_numbers(grid: &Grid) -> bool {
    (0..grid.rows()).any(|row| grid.kinds(row).contains(&Kind::Number))
}

/// Whether it lists facts about the data: no row has two numbers, and words stand among them in their column.
fn is_a_list(grid: &Grid) -> bool {
    let numbers = |row: usize| {
        (0..grid.reach(row)).filter(move |&column| grid.kind(row, column) == Kind::Number)
    };
    let is_among_words = |column: usize| {
        let mut words = (0..grid.rows())
            .filter(|&row| grid.kind(row, column).is_label())
            .map(|row| grid.text(row, column));
        words.next().is_some_and(|first| {
            !names_a_period(first)
                && !heads_values(first)
                && (0..grid.rows()).all(|row| grid.reach(row) < 3)
        }) || words.next().is_some()
    };
    (0..grid.rows()).all(|row| numbers(row).count() < 2)
        && (0..grid.rows())
            .flat_map(numbers)
            .next()
            .is_some_and(is_among_words)
}

/// The sheet that the user named, or the first that holds numbers. A list of facts comes later, and a hidden one last.
pub fn choose(book: &mut dyn Book, questionnaire: &mut Questionnaire) -> Result<Grid, Error> {
    let (sheets, noun) = (book.sheets(), book.noun());
    let names: Vec<&str> = sheets.iter().map(|sheet| sheet.name.as_str()).collect();
    if questionnaire.given("sheet").is_some() {
        let index = questionnaire.ask("sheet", &names, 0, None)?;
        return book.grid(index, names[index]);
    }

    for is_hidden in [false, true] {
        let indices = (0..sheets.len()).filter(|&index| sheets[index].is_hidden == is_hidden);
        let grids = indices.map(|index| (index, book.grid(index, names[index])));
        let mut filled = grids.filter(|(_, grid)| grid.as_ref().map_or(true, has_numbers));
        let Some(first) = filled.next() else {
            continue;
        };
        let mut later = filled.peekable();
        let second = later.peek().map(|sheet| sheet.0);
        let is_table = |sheet: &(usize, Result<Grid, Error>)| {
            sheet.1.as_ref().is_ok_and(|grid| !is_a_list(grid))
        };
        let better = (first.1.is_ok() && !is_table(&first))
            .then(|| later.find(is_table))
            .flatten();
        let other = if better.is_some() {
            Some(first.0)
        } else {
            second
        };
        let (index, grid) = better.unwrap_or(first);

        let name = quoted(names[index]);
        let doubt = match other {
            _ if is_hidden => Some(format!("Only hidden sheets hold numbers. {name} is read.")),
            Some(other) => Some(format!(
                "The {noun} {name} is read, but {} holds numbers too.",
                quoted(names[other])
            )),
            None => None,
        };
        questionnaire.ask("sheet", &names, index, doubt)?;
        return grid;
    }
    Err(Error::new(format!("no {noun} of the file holds a number")))
}

//! Opens a workbook, and chooses its sheet.

use std::io::Cursor;

use super::archive::{self, Archive, damaged};
use super::book::Book;
use super::grid::Grid;
use super::{ods, xlsx};
use crate::Error;
use crate::formats::table::questions::Questionnaire;
use crate::formats::table::text::numeral::Kind;
use crate::model::error::quoted;

/// The sheet that the user named, or the first that holds a number. A hidden one comes last.
fn choose(book: &mut dyn Book, questionnaire: &mut Questionnaire) -> Result<Grid, Error> {
    let sheets = book.sheets();
    let names: Vec<&str> = sheets.iter().map(|sheet| sheet.name.as_str()).collect();
    if questionnaire.given("sheet").is_some() {
        let index = questionnaire.ask("sheet", &names, 0, None)?;
        return book.grid(index, names[index]);
    }

    let has_numbers =
        |grid: &Grid| (0..grid.rows()).any(|row| grid.kinds(row).contains(&Kind::Number));
    for is_hidden in [false, true] {
        let indices = (0..sheets.len()).filter(|&index| sheets[index].is_hidden == is_hidden);
        let grids = indices.map(|index| (index, book.grid(index, names[index])));
        let mut filled = grids.filter(|(_, grid)| grid.as_ref().map_or(true, has_numbers));
        let Some((index, grid)) = filled.next() else {
            continue;
        };
        let name = quoted(names[index]);
        let doubt = match filled.next() {
            _ if is_hidden => Some(format!("Only hidden sheets hold numbers. {name} is read.")),
            Some((other, _)) => Some(format!(
                "Sheets {name} and {} both hold numbers. The first is read.",
                quoted(names[other])
            )),
            None => None,
        };
        questionnaire.ask("sheet", &names, index, doubt)?;
        return grid;
    }
    Err(Error::new("no sheet of the workbook holds a number"))
}

pub fn read(bytes: &[u8], questionnaire: &mut Questionnaire) -> Result<Grid, Error> {
    let mut archive = Archive::new(Cursor::new(bytes)).map_err(damaged)?;
    archive::check_unpacked_size(&mut archive)?;
    let repacked = archive::repacked(&mut archive)?;
    let source = Cursor::new(&repacked[..]);
    if archive::is_ods(&archive) {
        choose(&mut ods::Workbook::open(source)?, questionnaire)
    } else {
        choose(&mut xlsx::Workbook::open(source)?, questionnaire)
    }
}

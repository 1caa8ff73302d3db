//! The cells of an .xlsx or .ods workbook.

use std::fmt::Display;
use std::io::{BufReader, Cursor, Read};

use calamine::{Data, Ods, Reader, Xlsx};
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::grid::{Grid, MAX_CELLS, MAX_TEXT, too_many_cells};
use super::numeral::{Kind, Mark, Numeral};
use super::questions::Interview;
use crate::Error;
use crate::model::error::quoted;

const MAX_UNPACKED: u64 = 300 << 20;
const MAX_SHEETS: usize = 200;

type Source<'a> = Cursor<&'a [u8]>;

fn damaged(error: impl Display) -> Error {
    Error::new(format!(
        "this is not a workbook that can be read ({})",
        error.to_string().chars().take(200).collect::<String>()
    ))
}

/// Unpacks everything to nowhere, as the sizes that an archive declares can be false.
fn check_unpacked_size(archive: &mut ZipArchive<Source>) -> Result<(), Error> {
    let mut room = MAX_UNPACKED;
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(damaged)?;
        let size = match file.size() {
            declared if declared > room => declared,
            _ => std::io::copy(&mut file.take(room + 1), &mut std::io::sink()).map_err(damaged)?,
        };
        let too_large = || {
            Error::new(format!(
                "the workbook unpacks to more than {} MB",
                MAX_UNPACKED >> 20
            ))
        };
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

/// An .ods file can repeat a cell millions of times in a few bytes, and calamine writes each one out.
fn check_repeats(content: impl Read) -> Result<(), Error> {
    let repeats = |tag: &BytesStart, name: &str| {
        let given = tag.try_get_attribute(name).ok().flatten();
        given
            .map_or(1, |count| count.value.parse::<u32>().unwrap_or(u32::MAX))
            .max(1) as f64
    };
    let (mut reader, mut buffer) = (
        quick_xml::Reader::from_reader(BufReader::new(content)),
        Vec::new(),
    );
    // The box round the filled cells of this sheet, the cells of earlier sheets, and the bytes of all.
    let (mut height, mut width, mut earlier, mut text) = (0.0, 0.0_f64, 0.0, 0.0);
    let (mut row, mut column, mut row_repeats, mut copies) = (0.0, 0.0, 1.0, 0.0);
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => match tag.name().as_ref() {
                "table:table" => {
                    (earlier, height, width, row) = (earlier + height * width, 0.0, 0.0, 0.0)
                }
                "table:table-row" => {
                    row_repeats = repeats(&tag, "table:number-rows-repeated");
                    (row, column) = (row + row_repeats, 0.0);
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    let count = repeats(&tag, "table:number-columns-repeated");
                    let filled = tag.contains("value") || tag.contains("formula");
                    (column, copies) = (
                        column + count,
                        if filled { count * row_repeats } else { 0.0 },
                    );
                    if filled {
                        (height, width) = (row, width.max(column));
                        text += copies * tag.len().saturating_sub(200) as f64;
                    }
                }
                "text:s" => text += copies * repeats(&tag, "text:c"),
                _ => text += copies,
            },
            Event::Eof => return Ok(()),
            other => text += copies * other.len() as f64,
        }
        if earlier + height * width > MAX_CELLS as f64 || text > MAX_TEXT as f64 {
            return Err(too_many_cells());
        }
    }
}

/// A cell as text that can be read in one way only.
fn spell(cell: Data) -> String {
    match cell {
        Data::Float(number) => {
            // A spreadsheet shows 15 digits, and the rest is noise from its binary fractions.
            let shown: f64 = format!("{number:.14e}").parse().unwrap_or(number);
            let text = if shown == 0.0 || (1e-9..1e15).contains(&shown.abs()) {
                shown.to_string()
            } else {
                format!("{shown:e}")
            };
            let unclear = Numeral::of(&text)
                .is_some_and(|numeral| matches!(numeral.mark(), Mark::Unclear(_)));
            if unclear { text + "0" } else { text }
        }
        Data::DateTime(time) if (0.0..3e6).contains(&time.as_f64()) => {
            let (year, month, day, hour, minute, ..) = time.to_ymd_hms_milli();
            let clock = if (hour, minute) == (0, 0) {
                String::new()
            } else {
                format!(" {hour:02}:{minute:02}")
            };
            format!("{year}-{month:02}-{day:02}{clock}")
        }
        Data::DateTime(_) => "#NUM!".to_owned(),
        other => other.to_string(),
    }
}

fn gather(
    cells: impl Iterator<Item = Result<((usize, usize), Data), Error>>,
) -> Result<Grid, Error> {
    let (mut grid, mut line) = (Grid::default(), 0);
    for cell in cells.filter(|cell| !matches!(cell, Ok((_, Data::Empty)))) {
        let ((row, column), data) = cell?;
        if row > line {
            grid.end_row(std::mem::replace(&mut line, row));
        }
        if row < line || column < grid.open_cells() {
            return Err(damaged("its cells are out of order"));
        }
        (grid.open_cells()..column).try_for_each(|_| grid.push(""))?;
        grid.push(&spell(data))?;
    }
    grid.end_row(line);
    Ok(grid)
}

/// Cell by cell, as one stray cell far away would make a dense sheet huge.
fn xlsx_sheet(book: &mut Xlsx<Source>, name: &str) -> Result<Grid, Error> {
    let mut reader = match book.worksheet_cells_reader(name) {
        Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(Grid::default()),
        reader => reader.map_err(damaged)?,
    };
    gather(
        std::iter::from_fn(|| reader.next_cell().transpose()).map(|cell| {
            let cell = cell.map_err(damaged)?;
            let (row, column) = cell.get_position();
            Ok((
                (row as usize, column as usize),
                cell.get_value().clone().into(),
            ))
        }),
    )
}

fn ods_sheet(book: &mut Ods<Source>, name: &str) -> Result<Grid, Error> {
    let range = book.worksheet_range(name).map_err(damaged)?;
    let (top, left) = range.start().unwrap_or_default();
    gather(range.used_cells().map(|(row, column, data)| {
        Ok(((top as usize + row, left as usize + column), data.clone()))
    }))
}

/// The sheet that the user named, or the first that holds a number.
fn choose(
    names: &[String],
    interview: &mut Interview,
    mut sheet: impl FnMut(&str) -> Result<Grid, Error>,
) -> Result<Grid, Error> {
    let names: Vec<&str> = names.iter().map(String::as_str).take(MAX_SHEETS).collect();
    if interview.given("sheet").is_some() {
        return sheet(names[interview.ask("sheet", &names, 0, None)?]);
    }
    let has_numbers =
        |grid: &Grid| (0..grid.rows()).any(|row| grid.kinds(row).contains(&Kind::Number));
    let sheets = names.iter().map(|name| sheet(name)).enumerate();
    let mut filled = sheets.filter(|(_, grid)| grid.as_ref().map_or(true, has_numbers));
    let (index, grid) = filled
        .next()
        .ok_or_else(|| Error::new("no sheet of the workbook holds a number"))?;
    let doubt = filled.next().map(|(other, _)| {
        format!(
            "Sheets {} and {} both hold numbers. The first is read.",
            quoted(names[index]),
            quoted(names[other])
        )
    });
    interview.ask("sheet", &names, index, doubt)?;
    grid
}

pub(super) fn read(bytes: &[u8], interview: &mut Interview) -> Result<Grid, Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    check_unpacked_size(&mut archive)?;
    if let Ok(content) = archive.by_name("content.xml") {
        check_repeats(content)?;
        let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
        return choose(&book.sheet_names(), interview, |name| {
            ods_sheet(&mut book, name)
        });
    }
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    choose(&book.sheet_names(), interview, |name| {
        xlsx_sheet(&mut book, name)
    })
}

//! A sheet of an .xlsx workbook. calamine gives the values, and the rest is read from its XML.

use std::collections::HashMap;

use calamine::{Data, Reader, Xlsx, XlsxError};
use quick_xml::events::{BytesStart, Event};

use super::archive::{Archive, Source, attribute, damaged, opened, walk};
use super::book::{Book, Position, Sheet, UNCALCULATED, fraction, gather, spell};
use super::grid::{Grid, Layout, Merge};
use crate::Error;

pub struct Workbook<'a> {
    archive: Archive<'a>,
    book: Xlsx<Source<'a>>,
    /// Where each sheet lies in the archive, in their order.
    paths: Vec<String>,
    /// Whether it asks to be calculated when opened, as it does if a program wrote its formulas.
    is_stale: bool,
}

fn is_on(tag: &BytesStart, name: &str) -> bool {
    attribute(tag, name).is_some_and(|value| value == "1" || value == "true")
}

fn number(tag: &BytesStart, name: &str) -> Option<usize> {
    attribute(tag, name)?.parse().ok()
}

/// The line and column of a name such as `B2`.
fn position(name: &str) -> Option<Position> {
    let (letters, digits) = name.split_at(name.find(|c: char| !c.is_ascii_alphabetic())?);
    let append = |column: usize, letter: u8| {
        column
            .checked_mul(26)?
            .checked_add(usize::from(letter & 31))
    };
    let column = letters.bytes().try_fold(0, append)?;
    Some((
        digits.parse::<usize>().ok()?.checked_sub(1)?,
        column.checked_sub(1)?,
    ))
}

/// What a number's format shows of it.
#[derive(PartialEq, Eq)]
enum Shown {
    Fraction,
    /// Its digits, although the letters of `0.00 EUR` or `0 USD` could stand for parts of a date.
    Digits,
    Other,
}

impl Shown {
    fn by(format: &str) -> Self {
        let unquoted: String = format.split(['"', '[', ']']).step_by(2).collect();
        // The zeros of `mm:ss.00` are parts of a second.
        let digit = unquoted.find(['0', '#']).filter(|&at| {
            !unquoted[..at].ends_with('\\') && !unquoted[..at].to_lowercase().ends_with("ss.")
        });
        match digit {
            _ if unquoted.contains("?/") => Self::Fraction,
            Some(_) => Self::Digits,
            None => Self::Other,
        }
    }
}

/// One file's link to another.
struct Link {
    id: String,
    is_main: bool,
    path: String,
}

fn links(archive: &mut Archive, folder: &str, file: &str) -> Result<Vec<Link>, Error> {
    let read = |tag: &BytesStart| {
        let target = attribute(tag, "Target")?;
        Some(Link {
            id: attribute(tag, "Id")?.into_owned(),
            is_main: attribute(tag, "Type")?.ends_with("/officeDocument"),
            path: (target.strip_prefix('/'))
                .map_or_else(|| format!("{folder}{target}"), str::to_owned),
        })
    };
    let mut links = Vec::new();
    walk(archive, &format!("{folder}_rels/{file}.rels"), |event| {
        links.extend(opened(event).and_then(read));
        Ok(())
    })?;
    Ok(links)
}

/// What a sheet's XML says beyond its values.
#[derive(Default)]
struct SheetDetails {
    layout: Layout,
    /// The cells with a formula, and whether each is said to give text.
    formulas: HashMap<Position, bool>,
    line: usize,
    /// The column after the last cell, and whether that cell gives text.
    column: usize,
    gives_text: bool,
}

impl SheetDetails {
    fn note(&mut self, event: &Event) {
        let Some(tag) = opened(event) else {
            return;
        };
        match tag.local_name().as_ref() {
            "row" => {
                self.line = number(tag, "r")
                    .unwrap_or(self.line.saturating_add(1))
                    .max(1);
                self.column = 0;
                if is_on(tag, "hidden") {
                    self.layout.hidden_lines.push(self.line - 1..self.line);
                }
            }
            "c" => {
                let named = attribute(tag, "r").and_then(|name| position(&name));
                self.line = named.map_or(self.line, |at| at.0 + 1).max(1);
                self.column = named.map_or(self.column, |at| at.1).saturating_add(1);
                self.gives_text = tag.contains("str\"") || tag.contains("str'");
            }
            "f" if self.column > 0 => {
                self.formulas
                    .insert((self.line - 1, self.column - 1), self.gives_text);
            }
            "col" if is_on(tag, "hidden") => {
                let span = number(tag, "min").zip(number(tag, "max"));
                self.layout
                    .hidden_columns
                    .extend(span.map(|(min, max)| min.saturating_sub(1)..max));
            }
            "mergeCell" => self.layout.merges.extend(merge(tag)),
            // Later parts of a sheet have formulas of their own.
            "extLst" => self.column = 0,
            _ => (),
        }
    }
}

fn merge(tag: &BytesStart) -> Option<Merge> {
    let corners = attribute(tag, "ref")?;
    let (first, last) = corners.split_once(':')?;
    let (first, last) = (position(first)?, position(last)?);
    Some(Merge {
        lines: first.0..last.0 + 1,
        columns: first.1..last.1 + 1,
    })
}

impl<'a> Workbook<'a> {
    pub fn open(source: Source<'a>) -> Result<Self, Error> {
        let book = Xlsx::new(source.clone()).map_err(damaged)?;
        let mut archive = Archive::new(source).map_err(damaged)?;
        let main = links(&mut archive, "", "")?
            .into_iter()
            .find(|link| link.is_main);
        let main = main.ok_or_else(|| damaged("it names no workbook"))?.path;
        let (folder, file) = main.split_at(main.rfind('/').map_or(0, |slash| slash + 1));
        let links: HashMap<String, String> = (links(&mut archive, folder, file)?
            .into_iter()
            .map(|link| (link.id, link.path)))
        .collect();

        let (mut paths, mut is_stale) = (Vec::new(), false);
        walk(&mut archive, &main, |event| {
            match opened(event).map(|tag| (tag.local_name().into_inner(), tag)) {
                Some(("sheet", tag)) => {
                    let path = attribute(tag, "id").and_then(|id| links.get(&*id));
                    paths.push(path.cloned().unwrap_or_default());
                }
                Some(("calcPr", tag)) => is_stale = is_on(tag, "fullCalcOnLoad"),
                _ => (),
            }
            Ok(())
        })?;
        Ok(Self {
            archive,
            book,
            paths,
            is_stale,
        })
    }
}

impl Book for Workbook<'_> {
    fn sheets(&self) -> Vec<Sheet> {
        Sheet::all(self.book.sheets_metadata())
    }

    /// Cell by cell, as one stray cell far away would make a dense sheet huge.
    fn grid(&mut self, index: usize, name: &str) -> Result<Grid, Error> {
        let mut reader = match self.book.worksheet_cells_reader(name) {
            Err(XlsxError::NotAWorksheet(_)) => return Ok(Grid::default()),
            reader => reader.map_err(damaged)?,
        };
        let mut facts = SheetDetails::default();
        let path = self.paths.get(index).map_or("", String::as_str);
        walk(&mut self.archive, path, |event| {
            facts.note(event);
            Ok(())
        })?;

        let format = |style: &calamine::Style| {
            style
                .number_format
                .as_ref()
                .map_or(Shown::Other, |format| Shown::by(&format.format_code))
        };
        let formats: Vec<Shown> = reader.styles().iter().map(format).collect();
        let text = |at: Position, value: Data, style: usize| match (value, facts.formulas.get(&at))
        {
            (Data::Empty, Some(false)) => UNCALCULATED.to_owned(),
            (Data::Float(0.0), Some(_)) if self.is_stale => UNCALCULATED.to_owned(),
            (Data::Float(number), _) if formats.get(style) == Some(&Shown::Fraction) => {
                fraction(number)
            }
            (Data::DateTime(time), _) if formats.get(style) == Some(&Shown::Digits) => {
                spell(Data::Float(time.as_f64()))
            }
            (value, _) => spell(value),
        };
        let cells =
            std::iter::from_fn(|| reader.next_cell_with_style_id().transpose()).map(|cell| {
                let (cell, style) = cell.map_err(damaged)?;
                let (line, column) = cell.get_position();
                let at = (line as usize, column as usize);
                Ok((at, text(at, cell.get_value().clone().into(), style)))
            });
        let grid = gather(cells)?;
        Ok(grid.with_layout(facts.layout))
    }
}

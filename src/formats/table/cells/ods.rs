//! A sheet of an .ods workbook. calamine gives the values, and the rest is read from its XML.

use crate::formats::table::text::numeral;
use std::collections::BTreeMap;

use calamine::{Data, Ods, Reader};
use itertools::{EitherOrBoth, Itertools};
use quick_xml::events::{BytesStart, Event};

use super::archive::{Archive, Source, attribute, damaged, opened, walk};
use super::book::{Book, Position, Sheet, UNCALCULATED, fraction, gather, spell};
use super::grid::{Grid, Layout, MAX_CELLS, MAX_TEXT, Merge, too_many_cells};
use crate::Error;

/// What a sheet's XML says beyond its values.
#[derive(Default)]
struct SheetDetails {
    layout: Layout,
    /// Cells whose text says more than their value.
    texts: BTreeMap<Position, String>,
}

/// The cell that is being read, with all its repeats.
struct CurrentCell {
    area: Merge,
    has_formula: bool,
    is_error: bool,
    /// Whether it has a paragraph, even an empty one. A formula that was never calculated has none.
    is_shown: bool,
    /// Its value, if that is a number.
    number: Option<f64>,
    text: String,
}

/// One pass over `content.xml`. It also measures the sheets, as a file can repeat a cell millions of
/// times in a few bytes, and calamine writes each one out.
#[derive(Default)]
struct Scanner {
    sheets: Vec<SheetDetails>,
    lines: std::ops::Range<usize>,
    column: usize,
    /// The next column to be described.
    described: usize,
    open: Option<CurrentCell>,
    /// The box round the filled cells of this sheet, the cells of earlier sheets, and the bytes of all.
    height: f64,
    width: f64,
    earlier: f64,
    bytes: f64,
    /// How often the text that comes now is written out.
    copies: f64,
}

fn count(tag: &BytesStart, name: &str) -> usize {
    attribute(tag, name).map_or(1, |count| count.parse().unwrap_or(u32::MAX).max(1)) as usize
}

fn span(start: usize, length: usize) -> std::ops::Range<usize> {
    start..start.saturating_add(length)
}

fn is_hidden(tag: &BytesStart) -> bool {
    attribute(tag, "visibility").is_some_and(|visibility| visibility != "visible")
}

impl Scanner {
    fn note(&mut self, event: &Event) -> Result<(), Error> {
        match opened(event) {
            Some(tag) => self.note_tag(tag),
            None => self.bytes += self.copies * event.len() as f64,
        }
        if let (Event::Text(text), Some(open)) = (event, &mut self.open) {
            open.text.extend(
                text.trim()
                    .chars()
                    .take(40_usize.saturating_sub(open.text.len())),
            );
        }
        let is_large = self.earlier + self.height * self.width > MAX_CELLS as f64;
        if is_large || self.bytes > MAX_TEXT as f64 {
            Err(too_many_cells())
        } else {
            Ok(())
        }
    }

    fn note_tag(&mut self, tag: &BytesStart) {
        match tag.name().as_ref() {
            "table:table" => {
                self.close_cell();
                self.earlier += self.height * self.width;
                (self.height, self.width, self.lines, self.described) = (0.0, 0.0, 0..0, 0);
                self.sheets.push(SheetDetails::default());
            }
            "table:table-column" => {
                let columns = span(self.described, count(tag, "number-columns-repeated"));
                self.described = columns.end;
                if let Some(sheet) = self.sheets.last_mut().filter(|_| is_hidden(tag)) {
                    sheet.layout.hidden_columns.push(columns);
                }
            }
            "table:table-row" => {
                (self.lines, self.column) =
                    (span(self.lines.end, count(tag, "number-rows-repeated")), 0);
                if let Some(sheet) = self.sheets.last_mut().filter(|_| is_hidden(tag)) {
                    sheet.layout.hidden_lines.push(self.lines.clone());
                }
            }
            "table:table-cell" | "table:covered-table-cell" => self.open_cell(tag),
            "text:p" if let Some(open) = &mut self.open => {
                open.is_shown = true;
                self.bytes += self.copies;
            }
            "text:s" => self.bytes += self.copies * count(tag, "c") as f64,
            _ => self.bytes += self.copies,
        }
    }

    fn open_cell(&mut self, tag: &BytesStart) {
        self.close_cell();
        let repeats = if tag.contains("repeated") {
            count(tag, "number-columns-repeated")
        } else {
            1
        };
        let area = Merge {
            lines: self.lines.clone(),
            columns: span(self.column, repeats),
        };
        self.column = area.columns.end;
        self.copies = 0.0;
        let has_formula = tag.contains("formula");
        if !(has_formula || tag.contains("value")) {
            return;
        }

        self.copies = repeats as f64 * self.lines.len() as f64;
        (self.height, self.width) = (self.lines.end as f64, self.width.max(self.column as f64));
        self.bytes += self.copies * tag.len().saturating_sub(200) as f64;
        if let Some(sheet) = self.sheets.last_mut().filter(|_| tag.contains("spanned")) {
            sheet.layout.merges.push(Merge {
                lines: span(area.lines.start, count(tag, "number-rows-spanned")),
                columns: span(area.columns.start, count(tag, "number-columns-spanned")),
            });
        }
        self.open = Some(CurrentCell {
            area,
            has_formula,
            is_error: tag.contains("value-type=\"error\""),
            is_shown: tag.contains("string-value"),
            number: attribute(tag, "value").and_then(|value| value.parse().ok()),
            text: String::new(),
        });
    }

    fn close_cell(&mut self) {
        let Some((open, sheet)) = self.open.take().zip(self.sheets.last_mut()) else {
            return;
        };
        let shown = open.text.trim();
        // An error's value is stored as 0 or as nothing. What is shown cannot overrule any other.
        let has_no_value = open.has_formula && open.number.is_none_or(|number| number == 0.0);
        let is_a_fraction = shown.split_once('/').is_some_and(|(_, bottom)| {
            bottom
                .trim_start()
                .starts_with(|c: char| c.is_ascii_digit())
        });
        let text = match open.number {
            _ if (open.is_error || has_no_value)
                && shown.starts_with('#')
                && numeral::is_error(shown) =>
            {
                shown.to_owned()
            }
            _ if open.is_error => "#ERROR!".to_owned(),
            _ if has_no_value && !open.is_shown => UNCALCULATED.to_owned(),
            Some(number) if is_a_fraction => fraction(number),
            _ => return,
        };
        let cells = open.area.lines.cartesian_product(open.area.columns);
        sheet.texts.extend(cells.map(|at| (at, text.clone())));
    }
}

pub struct Workbook<'a> {
    book: Ods<Source<'a>>,
    sheets: Vec<SheetDetails>,
}

impl<'a> Workbook<'a> {
    pub fn open(source: Source<'a>) -> Result<Self, Error> {
        let mut archive = Archive::new(source.clone()).map_err(damaged)?;
        let mut survey = Scanner::default();
        walk(&mut archive, "content.xml", |event| survey.note(event))?;
        survey.close_cell();
        Ok(Self {
            book: Ods::new(source).map_err(damaged)?,
            sheets: survey.sheets,
        })
    }
}

impl Book for Workbook<'_> {
    fn sheets(&self) -> Vec<Sheet> {
        Sheet::all(self.book.sheets_metadata())
    }

    fn grid(&mut self, index: usize, name: &str) -> Result<Grid, Error> {
        let range = self.book.worksheet_range(name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let place = |(row, column, value): (usize, usize, &Data)| {
            (
                (top as usize + row, left as usize + column),
                spell(value.clone()),
            )
        };
        let SheetDetails { layout, texts } = self
            .sheets
            .get_mut(index)
            .map(std::mem::take)
            .unwrap_or_default();
        let both = (range.used_cells().map(place))
            .merge_join_by(texts, |value, text| value.0.cmp(&text.0));
        let cells = both.map(|cell| match cell {
            EitherOrBoth::Left(cell) | EitherOrBoth::Right(cell) | EitherOrBoth::Both(_, cell) => {
                Ok(cell)
            }
        });
        Ok(gather(cells)?.with_layout(layout))
    }
}

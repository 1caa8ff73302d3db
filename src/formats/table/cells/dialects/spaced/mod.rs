//! Text with spaces between its cells, as it is printed or copied from a PDF. Names and headings hold
//! spaces too, so the rows show how many columns there are, and the header is fitted to them.

mod header;
mod line;

use std::collections::HashSet;

use itertools::Itertools;

use crate::Error;
use crate::formats::table::cells::grid::Grid;
use crate::formats::table::text::numeral;
use crate::formats::table::text::vocabulary::{heads_names, names_a_period};
use line::Line;

/// A header lies among this many lines from the top.
const TOP_LINES: usize = 30;

/// What separates two cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gap {
    Any,
    /// Two spaces or more.
    Wide,
}

fn most_common(counts: impl Iterator<Item = usize>) -> (usize, usize) {
    counts
        .counts()
        .into_iter()
        .max_by_key(|&(count, uses)| (uses, count))
        .unwrap_or_default()
}

fn join_words(row: &mut Line) {
    row.join(|row, cell| row.is_close(cell) && row.is_label(cell) && row.is_label(cell - 1));
}

/// The word before a row's first number that could end its name, and that number's cell and value.
fn numbered_name<'a>(row: &Line<'a>) -> Option<(&'a str, usize, u32)> {
    let cell = (1..row.len().saturating_sub(1))
        .find(|&cell| row.is_label(cell - 1) && row.is_value(cell))?;
    Some((
        row.text(cell - 1),
        cell,
        numeral::whole(row.text(cell)).filter(|_| row.is_close(cell))?,
    ))
}

/// Whether these numbers after one word tell its rows apart: they rise, or count the buyers of a long table.
fn are_numbering(word: &str, numbers: &[u32], is_only_series: bool) -> bool {
    let distinct = numbers.iter().copied().sorted().dedup().collect_vec();
    let is_counted = distinct[0] <= 1 && distinct.array_windows().all(|&[from, to]| to - from == 1);
    let is_dated = names_a_period(word) && numbers.iter().all(|year| (2_000..2_100).contains(year));
    let is_rising = numbers.len() > 1 && numbers.is_sorted_by(|a, b| a < b);
    is_dated || is_counted && heads_names(word) || is_rising && is_only_series
}

/// Joins the words of each name. A number joins too, as in `Shop 1` and `Shop 2` or in `May 2026`, unless
/// that leaves the rows less alike in length.
fn join_names(rows: &mut [&mut Line]) {
    rows.iter_mut().for_each(|row| join_words(row));
    // A header such as `Shop 1 2 3` is shorter than the row below.
    let longest = rows.iter().map(|row| row.len()).max().unwrap_or(0);
    let is_header = |index: usize| index == 0 && rows[0].len() < longest;
    let names = (0..rows.len())
        .map(|index| numbered_name(rows[index]).filter(|_| !is_header(index)))
        .collect_vec();
    let groups = names
        .iter()
        .flatten()
        .map(|name| (name.0, name.2))
        .into_group_map();
    // In a long table, several names each have the numbers of the periods after them.
    let is_only_series = groups.values().filter(|numbers| numbers.len() > 1).count() == 1;
    let words: HashSet<&str> = groups
        .iter()
        .filter(|(word, numbers)| are_numbering(word, numbers, is_only_series))
        .map(|group| *group.0)
        .collect();
    // Beside `Shop 1` and `Shop 2`, a row as long as theirs is `Kiosk 1`.
    let is_numbered = |index: usize| names[index].is_some_and(|name| words.contains(name.0));
    let is_long = |index: usize| rows[index].len() == longest;
    let is_series = (0..rows.len())
        .filter(|&index| is_numbered(index) && is_long(index))
        .count()
        > 1;
    let end = |index: usize| {
        names[index]
            .filter(|_| is_numbered(index) || is_series && is_long(index))
            .map(|name| name.1)
    };
    let ends = (0..rows.len()).map(end).collect_vec();
    let lengths = || rows.iter().map(|row| row.len());
    let joined = lengths()
        .zip(&ends)
        .map(|(length, end)| length - usize::from(end.is_some()));
    if most_common(joined).1 >= most_common(lengths()).1 {
        for (row, end) in rows.iter_mut().zip(ends) {
            row.join(|_, cell| Some(cell) == end);
        }
    }
}

/// The lines that are neither blank nor rules, before any names or headings are joined.
fn split(text: &str, gap: Gap) -> Vec<Line<'_>> {
    let filled = text
        .lines()
        .enumerate()
        .filter(|line| !numeral::is_rule(line.1));
    let mut lines = filled
        .map(|(number, line)| Line::new(number, line))
        .collect_vec();
    lines.iter_mut().for_each(if gap == Gap::Any {
        Line::join_signs
    } else {
        Line::join_close
    });
    // `Source: Smith (2019)` under the table is one text.
    let is_labelled = |line: &Line| line.text(0).ends_with(':');
    let notes = lines
        .iter()
        .rposition(|line| line.has_values() && !is_labelled(line))
        .filter(|&last| lines[last].values_at_end() > 1);
    for line in lines
        .iter_mut()
        .skip(notes.map_or(usize::MAX, |last| last + 1))
        .filter(|line| is_labelled(line) && line.is_label(1))
    {
        line.join(|_, _| true);
    }
    lines
}

fn is_remark(line: &Line) -> bool {
    line.text(0).starts_with("//") || line.text(0) == "#"
}

/// Which lines are rows of values.
fn are_rows(lines: &[Line]) -> Vec<bool> {
    let valued = lines.iter().filter(|line| line.has_values()).collect_vec();
    let typical = valued.get(valued.len() / 2);
    let is_row = |(index, line): (usize, &Line)| {
        let is_header = index < TOP_LINES
            && typical.is_some_and(|row| header::has_numbered_headings(line, row));
        line.has_values() && !is_remark(line) && !is_header
    };
    lines.iter().enumerate().map(is_row).collect()
}

/// Where a header lies among the lines.
#[derive(Clone, Copy)]
struct Header {
    index: usize,
    first_row: usize,
    /// pandas gives the name of its index a line of its own, under the header.
    index_name: Option<usize>,
    /// Whether it leaves the space over the first column blank.
    lacks_corner: bool,
}

pub struct Spaced<'a> {
    lines: Vec<Line<'a>>,
    header: Option<Header>,
    is_regular: bool,
}

/// The header that is shorter or longer than rows of this `width`, or has no numbers.
fn find_header(text: &str, lines: &[Line], are_rows: &[bool], width: usize) -> Option<Header> {
    let first_row = (0..lines.len().min(TOP_LINES))
        .find(|&index| are_rows[index] && lines[index].len() == width)?;
    let (above, row) = (first_row.checked_sub(1)?, &lines[first_row]);
    let lacks_corner = |index: usize| {
        let is_bare = row.is_label(0)
            && lines[index].len() + 1 == width
            && lines[index].values_at_end() + 1 == width;
        is_bare || lines[index].is_indented_over(row)
    };
    let is_index_name = above > 0
        && lines[above].len() == 1
        && !are_rows[above]
        && !lines[above].is_indented_over(row)
        && lines[above - 1].number + 2 == row.number
        && lines[above - 1].len() + 1 >= width;
    let index = (0..=above - usize::from(is_index_name))
        .rfind(|&index| !are_rows[index] || lacks_corner(index))?;
    let lacks_corner = lacks_corner(index);
    // Under a title comes an empty line, which the rows do not have between them.
    let are_rows_close = lines
        .get(first_row + 1)
        .is_none_or(|next| next.number == row.number + 1);
    let is_title = are_rows_close
        && text
            .lines()
            .nth(lines[index].number + 1)
            .is_some_and(|line| line.trim().is_empty());
    let index_name = is_index_name.then_some(above);
    (!is_title && !is_remark(&lines[index])).then_some(Header {
        index,
        first_row,
        index_name,
        lacks_corner,
    })
}

impl<'a> Spaced<'a> {
    pub fn new(text: &'a str, gap: Gap) -> Self {
        let mut lines = split(text, gap);
        let are_rows = are_rows(&lines);
        let words = lines.iter().map(Line::len).collect_vec();
        let mut rows = (lines.iter_mut().zip(&are_rows))
            .filter_map(|(line, is_row)| is_row.then_some(line))
            .collect_vec();
        if gap == Gap::Any {
            join_names(&mut rows);
        }
        let (width, uses) = most_common(rows.iter().map(|row| row.len()));
        let odd_rows = rows.len() - uses;
        let Some(
            header @ Header {
                index,
                first_row,
                lacks_corner,
                ..
            },
        ) = find_header(text, &lines, &are_rows, width)
        else {
            return Self {
                lines,
                header: None,
                is_regular: width > 1 && odd_rows == 0,
            };
        };

        let (mut columns, values) = (
            width - usize::from(lacks_corner),
            lines[first_row].values_at_end(),
        );
        if gap == Gap::Any && !header::fit(&mut lines[index], width - 1..=columns, values) {
            // Each word may have a heading of its own, as in `Ada May 17`.
            let headed = words[index] + usize::from(lacks_corner);
            if headed > width
                && (first_row..lines.len()).all(|row| !are_rows[row] || words[row] == headed)
            {
                (lines, columns) = (split(text, gap), words[index]);
            }
        }
        let headings = lines[index].len();
        let fits = headings == columns || !lacks_corner && headings + 1 == columns;
        Self {
            lines,
            header: Some(header).filter(|_| headings == columns),
            is_regular: width > 1 && fits && odd_rows <= usize::from(are_rows[index]),
        }
    }

    /// Whether it has several columns, and the header and all rows have the same.
    pub fn has_columns(&self) -> bool {
        self.is_regular
    }

    /// Whether it has a header that starts over the first column.
    pub fn has_corner(&self) -> bool {
        self.header.is_some_and(|header| !header.lacks_corner)
    }

    /// The column after names such as `Shop 1`, if the user has counted their number as the last of these `names`.
    fn number_column(&self, names: usize) -> Option<usize> {
        let row = self.lines.iter().rfind(|line| line.has_values())?;
        let name = names
            .checked_sub(2)
            .filter(|&name| name + 1 + row.values_at_end() == row.len())?;
        let has_number = |line: &Line| {
            line.has_values()
                && line.is_label(name)
                && line
                    .text(name)
                    .rsplit_once(' ')
                    .is_some_and(|parts| numeral::whole(parts.1).is_some())
        };
        self.lines.iter().any(has_number).then_some(name + 1)
    }

    /// `names` is how many columns of names the user has asked for.
    pub fn grid(&self, names: Option<usize>) -> Result<Grid, Error> {
        let mut grid = Grid::default();
        let spare = names.and_then(|names| self.number_column(names));
        let rows = self.lines.iter().filter(|line| line.has_values());
        let width = spare.map(|_| most_common(rows.map(Line::len)).0);
        let index_name = self.header.and_then(|header| header.index_name);
        for (index, line) in self
            .lines
            .iter()
            .enumerate()
            .filter(|line| Some(line.0) != index_name)
        {
            let mut cells = 0..line.len();
            // A header that leaves out its corner stands one column early.
            let is_early =
                self.header.is_none() && Some(line.len() + 1) == width && !line.has_values();
            let push = |grid: &mut Grid, text: &str| {
                if Some(grid.open_cells() + usize::from(is_early)) == spare {
                    grid.push("")?;
                }
                grid.push(text)
            };
            if let Some(header) = self.header.filter(|header| header.index == index) {
                let own = (!header.lacks_corner)
                    .then(|| cells.next())
                    .flatten()
                    .map(|corner| line.text(corner));
                grid.push(
                    index_name
                        .map(|name| self.lines[name].text(0))
                        .or(own)
                        .unwrap_or_default(),
                )?;
            }
            cells.try_for_each(|cell| push(&mut grid, line.text(cell).trim_matches('`')))?;
            grid.end_row(line.number);
        }
        Ok(grid)
    }
}

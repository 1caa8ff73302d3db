//! LaTeX's tables: in a document, alone, or as bare rows. Rows go by their place in the table.

mod cell;
mod parts;
mod source;

use std::collections::HashMap;

use super::document::{Cell, Table};
use super::sample;
use crate::Error;
use crate::formats::table::cells::decode;
use crate::formats::table::cells::grid::{MAX_CELLS, MAX_TITLE, too_many_cells};
use crate::formats::table::text::numeral;
use source::{SQUARE, argument, skip_arguments, skip_options, token, without_comments};

type Rows = Vec<Vec<Cell>>;

pub fn shown(source: &str) -> String {
    cell::cell(source).text
}

/// How many arguments come before the rows, if the environment is a table.
fn preamble(environment: &str) -> Option<usize> {
    match environment {
        "tabular*" | "tabularx" | "tabulary" | "xltabular" => Some(2),
        "tabular" | "longtable" | "array" | "tblr" | "NiceTabular" => Some(1),
        _ => environment.ends_with("matrix").then_some(0),
    }
}

/// The rows up to the end of their environment. `rest` is the end of `text`.
fn rows(text: &str, rest: &mut &str) -> Result<Rows, Error> {
    let (mut rows, mut row, mut start, mut cells) = (Vec::new(), Vec::new(), *rest, 0);
    // What is left of the text where each open group began.
    let mut open = Vec::new();
    loop {
        let source = &start[..start.len() - rest.len()];
        let next = token(rest);
        match next {
            Some("{" | r"\begin") => open.push(rest.len()),
            Some("}" | r"\end") if !open.is_empty() => _ = open.pop(),
            None if let Some(left) = open.first() => {
                let line = decode::line_after(&text[..text.len() - left]);
                return Err(Error::new("a brace opens here and never closes").at(line));
            }
            Some("&" | r"\\" | r"\tabularnewline" | r"\end") | None if open.is_empty() => {
                cells += 1;
                if cells > MAX_CELLS {
                    return Err(too_many_cells());
                }
                row.push(cell::cell(source));
                if next != Some("&") {
                    skip_options(rest, SQUARE);
                    let row = std::mem::take(&mut row);
                    rows.extend(row.iter().any(|cell| !cell.text.is_empty()).then_some(row));
                }
                if matches!(next, Some(r"\end") | None) {
                    argument(rest);
                    return Ok(rows);
                }
                start = *rest;
            }
            _ => (),
        }
    }
}

/// `r@{.}l` sets one number in two columns.
fn with_decimals_joined(spec: &str, mut rows: Rows) -> Rows {
    let mut rest = spec.trim_start().strip_prefix('{').unwrap_or_default();
    let (mut columns, mut marks) = (0, HashMap::new());
    while !rest.trim().is_empty() {
        match argument(&mut rest) {
            "@" if let mark @ ("." | ",") = argument(&mut rest) => _ = marks.insert(columns, mark),
            "l" | "c" | "r" | "p" => columns += 1,
            _ => (),
        }
    }
    for row in rows.iter_mut().filter(|_| !marks.is_empty()) {
        let mut column = 0_usize;
        for mut cell in std::mem::take(row) {
            let start = column;
            column = column.saturating_add(cell.across);
            cell.across -= marks
                .keys()
                .filter(|&&mark| start < mark && mark < column)
                .count();
            match marks.get(&start).zip(row.last_mut()) {
                Some((mark, whole)) if !cell.text.is_empty() => {
                    whole.text += &format!("{mark}{}", cell.text)
                }
                Some(_) => (),
                None => row.push(cell),
            }
        }
    }
    rows
}

/// The tables of a document, each under its caption or else its section.
fn environments(text: &str) -> Result<Vec<(String, Rows)>, Error> {
    let (mut tables, mut parts) = (Vec::<(String, Rows)>::new(), Vec::new());
    let (mut rest, mut section, mut caption, mut float) = (text, String::new(), None, None);
    loop {
        let next = token(&mut rest);
        let environment = matches!(next, Some(r"\begin" | r"\end")).then(|| argument(&mut rest));
        match (next, environment) {
            (Some(r"\begin"), Some(name)) if let Some(count) = preamble(name) => {
                let start = rest;
                skip_arguments(&mut rest, count);
                let spec = &start[..start.len() - rest.len()];
                parts.push(with_decimals_joined(spec, rows(text, &mut rest)?));
                continue;
            }
            (_, Some("center")) => continue,
            (Some(space), _) if space.trim().is_empty() => continue,
            _ => (),
        }
        let joined = parts::joined(std::mem::take(&mut parts)).into_iter();
        tables.extend(joined.map(|rows| (section.clone(), rows)));
        match (next, environment) {
            (None, _) => return Ok(tables),
            (Some(r"\begin"), Some("table" | "table*")) => {
                (float, caption) = (Some(tables.len()), None)
            }
            (_, Some("table" | "table*"))
                if let Some((first, caption)) = float.take().zip(caption.take()) =>
            {
                tables[first..]
                    .iter_mut()
                    .for_each(|table| table.0.clone_from(&caption));
            }
            (Some(command @ (r"\caption" | r"\section")), _) => {
                skip_options(&mut rest, SQUARE);
                let title: String = shown(argument(&mut rest)).chars().take(MAX_TITLE).collect();
                if command == r"\caption" {
                    caption = Some(title)
                } else {
                    section = title
                }
            }
            _ => (),
        }
    }
}

/// Rows without their environment. Where no line ends in `\\`, each line is a row.
fn bare_rows(text: &str) -> Result<Rows, Error> {
    let text = if text.contains(r"\\") {
        text.to_owned()
    } else {
        text.replace('\n', "\\\\\n")
    };
    rows(&text, &mut &*text)
}

/// `Smith & Co,17,15` is no such row.
fn are_bare_rows(text: &str) -> bool {
    let ends_in_a_number = |row: &&Vec<Cell>| matches!(&row[..], [_, .., last] if numeral::kind_unmarked(&last.text).is_value());
    let is_marked = |line: &str| line.contains('&') && line.trim_end().ends_with(r"\\");
    text.lines().any(is_marked)
        || text.contains('&')
            && bare_rows(text).is_ok_and(|rows| {
                2 * rows.iter().filter(ends_in_a_number).count() >= rows.len().max(1)
            })
}

/// None, if the text is not LaTeX.
pub fn tables(text: &str) -> Result<Vec<Table>, Error> {
    let mut found = Vec::new();
    if text.contains(r"\begin") {
        found = environments(&without_comments(text))?;
        found.retain(|table| !table.1.is_empty());
    }
    if found.is_empty() && are_bare_rows(&without_comments(sample(text))) {
        found.push((String::new(), bare_rows(&without_comments(text))?));
    }
    let table = |(title, rows): (String, Rows)| Table {
        title,
        separator: b'&',
        rows: parts::with_counts(rows).into_iter().enumerate().collect(),
    };
    Ok(found.into_iter().map(table).collect())
}

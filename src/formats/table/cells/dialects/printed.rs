//! What pandas, Polars and R print round a frame, and how they break or shorten a large one.

use std::borrow::Cow;

use itertools::Itertools;

use crate::Error;
use crate::formats::table::cells::decode;
use crate::formats::table::cells::grid::Grid;

/// No console shows more.
pub const MAX_BYTES: usize = 1 << 20;
/// A notebook starts each line of R's output so.
const MARGINS: [&str; 2] = ["##", "#>"];

pub fn cut_short() -> Error {
    Error::new("the table is cut short here; give all of its rows and columns")
}

/// Where Python or a notebook waits for a command, or shows one.
pub fn is_prompt(line: &str) -> bool {
    line.split_whitespace().next() == Some(">>>") || line.starts_with("In [") && line.contains("]:")
}

/// A prompt, or a line about the frame's size or type.
fn is_about_the_frame(line: &str) -> bool {
    let starts = ["# A tibble:", "# Groups:", "shape: (", "dtype: "];
    starts.iter().any(|start| line.starts_with(start))
        || is_prompt(line)
        || line.starts_with("Out[") && line.ends_with(':')
        || line.split(' ').next() == Some(">")
            && !line.contains('|')
            && !line.ends_with(char::is_numeric)
        || line.starts_with('[') && line.ends_with(" columns]")
        || line.starts_with("Name: ") && line.contains("dtype: ")
}

/// R's notice of what it has not printed.
fn tells_of_more(line: &str) -> bool {
    line.starts_with("[ reached ")
        || line.starts_with(['#']) && line.contains(['ℹ', '…']) && line.contains(" more ")
}

/// R's `[,2]` as a period, and its `[2,]` or the `2:` of a data.table as a number. The width stays.
fn without_brackets(word: &str, is_data_table: bool) -> Cow<'_, str> {
    let inner = |start: &str, end: &str| {
        word.strip_prefix(start)?
            .strip_suffix(end)?
            .parse::<u32>()
            .ok()
    };
    let row = inner("[", ",]").or(inner("", ":").filter(|_| is_data_table));
    let label = inner("[,", "]")
        .map(|period| format!("t={period}"))
        .or(row.map(|row| row.to_string()));
    label.map_or(word.into(), |label| {
        format!("{label:>0$}", word.len()).into()
    })
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

/// The one table, if the lines are blocks of its columns. Each block has a header, and repeats the labels of the rows.
fn unwrapped(lines: &[String]) -> Option<Vec<String>> {
    // pandas marks a block that goes on with a backslash. Only then may a header start with a corner.
    let is_continued = lines.iter().any(|line| line.trim_end().ends_with(" \\"));
    let lines: Vec<&str> = lines
        .iter()
        .map(|line| line.trim_end_matches([' ', '\\']))
        .filter(|line| !line.is_empty())
        .collect();
    let corner = lines.first()?.split_once("  ").filter(|_| is_continued);
    let corner = corner.map_or("", |parts| parts.0);
    let headings_start = |line: &str| {
        let rest = line
            .strip_prefix(corner)
            .filter(|rest| rest.starts_with(' '));
        rest.map_or(0, |rest| corner.chars().count() + indent(rest))
    };
    let is_header = |line: &&str| {
        lines
            .get(1)
            .is_some_and(|row| headings_start(line) > indent(row) + 1)
    };
    let height = 1 + lines.iter().skip(1).position(is_header)?;
    let blocks: Vec<&[&str]> = lines.chunks(height).collect();
    if blocks
        .iter()
        .any(|block| block.len() < height || !is_header(&block[0]))
    {
        return None;
    }
    let split = |line: &str, width: usize| {
        line.char_indices()
            .nth(width)
            .map_or(line.len(), |found| found.0)
    };
    let is_label_width = |&width: &usize| {
        (1..height).all(|row| {
            let mut parts = blocks
                .iter()
                .map(|block| block[row].split_at(split(block[row], width)));
            parts
                .clone()
                .all(|(_, rest)| rest.is_empty() || rest.starts_with(' '))
                && !parts.clone().any(|(label, _)| label.trim().is_empty())
                && parts.by_ref().map(|part| part.0).all_equal()
        })
    };
    let widest = blocks.iter().map(|block| headings_start(block[0])).min()?;
    let width = (1..=widest.min(200)).rev().find(is_label_width)?;
    let whole = |row: usize| {
        let later = blocks[1..]
            .iter()
            .map(|block| &block[row][split(block[row], width)..]);
        [blocks[0][row]].into_iter().chain(later).join(" ")
    };
    Some((0..height).map(whole).collect())
}

/// The one row, if the lines are an R vector. Each starts with its place, as in `[1] 17 15`.
fn as_one_row(lines: &[String]) -> Option<Vec<String>> {
    let values = |line: &'_ String| {
        let (place, values) = line.trim_start().strip_prefix('[')?.split_once("] ")?;
        place
            .parse::<u32>()
            .ok()
            .map(|_| values.split_whitespace().join("\t"))
    };
    let parts: Vec<String> = lines
        .iter()
        .filter(|line| !line.is_empty())
        .map(values)
        .collect::<Option<_>>()?;
    Some(vec![parts.join("\t")])
}

/// pandas names the levels of a MultiIndex under the header, and writes a label only where it changes.
fn with_all_labels(lines: &[String], is_series: bool) -> Option<Vec<String>> {
    let mut lines = lines.iter().filter(|line| !line.is_empty());
    let headings = if is_series { "value" } else { lines.next()? };
    let levels = lines.next()?.trim_end();
    let is_multi =
        levels.contains(' ') && indent(levels) == 0 && !levels.ends_with(char::is_numeric);
    if !is_multi || !is_series && indent(headings) <= levels.len() {
        return None;
    }
    let mut whole = vec![
        format!("{levels}  {}", headings.trim_start()),
        "---".to_owned(),
    ];
    let mut above = String::new();
    for line in lines {
        above = above
            .chars()
            .take(indent(line))
            .chain(line.trim_start().chars())
            .collect();
        whole.push(above.clone());
    }
    Some(whole)
}

/// The text without all that, line for line unless the frame was broken into blocks.
pub fn cleaned(text: &str) -> Result<Cow<'_, str>, Error> {
    if text.len() > MAX_BYTES {
        return Ok(text.into());
    }
    // A web page aligns its output with no-break spaces.
    let text = &if text.contains("\u{a0}\u{a0}") {
        text.replace('\u{a0}', " ")
    } else {
        text.to_owned()
    };
    let filled = || text.lines().filter(|line| !line.trim().is_empty());
    let margin = MARGINS
        .into_iter()
        .find(|margin| filled().all(|line| line.starts_with(margin)));
    let is_types = |line: &str| {
        line.contains('<')
            && line
                .split_whitespace()
                .all(|word| word.starts_with('<') && word.ends_with('>') && word != "<NA>")
    };
    let is_data_table = filled().any(|line| line.trim_start().starts_with("1: "));

    let mut lines = Vec::new();
    for (index, line) in text.split('\n').enumerate() {
        let line = margin
            .and_then(|margin| line.strip_prefix(margin))
            .unwrap_or(line);
        lines.push(match line.trim() {
            trimmed
                if tells_of_more(trimmed)
                    || is_data_table && trimmed == "---" && line.starts_with(' ') =>
            {
                return Err(cut_short().at(decode::line(index)));
            }
            trimmed if is_about_the_frame(trimmed) => String::new(),
            trimmed if is_types(trimmed) => "---".to_owned(),
            // Polars draws a box, with the types under a row of dashes.
            _ if lines
                .last()
                .is_some_and(|above: &String| above.starts_with("| ---"))
                && line.starts_with('│') =>
            {
                "---".to_owned()
            }
            trimmed if trimmed.starts_with(['┌', '╞', '├', '└']) => "---".to_owned(),
            trimmed if trimmed.starts_with('│') => line.replace(['│', '┆'], "|"),
            _ => line
                .split(' ')
                .map(|word| without_brackets(word, is_data_table))
                .join(" "),
        });
    }
    let is_series = filled()
        .next_back()
        .is_some_and(|line| line.contains("dtype: "));
    let whole = unwrapped(&lines)
        .or_else(|| as_one_row(&lines))
        .or_else(|| with_all_labels(&lines, is_series));
    Ok(whole.unwrap_or(lines).join("\n").into())
}

/// Dots that fill a whole row or column, its label too, stand for others that are not shown.
pub fn refuse_elisions(grid: &Grid) -> Result<(), Error> {
    // In a spreadsheet's file, dots are missing values.
    if matches!(grid.separator, Some(b',' | b';' | b'\t')) {
        return Ok(());
    }
    let is_dots = |text: &str| matches!(text, ".." | "..." | "…" | "⋯" | "⋮" | "⋱");
    let rows = || 0..grid.rows();
    let in_row = rows()
        .find(|&row| grid.filled(row).all(is_dots))
        .map(|row| (row, 0));
    let in_column = || {
        let last = rows()
            .rfind(|&row| grid.has_values(row))
            .filter(|&last| last > 0)?;
        let is_elided = |&column: &usize| {
            is_dots(grid.text(last, column))
                && rows()
                    .all(|row| grid.text(row, column).is_empty() || is_dots(grid.text(row, column)))
        };
        Some((last, (0..grid.reach(last)).find(is_elided)?))
    };
    match in_row.or_else(in_column) {
        Some((row, column)) => Err(cut_short().at(grid.place(row, column))),
        None => Ok(()),
    }
}

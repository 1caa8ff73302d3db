//! Markdown's tables. They are split here, as a Markdown parser drops the cells of a row that is too long.

use pulldown_cmark::{Event, Options, Parser};

use super::document::{Cell, Table};
use super::{latex, sample};

/// The line under a header, such as `|---|--:|`.
fn is_delimiter(line: &str) -> bool {
    line.contains('|') && line.contains('-') && line.chars().all(|c| "|-: \t".contains(c))
}

fn is_framed(line: &str) -> bool {
    line.len() > 1 && line.starts_with('|') && line.ends_with('|')
}

/// A cell or a heading as it is shown.
fn shown(source: &str) -> String {
    let source = source.trim();
    if !source.contains(['*', '_', '`', '[', '<', '&', '\\', '$']) {
        return source.to_owned();
    }
    // In a table of its own, `1.` starts no list and `#` no heading.
    let table = format!("| {source} |\n|-|");
    let piece = |event: Event| match event {
        Event::Text(text) | Event::Code(text) => text.into_string(),
        Event::InlineMath(math) | Event::DisplayMath(math) => latex::shown(&math),
        Event::InlineHtml(tag) if tag.starts_with("<br") => " ".to_owned(),
        Event::InlineHtml(tag) if tag.starts_with("<sup") => "[".to_owned(),
        Event::InlineHtml(tag) if tag.starts_with("</sup") => "]".to_owned(),
        // pandas writes a missing value so.
        Event::InlineHtml(tag) if &*tag == "<NA>" => tag.into_string(),
        _ => String::new(),
    };
    Parser::new_ext(&table, Options::ENABLE_TABLES | Options::ENABLE_MATH)
        .map(piece)
        .collect()
}

fn cells(line: &str) -> Vec<Cell> {
    let mut is_escaped = false;
    let is_bar = |c: char| !std::mem::replace(&mut is_escaped, c == '\\') && c == '|';
    line.split(is_bar)
        .map(|source| shown(source).into())
        .collect()
}

/// Rows go by their lines in the text. The lines between tables are prose, and the last may be a title.
pub fn tables(text: &str) -> Vec<Table> {
    let has_delimiter = text.lines().any(is_delimiter);
    let filled = || {
        sample(text)
            .lines()
            .map(str::trim)
            .filter(|line| line.contains(char::is_alphanumeric))
    };
    if !has_delimiter && 2 * filled().filter(|line| is_framed(line)).count() <= filled().count() {
        return Vec::new();
    }

    let (mut tables, mut title, mut is_inside) = (Vec::<Table>::new(), "", false);
    let mut is_comment = false;
    let is_shown = |(_, line): &(usize, &str)| {
        let is_hidden = is_comment || line.starts_with("<!--");
        is_comment = is_hidden && !line.contains("-->");
        !is_hidden
    };
    let mut lines = text
        .lines()
        .map(str::trim)
        .enumerate()
        .filter(is_shown)
        .peekable();
    while let Some((number, line)) = lines.next() {
        let is_header = !is_inside && lines.peek().is_some_and(|next| is_delimiter(next.1));
        is_inside = line.contains('|') && (is_inside || is_header || is_framed(line));
        if !is_inside {
            if line.contains(char::is_alphanumeric) && !line.starts_with("```") {
                title = line;
            }
            continue;
        }
        if is_header || tables.is_empty() {
            let is_title = title.starts_with('#') || !title.ends_with(['.', ':']);
            let title = std::mem::take(&mut title).trim_start_matches('#');
            tables.push(Table {
                title: if is_title {
                    shown(&title.replace('|', r"\|"))
                } else {
                    String::new()
                },
                separator: b'|',
                rows: Vec::new(),
            });
        }
        if let Some(table) = tables.last_mut() {
            table.rows.push((number, cells(line)));
        }
    }
    tables
}

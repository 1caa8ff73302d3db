//! The ways in which a table is written as text, and how they are told apart.

mod array;
mod delimited;
mod document;
mod latex;
mod markdown;
mod printed;
mod shape;
mod spaced;

use std::borrow::Cow;

use super::decode;
use super::grid::Grid;
use crate::Error;
use crate::formats::table::questions::Questionnaire;

/// How much of a text shows its dialect.
const SAMPLE_BYTES: usize = 1 << 16;

/// The whole lines at the start of a text.
fn sample(text: &str) -> &str {
    let start = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let end = start.rfind('\n').filter(|_| start.len() < text.len());
    &start[..end.unwrap_or(start.len())]
}

fn with_plain_line_ends(text: &str) -> Cow<'_, str> {
    const OTHER_ENDS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    if text.contains(OTHER_ENDS) {
        text.replace("\r\n", "\n").replace(OTHER_ENDS, "\n").into()
    } else {
        text.into()
    }
}

pub use array::is_array;

/// A chosen separator makes any text a plain table.
pub fn read(text: &str, questionnaire: &mut Questionnaire) -> Result<Grid, Error> {
    let text = decode::visible(text);
    let source = with_plain_line_ends(&text);
    let is_open = questionnaire.given("separator").is_none();
    if is_open && is_array(&source) {
        return array::read(&source);
    }
    let text = printed::cleaned(&source)?;
    let tables = match is_open.then(|| markdown::tables(&text)) {
        Some(tables) if tables.is_empty() => latex::tables(&text)?,
        tables => tables.unwrap_or_default(),
    };
    let grid = if tables.is_empty() {
        delimited::read(&text, questionnaire)?
    } else {
        document::choose(tables, questionnaire)?
    };
    if questionnaire.given("missing").is_none() {
        printed::refuse_elisions(&grid)?;
    }
    shape::check(&source, &grid)?;
    Ok(grid)
}

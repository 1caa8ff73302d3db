//! Splits text into cells, and finds out what separates them.

use std::borrow::Cow;
use std::ops::ControlFlow;

use super::sample;
use super::spaced::{Gap, Spaced};
use crate::Error;
use crate::formats::table::cells::decode;
use crate::formats::table::cells::grid::{Grid, MAX_CELLS, too_many_cells};
use crate::formats::table::questions::Questionnaire;
use crate::formats::table::text::numeral::{self, Kind};

/// In order of preference. `aligned` is two or more spaces, so that a name may hold one.
const NAMES: [&str; 6] = ["tab", "semicolon", "bar", "comma", "aligned", "space"];
const BYTES: [u8; 6] = *b"\t;|,\x1f ";
const COMMA: usize = 3;
const WIDE: usize = 4;
const SPACE: usize = 5;
const ALIGNED: u8 = BYTES[WIDE];
const SAMPLE_ROWS: usize = 200;

/// Calls `visit` with each record's line and fields.
fn records<B>(
    text: &str,
    separator: u8,
    mut visit: impl FnMut(usize, &mut Vec<&str>) -> ControlFlow<B>,
) -> Option<B> {
    let text = match separator {
        ALIGNED => Cow::Owned(text.replace("  ", "\x1f").replace('\t', "\x1f")),
        b' ' => Cow::Owned(text.replace('\t', " ")),
        _ => Cow::Borrowed(text),
    };
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    // Text in memory, read with rows of any length, gives the reader no cause to fail.
    while reader.read_record(&mut record).unwrap_or(false) {
        // The reader's position is before the empty lines that it skips.
        let line = record.position().map_or(0, |at| {
            at.line() as usize - 1
                + text.as_bytes()[at.byte() as usize..]
                    .iter()
                    .take_while(|&&byte| byte == b'\n')
                    .count()
        });
        let spaced = separator == b' ' || separator == ALIGNED;
        let mut fields: Vec<&str> = record
            .iter()
            .map(|field| field.trim_matches([' ', '\t']))
            .filter(|field| !(spaced && field.is_empty()))
            .collect();
        if let ControlFlow::Break(reason) = visit(line, &mut fields) {
            return Some(reason);
        }
    }
    None
}

/// Whether a row is some names and then only numbers, with no sign of another separator in the names.
fn is_clean(fields: &[&str], separator: u8) -> bool {
    let is_value = |field: &&str| match numeral::kind(field) {
        Kind::Number => {
            numeral::is_well_formed(field) && !(separator == ALIGNED && field.contains(' '))
        }
        kind => !kind.is_label() || numeral::unmarked(field).is_some(),
    };
    let holds_numbers = |field: &&str| {
        let parts = field
            .split(['\t', ';', '|', ',', ' '])
            .filter(|part| numeral::kind(part) == Kind::Number);
        numeral::kind(field) != Kind::Date
            && (parts.count() > usize::from(separator != b' ') || field.ends_with([',', ';']))
    };
    let (names, values) = fields.split_at(
        fields
            .iter()
            .rposition(|field| !is_value(field))
            .map_or(0, |last| last + 1),
    );
    fields.len() > 1
        && values.iter().any(|field| !field.is_empty())
        && !names.iter().any(holds_numbers)
}

/// How many of the first rows a separator splits cleanly, and how many it splits at all.
fn score(text: &str, separator: u8) -> [usize; 2] {
    let (mut score, mut rows) = ([0; 2], 0);
    records(text, separator, |_, fields| {
        let holds_separator = |field: &&str| {
            let is_after_a_sign = field
                .split_once(',')
                .is_some_and(|parts| parts.0.ends_with(|c: char| !c.is_ascii_digit()));
            field.contains([',', ';', '|'])
                && (is_after_a_sign || numeral::kind(field) == Kind::Text)
        };
        if separator != b' ' || !fields.iter().any(holds_separator) {
            score[0] += usize::from(is_clean(fields, separator));
            score[1] += usize::from(
                fields.len() > 1
                    && fields
                        .iter()
                        .any(|field| numeral::kind(field) == Kind::Number),
            );
        }
        rows += 1;
        if rows < SAMPLE_ROWS {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    });
    score
}

/// The place of the likeliest separator, and why it is only a guess.
fn guess(text: &str) -> (usize, Option<String>) {
    let sample = sample(text);
    let scores = BYTES.map(|separator| score(sample, separator));
    // A tab, semicolon or bar in most rows is no accident, even if some cells are bad.
    let most = scores.iter().map(|score| score[0]).max().unwrap_or(0);
    let sure = (0..3).find(|&index| scores[index][0] > 0 && 2 * scores[index][1] > most);
    let best = |part: usize| {
        (0..BYTES.len())
            .rev()
            .max_by_key(|&index| scores[index][part])
            .filter(|&index| scores[index][part] > 0)
    };
    let found = sure.or(best(0)).or(best(1)).unwrap_or(COMMA);
    let are_decimals = || {
        sample
            .split(',')
            .collect::<Vec<_>>()
            .array_windows()
            .all(|[before, after]| {
                before.ends_with(char::is_numeric) && after.starts_with(char::is_numeric)
            })
    };
    let doubt = (found == COMMA && scores[COMMA][0] > 0 && scores[SPACE][0] >= scores[COMMA][0] && are_decimals())
        .then(|| "The commas could be decimal marks, with spaces between the cells. They are read as separators.".to_owned());
    (
        if found == WIDE && is_closely_set(sample) {
            SPACE
        } else {
            found
        },
        doubt,
    )
}

/// Whether single spaces separate cells too, as in what R prints. A header can show that they do not.
fn is_closely_set(text: &str) -> bool {
    let [wide, any] = [Gap::Wide, Gap::Any].map(|gap| Spaced::new(text, gap));
    any.has_columns() && !(wide.has_columns() && wide.has_corner())
}

pub fn read(text: &str, questionnaire: &mut Questionnaire) -> Result<Grid, Error> {
    // Excel's first line `sep=;` becomes an empty one, so that line numbers hold.
    let first = text.lines().next().unwrap_or_default();
    let declared = BYTES.iter().position(|&byte| {
        first
            .trim_matches('"')
            .strip_prefix("sep=")
            .is_some_and(|rest| rest.as_bytes() == [byte])
    });
    let text = &text[declared.map_or(0, |_| first.len())..];
    let (likeliest, doubt) = declared.map_or_else(|| guess(text), |declared| (declared, None));
    let separator = BYTES[questionnaire.ask("separator", &NAMES, likeliest, doubt)?];

    let is_spaced = separator == b' ' || separator == ALIGNED;
    let cells = match is_spaced {
        true => text.split_ascii_whitespace().count(),
        false => text.bytes().filter(|&byte| byte == separator).count(),
    };
    if cells > MAX_CELLS {
        return Err(too_many_cells());
    }
    let mut grid = match separator {
        b' ' => Spaced::new(text, Gap::Any).grid(
            questionnaire
                .given("name-columns")
                .and_then(|count| count.parse().ok()),
        ),
        ALIGNED => Spaced::new(text, Gap::Wide).grid(None),
        _ => separated(text, separator),
    }?;
    grid.separator = Some(separator);
    Ok(grid)
}

fn separated(text: &str, separator: u8) -> Result<Grid, Error> {
    let mut grid = Grid::default();
    let mut open_quote = None;
    let fault = records(text, separator, |line, fields| {
        open_quote = fields
            .last()
            .is_some_and(|last| last.contains('\n'))
            .then_some(line);
        let pushed = fields.iter().try_for_each(|field| grid.push(field));
        grid.end_row(line);
        pushed.map_or_else(ControlFlow::Break, ControlFlow::Continue)
    });
    if let Some(line) = open_quote.filter(|_| text.matches('"').count() % 2 == 1) {
        return Err(
            Error::new("a quotation mark opens here and never closes").at(decode::line(line))
        );
    }
    fault.map_or(Ok(grid), Err)
}

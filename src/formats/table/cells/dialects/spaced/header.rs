//! Which words of a header belong together, given the rows below.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::line::Line;
use crate::formats::table::text::vocabulary::{heads_periods, names_a_period, stem};

/// The most words in one heading of a series.
const MAX_WORDS: usize = 6;

/// Whether a cell is a lone number after a word, as in `Week 1`.
fn ends_a_phrase(line: &Line, cell: usize) -> bool {
    line.is_value(cell)
        && line.is_close(cell)
        && line.is_label(cell - 1)
        && !line.is_value(cell + 1)
}

fn phrases<'a>(line: &Line<'a>) -> impl Iterator<Item = [&'a str; 2]> {
    let ends = (1..line.len()).filter(|&cell| ends_a_phrase(line, cell));
    ends.map(|cell| [line.text(cell - 1), line.text_of(cell - 1..cell + 1)])
}

/// Whether a line's numbers are parts of headings, unlike those of a typical `row`.
pub fn has_numbered_headings(line: &Line, row: &Line) -> bool {
    let count = phrases(line).count();
    let numbers_a_period = |line: &Line| phrases(line).any(|[word, _]| heads_periods(word));
    count > phrases(row).count()
        && (count > 1 || phrases(line).any(|[_, phrase]| names_a_period(phrase)))
        || numbers_a_period(line) && !numbers_a_period(row)
}

/// Joins the words at the end into `count` headings of one pattern, such as `Low season` and `High season`.
fn join_series(header: &mut Line, count: usize) -> bool {
    let start = |words: usize| header.len() - count * words;
    let repeats = |&words: &usize| {
        let firsts = || (start(words)..header.len()).step_by(words);
        let headings = || firsts().map(|first| header.text_of(first..first + words));
        let share_a_word =
            (0..words).any(|place| firsts().map(|first| header.text(first + place)).all_equal());
        headings().all_unique() && (share_a_word || headings().map(stem).all_equal())
    };
    let Some(words) = (2..=MAX_WORDS)
        .rev()
        .filter(|words| count > 1 && count * words <= header.len())
        .find(repeats)
    else {
        return false;
    };
    let start = start(words);
    header.join(|_, cell| cell > start && !(cell - start).is_multiple_of(words));
    true
}

/// Joins a header's words into one of these numbers of `columns`, of which the last `values` hold numbers.
/// Returns whether gaps or a pattern showed how. If not, capitals do, or spare words make up the corner.
pub fn fit(header: &mut Line, columns: RangeInclusive<usize>, values: usize) -> bool {
    let (words, most) = (header.len(), *columns.end());
    let mut by_gaps = header.clone();
    by_gaps.join(Line::is_close);
    if by_gaps.len() == most
        || words != most && by_gaps.len() > 1 && columns.contains(&by_gaps.len())
    {
        *header = by_gaps;
    } else if !join_series(header, values) {
        header.join(ends_a_phrase);
    }
    let is_shown = header.len() < words;

    let mut by_capitals = header.clone();
    by_capitals
        .join(|line, cell| line.is_close(cell) && !line.text(cell).starts_with(char::is_uppercase));
    if header.len() > most && by_capitals.len() > 1 && columns.contains(&by_capitals.len()) {
        *header = by_capitals;
    }
    let spare = header.len().saturating_sub(most);
    header.join(|_, cell| cell <= spare);
    is_shown
}

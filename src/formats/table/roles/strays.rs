//! Lines of numbers among the periods that are something else, such as a postcode or an age.

use std::cmp::Reverse;

use itertools::Itertools;

use super::lines::Lines;
use super::role::{Assignment, Role};
use super::time;
use crate::formats::table::text::calendar::{self, Cycle};
use crate::formats::table::text::numeral;
use crate::formats::table::text::vocabulary::{
    heads_a_trait, heads_counts, heads_periods, heads_values, stem,
};

/// A line whose least number is this many times any other's is on another scale.
const OTHER_SCALE: f64 = 10.0;

/// Buyers differ more than periods do, so it takes this much to set one apart.
const FAR_ABOVE: f64 = 5.0;
/// How many labels at the start, the middle and the end are tried as the pattern of a series.
const PATTERNS: usize = 3;
/// How many labels are tried as the pattern of a series that few of them form.
const FEW: usize = 30;

const UNLIKE_PERIODS: &str = "its label is unlike those of the periods";
const FAR_ABOVE_ALL: &str = "its numbers lie far above all others";
const NO_SERIES: &str = "the labels form no series, as weeks or months would";

pub fn is_stray(assignment: Assignment) -> bool {
    [UNLIKE_PERIODS, NO_SERIES].contains(&assignment.reason)
}

/// What labels of one series have in common.
enum Pattern {
    Named(Cycle),
    Dates,
    /// The text round a number.
    Numbered(String),
    Roman,
    Letters,
    /// The last word of `Low season`.
    Ending(String),
}

impl Pattern {
    fn all_of(label: &str) -> Vec<Self> {
        let named = calendar::names(label)
            .into_iter()
            .map(|name| Self::Named(name.cycle));
        let others = [
            Self::Dates,
            Self::Numbered(stem(label)),
            Self::Roman,
            Self::Letters,
            Self::Ending(label.rsplit(' ').take(1).collect()),
        ];
        named
            .chain(others.into_iter().filter(|pattern| pattern.fits(label)))
            .collect()
    }

    fn fits(&self, label: &str) -> bool {
        match self {
            Self::Named(cycle) => time::cycles(&[label]).contains(cycle),
            Self::Dates => numeral::is_date_label(label),
            // `t` comes before `t+1`.
            Self::Numbered(around) if around.strip_suffix('+') == Some(label) => true,
            Self::Numbered(around) => {
                around.len() < label.len()
                    && label
                        .chars()
                        .filter(|c| !c.is_ascii_digit())
                        .eq(around.chars())
            }
            Self::Roman => calendar::roman(label).is_some(),
            // `N` is more often a count.
            Self::Letters => {
                matches!(label.as_bytes(), [letter] if letter.is_ascii_alphabetic() && !b"nN".contains(letter))
            }
            Self::Ending(word) => heads_periods(word) && label.ends_with(word) && label != word,
        }
    }

    /// Whether labels that fit it differ as the members of a series do.
    fn tells_apart(&self, labels: &[&str]) -> bool {
        !labels.iter().all_equal()
            && match self {
                Self::Named(cycle) => time::cycles(labels).contains(cycle),
                _ => true,
            }
    }
}

/// The places of the labels that have a pattern, for each pattern of the `samples` that different labels share.
fn families(labels: &[&str], samples: &[&str]) -> impl Iterator<Item = Vec<usize>> {
    let patterns = samples.iter().flat_map(|label| Pattern::all_of(label));
    let members = |pattern: Pattern| {
        let places = labels.iter().positions(|label| pattern.fits(label));
        let places = places.collect_vec();
        let texts = places.iter().map(|&place| labels[place]).collect_vec();
        pattern.tells_apart(&texts).then_some(places)
    };
    patterns
        .filter_map(members)
        .take_while_inclusive(|members| members.len() < labels.len())
}

/// The places of the labels in the series that half of them or more form, if there is one.
pub fn series(labels: &[&str]) -> Option<Vec<usize>> {
    let middle = &labels[labels.len().saturating_sub(PATTERNS) / 2..];
    families(labels, &middle[..middle.len().min(PATTERNS)])
        .min_by_key(|members| Reverse(members.len()))
        .filter(|members| 2 * members.len() >= labels.len())
}

/// The periods may be outnumbered. Their series has the most different numbers, unlike ids and rounds.
fn lesser_series(lines: &Lines) -> Option<Vec<usize>> {
    let variety = |members: &Vec<usize>| {
        let amounts = members.iter().flat_map(|&line| lines.amounts_of(line));
        let numbers = amounts.flatten().map(|amount| amount.value.to_bits());
        Reverse(numbers.unique().count())
    };
    families(&lines.labels, &lines.labels[..lines.labels.len().min(FEW)]).min_by_key(variety)
}

/// How many times the least number of `line` is the largest of any other line.
fn lead(lines: &Lines, line: usize) -> f64 {
    let values = |line: usize| {
        lines
            .amounts_of(line)
            .iter()
            .flatten()
            .map(|amount| amount.value)
    };
    let others = (0..lines.labels.len()).filter(|&other| other != line);
    let most = others.flat_map(values).fold(0.0, f64::max);
    let is_telling = values(line).count() > 1 && lines.labels.len() > 2 && most > 0.0;
    if is_telling {
        values(line).fold(f64::INFINITY, f64::min) / most
    } else {
        0.0
    }
}

/// The lines that may be no periods: all whose labels are outside the one series.
pub fn among_periods(lines: &Lines) -> Vec<(usize, Assignment)> {
    let (labels, count) = (&lines.labels, lines.labels.len());
    let has_labels = labels.iter().any(|label| !label.is_empty());
    let main = series(labels);
    let members = main
        .clone()
        .or_else(|| lesser_series(lines))
        .unwrap_or_default();
    let is_numbered = |line: usize| labels[line].contains(char::is_numeric);
    // `2026E` may follow `2025A`, and `2pm` may follow `10am`.
    let could_belong = |line: usize, main: &Vec<usize>| {
        (main[0]..main[main.len() - 1]).contains(&line) || is_numbered(main[0]) && is_numbered(line)
    };
    let assignment = |line: usize| {
        let is_measured = main.is_some() || line == 0 || line + 1 == count;
        let is_on_another_scale = is_measured && lead(lines, line) >= OTHER_SCALE;
        let stays = !is_on_another_scale
            && !heads_a_trait(labels[line])
            && main.as_ref().is_none_or(|main| could_belong(line, main));
        let assignment = match stays {
            _ if !has_labels => {
                is_on_another_scale.then_some(Role::Value.guessed(FAR_ABOVE_ALL))?
            }
            true if members.is_empty() => Role::Value.guessed(NO_SERIES),
            true => Role::Value.guessed(UNLIKE_PERIODS),
            false => Role::Ignored.guessed(UNLIKE_PERIODS),
        };
        Some((line, assignment))
    };
    let strays = (0..count).filter(|line| count > 1 && members.binary_search(line).is_err());
    strays.filter_map(assignment).collect()
}

/// The lines that may be no buyers. They are kept.
pub fn among_buyers(lines: &Lines) -> Vec<(usize, Assignment)> {
    let (labels, count) = (&lines.labels, lines.labels.len());
    let unnamed = labels.iter().filter(|label| label.is_empty()).count();
    let assignment = |line: usize| {
        let is_at_end = line == 0 || line + PATTERNS >= count;
        let is_a_figure = |label: &str| {
            label.len() > 1 && (heads_values(label) || heads_a_trait(label) || heads_counts(label))
        };
        match labels[line] {
            "" if 2 * unnamed <= count => Some("it has no name, unlike the others"),
            label if is_at_end && count > 2 && is_a_figure(label) => {
                Some("its label is not that of a buyer")
            }
            label
                if is_at_end
                    && count > 3
                    && !label.is_empty()
                    && !lines.is_of_a_series(line)
                    && lead(lines, line) >= FAR_ABOVE =>
            {
                Some(FAR_ABOVE_ALL)
            }
            _ => None,
        }
    };
    let guessed =
        (0..count).filter_map(|line| Some((line, Role::Value.guessed(assignment(line)?))));
    guessed.chain(unlike_buyers(lines)).collect()
}

fn unlike_buyers(lines: &Lines) -> Vec<(usize, Assignment)> {
    let (labels, count) = (&lines.labels, lines.labels.len());
    let ends: Vec<usize> = (0..count)
        .filter(|&line| line < PATTERNS || line + PATTERNS >= count)
        .collect();
    let end_labels: Vec<&str> = ends.iter().map(|&line| labels[line]).collect();
    let Some(members) = series(&end_labels) else {
        let is_empty = |&line: &usize| {
            !labels[line].is_empty() && lines.amounts_of(line).iter().all(Option::is_none)
        };
        let is_whole = lines.amounts_of(0).len() < super::lines::MAX_PROBES;
        return (0..count)
            .filter(|_| is_whole)
            .filter(is_empty)
            .map(|line| (line, Role::Value.guessed("it has a name and no numbers")))
            .collect();
    };
    match (0..ends.len())
        .filter(|end| !members.contains(end))
        .exactly_one()
    {
        Ok(end) if count > 3 && (end == 0 || end + 1 == ends.len()) => {
            let reason = "its label is unlike those of the buyers";
            vec![(ends[end], Role::Value.guessed(reason))]
        }
        _ => Vec::new(),
    }
}

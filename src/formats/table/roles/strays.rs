//! Lines of numbers among the periods that are something else, such as a postcode or an age.

use itertools::Itertools;

use super::lines::Lines;
use super::role::{Assignment, Role};
use super::time;
use crate::formats::table::text::calendar::{self, Cycle};
use crate::formats::table::text::numeral;
use crate::formats::table::text::vocabulary::{
    heads_a_trait, heads_counts, heads_periods, heads_values, stem,
};

/// A line whose least number is this many times any other's is on another scale, or at least stands apart.
const OTHER_SCALE: f64 = 10.0;
const APART: f64 = 1.5;
/// Buyers differ more than periods do, so it takes this much to set one apart.
const FAR_ABOVE: f64 = 5.0;
/// How many labels at the start, the middle and the end are tried as the pattern of a series.
const PATTERNS: usize = 3;
/// Among this many lines each is tried for its scale, and among more only those at the ends.
const FEW: usize = 30;

const UNLIKE_PERIODS: &str = "its label is unlike those of the periods";

/// What labels of one series have in common.
enum Pattern {
    Named(Cycle),
    Dates,
    /// The text round a number.
    Numbered(String),
    Roman,
    Letters,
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
            Self::Letters => label.len() == 1 && label.starts_with(char::is_alphabetic),
        }
    }
}

/// Which labels belong to the series that half of them or more form, if there is one.
pub fn series(labels: &[&str]) -> Option<Vec<bool>> {
    let middle = labels.len().saturating_sub(PATTERNS) / 2;
    let patterns = labels
        .iter()
        .skip(middle)
        .take(PATTERNS)
        .unique()
        .flat_map(|label| Pattern::all_of(label));
    let members = |pattern: Pattern| {
        labels
            .iter()
            .map(|label| pattern.fits(label))
            .collect::<Vec<bool>>()
    };
    let size = |members: &Vec<bool>| members.iter().filter(|&&is_member| is_member).count();
    let mut best: Option<Vec<bool>> = None;
    for members in patterns.map(members) {
        let is_whole = size(&members) == labels.len();
        best = best.into_iter().chain([members]).rev().max_by_key(size);
        if is_whole {
            break;
        }
    }
    let distinct = |members: &Vec<bool>| {
        labels
            .iter()
            .zip(members)
            .filter(|label| *label.1)
            .map(|label| label.0)
            .unique()
            .take(2)
            .count()
    };
    best.filter(|members| 2 * size(members) >= labels.len() && distinct(members) > 1)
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

/// The lines that may be no periods.
pub fn among_periods(lines: &Lines) -> Vec<(usize, Assignment)> {
    let (labels, count) = (&lines.labels, lines.labels.len());
    if let Some(members) = series(labels) {
        let (first, last) = members
            .iter()
            .positions(|&is_member| is_member)
            .minmax()
            .into_option()
            .unwrap_or_default();
        let is_numbered = |line: usize| labels[line].contains(char::is_numeric);
        let assignment = |line: usize| {
            // `2026E` may follow `2025A`, and `2pm` may follow `10am`.
            let could_belong =
                (first..last).contains(&line) || is_numbered(first) && is_numbered(line);
            let stays =
                could_belong && !heads_a_trait(labels[line]) && lead(lines, line) < OTHER_SCALE;
            let role = if stays { Role::Value } else { Role::Ignored };
            (line, role.guessed(UNLIKE_PERIODS))
        };
        return (0..count)
            .filter(|&line| !members[line])
            .map(assignment)
            .collect();
    }

    let has_labels = labels.iter().any(|label| !label.is_empty());
    // The periods may be outnumbered by what else is known of each buyer.
    let ends_in = |length: usize| {
        series(&labels[count - length..]).is_some_and(|members| !members.contains(&false))
    };
    let before_series = (2..=count.min(FEW))
        .take_while(|&length| ends_in(length))
        .last()
        .map_or(0, |length| count - length);
    let assignment = |line: usize| {
        let is_at_end = line == 0 || line + 1 == count;
        let lead = if is_at_end || count <= FEW {
            lead(lines, line)
        } else {
            0.0
        };
        match labels[line] {
            label if heads_a_trait(label) && count > 1 => {
                Some(Role::Ignored.guessed("its label is not that of a period"))
            }
            label if heads_periods(label) => Some(
                Role::Value.guessed("its label says that it holds periods, as in a long table"),
            ),
            label if heads_values(label) && count > 2 && label.len() > 1 => Some(
                Role::Value.guessed("its label says that it holds all values, as in a long table"),
            ),
            "" if has_labels => Some(Role::Value.guessed("it has no label")),
            _ if lead >= OTHER_SCALE && has_labels && is_at_end => {
                Some(Role::Ignored.guessed("its numbers are on another scale"))
            }
            _ if lead >= OTHER_SCALE && (is_at_end || has_labels)
                || lead >= APART && has_labels && is_at_end =>
            {
                Some(Role::Value.guessed("its numbers lie far above all others"))
            }
            _ if line < before_series => Some(Role::Value.guessed(UNLIKE_PERIODS)),
            _ => None,
        }
    };
    (0..count)
        .filter_map(|line| Some((line, assignment(line)?)))
        .collect()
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
                Some("its numbers lie far above all others")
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
    let strays: Vec<usize> = ends
        .into_iter()
        .zip(members)
        .filter(|end| !end.1)
        .map(|end| end.0)
        .collect();
    match strays[..] {
        [line] if count > 3 && (line == 0 || line + 1 == count) => vec![(
            line,
            Role::Value.guessed("its label is unlike those of the buyers"),
        )],
        _ => Vec::new(),
    }
}

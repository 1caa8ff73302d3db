//! Rows or columns side by side, with enough of their numbers to compare them.

use super::table::Amount;
use super::time;
use crate::formats::table::text::vocabulary::{alike, mentions_a_total};

/// How many numbers of each line are compared.
pub const MAX_PROBES: usize = 12;

/// Some of `lines`, spread evenly from the first to the last.
pub fn probes(lines: &[usize]) -> Vec<usize> {
    let count = lines.len().min(MAX_PROBES);
    (0..count)
        .map(|index| lines[index * (lines.len() - 1) / (count - 1).max(1)])
        .collect()
}

/// Lines side by side, each with a label and the same number of amounts.
pub struct Lines<'a> {
    pub labels: Vec<&'a str>,
    pub amounts: Vec<Option<Amount>>,
}

impl Lines<'_> {
    pub fn amounts_of(&self, line: usize) -> &[Option<Amount>] {
        let width = self.amounts.len() / self.labels.len().max(1);
        &self.amounts[line * width..][..width]
    }

    /// Whether its label is of one series with a neighbour's.
    pub fn is_like_others(&self, line: usize) -> bool {
        let label = self.labels[line];
        let mut neighbours = [line.wrapping_sub(1), line + 1]
            .into_iter()
            .filter_map(|other| self.labels.get(other));
        !label.is_empty() && !mentions_a_total(label) && neighbours.any(|other| alike(label, other))
    }

    /// The same, or it names a month or a day as a neighbour does.
    pub fn is_of_a_series(&self, line: usize) -> bool {
        let pair = |first: usize| self.labels.get(first..first.checked_add(2)?);
        let mut pairs = [line.wrapping_sub(1), line].into_iter().filter_map(pair);
        self.is_like_others(line) || pairs.any(|pair| !time::cycles(pair).is_empty())
    }
}

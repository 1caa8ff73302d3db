//! Rows or columns that add up or average others. The arithmetic needs no language.

use super::group::{Evidence, Group};
use super::lines::Lines;
use super::role::{Assignment, Role};
use super::summaries::{self, total_if};
use crate::formats::table::text::vocabulary::{is_total, mentions_a_total};

const SUM: &str = "it is a sum of others, like a total";
const MEAN: &str = "it is the mean or average of others";

#[derive(Clone, Copy)]
struct Match {
    line: usize,
    proof: Evidence,
    reason: &'static str,
    /// Whether it adds up all lines before it, past a subtotal.
    is_grand: bool,
}

impl Match {
    fn is_proved_grand(&self) -> bool {
        self.is_grand && self.proof == Evidence::Strong
    }
}

impl Lines<'_> {
    /// The lines that add up those before them in `order`, since the last such line or from the first,
    /// with at least this proof.
    fn scan(&self, order: &[usize], least: Evidence) -> Vec<Match> {
        let empty = Group::new(self.amounts_of(0).len());
        let (mut group, mut all, mut matches) = (empty.clone(), empty.clone(), Vec::<Match>::new());
        for (index, &line) in order.iter().enumerate() {
            let amounts = self.amounts_of(line);
            let found = |proof: Option<Evidence>, reason, is_grand| {
                let is_near_end = index + 3 >= order.len();
                let is_allowed =
                    |&proof: &Evidence| proof >= least && (reason == SUM || is_near_end);
                Some(Match {
                    line,
                    proof: proof.filter(is_allowed)?,
                    reason,
                    is_grand,
                })
            };
            let has_subtotal = group.lines < all.lines;
            let found = found(all.is_sum(amounts), SUM, has_subtotal)
                .or_else(|| found(group.is_sum(amounts).filter(|_| has_subtotal), SUM, false))
                .or_else(|| found(all.is_mean(amounts), MEAN, false));
            if let Some(found) = found.filter(|_| !self.is_like_others(line)) {
                matches.push(found);
                group.clone_from(&empty);
            } else {
                group.add(amounts);
                all.add(amounts);
            }
        }
        matches
    }

    /// A subtotal of one or two lines is proved by a grand total that only adds up without it. One of
    /// two is also proved where every line is in a group, and another group is proved.
    fn matches(&self, order: &[usize]) -> Vec<Match> {
        let confirmed = |matches: Vec<Match>| {
            let grand = matches
                .iter()
                .rposition(|found| found.is_proved_grand() && matches[0].reason == SUM);
            let ends_in_one = matches.last().map(|found| found.line) == order.last().copied();
            let is_all_groups = ends_in_one
                && matches
                    .iter()
                    .all(|found| found.reason == SUM && !found.is_grand)
                && matches.iter().any(|found| found.proof == Evidence::Strong);
            let raise = |(index, found): (usize, Match)| {
                let is_confirmed = grand.is_some_and(|grand| index < grand)
                    || is_all_groups && found.proof == Evidence::Weak;
                Match {
                    proof: if is_confirmed {
                        Evidence::Strong
                    } else {
                        found.proof
                    },
                    ..found
                }
            };
            matches
                .into_iter()
                .enumerate()
                .map(raise)
                .collect::<Vec<_>>()
        };
        let is_proved =
            |matches: &[Match]| matches.iter().all(|found| found.proof == Evidence::Strong);
        let all = confirmed(self.scan(order, Evidence::Copy));
        if is_proved(&all) {
            return all;
        }
        // A match by chance must not keep its line out of a later total.
        let weak = confirmed(self.scan(order, Evidence::Weak));
        let strong = self.scan(order, Evidence::Strong);
        let is_new = |found: &Match| weak.iter().all(|other| other.line != found.line);
        if !is_proved(&weak) && strong.iter().any(is_new) {
            strong
        } else {
            weak
        }
    }

    /// The lines that add up those before them or after them.
    fn sums(&self) -> Vec<Match> {
        let forwards: Vec<usize> = (0..self.labels.len()).collect();
        let mut matches = self.matches(&forwards);
        let mut backwards: Vec<usize> = forwards.iter().rev().copied().collect();
        let mut is_matched = vec![false; forwards.len()];
        matches
            .iter()
            .for_each(|found| is_matched[found.line] = true);
        let rest: Vec<usize> = backwards
            .iter()
            .copied()
            .filter(|&line| !is_matched[line])
            .collect();
        matches.extend(self.matches(&rest));

        // A pivot table has each subtotal above its group, and the grand total at the bottom.
        if self.is_half_of_the_rest(backwards[0]) && !matches.iter().any(Match::is_proved_grand) {
            backwards.rotate_left(1);
            let nested = self.matches(&backwards);
            if nested.iter().any(Match::is_proved_grand) {
                return nested;
            }
        }
        matches
    }

    /// Whether it is so at the first place, as a grand total is of lines and their subtotals.
    fn is_half_of_the_rest(&self, line: usize) -> bool {
        let value = |line: usize| {
            (self.amounts_of(line).first().copied().flatten()).map_or(0.0, |amount| amount.value)
        };
        let all: f64 = (0..self.labels.len()).map(value).sum();
        (all - 3.0 * value(line)).abs() <= 0.01 * all
    }

    /// The sum or the mean of one line is a copy of it, so of two different lines neither is a total.
    fn could_hold_a_total(&self) -> bool {
        let values = |line: usize| {
            let amounts = self.amounts_of(line).iter();
            amounts.map(|amount| amount.map_or(0.0, |amount| amount.value))
        };
        self.labels.len() > 2 || values(0).eq(values(1))
    }

    /// The few lines after a total at the foot, such as its shares or a list of prices.
    fn afterthoughts(&self, assignments: &[(usize, Assignment)]) -> Vec<(usize, Assignment)> {
        let totals = || {
            assignments
                .iter()
                .filter(|found| found.1.role == Role::Total)
        };
        let Some(foot) = totals().map(|found| found.0).max() else {
            return Vec::new();
        };
        let after = foot + 1..self.labels.len();
        // Totals far from each other are those of groups, and the lines after the last are its own.
        let is_foot = after.len() < foot && totals().all(|found| found.0 + 3 >= foot);
        after
            .filter(|&line| is_foot && !self.is_of_a_series(line))
            .filter(|&line| assignments.iter().all(|found| found.0 != line))
            .map(|line| (line, total_if(false, "it comes after a total or a summary")))
            .collect()
    }

    /// The lines that are totals, or may be. `margins` are the labels of such lines across these.
    pub fn find(&self, margins: &[String]) -> Vec<(usize, Assignment)> {
        if self.labels.len() < 2 {
            return Vec::new();
        }
        let mut is_matched = vec![false; self.labels.len()];
        let has_labels = self.labels.iter().any(|label| !label.is_empty());
        // A word that most labels have, as in `Sales, total`, sets none apart.
        let mentions = |label: &str| may_be_words(label) && mentions_a_total(label);
        let is_common =
            4 * self.labels.iter().filter(|label| mentions(label)).count() > 3 * self.labels.len();
        let mut assignments = Vec::new();
        for Match {
            line,
            proof,
            reason,
            ..
        } in self.sums()
        {
            let label = self.labels[line];
            let is_named_so = if label.is_empty() {
                has_labels
            } else {
                mentions_a_total(label) && !is_common
                    || margins.iter().any(|margin| margin == label)
            };
            assignments.push((
                line,
                total_if(proof == Evidence::Strong || is_named_so, reason),
            ));
            is_matched[line] = true;
        }
        for (line, label) in self.labels.iter().enumerate() {
            if !is_matched[line] && mentions(label) && (!is_common || is_total(label)) {
                let is_sure = is_total(label) && self.could_hold_a_total();
                assignments.push((line, total_if(is_sure, "it is named like a total")));
                is_matched[line] = true;
            }
        }
        if has_labels {
            let open: Vec<usize> = (0..is_matched.len())
                .filter(|&line| !is_matched[line])
                .collect();
            assignments.extend(summaries::find(self, &open));
            assignments.extend(self.afterthoughts(&assignments));
        }
        assignments
    }
}

/// Spares the lookup for the numbered labels of a large table.
fn may_be_words(label: &str) -> bool {
    !label.is_empty() && !label.ends_with(|c: char| c.is_ascii_digit())
}

//! Rows or columns that add up or average others. The arithmetic needs no language.

use super::role::{Finding, Role};
use super::table::Amount;
use crate::formats::table::text::vocabulary::{alike, is_total, mentions_a_total};

/// How many numbers of each line are compared.
pub const MAX_PROBES: usize = 12;
/// A match is chance if all its numbers could be guessed in fewer tries than this.
const CONVINCING: f64 = 200.0;
const NOTABLE: f64 = 10.0;

const SUM: &str = "it is a sum of others, like a total";
const MEAN: &str = "it is the mean or average of others";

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

/// One place in the lines so far.
#[derive(Clone, Copy, Default)]
struct Tally {
    sum: f64,
    /// How far rounding may have moved the sum.
    slack: f64,
    present: usize,
    nonzero: usize,
    first: f64,
    varies: bool,
}

#[derive(Clone)]
struct Group {
    lines: usize,
    tallies: Vec<Tally>,
}

/// How far arithmetic alone shows a line to be a total.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Proof {
    /// It repeats the one line of its group.
    Copy,
    /// A real buyer could do that.
    Weak,
    Strong,
}

#[derive(Clone, Copy)]
struct Match {
    line: usize,
    proof: Proof,
    reason: &'static str,
    /// Whether it adds up all lines before it, past a subtotal.
    is_grand: bool,
}

impl Group {
    fn new(width: usize) -> Self {
        Self {
            lines: 0,
            tallies: vec![Tally::default(); width],
        }
    }

    fn add(&mut self, amounts: &[Option<Amount>]) {
        self.lines += 1;
        for (tally, amount) in self.tallies.iter_mut().zip(amounts) {
            let Amount { value, step } = amount.unwrap_or(Amount {
                value: 0.0,
                step: 1.0,
            });
            tally.first = if self.lines == 1 { value } else { tally.first };
            tally.varies |= value != tally.first;
            tally.sum += value;
            tally.slack += if step < 1.0 { step / 2.0 } else { 0.0 };
            tally.present += usize::from(amount.is_some());
            tally.nonzero += usize::from(value != 0.0);
        }
    }

    /// The proof that `amounts` are what `fits` expects. A total may leave cells blank, if two others match.
    fn test(
        &self,
        amounts: &[Option<Amount>],
        fits: impl Fn(&Tally, Amount) -> bool,
        tells: fn(&Tally) -> bool,
    ) -> Option<Proof> {
        let (mut telling, mut tries, mut is_zero) = (0, 1.0, true);
        for (tally, amount) in self
            .tallies
            .iter()
            .zip(amounts)
            .filter_map(|(tally, amount)| Some((tally, (*amount)?)))
        {
            if !fits(tally, amount) {
                return None;
            }
            is_zero &= amount.value == 0.0;
            if tells(tally) {
                (telling, tries) = (telling + 1, tries * amount.value.abs() / amount.step);
            }
        }
        let has_gap = (self.tallies.iter().zip(amounts))
            .any(|(tally, amount)| amount.is_none() && tally.nonzero > 0);
        match self.lines {
            _ if is_zero || has_gap && telling < 2 => None,
            1 => Some(Proof::Copy),
            3.. if telling > 1 && tries >= CONVINCING => Some(Proof::Strong),
            _ => (tries >= NOTABLE).then_some(Proof::Weak),
        }
    }

    fn is_sum(&self, amounts: &[Option<Amount>]) -> Option<Proof> {
        let fits = |tally: &Tally, amount: Amount| {
            // Rounding errors mostly cancel, so no more than a few are allowed.
            (tally.sum - amount.value).abs()
                <= tally.slack.min(2.0 * amount.step) + 1e-9 * tally.sum.abs()
        };
        self.test(amounts, fits, |tally| tally.nonzero > 1)
    }

    fn is_mean(&self, amounts: &[Option<Amount>]) -> Option<Proof> {
        let within = |whole_slack: f64| {
            let fits = move |tally: &Tally, Amount { value, step }: Amount| {
                let slack = if step < 1.0 {
                    0.501 * step
                } else {
                    whole_slack
                } + 1e-9 * value.abs();
                [self.lines, tally.present]
                    .iter()
                    .any(|&count| (tally.sum / count as f64 - value).abs() <= slack)
            };
            self.test(amounts, fits, |tally| tally.varies)
                .filter(|_| self.lines > 1)
        };
        // A mean that is rounded to whole numbers is too easily met to prove more than a doubt.
        within(0.0).or_else(|| {
            within(0.5)
                .filter(|&proof| proof == Proof::Strong)
                .map(|_| Proof::Weak)
        })
    }
}

impl Lines<'_> {
    pub fn amounts_of(&self, line: usize) -> &[Option<Amount>] {
        let width = self.amounts.len() / self.labels.len().max(1);
        &self.amounts[line * width..][..width]
    }

    /// Whether its label is of one series with a neighbour's.
    fn is_like_others(&self, line: usize) -> bool {
        let label = self.labels[line];
        let mut neighbours = [line.wrapping_sub(1), line + 1]
            .into_iter()
            .filter_map(|other| self.labels.get(other));
        !label.is_empty() && !mentions_a_total(label) && neighbours.any(|other| alike(label, other))
    }

    /// The lines that add up those before them in `order`, since the last such line or from the first,
    /// with at least this proof.
    fn scan(&self, order: &[usize], least: Proof) -> Vec<Match> {
        let empty = Group::new(self.amounts_of(0).len());
        let (mut group, mut all, mut matches) = (empty.clone(), empty.clone(), Vec::<Match>::new());
        for (index, &line) in order.iter().enumerate() {
            let amounts = self.amounts_of(line);
            let found = |proof: Option<Proof>, reason, is_grand| {
                let is_near_end = index + 3 >= order.len();
                let is_allowed = |&proof: &Proof| proof >= least && (reason == SUM || is_near_end);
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

    /// A subtotal of one or two lines is proved by a grand total that only adds up without it.
    fn matches(&self, order: &[usize]) -> Vec<Match> {
        let confirmed = |matches: Vec<Match>| {
            let grand = matches.iter().rposition(|found| {
                found.is_grand && found.proof == Proof::Strong && matches[0].reason == SUM
            });
            let raise = |(index, found): (usize, Match)| {
                let is_confirmed = grand.is_some_and(|grand| index < grand);
                Match {
                    proof: if is_confirmed {
                        Proof::Strong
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
            |matches: &[Match]| matches.iter().all(|found| found.proof == Proof::Strong);
        let all = confirmed(self.scan(order, Proof::Copy));
        if is_proved(&all) {
            return all;
        }
        // A match by chance must not keep its line out of a later total.
        let (weak, strong) = (
            confirmed(self.scan(order, Proof::Weak)),
            self.scan(order, Proof::Strong),
        );
        let is_new = |found: &Match| weak.iter().all(|other| other.line != found.line);
        if !is_proved(&weak) && strong.iter().any(is_new) {
            strong
        } else {
            weak
        }
    }

    /// The lines that are totals, or may be. `margins` are the labels of such lines across these.
    pub fn find(&self, margins: &[String]) -> Vec<(usize, Finding)> {
        if self.labels.len() < 2 {
            return Vec::new();
        }
        let forwards: Vec<usize> = (0..self.labels.len()).collect();
        let mut matches = self.matches(&forwards);
        let mut is_matched = vec![false; forwards.len()];
        matches
            .iter()
            .for_each(|found| is_matched[found.line] = true);
        // A total may also stand above what it adds up.
        let backwards: Vec<usize> = forwards
            .iter()
            .rev()
            .copied()
            .filter(|&line| !is_matched[line])
            .collect();
        matches.extend(self.matches(&backwards));

        let has_labels = self.labels.iter().any(|label| !label.is_empty());
        let mut findings = Vec::new();
        for Match {
            line,
            proof,
            reason,
            ..
        } in matches
        {
            let label = self.labels[line];
            let is_named_so = if label.is_empty() {
                has_labels
            } else {
                mentions_a_total(label) || margins.iter().any(|margin| margin == label)
            };
            let role = if proof == Proof::Strong || is_named_so {
                Role::Total
            } else {
                Role::Value
            };
            findings.push((line, role.told(reason)));
            is_matched[line] = true;
        }
        let named = forwards
            .into_iter()
            .filter(|&line| !is_matched[line] && may_be_words(self.labels[line]));
        for line in named.filter(|&line| mentions_a_total(self.labels[line])) {
            let role = if is_total(self.labels[line]) {
                Role::Total
            } else {
                Role::Value
            };
            findings.push((line, role.told("it is named like a total")));
        }
        findings
    }
}

/// Spares the lookup for the numbered labels of a large table.
fn may_be_words(label: &str) -> bool {
    !label.is_empty() && !label.ends_with(|c: char| c.is_ascii_digit())
}

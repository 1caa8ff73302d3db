//! A line at either end that sums up the others without being their exact sum or mean: a total
//! that is rounded or out of date, their largest, least or middle number, or their count.

use itertools::Itertools;

use super::lines::Lines;
use super::role::{Assignment, Role};
use super::table::Amount;

/// How many of the last lines are tried, each against those before it.
const LAST_LINES: usize = 4;
/// The fewest lines that are summed up, and the fewest distinct numbers that show it.
const FEWEST: usize = 3;
/// If a buyer would match once in this many tries, the user is told; in this many, the line is left out.
const NOTABLE: f64 = 1e3;
const CONVINCING: f64 = 1e4;

/// The other lines' numbers at one place, against the line's `own`.
struct Distribution {
    own: Amount,
    sum: f64,
    least: f64,
    most: f64,
    count: usize,
    below: usize,
    above: usize,
    /// The nearest numbers on either side of its own.
    next_below: f64,
    next_above: f64,
}

impl Distribution {
    fn new(own: Amount, others: impl Iterator<Item = f64>) -> Self {
        let mut spread = Self {
            own,
            sum: 0.0,
            least: f64::INFINITY,
            most: 0.0,
            count: 0,
            below: 0,
            above: 0,
            next_below: 0.0,
            next_above: f64::INFINITY,
        };
        for value in others {
            spread.sum += value;
            spread.least = spread.least.min(value);
            spread.most = spread.most.max(value);
            spread.count += 1;
            if value < own.value {
                spread.below += 1;
                spread.next_below = spread.next_below.max(value);
            } else if value > own.value {
                spread.above += 1;
                spread.next_above = spread.next_above.min(value);
            }
        }
        spread
    }

    fn is_median(&self) -> bool {
        let is_one_of_them = self.below + self.above < self.count;
        let off_centre = (self.next_below + self.next_above) / 2.0 - self.own.value;
        2 * self.below.max(self.above) <= self.count
            && (is_one_of_them || off_centre.abs() <= self.own.step / 2.0)
    }

    /// How many numbers a line like the others could have here.
    fn choices(&self) -> f64 {
        ((self.most - self.least) / self.own.step + 1.0).max(1.0)
    }
}

/// What a line can say of the others.
struct Statistic {
    /// How many tries it takes to match this place by chance, if it matches.
    tries: fn(&Distribution) -> Option<f64>,
    /// Whether enough matches prove it. In a sorted table a real buyer is often the least in everything.
    can_prove: bool,
    reason: &'static str,
}

const STATISTICS: [Statistic; 6] = [
    Statistic {
        tries: |at| {
            let slack = at.own.step * (at.count as f64).sqrt().min(3.0);
            ((at.sum - at.own.value).abs() <= slack).then(|| at.sum / (2.0 * slack))
        },
        can_prove: true,
        reason: "it is a rounded sum of others, like a total",
    },
    Statistic {
        tries: |at| (at.own.value == at.most).then(|| at.choices()),
        can_prove: false,
        reason: "it repeats the largest of the others, like a summary",
    },
    Statistic {
        tries: |at| (at.own.value == at.least).then(|| at.choices()),
        can_prove: false,
        reason: "it repeats the least of the others, like a summary",
    },
    Statistic {
        tries: |at| at.is_median().then(|| at.choices()),
        can_prove: false,
        reason: "it is the median of the others, like a summary",
    },
    Statistic {
        tries: |at| (at.own.value == at.count as f64).then(|| at.choices()),
        can_prove: false,
        reason: "it is the count of the others, like a summary",
    },
    Statistic {
        tries: |at| {
            let is_near = (0.9 * at.sum..=1.5 * at.sum).contains(&at.own.value);
            (is_near && at.own.value > at.most).then(|| (2 * at.count * at.count) as f64)
        },
        can_prove: false,
        reason: "it is about the sum of others, like a total",
    },
];

/// A total that is left out, or a line that stays although it may be one.
pub fn total_if(is_proved: bool, reason: &'static str) -> Assignment {
    if is_proved {
        Role::Total.guessed(reason)
    } else {
        Role::Value.guessed(reason).or(Role::Total)
    }
}

fn judge(lines: &Lines, line: usize, others: &[usize]) -> Option<Assignment> {
    let mut matching = STATISTICS
        .iter()
        .map(|summary| (summary, 1.0))
        .collect_vec();
    let mut seen = Vec::new();
    for (place, own) in lines.amounts_of(line).iter().enumerate() {
        let Some(own) = *own else { continue };
        let values = others
            .iter()
            .filter_map(|&other| lines.amounts_of(other)[place]);
        let spread = Distribution::new(own, values.map(|amount| amount.value));
        // A place that repeats another adds no evidence.
        let is_new = !seen.contains(&(own.value, spread.sum));
        seen.extend(is_new.then_some((own.value, spread.sum)));
        matching.retain_mut(|(summary, tries)| {
            let found = (summary.tries)(&spread);
            *tries *= found.filter(|_| is_new).map_or(1.0, |more| more.max(1.0));
            found.is_some()
        });
        matching.first()?;
    }

    let values = |line: usize| {
        lines
            .amounts_of(line)
            .iter()
            .map(|amount| amount.map(|amount| amount.value))
    };
    let is_a_twin = others.iter().any(|&other| values(other).eq(values(line)));
    let (summary, tries) = matching.into_iter().find(|found| found.1 >= NOTABLE)?;
    let is_proved = summary.can_prove && tries >= CONVINCING;

    (seen.len() >= FEWEST && !is_a_twin).then(|| total_if(is_proved, summary.reason))
}

/// The summaries among the `open` lines. One that is named like its neighbours is none.
pub fn find(lines: &Lines, open: &[usize]) -> Vec<(usize, Assignment)> {
    let first = open.split_first().map(|(&line, others)| (line, others));
    let last = (open.len().saturating_sub(LAST_LINES)..open.len())
        .map(|index| (open[index], &open[..index]));
    (first.into_iter().chain(last))
        .filter(|&(line, others)| others.len() >= FEWEST && !lines.is_of_a_series(line))
        .filter_map(|(line, others)| Some((line, judge(lines, line, others)?)))
        .collect()
}

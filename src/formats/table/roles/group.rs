//! Lines added up, and how far arithmetic shows another line to be their sum or mean.

use super::table::Amount;

/// A match is chance if all its numbers could be guessed in fewer tries than this.
const CONVINCING: f64 = 200.0;
const NOTABLE: f64 = 10.0;

/// One place in the lines so far.
#[derive(Clone, Copy, Default)]
struct RunningSum {
    sum: f64,
    /// How far rounding may have moved the sum.
    slack: f64,
    present: usize,
    nonzero: usize,
    first: f64,
    varies: bool,
}

#[derive(Clone)]
pub struct Group {
    pub lines: usize,
    sums: Vec<RunningSum>,
}

/// How far arithmetic alone shows a line to be a total.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// It repeats the one line of its group.
    Copy,
    /// A real buyer could do that.
    Weak,
    Strong,
}

impl Group {
    pub fn new(width: usize) -> Self {
        Self {
            lines: 0,
            sums: vec![RunningSum::default(); width],
        }
    }

    pub fn add(&mut self, amounts: &[Option<Amount>]) {
        self.lines += 1;
        for (running, amount) in self.sums.iter_mut().zip(amounts) {
            let Amount { value, step } = amount.unwrap_or(Amount {
                value: 0.0,
                step: 1.0,
            });
            running.first = if self.lines == 1 {
                value
            } else {
                running.first
            };
            running.varies |= value != running.first;
            running.sum += value;
            running.slack += if step < 1.0 { step / 2.0 } else { 0.0 };
            running.present += usize::from(amount.is_some());
            running.nonzero += usize::from(value != 0.0);
        }
    }

    /// The proof that `amounts` are what `fits` expects. A total may leave cells blank, if two others match.
    fn test(
        &self,
        amounts: &[Option<Amount>],
        fits: impl Fn(&RunningSum, Amount) -> bool,
        tells: fn(&RunningSum) -> bool,
    ) -> Option<Evidence> {
        let (mut telling, mut tries, mut is_zero) = (0, 1.0, true);
        let mut before = None;
        for (running, amount) in self
            .sums
            .iter()
            .zip(amounts)
            .filter_map(|(running, amount)| Some((running, (*amount)?)))
        {
            if !fits(running, amount) {
                return None;
            }
            is_zero &= amount.value == 0.0;
            // A place that repeats the one before adds no evidence.
            let place = Some((running.first, amount.value));
            if std::mem::replace(&mut before, place) != place && tells(running) {
                (telling, tries) = (telling + 1, tries * amount.value.abs() / amount.step);
            }
        }
        let has_gap = (self.sums.iter().zip(amounts))
            .any(|(running, amount)| amount.is_none() && running.nonzero > 0);
        match self.lines {
            _ if is_zero || has_gap && telling < 2 => None,
            1 => Some(Evidence::Copy),
            3.. if telling > 1 && tries >= CONVINCING => Some(Evidence::Strong),
            _ => (tries >= NOTABLE).then_some(Evidence::Weak),
        }
    }

    pub fn is_sum(&self, amounts: &[Option<Amount>]) -> Option<Evidence> {
        let fits = |running: &RunningSum, amount: Amount| {
            // Rounding errors mostly cancel, so no more than a few are allowed.
            (running.sum - amount.value).abs()
                <= running.slack.min(2.0 * amount.step) + 1e-9 * running.sum.abs()
        };
        self.test(amounts, fits, |running| running.nonzero > 1)
    }

    pub fn is_mean(&self, amounts: &[Option<Amount>]) -> Option<Evidence> {
        let within = |whole_slack: f64| {
            let fits = move |running: &RunningSum, Amount { value, step }: Amount| {
                let slack = if step < 1.0 {
                    0.501 * step
                } else {
                    whole_slack
                } + 1e-9 * value.abs();
                [self.lines, running.present]
                    .iter()
                    .any(|&count| (running.sum / count as f64 - value).abs() <= slack)
            };
            self.test(amounts, fits, |running| running.varies)
                .filter(|_| self.lines > 1)
        };
        // A mean that is rounded to whole numbers is too easily met to prove more than a doubt.
        within(0.0).or_else(|| {
            within(0.5)
                .filter(|&proof| proof == Evidence::Strong)
                .map(|_| Evidence::Weak)
        })
    }
}

//! Lines added up, and how far arithmetic shows another line to be their sum or mean.

use super::table::Amount;

/// A match is chance if all its numbers could be guessed in fewer tries than this.
const CONVINCING: f64 = 200.0;
const NOTABLE: f64 = 10.0;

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
pub struct Group {
    pub lines: usize,
    tallies: Vec<Tally>,
}

/// How far arithmetic alone shows a line to be a total.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Proof {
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
            tallies: vec![Tally::default(); width],
        }
    }

    pub fn add(&mut self, amounts: &[Option<Amount>]) {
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
        let mut before = None;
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
            // A place that repeats the one before adds no evidence.
            let place = Some((tally.first, amount.value));
            if std::mem::replace(&mut before, place) != place && tells(tally) {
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

    pub fn is_sum(&self, amounts: &[Option<Amount>]) -> Option<Proof> {
        let fits = |tally: &Tally, amount: Amount| {
            // Rounding errors mostly cancel, so no more than a few are allowed.
            (tally.sum - amount.value).abs()
                <= tally.slack.min(2.0 * amount.step) + 1e-9 * tally.sum.abs()
        };
        self.test(amounts, fits, |tally| tally.nonzero > 1)
    }

    pub fn is_mean(&self, amounts: &[Option<Amount>]) -> Option<Proof> {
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

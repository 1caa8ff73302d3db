//! The sorted contour levels of a game with linear storage, and the way back from them to prices.
//!
//! All amounts are present values. Levels count from that of the first production cost, so a level plus a
//! period's `rise` is the margin there. The value-to-go V(t, w) is the most that periods
//! t and later can earn under the ceiling w: the running maximum, over rising levels, of
//! demand × margin + V(t + 1, ·). Where that sum lies below its running maximum the retailer steps
//! down, so those flat runs are all that is needed to recover the prices.

use std::ops::Range;

use crate::{Game, Number};

/// Money in the form that a ladder computes with.
pub(super) trait Amount: Clone + Ord + Default {
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, count: i64) -> Self;
    fn is_negative(&self) -> bool;
    fn exact(&self) -> Number;
    /// Sorts by the amount alone.
    fn sort<T>(items: &mut [(Self, T)]);
}

impl Amount for i64 {
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self - other
    }
    #[inline]
    fn times(&self, count: i64) -> Self {
        self * count
    }
    #[inline]
    fn is_negative(&self) -> bool {
        *self < 0
    }
    fn exact(&self) -> Number {
        Number::from(*self)
    }
    fn sort<T>(items: &mut [(Self, T)]) {
        items.sort_unstable_by_key(|item| item.0);
    }
}

impl Amount for Number {
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn minus(&self, other: &Self) -> Self {
        self - other
    }
    fn times(&self, count: i64) -> Self {
        self * Self::from(count)
    }
    fn is_negative(&self) -> bool {
        Number::is_negative(self)
    }
    fn exact(&self) -> Number {
        self.clone()
    }
    fn sort<T>(items: &mut [(Self, T)]) {
        items.sort_by(|a, b| a.0.cmp(&b.0));
    }
}

/// A level at which a period's demand changes.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    pub level: usize,
    /// The units demanded at this level, and at those down to the mark below.
    pub demand: i64,
}

/// For each period, the rising runs of levels from which the retailer steps down.
pub(super) type FlatRuns = Vec<Vec<Range<usize>>>;

/// Adds `levels`, if there are any, to a period's runs, which grow upwards.
#[inline]
pub(super) fn flatten(runs: &mut Vec<Range<usize>>, levels: Range<usize>) {
    match runs.last_mut() {
        _ if levels.is_empty() => {}
        Some(last) if last.end == levels.start => last.end = levels.end,
        _ => runs.push(levels),
    }
}

pub(super) struct Ladder<A> {
    /// Distinct and rising. The last lies above every contour and stands for "no price yet".
    pub levels: Vec<A>,
    /// The marks of all periods in turn; `starts` says where each period's begin.
    marks: Vec<Mark>,
    starts: Vec<usize>,
    rises: Vec<A>,
    /// A present value is its amount divided by this.
    scale: Number,
}

/// For each period, the present cost of storing a unit from the first period until then.
pub(super) fn storage_until(game: &Game, rate: &Number) -> impl Iterator<Item = Number> {
    (0..game.periods()).scan(Number::ZERO, move |sum, period| {
        let next = &*sum + game.present_value(period, rate);
        Some(std::mem::replace(sum, next))
    })
}

impl Ladder<i64> {
    /// The ladder in whole multiples of the common denominator, if no sum can overflow.
    pub fn in_words(game: &Game, rate: &Number) -> Option<Self> {
        let scale = game.scale();
        // A margin at any level is the sum of three amounts, so no sum of sales passes demand times that,
        // and no difference of such sums, with a term added, passes three times as much again.
        let room = i64::MAX as u64 / 12 / game.demand().max(1);
        let word = |amount: Number| {
            (amount * scale)
                .to_i64()
                .filter(|word| word.unsigned_abs() < room)
        };
        Self::new(game, rate, scale.clone(), word)
    }
}

impl Ladder<Number> {
    pub fn in_rationals(game: &Game, rate: &Number) -> Self {
        let scale = game.weights().unit();
        Self::new(game, rate, scale.clone(), |amount| Some(amount * scale))
            .expect("every margin is a rational")
    }
}

impl<A: Amount> Ladder<A> {
    fn new(
        game: &Game,
        rate: &Number,
        scale: Number,
        amount: impl Fn(Number) -> Option<A>,
    ) -> Option<Self> {
        let rise = |(period, stored): (usize, Number)| {
            amount(game.unit_cost(0) + stored - game.unit_cost(period))
        };
        let rises: Vec<A> = storage_until(game, rate)
            .enumerate()
            .map(rise)
            .collect::<Option<_>>()?;
        let floors = game.supply_costs(rate);
        let mut starts = vec![0; game.periods() + 1];
        let mut contours = Vec::with_capacity(game.value_count());
        for row in 0..game.rows() {
            let count = game.count(row) as u32;
            for (period, value) in game
                .row_values(row)
                .iter()
                .filter(|entry| entry.1 > floors[entry.0])
            {
                contours.push((
                    amount(game.margin(*period, value))?.minus(&rises[*period]),
                    (*period as u32, count),
                ));
                starts[*period] += 1;
            }
        }
        A::sort(&mut contours);
        starts
            .iter_mut()
            .fold(0, |sum, start| std::mem::replace(start, sum) + sum);

        let mut levels: Vec<A> = Vec::with_capacity(contours.len() + 1);
        let mut marks = vec![Mark::default(); contours.len()];
        let mut next = starts.clone();
        for (level, (period, count)) in contours {
            if levels.last() != Some(&level) {
                levels.push(level);
            }
            marks[next[period as usize]] = Mark {
                level: levels.len() - 1,
                demand: count.into(),
            };
            next[period as usize] += 1;
        }
        // Nothing sells at the top level, so its height never counts.
        levels.push(levels.last().cloned().unwrap_or_default());
        for period in starts.windows(2) {
            marks[period[0]..period[1]]
                .iter_mut()
                .rfold(0, |above, mark| {
                    mark.demand += above;
                    mark.demand
                });
        }
        Some(Self {
            levels,
            marks,
            starts,
            rises,
            scale,
        })
    }

    pub fn periods(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn contours(&self) -> usize {
        self.marks.len()
    }

    /// A period's marks, rising. Of several at one level, the first has the whole demand.
    pub fn marks(&self, period: usize) -> &[Mark] {
        &self.marks[self.starts[period]..self.starts[period + 1]]
    }

    /// The units that are wanted in a period at a level.
    pub fn demand(&self, period: usize, level: usize) -> i64 {
        let marks = self.marks(period);
        marks
            .get(marks.partition_point(|mark| mark.level < level))
            .map_or(0, |mark| mark.demand)
    }

    /// What turns a level into a margin in a period.
    pub fn rise(&self, period: usize) -> A {
        self.rises[period].clone()
    }

    /// The price to post in a period at a level.
    pub fn price(&self, game: &Game, period: usize, level: usize) -> Number {
        let margin = self.levels[level].plus(&self.rises[period]).exact() / &self.scale;
        game.weights().posted(period, margin) + game.production_cost_in(period)
    }

    /// Follows the ceiling forwards, from above every contour.
    pub fn prices(&self, game: &Game, flat: &FlatRuns) -> Vec<Option<Number>> {
        let mut ceiling = self.levels.len() - 1;
        let price = |(period, runs): (usize, &Vec<Range<usize>>)| {
            if let Some(run) = runs
                .get(runs.partition_point(|run| run.end <= ceiling))
                .filter(|run| run.start <= ceiling)
            {
                ceiling = run.start - 1;
            }
            let sells = self
                .marks(period)
                .last()
                .is_some_and(|top| top.level >= ceiling);
            sells.then(|| self.price(game, period, ceiling))
        };
        flat.iter().enumerate().map(price).collect()
    }
}

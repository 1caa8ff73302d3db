//! The O(T·D) solver: each period is one pass of a running maximum over all levels.

use std::ops::Range;

use super::ladder::{Amount, FlatRuns, Ladder, Mark, flatten};

/// One period's pass over the levels, from the lowest up.
pub(super) struct Pass<'a, A> {
    pub levels: &'a [A],
    /// The marks not yet passed.
    marks: &'a [Mark],
    pub rise: A,
    /// The running maximum.
    pub best: A,
    pub runs: Vec<Range<usize>>,
}

impl<'a, A: Amount> Pass<'a, A> {
    /// Starts a pass, given the value-to-go at the lowest level.
    pub fn new(ladder: &'a Ladder<A>, period: usize, lowest: &A) -> Self {
        let (marks, rise) = (ladder.marks(period), ladder.rise(period));
        let demand = marks.first().map_or(0, |mark| mark.demand);
        let best = ladder.levels[0].plus(&rise).times(demand).plus(lowest);
        Self { levels: &ladder.levels, marks, rise, best, runs: Vec::new() }
    }

    /// The demand at `level`, and the last level with that demand.
    #[inline]
    pub fn stretch(&mut self, level: usize) -> Mark {
        while let [first, rest @ ..] = self.marks {
            if first.level >= level {
                return *first;
            }
            self.marks = rest;
        }
        Mark { level: self.levels.len() - 1, demand: 0 }
    }

    /// Adds this period to `values`, the value-to-go at the levels from `start` on.
    pub fn sweep(&mut self, start: usize, values: &mut [A]) {
        let (mut level, end) = (start, start + values.len());
        while level < end {
            let Mark { level: last, demand } = self.stretch(level);
            let stop = end.min(last + 1);
            // The sum rises within a stretch, so only its first levels can lie below the maximum.
            let mut kept = level;
            for (value, height) in values[level - start..stop - start].iter_mut().zip(&self.levels[level..stop]) {
                let sum = height.plus(&self.rise).times(demand).plus(value);
                let flat = sum < self.best;
                kept += usize::from(flat);
                *value = if flat { self.best.clone() } else { sum };
            }
            if kept > level {
                flatten(&mut self.runs, level..kept);
            }
            self.best = values[stop - 1 - start].clone();
            level = stop;
        }
    }
}

pub(super) fn flat_runs<A: Amount>(ladder: &Ladder<A>) -> FlatRuns {
    let mut values = vec![A::default(); ladder.levels.len()];
    let mut flat = vec![Vec::new(); ladder.periods()];
    for period in (0..ladder.periods()).rev() {
        let mut pass = Pass::new(ladder, period, &values[0]);
        pass.sweep(0, &mut values);
        flat[period] = pass.runs;
    }
    flat
}

//! The O(D log D) solver: the value-to-go is kept as straight pieces over the levels.
//!
//! A period steepens every piece by the demand there, and takes a drop after each of its marks. The
//! running maximum then flattens one run after each drop, which merges the pieces that the run covers.
//! A mark makes two pieces at most and a piece is merged once, so there are O(D) steps of O(log D) each.

use std::hint::black_box;
use std::ops::Range;

use super::ladder::{Amount, FlatRuns, Ladder, Mark, flatten};
use super::tiers::{Counters, Set};

/// One contour costs this method about as much as so many levels cost the sweep: see `make bench`.
const LEVELS_A_CONTOUR: u64 = 30;

/// A piece runs from the level a at which it starts to the start of the next. Over it,
/// V(i) − V(a) = slope × (level i − level a) + jump.
struct Pieces<'a, A> {
    levels: &'a [A],
    /// The top level is always among them.
    starts: Set,
    slopes: Counters,
    jumps: Vec<A>,
}

/// The demand at the lowest of `marks`.
#[inline]
fn demand(marks: &[Mark]) -> i64 {
    marks.first().map_or(0, |mark| mark.demand)
}

impl<'a, A: Amount> Pieces<'a, A> {
    fn new(levels: &'a [A]) -> Self {
        let mut starts = Set::new(levels.len());
        starts.insert(0);
        starts.insert(levels.len() - 1);
        Self {
            levels,
            starts,
            slopes: Counters::new(levels.len()),
            jumps: vec![A::default(); levels.len()],
        }
    }

    #[inline]
    fn start(&mut self, level: usize, slope: i64, jump: A) {
        self.starts.insert(level);
        self.slopes.set(level, slope);
        self.jumps[level] = jump;
    }

    /// Reads what the marks will need. These loads miss the cache side by side, and those of `absorb` one by one.
    fn fetch(&self, marks: &[Mark]) {
        for &Mark { level, .. } in marks {
            black_box((
                self.levels[level].is_negative(),
                self.jumps[level].is_negative(),
                self.slopes.leaf(level),
            ));
        }
    }

    /// Takes the lowest mark off `marks`, and any more that its flat run covers. Returns that run.
    ///
    /// Each call adds the demand that it takes to all pieces below. So the slopes that a call reads and
    /// writes still lack the demand that is left in `marks`.
    #[inline]
    fn absorb(&mut self, marks: &mut &[Mark], rise: &A) -> Range<usize> {
        let levels = self.levels;
        let top = self.levels.len() - 1;
        let Mark {
            level: first,
            demand: before,
        } = marks[0];
        let piece = self.starts.last_up_to(first);
        let (mut slope, mut end) = (self.slopes.get(piece), self.starts.first_after(first));
        // The sum's height above the running maximum, which is negative all through the run.
        let mut height = if piece == first {
            self.jumps[first].clone()
        } else {
            A::default()
        };
        let mut at = first;
        let last_flat = loop {
            let leaving = demand(marks);
            while marks.first().is_some_and(|mark| mark.level == at) {
                *marks = &marks[1..];
            }
            height = height.plus(&levels[at].plus(rise).times(demand(marks) - leaving));
            let steepness = slope + demand(marks);
            let height_at = |level: &A| level.minus(&levels[at]).times(steepness).plus(&height);
            let is_flat = |level: &A| height_at(level).is_negative();
            let stop = marks.first().map_or(end, |mark| mark.level.min(end));
            let at_stop = height_at(&levels[stop]);
            if !at_stop.is_negative() {
                let flat = if is_flat(&levels[at + 1]) {
                    levels[at + 1..stop].partition_point(is_flat)
                } else {
                    0
                };
                self.start(at + flat, slope, height_at(&levels[at + flat]));
                break at + flat;
            }
            (height, at) = (at_stop, stop);
            if at == top {
                break top;
            }
            if at == end {
                self.starts.remove(at);
                height = height.plus(&self.jumps[at]);
                (slope, end) = (self.slopes.get(at), self.starts.first_after(at));
            }
        };
        if last_flat > first {
            self.start(first, -demand(marks), A::default());
        }
        self.slopes.add_below(first, before - demand(marks));
        first + 1..last_flat + 1
    }
}

/// Whether this method is expected to beat the sweep, whose work is periods × distinct levels.
pub(super) fn is_faster<A: Amount>(ladder: &Ladder<A>) -> bool {
    let periods = ladder.periods() as u64;
    periods * ladder.levels.len() as u64 > LEVELS_A_CONTOUR * (ladder.contours() as u64 + periods)
}

pub(super) fn flat_runs<A: Amount>(ladder: &Ladder<A>) -> FlatRuns {
    let mut pieces = Pieces::new(&ladder.levels);
    let mut flat = vec![Vec::new(); ladder.periods()];
    for (period, runs) in flat.iter_mut().enumerate().rev() {
        let (mut marks, rise) = (ladder.marks(period), ladder.rise(period));
        pieces.fetch(marks);
        while !marks.is_empty() {
            flatten(runs, pieces.absorb(&mut marks, &rise));
        }
    }
    flat
}

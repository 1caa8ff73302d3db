//! The O(T·D) solver: each period is one pass of a running maximum over all levels.

use super::ladder::{Amount, FlatRuns, Ladder, Mark, flatten};

pub(super) fn flat_runs<A: Amount>(ladder: &Ladder<A>) -> FlatRuns {
    let levels = &ladder.levels;
    let mut values = vec![A::default(); levels.len()];
    let mut flat = vec![Vec::new(); ladder.periods()];
    let rest = Mark {
        level: levels.len() - 1,
        demand: 0,
    };
    for (period, runs) in flat.iter_mut().enumerate().rev() {
        let (marks, rise) = (ladder.marks(period), ladder.rise(period));
        let mut best = levels[0]
            .plus(&rise)
            .times(marks.first().unwrap_or(&rest).demand)
            .plus(&values[0]);
        let mut start = 0;
        for &Mark {
            level: last,
            demand,
        } in marks.iter().chain([&rest])
        {
            // The sum rises within a stretch of constant demand, so only its first levels can lie below the maximum.
            let mut kept = start;
            for (value, level) in values[start..last + 1]
                .iter_mut()
                .zip(&levels[start..last + 1])
            {
                let sum = level.plus(&rise).times(demand).plus(value);
                let is_flat = sum < best;
                kept += usize::from(is_flat);
                *value = if is_flat { best.clone() } else { sum };
            }
            flatten(runs, start..kept);
            (best, start) = (values[last].clone(), last + 1);
        }
    }
    flat
}

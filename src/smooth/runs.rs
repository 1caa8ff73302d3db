//! The best choice of one number for each period, where that number never falls. It is exact.
//!
//! Each period's gain is piecewise quadratic in the number, and concave on each piece. The choice is a list of runs at
//! one number, and each run ends at a local best of its own gain, which is rational. So the program goes forwards with
//! *open* runs, each a quadratic, and the *closed* plans that no other beats at a lower number. It compares an open
//! run with a closed plan only at a point, and so never takes a root.

use std::rc::Rc;

use super::quadratic::Quadratic;
use super::real::Real;
use crate::model::meter::{Halt, Meter};

/// The cost of an open run in a period, for each machine word in its numbers.
const RUN_STEPS: u64 = 50;

/// A gain, for the numbers from `from` to `to`.
#[derive(Clone)]
pub(super) struct Span {
    pub from: Real,
    pub to: Real,
    pub gain: Quadratic,
}

/// A plan for the periods so far, whose last run began in `start`.
struct Closed {
    at: Real,
    gain: Real,
    start: usize,
    before: Option<Rc<Closed>>,
}

/// A plan whose last run can still be at any number of its span.
#[derive(Clone)]
struct Open {
    span: Span,
    start: usize,
    /// The least cost of any period of the run.
    cost: Real,
    before: Rc<Closed>,
}

impl Open {
    /// It with one more period, which has these `gains`. Where those jump, a single point can be a run of its own.
    fn extended(&self, gains: &[Span]) -> Vec<Self> {
        let Span { from, to, gain } = &self.span;
        let overlap = |other: &Span| {
            let (from, to) = (from.max(&other.from), to.min(&other.to));
            (from <= to).then(|| Span {
                from: from.clone(),
                to: to.clone(),
                gain: gain.plus(&other.gain),
            })
        };
        let (mut spans, mut points): (Vec<_>, Vec<_>) = gains
            .iter()
            .filter_map(overlap)
            .partition(|span| span.from < span.to);
        tiny_sort::stable::sort_by_key(&mut points, |point| -&point.gain.at(&point.from));
        for point in points {
            if !spans
                .iter()
                .any(|span| span.reaches(&point.from, &point.gain.at(&point.from)))
            {
                spans.push(point);
            }
        }
        spans
            .into_iter()
            .map(|span| Self {
                span,
                cost: self.cost.clone(),
                before: self.before.clone(),
                ..*self
            })
            .collect()
    }

    fn closed(&self) -> Rc<Closed> {
        let at = self.span.gain.peak(&self.span.from, &self.span.to);
        Rc::new(Closed {
            gain: self.span.gain.at(&at),
            at,
            start: self.start,
            before: Some(self.before.clone()),
        })
    }
}

impl Span {
    fn reaches(&self, at: &Real, gain: &Real) -> bool {
        self.from <= *at && *at <= self.to && self.gain.at(at) >= *gain
    }
}

/// The closed plans that beat all at a lower number, by rising number, each with the place of its open run.
fn frontier(peaks: &[Rc<Closed>]) -> Vec<(Rc<Closed>, usize)> {
    let mut plans: Vec<_> = peaks.iter().cloned().zip(0..).collect();
    tiny_sort::stable::sort_by(&mut plans, |a, b| {
        a.0.at.cmp(&b.0.at).then_with(|| b.0.gain.cmp(&a.0.gain))
    });
    plans.dedup_by(|next, kept| next.0.gain <= kept.0.gain);
    plans
}

/// The numbers between `least` and `most` that gain most in all.
///
/// `gains` gives a period's spans, from the least of the `costs` in its run so far. A lower cost never gains less.
pub(super) fn best(
    [least, most]: [Real; 2],
    costs: &[Real],
    gains: &dyn Fn(usize, &Real) -> Vec<Span>,
    meter: &mut Meter,
) -> Result<Vec<Real>, Halt> {
    let start = |before: &Rc<Closed>, to: &Real, period: usize| Open {
        span: Span {
            from: before.at.clone(),
            to: to.clone(),
            gain: Quadratic::constant(before.gain.clone()),
        },
        start: period,
        cost: costs[period].clone(),
        before: before.clone(),
    };
    let mut best = Rc::new(Closed {
        at: least,
        gain: Real::ZERO,
        start: 0,
        before: None,
    });
    let mut runs = vec![start(&best, &most, 0)];
    for (period, cost) in costs.iter().enumerate() {
        let usual = gains(period, cost);
        let mut longer = Vec::new();
        for mut run in runs {
            meter.spend(RUN_STEPS * run.span.gain.0[0].words())?;
            if run.cost < *cost {
                longer.extend(run.extended(&gains(period, &run.cost)));
            } else {
                run.cost = cost.clone();
                longer.extend(run.extended(&usual));
            }
        }
        let peaks: Vec<_> = longer.iter().map(Open::closed).collect();
        let frontier = frontier(&peaks);
        best = frontier.last().map_or(best, |last| last.0.clone());
        let Some(next_cost) = costs.get(period + 1) else {
            break;
        };

        // A new run starts from each closed plan, unless the open run of the next one gains as much all the way.
        runs = Vec::new();
        for (place, (plan, _)) in frontier.iter().enumerate() {
            match frontier.get(place + 1) {
                Some((_, run)) if longer[*run].span.reaches(&plan.at, &plan.gain) => {}
                next => runs.push(start(
                    plan,
                    next.map_or(&most, |next| &next.0.at),
                    period + 1,
                )),
            }
        }
        // An open run matters only where it rises above the closed plans, unless it keeps a lower cost than a new one has.
        for (mut run, peak) in longer.into_iter().zip(&peaks) {
            if run.cost >= *next_cost {
                let better = frontier.partition_point(|plan| plan.0.gain < peak.gain);
                run.span.to = frontier
                    .get(better)
                    .map_or(&peak.at, |plan| (&plan.0.at).min(&peak.at))
                    .clone();
            }
            if run.span.from < run.span.to || run.cost < *next_cost {
                runs.push(run);
            }
        }
        meter.fraction = period as f64 / costs.len() as f64;
    }

    let mut numbers = vec![Real::ZERO; costs.len()];
    let (mut plan, mut end) = (&best, costs.len());
    while let Some(before) = &plan.before {
        numbers[plan.start..end].fill(plan.at.clone());
        (plan, end) = (before, plan.start);
    }
    Ok(numbers)
}

//! Both policies for one game, solved side by side, and the checker's verdict.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use stockpile::mixed::Path;
use stockpile::range::{Commitment, Extent};
use stockpile::verify::Verdict;
use stockpile::{Game, Options, Outcome, Policy, Report, Status};
use yew::prelude::*;

use super::{Answer, Column, Phase, Run, StandIn, Task, use_task};
use crate::charts::Series;

/// How long the last results stay, marked stale, while new ones are awaited. It spares a flicker.
const PATIENCE_MS: u32 = 120;
/// The same when only the range is awaited, which must not hold the others up.
const RANGE_PATIENCE_MS: u32 = 30;

#[derive(Clone, PartialEq)]
pub struct Analysis {
    pub game: Rc<Game>,
    pub options: Options,
    pub announced: Run,
    pub contingent: Run,
    /// The checker's run, which follows a contingent outcome.
    pub checking: Run,
    /// Every pure equilibrium, if that was asked for.
    pub range: Run,
    /// Whether this is for an earlier game or earlier options.
    pub stale: bool,
}

impl Analysis {
    pub fn runs(&self) -> [(Series, &Run); 2] {
        [
            (Series::Announced, &self.announced),
            (Series::Contingent, &self.contingent),
        ]
    }

    /// The outcomes that are known.
    pub fn outcomes(&self) -> Vec<(Series, &Outcome)> {
        let known = |(series, run)| Some((series, Run::outcome(run)?));
        self.runs().into_iter().filter_map(known).collect()
    }

    /// How commitment fares against all pure equilibria, and their extent.
    pub fn against_all(&self) -> Option<(Commitment, &Extent)> {
        let extent = self.range.range()?.extent.as_ref()?;
        let announced = self
            .announced
            .answer()
            .filter(|answer| answer.limit.is_none())?;
        Some((extent.against(&announced.outcome?.profit), extent))
    }

    /// How a policy's result is known.
    pub fn standing(&self, series: Series) -> &'static str {
        match (series, self.checking.check().map(|check| check.verdict)) {
            (Series::Announced, _) => self.announced.standing(),
            (_, Some(Verdict::Refuted)) => "refuted",
            (_, Some(Verdict::Verified)) if self.contingent.completed().is_some() => {
                "mixed, verified"
            }
            (_, Some(Verdict::Verified)) => "verified",
            _ => self.contingent.standing(),
        }
    }

    /// What the results table shows.
    pub fn columns(&self) -> [Column; 2] {
        let verdict = self.checking.check().map(|check| check.verdict);
        self.runs().map(|(series, run)| {
            let Some(stand_in) = run.stand_in() else {
                return Column {
                    series,
                    standing: self.standing(series),
                    figures: run.figures(),
                    is_settled: (run.answer()).is_some_and(|answer| answer.status != Status::Limit),
                };
            };
            let standing = match (stand_in, verdict) {
                (StandIn::Pacman(_), _) => "by Theorem 4.2",
                (_, Some(Verdict::Verified)) => "another model, verified",
                (_, Some(Verdict::Refuted)) => "refuted",
                _ => "another model",
            };
            let (series, figures) = stand_in.figures(&self.game);
            Column {
                series,
                standing,
                figures: Some(figures),
                is_settled: true,
            }
        })
    }

    /// The library's report, once all of it is known.
    pub fn report(&self) -> Option<Report> {
        if self.runs().iter().any(|(_, run)| run.phase != Phase::Done) {
            return None;
        }
        let parts = self.announced.parts().chain(self.contingent.parts());
        Some(Report::from_parts(
            self.announced.bounds()?.marks.clone(),
            parts.cloned(),
        ))
    }
}

/// What is known of a game right now. Nothing is solved unless it is `wanted`.
#[hook]
pub fn use_report(game: &Rc<Game>, options: Options, wanted: bool) -> Analysis {
    let solve = |policy| wanted.then_some(Task::Solve(policy));
    let announced = use_task(game, options, solve(Policy::Preannounced));
    let contingent = use_task(game, options, solve(Policy::Contingent));
    let check = contingent.answer().filter(Answer::has_play).map(|answer| {
        let certain = answer.outcome.cloned().map(Path::certain);
        Task::Check(certain.into_iter().chain(answer.paths.to_vec()).collect())
    });
    let check = match contingent.stand_in() {
        Some(StandIn::Takers(play)) => Some(Task::CheckTakers(Rc::new(play.clone()))),
        _ => check,
    };
    let checking = use_task(game, options, check);
    Analysis {
        game: game.clone(),
        options,
        announced,
        contingent,
        checking,
        range: Run::default(),
        stale: false,
    }
}

/// Like [`use_report`], but for a moment after each change it keeps the last results.
#[hook]
pub fn use_analysis(game: &Rc<Game>, options: Options, with_range: bool) -> Rc<Analysis> {
    let report = use_report(game, options, true);
    let is_unanswered = |run: &Run| run.is_running() && run.answer().is_none();
    // The range goes after the others, unless they turn out to be slow.
    let is_due = |(_, run): &(Series, &Run)| !is_unanswered(run) || run.progress.is_some();
    let task =
        (with_range && report.runs().iter().all(is_due)).then_some(Task::Solve(Policy::Range));
    let current = Analysis {
        range: use_task(game, options, task),
        ..report
    };

    let patience = if current.runs().iter().any(|(_, run)| is_unanswered(run)) {
        Some(PATIENCE_MS)
    } else {
        let is_awaited =
            with_range && current.range.is_running() && current.range.range().is_none();
        is_awaited.then_some(RANGE_PATIENCE_MS)
    };
    let waiting = patience.is_some();

    let out_of_patience = use_state_eq(|| false);
    let setter = out_of_patience.setter();
    use_effect_with(patience, move |&patience| {
        if patience != Some(RANGE_PATIENCE_MS) {
            setter.set(false);
        }
        let timer =
            patience.map(|milliseconds| Timeout::new(milliseconds, move || setter.set(true)));
        move || drop(timer)
    });

    let last = use_mut_ref(|| None::<Rc<Analysis>>);
    let mut last = last.borrow_mut();
    match &*last {
        Some(last) if waiting && !*out_of_patience && last.announced.answer().is_some() => {
            Rc::new(Analysis {
                stale: true,
                ..Analysis::clone(last)
            })
        }
        _ => last.insert(Rc::new(current)).clone(),
    }
}

/// The properties of a view that shows an analysis.
#[derive(Properties, PartialEq)]
pub struct Shown {
    pub analysis: Rc<Analysis>,
}

//! Both policies for one game, solved side by side, and the checker's verdict.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use stockpile::range::Extent;
use stockpile::{Game, Model, Options, Outcome, Play, Policy, Report, Source, Verdict, verify};
use stockpile_jobs::protocol::as_json;
use yew::prelude::*;

use super::{Phase, Run, Standing, Task, use_task};
use crate::charts::Series;

/// How long the last results stay, marked stale, while new ones are awaited. It spares a flicker.
const PATIENCE_MS: u32 = 120;
/// The same when only the reason or the range is awaited, which must not hold the others up.
const EXTRAS_PATIENCE_MS: u32 = 30;

#[derive(Clone, PartialEq)]
pub struct Analysis {
    pub game: Rc<Game>,
    pub options: Options,
    pub announced: Run,
    pub contingent: Run,
    /// The checker's run, which follows a contingent outcome.
    pub checking: Run,
    /// Why the verdict holds, if that was asked for.
    pub explaining: Run,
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

    /// The two plays that the verdict compares, which are of one model.
    pub fn plays(&self) -> [Option<&Play>; 2] {
        let contingent = self.contingent.play();
        let counterpart = contingent.and(self.contingent.counterpart.as_deref());
        [counterpart.or(self.announced.play()), contingent]
    }

    /// Those of them that are known, each with its series.
    pub fn compared(&self) -> impl Iterator<Item = (Series, &Play)> {
        let both = [Series::Announced, Series::Contingent]
            .into_iter()
            .zip(self.plays());
        both.filter_map(|(series, play)| Some((series, play?)))
    }

    /// Those that are known buyer by buyer, and leave nothing to chance.
    pub fn outcomes(&self) -> Vec<(Series, &Outcome)> {
        self.compared()
            .filter_map(|(series, play)| Some((series, play.outcome()?)))
            .collect()
    }

    /// Whether contingent pricing can be followed off its path, as far as is known yet.
    pub fn can_be_walked(&self) -> bool {
        let play = self.contingent.play();
        play.is_none_or(|play| play.settled().is_some() && play.source.about().has_subgames)
    }

    /// Whether every state of the game could be searched, as far as is known yet.
    pub fn is_searched(&self) -> bool {
        let play = self.contingent.play();
        !self.game.is_smooth()
            && play.is_none_or(|play| play.settled().is_some() && !play.source.stands_in())
    }

    /// The best lease, for a durable good.
    pub fn leasing(&self) -> Option<Play> {
        self.announced.report.leasing()
    }

    /// The extent of all pure equilibria.
    pub fn extent(&self) -> Option<&Extent> {
        self.range.range()?.extent.as_ref()
    }

    pub fn verdict(&self) -> Verdict {
        Verdict::of(self.plays()).with_range(self.extent())
    }

    /// How a policy's result is known.
    pub fn standing(&self, series: Series) -> Standing {
        let Verdict { model, .. } = self.verdict();
        match (series, self.checking.check().map(|check| check.verdict)) {
            (Series::Announced, _) if model == Model::Resale => {
                self.plays()[0].map_or(Standing::Solving, Standing::of)
            }
            (Series::Announced, _) => self.announced.standing(),
            (_, Some(verify::Verdict::Refuted)) => Standing::Refuted,
            (_, Some(verify::Verdict::Verified)) if model == Model::Game => Standing::Verified,
            _ => self.contingent.standing(),
        }
    }

    /// The library's report, once all of it is known.
    pub fn report(&self) -> Option<Report> {
        if self.runs().iter().any(|(_, run)| run.phase != Phase::Done) {
            return None;
        }
        let mut report = Report::clone(&self.contingent.report);
        report.merge(&self.announced.report);
        report.benchmarks = self.announced.bounds()?.marks.clone();
        Some(report)
    }
}

/// The task that checks the play of a contingent run.
fn check_of(run: &Run) -> Option<Task> {
    let play = run.play().filter(|play| play.settled().is_some())?;
    match play.model {
        // The solver of a smooth market runs its own checker.
        Model::Game if play.source.stands_in() || play.source == Source::Smooth => None,
        Model::Game => Some(Task::Check(as_json(&play.paths))),
        _ => Some(Task::CheckTakers(as_json(
            run.report.takers.as_ref()?.contingent.as_ref()?,
        ))),
    }
}

/// What is known of a game right now. Nothing is solved unless it is `wanted`.
#[hook]
pub fn use_report(game: &Rc<Game>, options: Options, wanted: bool) -> Analysis {
    let solve = |policy| wanted.then_some(Task::Solve(policy));
    let announced = use_task(game, options, solve(Policy::Preannounced));
    let contingent = use_task(game, options, solve(Policy::Contingent));
    let check = use_memo(contingent.clone(), check_of);
    let checking = use_task(game, options, Option::clone(&check));
    Analysis {
        game: game.clone(),
        options,
        announced: if game.is_smooth() {
            announced.with_counterpart_of(&contingent)
        } else {
            announced
        },
        contingent,
        checking,
        explaining: Run::default(),
        range: Run::default(),
        stale: false,
    }
}

/// Like [`use_report`], but for a moment after each change it keeps the last results. The extras are
/// the reason and the range.
#[hook]
pub fn use_analysis(game: &Rc<Game>, options: Options, with_extras: bool) -> Rc<Analysis> {
    let report = use_report(game, options, true);
    let is_unanswered = |run: &Run| run.is_running() && run.play().is_none();
    let is_solving = report.runs().iter().any(|(_, run)| is_unanswered(run));

    let wants_reason = with_extras && report.verdict().winner.is_some();
    let explaining = use_task(game, options, wants_reason.then_some(Task::Explain));
    let awaits_reason = wants_reason && explaining.is_running();

    // The range goes after the others, unless they turn out to be slow.
    let is_ahead = |run: &Run, is_awaited: bool| is_awaited && run.progress.is_none();
    let is_due = !is_ahead(&explaining, awaits_reason)
        && !report
            .runs()
            .iter()
            .any(|(_, run)| is_ahead(run, is_unanswered(run)));
    let range = use_task(
        game,
        options,
        (with_extras && is_due && !game.is_smooth()).then_some(Task::Solve(Policy::Range)),
    );
    let awaits_range =
        with_extras && !game.is_smooth() && range.is_running() && range.range().is_none();

    let current = Analysis {
        explaining,
        range,
        ..report
    };
    let patience = if is_solving {
        Some(PATIENCE_MS)
    } else {
        (awaits_reason || awaits_range).then_some(EXTRAS_PATIENCE_MS)
    };
    let waiting = patience.is_some();

    let out_of_patience = use_state_eq(|| false);
    let setter = out_of_patience.setter();
    use_effect_with(patience, move |&patience| {
        if patience != Some(EXTRAS_PATIENCE_MS) {
            setter.set(false);
        }
        let timer =
            patience.map(|milliseconds| Timeout::new(milliseconds, move || setter.set(true)));
        move || drop(timer)
    });

    let last = use_mut_ref(|| None::<Rc<Analysis>>);
    let mut last = last.borrow_mut();
    match &*last {
        Some(last) if waiting && !*out_of_patience && last.announced.play().is_some() => {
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

//! What is known so far of one job.

use std::rc::Rc;

use stockpile::explain::Explanation;
use stockpile::explore::{Findings, Point};
use stockpile::verify::Check;
use stockpile::{Limit, Outcome, Play, Report, Source, Status, divisible, range};
use stockpile_exercises::{DurableSheet, Sheet};
use stockpile_jobs::log_n::Construction;
use stockpile_jobs::plays::{Scores, Sitting};
use stockpile_jobs::protocol::{Bounds, Finding, Unstored};
use stockpile_jobs::turns::Turn;
use yew::Callback;

use super::Standing;

#[derive(Clone, Default, PartialEq)]
pub enum Phase {
    #[default]
    Running,
    Done,
    Stopped,
    Failed(String),
}

#[derive(Clone, Default, PartialEq)]
pub struct Run {
    pub phase: Phase,
    /// The parts of a report that have come.
    pub report: Rc<Report>,
    /// The play that speaks for those parts.
    pub(super) play: Option<Rc<Play>>,
    /// The preannounced play of its model, where that is not the game's own.
    pub(super) counterpart: Option<Rc<Play>>,
    /// All else that has come.
    pub(super) findings: Rc<Vec<Finding>>,
    /// Whether it keeps to pure replies.
    pub(super) is_pure: bool,
    /// The share of the current step that is done, once it has taken a noticeable time.
    pub progress: Option<f64>,
    /// Whether a worker died on this job and a new one took it up.
    pub restarted: bool,
    pub stop: Callback<()>,
    pub retry: Callback<()>,
}

/// The newest finding of one kind.
macro_rules! newest {
    ($run:expr, $kind:ident) => {
        $run.findings
            .iter()
            .rev()
            .find_map(|finding| match finding {
                Finding::$kind(found) => Some(found),
                _ => None,
            })
    };
}

/// Every finding of one kind, in order.
macro_rules! every {
    ($run:expr, $kind:ident) => {
        $run.findings.iter().filter_map(|finding| match finding {
            Finding::$kind(found) => Some(found),
            _ => None,
        })
    };
}

impl Run {
    pub fn is_running(&self) -> bool {
        self.phase == Phase::Running
    }

    pub(super) fn add(&mut self, finding: Finding) {
        let Finding::Part(part) = finding else {
            return Rc::make_mut(&mut self.findings).push(finding);
        };
        Rc::make_mut(&mut self.report).add(Rc::unwrap_or_clone(part));
        [self.play, self.counterpart] = match self.report.plays().map(|play| play.map(Rc::new)) {
            [announced, None] => [announced, None],
            [counterpart, contingent] => [contingent, counterpart],
        };
    }

    /// One job solves both policies of a smooth market. This is its preannounced side, with this run's own findings.
    pub(super) fn with_counterpart_of(self, both: &Self) -> Self {
        Self {
            phase: if both.phase == Phase::Done {
                self.phase
            } else {
                both.phase.clone()
            },
            play: both.counterpart.clone(),
            counterpart: None,
            findings: self.findings,
            progress: None,
            ..both.clone()
        }
    }

    /// The play of this run's policy. A restricted one is held back while its gaps are being filled,
    /// and a limit while something is sought to stand in.
    pub fn play(&self) -> Option<&Play> {
        let will_change = |play: &Play| match play.status {
            Status::Restricted => !self.is_pure && self.report.mixed.is_none(),
            Status::Limit => play.source != Source::Preannounced,
            _ => false,
        };
        self.play
            .as_deref()
            .filter(|play| !(self.is_running() && will_change(play)))
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.play()?.outcome()
    }

    /// Whether its play is only the best that was found before the search ended or will end.
    pub fn is_cut_short(&self) -> bool {
        self.phase != Phase::Done && self.play().is_some_and(|play| play.status == Status::Limit)
    }

    pub fn standing(&self) -> Standing {
        match (self.play(), &self.phase) {
            (Some(play), _) if self.is_cut_short() && play.figures.is_some() => Standing::BestSoFar,
            (Some(play), _) => Standing::of(play),
            (_, Phase::Running) => Standing::Solving,
            (_, Phase::Stopped) => Standing::Stopped,
            _ => Standing::Failed,
        }
    }

    pub fn range(&self) -> Option<&range::Solution> {
        self.report.range.as_ref()
    }

    pub fn divisible(&self) -> Option<&divisible::Solution> {
        self.report.divisible.as_ref()
    }

    pub fn bounds(&self) -> Option<&Rc<Bounds>> {
        newest!(self, Bounds)
    }

    pub fn explanation(&self) -> Option<&Explanation> {
        newest!(self, Explanation).map(Rc::as_ref)
    }

    pub fn check(&self) -> Option<&Check> {
        newest!(self, Check)
    }

    /// Why the whole strategy could not be written out.
    pub fn no_strategy(&self) -> Option<&Limit> {
        newest!(self, NoStrategy)
    }

    pub fn turns(&self) -> Option<&Rc<Vec<Turn>>> {
        newest!(self, Turns)
    }

    pub fn sitting(&self) -> Option<&Rc<Sitting>> {
        newest!(self, Sitting)
    }

    pub fn scores(&self) -> Option<&Rc<Scores>> {
        newest!(self, Scores)
    }

    pub fn without_storage(&self) -> Option<&Unstored> {
        newest!(self, WithoutStorage)
    }

    pub fn search(&self) -> Option<&Rc<Findings>> {
        newest!(self, Search)
    }

    /// What follows a first price with a divisible good.
    pub fn after_first_price(&self) -> Option<&Rc<divisible::Play>> {
        newest!(self, AfterFirstPrice)
    }

    pub fn sheets(&self) -> Option<&Rc<[Sheet]>> {
        newest!(self, Sheets)
    }

    pub fn durable_sheets(&self) -> Option<&Rc<[DurableSheet]>> {
        newest!(self, DurableSheets)
    }

    pub fn file(&self) -> Option<&Rc<str>> {
        newest!(self, File)
    }

    pub fn constructions(&self) -> impl Iterator<Item = &Rc<Construction>> {
        every!(self, Construction)
    }

    /// The range of equilibria at each point of a sweep so far.
    pub fn bands(&self) -> impl Iterator<Item = Option<&range::Summary>> {
        every!(self, Band).map(Option::as_deref)
    }

    /// The points of a sweep so far.
    pub fn points(&self) -> impl Iterator<Item = &Point> {
        every!(self, Point).map(Rc::as_ref)
    }
}

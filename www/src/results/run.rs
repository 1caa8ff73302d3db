//! What is known so far of one job.

use std::rc::Rc;

use stockpile::explore::{Findings, Point};
use stockpile::mixed::{self, Path};
use stockpile::verify::Check;
use stockpile::{
    Expected, Limit, Number, Outcome, Part, Smaller, Status, contingent, divisible, range, takers,
};
use stockpile_exercises::Sheet;
use stockpile_jobs::log_n::Construction;
use stockpile_jobs::protocol::{Bounds, Finding};
use stockpile_jobs::turns::Turn;
use yew::Callback;

use super::StandIn;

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

/// What the results of both policies have in common.
#[derive(Clone, Copy)]
pub struct Answer<'a> {
    pub status: Status,
    /// The play, if there is one and nothing in it is left to chance.
    pub outcome: Option<&'a Outcome>,
    /// The ways in which play can go, if there are several.
    pub paths: &'a [Path],
    pub limit: Option<&'a Limit>,
}

impl Answer<'_> {
    pub fn has_play(&self) -> bool {
        self.outcome.is_some() || !self.paths.is_empty()
    }

    /// One of its totals, expected if there are several paths.
    pub fn total(&self, pick: fn(&Outcome) -> &Number) -> Option<Number> {
        let expected = || self.has_play().then(|| Path::mean(self.paths, pick));
        self.outcome.map(pick).cloned().or_else(expected)
    }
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

/// The part of a report of one kind.
macro_rules! part {
    ($run:expr, $kind:ident) => {
        $run.parts().find_map(|part| match part {
            Part::$kind(found) => Some(found),
            _ => None,
        })
    };
}

impl Run {
    pub fn is_running(&self) -> bool {
        self.phase == Phase::Running
    }

    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        every!(self, Part).map(Rc::as_ref)
    }

    /// The best that is known. A restricted result is held back while its gaps are being filled, and
    /// a limit while something is sought to stand in.
    pub fn answer(&self) -> Option<Answer<'_>> {
        if let Some(found) = self.completed() {
            let (outcome, paths) = match &found.paths[..] {
                [only] => (Some(&only.outcome), &[][..]),
                paths => (None, paths),
            };
            return Some(Answer {
                status: found.status,
                outcome,
                paths,
                limit: None,
            });
        }
        let is_filling = !self.is_pure && self.is_running() && self.mixed().is_none();
        let (status, outcome, limit) = match self.parts().next()? {
            Part::Preannounced(found) => (found.status, &found.outcome, &found.limit),
            Part::Contingent(found) if found.gap_count > 0 && is_filling => return None,
            Part::Contingent(found) if found.outcome.is_none() && self.is_running() => return None,
            Part::Contingent(found) => (found.status, &found.outcome, &found.limit),
            _ => return None,
        };
        Some(Answer {
            status,
            outcome: outcome.as_ref(),
            paths: &[],
            limit: limit.as_ref(),
        })
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.answer()?.outcome
    }

    /// The answer's figures, expected if it has several paths.
    pub fn figures(&self) -> Option<Expected> {
        let averaged = || self.completed()?.expected.clone();
        self.outcome().map(Expected::sure).or_else(averaged)
    }

    pub fn stand_in(&self) -> Option<StandIn<'_>> {
        let takers = || Some(StandIn::Takers(self.takers()?.contingent.as_ref()?));
        part!(self, Pacman).map(StandIn::Pacman).or_else(takers)
    }

    pub fn takers(&self) -> Option<&takers::Solution> {
        part!(self, Takers)
    }

    pub fn smaller(&self) -> Option<&Smaller> {
        part!(self, Smaller)
    }

    /// How far the answer of a policy's run is known, in a word or two.
    pub fn standing(&self) -> &'static str {
        let Some(answer) = self.answer() else {
            return match self.phase {
                Phase::Running => "solving",
                Phase::Stopped => "stopped",
                _ => "failed",
            };
        };
        match answer.status {
            Status::Approximate => "mixed, approximate",
            Status::Solved if self.completed().is_some() => "mixed, solved",
            Status::Solved if self.equilibrium().is_some() => "solved",
            Status::Solved => "optimal",
            Status::Restricted => "restricted",
            _ if answer.outcome.is_some() => "limit: best found",
            _ => "limit",
        }
    }

    pub fn equilibrium(&self) -> Option<&contingent::Solution> {
        part!(self, Contingent)
    }

    pub fn other_ties(&self) -> Option<&contingent::Solution> {
        part!(self, ContingentOtherTies)
    }

    pub fn mixed(&self) -> Option<&mixed::Solution> {
        part!(self, Mixed)
    }

    /// The equilibrium with its gaps filled, if it had any and that came within the limits.
    pub fn completed(&self) -> Option<&mixed::Solution> {
        self.mixed().filter(|found| found.limit.is_none())
    }

    pub fn mixed_other_ties(&self) -> Option<&mixed::Solution> {
        part!(self, MixedOtherTies)
    }

    pub fn range(&self) -> Option<&range::Solution> {
        part!(self, Range)
    }

    pub fn divisible(&self) -> Option<&divisible::Solution> {
        part!(self, Divisible)
    }

    pub fn bounds(&self) -> Option<&Rc<Bounds>> {
        newest!(self, Bounds)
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

    pub fn without_storage(&self) -> Option<&Number> {
        newest!(self, WithoutStorage)
    }

    pub fn search(&self) -> Option<&Rc<Findings>> {
        newest!(self, Search)
    }

    /// What follows a first price with a divisible good.
    pub fn play(&self) -> Option<&Rc<divisible::Play>> {
        newest!(self, Play)
    }

    pub fn sheets(&self) -> Option<&Rc<[Sheet]>> {
        newest!(self, Sheets)
    }

    pub fn file(&self) -> Option<&Rc<str>> {
        newest!(self, File)
    }

    pub fn constructions(&self) -> impl Iterator<Item = &Rc<Construction>> {
        every!(self, Construction)
    }

    /// The range of equilibria at each point of a sweep so far.
    pub fn bands(&self) -> impl Iterator<Item = &range::Summary> {
        every!(self, Band).map(Rc::as_ref)
    }

    /// The points of a sweep so far.
    pub fn points(&self) -> impl Iterator<Item = &Point> {
        every!(self, Point).map(Rc::as_ref)
    }
}

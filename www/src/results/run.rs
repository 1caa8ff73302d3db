//! What is known so far of one job.

use std::rc::Rc;

use stockpile::explore::{Findings, Point};
use stockpile::verify::Check;
use stockpile::{Limit, Number, Outcome, Part, Status, contingent, divisible};
use stockpile_jobs::log_n::Construction;
use stockpile_jobs::protocol::{Bounds, Finding};
use stockpile_jobs::turns::Turn;
use yew::Callback;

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
    pub outcome: Option<&'a Outcome>,
    pub limit: Option<&'a Limit>,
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

    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        every!(self, Part).map(Rc::as_ref)
    }

    pub fn answer(&self) -> Option<Answer<'_>> {
        let (status, outcome, limit) = match self.parts().next()? {
            Part::Preannounced(found) => (found.status, &found.outcome, &found.limit),
            Part::Contingent(found) => (found.status, &found.outcome, &found.limit),
            _ => return None,
        };
        Some(Answer {
            status,
            outcome: outcome.as_ref(),
            limit: limit.as_ref(),
        })
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.answer()?.outcome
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
            Status::Solved if self.equilibrium().is_some() => "solved",
            Status::Solved => "optimal",
            Status::Restricted => "restricted",
            _ if answer.outcome.is_some() => "limit: best found",
            _ => "limit",
        }
    }

    pub fn equilibrium(&self) -> Option<&contingent::Solution> {
        self.parts().find_map(|part| match part {
            Part::Contingent(found) => Some(found),
            _ => None,
        })
    }

    pub fn other_ties(&self) -> Option<&contingent::Solution> {
        self.parts().find_map(|part| match part {
            Part::ContingentOtherTies(found) => Some(found),
            _ => None,
        })
    }

    pub fn divisible(&self) -> Option<&divisible::Solution> {
        self.parts().find_map(|part| match part {
            Part::Divisible(found) => Some(found),
            _ => None,
        })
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

    pub fn file(&self) -> Option<&Rc<str>> {
        newest!(self, File)
    }

    pub fn constructions(&self) -> impl Iterator<Item = &Rc<Construction>> {
        every!(self, Construction)
    }

    /// The points of a sweep so far.
    pub fn points(&self) -> impl Iterator<Item = &Point> {
        every!(self, Point).map(Rc::as_ref)
    }
}

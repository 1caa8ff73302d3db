//! What the page and a solver say to each other, as JSON.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use stockpile::divisible::Play;
use stockpile::explain::Explanation;
use stockpile::explore::{Findings, Point, Search, Variable};
use stockpile::formats::export::Format;
use stockpile::verify::Check;
use stockpile::{Benchmarks, Good, Limit, Number, Options, Outcome, Part, Policy, Source, range};
use stockpile_exercises::{Class, DurableSheet, Sheet};

use crate::log_n::Construction;
use crate::plays::{Decisions, Scores, Side, Sitting};
use crate::turns::Turn;

/// A result that a solver only compares with its own, and so need not be able to read.
pub type Json = Rc<str>;

pub fn as_json(result: &impl Serialize) -> Json {
    serde_json::to_string(result).unwrap_or_default().into()
}

/// A question. Equal jobs have equal findings.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Job {
    /// The game file, without names. It is empty for a task that makes its own games.
    pub game: Rc<str>,
    pub options: Options,
    pub task: Task,
}

impl Job {
    /// Whether it needs the whole strategy, which stays in the worker that wrote it out.
    pub fn needs_strategy(&self) -> bool {
        matches!(
            self.task,
            Task::Check(_)
                | Task::Walk(..)
                | Task::Sit(..)
                | Task::Score(..)
                | Task::Export {
                    format: Format::Efg,
                    ..
                }
        )
    }

    pub fn shares_strategy(&self, other: &Self) -> bool {
        self.needs_strategy()
            && other.needs_strategy()
            && (&self.game, self.options) == (&other.game, other.options)
    }

    /// Whether it can go on after the findings that it already has.
    pub fn can_resume(&self) -> bool {
        matches!(self.task, Task::Sweep(..) | Task::Band(..))
    }
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub enum Task {
    /// One policy's parts of the report. The bounds come with preannounced pricing, and the
    /// checker's verdict with the range.
    Solve(Policy),
    /// Why the verdict holds.
    Explain,
    /// The checker's verdict on the strategy behind these paths of contingent play.
    Check(Json),
    /// The checker's verdict on the market of price takers behind this play.
    CheckTakers(Json),
    /// A walk through the strategy, with the user's choices as in the address. Where buyers mix and
    /// no draw is chosen, it follows one drawn from the seed, or without a seed the likeliest.
    /// The method is the one that speaks for contingent pricing. Past the size of a whole strategy, the walk follows the market as a whole.
    Walk(String, Option<u32>, Source),
    /// A buyer's play so far.
    Sit(Side, Decisions),
    /// What each of many plays comes to.
    Score(Side, Vec<Decisions>),
    /// The checker's verdict on pacman, against buyers who never wait.
    CheckPacman,
    /// The log N construction at every size.
    LogN,
    /// The best announced prices at which nobody stores.
    WithoutStorage,
    Sweep(Variable, Vec<Number>),
    /// The range of equilibria at each value of a sweep.
    Band(Variable, Vec<Number>),
    /// A search among games with this good and this discount factor.
    Search(Search, Good, Number),
    /// What follows this first price with a divisible good.
    FirstPrice(Number),
    /// The exercises of these students, by their ids.
    Exercises(Class, Vec<String>),
    /// The same for the exercises on durable goods.
    DurableExercises(Class, Vec<String>),
    /// A file that is not written from a report. The page writes those itself.
    Export {
        format: Format,
        /// The game file, with its names.
        named: Rc<str>,
    },
}

#[derive(Serialize, Deserialize)]
pub struct Request {
    pub job: Rc<Job>,
    /// How many findings the page has from an earlier start.
    pub known: usize,
}

#[derive(PartialEq, Eq, Serialize, Deserialize)]
pub struct Bounds {
    pub marks: Benchmarks,
    /// The play at the best fixed price.
    pub fixed: Option<Outcome>,
    /// The value that is used under perfect discrimination.
    pub efficient_value: Number,
    /// The same if units can change hands, where that earns more.
    pub efficient_value_with_resale: Option<Number>,
}

/// The best announced prices at which nobody need store.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Unstored {
    pub prices: Vec<Option<Number>>,
    /// What they earn if nobody does. A buyer who is indifferent might, and so earn the retailer more.
    pub profit: Number,
}

/// A result. A job sends each as soon as it has it.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub enum Finding {
    Part(Rc<Part>),
    Bounds(Rc<Bounds>),
    Explanation(Rc<Explanation>),
    Check(Check),
    /// The whole strategy is too large to write out.
    NoStrategy(Limit),
    Turns(Rc<Vec<Turn>>),
    Sitting(Rc<Sitting>),
    Scores(Rc<Scores>),
    Construction(Rc<Construction>),
    WithoutStorage(Unstored),
    Point(Rc<Point>),
    /// `None` where the value gives no game.
    Band(Option<Rc<range::Summary>>),
    Search(Rc<Findings>),
    AfterFirstPrice(Rc<Play>),
    Sheets(Rc<[Sheet]>),
    DurableSheets(Rc<[DurableSheet]>),
    File(Rc<str>),
}

#[derive(Serialize, Deserialize)]
pub enum Message {
    Started,
    Progress(f64),
    Found(Finding),
    /// The last message of every job, with the reason if it could not be done.
    Done(Option<String>),
}

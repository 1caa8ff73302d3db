//! What the page and a worker say to each other.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use stockpile::contingent::Gap;
use stockpile::contingent::pacman::Retailer;
use stockpile::divisible::Play;
use stockpile::explore::{Findings, Point, Search, Variable};
use stockpile::formats::export::Format;
use stockpile::verify::Check;
use stockpile::{Benchmarks, Game, Limit, Number, Options, Outcome, Status};

use super::log_n::Construction;
use super::turns::Turn;

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Job {
    /// The game file.
    pub game: Rc<str>,
    pub options: Options,
    pub task: Task,
}

impl Job {
    pub fn new(game: &Game, options: Options, task: Task) -> Self {
        Self {
            game: game.to_json_line().into(),
            options,
            task,
        }
    }
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub enum Task {
    Preannounced,
    /// The equilibrium, then the other tie rule, then the checker's verdict.
    Contingent,
    /// A walk through the strategy, with the user's choices as in the address.
    Walk(String),
    /// The checker's verdict on a retailer's rule against get-it-while-you-can.
    CheckProfile(Retailer),
    /// The log N construction at every size; the job's own game plays no part.
    LogN,
    /// The most profit from announced prices at which nobody stores.
    WithoutStorage,
    Sweep(Variable, Vec<Number>),
    /// The job's own game plays no part.
    Search(Search),
    /// The divisible model, and what follows this first price in it.
    Divisible(Number),
    Export(Format),
}

impl Task {
    /// Whether the page's own module lacks the code for it.
    pub fn needs_engine(&self) -> bool {
        matches!(self, Self::Export(format) if *format != Format::Game)
    }
}

/// One policy's result.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Answer {
    pub status: Status,
    /// Its schedules are cut to the part that the page shows.
    pub outcome: Option<Outcome>,
    pub limit: Option<Limit>,
    pub gaps: Vec<Gap>,
    pub gap_count: usize,
}

/// The continuum of buyers, under each policy and after a chosen first price.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Continuum {
    pub announced: Play,
    pub contingent: Play,
    pub at_price: Play,
}

/// A result. A job sends each as soon as it has it.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub enum Finding {
    Answer(Rc<Answer>),
    OtherTies(Rc<Answer>),
    /// With the play at the best fixed price.
    Benchmarks(Rc<Benchmarks>, Option<Rc<Outcome>>),
    Check(Check),
    /// The whole strategy is too large to write out.
    NoStrategy(Limit),
    Turns(Rc<Vec<Turn>>),
    Construction(Rc<Construction>),
    WithoutStorage(Number),
    Point(Rc<Point>),
    Search(Rc<Findings>),
    Continuum(Rc<Continuum>),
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

//! What the page and a worker say to each other.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use stockpile::contingent::Gap;
use stockpile::{Benchmarks, Game, Limit, Options, Outcome, Status};

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Job {
    /// The game file.
    pub game: Rc<str>,
    pub options: Options,
    pub task: Task,
}

impl Job {
    pub fn new(game: &Game, options: Options, task: Task) -> Self {
        Self { game: game.to_json_line().into(), options, task }
    }
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub enum Task {
    Preannounced,
    Contingent,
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

/// A result. A job sends each as soon as it has it.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub enum Finding {
    Answer(Rc<Answer>),
    OtherTies(Rc<Answer>),
    /// With the play at the best fixed price.
    Benchmarks(Rc<Benchmarks>, Option<Rc<Outcome>>),
}

#[derive(Serialize, Deserialize)]
pub enum Message {
    Started,
    Progress(f64),
    Found(Finding),
    /// The last message of every job, with the reason if it could not be done.
    Done(Option<String>),
}

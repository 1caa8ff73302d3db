//! What every method offers. The report, the verdict, explanations, sweeps, exports and the page ask nothing else of one.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::workings::Workings;
use crate::mixed::Path;
use crate::{Error, Expected, Game, Limit, Number, Options, Outcome, Progress, Status, Ties};

/// The rules under which a play comes about. Two plays are compared only within one model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Model {
    /// The game itself.
    #[default]
    Game,
    /// The buyers of a storable good are too small to move a price.
    PriceTakers,
    /// The buyers of a durable good are too small to move a price, and can also resell it.
    Resale,
}

impl Model {
    /// The model of the preannounced play to set beside a contingent one of this model. No buyer
    /// can move an announced price, so being small changes nothing there. Resale does.
    pub(crate) fn under_a_promise(self) -> Self {
        match self {
            Self::PriceTakers => Self::Game,
            other => other,
        }
    }
}

/// A method's part in a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It solves preannounced pricing.
    Announces,
    /// It solves leasing.
    Leases,
    /// It searches every state for the contingent equilibrium.
    Searches,
    /// It speaks for contingent pricing where the game is too large to search.
    StandsIn,
}

/// What is true of a method whatever the game.
#[derive(Debug)]
pub struct About {
    /// Its result's key in a report's JSON, and its name after `--only`.
    pub key: &'static str,
    /// Its part in a report.
    pub role: Role,
    /// A name for its play that needs no sentence beside it.
    pub name: &'static str,
    /// How its play is known, in a word or two.
    pub standing: &'static str,
    /// The glossary's entry for that.
    pub term: &'static str,
    /// Whether it can tell what follows at other states and prices.
    pub has_subgames: bool,
}

/// A result in the one shape that all methods share. A [`crate::Play`] is this, with the method that gave it.
#[derive(Clone)]
pub(crate) struct Answer {
    pub model: Model,
    pub status: Status,
    pub ties: Option<Ties>,
    pub epsilon: Option<Number>,
    pub figures: Option<Expected>,
    pub averaged: Vec<usize>,
    pub paths: Vec<Path>,
    pub limit: Option<Limit>,
}

impl Answer {
    /// A play of the game itself that is known only as a whole.
    pub fn new(status: Status, figures: Option<Expected>, limit: &Option<Limit>) -> Self {
        Self {
            model: Model::Game,
            status,
            ties: None,
            epsilon: None,
            figures,
            averaged: Vec::new(),
            paths: Vec::new(),
            limit: limit.clone(),
        }
    }

    /// A play of the game itself that is known buyer by buyer, and leaves nothing to chance.
    pub fn certain(status: Status, outcome: &Option<Outcome>, limit: &Option<Limit>) -> Self {
        Self {
            paths: outcome.iter().cloned().map(Path::certain).collect(),
            ..Self::new(status, outcome.as_ref().map(Expected::sure), limit)
        }
    }
}

/// What a reader must know when a stand-in speaks.
pub struct Remark {
    /// Why it stands in.
    pub lead: String,
    /// What it shows.
    pub text: String,
}

pub(crate) type Watch<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

/// A method's result, with what it knows beyond that.
pub(crate) type Solved<'a, S> = (S, Option<Box<dyn Workings + 'a>>);

pub(crate) trait Method {
    /// Its whole result, as a report holds it.
    type Solution;

    const ABOUT: About;

    /// Whether it takes a smooth market. Any other method takes only games with rows.
    const TAKES_LINES: bool = false;

    /// An error says why the method does not take the game. A game that is only too large is no error.
    fn solve<'a>(
        game: &'a Game,
        options: &Options,
        watch: Watch,
    ) -> Result<Solved<'a, Self::Solution>, Error>;

    /// Its play, its model and its limit.
    fn play(solution: &Self::Solution) -> Answer;

    /// The preannounced play of its own model, unless that is the game's.
    fn counterpart(_: &Self::Solution) -> Option<Answer> {
        None
    }

    /// The play of another role, if it solves that too.
    fn also(_: &Self::Solution, _: Role) -> Option<Answer> {
        None
    }

    /// What to say when it stands in.
    fn remark(_: &Self::Solution, _: &Game) -> Option<Remark> {
        None
    }

    /// Whether a full report can do without later stand-ins, once this one has a play.
    fn suffices(_: &Game) -> bool {
        true
    }
}

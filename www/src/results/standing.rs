//! How a result is known, in a word or two.

use std::fmt;

use stockpile::{Model, Play, Status};

use crate::words;

#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    Solving,
    /// The search goes on, and these are the best figures so far.
    BestSoFar,
    Stopped,
    Failed,
    Verified,
    Refuted,
    /// The library's words for a finished play, and their entry in the glossary.
    Found([&'static str; 2]),
    /// The same for one that is inexact, no equilibrium, or of another model.
    Qualified([&'static str; 2]),
}

impl Standing {
    pub fn of(play: &Play) -> Self {
        let words = words::standing_and_term(play);
        match (play.status, play.model) {
            (Status::Solved, Model::Game) => Self::Found(words),
            _ => Self::Qualified(words),
        }
    }

    /// Whether a reader who missed it would take the figures for more than they are.
    pub fn is_warning(self) -> bool {
        !matches!(self, Self::Solving | Self::Verified | Self::Found(_))
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Solving => "solving",
            Self::BestSoFar => "best so far",
            Self::Stopped => "stopped",
            Self::Failed => "failed",
            Self::Verified => "verified",
            Self::Refuted => "refuted",
            Self::Found([words, _]) | Self::Qualified([words, _]) => words,
        }
    }

    /// The glossary's entry, if it has one.
    pub fn term(self) -> &'static str {
        match self {
            Self::Found([_, term]) | Self::Qualified([_, term]) => term,
            _ => self.words(),
        }
    }
}

impl fmt::Display for Standing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.words())
    }
}

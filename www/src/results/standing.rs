//! How a result is known, in a word or two.

use std::fmt;

use stockpile::Play;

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
}

impl Standing {
    pub fn of(play: &Play) -> Self {
        Self::Found(words::standing_and_term(play))
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Solving => "solving",
            Self::BestSoFar => "best so far",
            Self::Stopped => "stopped",
            Self::Failed => "failed",
            Self::Verified => "verified",
            Self::Refuted => "refuted",
            Self::Found([words, _]) => words,
        }
    }

    /// The glossary's entry, if it has one.
    pub fn term(self) -> &'static str {
        match self {
            Self::Found([_, term]) => term,
            _ => self.words(),
        }
    }
}

impl fmt::Display for Standing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.words())
    }
}

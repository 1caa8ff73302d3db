//! What an entry of the browser's history remembers beside its address.
//!
//! An address holds a game at most. It lacks a half-typed entry, a hidden setting, and the draft
//! that the game belongs to. An address without a bookmark is a link from outside.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use stockpile::formats::link;

use super::record::Record;
use super::{Draft, Origin, Work};

#[derive(Clone, Serialize, Deserialize)]
pub struct Bookmark {
    pub id: u64,
    pub version: u64,
    pub is_student: bool,
    origin: Origin,
    token: Option<Rc<str>>,
    typed: Option<Draft>,
    /// A game that is too large for a token. It is too large for every entry too, so only a reload has it.
    whole: Option<Record>,
}

impl Bookmark {
    pub fn of(work: &Work, is_student: bool) -> Self {
        Self {
            id: work.id,
            version: work.version,
            is_student,
            origin: work.origin,
            token: work.token.clone(),
            typed: work.token.as_ref().and_then(|_| work.typed()),
            whole: None,
        }
    }

    /// The bookmark of `work` that holds it at any size.
    pub fn with_whole(self, work: &Work) -> Self {
        let whole = work.token.is_none().then(|| Record::of(work, 0));
        Self { whole, ..self }
    }

    pub fn work(&self) -> Option<Work> {
        let work = match &self.token {
            Some(token) => {
                Work::restored(link::decode(token).ok()?, self.typed.clone(), self.origin)
            }
            None => self.whole.as_ref()?.work(self.origin).ok()?,
        };
        Some(Work {
            id: self.id,
            version: self.version,
            ..work
        })
    }
}

/// An entry of the browser's history.
#[derive(Clone, Serialize, Deserialize)]
pub struct Visit {
    pub fragment: String,
    pub bookmark: Option<Bookmark>,
}

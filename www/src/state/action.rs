//! What can be asked of the store.

use std::rc::Rc;

use stockpile::Game;

use super::bookmark::Visit;
use super::shelf::Entry;
use super::{Draft, Edit, Field, Route, Source};

/// A message across the top of the page.
#[derive(Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_fault: bool,
}

impl Notice {
    pub fn info(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            is_fault: false,
        }
    }

    pub fn fault(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            is_fault: true,
        }
    }
}

#[derive(Clone)]
pub enum Action {
    Edit(Edit),
    /// Turns to another game, such as an example.
    Open(Rc<Draft>),
    /// Turns to the game in a game file.
    OpenFile(Rc<Game>),
    /// Turns to the game in a table. A table has no costs, so it takes those that were typed.
    OpenTable(Rc<Game>),
    /// Turns to a draft or a saved game.
    Resume(Rc<Entry>),
    /// Opens or closes the preview of a file.
    Import(Option<Source>),
    /// The next edit starts a new undo step.
    EndGesture,
    /// Takes back what has been typed in this box since it took the focus.
    Cancel(Field),
    Undo,
    Redo,
    /// Moves to a route that Back should return from.
    Go(Route),
    /// The same, where the route holds the user's own change to the playlist.
    Plan(Route),
    /// Moves to a route that depends on the current one. Back returns from it if the page changes.
    Turn(Rc<dyn Fn(&Route) -> Route>),
    /// Changes one setting of the route, in place.
    Set(&'static str, String),
    /// The browser has moved to this entry of its history.
    Visit(Rc<Visit>),
    /// The editing has paused, so a large game can be stored.
    Keep,
    /// The page is being closed or reloaded.
    Leave,
    Notify(Option<Notice>),
}

impl Action {
    pub fn fault(text: impl Into<String>) -> Self {
        Self::Notify(Some(Notice::fault(text)))
    }

    pub fn info(text: impl Into<String>) -> Self {
        Self::Notify(Some(Notice::info(text)))
    }
}

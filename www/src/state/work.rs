//! One version of the user's game: a draft, with the game that it spells.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use stockpile::formats::link;
use stockpile::{Error, Game};

use super::Draft;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Origin {
    /// Unchanged from a link, which holds it well enough.
    Link,
    /// Unchanged from an example, a generator or a saved game.
    Opened,
    Edited,
}

/// A draft with its game or, while an entry is not valid, the game from before that entry.
#[derive(Clone, PartialEq)]
pub struct Work {
    pub draft: Rc<Draft>,
    pub game: Rc<Game>,
    /// The token of `game`, unless it is too large for a link.
    pub token: Option<Rc<str>>,
    /// Why the draft is not a game.
    pub fault: Option<Error>,
    pub origin: Origin,
    /// Shared by all versions of one game, which have one place on the shelf. The store gives it.
    pub id: u64,
    /// Tells this version from the others. The store gives it.
    pub version: u64,
}

impl Work {
    pub fn of(game: Game, origin: Origin) -> Self {
        Self {
            draft: Rc::new(Draft::of(&game)),
            token: link::encode(&game).ok().map(Rc::from),
            game: Rc::new(game),
            fault: None,
            origin,
            id: 0,
            version: 0,
        }
    }

    /// The work that had this game, and whose [`Work::typed`] gave `typed`.
    pub fn restored(game: Game, typed: Option<Draft>, origin: Origin) -> Self {
        let mut work = Self::of(game, origin);
        // A title that has outlasted an edit is the user's own.
        let borrowed_title = work.draft.borrowed_title && origin != Origin::Edited;
        if let Some(typed) = typed.filter(Draft::is_well_shaped) {
            work = work.followed_by(typed);
        }
        Rc::make_mut(&mut work.draft).borrowed_title = borrowed_title;
        Self { origin, ..work }
    }

    /// Whether the game is small enough to be copied at every key.
    pub fn is_small(&self) -> bool {
        self.game.value_count() + self.game.rows() <= 2_000
    }

    /// The draft, unless the game alone brings it back. The spelling of a large game is not worth twice the room.
    pub fn typed(&self) -> Option<Draft> {
        let differs = self.fault.is_some()
            || self.draft.hides_settings()
            || (self.is_small() && !self.draft.is_spelled_as(&self.game));
        differs.then(|| Draft::clone(&self.draft))
    }

    pub fn followed_by(&self, draft: Draft) -> Self {
        let built = draft.build();
        let next = Self {
            draft: Rc::new(draft),
            origin: Origin::Edited,
            ..self.clone()
        };
        match built {
            Ok(game) => Self {
                token: link::encode(&game).ok().map(Rc::from),
                game: Rc::new(game),
                fault: None,
                ..next
            },
            Err(fault) => Self {
                fault: Some(fault),
                ..next
            },
        }
    }
}

//! A draft with its game.

use std::rc::Rc;

use stockpile::formats::link;
use stockpile::{Error, Game};

use super::Draft;

#[derive(Clone, Copy, PartialEq, Eq)]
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
    /// Shared by all edits of one game, which replace each other on the shelf.
    pub id: u64,
}

pub fn new_id() -> u64 {
    (js_sys::Math::random() * 1e15) as u64
}

impl Work {
    pub fn of(game: Game, origin: Origin) -> Self {
        let draft = Rc::new(Draft::of(&game));
        let token = link::encode(&game).ok().map(Rc::from);
        Self {
            draft,
            token,
            game: Rc::new(game),
            fault: None,
            origin,
            id: new_id(),
        }
    }

    /// Whether the game is small enough to be copied at every key.
    pub fn is_small(&self) -> bool {
        self.game.value_count() + self.game.rows() <= 2_000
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

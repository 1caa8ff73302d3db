//! A draft with its game, and the keeping of it between visits.

use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use stockpile::formats::link;
use stockpile::{Error, Game};
use yew::prelude::*;

use super::{Action, Draft, Store, shelf};
use crate::browser;

/// A game with more values than this is stored after a pause in the editing, not at each change.
const QUICK_VALUES: usize = 2_000;
const PAUSE_MS: u32 = 400;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// Unchanged from a link, which holds it well enough.
    Link,
    /// Unchanged from an example, a generator or a saved game.
    Opened,
    Edited,
}

/// A draft with the last valid game before or at it.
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
    pub key: Rc<str>,
}

impl Work {
    pub fn of(game: Game, origin: Origin) -> Self {
        let (draft, token) = (
            Rc::new(Draft::of(&game)),
            link::encode(&game).ok().map(Rc::from),
        );
        Self {
            draft,
            token,
            game: Rc::new(game),
            fault: None,
            origin,
            key: shelf::new_key().into(),
        }
    }

    pub fn followed_by(&self, draft: Draft) -> Self {
        let (built, next) = (
            draft.build(),
            Self {
                draft: Rc::new(draft),
                origin: Origin::Edited,
                ..self.clone()
            },
        );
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

/// Writes the work to the shelf as it changes, and says so when that starts to fail.
#[hook]
pub fn use_keeping(store: &UseReducerHandle<Store>) {
    let (live, failing) = (store.clone(), use_mut_ref(|| false));
    // What the page starts with came from a link or from the shelf.
    let kept = use_mut_ref(|| store.work.draft.clone());
    use_effect_with(store.work.clone(), move |work| {
        // It reads the store afresh, as a page that is closed may be a render or two behind the typing.
        let keep = Callback::from(move |()| {
            let work = &live.work;
            if Rc::ptr_eq(&kept.replace(work.draft.clone()), &work.draft)
                || work.origin == Origin::Link
            {
                return;
            }
            let result = shelf::keep_draft(work);
            if let (Err(reason), false) = (result, failing.replace(result.is_err())) {
                live.dispatch(Action::fault(format!(
                    "{reason}, so your work will not outlast this tab. Share or export it to keep it."
                )));
            }
        });
        if work.game.value_count() <= QUICK_VALUES {
            keep.emit(());
        }
        let (later, leaving) = (keep.clone(), keep);
        let guards = (
            Timeout::new(PAUSE_MS, move || later.emit(())),
            EventListener::new(&browser::window(), "pagehide", move |_| leaving.emit(())),
        );
        move || drop(guards)
    });
}

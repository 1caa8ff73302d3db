//! The store and its reducer.

use std::rc::Rc;

use stockpile::formats::link;
use stockpile::{Game, examples};
use yew::prelude::*;

use super::{Draft, Edit, Origin, Route, Work, shelf};
use crate::files::Source;

const UNDO_DEPTH: usize = 200;
/// The settings that hold moves in one game, and mean nothing in the next.
const PLAYED: &[&str] = &["path", "posts", "prices"];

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

#[derive(Clone, PartialEq)]
pub struct Store {
    pub work: Work,
    pub route: Route,
    pub notice: Option<Notice>,
    /// The file whose preview is open.
    pub import: Option<Source>,
    /// Grows with each change that deserves its own entry in the browser's history.
    pub milestones: u32,
    /// Grows with each fragment that arrives from outside.
    pub visits: u32,
    undo: Vec<Work>,
    redo: Vec<Work>,
    gesture: Option<String>,
}

#[derive(Clone)]
pub enum Action {
    Edit(Edit),
    /// Replaces the draft. Openings in a row with the same gesture undo together.
    Open(Rc<Draft>, Option<String>),
    /// Replaces the draft with one that was imported or saved.
    Replace(Work),
    Import(Option<Source>),
    /// The next edit starts a new undo step.
    EndGesture,
    Undo,
    Redo,
    /// Moves to a route that Back should return from.
    Go(Route),
    /// Moves to a route that depends on the current one. Back returns from it if the page changes.
    Turn(Rc<dyn Fn(&Route) -> Route>),
    /// Changes one setting of the route, in place.
    Set(&'static str, String),
    /// The address bar now holds this fragment.
    Visit(String),
    Notify(Option<Notice>),
}

impl Action {
    pub fn open(game: &Game) -> Self {
        Self::Open(Rc::new(Draft::of(game)), None)
    }

    pub fn fault(text: impl Into<String>) -> Self {
        Self::Notify(Some(Notice::fault(text)))
    }

    pub fn info(text: impl Into<String>) -> Self {
        Self::Notify(Some(Notice::info(text)))
    }
}

impl Store {
    pub fn new(fragment: &str) -> Self {
        let mut store = Self {
            work: Work::of(examples::two_buyers(), Origin::Link),
            import: None,
            route: Route::default(),
            notice: None,
            milestones: 0,
            visits: 0,
            undo: Vec::new(),
            redo: Vec::new(),
            gesture: None,
        };
        store.visit(fragment);
        store.undo.clear();
        // A link wins over the drafts. One of them may be that very game, with an entry still half typed.
        let linked = (store.notice.is_none() && Route::parse(fragment).1.is_some())
            .then(|| store.work.game.to_json_line());
        let drafts = if store.route.is_on("embed") {
            Vec::new()
        } else {
            shelf::drafts()
        };
        match drafts
            .iter()
            .find(|entry| linked.as_ref().is_none_or(|file| entry.holds(file)))
            .map(shelf::Entry::resume)
        {
            Some(Ok(work)) => store.work = work,
            Some(Err(error)) => {
                store.notice = Some(Notice::fault(format!(
                    "Your last draft could not be opened: {error}."
                )))
            }
            None if drafts.iter().any(shelf::Entry::is_edited) => {
                store.notice = Some(Notice::info(
                    "Your own draft is safe: see File, Saved games.",
                ))
            }
            None => {}
        }
        store
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    /// The fragment that leads back to what is on screen.
    pub fn fragment(&self) -> String {
        self.route.fragment(
            self.work
                .token
                .as_deref()
                .filter(|_| self.route.is_workbench()),
        )
    }

    /// Returns whether this began a new undo step.
    fn advance(&mut self, work: Work, gesture: Option<String>) -> bool {
        let before = std::mem::replace(&mut self.work, work);
        let fresh = gesture.is_none() || gesture != self.gesture;
        if fresh {
            self.undo.push(before);
            // Each step of a large game is a large game.
            let depth = (5_000_000 / (self.work.game.value_count() + 1)).clamp(3, UNDO_DEPTH);
            self.undo.drain(..self.undo.len().saturating_sub(depth));
        }
        self.redo.clear();
        self.gesture = gesture;
        fresh
    }

    fn change(&mut self, draft: Draft, gesture: Option<String>, origin: Origin) {
        if draft != *self.work.draft {
            let key = if origin == Origin::Edited {
                self.work.key.clone()
            } else {
                shelf::new_key().into()
            };
            self.milestones += u32::from(self.advance(
                Work {
                    origin,
                    key,
                    ..self.work.followed_by(draft)
                },
                gesture,
            ));
        }
    }

    fn visit(&mut self, fragment: &str) {
        let (route, token) = Route::parse(fragment);
        self.visits += 1;
        match token
            .filter(|token| Some(token.as_str()) != self.work.token.as_deref())
            .map(|token| link::decode(&token))
        {
            Some(Err(error)) => {
                self.notice = Some(Notice::fault(format!(
                    "That link could not be opened: {error}. Your game is unchanged."
                )));
                return;
            }
            Some(Ok(game)) => drop(self.advance(Work::of(game, Origin::Link), None)),
            None => {}
        }
        self.route = route;
    }
}

impl Reducible for Store {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut store = Rc::unwrap_or_clone(self);
        match action {
            Action::Edit(edit) => {
                let (mut draft, gesture) = (Draft::clone(&store.work.draft), edit.gesture());
                edit.apply(&mut draft);
                store.change(draft, gesture, Origin::Edited);
            }
            Action::Open(draft, gesture) => {
                store.route = store.route.without(PLAYED);
                store.change(Rc::unwrap_or_clone(draft), gesture, Origin::Opened);
            }
            Action::Replace(work) => {
                store.route = store.route.without(PLAYED);
                store.milestones += u32::from(store.advance(work, None));
            }
            Action::Import(source) => store.import = source,
            Action::EndGesture => store.gesture = None,
            Action::Undo | Action::Redo => {
                let Self {
                    undo, redo, work, ..
                } = &mut store;
                let (from, to) = if matches!(action, Action::Undo) {
                    (undo, redo)
                } else {
                    (redo, undo)
                };
                to.extend(from.pop().map(|other| std::mem::replace(work, other)));
                store.gesture = None;
            }
            Action::Go(route) => {
                store.milestones += u32::from(route != store.route);
                store.route = route;
            }
            Action::Turn(next) => {
                let route = next(&store.route);
                store.milestones += u32::from(route.path != store.route.path);
                store.route = route;
            }
            Action::Set(key, value) => store.route = store.route.with(key, value),
            Action::Visit(fragment) => store.visit(&fragment),
            Action::Notify(notice) => store.notice = notice,
        }
        Rc::new(store)
    }
}

#[hook]
pub fn use_store() -> UseReducerHandle<Store> {
    use_context().expect("the app provides the store")
}

/// Makes callbacks that dispatch to the store.
pub trait Dispatch {
    /// Dispatches what `action` makes of the callback's input.
    fn on<T: 'static>(&self, action: impl Fn(T) -> Action + 'static) -> Callback<T>;

    /// Dispatches `action`, whatever the input.
    fn send<T: 'static>(&self, action: Action) -> Callback<T> {
        self.on(move |_| action.clone())
    }

    /// Opens a game in the workbench's first view.
    fn show(&self, game: &Game);
}

impl Dispatch for UseReducerHandle<Store> {
    fn on<T: 'static>(&self, action: impl Fn(T) -> Action + 'static) -> Callback<T> {
        let dispatcher = self.dispatcher();
        Callback::from(move |input| dispatcher.dispatch(action(input)))
    }

    fn show(&self, game: &Game) {
        self.dispatch(Action::open(game));
        self.dispatch(Action::Go(self.route.options_only()));
    }
}

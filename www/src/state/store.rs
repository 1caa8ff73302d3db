//! The store and its reducer.

use std::rc::Rc;

use stockpile::formats::link;
use stockpile::{Error, Game, examples};
use yew::prelude::*;

use super::{Draft, Edit, Route};

const UNDO_DEPTH: usize = 200;

/// A message across the top of the page.
#[derive(Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_fault: bool,
}

impl Notice {
    pub fn info(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_fault: false }
    }

    pub fn fault(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_fault: true }
    }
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
}

impl Work {
    fn of(draft: Draft, game: Game) -> Self {
        Self { draft: Rc::new(draft), token: link::encode(&game).ok().map(Rc::from), game: Rc::new(game), fault: None }
    }

    fn followed_by(&self, draft: Draft) -> Self {
        match draft.build() {
            Ok(game) => Self::of(draft, game),
            Err(fault) => Self { draft: Rc::new(draft), fault: Some(fault), ..self.clone() },
        }
    }
}

#[derive(Clone, PartialEq)]
pub struct Store {
    pub work: Work,
    pub route: Route,
    pub notice: Option<Notice>,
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
        let game = examples::two_buyers();
        let mut store = Self {
            work: Work::of(Draft::of(&game), game),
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
        self.route.fragment(self.work.token.as_deref().filter(|_| self.route.is_workbench()))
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

    fn change(&mut self, draft: Draft, gesture: Option<String>) {
        if draft != *self.work.draft {
            self.milestones += u32::from(self.advance(self.work.followed_by(draft), gesture));
        }
    }

    fn visit(&mut self, fragment: &str) {
        let (route, token) = Route::parse(fragment);
        self.visits += 1;
        match token.filter(|token| Some(token.as_str()) != self.work.token.as_deref()).map(|token| link::decode(&token))
        {
            Some(Err(error)) => {
                self.notice =
                    Some(Notice::fault(format!("That link could not be opened: {error}. Your game is unchanged.")));
                return;
            }
            Some(Ok(game)) => drop(self.advance(Work::of(Draft::of(&game), game), None)),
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
                store.change(draft, gesture);
            }
            Action::Open(draft, gesture) => store.change(Rc::unwrap_or_clone(draft), gesture),
            Action::EndGesture => store.gesture = None,
            Action::Undo | Action::Redo => {
                let Self { undo, redo, work, .. } = &mut store;
                let (from, to) = if matches!(action, Action::Undo) { (undo, redo) } else { (redo, undo) };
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

//! The store and its reducer.

use std::rc::Rc;

use stockpile::examples;
use stockpile::formats::link;
use yew::prelude::*;

use super::history::History;
use super::work::new_id;
use super::{Draft, Edit, Field, Generator, Origin, Route, Source, Work, shelf};

/// The settings that hold moves in one game, and mean nothing in the next.
const PLAYED: &[&str] = &["path", "posts", "prices", "reveal"];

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
    /// The workbench as it was last seen, to which the other pages lead back.
    pub workbench: Option<Route>,
    pub notice: Option<Notice>,
    /// The file whose preview is open.
    pub import: Option<Source>,
    /// Grows with each change that deserves its own entry in the browser's history.
    pub milestones: u32,
    /// Grows with each fragment that arrives from outside.
    pub visits: u32,
    pub history: History,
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
    /// Takes back what has been typed in this box since it took the focus.
    Cancel(Field),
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
            workbench: None,
            history: History::default(),
        };
        store.visit(fragment);
        store.history = History::default();
        if !store.route.is_on("embed") {
            store.resume(store.notice.is_none() && Route::parse(fragment).1.is_some());
        }
        store.remember_workbench();
        store
    }

    /// Goes on from the last draft. A link wins over the drafts, but one of them may be that very
    /// game, as it was typed.
    fn resume(&mut self, linked: bool) {
        let drafts = shelf::drafts();
        let fits = |entry: &&shelf::Entry| {
            !linked || entry.game().is_ok_and(|game| game == *self.work.game)
        };
        match drafts.iter().find(fits).map(shelf::Entry::resume) {
            Some(Ok(work)) => self.work = work,
            Some(Err(error)) => {
                let text = format!("Your last draft could not be opened: {error}.");
                self.notice = Some(Notice::fault(text));
            }
            None if drafts.iter().any(shelf::Entry::is_edited) => {
                self.notice = Some(Notice::info(
                    "Your own draft is safe: see File, Saved games.",
                ));
            }
            None => {}
        }
    }

    fn remember_workbench(&mut self) {
        if self.route.is_workbench() {
            self.workbench = Some(self.route.clone());
        }
    }

    /// Whether [`Action::Cancel`] has anything to take back.
    pub fn is_typing_in(&self, field: Field) -> bool {
        self.history.before(Some(&field.id())).is_some()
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

    fn advance(&mut self, work: Work, gesture: Option<String>) {
        let before = std::mem::replace(&mut self.work, work);
        self.milestones += u32::from(self.history.record(before, gesture));
    }

    fn edit(&mut self, edit: Edit) {
        let (gesture, only_renames) = (edit.gesture(), edit.only_renames());
        let mut draft = Draft::clone(&self.work.draft);
        let mut own = draft.generator.iter().flat_map(Generator::own);
        let stays_generated = matches!(edit, Edit::Set(field, _) if own.any(|own| own.1 == field));
        drop(own);
        edit.apply(&mut draft);
        if draft == *self.work.draft {
            return;
        }
        if !only_renames && !stays_generated {
            draft.leave_example();
        }
        // An entry is judged whole. If it is not valid, its first keys do not count either.
        let before = self
            .history
            .before(gesture.as_deref())
            .unwrap_or(&self.work);
        self.advance(before.followed_by(draft), gesture);
    }

    fn open(&mut self, draft: Draft, gesture: Option<String>) {
        self.forget_moves();
        if draft != *self.work.draft {
            let work = Work {
                origin: Origin::Opened,
                id: new_id(),
                ..self.work.followed_by(draft)
            };
            self.advance(work, gesture);
        }
    }

    fn forget_moves(&mut self) {
        self.route = self.route.clone().without(PLAYED);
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
            Some(Ok(game)) => {
                // The browser's history has its entry already.
                let before = std::mem::replace(&mut self.work, Work::of(game, Origin::Link));
                self.history.record(before, None);
            }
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
            Action::Edit(edit) => store.edit(edit),
            Action::Open(draft, gesture) => store.open(Rc::unwrap_or_clone(draft), gesture),
            Action::Replace(work) => {
                store.forget_moves();
                store.advance(work, None);
            }
            Action::Import(source) => store.import = source,
            Action::EndGesture => store.history.end_gesture(),
            Action::Cancel(field) if !store.is_typing_in(field) => {}
            Action::Undo | Action::Cancel(_) => store.history.undo(&mut store.work),
            Action::Redo => store.history.redo(&mut store.work),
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
        store.remember_workbench();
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
    fn show(&self, draft: Draft);
}

impl Dispatch for UseReducerHandle<Store> {
    fn on<T: 'static>(&self, action: impl Fn(T) -> Action + 'static) -> Callback<T> {
        let dispatcher = self.dispatcher();
        Callback::from(move |input| dispatcher.dispatch(action(input)))
    }

    fn show(&self, draft: Draft) {
        self.dispatch(Action::Open(Rc::new(draft), None));
        self.dispatch(Action::Go(self.route.options_only()));
    }
}

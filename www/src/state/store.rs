//! The store and its reducer. It is the one owner of the user's work: every change passes through
//! here to the shelf, and the address only follows.

use std::rc::Rc;

use stockpile::formats::link;
use stockpile::{Game, examples};
use yew::prelude::*;

use super::bookmark::{Bookmark, Visit};
use super::desk::{Desk, PLAYLIST};
use super::history::History;
use super::mending::{self, Address};
use super::shelf::{Change, Entry};
use super::storage::Refusal;
use super::{Action, Draft, Edit, Field, Notice, Origin, Route, Shelf, Source, Work};

/// The settings that hold moves in one game, and mean nothing in the next.
const PLAYED: &[&str] = &["path", "posts", "prices", "moves", "buyer", "reveal"];
const STARTED: &str = "started";
/// The tab's key for what was on screen as the page went. The address can be a render or a pause behind that.
const LEFT: &str = "stockpile.left";

#[derive(Clone, PartialEq)]
pub struct Store {
    pub work: Work,
    pub route: Route,
    /// The workbench as it was last seen, to which the other pages lead back.
    pub workbench: Option<Route>,
    /// The playlist that the class pages last showed, as their addresses spell it.
    playlist: Option<String>,
    /// Whether the page was reached by a link for students, and so shows no way to the answers.
    pub is_student: bool,
    /// Whether this browser had no game of its own when the page opened, and has not been to Start.
    pub is_first_visit: bool,
    pub notice: Option<Notice>,
    /// The file whose preview is open.
    pub import: Option<Source>,
    /// Grows with each change that deserves its own entry in the browser's history.
    pub milestones: u32,
    /// Grows with each move that the browser makes.
    pub visits: u32,
    pub history: History,
    pub shelf: Shelf,
    /// The change to a large game that the shelf has yet to hear of.
    pub(super) unkept: Option<Change>,
    /// Whether the browser refused the last thing that was to be stored.
    is_refused: bool,
    last_number: u64,
}

impl Store {
    /// The store of a page that has just loaded at `entry`.
    pub fn new(shelf: Shelf, entry: Visit, was_reloaded: bool) -> Self {
        let left = shelf.tab.read(LEFT).filter(|_| was_reloaded);
        shelf.tab.remove(LEFT);
        let entry: Visit = left.unwrap_or(entry);

        let mut store = Self {
            work: Work::of(examples::two_buyers(), Origin::Link),
            route: Route::default(),
            workbench: None,
            playlist: Desk(&*shelf.shared).playlists().into_iter().next(),
            is_student: false,
            is_first_visit: Desk(&*shelf.shared).read::<bool>(STARTED).is_none()
                && !shelf.drafts().iter().any(Entry::is_edited),
            notice: None,
            import: None,
            milestones: 0,
            visits: 0,
            history: History::default(),
            shelf,
            unkept: None,
            is_refused: false,
            last_number: 0,
        };
        let first = store.new_number();
        (store.work.id, store.work.version) = (first, first);
        store.visit(&entry);
        if store.work.version == first && !store.route.is_on("embed") {
            store.resume_last_draft();
        }
        store.history = History::default();
        store.remember_pages();
        store
    }

    pub fn desk(&self) -> Desk<'_> {
        Desk(&*self.shelf.shared)
    }

    /// Whether [`Action::Cancel`] has anything to take back.
    pub fn is_typing_in(&self, field: Field) -> bool {
        self.history.before(Some(&field.id())).is_some()
    }

    /// The fragment that leads anyone to what is on screen.
    pub fn fragment(&self) -> String {
        let token = self.work.token.as_deref();
        self.route
            .fragment(token.filter(|_| self.route.is_workbench()))
    }

    /// The entry of the browser's history that leads this user back here.
    pub fn here(&self) -> Visit {
        Visit {
            fragment: self.fragment(),
            bookmark: Some(Bookmark::of(&self.work, self.is_student)),
        }
    }

    /// The way to a class page, with the playlist and that page's settings as they were left.
    pub fn class_page(&self, path: &str) -> Route {
        let playlist = self.playlist.clone().unwrap_or_default();
        self.desk()
            .as_left(Route::to(path).with(PLAYLIST, playlist))
    }

    fn remember_pages(&mut self) {
        if self.route.path == "start" && std::mem::take(&mut self.is_first_visit) {
            // If the browser refuses, she is only invited again.
            let _ = self.desk().write(STARTED, &true);
        }
        if self.route.is_workbench() {
            self.workbench = Some(self.route.clone());
        }
        // A students' link has no playlist, and says nothing about hers.
        if self.route.is_class() && !self.is_student {
            self.playlist = self.route.get(PLAYLIST).map(String::from);
        }
    }

    /// A number that this tab has not used, even before a reload.
    fn new_number(&mut self) -> u64 {
        self.last_number = (self.last_number + 1).max(1000 * (self.shelf.clock)());
        self.last_number
    }

    /// Says so when the browser starts to refuse.
    fn report(&mut self, stored: Result<(), Refusal>) {
        if let (Err(refusal), false) = (stored, self.is_refused) {
            let warning = "so your work will not outlast this tab. Share or export it to keep it.";
            self.notice = Some(Notice::fault(format!("{refusal}, {warning}")));
        }
        self.is_refused = stored.is_err();
    }

    fn keep(&mut self) {
        if let Some(change) = self.unkept.take() {
            let stored = self.shelf.keep(&self.work, change);
            self.report(stored);
        }
    }

    /// Puts `work` on screen, and returns what was there. Nothing else changes the work once the page has started.
    fn replace(&mut self, work: Work, change: Change) -> Work {
        // Edits in a row can wait, as the last one holds them all.
        if (self.unkept, change) != (Some(Change::Edit), Change::Edit) {
            self.keep();
        }
        let before = std::mem::replace(&mut self.work, work);
        self.unkept = Some(change);
        if self.work.is_small() || change != Change::Edit {
            self.keep();
        }
        before
    }

    fn advance(&mut self, work: Work, change: Change, gesture: Option<String>) {
        let version = self.new_number();
        let before = self.replace(Work { version, ..work }, change);
        self.milestones += u32::from(self.history.record(before, gesture));
    }

    fn edit(&mut self, edit: Edit) {
        let gesture = edit.gesture();
        let is_generated = matches!(edit, Edit::Regenerate(..));
        let mut draft = Draft::clone(&self.work.draft);
        edit.apply(&mut draft);
        if draft == *self.work.draft {
            return;
        }
        // An entry is judged whole. If it is not valid, its first keys do not count either.
        let before = self.history.before(gesture.as_deref());
        let mut work = before.unwrap_or(&self.work).followed_by(draft);
        if is_generated {
            work.origin = self.work.origin;
            self.forget_moves();
        }
        self.advance(work, Change::Edit, gesture);
    }

    fn forget_moves(&mut self) {
        self.route = self.route.clone().without(PLAYED);
    }

    /// Turns to another game. The one that it leaves stays in its draft.
    fn open(&mut self, work: Work) {
        self.forget_moves();
        let id = self.new_number();
        self.advance(Work { id, ..work }, Change::Jump, None);
    }

    fn open_draft(&mut self, draft: Draft) {
        if draft == *self.work.draft {
            return self.forget_moves();
        }
        self.open(Work {
            origin: Origin::Opened,
            ..self.work.followed_by(draft)
        });
    }

    fn open_table(&mut self, game: Game) {
        let table = Work::of(game, Origin::Edited);
        self.open(table.followed_by(table.draft.with_costs_of(&self.work.draft)));
    }

    fn resumed(&mut self, entry: &Entry) -> Option<Work> {
        let id = self.new_number();
        match self.shelf.resume(entry, id) {
            Ok(work) => {
                return Some(Work {
                    version: id,
                    ..work
                });
            }
            Err(error) if entry.name().is_some() => {
                self.fail(format!("That game cannot be opened: {error}."))
            }
            Err(error) => self.fail(format!("Your draft could not be opened: {error}.")),
        }
        None
    }

    fn resume_last_draft(&mut self) {
        let last = self.shelf.drafts().into_iter().next();
        if let Some(work) = last.and_then(|entry| self.resumed(&entry)) {
            self.work = work;
        }
    }

    fn fail(&mut self, text: String) {
        self.notice = Some(Notice::fault(text));
    }

    /// Goes to a version that the undo history gives for the current one.
    fn step(&mut self, find: fn(&mut History, &Work) -> Option<Work>, change: Change) {
        if let Some(work) = find(&mut self.history, &self.work) {
            self.replace(work, change);
        }
    }

    fn visit(&mut self, Visit { fragment, bookmark }: &Visit) {
        let Address {
            route,
            token,
            doubts,
        } = mending::read(fragment);
        let is_first = self.visits == 0;
        self.visits += 1;

        let work = match bookmark {
            Some(bookmark) if is_first || route.is_workbench() => self.bookmarked(bookmark),
            Some(_) => None,
            None => match token.map(|token| link::decode(&token)) {
                Some(Ok(game)) => self.linked(game, is_first && !route.is_on("embed")),
                Some(Err(error)) => {
                    return self.fail(format!(
                        "That link could not be opened: {error}. Your game is unchanged."
                    ));
                }
                None => None,
            },
        };
        if let Some(work) = work {
            // The browser's history has its entry already.
            let before = self.replace(work, Change::Jump);
            self.history.record(before, None);
        }

        self.is_student = match bookmark {
            Some(bookmark) => bookmark.is_student,
            None => route.is_for_students(),
        };
        self.route = if self.is_student {
            self.desk().with_student(route)
        } else {
            route
        };
        if bookmark.is_none() && !doubts.is_empty() {
            self.fail(doubts.join(" "));
        }
    }

    /// The version that a bookmark is of, unless that is on screen.
    fn bookmarked(&mut self, bookmark: &Bookmark) -> Option<Work> {
        if bookmark.version == self.work.version {
            return None;
        }
        let known = self.history.find(bookmark.version).cloned();
        if let Some(work) = known.or_else(|| bookmark.work()) {
            return Some(work);
        }
        // It was too large for the bookmark, so its draft as it is now is the nearest.
        self.keep();
        let Some(draft) = self.shelf.draft_of(bookmark.id) else {
            let text = "The game that was here is too large for an address, and has no draft.";
            self.fail(text.to_owned());
            return None;
        };
        self.resumed(&draft)
    }

    /// The work for a link's game, unless that is on screen. A draft may be that very game, as it was typed.
    fn linked(&mut self, game: Game, reassures: bool) -> Option<Work> {
        if self.visits > 1 && game == *self.work.game {
            return None;
        }
        self.keep();
        let drafts = self.shelf.drafts();
        let is_it = |draft: &&Entry| draft.record.game().is_ok_and(|drafted| drafted == game);
        if let Some(draft) = drafts.iter().find(is_it) {
            return self.resumed(draft);
        }
        if reassures && drafts.iter().any(Entry::is_edited) {
            self.notice = Some(Notice::info(
                "Your own draft is safe: see File, Saved games.",
            ));
        }
        let id = self.new_number();
        Some(Work {
            id,
            version: id,
            ..Work::of(game, Origin::Link)
        })
    }

    fn go(&mut self, route: Route) {
        self.milestones += u32::from(route != self.route);
        self.is_student = false;
        self.route = route;
    }

    fn plan(&mut self, route: Route) {
        let [before, after] =
            [&self.route, &route].map(|route| route.get(PLAYLIST).unwrap_or_default());
        let stored = self.desk().keep_playlist(before, after);
        self.report(stored);
        self.go(route);
    }

    fn set(&mut self, key: &str, value: String) {
        self.route = self.route.clone().with(key, value);
        if let refused @ Err(_) = self.desk().keep(&self.route, key, self.is_student) {
            self.report(refused);
        }
    }

    fn leave(&mut self) {
        self.keep();
        let here = self.here();
        let whole = Visit {
            fragment: here.fragment.clone(),
            bookmark: here
                .bookmark
                .clone()
                .map(|bookmark| bookmark.with_whole(&self.work)),
        };
        // Where neither fits, a reload opens the address.
        let tab = &self.shelf.tab;
        let _ = tab.write(LEFT, &whole).or_else(|_| tab.write(LEFT, &here));
    }

    pub(super) fn act(&mut self, action: Action) {
        match action {
            Action::Edit(edit) => self.edit(edit),
            Action::Open(draft) => self.open_draft(Rc::unwrap_or_clone(draft)),
            Action::OpenFile(game) => {
                self.open(Work::of(Rc::unwrap_or_clone(game), Origin::Edited))
            }
            Action::OpenTable(game) => self.open_table(Rc::unwrap_or_clone(game)),
            Action::Resume(entry) => {
                self.keep();
                if let Some(work) = self.resumed(&entry) {
                    self.forget_moves();
                    self.advance(work, Change::Jump, None);
                }
            }
            Action::Import(source) => self.import = source,
            Action::EndGesture => self.history.end_gesture(),
            Action::Cancel(field) if !self.is_typing_in(field) => {}
            Action::Cancel(_) => self.step(History::undo, Change::Cancel),
            Action::Undo => self.step(History::undo, Change::Jump),
            Action::Redo => self.step(History::redo, Change::Jump),
            Action::Go(route) => self.go(route),
            Action::Plan(route) => self.plan(route),
            Action::Turn(next) => {
                let route = next(&self.route);
                self.milestones += u32::from(route.path != self.route.path);
                self.route = route;
            }
            Action::Set(key, value) => self.set(key, value),
            Action::Visit(entry) => self.visit(&entry),
            Action::Keep => self.keep(),
            Action::Leave => self.leave(),
            Action::Notify(notice) => self.notice = notice,
        }
        self.remember_pages();
    }
}

impl Reducible for Store {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut store = Rc::unwrap_or_clone(self);
        store.act(action);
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
        self.dispatch(Action::Open(Rc::new(draft)));
        self.dispatch(Action::Go(self.route.options_only()));
    }
}

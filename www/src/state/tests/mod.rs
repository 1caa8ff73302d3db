//! The store and the shelf, in a browser that is made of plain data.

mod class;
mod drafts;
mod random_steps;
mod switches;

use std::cell::Cell;
use std::rc::Rc;

use stockpile::{Game, Market, examples};

use super::bookmark::Visit;
use super::storage::{Memory, Storage};
use super::{Action, Draft, Edit, Field, Route, Shelf, Store};

const FIRST: Field = Field::Value { row: 0, period: 0 };
const LAST: Field = Field::Value { row: 1, period: 1 };

/// A clock that moves on whenever it is read.
fn clock() -> u64 {
    thread_local!(static NOW: Cell<u64> = const { Cell::new(0) });
    NOW.replace(NOW.get() + 1)
}

fn link(fragment: &str) -> Visit {
    Visit {
        fragment: fragment.to_owned(),
        bookmark: None,
    }
}

fn example(name: &str) -> Action {
    Action::Open(Rc::new(Draft::of(&examples::generate(name, &[]).unwrap())))
}

/// A game whose values all differ, and start from `first`.
fn table(rows: i64, periods: i64, first: i64) -> Rc<Game> {
    let row = |row: i64| (0..periods).map(move |period| first + row * periods + period);
    let builder = Game::builder(Market::Multi, periods as usize);
    Rc::new(
        (0..rows)
            .fold(builder, |builder, index| builder.row(row(index)))
            .build()
            .unwrap(),
    )
}

struct Tab {
    store: Store,
    /// The browser's history, as JSON.
    entries: Vec<String>,
    at: usize,
    milestones: u32,
}

impl Tab {
    fn open(shared: Rc<dyn Storage>, fragment: &str) -> Self {
        let tab = Rc::new(Memory::default());
        let mut opened = Self {
            store: Store::new(Shelf { shared, tab, clock }, link(fragment), false),
            entries: vec![String::new()],
            at: 0,
            milestones: 0,
        };
        opened.write_address();
        opened
    }

    /// The first visit of a new browser.
    fn new() -> Self {
        Self::open(Rc::new(Memory::default()), "")
    }

    fn another(&self, fragment: &str) -> Self {
        Self::open(self.store.shelf.shared.clone(), fragment)
    }

    fn write_address(&mut self) {
        let here = serde_json::to_string(&self.store.here()).unwrap();
        if self.milestones != self.store.milestones && here != self.entries[self.at] {
            self.at += 1;
            self.entries.truncate(self.at);
            self.entries.push(String::new());
        }
        self.milestones = self.store.milestones;
        self.entries[self.at] = here;
    }

    fn entry(&self) -> Visit {
        serde_json::from_str(&self.entries[self.at]).unwrap()
    }

    fn act(&mut self, action: Action) -> &mut Self {
        self.store.act(action);
        self.write_address();
        self
    }

    fn edit(&mut self, edit: Edit) -> &mut Self {
        self.act(Action::Edit(edit))
    }

    /// Types in a box, and leaves it.
    fn enter(&mut self, field: Field, text: impl ToString) -> &mut Self {
        self.edit(Edit::Set(field, text.to_string()))
            .act(Action::EndGesture)
    }

    fn travel(&mut self, steps: isize) -> &mut Self {
        self.at = self
            .at
            .saturating_add_signed(steps)
            .min(self.entries.len() - 1);
        self.act(Action::Visit(self.entry().into()))
    }

    fn back(&mut self) -> &mut Self {
        self.travel(-1)
    }

    fn follow(&mut self, fragment: &str) -> &mut Self {
        self.store.milestones += 1;
        self.act(Action::Visit(link(fragment).into()))
    }

    fn reload(&mut self) -> &mut Self {
        self.store.act(Action::Leave);
        self.store = Store::new(self.store.shelf.clone(), self.entry(), true);
        self.milestones = 0;
        self.write_address();
        self
    }

    fn text(&self, field: Field) -> &str {
        self.store.work.draft.text(field)
    }

    fn route(&self) -> &Route {
        &self.store.route
    }

    fn notice(&self) -> &str {
        self.store.notice.as_ref().map_or("", |notice| &notice.text)
    }

    /// What Saved games offers: each edited draft, newest first, followed by its earlier tries.
    fn offered(&self) -> Vec<Vec<Rc<Draft>>> {
        let shelf = &self.store.shelf;
        let drafts = shelf.drafts().into_iter().filter(|draft| draft.is_edited());
        let versions = |draft| {
            let earlier = shelf.earlier_tries(&draft);
            let each = [draft].into_iter().chain(earlier);
            each.map(|entry| entry.record.work(super::Origin::Edited).unwrap().draft)
                .collect()
        };
        drafts.map(versions).collect()
    }

    /// The text of one box in each of those.
    fn offered_in(&self, field: Field) -> Vec<String> {
        let texts = |versions: Vec<Rc<Draft>>| {
            let each: Vec<&str> = versions.iter().map(|draft| draft.text(field)).collect();
            each.join(" ")
        };
        self.offered().into_iter().map(texts).collect()
    }
}

//! Drafts and named games in the browser's local storage, each under a key of its own.

use std::cell::RefCell;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use stockpile::Game;
use web_sys::Storage;

use super::work::new_id;
use super::{Draft, Origin, Work};
use crate::browser;

const VERSION: u32 = 1;
const DRAFT: &str = "stockpile.draft.";
const NAMED: &str = "stockpile.saved.";
/// Games that were opened and never edited share one key, so that they push out nobody's work.
const UNEDITED: &str = "stockpile.draft.unedited";
pub const MAX_DRAFTS: usize = 20;

const BLOCKED: &str = "This browser blocks storage for this page";
const FULL: &str = "This browser's storage is full, or too small for this game";

#[derive(Serialize, Deserialize)]
pub(super) struct Record {
    version: u32,
    /// Milliseconds since 1970.
    saved: u64,
    /// The last valid game, as a game file.
    game: Box<RawValue>,
    /// What was typed, if that file does not spell it so.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    typed: Option<Draft>,
}

pub struct Entry {
    pub key: String,
    pub(super) record: Record,
}

impl Record {
    pub fn game(&self) -> Result<Game, stockpile::Error> {
        Game::from_json(self.game.get())
    }

    pub fn is_readable(&self) -> bool {
        self.version == VERSION
    }
}

thread_local! {
    /// For each of this tab's drafts: the key that it is under, and when this tab last read or wrote it.
    static KNOWN: RefCell<BTreeMap<u64, (String, u64)>> = RefCell::default();
}

pub fn storage() -> Result<Storage, &'static str> {
    browser::window()
        .local_storage()
        .ok()
        .flatten()
        .ok_or(BLOCKED)
}

fn new_key() -> String {
    format!("{DRAFT}{}", new_id())
}

fn read(storage: &Storage, key: &str) -> Option<Record> {
    serde_json::from_str(&storage.get_item(key).ok()??)
        .ok()
        .filter(Record::is_readable)
}

fn write(storage: &Storage, key: &str, work: &Work) -> Result<u64, &'static str> {
    let game = RawValue::from_string(work.game.to_json_line()).map_err(|_| FULL)?;
    let differs =
        work.fault.is_some() || (work.is_small() && !work.draft.is_spelled_as(&work.game));
    let typed = differs.then(|| Draft::clone(&work.draft));
    let record = Record {
        version: VERSION,
        saved: js_sys::Date::now() as u64,
        game,
        typed,
    };
    put(storage, key, &record)?;
    Ok(record.saved)
}

fn put(storage: &Storage, key: &str, record: &Record) -> Result<(), &'static str> {
    let json = serde_json::to_string(record).map_err(|_| FULL)?;
    storage.set_item(key, &json).map_err(|_| FULL)
}

/// The entries, newest first, and how many more could not be read. Those are left as they are.
pub fn list() -> Result<(Vec<Entry>, usize), &'static str> {
    let storage = storage()?;
    let keys =
        (0..storage.length().map_err(|_| BLOCKED)?).filter_map(|index| storage.key(index).ok()?);
    let keys: Vec<String> = keys
        .filter(|key| key.starts_with(DRAFT) || key.starts_with(NAMED))
        .collect();
    let mut entries: Vec<Entry> = keys
        .iter()
        .filter_map(|key| {
            Some(Entry {
                record: read(&storage, key)?,
                key: key.clone(),
            })
        })
        .collect();
    tiny_sort::stable::sort_by_key(&mut entries, |entry| std::cmp::Reverse(entry.record.saved));
    let unreadable = keys.len() - entries.len();
    Ok((entries, unreadable))
}

pub fn drafts() -> Vec<Entry> {
    list()
        .map(|listed| listed.0)
        .unwrap_or_default()
        .into_iter()
        .filter(|entry| entry.name().is_none())
        .collect()
}

pub fn keep_draft(work: &Work) -> Result<(), &'static str> {
    let storage = storage()?;
    let known = KNOWN.with_borrow(|known| known.get(&work.id).cloned());
    // If another tab has written to this draft since, the two go separate ways.
    let ours = known
        .filter(|(key, seen)| read(&storage, key).is_some_and(|record| record.saved == *seen))
        .map(|(key, _)| key);

    if work.origin != Origin::Edited {
        // Every edit has been taken back, so none should return with the next visit.
        ours.iter().for_each(|key| remove(key));
        if work.origin == Origin::Opened {
            write(&storage, UNEDITED, work)?;
        }
        return Ok(());
    }

    let key = ours.clone().unwrap_or_else(new_key);
    let saved = write(&storage, &key, work)?;
    KNOWN.with_borrow_mut(|known| known.insert(work.id, (key, saved)));
    if ours.is_none() {
        drafts()
            .iter()
            .skip(MAX_DRAFTS)
            .for_each(|entry| remove(&entry.key));
    }
    Ok(())
}

pub fn save(name: &str, work: &Work) -> Result<(), &'static str> {
    write(&storage()?, &format!("{NAMED}{name}"), work).map(drop)
}

/// Adds a named game without replacing another. Returns whether it was not here already.
pub(super) fn add(name: &str, record: &Record) -> Result<bool, &'static str> {
    let storage = storage()?;
    let mut key = format!("{NAMED}{name}");
    for copy in 2.. {
        if storage.get_item(&key).map_err(|_| BLOCKED)?.is_none() {
            break;
        }
        let is_same = |held: Record| held.typed == record.typed && held.game() == record.game();
        if read(&storage, &key).is_some_and(is_same) {
            return Ok(false);
        }
        key = format!("{NAMED}{name} ({copy})");
    }
    put(&storage, &key, record).map(|()| true)
}

pub fn remove(key: &str) {
    // Storage that cannot be reached holds nothing to remove.
    let _ = storage().map(|storage| storage.remove_item(key));
}

impl Entry {
    /// `None` for a draft.
    pub fn name(&self) -> Option<&str> {
        self.key.strip_prefix(NAMED)
    }

    pub fn saved(&self) -> u64 {
        self.record.saved
    }

    pub fn is_edited(&self) -> bool {
        self.name().is_none() && self.key != UNEDITED
    }

    pub fn game(&self) -> Result<Game, stockpile::Error> {
        self.record.game()
    }

    /// Work that goes on from this entry. Editing it changes a draft, and never a named game.
    pub fn resume(&self) -> Result<Work, stockpile::Error> {
        let origin = if self.is_edited() {
            Origin::Edited
        } else {
            Origin::Opened
        };
        let work = Work::of(self.game()?, origin);
        let typed = self.record.typed.clone().filter(Draft::is_well_shaped);
        let draft = Draft {
            // A title that has outlasted an edit is the user's own.
            borrowed_title: work.draft.borrowed_title && !self.is_edited(),
            ..typed.unwrap_or_else(|| Draft::clone(&work.draft))
        };
        if self.is_edited() {
            let seen = (self.key.clone(), self.record.saved);
            KNOWN.with_borrow_mut(|known| known.insert(work.id, seen));
        }
        Ok(Work {
            origin,
            ..work.followed_by(draft)
        })
    }
}

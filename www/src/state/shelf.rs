//! Where the user's games are kept: drafts, their earlier tries and named games, each under a key of its own.
//!
//! One game has one draft, which follows what is on screen. Two things could lose typing that way:
//!
//! - She types 25, and Back takes the draft to 17. So the version with 25 first becomes an *earlier try*.
//! - Two tabs edit one draft. So a tab writes only over the version that it last saw there, and
//!   otherwise starts a draft of its own.

use std::rc::Rc;

use stockpile::Error;

use super::record::Record;
use super::storage::{Refusal, Storage};
use super::{Origin, Work};

const DRAFT: &str = "stockpile.draft.";
const NAMED: &str = "stockpile.saved.";
/// Followed by the number of a draft, a full stop, and a fingerprint.
const EARLIER: &str = "stockpile.earlier.";
/// Games that were opened and never edited share one key, so that they push out nobody's work.
const UNEDITED: &str = "stockpile.draft.unedited";
pub const MAX_DRAFTS: usize = 20;
pub const MAX_EARLIER: usize = 50;

/// How the work on screen came to differ from the version that was last kept.
#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    Edit,
    /// Back, Forward, Undo, Redo, a reload, or the opening of a game.
    Jump,
    /// Escape has taken back an entry for good.
    Cancel,
}

#[derive(Clone)]
pub struct Entry {
    pub key: String,
    pub record: Record,
}

impl Entry {
    /// `None` for a draft.
    pub fn name(&self) -> Option<&str> {
        self.key.strip_prefix(NAMED)
    }

    pub fn is_edited(&self) -> bool {
        self.name().is_none() && self.key != UNEDITED
    }

    /// The key of the draft that this is, or is an earlier try of.
    fn draft_key(&self) -> Option<String> {
        match self.key.strip_prefix(EARLIER) {
            Some(rest) => Some(format!("{DRAFT}{}", rest.split_once('.')?.0)),
            None => self.is_edited().then(|| self.key.clone()),
        }
    }
}

fn earlier_prefix(draft_key: &str) -> String {
    format!("{EARLIER}{}.", draft_key.trim_start_matches(DRAFT))
}

#[derive(Clone)]
pub struct Shelf {
    pub shared: Rc<dyn Storage>,
    /// Holds the key of each of this tab's drafts, and what the tab last saw under that key.
    pub tab: Rc<dyn Storage>,
    /// Milliseconds since 1970.
    pub clock: fn() -> u64,
}

impl PartialEq for Shelf {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.tab, &other.tab)
    }
}

impl Shelf {
    fn entry(&self, key: &str) -> Option<Entry> {
        let record = self.shared.read(key).filter(Record::is_readable)?;
        let key = key.to_owned();
        Some(Entry { key, record })
    }

    /// The entries whose keys start so, newest first, and how many more could not be read.
    fn under(&self, prefixes: &[&str]) -> Result<(Vec<Entry>, usize), Refusal> {
        let mut keys = self.shared.keys()?;
        keys.retain(|key| prefixes.iter().any(|prefix| key.starts_with(prefix)));
        let mut entries: Vec<Entry> = keys.iter().filter_map(|key| self.entry(key)).collect();
        tiny_sort::stable::sort_by_key(&mut entries, |entry| std::cmp::Reverse(entry.record.saved));
        let unreadable = keys.len() - entries.len();
        Ok((entries, unreadable))
    }

    fn readable_under(&self, prefix: &str) -> Vec<Entry> {
        self.under(&[prefix]).unwrap_or_default().0
    }

    /// Named games and drafts, and how many more could not be read. Those are left as they are.
    pub fn list(&self) -> Result<(Vec<Entry>, usize), Refusal> {
        self.under(&[DRAFT, NAMED])
    }

    pub fn drafts(&self) -> Vec<Entry> {
        self.readable_under(DRAFT)
    }

    pub fn named(&self) -> Vec<Entry> {
        self.readable_under(NAMED)
    }

    /// The other versions of a draft that were left by a jump, newest first.
    pub fn earlier_tries(&self, draft: &Entry) -> Vec<Entry> {
        let mut tries = self.readable_under(&earlier_prefix(&draft.key));
        tries.retain(|other| other.record.fingerprint() != draft.record.fingerprint());
        tries
    }

    /// The draft of the work with this id, whoever wrote it last.
    pub fn draft_of(&self, id: u64) -> Option<Entry> {
        self.entry(&self.tab.get(&format!("stockpile.held.{id}"))?)
    }

    /// Notes that the work with this id belongs in `draft`, which this tab has just read or written.
    fn hold(&self, id: u64, draft: &Entry) -> Result<(), Refusal> {
        self.tab.set(&format!("stockpile.held.{id}"), &draft.key)?;
        let seen = format!("stockpile.seen.{}", draft.key);
        self.tab.write(&seen, &draft.record.fingerprint())
    }

    fn is_as_seen(&self, draft: &Entry) -> bool {
        let seen = self.tab.read(&format!("stockpile.seen.{}", draft.key));
        seen == Some(draft.record.fingerprint())
    }

    /// Work that goes on from an entry, under the given id. Editing it never changes a named game.
    pub fn resume(&self, entry: &Entry, id: u64) -> Result<Work, Error> {
        let origin = if entry.is_edited() {
            Origin::Edited
        } else {
            Origin::Opened
        };
        let work = entry.record.work(origin)?;
        if let Some(draft) = entry.draft_key().and_then(|key| self.entry(&key)) {
            // If this cannot be noted, an edit starts a new draft, and nothing is lost.
            let _ = self.hold(id, &draft);
        }
        Ok(Work { id, ..work })
    }

    pub fn keep(&self, work: &Work, change: Change) -> Result<(), Refusal> {
        let mut record = Record::of(work, (self.clock)());
        let fingerprint = record.fingerprint();
        let is_edited = work.origin == Origin::Edited;
        let mut own = self
            .draft_of(work.id)
            .filter(|draft| self.is_as_seen(draft));

        if own.is_none() && is_edited && change == Change::Jump {
            let is_twin =
                |draft: &Entry| draft.is_edited() && draft.record.fingerprint() == fingerprint;
            own = self.drafts().into_iter().find(is_twin);
        }
        if change == Change::Cancel && !is_edited {
            let emptied = own.take_if(|draft| self.earlier_tries(draft).is_empty());
            emptied.iter().for_each(|draft| self.remove(&draft.key));
        }

        let Some(old) = own else {
            return match work.origin {
                Origin::Edited => self.start_draft(work.id, record),
                Origin::Opened => self.put(UNEDITED, &record),
                Origin::Link => Ok(()),
            };
        };
        if change == Change::Jump {
            let is_same = old.record.fingerprint() == fingerprint;
            record.revisited = old.record.revisited || !is_same;
            if !is_same && !old.record.revisited {
                self.set_aside(&old)?;
            }
        }
        self.put(&old.key, &record)?;
        self.hold(work.id, &Entry { record, ..old })
    }

    fn start_draft(&self, id: u64, record: Record) -> Result<(), Refusal> {
        // Two tabs can hold one id.
        let key = (id..)
            .map(|number| format!("{DRAFT}{number}"))
            .find(|key| self.shared.get(key).is_none())
            .unwrap_or_default();
        self.put(&key, &record)?;
        let edited = self.drafts().into_iter().filter(Entry::is_edited);
        for oldest in edited.filter(|draft| draft.key != key).skip(MAX_DRAFTS - 1) {
            self.remove(&oldest.key);
        }
        self.hold(id, &Entry { key, record })
    }

    fn set_aside(&self, draft: &Entry) -> Result<(), Refusal> {
        let prefix = earlier_prefix(&draft.key);
        self.put(
            &format!("{prefix}{}", draft.record.fingerprint()),
            &draft.record,
        )?;
        for oldest in self.readable_under(&prefix).iter().skip(MAX_EARLIER) {
            self.shared.remove(&oldest.key);
        }
        Ok(())
    }

    /// When storage is full, earlier tries make room, the oldest first, if together they can.
    fn put(&self, key: &str, record: &Record) -> Result<(), Refusal> {
        let mut written = self.shared.write(key, record);
        if written != Err(Refusal::Full) {
            return written;
        }
        let mut tries = self.readable_under(EARLIER);
        let mut removed = Vec::new();
        while let (Err(_), Some(oldest)) = (written, tries.pop()) {
            self.shared.remove(&oldest.key);
            removed.push(oldest);
            written = self.shared.write(key, record);
        }
        if written.is_err() {
            for entry in removed {
                self.shared.write(&entry.key, &entry.record)?;
            }
        }
        written
    }

    /// Saves a named game, and returns whether it did. It replaces only `known`, the game that the
    /// user was shown under that name, as another tab may have saved one since.
    pub fn save(&self, name: &str, work: &Work, known: Option<&Entry>) -> Result<bool, Refusal> {
        let key = format!("{NAMED}{name}");
        let version = |entry: &Entry| entry.record.fingerprint();
        if self
            .entry(&key)
            .is_some_and(|there| Some(version(&there)) != known.map(version))
        {
            return Ok(false);
        }
        self.put(&key, &Record::of(work, (self.clock)()))
            .map(|()| true)
    }

    /// Adds a named game without replacing another. Returns whether it was not here already.
    pub(super) fn add(&self, name: &str, record: &Record) -> Result<bool, Refusal> {
        let mut key = format!("{NAMED}{name}");
        for copy in 2.. {
            if self.shared.get(&key).is_none() {
                break;
            }
            if self
                .entry(&key)
                .is_some_and(|held| held.record.means_the_same_as(record))
            {
                return Ok(false);
            }
            key = format!("{NAMED}{name} ({copy})");
        }
        self.put(&key, record).map(|()| true)
    }

    /// A draft takes its earlier tries with it.
    pub fn remove(&self, key: &str) {
        self.shared.remove(key);
        for earlier in self.readable_under(&earlier_prefix(key)) {
            self.shared.remove(&earlier.key);
        }
    }
}

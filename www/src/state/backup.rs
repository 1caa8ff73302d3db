//! All saved games and drafts as one file.

use serde::{Deserialize, Serialize};

use super::record::Record;
use super::shelf::{Entry, Shelf};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct File<R> {
    version: u32,
    saved_games: Vec<Saved<R>>,
}

#[derive(Serialize, Deserialize)]
struct Saved<R> {
    /// `None` for a draft.
    name: Option<String>,
    record: R,
}

/// Whether the start of a JSON file has the field that only this kind has.
pub fn is_marked(start: &str) -> bool {
    let after = start.split_once("\"saved_games\"");
    after.is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

pub fn write<'a>(entries: impl Iterator<Item = &'a Entry>) -> String {
    let saved = |entry: &'a Entry| Saved {
        name: entry.name().map(String::from),
        record: &entry.record,
    };
    let file = File {
        version: VERSION,
        saved_games: entries.map(saved).collect(),
    };
    serde_json::to_string(&file).unwrap_or_default()
}

/// Drafts come back as named games, since the oldest drafts are pushed out.
fn name_of(saved: &Saved<Record>) -> Result<String, String> {
    if !saved.record.is_readable() {
        return Err("it is from a later release".to_owned());
    }
    let game = saved.record.game().map_err(|error| error.to_string())?;
    let title = if game.title().is_empty() {
        "Untitled game"
    } else {
        game.title()
    };
    Ok(saved
        .name
        .clone()
        .unwrap_or_else(|| format!("{title} (draft)")))
}

#[derive(Default)]
pub struct Restored {
    pub added: u64,
    pub already_here: u64,
}

/// Adds the games of a file to the shelf. It replaces none, and adds none from a damaged file.
pub fn restore(shelf: &Shelf, text: &str) -> Result<Restored, String> {
    let file: File<Record> = serde_json::from_str(text).map_err(|error| error.to_string())?;
    if file.version != VERSION {
        return Err(format!(
            "it has version {}; this release reads version {VERSION}",
            file.version
        ));
    }
    let checked =
        |(saved, number)| name_of(saved).map_err(|cause| format!("game {number}: {cause}"));
    let names: Vec<String> = file
        .saved_games
        .iter()
        .zip(1..)
        .map(checked)
        .collect::<Result<_, _>>()?;

    let mut restored = Restored::default();
    for (name, saved) in names.iter().zip(&file.saved_games) {
        match shelf.add(name, &saved.record) {
            Ok(true) => restored.added += 1,
            Ok(false) => restored.already_here += 1,
            Err(reason) => return Err(format!("{reason}. It stopped at {name}")),
        }
    }
    Ok(restored)
}

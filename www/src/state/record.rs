//! A game as it is stored in the browser. docs/formats.md describes the format.

use std::hash::{DefaultHasher, Hash, Hasher};

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use stockpile::{Error, Game};

use super::{Draft, Origin, Work};

const VERSION: u32 = 1;

#[derive(Clone, Serialize, Deserialize)]
pub struct Record {
    version: u32,
    /// Milliseconds since 1970.
    pub saved: u64,
    /// The last valid game, as a game file.
    game: Box<RawValue>,
    /// What was typed, if that file does not spell it so.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    typed: Option<Draft>,
    /// Whether the user only came back to this version, by Back, Forward or Undo, and has typed nothing since.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub revisited: bool,
}

impl Record {
    pub fn of(work: &Work, saved: u64) -> Self {
        Self {
            version: VERSION,
            saved,
            game: RawValue::from_string(work.game.to_json_line()).unwrap_or_default(),
            typed: work.typed(),
            revisited: false,
        }
    }

    pub fn is_readable(&self) -> bool {
        self.version == VERSION
    }

    pub fn game(&self) -> Result<Game, Error> {
        Game::from_json(self.game.get())
    }

    pub fn work(&self, origin: Origin) -> Result<Work, Error> {
        Ok(Work::restored(self.game()?, self.typed.clone(), origin))
    }

    /// The same for two records of one version of a game, whenever they were written.
    pub fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.game.get().hash(&mut hasher);
        serde_json::to_string(&self.typed).ok().hash(&mut hasher);
        hasher.finish()
    }

    /// Whether both hold one game, typed alike, even if their files are laid out differently.
    pub fn means_the_same_as(&self, other: &Self) -> bool {
        self.typed == other.typed && self.game() == other.game()
    }
}

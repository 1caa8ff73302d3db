//! The strategy file: a game file and a plan for each of its states.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::game_file::{check_version, syntax};
use crate::contingent::{Plan, Strategy};
use crate::{Error, Game};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File<G, P> {
    version: u32,
    game: G,
    plans: P,
}

impl Strategy {
    /// Reads a strategy file. Its contents are not checked: see [`crate::verify::check`].
    pub fn from_json(text: &str) -> Result<Self, Error> {
        let text = text.trim_start_matches('\u{feff}');
        check_version(text)?;
        let file: File<&RawValue, Vec<Plan>> =
            serde_json::from_str(text).map_err(|error| syntax(&error))?;
        let game = Game::from_json(file.game.get())
            .map_err(|error| Error::in_field("game", error.to_string()))?;
        Ok(Self::new(game, file.plans))
    }

    /// Writes a strategy file.
    pub fn write_json(&self, writer: impl std::io::Write) -> std::io::Result<()> {
        let game = RawValue::from_string(self.game().to_json_line())?;
        Ok(serde_json::to_writer(
            writer,
            &File {
                version: 1,
                game,
                plans: self.plans(),
            },
        )?)
    }
}

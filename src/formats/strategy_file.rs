//! The strategy file: a game file and a plan for each of its states. Version 2 is a complete
//! strategy, whose replies may be mixed. Version 3 is a counted one.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::game_file::{check_version, syntax};
use crate::contingent::{CountedReply, CountedStrategy, Plan, Strategy};
use crate::{Error, Game, Outcome, Ties};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File<G, P> {
    version: u32,
    game: G,
    plans: P,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct CountedFile<G, O, R> {
    version: u32,
    game: G,
    ties: Ties,
    outcome: O,
    replies: R,
}

fn read_game(text: &RawValue) -> Result<Game, Error> {
    Game::from_json(text.get())
        .and_then(|game| game.require_rows().map(|()| game))
        .map_err(|error| Error::in_field("game", error.to_string()))
}

impl CountedStrategy {
    /// Reads a strategy file of version 3. Any earlier version is `None`: see [`Strategy::from_json`].
    pub fn from_json(text: &str) -> Result<Option<Self>, Error> {
        let text = text.trim_start_matches('\u{feff}');
        if check_version(text, &["1", "2", "3"])? != "3" {
            return Ok(None);
        }
        let file: CountedFile<&RawValue, Outcome, Vec<CountedReply>> =
            serde_json::from_str(text).map_err(|error| syntax(&error))?;
        Ok(Some(Self {
            game: read_game(file.game)?,
            ties: file.ties,
            outcome: file.outcome,
            replies: file.replies,
        }))
    }

    /// Writes a strategy file of version 3.
    pub fn write_json(&self, writer: impl std::io::Write) -> std::io::Result<()> {
        let file = CountedFile {
            version: 3,
            game: RawValue::from_string(self.game.to_json_line())?,
            ties: self.ties,
            outcome: &self.outcome,
            replies: &self.replies,
        };
        Ok(serde_json::to_writer(writer, &file)?)
    }
}

impl Strategy {
    /// Reads a strategy file. Its contents are not checked: see [`crate::verify::check`].
    pub fn from_json(text: &str) -> Result<Self, Error> {
        let text = text.trim_start_matches('\u{feff}');
        let version = check_version(text, &["1", "2"])?;
        let file: File<&RawValue, Vec<Plan>> =
            serde_json::from_str(text).map_err(|error| syntax(&error))?;
        let strategy = Self::new(read_game(file.game)?, file.plans);
        match version {
            "1" if strategy.claims_complete() => Err(Error::in_field(
                "version",
                "a strategy with a mix is version 2",
            )),
            "1" => Ok(strategy),
            _ => Ok(strategy.claimed_complete()),
        }
    }

    /// Writes a strategy file: version 2 if it [claims to be complete](Self::claims_complete), else 1.
    pub fn write_json(&self, writer: impl std::io::Write) -> std::io::Result<()> {
        let game = RawValue::from_string(self.game().to_json_line())?;
        Ok(serde_json::to_writer(
            writer,
            &File {
                version: if self.claims_complete() { 2 } else { 1 },
                game,
                plans: self.plans(),
            },
        )?)
    }
}

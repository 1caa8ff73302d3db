//! Reads a game from a file as people have it: delimited or printed text, LaTeX, Markdown, a workbook, or a game file.
//!
//! It works in three stages: from bytes to cells; a [`Role`] for every row and column; and the game from
//! those roles alone.
//!
//! The reader asks itself questions, such as whether the first row is a header. It answers each from the
//! file unless [`Choices`] has the answer, and it says where it had to guess.
//!
//! ```
//! use stockpile::formats::table::{Choices, read};
//! let reading = read("Buyer;May;June\nAda;17,50 €;15\nBo;10;4\n".as_bytes(), &Choices::default());
//! assert_eq!(reading.doubts().count(), 0);
//! assert_eq!(reading.game?.value(0, 0).to_string(), "35/2");
//!
//! let unclear = read(b"1,2\n17,15\n10,4\n", &Choices::default());
//! assert_eq!(unclear.doubts().next().unwrap().topic, "header");
//! let settled = read(b"1,2\n17,15\n10,4\n", &Choices::default().with("header", "yes"));
//! assert_eq!(settled.game?.rows(), 2);
//! # Ok::<(), stockpile::Error>(())
//! ```

mod account;
mod build;
mod cells;
mod questions;
mod roles;
mod text;

pub use account::{Alternative, Line, Sheet, Warning};
pub use questions::{Choices, Question};
pub use roles::Role;

use crate::{Error, Game};
use cells::{Grid, decode, dialects, workbook};
use questions::Questionnaire;
use roles::Roles;

/// The largest file that is read.
pub const MAX_BYTES: usize = 100 << 20;

/// A game, and how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// A table holds no costs, so its game has none. After an error, another answer to one of the
    /// questions may help.
    pub game: Result<Game, Error>,
    /// Whether the file was a game file, which has costs of its own.
    pub is_game_file: bool,
    /// Each question that came up, with its answer.
    pub questions: Vec<Question>,
    /// The text of each of the `warnings`.
    pub notes: Vec<String>,
    /// The rows and columns that were left out, or may not mean what they were read as. Show them to the user.
    pub warnings: Vec<Warning>,
    /// The cells with their roles, if the file got as far as cells.
    pub sheet: Option<Sheet>,
}

impl Reading {
    /// The questions whose answers are guesses. Show them to the user.
    pub fn doubts(&self) -> impl Iterator<Item = &Question> {
        self.questions
            .iter()
            .filter(|question| question.doubt.is_some())
    }
}

/// Reads CSV, TSV, spaced text, LaTeX, Markdown, an array, .xlsx, .ods or a game file. The contents say which.
pub fn read(bytes: &[u8], choices: &Choices) -> Reading {
    let mut questionnaire = Questionnaire::new(choices);
    let (mut is_game_file, mut warnings, mut sheet) = (false, Vec::new(), None);
    let game = open(bytes, &mut questionnaire).and_then(|contents| match contents {
        Contents::GameFile(text) => {
            is_game_file = true;
            game_file(&text, &mut questionnaire)
        }
        Contents::Cells(mut grid) => {
            grid.find_dates();
            grid.find_marks();
            let mut roles = Roles::new(&grid);
            let placement = roles.assign(&grid, &mut questionnaire);
            (warnings, sheet) = (
                account::warnings(&grid, &roles),
                Some(Sheet::new(&grid, &roles)),
            );
            build::game(&grid, &placement?, &roles.title, &mut questionnaire)
        }
    });
    Reading {
        game,
        is_game_file,
        questions: questionnaire.into_questions(),
        notes: warnings
            .iter()
            .map(|warning| warning.text.clone())
            .collect(),
        warnings,
        sheet,
    }
}

enum Contents<'a> {
    GameFile(std::borrow::Cow<'a, str>),
    Cells(Box<Grid>),
}

fn open<'a>(bytes: &'a [u8], questionnaire: &mut Questionnaire) -> Result<Contents<'a>, Error> {
    questionnaire.check_topics()?;
    if bytes.len() > MAX_BYTES {
        return Err(Error::new(format!(
            "the file is larger than {} MB",
            MAX_BYTES >> 20
        )));
    }
    if bytes.starts_with(b"PK\x03\x04") {
        return workbook::read(bytes, questionnaire).map(|grid| Contents::Cells(grid.into()));
    }
    let text = decode::text(bytes, questionnaire)?;
    if is_json(&text) && !dialects::is_array(&text) {
        return Ok(Contents::GameFile(text));
    }
    dialects::read(&text, questionnaire).map(|grid| Contents::Cells(grid.into()))
}

fn game_file(text: &str, questionnaire: &mut Questionnaire) -> Result<Game, Error> {
    let game = Game::from_json(text)?;
    match questionnaire.market(game.market(), None)? {
        market if market == game.market() => Ok(game),
        market => game.into_builder().market(market).build(),
    }
}

/// JSON under a comment counts, so that its error is about JSON. A title may start with a bracket too,
/// but goes on in words.
fn is_json(text: &str) -> bool {
    let is_remark = |line: &&str| {
        line.trim().is_empty()
            || ["//", "/*", "#", "```"]
                .iter()
                .any(|mark| line.starts_with(mark))
    };
    let text = text[text
        .split_inclusive('\n')
        .take_while(is_remark)
        .map(str::len)
        .sum()..]
        .trim_start();
    text.starts_with('{')
        || text
            .strip_prefix('[')
            .is_some_and(|rest| rest.trim_start().starts_with(['[', '{', '"']))
}

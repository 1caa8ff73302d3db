//! Reads a game from a file as people save it: delimited text, a workbook, or a game file.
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

mod calendar;
mod decode;
mod delimited;
mod frame;
mod grid;
mod headers;
mod long;
mod numeral;
mod questions;
mod values;
mod vocabulary;
mod wide;
mod workbook;

pub use questions::{Choices, Question};

use crate::{Error, Game, Market};
use frame::Frame;
use questions::Interview;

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
    /// Sentences on parts of the file that were left out, or that may not mean what they were read as.
    pub notes: Vec<String>,
}

impl Reading {
    /// The questions whose answers are guesses. Show them to the user.
    pub fn doubts(&self) -> impl Iterator<Item = &Question> {
        self.questions
            .iter()
            .filter(|question| question.doubt.is_some())
    }
}

/// Reads CSV, TSV, space-separated text, .xlsx, .ods or a game file. The contents say which.
pub fn read(bytes: &[u8], choices: &Choices) -> Reading {
    let (mut interview, mut is_game_file) = (Interview::new(choices), false);
    let game = read_game(bytes, &mut interview, &mut is_game_file);
    Reading {
        game,
        is_game_file,
        questions: interview.questions,
        notes: interview.notes,
    }
}

fn read_game(
    bytes: &[u8],
    interview: &mut Interview,
    is_game_file: &mut bool,
) -> Result<Game, Error> {
    interview.check_topics()?;
    if bytes.len() > MAX_BYTES {
        return Err(Error::new(format!(
            "the file is larger than {} MB",
            MAX_BYTES >> 20
        )));
    }
    let grid = if bytes.starts_with(b"PK\x03\x04") {
        workbook::read(bytes, interview)?
    } else {
        let text = decode::text(bytes, interview)?;
        *is_game_file = is_json(&text);
        if *is_game_file {
            let game = Game::from_json(&text)?;
            let market = ask_market(interview, game.market(), None)?;
            return if market == game.market() {
                Ok(game)
            } else {
                game.into_builder().market(market).build()
            };
        }
        delimited::read(&text, interview)?
    };
    let frame = Frame::find(&grid, interview)?;
    match long::Columns::find(&frame, interview)? {
        Some(columns) => long::read(&frame, &columns, interview),
        None => wide::read(&frame, interview),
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

fn ask_market(
    interview: &mut Interview,
    usual: Market,
    doubt: Option<String>,
) -> Result<Market, Error> {
    let answer = interview.ask(
        "market",
        &["multi", "single"],
        usize::from(usual == Market::Single),
        doubt,
    )?;
    Ok([Market::Multi, Market::Single][answer])
}

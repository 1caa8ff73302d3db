//! Reads the game that the arguments name.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;

use stockpile::formats::table::{self, Question, Warning};
use stockpile::{Game, GameBuilder};

use crate::arguments::Input;
use crate::failure::Failure;
use crate::text::printable;

/// The longest list of rows that a warning spells out.
const MAX_LISTED: usize = 200;

pub fn blame(path: &Path, cause: impl Display) -> Failure {
    let name = if path == Path::new("-") {
        "standard input".into()
    } else {
        path.to_string_lossy()
    };
    Failure::BadInput(format!("{name}: {cause}"))
}

pub fn open(path: &Path) -> Result<Box<dyn BufRead + Send>, Failure> {
    if path == Path::new("-") {
        return Ok(Box::new(BufReader::new(io::stdin())));
    }
    Ok(Box::new(BufReader::new(
        File::open(path).map_err(|error| blame(path, error))?,
    )))
}

pub fn bytes(path: &Path, max_megabytes: u64) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    open(path)?
        .take((max_megabytes << 20) + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| blame(path, error))?;
    if bytes.len() as u64 > max_megabytes << 20 {
        return Err(blame(
            path,
            format!("the file is larger than {max_megabytes} MB"),
        ));
    }
    Ok(bytes)
}

/// UTF-8, or UTF-16 after a byte order mark, as Windows PowerShell writes redirected output.
pub fn text(path: &Path, max_megabytes: u64) -> Result<String, Failure> {
    let bytes = bytes(path, max_megabytes)?;
    let Some((encoding, mark)) = encoding_rs::Encoding::for_bom(&bytes) else {
        return String::from_utf8(bytes).map_err(|error| blame(path, error));
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    text.map(String::from)
        .ok_or_else(|| blame(path, format!("the file is not valid {}", encoding.name())))
}

fn flag(question: &Question) -> String {
    let options = if question.options.len() > 10 {
        "NAME".to_owned()
    } else {
        question.options.join("|")
    };
    let or_list = if question.topic == "period-order" {
        "|FIRST,SECOND,…"
    } else {
        ""
    };
    format!("--{} {}{or_list}", question.topic, printable(&options))
}

fn with_flags(
    Warning {
        text,
        lines,
        topics: [confirm, undo],
        roles: [role, otherwise],
        ..
    }: &Warning,
) -> String {
    if role == otherwise {
        return text.clone();
    }
    let lines = if lines.len() > MAX_LISTED {
        "LIST"
    } else {
        lines
    };
    let part = if lines.contains([',', '-']) {
        " (or some of those)"
    } else {
        ""
    };
    format!("{text} Pass --{confirm} {lines} to confirm, or --{undo} {lines}{part} to change that.")
}

/// The game, with a warning on standard error for each guess and each part of the file that was left out.
pub fn game(input: &Input) -> Result<Game, Failure> {
    let reading = table::read(
        &bytes(&input.file, table::MAX_BYTES as u64 >> 20)?,
        &input.reading.choices(),
    );
    let guesses = reading
        .questions
        .iter()
        .filter(|question| question.answer.is_some());
    let doubts = guesses.filter_map(|question| {
        Some(format!(
            "{} To choose, pass {}.",
            question.doubt.as_ref()?,
            flag(question)
        ))
    });
    for warning in reading.warnings.iter().map(with_flags).chain(doubts) {
        // With standard error closed there is nobody to warn.
        let _ = writeln!(io::stderr(), "warning: {warning}");
    }
    let open = reading
        .questions
        .iter()
        .find(|question| question.answer.is_none());
    let hint = open
        .map(|question| format!(" ({})", flag(question)))
        .unwrap_or_default();
    with_costs(
        reading
            .game
            .map_err(|error| blame(&input.file, format!("{error}{hint}")))?,
        input,
    )
}

fn with_costs(game: Game, input: &Input) -> Result<Game, Failure> {
    let builder = input
        .storage
        .iter()
        .cloned()
        .fold(game.into_builder(), GameBuilder::storage);
    let builder = input
        .ordering_cost
        .iter()
        .cloned()
        .fold(builder, GameBuilder::ordering_cost);
    Ok(input.rules.apply(builder).build()?)
}

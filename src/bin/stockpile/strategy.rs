//! The `strategy` and `verify` commands.

use std::io::Write;
use std::path::Path;

use stockpile::calls::{self, Form};
use stockpile::verify::{Check, Verdict};
use stockpile::{Game, Options};

use crate::failure::Failure;
use crate::progress::ProgressLine;
use crate::{input, text};

pub fn write(
    out: &mut impl Write,
    game: &Game,
    form: Form,
    options: &Options,
) -> Result<(), Failure> {
    let mut line = ProgressLine::new();
    calls::strategy(game, form, options, |progress| {
        line.show("Strategy", progress)
    })
    .map_err(|limit| Failure::Unmet(format!("there is no strategy to print. {}", limit.message)))?
    .write_json(&mut *out)?;
    Ok(writeln!(out)?)
}

pub fn check_takers(file: &Path, options: &Options) -> Result<Check, Failure> {
    let mut line = ProgressLine::new();
    calls::check_takers(&game_file(file)?, options, |progress| {
        line.show("Checking", progress)
    })?
    .map_err(|limit| Failure::Unmet(format!("there is nothing to check. {}", limit.message)))
}

fn game_file(file: &Path) -> Result<Game, Failure> {
    Game::from_json(&input::text(file, 100)?).map_err(|error| input::blame(file, error))
}

pub fn check(file: &Path, options: &Options) -> Result<Check, Failure> {
    let (text, mut line) = (input::text(file, 2_000)?, ProgressLine::new());
    let watch = |progress| line.show("Checking", progress);
    calls::check_file(&text, options, watch).map_err(|error| input::blame(file, error))
}

pub fn check_range(file: &Path, game: &Path, options: &Options) -> Result<Check, Failure> {
    calls::check_range(&game_file(game)?, &input::text(file, 2_000)?, options)
        .map_err(|error| input::blame(file, error))
}

pub fn print_check(check: &Check, json: bool, out: &mut impl Write) -> Result<(), Failure> {
    if json {
        text::json_line(out, check)?
    } else {
        writeln!(out, "{check}")?
    }
    match check.verdict {
        Verdict::Verified | Verdict::Approximate | Verdict::Restricted => Ok(()),
        _ => Err(Failure::Unmet("it is not verified".to_owned())),
    }
}

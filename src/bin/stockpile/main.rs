//! The `stockpile` command.

mod arguments;
mod failure;
mod input;
mod progress;
mod text;

use std::io::{BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;
use stockpile::{Error, Number, Report, examples};

use arguments::{Command, Solve};
use failure::Failure;
use progress::ProgressLine;

fn main() -> ExitCode {
    let command = Command::parse();
    let mut out = BufWriter::new(std::io::stdout().lock());
    let done = run(command, &mut out);
    out.flush().map_err(Failure::from).and(done).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(command: Command, out: &mut impl Write) -> Result<(), Failure> {
    match command {
        Command::Solve(arguments) => solve(&arguments, out),
        Command::Example { name: None, .. } => Ok(text::families(out)?),
        Command::Example { name: Some(name), settings } => Ok(write!(out, "{}", example(&name, &settings)?.to_json())?),
    }
}

fn solve(arguments: &Solve, out: &mut impl Write) -> Result<(), Failure> {
    let game = input::game(&arguments.input)?;
    let mut line = ProgressLine::new();
    let watch = |policy, progress| line.show(&format!("{policy:?} pricing"), progress);
    let report = Report::watched(&game, &arguments.limits.options(), arguments.only, watch)?;
    drop(line);
    if arguments.json {
        serde_json::to_writer(&mut *out, &report).map_err(std::io::Error::from)?;
        return Ok(writeln!(out)?);
    }
    Ok(text::report(out, &game, &report)?)
}

/// A name such as `log-n-3` gives the family's first parameter too.
fn example(name: &str, settings: &[(String, Number)]) -> Result<stockpile::Game, Error> {
    let numbered = name.rsplit_once('-').and_then(|(name, number)| {
        let family = examples::family(name).ok()?;
        Some((family, vec![(family.parameters.first()?.name, number.parse().ok()?)]))
    });
    let (family, mut all) = numbered.map_or_else(|| examples::family(name).map(|family| (family, Vec::new())), Ok)?;
    all.extend(settings.iter().map(|(name, value)| (name.as_str(), value.clone())));
    family.generate(&all)
}

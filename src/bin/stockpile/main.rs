//! The `stockpile` command.

mod arguments;
mod batch;
mod explain;
mod explore;
mod failure;
mod input;
mod progress;
mod range;
mod report;
mod sheet;
mod strategy;
mod takers;
mod text;

use std::collections::BTreeMap;
use std::io::{BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;
use stockpile::calls::{self, Form};
use stockpile::{Error, Game, Options, Policy, Report, divisible};

use arguments::{Command, Solve};
use failure::Failure;
use progress::ProgressLine;

fn main() -> ExitCode {
    let command = Command::parse();
    let mut out = BufWriter::new(std::io::stdout().lock());
    let done = run(command, &mut out);
    out.flush()
        .map_err(Failure::from)
        .and(done)
        .map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(command: Command, out: &mut impl Write) -> Result<(), Failure> {
    match command {
        Command::Solve(arguments) => solve(&arguments, out),
        Command::Explain {
            input,
            json,
            limits,
        } => explain::run(out, &input::game(&input)?, &limits.options(), json),
        Command::Batch(arguments) => batch::run(&arguments, out),
        Command::Sweep(arguments) => explore::sweep(&arguments, out),
        Command::Search(arguments) => explore::search(&arguments, out),
        Command::Export {
            input,
            format,
            limits,
        } => {
            let (game, mut line) = (input::game(&input)?, ProgressLine::new());
            let text = format.write_watched(&game, &limits.options(), |progress| {
                line.show("Solving", progress)
            })?;
            drop(line);
            Ok(out.write_all(text.as_bytes())?)
        }
        Command::Strategy {
            input,
            complete,
            counted,
            limits,
        } => {
            let form = match (complete, counted) {
                (true, _) => Form::Complete,
                (_, true) => Form::Counted,
                _ => Form::Pure,
            };
            strategy::write(out, &input::game(&input)?, form, &limits.options())
        }
        Command::Verify {
            file,
            range_of,
            divisible,
            json,
            max_steps,
        } => {
            let mut options = Options::default();
            options.max_steps = max_steps;
            let check = match range_of {
                Some(game) => strategy::check_range(&file, &game, &options)?,
                None if divisible => strategy::check_takers(&file, &options)?,
                None => strategy::check(&file, &options)?,
            };
            strategy::print_check(&check, json, out)
        }
        Command::Example { name: None, .. } => Ok(text::families(out)?),
        Command::Example {
            name: Some(name),
            settings,
        } => Ok(write!(
            out,
            "{}",
            calls::example(&name, &settings)?.to_json()
        )?),
    }
}

fn solve(arguments: &Solve, out: &mut impl Write) -> Result<(), Failure> {
    if arguments.first_price.is_some() && arguments.only != Some(Policy::Divisible) {
        return Err(Error::new("--first-price goes with --only divisible").into());
    }
    let game = input::game(&arguments.input)?;
    if let Some(price) = &arguments.first_price {
        let play = divisible::at_first_price(&game, price)?;
        let done = if arguments.json {
            text::json_line(out, &BTreeMap::from([("divisible", play)]))
        } else {
            takers::two_periods(out, &[("Contingent", &play)])
        };
        return Ok(done?);
    }
    let options = &arguments.limits.options();
    let game = if arguments.smaller {
        smaller(game, options)?
    } else {
        game
    };
    let mut line = ProgressLine::new();
    let watch = |policy, progress| line.show(&format!("{policy:?} pricing"), progress);
    let report = Report::watched(&game, options, arguments.only, watch)?;
    drop(line);
    if arguments.json {
        return Ok(text::json_line(out, &report)?);
    }
    Ok(match &report.range {
        Some(solution) => range::write(out, &game, solution, options),
        None => {
            let options = arguments
                .only
                .map_or(*options, |policy| policy.alone(*options));
            report::write(out, &game, &options, &report)
        }
    }?)
}

/// The part of `game` that a report offers in its place, or all of it if none is offered.
fn smaller(game: Game, options: &Options) -> Result<Game, Error> {
    let Some(smaller) = Report::new(&game, options, None)?.smaller else {
        return Ok(game);
    };
    eprintln!("{}", smaller.describe(&game));
    smaller.of(&game)
}

//! The `stockpile` command.

mod arguments;
mod batch;
mod explore;
mod failure;
mod input;
mod progress;
mod range;
mod report;
mod takers;
mod text;

use std::collections::BTreeMap;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use stockpile::contingent::{self, Strategy};
use stockpile::verify::{self, Check, Verdict};
use stockpile::{Error, Game, Number, Options, Policy, Report, divisible, examples, mixed};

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
            limits,
        } => {
            let (game, mut line) = (input::game(&input)?, ProgressLine::new());
            let watch = |progress| line.show("Strategy", progress);
            let strategy = if complete {
                mixed::strategy_watched(&game, &limits.options(), watch)
            } else {
                contingent::strategy_watched(&game, &limits.options(), watch)
            };
            let strategy = strategy.map_err(|limit| {
                Failure::Unmet(format!("there is no strategy to print. {}", limit.message))
            })?;
            strategy.write_json(&mut *out)?;
            Ok(writeln!(out)?)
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
                Some(game) => check_range(&file, &game, &options)?,
                None if divisible => check_takers(&file, &options)?,
                None => check_strategy(&file, &options)?,
            };
            print_check(&check, json, out)
        }
        Command::Example { name: None, .. } => Ok(text::families(out)?),
        Command::Example {
            name: Some(name),
            settings,
        } => Ok(write!(out, "{}", example(&name, &settings)?.to_json())?),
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
    let game = if arguments.smaller { smaller(game, &arguments.limits.options())? } else { game };
    let mut line = ProgressLine::new();
    let watch = |policy, progress| line.show(&format!("{policy:?} pricing"), progress);
    let report = Report::watched(&game, &arguments.limits.options(), arguments.only, watch)?;
    drop(line);
    if arguments.json {
        return Ok(text::json_line(out, &report)?);
    }
    if let Some(solution) = &report.range {
        return Ok(range::write(
            out,
            &game,
            solution,
            &arguments.limits.options(),
        )?);
    }
    Ok(report::write(out, &game, &report)?)
}

/// The part of `game` that a report offers in its place, or all of it if none is offered.
fn smaller(game: Game, options: &Options) -> Result<Game, Error> {
    let Some(smaller) = Report::new(&game, options, None)?.smaller else {
        return Ok(game);
    };
    eprintln!("{}", smaller.describe(&game));
    smaller.of(&game)
}

fn check_takers(file: &Path, options: &Options) -> Result<Check, Failure> {
    let mut line = ProgressLine::new();
    let game = game_file(file)?;
    let strategy = stockpile::takers::strategy_watched(&game, options, |progress| line.show("Solving", progress))?
        .map_err(|limit| Failure::Unmet(format!("there is nothing to check. {}", limit.message)))?;
    let watch = |progress| line.show("Checking", progress);
    Ok(verify::check_takers(&strategy, &strategy.play(), options, watch))
}

fn game_file(file: &Path) -> Result<Game, Failure> {
    Game::from_json(&input::text(file, 100)?).map_err(|error| input::blame(file, error))
}

fn check_strategy(file: &Path, options: &Options) -> Result<Check, Failure> {
    let strategy = Strategy::from_json(&input::text(file, 2_000)?)
        .map_err(|error| input::blame(file, error))?;
    let mut line = ProgressLine::new();
    Ok(verify::check_watched(&strategy, options, |progress| {
        line.show("Checking", progress)
    }))
}

fn check_range(file: &Path, game: &Path, options: &Options) -> Result<Check, Failure> {
    #[derive(serde::Deserialize)]
    struct Printed {
        range: stockpile::range::Solution,
    }
    let game = game_file(game)?;
    let text = input::text(file, 2_000)?;
    let printed: Printed =
        serde_json::from_str(&text).map_err(|error| input::blame(file, error))?;
    Ok(verify::check_range(&game, &printed.range, options))
}

fn print_check(check: &Check, json: bool, out: &mut impl Write) -> Result<(), Failure> {
    if json {
        text::json_line(out, check)?
    } else {
        writeln!(out, "{check}")?
    }
    match check.verdict {
        Verdict::Verified | Verdict::Approximate | Verdict::Restricted => Ok(()),
        _ => Err(Failure::Unmet("the strategy is not verified".to_owned())),
    }
}

/// A name such as `log-n-3` gives the family's first parameter too.
fn example(name: &str, settings: &[(String, Number)]) -> Result<Game, Error> {
    let numbered = name.rsplit_once('-').and_then(|(name, number)| {
        let family = examples::family(name).ok()?;
        Some((
            family,
            vec![(family.parameters.first()?.name, number.parse().ok()?)],
        ))
    });
    let (family, mut all) = numbered.map_or_else(
        || examples::family(name).map(|family| (family, Vec::new())),
        Ok,
    )?;
    all.extend(
        settings
            .iter()
            .map(|(name, value)| (name.as_str(), value.clone())),
    );
    family.generate(&all)
}

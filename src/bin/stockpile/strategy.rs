//! The `strategy` and `verify` commands.

use std::io::Write;
use std::path::Path;

use stockpile::contingent::{self, CountedStrategy, Strategy};
use stockpile::verify::{self, Check, Verdict};
use stockpile::{Game, Limit, Market, Options, mixed};

use crate::failure::Failure;
use crate::progress::ProgressLine;
use crate::{input, text};

/// The kind of strategy that is asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Pure,
    Complete,
    Counted,
}

/// Prints a strategy file. A game of two periods that is too large to list is counted instead.
pub fn write(
    out: &mut impl Write,
    game: &Game,
    form: Form,
    options: &Options,
) -> Result<(), Failure> {
    let mut line = ProgressLine::new();
    let mut watch = |progress| line.show("Strategy", progress);
    let unmet =
        |limit: Limit| Failure::Unmet(format!("there is no strategy to print. {}", limit.message));
    let whole = match form {
        Form::Pure => Some(contingent::strategy_watched(game, options, &mut watch)),
        Form::Complete => Some(mixed::strategy_watched(game, options, &mut watch)),
        Form::Counted => None,
    };
    let is_countable = game.market() == Market::Multi && game.periods() <= 2;
    match whole {
        Some(Ok(whole)) => whole.write_json(&mut *out)?,
        Some(Err(limit)) if !is_countable => return Err(unmet(limit)),
        _ => {
            let counted = contingent::counted_strategy(game, options, watch).map_err(unmet)?;
            let has_gaps = counted.replies.iter().any(|reply| reply.crowds.is_none());
            if let Some(Err(limit)) = whole.filter(|_| has_gaps && form == Form::Complete) {
                return Err(unmet(limit));
            }
            counted.write_json(&mut *out)?;
        }
    }
    Ok(writeln!(out)?)
}

pub fn check_takers(file: &Path, options: &Options) -> Result<Check, Failure> {
    let mut line = ProgressLine::new();
    let game = game_file(file)?;
    let strategy = stockpile::takers::strategy_watched(&game, options, |progress| {
        line.show("Solving", progress)
    })?
    .map_err(|limit| Failure::Unmet(format!("there is nothing to check. {}", limit.message)))?;
    let watch = |progress| line.show("Checking", progress);
    Ok(verify::check_takers(
        &strategy,
        &strategy.play(),
        options,
        watch,
    ))
}

fn game_file(file: &Path) -> Result<Game, Failure> {
    Game::from_json(&input::text(file, 100)?).map_err(|error| input::blame(file, error))
}

pub fn check(file: &Path, options: &Options) -> Result<Check, Failure> {
    let (text, mut line) = (input::text(file, 2_000)?, ProgressLine::new());
    let watch = |progress| line.show("Checking", progress);
    let blame = |error| input::blame(file, error);
    Ok(match CountedStrategy::from_json(&text).map_err(blame)? {
        Some(counted) => verify::check_counted(&counted, options, watch),
        None => verify::check_watched(&Strategy::from_json(&text).map_err(blame)?, options, watch),
    })
}

pub fn check_range(file: &Path, game: &Path, options: &Options) -> Result<Check, Failure> {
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

pub fn print_check(check: &Check, json: bool, out: &mut impl Write) -> Result<(), Failure> {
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

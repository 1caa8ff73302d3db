//! Whole strategies, and the checker for each kind of result.

use std::io;
use std::ops::ControlFlow;
use std::str::FromStr;

use serde::Deserialize;

use crate::contingent::{self, CountedStrategy, Strategy};
use crate::model::error::quoted;
use crate::verify::{self, Check};
use crate::{Error, Game, Limit, Options, Progress, mixed, range, takers};

/// The kind of strategy that is asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    /// Pure replies, with gaps where there is none.
    #[default]
    Pure,
    /// With the gaps filled by mixed replies.
    Complete,
    /// With identical buyers counted.
    Counted,
}

impl FromStr for Form {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "pure" => Ok(Self::Pure),
            "complete" => Ok(Self::Complete),
            "counted" => Ok(Self::Counted),
            _ => Err(Error::new(format!(
                "{} is not one of pure, complete and counted",
                quoted(text)
            ))),
        }
    }
}

/// What a strategy file can hold.
pub enum StrategyFile {
    /// A plan for every state.
    Whole(Box<Strategy>),
    /// Identical buyers counted.
    Counted(Box<CountedStrategy>),
}

impl StrategyFile {
    /// Writes the strategy file.
    pub fn write_json(&self, writer: impl io::Write) -> io::Result<()> {
        match self {
            Self::Whole(strategy) => strategy.write_json(writer),
            Self::Counted(strategy) => strategy.write_json(writer),
        }
    }
}

/// A game of two periods that is too large to list is counted instead.
pub fn strategy(
    game: &Game,
    form: Form,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<StrategyFile, Limit> {
    let whole = match form {
        Form::Pure => Some(contingent::strategy_watched(game, options, &mut watch)),
        Form::Complete => Some(mixed::strategy_watched(game, options, &mut watch)),
        Form::Counted => None,
    };
    let refusal = match whole {
        Some(Ok(whole)) => return Ok(StrategyFile::Whole(Box::new(whole))),
        Some(Err(limit)) if !contingent::is_countable(game) => return Err(limit),
        other => other.and_then(Result::err),
    };
    let counted = contingent::counted_strategy(game, options, watch)?;
    let has_gaps = counted.replies.iter().any(|reply| reply.crowds.is_none());
    match refusal.filter(|_| has_gaps && form == Form::Complete) {
        Some(limit) => Err(limit),
        None => Ok(StrategyFile::Counted(Box::new(counted))),
    }
}

/// Checks a strategy file of any version.
pub fn check_file(
    text: &str,
    options: &Options,
    watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Check, Error> {
    Ok(match CountedStrategy::from_json(text)? {
        Some(counted) => verify::check_counted(&counted, options, watch),
        None => verify::check_watched(&Strategy::from_json(text)?, options, watch),
    })
}

/// Checks the witness in the JSON of a report that has a range.
pub fn check_range(game: &Game, report: &str, options: &Options) -> Result<Check, Error> {
    #[derive(Deserialize)]
    struct Printed {
        range: range::Solution,
    }
    let printed: Printed =
        serde_json::from_str(report).map_err(|error| Error::new(error.to_string()))?;
    Ok(verify::check_range(game, &printed.range, options))
}

/// Solves the market of price takers, or a smooth one, and checks it.
pub fn check_takers(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Result<Check, Limit>, Error> {
    if game.is_smooth() {
        return crate::smooth::check(game, options, watch);
    }
    let strategy = takers::strategy_watched(game, options, &mut watch)?;
    Ok(strategy.map(|strategy| verify::check_takers(&strategy, &strategy.play(), options, watch)))
}

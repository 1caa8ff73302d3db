//! The functions of the npm and Python packages, with JSON in and out, written once for both.
//! The command has its own arguments and text, and shares the sweeps, strategies and examples here.
//!
//! It is public for their sake, and is no part of the crate's promised API.

mod arguments;
mod json;
mod many;
mod rules;
mod strategy;

use std::ops::ControlFlow;

pub use json::{call, read_table};
pub use many::{Points, Sweep};
pub use rules::{ProductionCosts, Rules};
pub use strategy::{Form, StrategyFile, check_file, check_range, check_takers, strategy};

use crate::{Error, Game, Number, examples};

/// Hears what is being done and the share of it that is finished, from any thread. It can stop the work.
pub type Watch<'a> = &'a (dyn Fn(&str, f64) -> ControlFlow<()> + Sync);

/// An example. A name such as `log-n-3` gives the family's first parameter too.
pub fn example(name: &str, settings: &[(String, Number)]) -> Result<Game, Error> {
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

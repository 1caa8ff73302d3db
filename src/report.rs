//! Everything that is known about one game, as the command line and the npm package give it.

use std::ops::ControlFlow;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::model::error::quoted;
use crate::{Benchmarks, Error, Game, Options, Progress, contingent, divisible, preannounced};

/// A part of a [`Report`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Policy {
    /// See [`preannounced`].
    Preannounced,
    /// See [`contingent`].
    Contingent,
    /// See [`divisible`]. It is solved only when asked for.
    Divisible,
}

impl FromStr for Policy {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "preannounced" => Ok(Self::Preannounced),
            "contingent" => Ok(Self::Contingent),
            "divisible" => Ok(Self::Divisible),
            _ => Err(Error::new(format!(
                "{} is not one of preannounced, contingent and divisible",
                quoted(text)
            ))),
        }
    }
}

/// Both policies and the benchmarks.
///
/// ```
/// use stockpile::{Options, Report, examples};
/// let report = Report::new(&examples::two_buyers(), &Options::default(), None)?;
/// assert_eq!(report.contingent.unwrap().outcome.unwrap().sales, [3, 1]);
/// # Ok::<(), stockpile::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The optimal announced prices.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preannounced: Option<preannounced::Solution>,
    /// The contingent equilibrium under the chosen tie rule.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contingent: Option<contingent::Solution>,
    /// The equilibrium under the other tie rule, if its revenue or status differs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contingent_other_ties: Option<contingent::Solution>,
    /// The equilibrium for a divisible good.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub divisible: Option<divisible::Solution>,
    /// The best fixed price and the upper bounds.
    pub benchmarks: Benchmarks,
}

impl Report {
    /// Solves `only` one policy, or both. It fails only if the divisible model does not fit the game.
    pub fn new(game: &Game, options: &Options, only: Option<Policy>) -> Result<Self, Error> {
        Self::watched(game, options, only, |_, _| ControlFlow::Continue(()))
    }

    /// Like [`Report::new`], but tells `watch` how each solver is getting on.
    pub fn watched(
        game: &Game,
        options: &Options,
        only: Option<Policy>,
        mut watch: impl FnMut(Policy, Progress) -> ControlFlow<()>,
    ) -> Result<Self, Error> {
        let wanted = |policy| only.is_none_or(|only| only == policy);
        let preannounced = wanted(Policy::Preannounced).then(|| {
            preannounced::solve_watched(game, options, |progress| {
                watch(Policy::Preannounced, progress)
            })
        });
        let mut watch = |progress| watch(Policy::Contingent, progress);
        let contingent = wanted(Policy::Contingent)
            .then(|| contingent::solve_watched(game, options, &mut watch));
        let contingent_other_ties = contingent
            .as_ref()
            .and_then(|first| first.under_other_ties(game, options, &mut watch));
        let divisible = (only == Some(Policy::Divisible))
            .then(|| divisible::solve(game))
            .transpose()?;
        Ok(Self {
            preannounced,
            contingent,
            contingent_other_ties,
            divisible,
            benchmarks: Benchmarks::of(game),
        })
    }
}

//! What is solved for one game, and in what order. The page, the command and the packages all
//! follow this plan.

use std::ops::ControlFlow;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::model::error::quoted;
use crate::{
    Benchmarks, Error, Game, Options, Progress, Ties, contingent, divisible, preannounced,
};

/// A way to price that a [`Report`] can cover.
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

/// One result of a [`Report`], as [`Policy::solve`] hands it over.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Part {
    /// [`Report::preannounced`].
    Preannounced(preannounced::Solution),
    /// [`Report::contingent`].
    Contingent(contingent::Solution),
    /// [`Report::contingent_other_ties`].
    ContingentOtherTies(contingent::Solution),
    /// [`Report::divisible`].
    Divisible(divisible::Solution),
}

impl Policy {
    /// The policies of a full report. Neither needs the other, so they can be solved side by side.
    pub const COMPARED: &[Self] = &[Self::Preannounced, Self::Contingent];

    /// Solves this policy's parts of a report, and hands each to `found` as soon as it is known.
    ///
    /// ```
    /// use std::ops::ControlFlow::Continue;
    /// use stockpile::{Benchmarks, Options, Policy, Report, examples};
    /// let (game, options, mut parts) = (examples::two_buyers(), Options::default(), Vec::new());
    /// for policy in Policy::COMPARED {
    ///     policy.solve(&game, &options, |_| Continue(()), |part| parts.push(part))?;
    /// }
    /// let report = Report::from_parts(Benchmarks::of(&game), parts);
    /// assert_eq!(report, Report::new(&game, &options, None)?);
    /// # Ok::<(), stockpile::Error>(())
    /// ```
    pub fn solve(
        self,
        game: &Game,
        options: &Options,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
        mut found: impl FnMut(Part),
    ) -> Result<(), Error> {
        match self {
            Self::Preannounced => {
                found(Part::Preannounced(preannounced::solve_watched(
                    game, options, watch,
                )));
            }
            Self::Contingent => {
                let solution = contingent::solve_watched(game, options, &mut watch);
                found(Part::Contingent(solution.clone()));
                if let Some(other) = solution.under_other_ties(game, options, watch) {
                    found(Part::ContingentOtherTies(other));
                }
            }
            Self::Divisible => found(Part::Divisible(divisible::solve(game)?)),
        }
        Ok(())
    }

    /// `options` without what this policy ignores: results can be kept under it and used again.
    #[must_use]
    pub fn relevant(self, options: Options) -> Options {
        match self {
            Self::Preannounced => options.with_ties(Ties::default()),
            Self::Contingent => options,
            Self::Divisible => Options::default(),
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
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
        let mut parts = Vec::new();
        for &policy in only.as_ref().map_or(Policy::COMPARED, std::slice::from_ref) {
            let watch = |progress| watch(policy, progress);
            policy.solve(game, options, watch, |part| parts.push(part))?;
        }
        Ok(Self::from_parts(Benchmarks::of(game), parts))
    }

    /// The report that holds these results, which must all be of one game.
    pub fn from_parts(benchmarks: Benchmarks, parts: impl IntoIterator<Item = Part>) -> Self {
        let mut report = Self {
            preannounced: None,
            contingent: None,
            contingent_other_ties: None,
            divisible: None,
            benchmarks,
        };
        for part in parts {
            match part {
                Part::Preannounced(found) => report.preannounced = Some(found),
                Part::Contingent(found) => report.contingent = Some(found),
                Part::ContingentOtherTies(found) => report.contingent_other_ties = Some(found),
                Part::Divisible(found) => report.divisible = Some(found),
            }
        }
        report
    }
}

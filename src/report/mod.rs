//! What is solved for one game, and in what order. The page, the command and the packages all
//! follow this plan.

mod json;
mod listed;
mod smaller;

use std::ops::ControlFlow;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

pub use listed::{Listed, Origin};
pub use smaller::Smaller;

use crate::contingent::pacman;
use crate::model::error::quoted;
use crate::{
    Benchmarks, Error, Game, LimitKind, Options, Progress, Ties, contingent, divisible, mixed,
    preannounced, range, takers,
};

/// A way to price that a [`Report`] can cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Policy {
    /// See [`preannounced`].
    Preannounced,
    /// See [`contingent`]. In a full report it brings [`mixed`] with it where there are gaps, and a
    /// stand-in where the game is too large: [`Report::pacman`], [`Report::takers`] or [`Report::smaller`].
    Contingent,
    /// See [`takers`], and for two periods [`divisible`] too.
    Divisible,
    /// See [`mixed`].
    Mixed,
    /// See [`range`]. It is solved only when asked for.
    Range,
}

impl FromStr for Policy {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "preannounced" => Ok(Self::Preannounced),
            "contingent" => Ok(Self::Contingent),
            "divisible" => Ok(Self::Divisible),
            "mixed" => Ok(Self::Mixed),
            "range" => Ok(Self::Range),
            _ => Err(Error::new(format!(
                "{} is not one of preannounced, contingent, mixed, range and divisible",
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
    /// [`Report::mixed`].
    Mixed(mixed::Solution),
    /// [`Report::mixed_other_ties`].
    MixedOtherTies(mixed::Solution),
    /// [`Report::range`].
    Range(range::Solution),
    /// [`Report::takers`].
    Takers(takers::Solution),
    /// [`Report::pacman`].
    Pacman(pacman::Equilibrium),
    /// [`Report::smaller`].
    Smaller(Smaller),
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
                if solve_contingent(game, options, &mut watch, &mut found) == Reach::TooLarge {
                    stand_in(game, options, &mut watch, &mut found);
                }
            }
            Self::Mixed => {
                let solution = mixed::solve_watched(game, options, &mut watch);
                found(Part::Mixed(solution.clone()));
                if solution.expected.is_some() {
                    let other = mixed::solve_watched(game, &other_ties(options), watch);
                    if solution.earns_other_than(&other, game) {
                        found(Part::MixedOtherTies(other));
                    }
                }
            }
            Self::Range => found(Part::Range(range::solve_watched(game, options, watch))),
            Self::Divisible => {
                let solution = takers::solve_watched(game, options, watch)?;
                if game.periods() == 2 {
                    found(Part::Divisible(divisible::solve(game)?));
                }
                found(Part::Takers(solution));
            }
        }
        Ok(())
    }

    /// `options` without what this policy ignores: results can be kept under it and used again.
    #[must_use]
    pub fn relevant(self, options: Options) -> Options {
        match self {
            Self::Preannounced | Self::Range | Self::Divisible => Options {
                ties: Ties::default(),
                pure: false,
                ..options
            },
            Self::Contingent | Self::Mixed => options,
        }
    }
}

fn other_ties(options: &Options) -> Options {
    options.with_ties(options.ties.other())
}

/// Whether the exact solvers have left a report without any contingent play, for the game's size.
#[derive(PartialEq, Eq)]
enum Reach {
    Within,
    TooLarge,
}

/// The best to be had of a game that is too large: a theorem, another model, or a smaller game.
fn stand_in(
    game: &Game,
    options: &Options,
    watch: &mut dyn FnMut(Progress) -> ControlFlow<()>,
    found: &mut dyn FnMut(Part),
) {
    if let Some(equilibrium) = pacman::by_theorem(game) {
        return found(Part::Pacman(equilibrium));
    }
    if let Ok(solution) = takers::solve_watched(game, options, &mut *watch) {
        let is_solved = solution.contingent.is_some();
        found(Part::Takers(solution));
        if is_solved {
            return;
        }
    }
    if let Some(smaller) = Smaller::find(game, options, watch) {
        found(Part::Smaller(smaller));
    }
}

/// The chosen tie rule comes first, completed if it has gaps, and then the other.
fn solve_contingent(
    game: &Game,
    options: &Options,
    watch: &mut dyn FnMut(Progress) -> ControlFlow<()>,
    found: &mut dyn FnMut(Part),
) -> Reach {
    let pure = contingent::solve_watched(game, options, &mut *watch);
    found(Part::Contingent(pure.clone()));
    let completed = mixed::completing(&pure, game, options, &mut *watch);
    if let Some(completed) = &completed {
        found(Part::Mixed(completed.clone()));
    }

    let limit = (completed.as_ref()).map_or(&pure.limit, |completed| &completed.limit);
    if let Some(limit) = limit.as_ref().filter(|_| pure.outcome.is_none()) {
        let is_stopped = limit.kind == LimitKind::Stopped;
        return if is_stopped {
            Reach::Within
        } else {
            Reach::TooLarge
        };
    }

    let other = pure.under_other_ties(game, options, &mut *watch);
    if let Some(other) = &other {
        found(Part::ContingentOtherTies(other.clone()));
    }
    let other_has_gaps = other.as_ref().is_some_and(|other| other.gap_count > 0);
    let shown = completed.or_else(|| mixed::Solution::of_pure(&pure).filter(|_| other_has_gaps));
    if let Some(shown) = shown.filter(|shown| !options.pure && shown.expected.is_some()) {
        let other = (other.as_ref().and_then(mixed::Solution::of_pure))
            .unwrap_or_else(|| mixed::solve_watched(game, &other_ties(options), watch));
        if shown.earns_other_than(&other, game) {
            found(Part::MixedOtherTies(other));
        }
    }
    Reach::Within
}

/// Both policies and the benchmarks.
///
/// ```
/// use stockpile::{Options, Report, examples};
/// let report = Report::new(&examples::two_buyers(), &Options::default(), None)?;
/// assert_eq!(report.contingent.unwrap().outcome.unwrap().sales, [3, 1]);
/// # Ok::<(), stockpile::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The optimal announced prices.
    pub preannounced: Option<preannounced::Solution>,
    /// The contingent equilibrium under the chosen tie rule.
    pub contingent: Option<contingent::Solution>,
    /// The equilibrium under the other tie rule, if its revenue or status differs.
    pub contingent_other_ties: Option<contingent::Solution>,
    /// The equilibrium with its gaps filled, where `contingent` has any.
    pub mixed: Option<mixed::Solution>,
    /// The same under the other tie rule, if either rule has gaps and the revenues differ.
    pub mixed_other_ties: Option<mixed::Solution>,
    /// Every pure equilibrium.
    pub range: Option<range::Solution>,
    /// The market of price takers, which is another model. A full report has it where the game is
    /// too large for `contingent`. Its key in JSON is `divisible`.
    pub takers: Option<takers::Solution>,
    /// The play of Theorem 4.2, for a log N game that is too large for `contingent`.
    pub pacman: Option<pacman::Equilibrium>,
    /// A part of the game that solves, where nothing else stands in for `contingent`.
    pub smaller: Option<Smaller>,
    /// The price takers of a game of two periods, if they were asked for. It shares the key of `takers`.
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
        let pure = options.pure || only == Some(Policy::Contingent);
        let (options, mut parts) = (&Options { pure, ..*options }, Vec::new());
        for &policy in only.as_ref().map_or(Policy::COMPARED, std::slice::from_ref) {
            let watch = |progress| watch(policy, progress);
            let found = |part| parts.push(part);
            if only == Some(Policy::Contingent) {
                solve_contingent(game, options, &mut { watch }, &mut { found });
            } else {
                policy.solve(game, options, watch, found)?;
            }
        }
        Ok(Self::from_parts(Benchmarks::of(game), parts))
    }

    /// The report that holds these results, which must all be of one game.
    pub fn from_parts(benchmarks: Benchmarks, parts: impl IntoIterator<Item = Part>) -> Self {
        let mut report = Self {
            preannounced: None,
            contingent: None,
            contingent_other_ties: None,
            mixed: None,
            mixed_other_ties: None,
            range: None,
            takers: None,
            pacman: None,
            smaller: None,
            divisible: None,
            benchmarks,
        };
        for part in parts {
            match part {
                Part::Preannounced(found) => report.preannounced = Some(found),
                Part::Contingent(found) => report.contingent = Some(found),
                Part::ContingentOtherTies(found) => report.contingent_other_ties = Some(found),
                Part::Mixed(found) => report.mixed = Some(found),
                Part::MixedOtherTies(found) => report.mixed_other_ties = Some(found),
                Part::Range(found) => report.range = Some(found),
                Part::Takers(found) => report.takers = Some(found),
                Part::Pacman(found) => report.pacman = Some(found),
                Part::Smaller(found) => report.smaller = Some(found),
                Part::Divisible(found) => report.divisible = Some(found),
            }
        }
        report
    }
}

//! What is solved for one game, and in what order. The page, the command and the packages all follow this plan:
//!
//! 1. The optimal announced prices, and for a durable good the best lease.
//! 2. The pure contingent equilibrium. If it has gaps, they are filled with mixed replies.
//! 3. If that gave a play, the same under the other tie rule, which is kept only where it differs.
//! 4. If the game is too large, a stand-in: an equilibrium that needs no search, or else another model, or else a smaller game.
//!
//! `results` gathers what is found, `play` gives each result one shape, and `verdict` picks the answer.

mod json;
mod play;
mod results;
mod smaller;
mod verdict;

use std::ops::ControlFlow;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

pub use play::{Play, Source};
pub use results::{Part, Report};
pub use smaller::Smaller;
pub use verdict::{Verdict, Winner};

use crate::contingent::{pacman, skimming};
use crate::model::error::quoted;
use crate::model::meter::Meter;
use crate::{
    Benchmarks, Error, Game, Good, LimitKind, Options, Progress, Ties, contingent, divisible,
    lease, mixed, preannounced, range, takers,
};

/// A way to price that a [`Report`] can cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Policy {
    /// See [`preannounced`]. In a full report of a durable good it brings [`lease`] with it.
    Preannounced,
    /// See [`contingent`]. In a full report it brings [`mixed`] with it where there are gaps, and a
    /// stand-in where the game is too large: [`Report::pacman`], [`Report::skimming`], [`Report::takers`] or [`Report::smaller`].
    Contingent,
    /// See [`takers`], and for two periods [`divisible`] too.
    Divisible,
    /// See [`mixed`].
    Mixed,
    /// See [`range`]. It is solved only when asked for.
    Range,
    /// See [`lease`].
    Lease,
    /// See [`skimming`].
    Skimming,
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
            "lease" => Ok(Self::Lease),
            "skimming" => Ok(Self::Skimming),
            _ => Err(Error::new(format!(
                "{} is not one of preannounced, contingent, mixed, range, divisible, lease and skimming",
                quoted(text)
            ))),
        }
    }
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
        let mut plan = Plan {
            game,
            options,
            watch: &mut watch,
            found: &mut found,
        };
        match self {
            Self::Preannounced => plan.commitments(),
            Self::Contingent => match plan.equilibrium() {
                Attempt::Played(chosen) => plan.other_ties(*chosen),
                Attempt::TooLarge if plan.stand_in().is_none() => plan.smaller(),
                Attempt::TooLarge | Attempt::Stopped => {}
            },
            Self::Mixed => plan.mixed(),
            Self::Range => plan.range(),
            Self::Divisible => plan.divisible()?,
            Self::Lease => plan.lease()?,
            Self::Skimming => drop(plan.skimming()?),
        }
        Ok(())
    }

    /// `options` without what this policy ignores: results can be kept under it and used again.
    #[must_use]
    pub fn relevant(self, options: Options) -> Options {
        match self {
            Self::Preannounced | Self::Range | Self::Divisible | Self::Lease | Self::Skimming => {
                Options {
                    ties: Ties::default(),
                    pure: false,
                    ..options
                }
            }
            Self::Contingent | Self::Mixed => options,
        }
    }
}

impl Report {
    /// Solves `only` one policy, or both. It fails only if that one policy does not fit the game.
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
        let mut report = Self::from_parts(Benchmarks::of(game), []);
        for &policy in only.as_ref().map_or(Policy::COMPARED, std::slice::from_ref) {
            let watch = &mut |progress| watch(policy, progress);
            let found = &mut |part| report.add(part);
            if only == Some(Policy::Contingent) {
                // Asked for by name, it is the pure result and nothing else.
                let options = &Options {
                    pure: true,
                    ..*options
                };
                let mut plan = Plan {
                    game,
                    options,
                    watch,
                    found,
                };
                if let Attempt::Played(chosen) = plan.equilibrium() {
                    plan.other_ties(*chosen);
                }
            } else if only == Some(Policy::Preannounced) {
                Plan {
                    game,
                    options,
                    watch,
                    found,
                }
                .preannounced();
            } else {
                policy.solve(game, options, watch, found)?;
            }
        }
        Ok(report)
    }

    /// Only what the verdict needs, for those who solve many games: no other tie rule, smaller game or benchmarks.
    pub(crate) fn brief(game: &Game, options: &Options, watch: Watch) -> (Self, Work) {
        let mut report = Self::default();
        let mut plan = Plan {
            game,
            options,
            watch,
            found: &mut |part| report.add(part),
        };
        plan.commitments();
        let work = match plan.equilibrium() {
            Attempt::Played(chosen) => chosen.subgames.map(Box::new).map(Work::Subgames),
            Attempt::TooLarge => plan.stand_in(),
            Attempt::Stopped => None,
        };
        (report, work.unwrap_or(Work::Nothing))
    }
}

/// What the solver behind the contingent play knows beyond its result, for an explanation to ask.
pub(crate) enum Work {
    Subgames(Box<mixed::Subgames>),
    Skimming(skimming::Subgames),
    Takers(Box<takers::Strategy>),
    Nothing,
}

type Watch<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

/// The steps of the plan. Each hands its results to `found`.
struct Plan<'a> {
    game: &'a Game,
    options: &'a Options,
    watch: Watch<'a>,
    found: &'a mut dyn FnMut(Part),
}

/// How the exact solvers fared with contingent pricing.
enum Attempt {
    Played(Box<Chosen>),
    TooLarge,
    Stopped,
}

/// The results under the tie rule that was asked for.
struct Chosen {
    pure: contingent::Solution,
    filled: Option<mixed::Solution>,
    subgames: Option<mixed::Subgames>,
}

impl Plan<'_> {
    fn preannounced(&mut self) {
        let solution = preannounced::solve_watched(self.game, self.options, &mut *self.watch);
        (self.found)(Part::Preannounced(solution));
    }

    fn lease(&mut self) -> Result<(), Error> {
        let solution = lease::solve_watched(self.game, self.options, &mut *self.watch)?;
        (self.found)(Part::Lease(solution));
        Ok(())
    }

    /// The ways in which the retailer can bind itself. Only a durable good can be leased.
    fn commitments(&mut self) {
        self.preannounced();
        self.lease().ok();
    }

    fn skimming(&mut self) -> Result<Option<Work>, Error> {
        let meter = &mut Meter::watched(self.options, self.watch);
        let (solution, subgames) = skimming::solve_keeping(self.game, meter)?;
        (self.found)(Part::Skimming(solution));
        Ok(subgames.map(Work::Skimming))
    }

    fn equilibrium(&mut self) -> Attempt {
        let (pure, work) = contingent::solve_resumable(self.game, self.options, self.watch);
        (self.found)(Part::Contingent(pure.clone()));
        let (filled, subgames) = if pure.gap_count > 0 && !self.options.pure {
            let (filled, subgames) =
                mixed::complete(&pure, work, self.game, self.options, self.watch);
            (self.found)(Part::Mixed(filled.clone()));
            (Some(filled), subgames)
        } else {
            (None, work.map(mixed::Subgames::pure))
        };

        let limit = filled.as_ref().map_or(&pure.limit, |filled| &filled.limit);
        match limit.as_ref().filter(|_| pure.outcome.is_none()) {
            None => Attempt::Played(Box::new(Chosen {
                pure,
                filled,
                subgames,
            })),
            Some(limit) if limit.kind == LimitKind::Stopped => Attempt::Stopped,
            Some(_) => Attempt::TooLarge,
        }
    }

    fn other_ties(
        &mut self,
        Chosen {
            pure,
            filled,
            subgames,
        }: Chosen,
    ) {
        // Two inductions need not be in memory at once.
        drop(subgames);
        let options = &self.options.with_ties(self.options.ties.other());
        let (other, work) = contingent::solve_resumable(self.game, options, self.watch);
        if pure.differs_from(&other) {
            (self.found)(Part::ContingentOtherTies(other.clone()));
        }

        // If either rule has gaps, the two are compared again with those filled.
        let has_gaps = pure.gap_count + other.gap_count > 0 && !options.pure;
        let chosen = filled.or_else(|| mixed::Solution::of_pure(&pure));
        if let Some(chosen) = chosen.filter(|chosen| has_gaps && chosen.expected.is_some()) {
            let (other, _) = mixed::complete(&other, work, self.game, options, self.watch);
            if chosen.earns_other_than(&other, self.game) {
                (self.found)(Part::MixedOtherTies(other));
            }
        }
    }

    /// `None` unless pacman, skimming or the price takers give a play.
    fn stand_in(&mut self) -> Option<Work> {
        if let Some(equilibrium) = pacman::by_theorem(self.game) {
            (self.found)(Part::Pacman(equilibrium));
            return Some(Work::Nothing);
        }
        let skimming = self.skimming().ok().flatten();
        // The report of a storable good has its price takers too, even where they do not speak for it.
        if skimming.is_some() && self.game.good() == Good::Durable {
            return skimming;
        }
        skimming.or(self.takers())
    }

    fn takers(&mut self) -> Option<Work> {
        let strategy = takers::strategy_watched(self.game, self.options, &mut *self.watch).ok()?;
        (self.found)(Part::Takers(takers::solution_of(self.game, &strategy)));
        strategy.ok().map(Box::new).map(Work::Takers)
    }

    fn smaller(&mut self) {
        if let Some(smaller) = Smaller::find(self.game, self.options, self.watch) {
            (self.found)(Part::Smaller(smaller));
        }
    }

    fn mixed(&mut self) {
        let chosen = mixed::solve_watched(self.game, self.options, &mut *self.watch);
        (self.found)(Part::Mixed(chosen.clone()));
        if chosen.expected.is_some() {
            let options = self.options.with_ties(self.options.ties.other());
            let other = mixed::solve_watched(self.game, &options, &mut *self.watch);
            if chosen.earns_other_than(&other, self.game) {
                (self.found)(Part::MixedOtherTies(other));
            }
        }
    }

    fn range(&mut self) {
        let solution = range::solve_watched(self.game, self.options, &mut *self.watch);
        (self.found)(Part::Range(solution));
    }

    fn divisible(&mut self) -> Result<(), Error> {
        let solution = takers::solve_watched(self.game, self.options, &mut *self.watch)?;
        if let Some(two_periods) = divisible::Solution::of(&solution) {
            (self.found)(Part::Divisible(two_periods));
        }
        (self.found)(Part::Takers(solution));
        Ok(())
    }
}

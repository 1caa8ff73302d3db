//! What a report can be asked to cover.

use std::ops::ControlFlow;
use std::str::FromStr;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::plan::Plan;
use super::results::{Part, Report};
use crate::methods::for_every_method;
use crate::model::error::quoted;
use crate::{Benchmarks, Error, Game, Good, Options, Progress, Role, Source, Ties, lease};

macro_rules! policies {
    ($($(#[$doc:meta])* $source:ident, $part:ident, $field:ident: $solution:ty => $method:ty;)*) => {
        /// A way to price that a [`Report`] can cover.
        ///
        /// In a full report, `Preannounced` brings the lease of a durable good with it. `Contingent` brings
        /// mixed replies where there are gaps, and a stand-in where the game is too large.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum Policy {
            $($(#[$doc])* $source,)*
            /// See [`crate::range`]. It is solved only when asked for.
            Range,
        }

        impl Policy {
            const ALL: &[Self] = &[$(Self::$source,)* Self::Range];

            fn source(self) -> Option<Source> {
                match self {
                    $(Self::$source => Some(Source::$source),)*
                    Self::Range => None,
                }
            }
        }
    };
}

for_every_method!(policies);

impl FromStr for Policy {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let key = |policy: &Self| policy.source().map_or("range", |source| source.about().key);
        let found = Self::ALL.iter().find(|policy| key(policy) == text);
        let keys = || Self::ALL.iter().map(key).join(", ");
        found
            .copied()
            .ok_or_else(|| Error::new(format!("{} is not one of {}", quoted(text), keys())))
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
        self.follow(
            Plan {
                game,
                options,
                watch: &mut watch,
                found: &mut found,
            },
            Scope::Full,
        )
    }

    /// Like [`Policy::solve`], but a long search first hands over the best that it has, at a limit. A later part replaces that.
    #[doc(hidden)]
    pub fn solve_early(
        self,
        game: &Game,
        options: &Options,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
        mut found: impl FnMut(Part),
    ) -> Result<(), Error> {
        self.follow(
            Plan {
                game,
                options,
                watch: &mut watch,
                found: &mut found,
            },
            Scope::Early,
        )
    }

    fn follow(self, mut plan: Plan, scope: Scope) -> Result<(), Error> {
        let is_smooth = plan.game.is_smooth();
        match self.source() {
            // One solver gives every policy of a smooth market, and a full report needs it only once.
            Some(Source::Preannounced) if is_smooth && scope != Scope::Alone => {}
            Some(Source::Lease) if is_smooth && plan.game.good() != Good::Durable => {
                lease::require_durable(plan.game)?
            }
            Some(Source::Preannounced | Source::Contingent | Source::Lease) if is_smooth => {
                drop(plan.run(Source::Smooth)?)
            }
            Some(Source::Preannounced) if scope != Scope::Alone => {
                plan.run_all(Role::Leases);
                match scope {
                    Scope::Early => plan.announce_early(),
                    _ => plan.run_all(Role::Announces),
                }
            }
            Some(Source::Contingent) => plan.contingent(scope != Scope::Alone),
            Some(Source::Mixed) => plan.mixed(),
            Some(Source::Divisible) => plan.divisible()?,
            Some(source) => drop(plan.run(source)?),
            None => plan.range(),
        }
        Ok(())
    }

    /// `options` without what this policy ignores: results can be kept under it and used again.
    #[must_use]
    pub fn relevant(self, options: Options) -> Options {
        if self
            .source()
            .is_some_and(|source| source.about().role == Role::Searches)
        {
            return options;
        }
        Options {
            ties: Ties::default(),
            pure: false,
            ..options
        }
    }

    /// The options under which this policy is solved when it is asked for alone. Contingent pricing is then the pure result.
    #[doc(hidden)]
    pub fn alone(self, options: Options) -> Options {
        Options {
            pure: options.pure || self == Self::Contingent,
            ..options
        }
    }
}

/// How much a policy brings with it.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    /// Nothing: it was asked for by name.
    Alone,
    /// Its share of a full report.
    Full,
    /// The same, with the best result so far ahead of a long search.
    Early,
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
        let scope = only.map_or(Scope::Full, |_| Scope::Alone);
        let options = &only.map_or(*options, |policy| policy.alone(*options));
        for &policy in only.as_ref().map_or(Policy::COMPARED, std::slice::from_ref) {
            let watch = &mut |progress| watch(policy, progress);
            let found = &mut |part| report.add(part);
            policy.follow(
                Plan {
                    game,
                    options,
                    watch,
                    found,
                },
                scope,
            )?;
        }
        Ok(report)
    }
}

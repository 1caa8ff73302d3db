//! The results of one game, gathered as they come. Each method in the list has a variant of [`Part`] and a field of [`Report`].

use serde::{Deserialize, Serialize};

use super::smaller::Smaller;
use crate::methods::{Method, Watch, Workings, for_every_method};
use crate::{
    Benchmarks, Error, Game, Options, Play, Remark, Source, contingent, divisible, mixed, range,
};

/// A method's part of a report, with what the method knows beyond it.
pub(crate) type Found<'a> = (Part, Option<Box<dyn Workings + 'a>>);

macro_rules! results {
    ($($(#[$doc:meta])* $source:ident, $part:ident, $field:ident: $solution:ty => $method:ty;)*) => {
        /// One result of a [`Report`], as [`crate::Policy::solve`] hands it over.
        #[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        #[expect(clippy::large_enum_variant, reason = "a report has only a few parts, and each is moved once")]
        pub enum Part {
            $($(#[$doc])* $part($solution),)*
            /// [`Report::contingent_other_ties`].
            ContingentOtherTies(contingent::Solution),
            /// [`Report::mixed_other_ties`].
            MixedOtherTies(mixed::Solution),
            /// [`Report::range`].
            Range(range::Solution),
            /// [`Report::smaller`].
            Smaller(Smaller),
            /// [`Report::divisible`].
            Divisible(divisible::Solution),
        }

        /// Every solver's result for one game. [`Report::verdict`] is the answer that they add up to.
        ///
        /// ```
        /// use stockpile::{Options, Report, examples};
        /// let report = Report::new(&examples::two_buyers(), &Options::default(), None)?;
        /// assert_eq!(report.verdict().contingent, Some(34.into()));
        /// # Ok::<(), stockpile::Error>(())
        /// ```
        #[derive(Clone, Debug, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct Report {
            $($(#[$doc])* pub $field: Option<$solution>,)*
            /// The equilibrium under the other tie rule, if its revenue, profit or status differs.
            pub contingent_other_ties: Option<contingent::Solution>,
            /// The same with its gaps filled, if either rule has gaps and the revenues differ.
            pub mixed_other_ties: Option<mixed::Solution>,
            /// Every pure equilibrium.
            pub range: Option<range::Solution>,
            /// A part of the game that solves, where nothing else stands in for `contingent`.
            pub smaller: Option<Smaller>,
            /// The price takers of a game of two periods, if they were asked for. It shares the key of `takers`.
            pub divisible: Option<divisible::Solution>,
            /// The best fixed price and the upper bounds.
            pub benchmarks: Benchmarks,
        }

        impl Source {
            /// An error says why this method does not take the game.
            pub(crate) fn solve<'a>(self, game: &'a Game, options: &Options, watch: Watch) -> Result<Found<'a>, Error> {
                match self {
                    $(Self::$source => {
                        if !<$method>::TAKES_LINES {
                            game.require_rows()?;
                        }
                        <$method>::solve(game, options, watch).map(|(solution, workings)| (Part::$part(solution), workings))
                    })*
                }
            }

            pub(super) fn suffices(self, game: &Game) -> bool {
                match self {
                    $(Self::$source => <$method>::suffices(game),)*
                }
            }
        }

        impl Report {
            /// Adds one more result of the same game.
            pub fn add(&mut self, part: Part) {
                match part {
                    $(Part::$part(found) => self.$field = Some(found),)*
                    Part::ContingentOtherTies(found) => self.contingent_other_ties = Some(found),
                    Part::MixedOtherTies(found) => self.mixed_other_ties = Some(found),
                    Part::Range(found) => self.range = Some(found),
                    Part::Smaller(found) => self.smaller = Some(found),
                    Part::Divisible(found) => self.divisible = Some(found),
                }
            }

            /// One method's play, if the report has its result. That of a smooth market holds the preannounced play and the lease too.
            pub fn play(&self, source: Source) -> Option<Play> {
                let answer = match source {
                    $(Source::$source => self.$field.as_ref().map(<$method>::play),)*
                };
                let role = source.about().role;
                let answer = answer$(.or_else(|| <$method>::also(self.$field.as_ref()?, role)))*;
                Some(Play::new(source, answer?))
            }

            /// The preannounced play of a method's own model, unless that is the game's.
            #[doc(hidden)]
            pub fn counterpart(&self, source: Source) -> Option<Play> {
                let answer = match source {
                    $(Source::$source => self.$field.as_ref().and_then(<$method>::counterpart),)*
                };
                Some(Play::new(Source::Preannounced, answer?))
            }

            /// What a reader must know if a method stands in.
            #[doc(hidden)]
            pub fn remark(&self, source: Source, game: &Game) -> Option<Remark> {
                match source {
                    $(Source::$source => <$method>::remark(self.$field.as_ref()?, game),)*
                }
            }

            /// Adds the result of each method that `other`, a report on the same game, has.
            #[doc(hidden)]
            pub fn merge(&mut self, other: &Self) {
                $(if other.$field.is_some() {
                    self.$field.clone_from(&other.$field);
                })*
            }
        }
    };
}

for_every_method!(results);

impl Report {
    /// The report that holds these results, which must all be of one game.
    pub fn from_parts(benchmarks: Benchmarks, parts: impl IntoIterator<Item = Part>) -> Self {
        let mut report = Self {
            benchmarks,
            ..Self::default()
        };
        parts.into_iter().for_each(|part| report.add(part));
        report
    }
}

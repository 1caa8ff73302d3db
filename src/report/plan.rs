//! The order in which a report's methods run:
//!
//! 1. For a durable good the best lease, which is quick, and then the optimal announced prices.
//! 2. The pure contingent equilibrium. If it has gaps, they are filled with mixed replies.
//! 3. If that gave a play, the same under the other tie rule, which is kept only where it differs.
//! 4. If the game is too large, each stand-in that takes it, until one has a play. Failing that, a smaller game.
//!
//! A smooth market has one method, which solves all of this at once.

use super::results::{Part, Report};
use super::smaller::Smaller;
use crate::methods::{Watch, Workings, searched};
use crate::{
    Error, Game, LimitKind, Options, Role, Source, Status, contingent, divisible, mixed,
    preannounced, range,
};

/// A first try at announced prices gets this much less of the limit on steps: a fraction of a second.
const FIRST_TRY_SHARE: u64 = 50;

type Known<'g> = Option<Box<dyn Workings + 'g>>;

/// The steps of the plan. Each hands its results to `found`.
pub(super) struct Plan<'g, 'a> {
    pub game: &'g Game,
    pub options: &'a Options,
    pub watch: Watch<'a>,
    pub found: &'a mut dyn FnMut(Part),
}

/// How the search for the contingent equilibrium fared.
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

impl<'g> Plan<'g, '_> {
    /// Runs one method. An error says why it does not take the game.
    pub fn run(&mut self, source: Source) -> Result<Known<'g>, Error> {
        let (part, workings) = source.solve(self.game, self.options, self.watch)?;
        (self.found)(part);
        Ok(workings)
    }

    /// Runs the methods of a role that take the game.
    pub fn run_all(&mut self, role: Role) {
        Source::with_role(role).for_each(|source| drop(self.run(source)));
    }

    /// Announced prices, of which the best from a short search are handed over while a long one goes on.
    pub fn announce_early(&mut self) {
        let short = Options {
            max_steps: self.options.max_steps / FIRST_TRY_SHARE,
            ..*self.options
        };
        let first = preannounced::solve_watched(self.game, &short, &mut *self.watch);
        let is_final = first.status != Status::Limit;
        if first.outcome.is_some() {
            (self.found)(Part::Preannounced(first));
        }
        if !is_final {
            self.run_all(Role::Announces);
        }
    }

    /// All of contingent pricing. Without `stands_in`, a game that is too large gets only its limit.
    pub fn contingent(&mut self, stands_in: bool) {
        match self.equilibrium() {
            Attempt::Played(chosen) => self.other_ties(*chosen),
            Attempt::TooLarge if stands_in && self.stand_in().is_none() => self.smaller(),
            Attempt::TooLarge | Attempt::Stopped => {}
        }
    }

    /// Only the play that speaks for contingent pricing.
    fn basis(&mut self) -> Known<'g> {
        if self.game.is_smooth() {
            return self.run(Source::Smooth).ok()?;
        }
        match self.equilibrium() {
            Attempt::Played(chosen) => searched::workings(self.game, self.options, chosen.subgames),
            Attempt::TooLarge => self.stand_in(),
            Attempt::Stopped => None,
        }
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

    /// What the first stand-in with a play knows, if any has one.
    fn stand_in(&mut self) -> Known<'g> {
        let mut first = None;
        for source in Source::with_role(Role::StandsIn) {
            let Ok(Some(workings)) = self.run(source) else {
                continue;
            };
            first.get_or_insert(workings);
            if source.suffices(self.game) {
                break;
            }
        }
        first
    }

    fn smaller(&mut self) {
        if let Some(smaller) = Smaller::find(self.game, self.options, self.watch) {
            (self.found)(Part::Smaller(smaller));
        }
    }

    pub fn mixed(&mut self) {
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

    pub fn range(&mut self) {
        let solution = range::solve_watched(self.game, self.options, &mut *self.watch);
        (self.found)(Part::Range(solution));
    }

    /// Price takers, with the view of them that the first release had for two periods.
    pub fn divisible(&mut self) -> Result<(), Error> {
        let (part, _) = Source::Divisible.solve(self.game, self.options, self.watch)?;
        if let Part::Takers(solution) = &part
            && let Some(two_periods) = divisible::Solution::of(solution)
        {
            (self.found)(Part::Divisible(two_periods));
        }
        (self.found)(part);
        Ok(())
    }
}

impl Report {
    /// Only what the verdict needs, for those who solve many games, with what the method behind its contingent play knows.
    pub(crate) fn brief<'g>(game: &'g Game, options: &Options, watch: Watch) -> (Self, Known<'g>) {
        let mut report = Self::default();
        let found = &mut |part| report.add(part);
        let workings = Plan {
            game,
            options,
            watch,
            found,
        }
        .basis();
        let has_counterpart = Source::ALL
            .iter()
            .any(|&source| report.counterpart(source).is_some());
        if !has_counterpart {
            report.solve_also(Role::Announces, game, options, watch);
        }
        (report, workings)
    }

    /// Adds the results of a role's methods, unless it has them.
    pub(crate) fn solve_also(&mut self, role: Role, game: &Game, options: &Options, watch: Watch) {
        if Source::with_role(role).all(|source| self.play(source).is_none()) {
            let found = &mut |part| self.add(part);
            Plan {
                game,
                options,
                watch,
                found,
            }
            .run_all(role);
        }
    }
}

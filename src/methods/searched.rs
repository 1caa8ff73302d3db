//! The equilibrium that a search of every state finds: with pure replies, and with its gaps filled by mixed ones.

use itertools::Itertools;

use super::by_buyer::ByBuyer;
use super::interface::{About, Answer, Method, Role, Solved, Watch};
use super::state::Subgames;
use super::workings::Workings;
use crate::{Error, Expected, Game, Options, contingent, mixed};

impl Workings for ByBuyer<'_> {
    fn subgames(&self) -> Option<&dyn Subgames> {
        Some(self)
    }

    fn by_buyer(&self) -> Option<&ByBuyer<'_>> {
        Some(self)
    }
}

/// What a search knows beyond its play. Counted buyers leave no `subgames`, and need none.
pub(crate) fn workings<'a>(
    game: &'a Game,
    options: &Options,
    subgames: Option<mixed::Subgames>,
) -> Option<Box<dyn Workings + 'a>> {
    Some(Box::new(ByBuyer::new(game, options, subgames)?))
}

pub(crate) struct Pure;

impl Method for Pure {
    type Solution = contingent::Solution;

    const ABOUT: About = About {
        key: "contingent",
        role: Role::Searches,
        name: "Contingent",
        standing: "solved",
        term: "solved",
        has_subgames: true,
    };

    fn solve<'a>(
        game: &'a Game,
        options: &Options,
        watch: Watch,
    ) -> Result<Solved<'a, Self::Solution>, Error> {
        let (solution, induction) = contingent::solve_resumable(game, options, watch);
        let subgames = induction.map(mixed::Subgames::pure);
        let workings = solution
            .outcome
            .as_ref()
            .and_then(|_| workings(game, options, subgames));
        Ok((solution, workings))
    }

    fn play(found: &Self::Solution) -> Answer {
        Answer {
            ties: Some(found.ties),
            ..Answer::certain(found.status, &found.outcome, &found.limit)
        }
    }
}

pub(crate) struct Mixed;

impl Method for Mixed {
    type Solution = mixed::Solution;

    const ABOUT: About = About {
        key: "mixed",
        name: "Mixed",
        ..Pure::ABOUT
    };

    fn solve<'a>(
        game: &'a Game,
        options: &Options,
        watch: Watch,
    ) -> Result<Solved<'a, Self::Solution>, Error> {
        Ok((mixed::solve_watched(game, options, watch), None))
    }

    fn play(found: &Self::Solution) -> Answer {
        let figures = found.expected.clone().map(|figures| Expected {
            buyers: Vec::new(),
            ..figures
        });
        let periods = 0..figures.as_ref().map_or(0, |figures| figures.prices.len());
        let varies = |&period: &usize| {
            !found
                .paths
                .iter()
                .map(|path| path.outcome.prices.get(period))
                .all_equal()
        };
        Answer {
            ties: Some(found.ties),
            epsilon: found.epsilon.clone(),
            averaged: periods.filter(varies).collect(),
            paths: found.paths.clone(),
            ..Answer::new(found.status, figures, &found.limit)
        }
    }
}

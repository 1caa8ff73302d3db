//! The two ways in which the retailer can bind itself: announced prices, and a lease.

use super::interface::{About, Answer, Method, Role, Solved, Watch};
use crate::{Error, Expected, Game, Options, lease, preannounced};

pub(crate) struct Preannounced;

impl Method for Preannounced {
    type Solution = preannounced::Solution;

    const ABOUT: About = About {
        key: "preannounced",
        role: Role::Announces,
        name: "Preannounced",
        standing: "optimal",
        term: "optimal",
        has_subgames: false,
    };

    fn solve<'a>(
        game: &'a Game,
        options: &Options,
        watch: Watch,
    ) -> Result<Solved<'a, Self::Solution>, Error> {
        Ok((preannounced::solve_watched(game, options, watch), None))
    }

    fn play(found: &Self::Solution) -> Answer {
        Answer::certain(found.status, &found.outcome, &found.limit)
    }
}

pub(crate) struct Lease;

impl Method for Lease {
    type Solution = lease::Solution;

    const ABOUT: About = About {
        key: "lease",
        role: Role::Leases,
        name: "Leasing",
        ..Preannounced::ABOUT
    };

    fn solve<'a>(
        game: &'a Game,
        options: &Options,
        watch: Watch,
    ) -> Result<Solved<'a, Self::Solution>, Error> {
        Ok((lease::solve_watched(game, options, watch)?, None))
    }

    fn play(found: &Self::Solution) -> Answer {
        Answer::new(
            found.status,
            found.outcome.as_ref().map(Expected::sure),
            &found.limit,
        )
    }
}

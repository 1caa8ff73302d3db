//! Pacman, whom Theorem 4.2 makes an equilibrium of the log N game.

use super::interface::{About, Answer, Method, Remark, Role, Solved, Watch};
use super::threat::{Posting, Threat};
use super::workings::Workings;
use crate::contingent::pacman;
use crate::{Error, Game, Move, Number, Options, Status};

pub(crate) struct Pacman;

impl Method for Pacman {
    type Solution = pacman::Equilibrium;

    const ABOUT: About = About {
        key: "pacman",
        role: Role::StandsIn,
        name: "Pacman (Theorem 4.2)",
        standing: "by Theorem 4.2",
        term: "pacman",
        has_subgames: false,
    };

    fn solve<'a>(
        game: &'a Game,
        _: &Options,
        _: Watch,
    ) -> Result<Solved<'a, Self::Solution>, Error> {
        let found = pacman::by_theorem(game).ok_or_else(|| {
            Error::new("pacman is known to be an equilibrium only in the log N game")
        })?;
        let prices = found.play.prices.clone();
        Ok((found, Some(Box::new(Path { game, prices }))))
    }

    fn play(found: &Self::Solution) -> Answer {
        Answer::new(Status::Solved, Some(found.play.clone()), &None)
    }

    fn remark(found: &Self::Solution, _: &Game) -> Option<Remark> {
        Some(Remark {
            lead: format!("This is the log N game, with n = {}.", found.blocks),
            text: "Pacman posts the highest value of any buyer still waiting. By Theorem 4.2 that is one equilibrium; there may be others.".to_owned(),
        })
    }
}

struct Path<'a> {
    game: &'a Game,
    prices: Vec<Option<Number>>,
}

impl Path<'_> {
    /// The threat to the buyer with the highest value, who buys first: if she waits, the price stays.
    fn threat(&self) -> Option<Threat> {
        let Self { game, prices } = self;
        let (row, ..) = game.values().max_by_key(|entry| entry.2)?;
        let pacman::Waiting { held, cut, .. } = pacman::if_she_waits(game, row)?;
        let posting = |run: pacman::Run| {
            let next = run.rounds.get(1)?;
            Some(Posting {
                price: Some(next.price.clone()),
                sales: Some(next.sales.into()),
                profit: run.revenue.clone(),
            })
        };
        Some(Threat {
            row,
            period: 0,
            step: Move::from([1, 0, 1]),
            rather: Move::default(),
            gain: game.value(row, game.row_values(row)[0].0) - prices.iter().flatten().min()?,
            answered_in: 1,
            stocks: None,
            answer: posting(held)?,
            path_price: Some(posting(cut?)?),
        })
    }
}

impl Workings for Path<'_> {
    fn threats(&self) -> Vec<Threat> {
        self.threat().into_iter().collect()
    }
}

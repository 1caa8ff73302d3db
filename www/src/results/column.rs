//! What the results table shows for one policy.

use stockpile::contingent::pacman;
use stockpile::{Expected, Game, takers};

use crate::charts::Series;

/// What takes the place of contingent pricing in a game that is too large for it.
#[derive(Clone, Copy)]
pub enum StandIn<'a> {
    Pacman(&'a pacman::Equilibrium),
    Takers(&'a takers::Play),
}

impl<'a> StandIn<'a> {
    pub fn takers(self) -> Option<&'a takers::Play> {
        match self {
            Self::Takers(play) => Some(play),
            Self::Pacman(_) => None,
        }
    }

    /// Its figures at the size of `game`, and the name that they go by.
    pub fn figures(self, game: &Game) -> (Series, Expected) {
        match self {
            Self::Takers(play) => (Series::Takers, play.scaled(game)),
            Self::Pacman(found) => (Series::Contingent, found.play.clone()),
        }
    }
}

pub struct Column {
    pub series: Series,
    /// How the figures are known, in a word or two.
    pub standing: &'static str,
    pub figures: Option<Expected>,
    /// Whether the figures are the answer, and not just the best found before a limit.
    pub is_settled: bool,
}

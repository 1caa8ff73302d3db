//! A reply in which buyers draw their moves by chance.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::{Move, Number};

/// How likely a buyer is to make a move, at the two ends of a price range. It is linear between.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Chance {
    /// The move.
    #[serde(rename = "move")]
    pub step: Move,
    /// Its probability at the lower end.
    pub from: Number,
    /// Its probability at the upper end. At a single price the two are equal.
    pub to: Number,
}

/// Each buyer's moves with their probabilities. Buyers draw independently.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Mix(pub(crate) Vec<Vec<Chance>>);

impl Chance {
    pub(crate) fn steady(step: Move, probability: Number) -> Self {
        Self {
            step,
            from: probability.clone(),
            to: probability,
        }
    }
}

impl Mix {
    /// The mix in which each buyer is sure to make her move.
    pub fn pure(moves: &[Move]) -> Self {
        let sure = |&step| vec![Chance::steady(step, Number::ONE)];
        Self(moves.iter().map(sure).collect())
    }

    /// Each buyer's chances.
    pub fn buyers(&self) -> &[Vec<Chance>] {
        &self.0
    }

    /// The buyers, from 0, who have more than one move.
    pub fn mixers(&self) -> impl Iterator<Item = usize> {
        self.0.iter().positions(|chances| chances.len() > 1)
    }

    /// Each joint move with its probability, at the lower end.
    pub fn draws(&self) -> impl Iterator<Item = (Vec<Move>, Number)> {
        self.0.iter().multi_cartesian_product().map(|drawn| {
            let probability = drawn.iter().fold(Number::ONE, |all, one| all * &one.from);
            (
                drawn.iter().map(|chance| chance.step).collect(),
                probability,
            )
        })
    }

    /// The mix at one price, a `share` of the way up its range, without the moves never made there.
    pub(crate) fn part_way(&self, share: &Number) -> Self {
        let at =
            |Chance { step, from, to }: &Chance| Chance::steady(*step, from + (to - from) * share);
        let of_buyer = |chances: &Vec<Chance>| {
            chances
                .iter()
                .map(at)
                .filter(|chance| !chance.from.is_zero())
                .collect()
        };
        Self(self.0.iter().map(of_buyer).collect())
    }
}

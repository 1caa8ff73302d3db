//! A mixed strategy profile over an interval of prices, with its exact expected payoffs and gains from deviating.

use std::rc::Rc;

use itertools::Itertools;

use super::polynomial::{Interval, Polynomial};
use super::stage_game::StageGame;
use crate::contingent::stage::{PricedMoves, Stage, units};
use crate::contingent::{Chance, Mix};
use crate::{Move, Number};

/// The cost of a draw, for each buyer and each machine word in its probability.
const DRAW_STEPS: u64 = 100;

/// Each buyer's moves, with their probabilities as lines.
pub(super) type Choices = Vec<Vec<(Move, Polynomial)>>;

/// A joint move that may be drawn.
struct Draw {
    moves: Vec<Move>,
    next: usize,
    probability: Polynomial,
}

/// The price and every probability, as lines in one variable. For a reply from `bimatrix` that variable
/// is the price itself. For one from `interpolation` it runs from 0 to 1.
#[derive(PartialEq, Eq)]
pub(super) struct Profile {
    pub price: Polynomial,
    pub choices: Choices,
}

/// A profile as a lottery over joint moves. Its expectations are polynomials in the profile's variable.
pub(super) struct Lottery<'a> {
    stage_game: &'a StageGame<'a>,
    price: &'a Polynomial,
    draws: Vec<Draw>,
}

impl Profile {
    pub fn lottery<'a>(&'a self, stage_game: &'a StageGame) -> Lottery<'a> {
        let Stage { space, period, .. } = &stage_game.stage;
        let choices = &self.choices;
        let draw = |drawn: Vec<&(Move, Polynomial)>| {
            let moves: Vec<Move> = drawn.iter().map(|choice| choice.0).collect();
            let uncertain = drawn.iter().zip(choices).filter(|(_, all)| all.len() > 1);
            let one = Polynomial::constant(Number::ONE);
            Draw {
                next: space.state_after(*period, &moves),
                probability: uncertain.fold(one, |all, (choice, _)| &all * &choice.1),
                moves,
            }
        };
        let draws = choices.iter().multi_cartesian_product().map(draw).collect();
        Lottery {
            stage_game,
            price: &self.price,
            draws,
        }
    }

    pub fn mixers(&self) -> usize {
        self.choices
            .iter()
            .filter(|choices| choices.len() > 1)
            .count()
    }

    /// The reply at one place, with the simplest fractions within `slack` of its probabilities.
    pub fn simplified(&self, at: &Number, slack: &Number) -> Self {
        let simplest = |(step, line): &(Move, Polynomial)| {
            let chance = line.at(at);
            (
                *step,
                Polynomial::constant((&chance - slack).simplest_between(&(chance + slack))),
            )
        };
        Self {
            price: Polynomial::constant(self.price.at(at)),
            choices: self
                .choices
                .iter()
                .map(|own| own.iter().map(simplest).collect())
                .collect(),
        }
    }

    /// Whether each buyer's probabilities sum to 1.
    pub fn sums_to_one(&self) -> bool {
        let sum = |own: &Vec<(Move, Polynomial)>| {
            own.iter()
                .fold(Polynomial::default(), |sum, (_, line)| &sum + line)
        };
        self.choices
            .iter()
            .all(|own| sum(own) == Polynomial::constant(Number::ONE))
    }

    /// The probabilities at the two ends of `interval`.
    pub fn mix(&self, interval: &Interval) -> Mix {
        let chance = |(step, line): &(Move, Polynomial)| Chance {
            step: *step,
            from: line.at(&interval.from),
            to: line.at(&interval.to),
        };
        Mix(self
            .choices
            .iter()
            .map(|choices| choices.iter().map(chance).collect())
            .collect())
    }
}

impl Lottery<'_> {
    /// What working with it costs, in a meter's steps.
    pub fn steps(&self) -> u64 {
        let words = self
            .draws
            .iter()
            .map(|draw| 1 + draw.probability.bits() as u64 / 64);
        DRAW_STEPS * self.stage_game.menus.len() as u64 * words.sum::<u64>()
    }

    /// The expectation of an amount that is, for each draw, `base + slope × price`.
    fn expect(&self, amounts: impl Iterator<Item = (Number, i64)>) -> Polynomial {
        let mut bases = Polynomial::default();
        let mut slopes = Polynomial::default();
        for (draw, (base, slope)) in self.draws.iter().zip(amounts) {
            bases.add_scaled(&draw.probability, &base);
            slopes.add_scaled(&draw.probability, &slope.into());
        }
        &bases + &(&slopes * self.price)
    }

    /// The retailer's profit from here on.
    pub fn profit(&self) -> Polynomial {
        let stage = &self.stage_game.stage;
        self.expect(self.draws.iter().map(|draw| {
            let sold = units(&draw.moves);
            (
                stage.profit(Some(&Number::ZERO), sold, draw.next),
                sold as i64,
            )
        }))
    }

    /// The sum of the buyers' payoffs from here on.
    pub fn surplus(&self) -> Polynomial {
        let stage = &self.stage_game.stage;
        self.expect(self.draws.iter().map(|Draw { moves, .. }| {
            (
                stage.surplus(PricedMoves { price: None, moves }),
                -(units(moves) as i64),
            )
        }))
    }

    /// One buyer's payoff from here on.
    pub fn payoff(&self, buyer: usize) -> Polynomial {
        let stage = &self.stage_game.stage;
        self.expect(self.draws.iter().map(|draw| {
            let step = draw.moves[buyer];
            (stage.worth(buyer, step, draw.next), -i64::from(step.bought))
        }))
    }

    /// The units carried out of the period.
    pub fn carried(&self) -> Polynomial {
        let stock = |draw: &Draw| draw.moves.iter().map(|step| Number::from(step.stock)).sum();
        self.expect(self.draws.iter().map(|draw| (stock(draw), 0)))
    }

    /// What a buyer gains by the move `deviation`. `None` if she gains at no draw and none of `prices`.
    pub fn gain(&self, buyer: usize, deviation: Move, prices: &Interval) -> Option<Polynomial> {
        let advantage = |draw: &Draw| {
            self.stage_game
                .advantage(buyer, deviation, draw.moves[buyer], draw.next)
        };
        let advantages = self.draws.iter().map(advantage).collect_vec();
        let tempts = advantages
            .iter()
            .any(|advantage| advantage.is_positive_within(prices));
        tempts.then(|| {
            self.expect(
                advantages
                    .into_iter()
                    .map(|advantage| (advantage.amount, advantage.saved)),
            )
        })
    }

    /// Whether it is certain that none of the `deviations` gains anywhere on `interval`.
    pub fn is_equilibrium(
        &self,
        deviations: impl IntoIterator<Item = (usize, Move)>,
        interval: &Interval,
    ) -> bool {
        let prices = Interval::new(self.price.at(&interval.from), self.price.at(&interval.to));
        let precision = self.stage_game.scales.precision.clone();
        let mut gains = deviations
            .into_iter()
            .filter_map(|(buyer, deviation)| self.gain(buyer, deviation, &prices));
        !gains.any(|gain| gain.peak(interval, &precision).bound.is_positive())
    }
}

/// The reply to an interval of prices. A gap's reply is piecewise linear, and this is one piece.
#[derive(Clone)]
pub(super) struct Piece {
    pub profile: Rc<Profile>,
    /// Where the profile's variable runs. These need not be prices: see [`Piece::prices`].
    pub domain: Interval,
    /// No buyer gains more than this by another move.
    pub regret: Number,
    /// The retailer earns no more than this.
    pub profit_bound: Number,
}

impl Piece {
    pub fn prices(&self) -> Interval {
        let price = &self.profile.price;
        Interval::new(price.at(&self.domain.from), price.at(&self.domain.to))
    }
}

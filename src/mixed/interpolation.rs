//! Linear interpolation between two equilibria in floats. The piece is kept only if exact arithmetic accepts it.

use std::rc::Rc;

use itertools::Itertools;

use super::bounds::{Bounds, PROBABILITY_BITS, PayoffTable};
use super::float_game::FloatGame;
use super::polynomial::{Interval, Polynomial};
use super::profile::{Piece, Profile};
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

pub(super) const DENOMINATOR: i64 = 1 << PROBABILITY_BITS;
/// What a piece costs for each buyer, in a meter's steps.
const PIECE_STEPS: u64 = 300;

/// An equilibrium at one price.
#[derive(Clone)]
pub(super) struct Point {
    pub price: Number,
    pub chances: Vec<f64>,
}

/// Each buyer's moves, with the numerators of their probabilities at the two ends of a piece.
type Numerators = Vec<Vec<(Move, [i64; 2])>>;

pub(super) struct Interpolator<'a> {
    game: &'a FloatGame<'a>,
    /// The table for the last piece's support, which the next piece mostly shares.
    table: Option<PayoffTable>,
}

impl<'a> Interpolator<'a> {
    pub fn new(game: &'a FloatGame) -> Self {
        Self { game, table: None }
    }

    /// The piece with the simplest fractions near the floats, if that is an exact equilibrium.
    pub fn exact(&self, ends: [&Point; 2], meter: &mut Meter) -> Result<Option<Piece>, Halt> {
        let simplest =
            |numerators: i64| fraction(numerators - 2).simplest_between(&fraction(numerators + 2));
        let profile = Rc::new(profile(ends, &self.numerators(ends), simplest));
        let reduced = self.game.reduced;
        let interval = unit_interval();
        let lottery = profile.lottery(reduced.stage_game);
        let precision = reduced.stage_game.scales.precision.clone();
        meter.spend(lottery.steps())?;
        if !profile.sums_to_one() || !lottery.is_equilibrium(reduced.deviations(), &interval) {
            return Ok(None);
        }
        let profit_bound = lottery.profit().peak(&interval, &precision).bound;
        Ok(Some(Piece {
            profile: profile.clone(),
            domain: interval,
            regret: Number::ZERO,
            profit_bound,
        }))
    }

    /// The piece with the floats rounded to multiples of 1/[`DENOMINATOR`], if its regret is small enough.
    pub fn rounded(&mut self, ends: [&Point; 2], meter: &mut Meter) -> Result<Option<Piece>, Halt> {
        let reduced = self.game.reduced;
        let numerators = self.numerators(ends);
        meter.spend(PIECE_STEPS * numerators.len() as u64)?;

        let support = numerators
            .iter()
            .map(|own| own.iter().map(|chance| chance.0).collect_vec())
            .collect_vec();
        let known = self.table.take().filter(|table| table.support == support);
        self.table = known.or_else(|| PayoffTable::new(reduced, support));
        let mixing = numerators.iter().filter(|own| own.len() > 1);
        let mixing = mixing
            .map(|own| own.iter().map(|chance| chance.1).collect())
            .collect_vec();
        let bounds = (self.table.as_ref())
            .and_then(|table| table.bounds(ends.map(|end| &end.price), &mixing));

        let piece = |Bounds { regret, profit }| Piece {
            profile: Rc::new(profile(ends, &numerators, fraction)),
            domain: unit_interval(),
            regret,
            profit_bound: profit,
        };
        Ok(bounds.map(piece))
    }

    fn numerators(&self, ends: [&Point; 2]) -> Numerators {
        let FloatGame {
            reduced,
            actions,
            by_buyer,
            ..
        } = self.game;
        let mut numerators: Numerators = reduced
            .menus
            .iter()
            .map(|menu| vec![(menu[0].step, [DENOMINATOR; 2])])
            .collect();
        for own_actions in by_buyer {
            let [from, to] = ends.map(|point| to_numerators(&point.chances[own_actions.clone()]));
            let steps = actions[own_actions.clone()]
                .iter()
                .map(|(_, action)| action.step);
            let own = steps.zip(from.into_iter().zip(to).map(<[i64; 2]>::from));
            numerators[actions[own_actions.start].0] =
                own.filter(|(_, ends)| *ends != [0, 0]).collect();
        }
        numerators
    }
}

fn unit_interval() -> Interval {
    Interval::new(Number::ZERO, Number::ONE)
}

pub(super) fn fraction(numerators: i64) -> Number {
    Number::from(numerators) / Number::from(DENOMINATOR)
}

/// The profile that runs from the first of the `ends` at 0 to the second at 1.
fn profile(
    ends: [&Point; 2],
    numerators: &Numerators,
    probability: impl Fn(i64) -> Number,
) -> Profile {
    let between = |[from, to]: [Number; 2]| Polynomial::line(from.clone(), to - from);
    let choice =
        |&(step, numerators): &(Move, [i64; 2])| (step, between(numerators.map(&probability)));
    Profile {
        price: between(ends.map(|end| end.price.clone())),
        choices: numerators
            .iter()
            .map(|own| own.iter().map(choice).collect())
            .collect(),
    }
}

/// Numerators near `chances` that sum to exactly [`DENOMINATOR`].
fn to_numerators(chances: &[f64]) -> Vec<i64> {
    let mut numerators = chances
        .iter()
        .map(|chance| (chance * DENOMINATOR as f64).round() as i64)
        .collect_vec();
    let lacking = DENOMINATOR - numerators.iter().sum::<i64>();
    if let Some(largest) = numerators.iter_mut().max() {
        *largest += lacking;
    }
    numerators
}

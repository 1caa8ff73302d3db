//! Turns two equilibria in floats into the straight piece between them, if exact arithmetic accepts it.

use std::rc::Rc;

use itertools::Itertools;

use super::chord::{Bounds, GRAIN_BITS, Ledger};
use super::field::Field;
use super::polynomial::{Polynomial, Span};
use super::profile::{Piece, Profile};
use crate::model::meter::{Halt, Meter};
use crate::{Move, Number};

/// The regret that a piece may have, as one part in this many of the largest value.
pub(super) const ALLOWED_PARTS: u64 = 1_250_000;
pub(super) const GRAINS: i64 = 1 << GRAIN_BITS;
/// What a piece costs for each buyer, in a meter's steps.
const PIECE_STEPS: u64 = 300;

/// An equilibrium at one price.
#[derive(Clone)]
pub(super) struct Point {
    pub price: Number,
    pub chances: Vec<f64>,
}

/// Each buyer's moves, with their probabilities in grains at the two ends of a piece.
type Grains = Vec<Vec<(Move, [i64; 2])>>;

pub(super) struct Joiner<'a> {
    field: &'a Field<'a>,
    /// That of the last piece's support.
    ledger: Option<Ledger>,
}

impl<'a> Joiner<'a> {
    pub fn new(field: &'a Field) -> Self {
        Self {
            field,
            ledger: None,
        }
    }

    /// The piece with the simplest fractions near the floats, if that is an exact equilibrium.
    pub fn exact(&self, ends: [&Point; 2], meter: &mut Meter) -> Result<Option<Piece>, Halt> {
        let simplest = |grains: i64| fraction(grains - 2).simplest_between(&fraction(grains + 2));
        let profile = Rc::new(profile(ends, &self.grains(ends), simplest));
        let (contest, span) = (self.field.contest, whole_span());
        let (weighed, precision) = (profile.weighed(contest.board), contest.board.precision());
        meter.spend(weighed.steps())?;
        if !profile.is_whole() || !weighed.withstands(contest.rivals(), &span) {
            return Ok(None);
        }
        let ceiling = weighed.profit().peak(&span, &precision).bound;
        Ok(Some(Piece {
            profile: profile.clone(),
            span,
            regret: Number::ZERO,
            ceiling,
        }))
    }

    /// The piece with the floats rounded to grains, if its regret is small enough.
    pub fn rounded(&mut self, ends: [&Point; 2], meter: &mut Meter) -> Result<Option<Piece>, Halt> {
        let (contest, grains) = (self.field.contest, self.grains(ends));
        meter.spend(PIECE_STEPS * grains.len() as u64)?;

        let support = grains
            .iter()
            .map(|own| own.iter().map(|chance| chance.0).collect_vec())
            .collect_vec();
        let known = self
            .ledger
            .take()
            .filter(|ledger| ledger.support == support);
        self.ledger = known.or_else(|| Ledger::new(contest, support));
        let mixing = grains.iter().filter(|own| own.len() > 1);
        let mixing = mixing
            .map(|own| own.iter().map(|chance| chance.1).collect())
            .collect_vec();
        let bounds = (self.ledger.as_ref())
            .and_then(|ledger| ledger.bounds(ends.map(|end| &end.price), &mixing));

        let piece = |Bounds { regret, profit }| Piece {
            profile: Rc::new(profile(ends, &grains, fraction)),
            span: whole_span(),
            regret,
            ceiling: profit,
        };
        let allowed = contest.board.one_part_in(ALLOWED_PARTS);
        Ok(bounds.filter(|bounds| bounds.regret <= allowed).map(piece))
    }

    fn grains(&self, ends: [&Point; 2]) -> Grains {
        let Field {
            contest,
            actions,
            seats,
            ..
        } = self.field;
        let mut grains: Grains = contest
            .menus
            .iter()
            .map(|menu| vec![(menu[0].step, [GRAINS; 2])])
            .collect();
        for seat in seats {
            let [from, to] = ends.map(|point| in_grains(&point.chances[seat.clone()]));
            let steps = actions[seat.clone()].iter().map(|(_, action)| action.step);
            let own = steps.zip(from.into_iter().zip(to).map(<[i64; 2]>::from));
            grains[actions[seat.start].0] = own.filter(|(_, ends)| *ends != [0, 0]).collect();
        }
        grains
    }
}

fn whole_span() -> Span {
    Span::new(Number::ZERO, Number::ONE)
}

pub(super) fn fraction(grains: i64) -> Number {
    Number::from(grains) / Number::from(GRAINS)
}

/// The profile that runs from the first of the `ends` at 0 to the second at 1.
fn profile(ends: [&Point; 2], grains: &Grains, probability: impl Fn(i64) -> Number) -> Profile {
    let between = |[from, to]: [Number; 2]| Polynomial::line(from.clone(), to - from);
    let choice = |&(step, grains): &(Move, [i64; 2])| (step, between(grains.map(&probability)));
    Profile {
        price: between(ends.map(|end| end.price.clone())),
        choices: grains
            .iter()
            .map(|own| own.iter().map(choice).collect())
            .collect(),
    }
}

/// Grains near `chances` that make exactly 1.
fn in_grains(chances: &[f64]) -> Vec<i64> {
    let mut grains = chances
        .iter()
        .map(|chance| (chance * GRAINS as f64).round() as i64)
        .collect_vec();
    let lacking = GRAINS - grains.iter().sum::<i64>();
    if let Some(largest) = grains.iter_mut().max() {
        *largest += lacking;
    }
    grains
}

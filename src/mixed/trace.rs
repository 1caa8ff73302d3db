//! Covers the prices that have no exact reply, with short straight pieces of nearly exact ones.
//!
//! An equilibrium is found in the middle of a range and followed both ways, as far as it goes. What
//! is left is covered in the same way. A reply stays nearly right while the price moves a little, so
//! each round covers something.

use std::rc::Rc;

use itertools::Itertools;

use super::chord::{Bounds, GRAIN_BITS, Ledger};
use super::contest::Contest;
use super::field::Field;
use super::polynomial::{Polynomial, Span};
use super::profile::{Piece, Profile};
use super::{logit, newton};
use crate::model::options::{Halt, Meter};
use crate::{LimitKind, Move, Number};

/// The regret that a piece may have, as one part in this many of the largest value.
const ALLOWED_PARTS: u64 = 1_250_000;
/// The regret that its length is chosen for, in units of the largest value.
const AIM: f64 = 7.3e-7;
const GRAINS: i64 = 1 << GRAIN_BITS;
/// What a piece costs for each buyer, in a meter's steps.
const PIECE_STEPS: u64 = 500;

/// An equilibrium at one price.
#[derive(Clone)]
struct Point {
    price: Number,
    chances: Vec<f64>,
}

struct Tracer<'a> {
    field: Field<'a>,
    /// A change of price that adds less than half of the allowed regret to any reply.
    nudge: Number,
    /// That of the last piece's support.
    ledger: Option<Ledger>,
    pieces: Vec<Piece>,
}

/// Pieces that cover `ranges`, in no order.
pub(super) fn cover(
    contest: &Contest,
    mut ranges: Vec<Span>,
    meter: &mut Meter,
) -> Result<Vec<Piece>, Halt> {
    let most_bought = contest
        .board
        .menus
        .iter()
        .flatten()
        .map(|step| step.bought)
        .max();
    let mut tracer = Tracer {
        field: Field::new(contest),
        nudge: contest
            .board
            .one_part_in(2 * ALLOWED_PARTS * (1 + u64::from(most_bought.unwrap_or(0)))),
        ledger: None,
        pieces: Vec::new(),
    };
    while let Some(range) = ranges.pop() {
        let covered = tracer.cover_middle(&range, meter)?.ok_or_else(|| {
            let message = format!(
                "In period {}, no mixed reply was found to a price of {}.",
                contest.board.setting.period + 1,
                range.middle().to_short()
            );
            Halt::new(LimitKind::Method, message)
        })?;
        ranges.extend(Span::new(range.from.clone(), covered.from).meet(&range));
        ranges.extend(Span::new(covered.to, range.to.clone()).meet(&range));
    }
    Ok(tracer.pieces)
}

/// A simple fraction about a `share` of the way from `from` to `to`, and strictly between them.
fn about(from: &Number, to: &Number, share: f64) -> Number {
    let at = |share: f64| {
        let grains = ((share * GRAINS as f64) as i64).clamp(0, GRAINS);
        from + (to - from) * Number::from(grains) / Number::from(GRAINS)
    };
    at(share * 0.95).simplest_between(&at(share + 2.0 / GRAINS as f64))
}

impl Tracer<'_> {
    /// How far up the stretch a price lies.
    fn share(&self, price: &Number) -> f64 {
        let stretch = self.field.contest.stretch;
        ((price - &stretch.from) / stretch.width()).to_f64()
    }

    /// Covers some prices round the middle of `range`, and returns them.
    fn cover_middle(&mut self, range: &Span, meter: &mut Meter) -> Result<Option<Span>, Halt> {
        let price = about(&range.from, &range.to, 0.5);
        let Some(chances) = logit::equilibrium(&self.field, self.share(&price), meter)? else {
            return Ok(None);
        };
        let around = Span::new(&price - &self.nudge, &price + &self.nudge).meet(range);
        let start = Point { price, chances };
        if around.as_ref() != Some(range) {
            let from = self.follow(start.clone(), &range.from, meter)?;
            let to = self.follow(start.clone(), &range.to, meter)?;
            if from < to {
                return Ok(Some(Span::new(from, to)));
            }
        }
        let Some(around) = around else {
            return Ok(None);
        };
        let [from, to] = [&around.from, &around.to].map(|price| Point {
            price: price.clone(),
            ..start.clone()
        });
        Ok(self.join(&from, &to, meter)?.then_some(around))
    }

    /// Follows an equilibrium towards `goal`, and returns the price that it reaches.
    fn follow(
        &mut self,
        mut point: Point,
        goal: &Number,
        meter: &mut Meter,
    ) -> Result<Number, Halt> {
        let shortest = (&self.nudge / self.field.contest.stretch.width()).to_f64();
        let (mut stride, end) = (1.0, self.share(goal));
        while point.price != *goal && stride >= shortest.min(1.0) {
            let here = self.share(&point.price);
            let left = (end - here).abs();
            let price = if stride >= left {
                goal.clone()
            } else {
                about(&point.price, goal, stride / left)
            };
            stride = stride.min(left);

            let there = self.share(&price);
            let Some(chances) = newton::settle(&self.field, point.chances.clone(), there, meter)?
            else {
                stride /= 4.0;
                continue;
            };
            let halfway: Vec<f64> = chances
                .iter()
                .zip(&point.chances)
                .map(|(a, b)| (a + b) / 2.0)
                .collect();
            let regret = self.field.regret(&halfway, (here + there) / 2.0);
            // A chord strays from its curve by the square of its length.
            let fitting = (0.97 * (AIM / regret).sqrt()).clamp(0.1, 4.0);
            let next = Point { price, chances };
            if regret <= AIM && self.join(&point, &next, meter)? {
                point = next;
                stride *= fitting;
            } else {
                stride *= fitting.min(0.8);
            }
        }
        Ok(point.price)
    }

    /// Rounds the chord between two points, and keeps it if its exact regret is small enough.
    fn join(&mut self, one: &Point, other: &Point, meter: &mut Meter) -> Result<bool, Halt> {
        let [low, high] = if one.price < other.price {
            [one, other]
        } else {
            [other, one]
        };
        let (board, chances) = (self.field.contest.board, self.chances(low, high));
        meter.spend(PIECE_STEPS * chances.len() as u64)?;

        let support = chances
            .iter()
            .map(|own| own.iter().map(|chance| chance.0).collect_vec())
            .collect_vec();
        let known = self
            .ledger
            .take()
            .filter(|ledger| ledger.support == support);
        self.ledger = known.or_else(|| Ledger::new(self.field.contest, support));
        let mixing = chances.iter().filter(|own| own.len() > 1);
        let grains = mixing
            .map(|own| own.iter().map(|chance| chance.1).collect())
            .collect_vec();
        let bounds = self
            .ledger
            .as_ref()
            .and_then(|ledger| ledger.bounds([&low.price, &high.price], &grains));
        let Some(Bounds { regret, profit }) =
            bounds.filter(|bounds| bounds.regret <= board.one_part_in(ALLOWED_PARTS))
        else {
            return Ok(false);
        };

        let line = |&(step, [from, to]): &(Move, [i64; 2])| {
            let [start, slope] =
                [from, to - from].map(|grains| Number::from(grains) / Number::from(GRAINS));
            (step, Polynomial::line(start, slope))
        };
        let profile = Profile {
            price: Polynomial::line(low.price.clone(), &high.price - &low.price),
            choices: chances
                .iter()
                .map(|own| own.iter().map(line).collect())
                .collect(),
        };
        let span = Span::new(Number::ZERO, Number::ONE);
        self.pieces.push(Piece {
            profile: Rc::new(profile),
            span,
            regret,
            ceiling: profit,
        });
        Ok(true)
    }

    /// Every buyer's moves, with their probabilities in grains at two points.
    fn chances(&self, low: &Point, high: &Point) -> Vec<Vec<(Move, [i64; 2])>> {
        let Field {
            contest,
            actions,
            seats,
            ..
        } = &self.field;
        let mut chances = contest
            .menus
            .iter()
            .map(|menu| vec![(menu[0].step, [GRAINS; 2])])
            .collect_vec();
        for seat in seats {
            let [from, to] = [low, high].map(|point| in_grains(&point.chances[seat.clone()]));
            let steps = actions[seat.clone()].iter().map(|(_, action)| action.step);
            let own = steps.zip(from.into_iter().zip(to).map(<[i64; 2]>::from));
            chances[actions[seat.start].0] = own.filter(|(_, ends)| *ends != [0, 0]).collect();
        }
        chances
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

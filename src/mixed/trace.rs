//! Covers the prices that have no exact reply, with short straight pieces of nearly exact ones.
//!
//! An equilibrium is found in the middle of a range and followed both ways, as far as it goes. What
//! is left is covered in the same way. A reply stays nearly right while the price moves a little, so
//! each round covers something.

use super::contest::Contest;
use super::field::Field;
use super::joiner::{ALLOWED_PARTS, GRAINS, Joiner, Point, fraction};
use super::logit;
use super::newton::{self, Care, FINE, ROUGH};
use super::polynomial::Span;
use super::profile::Piece;
use crate::model::meter::{Halt, Meter};
use crate::{LimitKind, Number};

/// The regret that a piece's length is chosen for, in units of the largest value.
const AIM: f64 = 7.3e-7;

struct Tracer<'a> {
    field: &'a Field<'a>,
    joiner: Joiner<'a>,
    /// A change of price that adds less than half of the allowed regret to any reply.
    nudge: Number,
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
    let field = &Field::new(contest);
    let mut tracer = Tracer {
        field,
        joiner: Joiner::new(field),
        nudge: contest
            .board
            .one_part_in(2 * ALLOWED_PARTS * (1 + u64::from(most_bought.unwrap_or(0)))),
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
        from + (to - from) * fraction(grains)
    };
    at(share * 0.95).simplest_between(&at(share + 2.0 / GRAINS as f64))
}

impl Tracer<'_> {
    /// Covers some prices round the middle of `range`, and returns them.
    fn cover_middle(&mut self, range: &Span, meter: &mut Meter) -> Result<Option<Span>, Halt> {
        let price = about(&range.from, &range.to, 0.5);
        let Some(chances) =
            logit::equilibrium(self.field, self.field.contest.share(&price), meter)?
        else {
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
        Ok(self.join([&from, &to], false, meter)?.then_some(around))
    }

    /// Follows an equilibrium towards `goal`, and returns the price that it reaches.
    fn follow(&mut self, start: Point, goal: &Number, meter: &mut Meter) -> Result<Number, Halt> {
        let reached = self.walk(start, goal, &FINE, meter)?;
        Ok(self.walk(reached, goal, &ROUGH, meter)?.price)
    }

    fn walk(
        &mut self,
        mut point: Point,
        goal: &Number,
        care: &Care,
        meter: &mut Meter,
    ) -> Result<Point, Halt> {
        let shortest = (&self.nudge / self.field.contest.stretch.width()).to_f64();
        let (mut stride, end) = (1.0, self.field.contest.share(goal));
        while point.price != *goal && stride >= shortest.min(1.0) {
            let here = self.field.contest.share(&point.price);
            let left = (end - here).abs();
            let price = if stride >= left {
                goal.clone()
            } else {
                about(&point.price, goal, stride / left)
            };
            stride = stride.min(left);

            let there = self.field.contest.share(&price);
            let Some(chances) = newton::settle(self.field, &point.chances, there, care, meter)?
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
            let is_straight = regret <= FINE.regret;
            if regret <= AIM && self.join([&point, &next], is_straight, meter)? {
                point = next;
                stride *= fitting;
            } else {
                stride *= fitting.min(0.8);
            }
        }
        Ok(point)
    }

    /// Adds the piece between two points if it passes, and says whether it did. One that seems
    /// `straight` may be exact.
    fn join(
        &mut self,
        mut ends: [&Point; 2],
        straight: bool,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        if ends[0].price > ends[1].price {
            ends.reverse();
        }
        let exact = if straight {
            self.joiner.exact(ends, meter)?
        } else {
            None
        };
        let piece = match exact {
            Some(piece) => Some(piece),
            None => self.joiner.rounded(ends, meter)?,
        };
        let passes = piece.is_some();
        self.pieces.extend(piece);
        Ok(passes)
    }
}

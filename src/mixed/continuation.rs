//! Numerical continuation: covers the prices that have no exact reply with short, straight, nearly exact pieces.
//!
//! `logit` finds an equilibrium at the middle of an interval, and `newton` follows it both ways as the
//! price changes, as far as it goes. What is left is covered in the same way. A reply stays nearly
//! right while the price moves a little, so a round covers something unless it finds no equilibrium.

use super::bounds::TOLERANCE_PARTS;
use super::float_game::FloatGame;
use super::interpolation::{DENOMINATOR, Interpolator, Point, fraction};
use super::logit;
use super::newton::{self, FINE, ROUGH, Tolerance};
use super::polynomial::Interval;
use super::profile::Piece;
use super::reduced::ReducedGame;
use crate::model::meter::{Halt, Meter};
use crate::{LimitKind, Number};

/// The regret that a piece's length is chosen for, in units of a buyer's scale. It is just inside the tolerance.
const TARGET_REGRET: f64 = 7.3e-7;

struct PathFollower<'a> {
    game: &'a FloatGame<'a>,
    interpolator: Interpolator<'a>,
    /// A change of price that adds less than half of the allowed regret to any reply.
    safe_price_change: Number,
    pieces: Vec<Piece>,
}

/// Pieces that cover `ranges`, in no order.
pub(super) fn cover(
    reduced: &ReducedGame,
    mut ranges: Vec<Interval>,
    meter: &mut Meter,
) -> Result<Vec<Piece>, Halt> {
    let most_bought = reduced
        .stage_game
        .menus
        .iter()
        .flatten()
        .map(|step| step.bought)
        .max();
    let scales = reduced.stage_game.scales;
    let smallest = reduced
        .deviations()
        .map(|(buyer, _)| &scales.buyers[buyer])
        .min()
        .unwrap_or(&scales.retailer);
    let game = &FloatGame::new(reduced);
    let mut follower = PathFollower {
        game,
        interpolator: Interpolator::new(game),
        safe_price_change: smallest
            / Number::from(2 * TOLERANCE_PARTS * (1 + u64::from(most_bought.unwrap_or(0)))),
        pieces: Vec::new(),
    };
    while let Some(range) = ranges.pop() {
        let covered = follower.cover_middle(&range, meter)?.ok_or_else(|| {
            let message = format!(
                "In period {}, no mixed reply was found to a price of {}.",
                reduced.stage_game.stage.period + 1,
                range.middle().to_short()
            );
            Halt::new(LimitKind::Method, message)
        })?;
        ranges.extend(Interval::new(range.from.clone(), covered.from).meet(&range));
        ranges.extend(Interval::new(covered.to, range.to.clone()).meet(&range));
    }
    Ok(follower.pieces)
}

/// A simple fraction about a `share` of the way from `from` to `to`, and strictly between them.
fn simple_price_near(from: &Number, to: &Number, share: f64) -> Number {
    let at = |share: f64| {
        let numerators = ((share * DENOMINATOR as f64) as i64).clamp(0, DENOMINATOR);
        from + (to - from) * fraction(numerators)
    };
    at(share * 0.95).simplest_between(&at(share + 2.0 / DENOMINATOR as f64))
}

impl PathFollower<'_> {
    /// Covers some prices round the middle of `range`, and returns them.
    fn cover_middle(
        &mut self,
        range: &Interval,
        meter: &mut Meter,
    ) -> Result<Option<Interval>, Halt> {
        let price = simple_price_near(&range.from, &range.to, 0.5);
        let Some(chances) = logit::equilibrium(self.game, self.game.reduced.share(&price), meter)?
        else {
            return Ok(None);
        };
        let around = Interval::new(
            &price - &self.safe_price_change,
            &price + &self.safe_price_change,
        )
        .meet(range);
        let start = Point { price, chances };
        if around.as_ref() != Some(range) {
            let from = self.follow(start.clone(), &range.from, meter)?;
            let to = self.follow(start.clone(), &range.to, meter)?;
            if from < to {
                return Ok(Some(Interval::new(from, to)));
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
        tolerance: &Tolerance,
        meter: &mut Meter,
    ) -> Result<Point, Halt> {
        let shortest = (&self.safe_price_change / self.game.reduced.prices.width()).to_f64();
        let mut stride = 1.0;
        let end = self.game.reduced.share(goal);
        while point.price != *goal && stride >= shortest.min(1.0) {
            let here = self.game.reduced.share(&point.price);
            let left = (end - here).abs();
            let price = if stride >= left {
                goal.clone()
            } else {
                simple_price_near(&point.price, goal, stride / left)
            };
            stride = stride.min(left);

            let there = self.game.reduced.share(&price);
            let Some(chances) =
                newton::converge(self.game, &point.chances, there, tolerance, meter)?
            else {
                stride /= 4.0;
                continue;
            };
            let halfway: Vec<f64> = chances
                .iter()
                .zip(&point.chances)
                .map(|(a, b)| (a + b) / 2.0)
                .collect();
            let regret = self.game.regret(&halfway, (here + there) / 2.0);
            // The error of linear interpolation grows with the square of the stride.
            let growth = (0.97 * (TARGET_REGRET / regret).sqrt()).clamp(0.1, 4.0);
            let next = Point { price, chances };
            let is_straight = regret <= FINE.regret;
            if regret <= TARGET_REGRET && self.join([&point, &next], is_straight, meter)? {
                point = next;
                stride *= growth;
            } else {
                stride *= growth.min(0.8);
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
            self.interpolator.exact(ends, meter)?
        } else {
            None
        };
        let piece = match exact {
            Some(piece) => Some(piece),
            None => self.interpolator.rounded(ends, meter)?,
        };
        let passes = piece.is_some();
        self.pieces.extend(piece);
        Ok(passes)
    }
}

//! The equilibria that share one path of moves: a polytope of prices, kept as its vertices.
//!
//! Payoffs are linear in the prices, so the vertices carry them along. A cut is made by the double
//! description method, in which each vertex knows the constraints that it lies on.

use std::rc::Rc;

use itertools::Itertools;

use crate::model::meter::{Halt, Meter};
use crate::{LimitKind, Move, Number};

/// The retailer's place among the payoffs. Buyer i has the place i + 1.
pub(super) const RETAILER: usize = 0;
/// The costs of a vertex's slack and of a new vertex's coordinate, and how many masks are tested in a step.
const SLACK_STEPS: u64 = 10;
const COORDINATE_STEPS: u64 = 30;
const MASKS_A_STEP: u64 = 4;

#[derive(Clone)]
pub(super) struct Vertex {
    /// From this period on.
    pub prices: Vec<Number>,
    pub payoffs: Vec<Number>,
    /// A bit for each constraint that it lies on.
    tight: u128,
}

#[derive(Clone)]
pub(super) struct Polytope {
    /// This period's moves. There are none after the last period.
    pub moves: Vec<Move>,
    pub later: Option<Rc<Polytope>>,
    pub vertices: Vec<Vertex>,
}

/// The point a `share` of the way from one list of numbers to another.
pub(super) fn between(from: &[Number], to: &[Number], share: &Number) -> Vec<Number> {
    from.iter()
        .zip(to)
        .map(|(from, to)| from + (to - from) * share)
        .collect()
}

impl Polytope {
    /// What follows the last period.
    pub fn end(buyers: usize) -> Self {
        let nothing = Vertex {
            prices: Vec::new(),
            payoffs: vec![Number::ZERO; buyers + 1],
            tight: 0,
        };
        Self {
            moves: Vec::new(),
            later: None,
            vertices: vec![nothing],
        }
    }

    /// `moves` at any price between the `ends`, and then `later`. `earned` gives this period's
    /// payoffs at a price.
    pub fn before(
        later: &Rc<Self>,
        moves: Vec<Move>,
        ends: [&Number; 2],
        earned: impl Fn(&Number) -> Vec<Number>,
    ) -> Result<Self, Halt> {
        let (mut vertices, mut taken) = (Vec::new(), later.constraints());
        for price in ends.into_iter().dedup() {
            let (now, side) = (earned(price), free_bit(taken)?);
            taken |= side;
            vertices.extend(later.vertices.iter().map(|vertex| {
                Vertex {
                    prices: [price].into_iter().chain(&vertex.prices).cloned().collect(),
                    payoffs: now
                        .iter()
                        .zip(&vertex.payoffs)
                        .map(|(now, later)| now + later)
                        .collect(),
                    tight: vertex.tight | side,
                }
            }));
        }
        let mut polytope = Self {
            moves,
            later: Some(later.clone()),
            vertices,
        };
        polytope.forget_shared();
        Ok(polytope)
    }

    fn constraints(&self) -> u128 {
        self.vertices
            .iter()
            .fold(0, |all, vertex| all | vertex.tight)
    }

    /// A constraint that every vertex lies on tells none apart.
    fn forget_shared(&mut self) {
        let shared = self
            .vertices
            .iter()
            .fold(u128::MAX, |all, vertex| all & vertex.tight);
        self.vertices
            .iter_mut()
            .for_each(|vertex| vertex.tight &= !shared);
    }

    /// Keeps the part on which a linear `slack` is at least 0. That may be nothing.
    pub fn cut(
        &mut self,
        slack: impl Fn(&Vertex) -> Number,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        meter.spend(SLACK_STEPS * self.vertices.len() as u64)?;
        let slacks = self.vertices.iter().map(slack).collect_vec();
        if !slacks.iter().any(Number::is_negative) {
            return Ok(());
        }
        let bit = free_bit(self.constraints())?;
        let sides = [Number::is_positive, Number::is_negative]
            .map(|is| slacks.iter().positions(is).collect_vec());
        meter.spend(
            (sides[0].len() * sides[1].len()) as u64 * self.vertices.len() as u64 / MASKS_A_STEP,
        )?;

        let mut crossings = Vec::new();
        for (&inside, &outside) in sides[0].iter().cartesian_product(&sides[1]) {
            let (from, to) = (&self.vertices[inside], &self.vertices[outside]);
            // Two vertices share an edge if no third lies on all that both lie on.
            let both = from.tight & to.tight;
            if self
                .vertices
                .iter()
                .filter(|other| other.tight & both == both)
                .nth(2)
                .is_none()
            {
                meter.spend(COORDINATE_STEPS * (from.prices.len() + from.payoffs.len()) as u64)?;
                let share = &slacks[inside] / (&slacks[inside] - &slacks[outside]);
                crossings.push(Vertex {
                    prices: between(&from.prices, &to.prices, &share),
                    payoffs: between(&from.payoffs, &to.payoffs, &share),
                    tight: both | bit,
                });
            }
        }

        for (mut vertex, slack) in self.vertices.drain(..).zip(slacks) {
            if !slack.is_negative() {
                vertex.tight |= if slack.is_zero() { bit } else { 0 };
                crossings.push(vertex);
            }
        }
        self.vertices = crossings;
        self.forget_shared();
        Ok(())
    }

    /// The vertices at which a player gets least and most.
    pub fn extremes(&self, player: usize) -> Option<[&Vertex; 2]> {
        let ends = self
            .vertices
            .iter()
            .minmax_by(|a, b| a.payoffs[player].cmp(&b.payoffs[player]));
        ends.into_option().map(Into::into)
    }
}

fn free_bit(taken: u128) -> Result<u128, Halt> {
    1_u128.checked_shl(taken.trailing_ones()).ok_or_else(|| {
        Halt::new(
            LimitKind::Method,
            "The prices of one path meet more than 128 constraints.",
        )
    })
}

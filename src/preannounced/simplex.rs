//! An exact dual simplex method for few variables and many constraints, which are found as needed.
//!
//! It keeps the basis inverse as whole numbers over one determinant (Bareiss's rule), so with whole
//! data no fraction is ever reduced. Every vertex that it visits bounds the optimum from above.

use crate::Number;

/// After this many pivots it follows Bland's rule, which cannot cycle.
const QUICK_PIVOTS: usize = 50;

/// `weights · p ≤ bound`
pub(super) struct Constraint {
    /// A fixed rank, for Bland's rule.
    pub rank: (usize, usize),
    pub weights: Vec<i64>,
    pub bound: Number,
}

/// The point `coordinates / determinant`.
pub(super) struct Vertex {
    pub coordinates: Vec<Number>,
    /// Positive.
    pub determinant: Number,
    /// The basis inverse times the determinant, as one column after another: one for each basic constraint.
    columns: Vec<Number>,
    /// The dual value of each basic constraint, times the determinant.
    duals: Vec<Number>,
    /// The rank of each basic constraint.
    basis: Vec<(usize, usize)>,
    pivots: usize,
}

/// The number as a word, if it is so short that a few products of two such cannot overflow.
#[inline]
pub(super) fn short(number: &Number) -> Option<i64> {
    number.to_i64().filter(|word| word.unsigned_abs() < 1 << 30)
}

#[inline]
pub(super) fn dot(weights: &[i64], numbers: &[Number]) -> Number {
    let terms = || weights.iter().zip(numbers);
    let add = |sum: i64, (&weight, number): (&i64, &Number)| {
        sum.checked_add(i64::from(i32::try_from(weight).ok()?) * short(number)?)
    };
    terms().try_fold(0, add).map_or_else(
        || {
            terms()
                .map(|(&weight, number)| number * Number::from(weight))
                .sum()
        },
        Number::from,
    )
}

/// `(a·b − c·d) / divisor`, which is known to be whole.
#[inline]
fn eliminate([a, b, c, d]: [&Number; 4], divisor: &Number) -> Number {
    match [a, b, c, d, divisor].map(short) {
        [Some(a), Some(b), Some(c), Some(d), Some(divisor)] => {
            Number::from((a * b - c * d) / divisor)
        }
        _ => (a * b - c * d) / divisor,
    }
}

impl Vertex {
    /// The top corner of the box from 0 to `top`, which is best for an objective with no negative weight.
    pub fn corner(objective: &[i64], top: &Number) -> Self {
        let size = objective.len();
        Self {
            coordinates: vec![top.clone(); size],
            determinant: Number::ONE,
            columns: (0..size * size)
                .map(|cell| Number::from(u32::from(cell % (size + 1) == 0)))
                .collect(),
            duals: objective
                .iter()
                .map(|&weight| Number::from(weight))
                .collect(),
            basis: (0..size).map(|axis| (0, 2 * axis)).collect(),
            pivots: 0,
        }
    }

    /// Whether the caller must offer the violated constraint of lowest rank, and not just any.
    pub fn is_careful(&self) -> bool {
        self.pivots > QUICK_PIVOTS
    }

    /// A side of the box that the point lies outside. These rank below every other constraint.
    pub fn outside(&self, top: &Number) -> Option<Constraint> {
        let top_here = top * &self.determinant;
        let axis = self
            .coordinates
            .iter()
            .position(|at| at.is_negative() || *at > top_here)?;
        let below = self.coordinates[axis].is_negative();
        let mut weights = vec![0; self.coordinates.len()];
        weights[axis] = if below { -1 } else { 1 };
        Some(Constraint {
            rank: (0, 2 * axis + usize::from(below)),
            weights,
            bound: if below { Number::ZERO } else { top.clone() },
        })
    }

    /// Brings a violated constraint into the basis. Returns false if the program has no feasible point.
    pub fn pivot(&mut self, entering: Constraint) -> bool {
        let size = self.basis.len();
        let shares: Vec<Number> = self
            .columns
            .chunks(size)
            .map(|column| dot(&entering.weights, column))
            .collect();
        let by_ratio = |&a: &usize, &b: &usize| {
            (&self.duals[a] * &shares[b])
                .cmp(&(&self.duals[b] * &shares[a]))
                .then(self.basis[a].cmp(&self.basis[b]))
        };
        let Some(leaving) = (0..shares.len())
            .filter(|&index| shares[index].is_positive())
            .min_by(by_ratio)
        else {
            return false;
        };
        for index in (0..size).filter(|&index| index != leaving) {
            let update = |entries: &mut [Number], own: usize, other: usize| {
                entries[own] = eliminate(
                    [
                        &entries[own],
                        &shares[leaving],
                        &entries[other],
                        &shares[index],
                    ],
                    &self.determinant,
                );
            };
            (0..size).for_each(|axis| {
                update(
                    &mut self.columns,
                    index * size + axis,
                    leaving * size + axis,
                )
            });
            update(&mut self.duals, index, leaving);
        }
        // The point slides along the leaving constraint's column until it meets the entering one.
        let excess = dot(&entering.weights, &self.coordinates) - entering.bound * &self.determinant;
        for (coordinate, along) in self
            .coordinates
            .iter_mut()
            .zip(&self.columns[leaving * size..])
        {
            *coordinate = eliminate(
                [coordinate, &shares[leaving], along, &excess],
                &self.determinant,
            );
        }
        self.determinant = shares[leaving].clone();
        self.basis[leaving] = entering.rank;
        self.pivots += 1;
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The optimum of `objective` over the box from 0 to 10, cut by `(weights, bound)` pairs.
    fn optimum(objective: [i64; 2], cuts: &[([i64; 2], i64)]) -> Option<Vec<String>> {
        let top = Number::from(10);
        let mut vertex = Vertex::corner(&objective, &top);
        loop {
            let each = cuts
                .iter()
                .zip(0..)
                .map(|(&(weights, bound), index)| Constraint {
                    rank: (1, index),
                    weights: weights.into(),
                    bound: bound.into(),
                });
            let mut violated = each.filter(|cut| {
                dot(&cut.weights, &vertex.coordinates) > &cut.bound * &vertex.determinant
            });
            let Some(entering) = vertex.outside(&top).or_else(|| violated.next()) else {
                return Some(
                    vertex
                        .coordinates
                        .iter()
                        .map(|at| (at / &vertex.determinant).to_string())
                        .collect(),
                );
            };
            vertex.pivot(entering).then_some(())?;
        }
    }

    #[test]
    fn it_finds_a_fractional_optimum_and_sees_an_empty_program() {
        assert_eq!(
            optimum([1, 1], &[([2, 1], 4), ([1, 3], 5)]).unwrap(),
            ["7/5", "6/5"]
        );
        assert_eq!(
            optimum([5, 1], &[([2, 1], 4), ([1, 3], 5)]).unwrap(),
            ["2", "0"]
        );
        assert_eq!(optimum([1, 1], &[([1, 1], 3), ([-1, 0], -4)]), None);
    }
}

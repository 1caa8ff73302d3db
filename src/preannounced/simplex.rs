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
    /// The basis inverse times the determinant, a column for each basic constraint.
    columns: Vec<Vec<Number>>,
    /// The dual value of each basic constraint, times the determinant.
    duals: Vec<Number>,
    basis: Vec<((usize, usize), Number)>,
    pivots: usize,
}

pub(super) fn dot(weights: &[i64], numbers: &[Number]) -> Number {
    weights.iter().zip(numbers).filter(|term| *term.0 != 0).map(|(&weight, number)| number * Number::from(weight)).sum()
}

impl Vertex {
    /// The top corner of the box from 0 to `top`, which is best for an objective with no negative weight.
    pub fn corner(objective: &[i64], top: &Number) -> Self {
        let size = objective.len();
        Self {
            coordinates: vec![top.clone(); size],
            determinant: Number::ONE,
            columns: (0..size)
                .map(|column| (0..size).map(|row| Number::from(u32::from(row == column))).collect())
                .collect(),
            duals: objective.iter().map(|&weight| Number::from(weight)).collect(),
            basis: (0..size).map(|axis| ((0, 2 * axis), top.clone())).collect(),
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
        let axis = self.coordinates.iter().position(|at| at.is_negative() || *at > top_here)?;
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
        let shares: Vec<Number> = self.columns.iter().map(|column| dot(&entering.weights, column)).collect();
        let by_ratio = |&a: &usize, &b: &usize| {
            (&self.duals[a] * &shares[b])
                .cmp(&(&self.duals[b] * &shares[a]))
                .then(self.basis[a].0.cmp(&self.basis[b].0))
        };
        let Some(leaving) = (0..shares.len()).filter(|&index| shares[index].is_positive()).min_by(by_ratio) else {
            return false;
        };
        let (column, dual) = (self.columns[leaving].clone(), self.duals[leaving].clone());
        for index in (0..shares.len()).filter(|&index| index != leaving) {
            let update = |entry: &mut Number, other: &Number| {
                *entry = (&*entry * &shares[leaving] - other * &shares[index]) / &self.determinant
            };
            self.columns[index].iter_mut().zip(&column).for_each(|(entry, other)| update(entry, other));
            update(&mut self.duals[index], &dual);
        }
        self.determinant = shares[leaving].clone();
        self.basis[leaving] = (entering.rank, entering.bound);
        for (axis, coordinate) in self.coordinates.iter_mut().enumerate() {
            *coordinate = self.columns.iter().zip(&self.basis).map(|(column, basic)| &column[axis] * &basic.1).sum();
        }
        self.pivots += 1;
        true
    }
}

//! Gaussian elimination, for exact numbers and for floats alike.

use std::ops::{Div, Mul, Sub};

use crate::Number;

pub(super) trait Entry:
    Clone + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// How good a pivot it makes. Only 0 makes none.
    fn weight(&self) -> f64;
}

impl Entry for f64 {
    fn weight(&self) -> f64 {
        self.abs()
    }
}

impl Entry for Number {
    fn weight(&self) -> f64 {
        f64::from(!self.is_zero())
    }
}

/// Solves a square system. Each row holds an equation's coefficients and then its right-hand sides,
/// and each row of the answer holds an unknown's value for every side. `None` if it is singular.
pub(super) fn solve<T: Entry>(mut rows: Vec<Vec<T>>) -> Option<Vec<Vec<T>>> {
    let size = rows.len();
    for column in 0..size {
        let weight = |&row: &usize| rows[row][column].weight();
        let best = (column..size)
            .filter(|row| weight(row) > 0.0)
            .max_by(|a, b| weight(a).total_cmp(&weight(b)))?;
        rows.swap(column, best);

        let leading = rows[column][column].clone();
        let pivot: Vec<T> = rows[column]
            .iter()
            .map(|entry| entry.clone() / leading.clone())
            .collect();
        for row in rows.iter_mut().filter(|row| row[column].weight() > 0.0) {
            let factor = row[column].clone();
            for (entry, above) in row.iter_mut().zip(&pivot).skip(column) {
                *entry = entry.clone() - factor.clone() * above.clone();
            }
        }
        rows[column] = pivot;
    }
    Some(
        rows.into_iter()
            .map(|mut row| row.split_off(size))
            .collect(),
    )
}

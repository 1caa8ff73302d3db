//! Exact polynomials in one variable: where they are highest, and where they change sign.

use std::ops::{Add, Mul, Sub};

use itertools::Itertools;

use crate::Number;

/// Coefficients by rising power, the last of them not 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Polynomial(Vec<Number>);

/// The numbers from `from` to `to`, both included.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Interval {
    pub from: Number,
    pub to: Number,
}

/// The top of a polynomial over an interval.
pub(super) struct Peak {
    /// Where it is highest, or very nearly.
    pub at: Number,
    /// It is nowhere above this.
    pub bound: Number,
}

impl Interval {
    pub fn new(from: Number, to: Number) -> Self {
        Self { from, to }
    }

    pub fn width(&self) -> Number {
        &self.to - &self.from
    }

    pub fn middle(&self) -> Number {
        (&self.from + &self.to) / Number::from(2)
    }

    /// What two intervals share, if that is more than a point.
    pub fn meet(&self, other: &Self) -> Option<Self> {
        let from = (&self.from).max(&other.from);
        let to = (&self.to).min(&other.to);
        (from < to).then(|| Self::new(from.clone(), to.clone()))
    }
}

impl Polynomial {
    fn new(mut terms: Vec<Number>) -> Self {
        while terms.pop_if(|term| term.is_zero()).is_some() {}
        Self(terms)
    }

    pub fn constant(value: Number) -> Self {
        Self::new(vec![value])
    }

    pub fn line(at_zero: Number, slope: Number) -> Self {
        Self::new(vec![at_zero, slope])
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The size in bits of its longest coefficient.
    pub fn bits(&self) -> usize {
        self.0.iter().map(Number::bits).max().unwrap_or(0)
    }

    pub fn at(&self, x: &Number) -> Number {
        self.0
            .iter()
            .rev()
            .fold(Number::ZERO, |sum, term| sum * x + term)
    }

    /// Adds `factor` times `other`.
    pub fn add_scaled(&mut self, other: &Self, factor: &Number) {
        if factor.is_zero() {
            return;
        }
        self.0.resize(self.0.len().max(other.0.len()), Number::ZERO);
        for (term, more) in self.0.iter_mut().zip(&other.0) {
            *term += more * factor;
        }
        *self = Self::new(std::mem::take(&mut self.0));
    }

    /// The turning point of a quadratic, if it lies inside `interval`.
    pub fn vertex(&self, interval: &Interval) -> Option<Number> {
        let [_, linear, square] = &self.0[..] else {
            return None;
        };
        Some(-(linear / square.times(2))).filter(|x| interval.from < *x && *x < interval.to)
    }

    /// The top over `interval`. It is exact up to degree 2, and within `precision` past that.
    pub fn peak(&self, interval: &Interval, precision: &Number) -> Peak {
        let tried = [interval.from.clone(), interval.to.clone()]
            .into_iter()
            .chain(self.vertex(interval));
        let (mut top, mut at) = tried.map(|x| (self.at(&x), x)).max().unwrap_or_default();
        let mut bound = top.clone();
        let mut open = if self.0.len() > 3 {
            vec![interval.clone()]
        } else {
            Vec::new()
        };
        while let Some(part) = open.pop() {
            let upper_bound = self.upper_bound(&part);
            if upper_bound <= &top + precision {
                bound = bound.max(upper_bound);
                continue;
            }
            let middle = part.middle();
            (top, at) = (top, at).max((self.at(&middle), middle.clone()));
            open.push(Interval::new(part.from, middle.clone()));
            open.push(Interval::new(middle, part.to));
        }
        Peak { at, bound }
    }

    /// A bound over `interval`: the largest of its coefficients in the Bernstein basis.
    fn upper_bound(&self, interval: &Interval) -> Number {
        let substitution = Self::line(interval.from.clone(), interval.width());
        let over_unit = self.0.iter().rev().fold(Self::default(), |sum, term| {
            &(&sum * &substitution) + &Self::constant(term.clone())
        });
        let mut terms = over_unit.0;
        let degree = terms.len().saturating_sub(1);
        let mut binomial = Number::ONE;
        for (power, term) in terms.iter_mut().enumerate() {
            *term = &*term / &binomial;
            binomial = binomial * Number::from(degree - power) / Number::from(power + 1);
        }
        for round in 1..=degree {
            for place in (round..=degree).rev() {
                terms[place] = &terms[place] + &terms[place - 1];
            }
        }
        terms.into_iter().max().unwrap_or_default()
    }

    /// The parts of `interval` on which a polynomial of degree 2 or less is at most 0. Each stops at a
    /// simple fraction within `precision` of an irrational end. Single points are left out.
    pub fn at_most_zero(&self, interval: &Interval, precision: &Number) -> Vec<Interval> {
        if !self.peak(interval, precision).bound.is_positive() {
            return vec![interval.clone()];
        }
        let point = |x: &Number| Interval::new(x.clone(), x.clone());
        let stops = [point(&interval.from)]
            .into_iter()
            .chain(self.roots(precision))
            .chain([point(&interval.to)]);
        stops
            .tuple_windows()
            .filter_map(|(left, right)| Interval::new(left.to, right.from).meet(interval))
            .filter(|part| !self.at(&part.middle()).is_positive())
            .collect()
    }

    /// An interval round each root, in rising order: a point if the root is rational.
    fn roots(&self, precision: &Number) -> Vec<Interval> {
        let (centre, spread) = match &self.0[..] {
            [constant, linear] => (-(constant / linear), Number::ZERO),
            [constant, linear, square] => {
                let centre = -(linear / square.times(2));
                let spread = &centre * &centre - constant / square;
                (centre, spread)
            }
            _ => return Vec::new(),
        };
        if spread.is_negative() {
            return Vec::new();
        }
        let half = precision / Number::from(2);
        let [mut near, mut far] = spread
            .square_root_between(&half)
            .map(|root| [&centre - &root, &centre + &root]);
        if near != far {
            let past = |x: &Number, step: &Number| x.simplest_between(&(x + step));
            near = [past(&near[0], &half), past(&near[1], &-half.clone())];
            far = [past(&far[0], &-half.clone()), past(&far[1], &half)];
        }
        let [near_low, near_high] = near;
        let [far_low, far_high] = far;
        vec![
            Interval::new(far_low, near_low),
            Interval::new(near_high, far_high),
        ]
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        let mut sum = self.clone();
        sum.add_scaled(other, &Number::ONE);
        sum
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        let mut difference = self.clone();
        difference.add_scaled(other, &Number::from(-1));
        difference
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let mut terms = vec![Number::ZERO; self.0.len() + other.0.len()];
        for (low, left) in self.0.iter().enumerate() {
            for (high, right) in other.0.iter().enumerate() {
                terms[low + high] += left * right;
            }
        }
        Polynomial::new(terms)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(terms: &[i32]) -> Polynomial {
        Polynomial::new(terms.iter().map(|&term| term.into()).collect())
    }

    fn interval(from: i32, to: i32) -> Interval {
        Interval::new(from.into(), to.into())
    }

    #[test]
    fn rational_ends_are_exact_and_irrational_ones_are_cut_inside() {
        let precision: Number = "1e-6".parse().unwrap();
        let outside = of(&[-3, 4, -1]).at_most_zero(&interval(0, 5), &precision);
        assert_eq!(outside, [interval(0, 1), interval(3, 5)]);

        let root_two = of(&[-2, 0, 1]);
        let [inside] = &root_two.at_most_zero(&interval(0, 5), &precision)[..] else {
            panic!("one part is expected")
        };
        assert!(root_two.at(&inside.to).is_negative());
        assert!(root_two.at(&(&inside.to + precision)).is_positive());
    }

    #[test]
    fn a_cubic_is_bounded_closely_from_above() {
        // 3x - x³ tops out at 2, where x is 1.
        let precision: Number = "1e-9".parse().unwrap();
        let cubic = of(&[0, 3, 0, -1]);
        let Peak { at, bound } = cubic.peak(&interval(0, 3), &precision);
        assert!(bound >= 2.into() && bound <= cubic.at(&at) + precision);
    }
}

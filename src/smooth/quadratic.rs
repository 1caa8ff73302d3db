//! Polynomials of degree at most 2. A line is one whose last coefficient is 0.

use super::real::Real;

/// The coefficients of 1, x and x².
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Quadratic(pub [Real; 3]);

impl Quadratic {
    pub const X: Self = Self::line(Real::ZERO, Real::ONE);

    pub const fn constant(height: Real) -> Self {
        Self::line(height, Real::ZERO)
    }

    pub const fn line(height: Real, slope: Real) -> Self {
        Self([height, slope, Real::ZERO])
    }

    /// The line with this `slope` that is `height` at `x`.
    pub fn through(x: &Real, height: &Real, slope: Real) -> Self {
        Self::line(height - &slope * x, slope)
    }

    pub fn slope(&self) -> &Real {
        &self.0[1]
    }

    pub fn at(&self, x: &Real) -> Real {
        let [c, b, a] = &self.0;
        (a * x + b) * x + c
    }

    /// Where a sloping line has this `height`.
    pub fn reaches(&self, height: &Real) -> Real {
        (height - &self.0[0]) / self.slope()
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self([0, 1, 2].map(|power| &self.0[power] + &other.0[power]))
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self([0, 1, 2].map(|power| &self.0[power] - &other.0[power]))
    }

    pub fn lowered(&self, amount: &Real) -> Self {
        let [c, b, a] = self.0.clone();
        Self([c - amount, b, a])
    }

    pub fn scaled(&self, factor: &Real) -> Self {
        Self(self.0.each_ref().map(|coefficient| coefficient * factor))
    }

    /// The product of two lines.
    pub fn times(&self, other: &Self) -> Self {
        let ([a, b, _], [c, d, _]) = (&self.0, &other.0);
        Self([a * c, a * d + b * c, b * d])
    }

    /// This, with a line put in for x.
    pub fn of(&self, line: &Self) -> Self {
        let ([_, b, a], [height, slope, _]) = (&self.0, &line.0);
        Self([
            self.at(height),
            ((a * height).twice() + b) * slope,
            a * slope * slope,
        ])
    }

    /// The least x from `from` to `to` at which it is greatest.
    pub fn peak(&self, from: &Real, to: &Real) -> Real {
        let [_, b, a] = &self.0;
        match a.is_negative() {
            true => (-b / a.twice()).within(from, to),
            false if (a * (from + to) + b).is_positive() => to.clone(),
            false => from.clone(),
        }
    }

    /// Where it rises through 0, as it must somewhere.
    pub fn rising_root(&self) -> Real {
        let [c, b, a] = &self.0;
        if a.is_zero() {
            return -c / b;
        }
        // Each form avoids the difference of two numbers that are nearly equal.
        let root = (b * b - a.twice() * c.twice()).square_root();
        if b.is_positive() {
            -&c.twice() / (b + root)
        } else {
            (root - b) / a.twice()
        }
    }
}

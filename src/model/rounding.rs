//! Short numbers that stand near long or irrational ones, on a known side.

use dashu_int::UBig;
use dashu_int::ops::{SquareRoot, UnsignedAbs};
use dashu_ratio::RBig;

use super::Number;
use super::notation::power_of_ten;

impl Number {
    /// The fraction with the least denominator strictly between two different numbers.
    pub(crate) fn simplest_between(&self, other: &Self) -> Self {
        Self::from_big(RBig::simplest_in(
            self.big().into_owned(),
            other.big().into_owned(),
        ))
    }

    /// Bounds on the square root of a number that is not negative, at most `precision` apart. They
    /// are equal if the root is rational.
    pub(crate) fn square_root_between(&self, precision: &Self) -> [Self; 2] {
        let (top, bottom) = self.big().into_owned().into_parts();
        let fineness = (Self::ONE / precision).big().ceil().unsigned_abs();
        let square = top.unsigned_abs() * &bottom * fineness.sqr();
        let scale = bottom * fineness;
        let below = square.sqrt();
        let above = &below + UBig::from(below.sqr() != square);
        [below, above].map(|root| Self::from_big(RBig::from_parts(root.into(), scale.clone())))
    }

    /// The very value of a float, or 0 if it has none.
    pub(crate) fn of_float(float: f64) -> Self {
        RBig::try_from(float).map_or(Self::ZERO, Self::from_big)
    }

    /// The least whole number that is no smaller.
    pub(crate) fn ceil(&self) -> Self {
        match self.parts() {
            Some((top, bottom)) => num_integer::div_ceil(top, bottom).into(),
            None => Self::from_big(self.big().ceil().into()),
        }
    }

    /// The least number of at most so many significant `digits` that is no smaller.
    pub(crate) fn rounded_up(&self, digits: usize) -> Self {
        if !self.is_positive() {
            return Self::ZERO;
        }
        let (ten, mut unit) = (Self::from(10), Self::ONE);
        while self / &unit >= power_of_ten(digits) {
            unit = unit * &ten;
        }
        while self / &unit < power_of_ten(digits - 1) {
            unit = unit / &ten;
        }
        (self / &unit).ceil() * unit
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn n(text: &str) -> Number {
        text.parse().unwrap()
    }

    #[test]
    fn a_root_is_exact_or_lies_strictly_between_its_bounds() {
        assert_eq!(
            n("49/9").square_root_between(&n("0.1")),
            [n("7/3"), n("7/3")]
        );
        assert_eq!(
            n("2").square_root_between(&n("0.001")),
            [n("1.414"), n("1.415")]
        );
    }

    #[test]
    fn rounding_up_never_goes_down() {
        let rounded = ["1/3000", "0.25", "991", "0"].map(|text| n(text).rounded_up(2));
        assert_eq!(rounded, ["0.00034", "0.25", "1000", "0"].map(n));
    }
}

//! A number that is exact for as long as it can be, and then good to about 30 digits.

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use twofloat::TwoFloat;

use crate::Number;

/// A rounded difference that is this small beside its terms is 0. So no sliver of a range comes from rounding.
const NOISE: f64 = 1e-22;
/// Two results that differ by less than this share are given as equal.
pub(crate) const PRECISION: f64 = 1e-12;

#[derive(Clone, Debug)]
pub(crate) enum Real {
    Exact(Number),
    Rounded(TwoFloat),
}

use Real::{Exact, Rounded};

/// The library's own division of two such numbers is good to only 16 digits.
fn quotient(top: TwoFloat, bottom: TwoFloat) -> TwoFloat {
    let rough = top / bottom.hi();
    rough + (top - rough * bottom) / bottom.hi()
}

impl Real {
    pub const ZERO: Self = Exact(Number::ZERO);
    pub const ONE: Self = Exact(Number::ONE);

    fn wide(&self) -> TwoFloat {
        match self {
            Rounded(wide) => *wide,
            Exact(number) => match number.parts() {
                Some((top, 1)) => top.into(),
                Some((top, bottom)) => quotient(top.into(), bottom.into()),
                None => {
                    let head = number.to_f64();
                    TwoFloat::new_add(head, (number - Number::of_float(head)).to_f64())
                }
            },
        }
    }

    pub fn rounded(&self) -> Self {
        Rounded(self.wide())
    }

    /// Whether it is exact, and no longer than `bits`.
    pub fn fits(&self, bits: usize) -> bool {
        matches!(self, Exact(number) if number.bits() <= bits)
    }

    pub fn is_exact(&self) -> bool {
        matches!(self, Exact(_))
    }

    /// A weight for the work of computing with it.
    pub fn words(&self) -> u64 {
        match self {
            Exact(number) => number.words(),
            Rounded(_) => 1,
        }
    }

    pub fn to_f64(&self) -> f64 {
        match self {
            Exact(number) => number.to_f64(),
            Rounded(wide) => wide.hi(),
        }
    }

    /// With every digit that it has, so that it can be read back.
    pub fn to_number(&self) -> Number {
        match self {
            Exact(number) => number.clone(),
            Rounded(wide) => Number::of_float(wide.hi()) + Number::of_float(wide.lo()),
        }
    }

    /// As a result: exact, or else with 15 digits.
    pub fn to_result(&self) -> Number {
        match self {
            Exact(number) => number.clone(),
            Rounded(wide) => format!("{:.14e}", wide.hi()).parse().unwrap_or_default(),
        }
    }

    /// The same, but `rival` itself where only rounding could tell them apart. So rounding never names a winner.
    pub fn to_result_beside(&self, rival: Option<&Self>) -> Number {
        let is_close =
            |rival: &&Self| (self - *rival).to_f64().abs() <= PRECISION * rival.to_f64().abs();
        rival
            .filter(|rival| !self.is_exact() && is_close(rival))
            .unwrap_or(self)
            .to_result()
    }

    fn sign(&self) -> Ordering {
        match self {
            Exact(number) => number.cmp(&Number::ZERO),
            Rounded(wide) => wide.hi().partial_cmp(&0.0).unwrap_or(Ordering::Equal),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    pub fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    /// Unlike `clamp`, it never panics.
    pub fn within(self, from: &Self, to: &Self) -> Self {
        match self {
            _ if self <= *from => from.clone(),
            _ if self >= *to => to.clone(),
            inside => inside,
        }
    }

    pub fn half(&self) -> Self {
        self / Exact(2.into())
    }

    pub fn twice(&self) -> Self {
        self + self
    }

    /// It is exact if it is rational. That of a negative number is 0.
    pub fn square_root(&self) -> Self {
        match self {
            _ if !self.is_positive() => Self::ZERO,
            Exact(number)
                if let [below, above] = number.square_root_between(&Number::ONE)
                    && below == above =>
            {
                Exact(below)
            }
            _ => Rounded(self.wide().sqrt()),
        }
    }

    fn plus(&self, other: &Self) -> Self {
        if let (Exact(a), Exact(b)) = (self, other) {
            return Exact(a + b);
        }
        let (a, b) = (self.wide(), other.wide());
        let sum = a + b;
        Rounded(if sum.hi().abs() <= NOISE * a.hi().abs() {
            0.0.into()
        } else {
            sum
        })
    }

    fn minus(&self, other: &Self) -> Self {
        match (self, other) {
            (Exact(a), Exact(b)) => Exact(a - b),
            _ => self.plus(&Rounded(-other.wide())),
        }
    }

    fn product(&self, other: &Self) -> Self {
        match (self, other) {
            _ if self.is_zero() || other.is_zero() => Self::ZERO,
            (Exact(a), Exact(b)) => Exact(a * b),
            _ => Rounded(self.wide() * other.wide()),
        }
    }

    fn over(&self, other: &Self) -> Self {
        match (self, other) {
            (Exact(a), Exact(b)) if let Some(exact) = a.checked_div(b) => Exact(exact),
            _ => Rounded(quotient(self.wide(), other.wide())),
        }
    }
}

impl From<&Number> for Real {
    fn from(number: &Number) -> Self {
        Exact(number.clone())
    }
}

impl From<Number> for Real {
    fn from(number: Number) -> Self {
        Exact(number)
    }
}

impl Default for Real {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Real {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Exact(a), Exact(b)) => a.cmp(b),
            _ => self.minus(other).sign(),
        }
    }
}

impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Real {}

macro_rules! operators {
    ($($name:ident, $method:ident, $inner:ident;)*) => {$(
        impl<T: std::borrow::Borrow<Real>> $name<T> for Real {
            type Output = Real;
            fn $method(self, other: T) -> Real {
                self.$inner(other.borrow())
            }
        }

        impl<T: std::borrow::Borrow<Real>> $name<T> for &Real {
            type Output = Real;
            fn $method(self, other: T) -> Real {
                self.$inner(other.borrow())
            }
        }
    )*};
}

operators! {
    Add, add, plus;
    Sub, sub, minus;
    Mul, mul, product;
    Div, div, over;
}

impl Neg for &Real {
    type Output = Real;
    fn neg(self) -> Real {
        Real::ZERO - self
    }
}

impl Sum for Real {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |total, term| total + term)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn real(text: &str) -> Real {
        Exact(text.parse().unwrap())
    }

    #[test]
    fn a_root_is_exact_if_it_can_be() {
        assert!(matches!(real("49/9").square_root(), Exact(root) if root.to_string() == "7/3"));
        let root = real("2").square_root();
        assert!(!root.is_exact());
        assert_eq!(&root * &root, real("2"));
        assert_ne!(&root * &root, real("2.00000000000000000001"));
    }

    #[test]
    fn rounded_arithmetic_keeps_28_digits() {
        let [a, b] = ["12345678901234567890123456789/7", "3/1234567"].map(real);
        let exact = (&a / &b).to_number();
        let error = ((a.rounded() / b.rounded()).to_number() - &exact) / exact;
        assert!(error.to_f64().abs() < 1e-28, "{}", error.to_f64());
    }
}

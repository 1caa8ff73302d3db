//! Exact rational arithmetic: machine words while they suffice, big rationals after.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::iter::Sum;
use std::num::NonZeroI64;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

use dashu_int::ops::{BitTest, DivEuclid};
use dashu_int::{IBig, UBig, Word};
use dashu_ratio::RBig;
use num_integer::Integer;

/// An exact rational of any size.
///
/// ```
/// use stockpile::Number;
/// let third: Number = "1/3".parse()?;
/// assert_eq!((third + "0.5".parse::<Number>()?).to_string(), "5/6");
/// # Ok::<(), stockpile::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number(Repr);

/// Always in lowest terms with a positive denominator, and `Big` only if `Small` cannot hold it, so
/// equal numbers have equal representations.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64, NonZeroI64),
    Big(Box<RBig>),
}

const WHOLE: NonZeroI64 = NonZeroI64::new(1).expect("1 is not zero");

/// A full product. Wasm has no wide multiplication, so there it pays to test for short operands.
#[inline]
fn wide(a: i64, b: i64) -> i128 {
    if cfg!(target_arch = "wasm32") && (a.unsigned_abs() | b.unsigned_abs()) < 1 << 31 {
        i128::from(a * b)
    } else {
        i128::from(a) * i128::from(b)
    }
}

/// The order of two fractions of one sign, where it shows without multiplying them out.
fn by_leading_words(a: &RBig, b: &RBig) -> Option<Ordering> {
    /// Three words hold all the digits of a float, so the ratio below is off by far less than this.
    const MARGIN: f64 = 1e-14;
    let leading = |words: &[Word]| {
        let dropped = words.len().saturating_sub(3);
        let head = words[dropped..].iter().rfold(0.0, |head, &word| {
            head * 2_f64.powi(Word::BITS as i32) + word as f64
        });
        (head, dropped as i32 * Word::BITS as i32)
    };
    let size = |number: &RBig| {
        let [top, bottom] = [
            number.numerator().as_sign_words().1,
            number.denominator().as_words(),
        ]
        .map(leading);
        (top.0 / bottom.0, top.1 - bottom.1)
    };
    let (size_a, size_b) = (size(a), size(b));
    let ratio = size_a.0 / size_b.0 * 2_f64.powi(size_a.1 - size_b.1);
    match a.sign() {
        _ if a == b => Some(Ordering::Equal),
        sign if sign == b.sign() && (ratio - 1.0).abs() > MARGIN => {
            Some(sign * ratio.total_cmp(&1.0))
        }
        _ => None,
    }
}

impl Number {
    /// The number 0.
    pub const ZERO: Self = Self::whole(0);
    /// The number 1.
    pub const ONE: Self = Self::whole(1);

    #[inline]
    const fn whole(value: i64) -> Self {
        Self(Repr::Small(value, WHOLE))
    }

    /// `numerator / denominator`, for a positive denominator.
    #[inline]
    fn reduced(numerator: i128, denominator: i128) -> Self {
        if let (Ok(top), Ok(bottom)) = (i64::try_from(numerator), i64::try_from(denominator)) {
            let rest = top.unsigned_abs() % bottom.unsigned_abs();
            if rest == 0 {
                return Self::whole(top / bottom);
            }
            let common = rest.gcd(&bottom.unsigned_abs()) as i64;
            if let Some(bottom) = NonZeroI64::new(bottom / common) {
                return Self(Repr::Small(top / common, bottom));
            }
        }
        Self::reduced_wide(numerator, denominator)
    }

    #[cold]
    fn reduced_wide(numerator: i128, denominator: i128) -> Self {
        Self::from_big(RBig::from_parts(
            IBig::from(numerator),
            UBig::from(denominator.unsigned_abs()),
        ))
    }

    pub(super) fn from_big(big: RBig) -> Self {
        let bottom = i64::try_from(big.denominator())
            .ok()
            .and_then(NonZeroI64::new);
        match (i64::try_from(big.numerator()), bottom) {
            (Ok(top), Some(bottom)) => Self(Repr::Small(top, bottom)),
            _ => Self(Repr::Big(Box::new(big))),
        }
    }

    pub(super) fn big(&self) -> Cow<'_, RBig> {
        match &self.0 {
            Repr::Small(top, WHOLE) => Cow::Owned(RBig::from(*top)),
            Repr::Small(top, bottom) => Cow::Owned(RBig::from_parts(
                IBig::from(*top),
                UBig::from(bottom.get().unsigned_abs()),
            )),
            Repr::Big(big) => Cow::Borrowed(big),
        }
    }

    /// The value, if it is whole.
    fn integer(&self) -> Option<Cow<'_, IBig>> {
        match &self.0 {
            Repr::Small(..) => self.to_i64().map(|top| Cow::Owned(top.into())),
            Repr::Big(big) => big.is_int().then(|| Cow::Borrowed(big.numerator())),
        }
    }

    /// An operation on two numbers, if both are whole. It spares the search for common factors, which is
    /// most of the cost of a big rational.
    fn on_integers(&self, other: &Self, operation: fn(&IBig, &IBig) -> IBig) -> Option<Self> {
        let result = operation(&*self.integer()?, &*other.integer()?);
        Some(Self::from_big(result.into()))
    }

    /// Numerator and denominator, if both fit a machine word.
    #[inline]
    pub(crate) fn parts(&self) -> Option<(i64, i64)> {
        match self.0 {
            Repr::Small(top, bottom) => Some((top, bottom.get())),
            Repr::Big(_) => None,
        }
    }

    /// The value, if it is whole and fits an `i64`.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(top, WHOLE) => Some(top),
            _ => None,
        }
    }

    /// A nearby float, for drawing.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Small(top, bottom) => *top as f64 / bottom.get() as f64,
            Repr::Big(big) => big.to_f64_fast(),
        }
    }

    /// The denominator in lowest terms.
    pub fn denominator(&self) -> Self {
        match &self.0 {
            Repr::Small(_, bottom) => Self::whole(bottom.get()),
            Repr::Big(big) => Self::from_big(RBig::from(big.denominator().clone())),
        }
    }

    /// The least multiple of `scale` that makes `self` whole when multiplied by it.
    pub(crate) fn widen_scale(&self, scale: &Self) -> Self {
        scale * (self * scale).denominator()
    }

    /// The size in bits of the numerator or the denominator, whichever is longer.
    pub(crate) fn bits(&self) -> usize {
        match &self.0 {
            Repr::Small(top, bottom) => {
                (top.unsigned_abs() | bottom.get().unsigned_abs()).ilog2() as usize + 1
            }
            Repr::Big(big) => big.numerator().bit_len().max(big.denominator().bit_len()),
        }
    }

    /// A weight for the work of computing with this number: 1 while it fits machine words.
    pub(crate) fn words(&self) -> u64 {
        match self.0 {
            Repr::Small(..) => 1,
            Repr::Big(_) => 2 + self.bits() as u64 / 32,
        }
    }

    /// The whole part of a number that is not negative, or `u64::MAX` if it is larger.
    pub(crate) fn floor_count(&self) -> u64 {
        match self.parts() {
            Some((top, bottom)) => (top / bottom).unsigned_abs(),
            None => u64::try_from(self.big().floor()).unwrap_or(u64::MAX),
        }
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0, _))
    }

    /// Whether this is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        match &self.0 {
            Repr::Small(top, _) => *top > 0,
            Repr::Big(big) => *big.numerator() > IBig::ZERO,
        }
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        !self.is_zero() && !self.is_positive()
    }

    /// The quotient, or `None` for a divisor of 0.
    #[inline]
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self.quotient(divisor))
    }

    /// The quotient, rounded down. `None` unless the divisor is above 0.
    pub(crate) fn floor_div(&self, divisor: &Self) -> Option<Self> {
        divisor.is_positive().then(|| {
            self.on_integers(divisor, |a, b| a.div_euclid(b))
                .unwrap_or_else(|| Self::from_big(self.quotient(divisor).big().floor().into()))
        })
    }

    #[inline]
    pub(crate) fn times(&self, count: u64) -> Self {
        self.product(&Self::from(count))
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) if let Some(sum) = a.checked_add(b) => Self::whole(sum),
            _ => self.add_fractions(other, 1),
        }
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) if let Some(difference) = a.checked_sub(b) => {
                Self::whole(difference)
            }
            _ => self.add_fractions(other, -1),
        }
    }

    fn add_fractions(&self, other: &Self, sign: i64) -> Self {
        match (self.parts(), other.parts()) {
            (Some((a, b)), Some((c, d))) => {
                Self::reduced(wide(a, d) + wide(c, sign * b), wide(b, d))
            }
            _ if sign > 0 => self
                .on_integers(other, |a, b| a + b)
                .unwrap_or_else(|| Self::from_big(&*self.big() + &*other.big())),
            _ => self
                .on_integers(other, |a, b| a - b)
                .unwrap_or_else(|| Self::from_big(&*self.big() - &*other.big())),
        }
    }

    #[inline]
    fn product(&self, other: &Self) -> Self {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) if let Ok(product) = i64::try_from(wide(a, b)) => {
                Self::whole(product)
            }
            _ => self.multiply_fractions(other),
        }
    }

    fn multiply_fractions(&self, other: &Self) -> Self {
        match (self.parts(), other.parts()) {
            (Some((a, b)), Some((c, d))) => Self::reduced(wide(a, c), wide(b, d)),
            _ if self.is_zero() || other.is_zero() => Self::ZERO,
            _ => self
                .on_integers(other, |a, b| a * b)
                .unwrap_or_else(|| Self::from_big(&*self.big() * &*other.big())),
        }
    }

    fn quotient(&self, other: &Self) -> Self {
        match (self.parts(), other.parts()) {
            (_, Some((1, 1))) => self.clone(),
            (Some((a, b)), Some((c, d))) if c > 0 => Self::reduced(wide(a, d), wide(b, c)),
            (Some((a, b)), Some((c, d))) if c < 0 => Self::reduced(wide(a, -d), wide(-b, c)),
            _ => Self::from_big(&*self.big() / &*other.big()),
        }
    }

    #[cold]
    fn compare_big(&self, other: &Self) -> Ordering {
        let (a, b) = (self.big(), other.big());
        by_leading_words(&a, &b).unwrap_or_else(|| a.cmp(&b))
    }
}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.parts(), other.parts()) {
            (Some((a, b)), Some((c, d))) if b == d => a.cmp(&c),
            (Some((a, b)), Some((c, d))) => wide(a, d).cmp(&wide(c, b)),
            _ => self.compare_big(other),
        }
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            #[inline]
            fn from(value: $integer) -> Self {
                let value = value as i128;
                i64::try_from(value).map_or_else(|_| Self::reduced_wide(value, 1), Self::whole)
            }
        }
    )*};
}
from_integers!(i32, i64, u32, u64, usize);

macro_rules! operator {
    ($(#[$doc:meta])* $name:ident, $method:ident, $inner:ident) => {
        operator!(@each $(#[$doc])* $name, $method, $inner, Number, Number);
        operator!(@each $(#[$doc])* $name, $method, $inner, Number, &Number);
        operator!(@each $(#[$doc])* $name, $method, $inner, &Number, Number);
        operator!(@each $(#[$doc])* $name, $method, $inner, &Number, &Number);
    };
    (@each $(#[$doc:meta])* $name:ident, $method:ident, $inner:ident, $left:ty, $right:ty) => {
        $(#[$doc])*
        impl $name<$right> for $left {
            type Output = Number;
            #[inline]
            fn $method(self, other: $right) -> Number {
                self.$inner(&other)
            }
        }
    };
}
operator!(Add, add, plus);
operator!(Sub, sub, minus);
operator!(Mul, mul, product);
operator!(
    /// Panics on a divisor of 0, as integers do. [`Number::checked_div`] does not.
    Div, div, quotient
);

impl<T: std::borrow::Borrow<Self>> AddAssign<T> for Number {
    #[inline]
    fn add_assign(&mut self, other: T) {
        *self = self.plus(other.borrow());
    }
}

impl<T: std::borrow::Borrow<Self>> SubAssign<T> for Number {
    #[inline]
    fn sub_assign(&mut self, other: T) {
        *self = self.minus(other.borrow());
    }
}

impl Neg for Number {
    type Output = Self;
    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

impl<T: std::borrow::Borrow<Self>> Sum<T> for Number {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |total, term| total.plus(term.borrow()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn machine_words_agree_with_big_rationals_at_the_edges() {
        let edges = [
            i64::MIN,
            i64::MIN + 1,
            -(1 << 31),
            -3,
            -1,
            0,
            1,
            2,
            6,
            1 << 31,
            1 << 62,
            i64::MAX,
        ];
        let fractions = edges
            .iter()
            .flat_map(|&top| [1, 2, 3, i64::MAX].map(|bottom| (top, bottom)));
        let numbers: Vec<Number> = fractions
            .map(|(top, bottom)| Number::reduced(top.into(), bottom.into()))
            .collect();
        for a in &numbers {
            for b in &numbers {
                let (x, y) = (a.big().into_owned(), b.big().into_owned());
                assert_eq!(a + b, Number::from_big(&x + &y));
                assert_eq!(a - b, Number::from_big(&x - &y));
                assert_eq!(a * b, Number::from_big(&x * &y));
                assert_eq!(
                    a.checked_div(b),
                    (!b.is_zero()).then(|| Number::from_big(&x / &y))
                );
                assert_eq!(
                    (a * a * a).floor_div(b),
                    b.is_positive()
                        .then(|| Number::from_big((&x * &x * &x / &y).floor().into()))
                );
                assert_eq!(a.cmp(b), x.cmp(&y));
                assert_eq!(a * b + a - a * b, *a);
            }
        }
    }

    #[test]
    fn long_fractions_compare_as_they_do_when_multiplied_out() {
        let power = |base: i64, exponent: usize| {
            (0..exponent).fold(Number::ONE, |power, _| power * Number::from(base))
        };
        let sizes = [0, 19, 40, 41, 81, 200, 900, 3000].map(|exponent| power(3, exponent));
        let fractions = itertools::iproduct!(&sizes, [0, 22, 23, 150, 1700])
            .map(|(top, exponent)| top / power(7, exponent));
        let nudges =
            [1, 13, 14, 15, 16, 40].map(|digits| Number::ONE + Number::ONE / power(10, digits));
        let near = fractions.flat_map(|fraction| {
            nudges
                .clone()
                .map(|nudge| &fraction * nudge)
                .into_iter()
                .chain([-fraction.clone(), fraction])
        });
        let all: Vec<Number> = near.chain([Number::ZERO]).collect();
        for (a, b) in itertools::iproduct!(&all, &all) {
            assert_eq!(a.cmp(b), a.big().cmp(&b.big()), "{a} and {b}");
        }
    }
}

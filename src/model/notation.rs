//! Reading and writing exact numbers.

use std::fmt;
use std::str::FromStr;

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::error::quoted;
use super::{Error, Number};

const MAX_CHARACTERS: usize = 100_000;
const MAX_EXPONENT: u32 = 100;

fn power_of_ten(exponent: usize) -> Number {
    match 10_i64.checked_pow(exponent.min(99) as u32) {
        Some(power) => Number::from(power),
        None => Number::from_big(RBig::from(UBig::from(10_u8).pow(exponent))),
    }
}

fn digits(text: &str) -> Option<Number> {
    if !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    match text.parse::<i64>() {
        Ok(small) => Some(Number::from(small)),
        Err(_) => text
            .parse::<UBig>()
            .ok()
            .map(|big| Number::from_big(RBig::from(big))),
    }
}

/// An unsigned decimal with an optional exponent. An error is the end of a sentence about it.
fn decimal(text: &str) -> Result<Number, &'static str> {
    const NOT_A_NUMBER: &str = "is not a number; write it like 12, 2.75 or 1/3";
    let (mantissa, exponent) = text
        .split_once(['e', 'E'])
        .map_or((text, None), |(left, right)| (left, Some(right)));
    let value = match mantissa.split_once('.') {
        None => digits(mantissa),
        Some((whole, part)) => {
            digits(&[whole, part].concat()).map(|all| all / power_of_ten(part.len()))
        }
    };
    let value = value.ok_or(NOT_A_NUMBER)?;
    let Some(exponent) = exponent else {
        return Ok(value);
    };
    let size = digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent)).ok_or(NOT_A_NUMBER)?;
    let size = size
        .to_i64()
        .filter(|&size| size <= MAX_EXPONENT.into())
        .ok_or("has an exponent beyond 100")?;
    let power = power_of_ten(size as usize);
    Ok(if exponent.starts_with('-') {
        value / power
    } else {
        value * power
    })
}

impl FromStr for Number {
    type Err = Error;

    /// Reads `12`, `-2.75`, `1/3` or `1.5e3`, exactly.
    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        if let Ok(whole) = text.parse::<i64>() {
            return Ok(Self::from(whole));
        }
        if text.is_empty() {
            return Err(Error::new("a number is missing"));
        }
        let fail = |cause: &str| Error::new(format!("{} {cause}", quoted(text)));
        if text.len() > MAX_CHARACTERS {
            return Err(fail("has too many digits"));
        }
        let unsigned = text.strip_prefix(['+', '-', '−']).unwrap_or(text);
        let value = match unsigned.split_once('/') {
            None => decimal(unsigned).map_err(fail)?,
            Some((top, bottom)) => {
                let (top, bottom) = (
                    decimal(top.trim()).map_err(fail)?,
                    decimal(bottom.trim()).map_err(fail)?,
                );
                top.checked_div(&bottom)
                    .ok_or_else(|| fail("divides by zero"))?
            }
        };
        Ok(if text.starts_with(['-', '−']) {
            -value
        } else {
            value
        })
    }
}

impl Number {
    /// The decimal with at most `places` places that is nearest, and whether it is exact.
    ///
    /// ```
    /// # use stockpile::Number;
    /// assert_eq!("11/4".parse::<Number>()?.to_decimal(3), ("2.75".to_owned(), true));
    /// assert_eq!("2/3".parse::<Number>()?.to_decimal(3), ("0.667".to_owned(), false));
    /// # Ok::<(), stockpile::Error>(())
    /// ```
    pub fn to_decimal(&self, places: u8) -> (String, bool) {
        if let Some(whole) = self.to_i64() {
            return (whole.to_string(), true);
        }
        let places = usize::from(places);
        let scaled = self * power_of_ten(places);
        let rounded = scaled.big().round();
        let sign = if rounded < IBig::ZERO { "-" } else { "" };
        let all = format!(
            "{:0>width$}",
            rounded.unsigned_abs().to_string(),
            width = places + 1
        );
        let (whole, part) = all.split_at(all.len() - places);
        let part = part.trim_end_matches('0');
        let point = if part.is_empty() { "" } else { "." };
        (
            format!("{sign}{whole}{point}{part}"),
            scaled.denominator() == Self::ONE,
        )
    }

    /// Exact text as a person would type it: a decimal if that is short, otherwise a fraction.
    pub fn to_plain(&self) -> String {
        match self.to_decimal(6) {
            (decimal, true) => decimal,
            _ => self.to_string(),
        }
    }

    /// Short text for reading: an exact decimal, or a rounded one marked with `≈`.
    pub fn to_short(&self) -> String {
        if let (decimal, true) = self.to_decimal(4) {
            return decimal;
        }
        let size = self.to_f64().abs();
        // Small numbers keep three significant digits.
        let places = if size >= 1.0 {
            2.0
        } else {
            2.0 - size.log10().floor()
        };
        match self.to_decimal(places.min(12.0) as u8) {
            (decimal, true) => decimal,
            _ if places > 12.0 => format!("≈{:.2e}", self.to_f64()),
            (decimal, false) => format!("≈{decimal}"),
        }
    }
}

/// A whole number, or a fraction in lowest terms.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.parts() {
            Some((top, 1)) => top.fmt(f),
            Some((top, bottom)) => f.pad(&format!("{top}/{bottom}")),
            None => f.pad(&self.big().to_string()),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// As a string, since JSON and JavaScript numbers are floats.
impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(de::Error::custom)
    }
}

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
/// A decimal of up to this many places and significant digits is never rounded for reading.
const SHORT_DIGITS: usize = 12;

pub(super) fn power_of_ten(exponent: usize) -> Number {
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

/// Whether a character has no width: a soft hyphen, a mark of direction, a joiner or a byte order mark.
/// Text that is copied from web pages and PDFs often holds some.
pub fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180e}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'
    )
}

impl FromStr for Number {
    type Err = Error;

    /// Reads `12`, `-2.75`, `1/3` or `1.5e3`, exactly.
    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        if let Ok(whole) = text.parse::<i64>() {
            return Ok(Self::from(whole));
        }
        if text.contains(is_invisible) {
            return text.replace(is_invisible, "").parse();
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
                let top = decimal(top.trim()).map_err(fail)?;
                let bottom = decimal(bottom.trim()).map_err(fail)?;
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
        let (decimal, exact) = self.to_places(places.into());
        if places == 0 {
            return (decimal, exact);
        }
        (
            decimal
                .trim_end_matches('0')
                .trim_end_matches('.')
                .to_owned(),
            exact,
        )
    }

    /// The nearest decimal with exactly `places` places, and whether it is exact.
    pub(crate) fn to_places(&self, places: usize) -> (String, bool) {
        let scaled = self * power_of_ten(places);
        let rounded = scaled.big().round();
        let sign = if rounded < IBig::ZERO { "-" } else { "" };
        let digits = rounded.unsigned_abs().to_string();
        let all = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, part) = all.split_at(all.len() - places);
        let point = if part.is_empty() { "" } else { "." };
        (
            format!("{sign}{whole}{point}{part}"),
            scaled.denominator() == Self::ONE,
        )
    }

    /// How many places its decimal has, if that ends.
    fn places(&self) -> Option<usize> {
        let mut rest = self.big().denominator().clone();
        let twos = rest.remove(&UBig::from(2_u8))?;
        let fives = rest.remove(&UBig::from(5_u8))?;
        rest.is_one().then_some(twos.max(fives))
    }

    /// Exact text as a person would type it: a decimal if there is one, otherwise a fraction.
    ///
    /// ```
    /// # use stockpile::Number;
    /// assert_eq!("2.9999999".parse::<Number>()?.to_plain(), "2.9999999");
    /// assert_eq!("2/6".parse::<Number>()?.to_plain(), "1/3");
    /// # Ok::<(), stockpile::Error>(())
    /// ```
    pub fn to_plain(&self) -> String {
        if let Some(whole) = self.to_i64() {
            return whole.to_string();
        }
        // Text that is written must be short enough to be read again.
        match self
            .places()
            .filter(|places| places + self.bits() < MAX_CHARACTERS)
        {
            Some(places) => self.to_places(places).0,
            None => self.to_string(),
        }
    }

    /// Short text for reading: an exact decimal, or a rounded one marked with `≈`. A rounded one
    /// keeps its last zeros, so that it never looks whole.
    pub fn to_short(&self) -> String {
        if let Some(places) = self.places().filter(|&places| places <= SHORT_DIGITS) {
            let decimal = self.to_places(places).0;
            let from_first = decimal.trim_start_matches(['-', '0', '.']);
            if places <= 4 || from_first.bytes().filter(u8::is_ascii_digit).count() <= SHORT_DIGITS
            {
                return decimal;
            }
        }
        // Small numbers keep three significant digits.
        let places = 2.0 - self.to_f64().abs().log10().floor().min(0.0);
        if places > SHORT_DIGITS as f64 {
            return format!("≈{:.2e}", self.to_f64());
        }
        format!("≈{}", self.to_places(places as usize).0)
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

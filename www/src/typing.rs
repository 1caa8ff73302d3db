//! Numbers as people type them, with a decimal point or a decimal comma.

use stockpile::formats::numeral::{self, Numeral, is_invisible};
use stockpile::{Error, Number};

/// Whether `mark` cuts the text into groups of three digits, as in `1,500,000`.
fn is_grouped(text: &str, mark: char) -> bool {
    let Some((first, rest)) = text.split_once(mark) else {
        return false;
    };
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    (1..=3).contains(&first.len())
        && is_digits(first)
        && !first.starts_with('0')
        && rest
            .split(mark)
            .all(|group| group.len() == 3 && is_digits(group))
}

/// What a lone mark before three digits stands for.
#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Decimal,
    Thousands,
}

/// One side of a fraction, in the library's notation.
fn respell(text: &str, unclear: Mark) -> String {
    let Some(at) = text.rfind(['.', ',']) else {
        return text.to_owned();
    };
    let (whole, part) = (&text[..at], &text[at + 1..]);
    let (mark, other) = if text[at..].starts_with('.') {
        ('.', ',')
    } else {
        (',', '.')
    };
    // The page itself writes 1.125, but never 1.200.
    let is_own = mark == '.' && !part.ends_with('0');
    let groups_digits = whole.contains(mark) || (unclear == Mark::Thousands && !is_own);

    if groups_digits && is_grouped(text, mark) {
        text.replace(mark, "")
    } else if is_grouped(whole, other) {
        format!("{}.{part}", whole.replace(other, ""))
    } else {
        format!("{whole}.{part}")
    }
}

fn read(text: &str, unclear: Mark) -> Result<Number, Error> {
    if !text.contains(['.', ',']) {
        return text.parse();
    }
    let sides: Vec<String> = text
        .split('/')
        .map(|side| respell(side.replace(is_invisible, "").trim(), unclear))
        .collect();
    // An error should quote what was typed.
    sides.join("/").parse().or_else(|_| text.parse())
}

/// The two numbers that an entry such as `1,500` could be: as a decimal, and in the thousands.
pub fn readings(text: &str) -> Option<[String; 2]> {
    if !text.contains(['.', ',']) {
        return None;
    }
    let both = [
        read(text, Mark::Decimal).ok()?,
        read(text, Mark::Thousands).ok()?,
    ];
    (both[0] != both[1]).then(|| both.map(|number| number.to_plain()))
}

/// The number in a box. An entry that could be two is refused.
pub fn number(text: &str) -> Result<Number, Error> {
    match readings(text) {
        Some([decimal, thousands]) => {
            let typed: String = text.trim().chars().take(40).collect();
            Err(Error::new(format!(
                "\"{typed}\" could be {decimal} or {thousands}"
            )))
        }
        None => read(text, Mark::Decimal),
    }
}

/// A price, where an empty box is no sale.
pub fn price(text: &str) -> Result<Option<Number>, Error> {
    if matches!(text.trim(), "" | "none") {
        return Ok(None);
    }
    if text.len() > 200 {
        return Err(Error::new("the price is too long"));
    }
    let price = number(text)?;
    if price.is_negative() {
        return Err(Error::new("prices cannot be negative"));
    }
    Ok(Some(price))
}

/// An answer to an exercise. It is read as a table's cell is, with any currency and in any script.
pub fn answer(text: &str) -> Result<Option<Number>, Error> {
    let plain = numeral::in_ascii(text)
        .trim()
        .trim_end_matches('.')
        .to_lowercase();
    if ["none", "no sale", "nothing", "-"].contains(&plain.as_str()) {
        return Ok(None);
    }
    match Numeral::of(text).map(|numeral| (numeral.mark(), numeral.value('.'), numeral)) {
        Some((numeral::Mark::Unclear(_), Some(Ok(value)), numeral)) if !value.is_negative() => {
            price(numeral.digits())
        }
        Some((_, Some(Ok(value)), _)) => price(&value.to_string()),
        _ => price(text),
    }
}

#[test]
fn an_answer_is_read_as_a_cell_is() {
    for text in ["4", "$4", "4 €", "４", "٤", "4.", "4,0", "USD 4.00", "8/2"] {
        assert_eq!(answer(text), Ok(Some(4.into())), "{text}");
    }
    for text in ["None", "NONE", "no sale", " ", "–"] {
        assert_eq!(answer(text), Ok(None), "{text}");
    }
    for text in ["-4", "four", "$1,500"] {
        assert!(answer(text).is_err(), "{text}");
    }
}

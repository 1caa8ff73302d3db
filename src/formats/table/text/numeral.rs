//! The kind of one cell's text: a number, a blank, a mark for what is missing, or a label.

use super::calendar;
pub use crate::formats::numeral::{Mark, Numeral};
use crate::formats::numeral::{is_currency, is_plain};

const MISSING: &str = "na n/a n.a. nan <na> null none nil \\n inf -inf infinity";
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Empty, or a dash.
    Blank,
    /// Meant as a number, though it may be a bad one, such as `1/0`.
    Number,
    /// What a data tool writes where it has no number, such as `NA`, `..` or `#DIV/0!`.
    Missing,
    Date,
    Text,
}

impl Kind {
    pub fn is_value(self) -> bool {
        matches!(self, Self::Number | Self::Missing)
    }

    pub fn is_label(self) -> bool {
        matches!(self, Self::Date | Self::Text)
    }
}

/// A whole number, which data tools may write as `2.0` or `2e0`. What could be grouped digits is none,
/// nor is `2025/9`.
pub fn whole(text: &str) -> Option<u32> {
    text.parse().ok().or_else(|| {
        let text = Some(text).filter(|text| !text.contains('/'))?;
        let numeral =
            Numeral::of(text).filter(|numeral| !matches!(numeral.mark(), Mark::Unclear(_)))?;
        numeral.value('.')?.ok()?.to_i64()?.try_into().ok()
    })
}

fn is_dash(c: char) -> bool {
    "-–—".contains(c)
}

/// A rule or a fence of Markdown.
pub fn is_rule(text: &str) -> bool {
    text.starts_with("```")
        || text
            .chars()
            .all(|c| is_dash(c) || c.is_whitespace() || ":=+".contains(c))
}

/// `#DIV/0!` or `#NV`, in any language, or `Err:502`. A name such as `#1` is none.
pub fn is_error(text: &str) -> bool {
    let is_code = |code: &str| {
        code.chars().filter(|c| c.is_alphabetic()).count() > 1
            && !code.contains(|c: char| c == ' ' || c.is_lowercase())
    };
    text.strip_prefix('#').is_some_and(is_code) || text.strip_prefix("Err:").is_some_and(is_plain)
}

pub fn is_formula(text: &str) -> bool {
    text.starts_with('=') && !is_rule(text)
}

/// The digits on both sides of the point, if the text is no more than that and cannot be grouped digits.
pub fn simple_decimal(text: &str) -> Option<(&str, &str)> {
    (text.split_once('.'))
        .filter(|&(whole, part)| is_plain(whole) && is_plain(part) && part.len() != 3)
}

pub fn kind(text: &str) -> Kind {
    let is_a_mark = || text.chars().all(|c| is_dash(c) || ".…:?*/".contains(c));
    match text {
        "" | "-" | "–" | "—" => Kind::Blank,
        _ if is_plain(text) || simple_decimal(text).is_some() => Kind::Number,
        _ if is_a_mark() || is_error(text) => Kind::Missing,
        _ if calendar::is_date(text) => Kind::Date,
        // The `'000` or `(€000)` under a heading says that the numbers are thousands.
        _ if let Some(numeral) = Numeral::of(text) => match numeral.digits() {
            "000" => Kind::Text,
            _ => Kind::Number,
        },
        // An accounting format shows zero as a dash beside the currency.
        _ if text.contains(is_dash) && is_currency(&text.replace(is_dash, "")) => Kind::Blank,
        _ if is_formula(text)
            || MISSING
                .split(' ')
                .any(|word| word.eq_ignore_ascii_case(text)) =>
        {
            Kind::Missing
        }
        _ => Kind::Text,
    }
}

/// The letters of a footnote, or of a statistics office's status. `k`, `m` and `bn` would multiply the number.
fn is_a_status(letters: &str) -> bool {
    match letters.as_bytes() {
        [letter] => letter.is_ascii_lowercase() && !b"km".contains(letter),
        [_, _] | [_, _, _] => {
            letters
                .bytes()
                .all(|letter| b"bcdefnprsuz".contains(&letter))
                && !["bn", "nd", "rd"].contains(&letters)
        }
        _ => false,
    }
}

/// The number before a footnote or a status mark, as in `38 b`, `12,5 (e)`, `17*` and `17[2]`.
pub fn unmarked(text: &str) -> Option<&str> {
    let within = |open: char, close: char| text.strip_suffix(close)?.rsplit_once(open);
    let is_a_sign = |c: char| "*†‡§¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᵖʳ".contains(c);
    let is_capital = |mark: &str| matches!(mark, "E" | "F" | "P" | "R");
    let (number, is_mark) = match within('(', ')').or_else(|| within('[', ']')) {
        Some((number, mark)) => {
            let is_numbered =
                text.ends_with(']') && (mark.starts_with('^') || mark.len() <= 2 && is_plain(mark));
            (
                number,
                is_numbered || is_a_status(mark) || is_capital(mark) || mark.chars().all(is_a_sign),
            )
        }
        None if text.ends_with(is_a_sign) => (text.trim_end_matches(is_a_sign), true),
        None => {
            let (number, mark) = text.split_at(
                text.trim_end_matches(|c: char| c.is_ascii_alphabetic())
                    .len(),
            );
            (
                number,
                is_a_status(mark) || is_capital(mark) && number.ends_with(' '),
            )
        }
    };
    let number = number.trim_end();
    (is_mark && number.contains(|c: char| c.is_numeric() || c == ':') && kind(number).is_value())
        .then_some(number)
}

/// The kind of a text without any such mark.
pub fn kind_unmarked(text: &str) -> Kind {
    kind(unmarked(text).unwrap_or(text))
}

/// Whether a label is a date. Among labels, `11/2025` is no fraction.
pub fn is_date_label(text: &str) -> bool {
    kind(text) == Kind::Date || calendar::could_be_a_date(text)
}

/// Whether the text is a number whose digits are properly grouped.
pub fn is_well_formed(text: &str) -> bool {
    is_plain(text) || Numeral::of(text).is_some_and(|numeral| numeral.value('.').is_some())
}

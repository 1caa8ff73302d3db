//! One cell's text as a number: currency signs, grouped digits, decimal commas and fractions.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::calendar;
use crate::{Error, Number};

/// The yen of Shift JIS and the won of EUC-KR are decoded as a backslash.
const SIGNS: &str = "\\$¢£¤¥֏؋৳฿៛₡₦₩₪₫€₭₮₱₲₴₵₸₹₺₼₽₾₿￠￡￥￦";
const CODES: &str = "usd eur gbp chf jpy cny rmb inr cad aud nzd brl mxn sek nok dkk pln czk huf rub try zar krw \
                     kr fr sfr rs rp zł kč ft lei tl р руб грн лв 円 元 원 euro euros dollars";
const MISSING: &str = "na n/a n.a. nan <na> null none nil \\n inf -inf infinity";
const VULGAR: [(char, &str); 10] = [
    ('½', "1/2"),
    ('⅓', "1/3"),
    ('⅔', "2/3"),
    ('¼', "1/4"),
    ('¾', "3/4"),
    ('⅕', "1/5"),
    ('⅛', "1/8"),
    ('⅜', "3/8"),
    ('⅝', "5/8"),
    ('⅞', "7/8"),
];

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

/// What a number's own spelling says about the decimal mark.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Absent,
    Is(char),
    /// This one character comes before exactly three digits, as in `1,234`.
    Unclear(char),
}

/// A number's digits and marks, without its sign and currency.
pub struct Numeral {
    negative: bool,
    body: String,
}

fn is_plain(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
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

fn is_currency(text: &str) -> bool {
    let text = text.trim().trim_end_matches('.');
    match text.strip_suffix(|c| SIGNS.contains(c)) {
        Some(country) => {
            country.len() <= 3 && country.bytes().all(|byte| byte.is_ascii_uppercase())
        }
        None => {
            static KNOWN: LazyLock<FxHashSet<&str>> =
                LazyLock::new(|| CODES.split_whitespace().collect());
            text.is_empty() || KNOWN.contains(&*text.to_lowercase())
        }
    }
}

fn in_ascii(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for c in text.chars() {
        let shifted =
            |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32).unwrap_or(c);
        match c {
            '\'' | '’' | '\u{66c}' => plain.push(' '),
            _ if c.is_ascii() => plain.push(c),
            '！'..='～' => plain.push(shifted('！', '!')),
            '٠'..='٩' => plain.push(shifted('٠', '0')),
            '۰'..='۹' => plain.push(shifted('۰', '0')),
            '\u{66b}' => plain.push('.'),
            '−' | '–' | '—' => plain.push('-'),
            '⁄' => plain.push('/'),
            _ if c.is_whitespace() => plain.push(' '),
            _ if let Some((_, fraction)) = VULGAR.iter().find(|known| known.0 == c) => {
                plain.extend([" ", fraction])
            }
            _ => plain.push(c),
        }
    }
    plain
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
        _ if let Some(numeral) = Numeral::of(text) => match &*numeral.body {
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

impl Numeral {
    pub fn of(text: &str) -> Option<Self> {
        let text = in_ascii(
            text.strip_prefix("=\"")
                .and_then(|rest| rest.strip_suffix('"'))
                .unwrap_or(text),
        );
        let mut start = text.find(|c: char| c.is_ascii_digit())?;
        let end = text.rfind(|c: char| c.is_ascii_digit())? + 1;
        // The point of `.5` belongs to the number, and that of `Rs.5` to the currency.
        if text[..start]
            .strip_suffix(['.', ','])
            .is_some_and(|before| !before.ends_with(char::is_alphabetic))
        {
            start -= 1;
        }
        let (before, body, after) = (&text[..start], &text[start..end], &text[end..]);
        let after = [",--", ".--", ",-", ".-", "."]
            .iter()
            .find_map(|no_cents| after.strip_prefix(no_cents))
            .unwrap_or(after);
        let bracketed = before.contains('(') && after.contains(')');
        let around = |text: &str| {
            is_currency(&text.replacen(
                |c| c == '-' || c == '+' || (bracketed && "()".contains(c)),
                "",
                1,
            ))
        };
        let (mantissa, exponent) = body.split_once(['e', 'E']).unwrap_or((body, "0"));
        let fits = mantissa
            .chars()
            .all(|c| c.is_ascii_digit() || ".,/ ".contains(c))
            && is_plain(exponent.strip_prefix(['+', '-']).unwrap_or(exponent));
        let negative = bracketed || before.contains('-') || after.contains('-');
        (fits && around(before) && around(after)).then(|| Self {
            negative,
            body: body.to_owned(),
        })
    }

    pub fn mark(&self) -> Mark {
        let mut marks = self.body.split('/').map(mark_of);
        marks
            .clone()
            .find(|mark| matches!(mark, Mark::Is(_)))
            .or(marks.find(|&mark| mark != Mark::Absent))
            .unwrap_or(Mark::Absent)
    }

    /// How many digits follow its decimal mark, where `decimal` settles an unclear one.
    pub fn decimals(&self, decimal: char) -> usize {
        let plain = ungrouped(&self.body, decimal).unwrap_or_default();
        plain.split_once('.').map_or(0, |parts| parts.1.len())
    }

    /// Its value, where `decimal` settles an unclear mark. `None` if the digits are grouped wrongly.
    pub fn value(&self, decimal: char) -> Option<Result<Number, Error>> {
        let (whole, plain) = match self
            .body
            .split_once('/')
            .map(|(top, bottom)| (top.trim(), bottom.trim()))
        {
            None => ("0", ungrouped(&self.body, decimal)?),
            Some((top, bottom)) => {
                // `1 1/2` is a mixed number, and `1 000/3` is not.
                let mixed = top
                    .rsplit_once(' ')
                    .filter(|parts| !parts.1.starts_with('0') && parts.1.len() <= bottom.len());
                let (whole, top) = mixed.unwrap_or(("0", top));
                (
                    whole,
                    format!(
                        "{}/{}",
                        ungrouped(top, decimal)?,
                        ungrouped(bottom, decimal)?
                    ),
                )
            }
        };
        let whole: Number = ungrouped(whole.trim(), decimal)?.parse().ok()?;
        Some(plain.parse().map(|part: Number| {
            if self.negative {
                -(whole + part)
            } else {
                whole + part
            }
        }))
    }
}

fn mark_of(text: &str) -> Mark {
    let Some(at) = text.rfind(['.', ',']) else {
        return Mark::Absent;
    };
    let before = text[..at].trim_start();
    let mark = char::from(text.as_bytes()[at]);
    let after = text[at + 1..].trim_end();
    let could_group =
        (1..=3).contains(&before.len()) && is_plain(before) && !before.starts_with('0');
    match () {
        _ if before.contains(mark) => Mark::Is(if mark == '.' { ',' } else { '.' }),
        _ if could_group && after.len() == 3 && is_plain(after) => Mark::Unclear(mark),
        _ => Mark::Is(mark),
    }
}

/// The text with a decimal point and no grouping. Groups have three digits, or two as in India.
fn ungrouped(text: &str, decimal: char) -> Option<String> {
    let decimal = if let Mark::Is(mark) = mark_of(text) {
        mark
    } else {
        decimal
    };
    let (whole, part) = text
        .split_once(decimal)
        .map_or((text, None), |(whole, part)| (whole, Some(part)));
    let groups: Vec<&str> = whole.split(['.', ',', ' ']).collect();
    if let [first, middle @ .., last] = &groups[..] {
        let sized = |size| middle.iter().all(|group| group.len() == size);
        if !((1..=3).contains(&first.len())
            && !first.starts_with('0')
            && (sized(3) || sized(2))
            && last.len() == 3)
        {
            return None;
        }
    }
    Some(groups.concat() + &part.map(|part| format!(".{part}")).unwrap_or_default())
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

//! A number as people and spreadsheets write it: currency signs, grouped digits, decimal commas and
//! fractions. The table reader and the page's table both read numbers so.

#![allow(missing_docs)]

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

pub use crate::model::notation::is_invisible;
use crate::{Error, Number};

/// The yen of Shift JIS and the won of EUC-KR are decoded as a backslash.
const SIGNS: &str = "\\$¢£¤¥֏؋৳฿៛₡₦₩₪₫€₭₮₱₲₴₵₸₹₺₼₽₾₿￠￡￥￦";
const CODES: &str = "usd eur gbp chf jpy cny rmb inr cad aud nzd brl mxn sek nok dkk pln czk huf rub try zar krw \
                     kr fr sfr rs rp zł kč ft lei tl р руб грн лв 円 元 원 euro euros dollars";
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

pub(crate) fn is_plain(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(crate) fn is_currency(text: &str) -> bool {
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

/// The text with the digits, signs and full-width letters of other scripts in ASCII.
pub fn in_ascii(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for c in text.chars() {
        let shifted =
            |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32).unwrap_or(c);
        match c {
            '\'' | '’' | '\u{66c}' => plain.push(' '),
            _ if c.is_ascii() => plain.push(c),
            _ if is_invisible(c) => {}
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

    /// Its digits, with their marks.
    pub fn digits(&self) -> &str {
        &self.body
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

//! Text and numbers for LaTeX, with the room that they take. Widths are upper bounds in points, at 10 pt.

use itertools::Itertools;

use crate::Number;

/// The text width of the class `article`.
pub const PAGE: f64 = 345.0;
/// A section's title is larger, and bold.
const TITLE_SCALE: f64 = 1.7;
const SPACE: f64 = 3.4;
const DIGIT: f64 = 5.0;
/// A longer number is written with a power of ten.
const MAX_DIGITS: usize = 30;
/// A longer result is rounded.
const SHORT_DIGITS: usize = 7;

/// Letters past ASCII that pdfLaTeX sets in its default fonts.
const SETTABLE: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĀāĂăĆćČčĎďĒēĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž–—‘’“”";

/// A character that LaTeX prints and never runs. Under pdfLaTeX, one that it cannot set shows as its code.
fn escaped(c: char) -> String {
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        '≈' => r"$\approx$".to_owned(),
        '−' => "$-$".to_owned(),
        '×' => r"$\times$".to_owned(),
        '÷' => r"$\div$".to_owned(),
        '…' => r"\dots{}".to_owned(),
        'γ' => r"$\gamma$".to_owned(),
        '₀'..='₉' => format!("$_{}$", c as u32 - '₀' as u32),
        '"' => r"\texttt{\char34}".to_owned(),
        // These would join a ligature, or be taken for an option of the line break before them.
        '[' | '*' | '`' | '-' => format!("{{{c}}}"),

        _ if c.is_ascii() || SETTABLE.contains(c) => c.to_string(),
        _ => format!(
            r"\ifdefined\Umathcode {c}\else{{[}}U+{:04X}]\fi{{}}",
            c as u32
        ),
    }
}

fn letter_width(c: char) -> f64 {
    match c {
        'f' | 'i' | 'j' | 'l' | ',' => 3.1,
        'r' | 's' | 't' | 'I' | '.' | '(' | ')' | '-' => 4.0,
        'c' | 'e' | 'z' => 4.5,
        'a' | 'g' | 'o' | '0'..='9' => DIGIT,
        'm' | 'w' | '#' | '%' => 8.4,
        'a'..='z' => 5.6,
        'M' | 'W' | 'Æ' | 'Œ' | '—' => 10.3,
        _ if c.is_ascii() || SETTABLE.contains(c) || "≈−×".contains(c) => 7.9,
        _ => 60.0,
    }
}

fn word_width(word: &str) -> f64 {
    word.chars().map(letter_width).sum()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_control() || c.is_whitespace())
        .filter(|word| !word.is_empty())
}

pub fn width(text: &str) -> f64 {
    words(text)
        .map(|word| word_width(word) + SPACE)
        .sum::<f64>()
        .max(SPACE)
        - SPACE
}

pub fn widest_word(text: &str) -> f64 {
    words(text).map(word_width).fold(0.0, f64::max)
}

/// The most lines that ragged text takes in this much room.
pub fn lines(text: &str, room: f64) -> usize {
    let (mut lines, mut used) = (1, 0.0);
    for word in words(text) {
        let pieces = if word_width(word) > room {
            word.chars().map(letter_width).collect()
        } else {
            vec![word_width(word)]
        };
        for piece in pieces {
            if used > 0.0 && used + piece > room {
                (lines, used) = (lines + 1, 0.0);
            }
            used += piece;
        }
        used += SPACE;
    }
    lines
}

/// Text in which a word that is wider than `room` may break anywhere.
pub fn text_within(text: &str, room: f64) -> String {
    let word = |word: &str| {
        word.chars().map(escaped).join(if word_width(word) > room {
            r"\allowbreak{}"
        } else {
            ""
        })
    };
    words(text).map(word).join(" ")
}

/// Text that LaTeX prints and never runs.
pub fn text(text: &str) -> String {
    text_within(text, PAGE)
}

/// Something to set, and how wide it is.
#[derive(Clone)]
pub struct Set {
    pub source: String,
    pub width: f64,
}

/// A result: exact if that is short, and otherwise rounded as on the page.
pub fn rounded(amount: &Number) -> Set {
    match crate::words::digits(amount).strip_prefix('≈') {
        Some(rounded)
            if amount.to_plain().len() > SHORT_DIGITS
                && rounded.len() <= MAX_DIGITS
                && !rounded.contains('e') =>
        {
            Set {
                source: format!(r"$\approx {rounded}$"),
                width: DIGIT * (rounded.len() + 3) as f64,
            }
        }
        _ => number(amount),
    }
}

/// A number as it is, if it has at most `digits` signs. Otherwise it has a power of ten, and is rounded if need be.
pub fn number_within(amount: &Number, digits: usize) -> Set {
    let plain = amount.to_plain();
    if plain.len() <= digits {
        let width = DIGIT * (plain.len() + usize::from(amount.is_negative())) as f64;
        return Set {
            source: format!("${plain}$"),
            width,
        };
    }
    let places = (digits / 5).max(2);
    let scientific = format!("{:.places$e}", amount.to_f64());
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let is_exact = scientific
        .parse::<Number>()
        .is_ok_and(|rounded| rounded == *amount);
    let (sign, mantissa) = if is_exact {
        ("", mantissa.trim_end_matches('0').trim_end_matches('.'))
    } else {
        (r"\approx ", mantissa)
    };
    let power = if exponent == "0" {
        String::new()
    } else {
        format!(r" \times 10^{{{exponent}}}")
    };
    Set {
        source: format!("${sign}{mantissa}{power}$"),
        width: DIGIT * (mantissa.len() + exponent.len()) as f64 + 40.0,
    }
}

pub fn number(amount: &Number) -> Set {
    number_within(amount, MAX_DIGITS)
}

/// Ragged lines are never too long, as justified ones can be.
pub fn document(packages: &str, title: &str, body: &str) -> String {
    let title = match text_within(title, PAGE / TITLE_SCALE) {
        title if title.is_empty() => title,
        title => format!("\\section*{{{title}}}\n\n"),
    };
    format!(
        "\\documentclass{{article}}\n\\usepackage{{{packages}}}\n\\pagestyle{{empty}}\n\\raggedright\n\\begin{{document}}\n\n{title}{body}\n\\end{{document}}\n"
    )
}

//! What a cell of LaTeX shows. A command that is not known stays in the text, so that `2\pi` or
//! `\sqrt{2}` is refused, and not read as 2.

use itertools::Itertools;

use super::source::{SQUARE, argument, skip_arguments, skip_options, token};
use crate::formats::table::cells::dialects::document::Cell;

const MAX_DEPTH: usize = 20;

/// Commands that show nothing, by how many of their arguments show nothing either.
const UNSEEN: [&str; 4] = [
    "hline toprule midrule bottomrule addlinespace hdashline endhead endfirsthead endfoot endlastfoot centering raggedright \
     raggedleft arraybackslash allowbreak strut relax protect left right displaystyle ensuremath emph underline bm boldsymbol \
     boldmath boxed mbox fbox rlap llap makecell thead shortstack num tablenum SI qty alert hl ul uline pause bf it em rm sf tt sc tiny small large Large fi \
     ! - / ( )",
    "cline cmidrule hhline noalign label caption hspace vspace phantom hphantom vphantom color textcolor colorbox cellcolor \
     rowcolor parbox rotatebox raisebox href ifdefined end",
    "rule",
    "specialrule",
];
const SYMBOLS: [(&str, &str); 11] = [
    ("textbackslash backslash", "\\"),
    ("textasciicircum", "^"),
    ("textasciitilde", "~"),
    ("textless textgreater textbar textdollar", "<>|$"),
    (
        "euro texteuro EUR pounds textsterling yen textyen",
        "€€€££¥¥",
    ),
    (
        "times cdot approx ast star dag dagger ddag ddagger",
        "××≈**††‡‡",
    ),
    (
        "dots ldots cdots hdots vdots ddots textendash textemdash",
        "………………–—",
    ),
    ("ss o O aa AA ae l L i", "ßøØåÅæłŁi"),
    (
        "alpha beta gamma delta epsilon varepsilon theta lambda mu pi rho sigma tau omega",
        "αβγδεεθλμπρστω",
    ),
    ("# $ % & _ { }", "#$%&_{}"),
    (
        ", ; : \\ quad qquad thinspace newline par hfill",
        "          ",
    ),
];
/// Each accent, with the letters that take it and what they become.
const ACCENTS: [(&str, &str, &str); 6] = [
    ("'", "aeiouyAEIOU", "áéíóúýÁÉÍÓÚ"),
    ("`", "aeiouAE", "àèìòùÀÈ"),
    ("^", "aeiou", "âêîôû"),
    ("\"", "aeiouAOU", "äëïöüÄÖÜ"),
    ("~", "anoN", "ãñõÑ"),
    ("c", "csCS", "çşÇŞ"),
];

fn symbol(name: &str) -> Option<char> {
    SYMBOLS.iter().find_map(|(names, signs)| {
        signs
            .chars()
            .nth(names.split(' ').position(|known| known == name)?)
            .or(signs.chars().next())
    })
}

/// `\textbf`, `\mathit`, `\bfseries` and their like.
fn is_a_font(name: &str) -> bool {
    let style = name.strip_prefix("text").or(name.strip_prefix("math"));
    style.is_some_and(|style| style.len() <= 2 || style == "normal")
        || ["series", "shape", "family", "size"]
            .iter()
            .any(|end| name.ends_with(end))
}

struct Typesetter {
    cell: Cell,
    depth: usize,
}

impl Typesetter {
    fn part(&self, source: &str) -> String {
        typeset(source, self.depth + 1).text
    }

    /// Raised digits right after a number are a power. Anything else that is raised is a footnote's mark.
    fn raised(&self, source: &str, has_base: bool) -> String {
        match self.part(source) {
            power if has_base && power.parse::<i32>().is_ok() => format!("^{power}"),
            mark if mark.contains(char::is_alphanumeric) => format!("[{mark}]"),
            signs => signs,
        }
    }

    fn command(&mut self, name: &str, rest: &mut &str) -> String {
        if let Some(count) = UNSEEN
            .iter()
            .position(|names| names.split_whitespace().any(|known| known == name))
        {
            if name.ends_with("rule") || matches!(name, "addlinespace" | "makecell" | "shortstack")
            {
                skip_options(rest, SQUARE);
                skip_options(rest, ['(', ')']);
            }
            skip_arguments(rest, count);
            return String::new();
        }
        if let Some((_, plain, accented)) = ACCENTS.iter().find(|accent| accent.0 == name) {
            let letter = self.part(argument(rest));
            let place = plain.find(&letter).filter(|_| letter.len() == 1);
            return place
                .and_then(|place| accented.chars().nth(place))
                .map_or(letter, String::from);
        }
        match name {
            "multicolumn" | "multirow" => {
                skip_options(rest, SQUARE);
                let span = argument(rest).trim().parse().unwrap_or(1).max(1);
                *(if name == "multirow" {
                    &mut self.cell.down
                } else {
                    &mut self.cell.across
                }) = span;
                skip_arguments(rest, 1);
                String::new()
            }
            "frac" | "dfrac" | "tfrac" | "nicefrac" | "sfrac" => {
                format!(
                    " {}/{} ",
                    self.part(argument(rest)),
                    self.part(argument(rest))
                )
            }
            "textsuperscript" | "tnote" => self.raised(argument(rest), false),
            "footnote" | "footnotemark" | "tablefootnote" | "cite" | "citep" => {
                skip_options(rest, SQUARE);
                skip_arguments(rest, usize::from(name != "footnotemark"));
                "*".to_owned()
            }
            // Beamer shows it on some of a frame's slides.
            "only" | "onslide" | "uncover" | "visible" => {
                skip_options(rest, ['<', '>']);
                String::new()
            }
            // Two numbers, one above the other, are no grouped digits.
            "\\" if self.cell.text.trim_end().ends_with(char::is_numeric)
                && rest.trim_start().starts_with(char::is_numeric) =>
            {
                "; ".to_owned()
            }
            // A table within a cell only breaks its lines.
            "begin" => {
                skip_arguments(rest, 2);
                String::new()
            }
            // Our own export gives a character that pdfLaTeX lacks, or else its code.
            "else" => {
                *rest = rest.split_once(r"\fi").map_or("", |parts| parts.1);
                String::new()
            }
            "char" if let Some(after) = rest.strip_prefix("34") => {
                *rest = after;
                "\"".to_owned()
            }
            _ if name.trim().is_empty() => " ".to_owned(),
            _ if let Some(symbol) = symbol(name) => symbol.to_string(),
            _ if is_a_font(name) => String::new(),
            _ => format!("\\{name} "),
        }
    }
}

/// `1.5 \times 10^{3}` as `1.5e3`.
fn with_exponent(text: String) -> String {
    let power = text
        .split_once('×')
        .and_then(|(digits, power)| Some((digits.trim(), power.trim().strip_prefix("10^")?)));
    power
        .map(|(digits, power)| format!("{digits}e{power}"))
        .unwrap_or(text)
}

fn typeset(source: &str, depth: usize) -> Cell {
    if depth > MAX_DEPTH {
        return source.to_owned().into();
    }
    let mut setter = Typesetter {
        cell: String::new().into(),
        depth,
    };
    let (mut rest, mut before) = (source, "");
    while let Some(token) = token(&mut rest) {
        let piece = match token {
            "{" | "}" | "$" => String::new(),
            "~" => " ".to_owned(),
            "^" => setter.raised(
                argument(&mut rest),
                before.ends_with(|c: char| c.is_ascii_digit()),
            ),
            "-" if before == "-" => {
                setter.cell.text.pop();
                "–".to_owned()
            }
            _ if let Some(name) = token.strip_prefix('\\') => {
                // The spaces after a command's name only end it.
                if name.ends_with(char::is_alphabetic) {
                    rest = rest.trim_start();
                }
                setter.command(name, &mut rest)
            }
            _ => token.to_owned(),
        };
        setter.cell.text += &piece;
        before = token;
    }
    let text = with_exponent(setter.cell.text.split_whitespace().join(" "));
    Cell {
        text,
        ..setter.cell
    }
}

pub fn cell(source: &str) -> Cell {
    typeset(source, 0)
}

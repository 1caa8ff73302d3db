//! Rows in brackets, as Python and NumPy write and print them.

use super::printed::{cut_short, is_prompt};
use crate::Error;
use crate::formats::table::cells::decode;
use crate::formats::table::cells::grid::Grid;

/// The text without the prompts that were copied after it.
fn before_prompts(text: &str) -> &str {
    let is_spare = |line: &&str| line.trim().is_empty() || is_prompt(line) && !line.contains("[[");
    let spare = text.split_inclusive('\n').rev().take_while(is_spare);
    &text[..text.len() - spare.map(str::len).sum::<usize>()]
}

/// The text from the array's first bracket, past `values = np.array(` and its like.
fn from_bracket(text: &str) -> Option<&str> {
    let is_remark = |line: &&str| {
        line.trim().is_empty()
            || ["#", "//", "```", ">>> ", "In [", "Out["]
                .iter()
                .any(|mark| line.starts_with(mark))
                && !line.contains("[[")
    };
    let start: usize = text
        .split_inclusive('\n')
        .take_while(is_remark)
        .map(str::len)
        .sum();
    let text = text[start..].trim_start();
    let text = text
        .strip_prefix("Out[")
        .and_then(|rest| rest.split_once(':'))
        .map_or(text, |parts| parts.1);
    let (before, rest) = text.split_at(text.find('[')?);
    let is_code = before.trim().is_empty()
        || before.trim_end().ends_with(['=', '('])
            && before
                .chars()
                .all(|c| c.is_alphanumeric() || "_.=( \n".contains(c));
    is_code.then_some(rest)
}

/// A title may start with a bracket too, but goes on in words. So may a list of games, in JSON.
pub fn is_array(text: &str) -> bool {
    from_bracket(before_prompts(text)).is_some_and(|array| {
        let (first, after) = (
            array[1..].trim_start(),
            array.rsplit(']').next().unwrap_or_default(),
        );
        let is_one_list = !array[1..].contains('[')
            && after
                .trim_matches([')', ';', '`', ' ', '\r', '\n'])
                .is_empty();
        first.starts_with(['[', '('])
            || first.starts_with(|c: char| c.is_ascii_digit()) && is_one_list
    })
}

/// The item that `text` starts with, and the bytes that it takes.
fn item(text: &str) -> (String, usize) {
    if let Some(quote) = text.chars().next().filter(|c| "'\"".contains(*c))
        && let Some(length) = text[1..].find(quote)
    {
        return (text[1..=length].to_owned(), length + 2);
    }
    let end = text
        .find(|c: char| c.is_whitespace() || ",;[]()".contains(c))
        .unwrap_or(text.len());
    let call = text[end..]
        .strip_prefix('(')
        .map(|rest| rest.split_once(')').map_or(rest, |parts| parts.0));
    let Some(arguments) = call else {
        return (text[..end].to_owned(), end);
    };
    let whole = &text[..(end + arguments.len() + 2).min(text.len())];
    let plain = arguments.replace(['\'', '"', ' '], "");
    let name = &text[..end];
    let shown = match name {
        _ if name.ends_with("Fraction") => plain.replace(',', "/"),
        _ if ["Decimal", "np.int", "np.uint", "np.float", "np.str"]
            .iter()
            .any(|kind| name.starts_with(kind)) =>
        {
            plain
        }
        _ => whole.to_owned(),
    };
    (shown, whole.len())
}

pub fn read(text: &str) -> Result<Grid, Error> {
    let text = before_prompts(text);
    let mut rest = from_bracket(text).unwrap_or(text);
    let line = |rest: &str| decode::line_after(&text[..text.len() - rest.len()]);
    let (mut grid, mut depth, mut row) = (Grid::default(), 0, 0);
    grid.separator = Some(b',');
    while let Some(next) = rest.chars().next() {
        let mut length = next.len_utf8();
        match next {
            '[' | '(' if depth == 2 => {
                return Err(Error::new("the array has more than two dimensions; a game has a row for each buyer and a column for each period").at(line(rest)));
            }
            '[' | '(' => depth += 1,
            ']' | ')' | ';' => {
                if grid.open_cells() > 0 {
                    grid.end_row(row);
                    row += 1;
                }
                depth -= usize::from(next != ';');
            }
            '#' => length = rest.find('\n').unwrap_or(rest.len()),
            _ if next == ',' || next.is_whitespace() => (),
            _ if rest.starts_with("...") => return Err(cut_short().at(line(rest))),
            _ => {
                let cell;
                (cell, length) = item(rest);
                grid.push(&cell)?;
            }
        }
        rest = &rest[length..];
        if depth == 0 {
            // NumPy may go on with `, dtype=int32)`.
            let after = rest.trim_start_matches([')', ';', '`', ' ', '\n']);
            let is_over = after.is_empty() || after.starts_with([',', '#']) && !after.contains('[');
            return if is_over {
                Ok(grid)
            } else {
                Err(Error::new("more text follows the array; give one array alone").at(line(after)))
            };
        }
    }
    Err(Error::new("a bracket of the array never closes").at(line(rest)))
}

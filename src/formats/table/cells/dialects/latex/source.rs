//! Steps through LaTeX source. Each function takes what it reads off the front of `rest`.

/// No length or position in square brackets is longer.
const MAX_OPTION: usize = 40;

pub fn without_comments(text: &str) -> String {
    let code = |line: &'_ str| {
        let mut is_escaped = false;
        let comment = line.find(|c: char| {
            let was_escaped = is_escaped;
            is_escaped = c == '\\' && !was_escaped;
            c == '%' && !was_escaped
        });
        comment.unwrap_or(line.len())
    };
    let text: String = text
        .lines()
        .flat_map(|line| [&line[..code(line)], "\n"])
        .collect();
    without_blocks(
        &without_blocks(&text, r"\iffalse", r"\fi"),
        r"\begin{comment}",
        r"\end{comment}",
    )
}

/// Only the line ends of each block stay.
fn without_blocks(text: &str, open: &str, close: &str) -> String {
    let mut parts = text.split(open);
    let mut kept = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (block, after) = part.split_once(close).unwrap_or((part, ""));
        kept.extend(block.matches('\n').chain([after]));
    }
    kept
}

/// A command with its backslash, or one character.
pub fn token<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let first = rest.chars().next()?;
    let length = match rest.strip_prefix('\\') {
        Some(name) => match name
            .find(|c: char| !c.is_ascii_alphabetic())
            .unwrap_or(name.len())
        {
            0 => 1 + name.chars().next().map_or(0, char::len_utf8),
            letters => 1 + letters,
        },
        None => first.len_utf8(),
    };
    let token;
    (token, *rest) = rest.split_at(length);
    Some(token)
}

/// The inside of a group in braces, or one token.
pub fn argument<'a>(rest: &mut &'a str) -> &'a str {
    *rest = rest.trim_start();
    let first = token(rest).unwrap_or_default();
    let (inside, mut depth) = (*rest, usize::from(first == "{"));
    while depth > 0 {
        match token(rest) {
            Some("{") => depth += 1,
            Some("}") => depth -= 1,
            Some(_) => (),
            None => return inside,
        }
    }
    if first == "{" {
        return &inside[..inside.len() - rest.len() - 1];
    }
    if first.len() > 2 && first.starts_with('\\') {
        *rest = rest.trim_start();
    }
    first
}

/// A star, and any options between these brackets.
pub fn skip_options(rest: &mut &str, [open, close]: [char; 2]) {
    *rest = rest.strip_prefix('*').unwrap_or(rest);
    while let Some(inside) = rest.strip_prefix(open)
        && let Some(end) = inside[..inside.floor_char_boundary(MAX_OPTION)].find(close)
    {
        *rest = &inside[end + 1..];
    }
}

pub const SQUARE: [char; 2] = ['[', ']'];

/// `count` arguments, with the options among them.
pub fn skip_arguments(rest: &mut &str, count: usize) {
    for _ in 0..count {
        skip_options(rest, SQUARE);
        argument(rest);
    }
}

//! The code that a student hands in. docs/formats.md describes the format.

use data_encoding::BASE32_NOPAD;

use crate::dice::hash;

const MARK: &str = "SP";
const VERSION: u8 = b'1';
const SEPARATOR: char = '\u{1f}';
/// The bytes of a subject, and of the checksum.
const DIGEST: usize = 4;
/// A shorter run of letters after the mark is taken for other text.
const SHORTEST: usize = 8;
const LONGEST: usize = 4_000;
/// Mail can break a code over so many lines.
const MOST_LINES: usize = 8;

/// A short digest of what an answer is about: a game, or a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Subject([u8; DIGEST]);

impl Subject {
    pub fn of(text: &str) -> Self {
        Self::of_bytes(text.as_bytes())
    }

    fn of_bytes(bytes: &[u8]) -> Self {
        let hash = hash(bytes);
        Self(((hash >> 32) as u32 ^ hash as u32).to_be_bytes())
    }
}

impl std::fmt::Display for Subject {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{:08x}", u32::from_be_bytes(self.0))
    }
}

/// A student's answers. It holds no score.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HandIn {
    pub subject: Subject,
    pub student: String,
    /// What was asked, such as `s` for the sheet on storable goods.
    pub task: String,
    pub answers: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Damaged,
    /// It is of a version that this release does not know.
    Later,
}

impl HandIn {
    pub fn to_code(&self) -> String {
        let fields = [&self.student, &self.task].into_iter().chain(&self.answers);
        let text = fields
            .map(|field| field.replace(SEPARATOR, " "))
            .collect::<Vec<_>>()
            .join(&SEPARATOR.to_string());
        let mut bytes = [&self.subject.0, text.as_bytes()].concat();
        bytes.extend(Subject::of_bytes(&bytes).0);
        format!(
            "{MARK}{}-{}",
            char::from(VERSION),
            BASE32_NOPAD.encode(&bytes)
        )
    }

    /// Reads a code as [`find`] gives it.
    pub fn from_code(code: &str) -> Result<Self, Fault> {
        match code.strip_prefix(MARK).map(str::as_bytes) {
            Some([VERSION, b'-', body @ ..]) => Self::from_body(body).ok_or(Fault::Damaged),
            Some([b'2'..=b'9', b'-', ..]) => Err(Fault::Later),
            _ => Err(Fault::Damaged),
        }
    }

    fn from_body(body: &[u8]) -> Option<Self> {
        let bytes = BASE32_NOPAD.decode(body).ok()?;
        let (checked, _) = bytes
            .split_last_chunk()
            .filter(|(checked, sum)| Subject::of_bytes(checked).0 == **sum)?;
        let (subject, text) = checked.split_first_chunk()?;
        let mut fields = std::str::from_utf8(text)
            .ok()?
            .split(SEPARATOR)
            .map(String::from);
        Some(Self {
            subject: Subject(*subject),
            student: fields.next()?,
            task: fields.next()?,
            answers: fields.collect(),
        })
    }
}

fn letters(text: &str) -> (&str, &str) {
    let length = text
        .bytes()
        .take(LONGEST)
        .take_while(u8::is_ascii_alphanumeric)
        .count();
    text.split_at(length)
}

/// The code that starts with `head` and goes on in `text`. Further lines are added only if that makes it whole.
fn code_from(head: &str, text: &str) -> Option<String> {
    let (body, mut rest) = letters(text);
    let first = format!("{head}{body}");
    let mut joined = first.clone();
    for _ in 0..MOST_LINES {
        if HandIn::from_code(&joined).is_ok() {
            return Some(joined);
        }
        let (more, after) = letters(rest.trim_start_matches(['=', '>', ' ', '\r', '\n']));
        joined += more;
        rest = after;
    }
    (body.len() >= SHORTEST).then_some(first)
}

/// Everything in a text that is meant as a code, in capitals, whether or not it is whole.
pub fn find(text: &str) -> Vec<String> {
    let text = text.to_ascii_uppercase();
    let at_mark = |(start, _)| match &text.as_bytes()[start + MARK.len()..] {
        [b'1'..=b'9', b'-', ..] => {
            let (head, rest) = text[start..].split_at(MARK.len() + 2);
            code_from(head, rest)
        }
        _ => None,
    };
    text.match_indices(MARK).filter_map(at_mark).collect()
}

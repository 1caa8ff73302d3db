//! What the table reader says about a file. The page's own module does not hold the reader, so these
//! mirror the parts of the library's types that it shows.

use serde::Deserialize;

#[derive(PartialEq, Deserialize)]
pub struct Question {
    pub topic: String,
    pub label: String,
    pub options: Vec<String>,
    pub answer: Option<String>,
    pub doubt: Option<String>,
}

#[derive(PartialEq, Deserialize)]
pub struct Warning {
    pub text: String,
    pub lines: String,
    pub topics: [String; 2],
}

#[derive(PartialEq, Deserialize)]
pub struct Line {
    pub label: String,
    pub role: String,
    pub reason: String,
    pub is_doubtful: bool,
}

#[derive(Clone, PartialEq, Deserialize)]
pub struct Alternative {
    pub role: String,
    pub topic: String,
}

#[derive(PartialEq, Deserialize)]
pub struct Sheet {
    pub rows: Vec<Line>,
    pub columns: Vec<Line>,
    pub cells: Vec<Vec<String>>,
    pub is_cut: bool,
    pub row_alternatives: Vec<Alternative>,
    pub column_alternatives: Vec<Alternative>,
    pub periods: Vec<String>,
}

/// How a file was read.
#[derive(Default, PartialEq, Deserialize)]
pub struct Account {
    pub is_game_file: bool,
    pub questions: Vec<Question>,
    pub warnings: Vec<Warning>,
    pub sheet: Option<Sheet>,
}

#[derive(Deserialize)]
pub struct Reply {
    /// The game file, or why there is none.
    pub game: Result<String, String>,
    pub account: Account,
}

//! What the table reader says about a file.

use serde::{Deserialize, Serialize};

/// A question of the library's reader, which the page's own module does not hold.
#[derive(PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub topic: String,
    pub label: String,
    pub options: Vec<String>,
    pub answer: Option<String>,
    pub doubt: Option<String>,
}

/// How a file was read.
#[derive(Default, PartialEq, Serialize, Deserialize)]
pub struct Account {
    pub is_game_file: bool,
    pub questions: Vec<Question>,
    pub notes: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Reply {
    /// The game file, or why there is none.
    pub game: Result<String, String>,
    pub account: Account,
}

//! A student's answers, kept in the browser's local storage. Marks are worked out again from them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use stockpile::{Error, Good};
use stockpile_exercises::Mark;

use super::posed::{Paper, Posed};
use crate::state::storage;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    /// The text of each box.
    pub typed: Vec<String>,
    pub is_checked: bool,
}

impl Answer {
    pub fn text(&self, index: usize) -> String {
        self.typed.get(index).cloned().unwrap_or_default()
    }

    pub fn mark(&self, posed: &Posed) -> Option<Result<Mark, Error>> {
        self.is_checked.then(|| {
            posed.judge.emit(
                (0..posed.boxes.len())
                    .map(|index| self.text(index))
                    .collect(),
            )
        })
    }
}

/// By the number of the exercise.
pub type Answers = BTreeMap<usize, Answer>;

/// The key holds the version of the format. The seed is spelled as the exercises read it.
fn key(seed: &str, paper: &Paper) -> String {
    let set = if paper.good() == Good::Durable {
        "durable."
    } else {
        ""
    };
    format!(
        "stockpile.answers.1.{set}{}.{}",
        paper.student(),
        seed.trim().to_lowercase()
    )
}

pub fn load(seed: &str, paper: &Paper) -> Answers {
    storage::shared()
        .read(&key(seed, paper))
        .unwrap_or_default()
}

/// Whether the browser kept them.
pub fn save(seed: &str, paper: &Paper, answers: &Answers) -> bool {
    storage::shared().write(&key(seed, paper), answers).is_ok()
}

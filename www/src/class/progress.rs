//! A student's answers, kept in the browser's local storage. Marks are worked out again from them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use stockpile::{Error, Good};
use stockpile_exercises::{Mark, plain_id};

use super::posed::Posed;
use crate::state::{Route, storage};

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

    /// As a code has it: the exercise's number, and each box after a `|`.
    pub fn spelled(&self, number: usize) -> String {
        self.typed.iter().fold(number.to_string(), |text, typed| {
            text + "|" + &typed.trim().replace('|', " ")
        })
    }

    pub fn read(text: &str) -> Option<(usize, Self)> {
        let mut parts = text.split('|');
        let number = parts.next()?.parse().ok()?;
        let typed: Vec<String> = parts.map(String::from).collect();
        Some((
            number,
            Self {
                is_checked: !typed.concat().is_empty(),
                typed,
            },
        ))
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

/// Where a student's answers are kept. It holds the version of the format, and the seed as the exercises read it, or else the class.
pub fn key(route: &Route, student: &str, good: Good) -> String {
    let set = if good == Good::Durable {
        "durable."
    } else {
        ""
    };
    let class = route.get("class").unwrap_or(route.seed()).to_lowercase();
    format!("stockpile.answers.1.{set}{}.{class}", plain_id(student))
}

pub fn load(key: &str) -> Answers {
    storage::shared().read(key).unwrap_or_default()
}

/// Whether the browser kept them.
pub fn save(key: &str, answers: &Answers) -> bool {
    storage::shared().write(key, answers).is_ok()
}

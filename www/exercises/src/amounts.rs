//! An exercise whose answer is a few amounts, which are marked in turn.

use serde::{Deserialize, Serialize};
use stockpile::{Error, Number};

use crate::exercise::{Mark, listed, require_one_each};

/// One amount that is asked for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Part {
    /// Its name within a sentence.
    pub name: String,
    pub answer: Number,
    hint: String,
}

impl Part {
    pub(crate) fn new(name: &str, answer: impl Into<Number>, hint: &str) -> Self {
        Self {
            name: name.to_owned(),
            answer: answer.into(),
            hint: hint.to_owned(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Amounts {
    pub title: String,
    /// A row for each buyer, and a column for each period.
    pub values: Vec<Vec<u32>>,
    pub question: String,
    pub parts: Vec<Part>,
    pub(crate) working: String,
}

impl Amounts {
    pub fn mark(&self, given: &[Number]) -> Result<Mark, Error> {
        mark_in_turn(&self.parts, given, &self.working)
    }

    pub fn key(&self) -> String {
        format!(
            "{}. {}",
            listed(self.parts.iter().map(|part| part.answer.to_plain()), ", "),
            self.working
        )
    }
}

/// A wrong answer gets the hint of its first wrong part, and a right one the `working`.
pub(crate) fn mark_in_turn(parts: &[Part], given: &[Number], working: &str) -> Result<Mark, Error> {
    require_one_each(given.len(), parts.len(), "amounts")?;
    let Some(wrong) = (0..parts.len()).find(|&index| given[index] != parts[index].answer) else {
        return Ok(Mark::right(working.to_owned()));
    };
    let so_far = match &parts[..wrong] {
        [] => String::new(),
        [only] => format!("The {} is right. ", only.name),
        several => format!(
            "The {} are right. ",
            listed(several.iter().map(|part| &part.name), " and the ")
        ),
    };
    let Part { name, answer, hint } = &parts[wrong];
    let side = if *answer > given[wrong] {
        "more"
    } else {
        "less"
    };
    Ok(Mark::wrong(format!(
        "{so_far}The {name} is {side} than {}. {hint}",
        given[wrong].to_plain()
    )))
}

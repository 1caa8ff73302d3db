//! What all exercises have in common.

use serde::{Deserialize, Serialize};
use stockpile::{Error, Game, Market, Number, Storage};

/// A game with whole values and linear storage.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Table {
    /// A row for each buyer, and a column for each period.
    pub values: Vec<Vec<u32>>,
    pub storage: u32,
}

impl Table {
    pub fn periods(&self) -> usize {
        self.values.first().map_or(0, Vec::len)
    }

    pub fn game(&self) -> Result<Game, Error> {
        let start = Game::builder(Market::Multi, self.periods())
            .storage(Storage::new(vec![self.storage.into()])?);
        let rows = self.values.iter();
        rows.fold(start, |builder, row| builder.row(row.iter().copied()))
            .build()
    }
}

/// The judgement of an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    pub is_right: bool,
    pub reason: String,
}

impl Mark {
    pub(crate) fn right(reason: String) -> Self {
        Self {
            is_right: true,
            reason,
        }
    }

    pub(crate) fn wrong(reason: String) -> Self {
        Self {
            is_right: false,
            reason,
        }
    }
}

pub trait Exercise {
    const TITLE: &'static str;
    type Answer;

    fn table(&self) -> &Table;

    fn question(&self) -> String;

    /// Takes every right answer. An error means that the answer is not of the form asked for.
    fn mark(&self, answer: &Self::Answer) -> Result<Mark, Error>;

    /// The right answers, with the working that a marker needs.
    fn key(&self) -> String;
}

pub fn listed<T: ToString>(items: impl IntoIterator<Item = T>, between: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(between)
}

/// `1 unit`, `2 units`.
pub fn units(count: u64) -> String {
    format!("{count} unit{}", if count == 1 { "" } else { "s" })
}

pub fn price_text(price: Option<&Number>) -> String {
    price.map_or("none".to_owned(), Number::to_plain)
}

pub fn require_one_each(given: usize, wanted: usize, noun: &str) -> Result<(), Error> {
    if given == wanted {
        return Ok(());
    }
    Err(Error::new(format!("give {wanted} {noun}, not {given}")))
}

pub fn require_price(price: &Number) -> Result<(), Error> {
    if price.is_negative() {
        return Err(Error::new("a price cannot be negative"));
    }
    Ok(())
}

/// What follows a better answer in a hint, so that nobody takes it for the right one.
pub fn not_the_best(is_best: bool) -> &'static str {
    if is_best {
        ""
    } else {
        " That is better, but not the best."
    }
}

//! Bad input: where it is and what is wrong with it.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Where in a game an error lies. Indices count from 0; messages count from 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Place {
    /// One value of the table.
    Cell {
        /// The buyer or unit.
        row: usize,
        /// The period.
        period: usize,
    },
    /// A whole row of the table.
    Row(usize),
    /// The count of a row.
    Count(usize),
    /// An entry of the storage table.
    Storage(usize),
    /// A field of the game file, or a parameter, by name.
    Field(String),
    /// A spot in a file, in that format's own terms, such as `cell B2`.
    Source(String),
}

impl Place {
    pub(crate) fn field(name: &str) -> Self {
        Self::Field(name.to_owned())
    }

    /// One number of a period's demand line, by its name in the game file.
    #[doc(hidden)]
    pub fn demand(period: usize, field: &str) -> Self {
        Self::Field(format!("demand, period {}, {field}", period + 1))
    }

    /// One of a game's production costs, of which there are `count`.
    #[doc(hidden)]
    pub fn production_cost(period: usize, count: usize) -> Self {
        match count {
            1 => Self::field("production_cost"),
            _ => Self::Field(format!("production_cost, period {}", period + 1)),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cell { row, period } => {
                write!(
                    f,
                    "row {}, period {}",
                    row.saturating_add(1),
                    period.saturating_add(1)
                )
            }
            Self::Row(row) => write!(f, "row {}", row.saturating_add(1)),
            Self::Count(row) => write!(f, "count of row {}", row.saturating_add(1)),
            Self::Storage(0) => f.write_str("storage"),
            Self::Storage(index) => write!(f, "storage, entry {}", index.saturating_add(1)),
            Self::Field(name) | Self::Source(name) => f.write_str(name),
        }
    }
}

/// Input that cannot be used. Reaching a size or work limit is no error: see [`crate::Status`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{}{cause}", place.as_ref().map(|place| format!("{place}: ")).unwrap_or_default())]
pub struct Error {
    place: Option<Place>,
    cause: String,
}

impl Error {
    /// An error with no particular place.
    pub fn new(cause: impl Into<String>) -> Self {
        Self {
            place: None,
            cause: cause.into(),
        }
    }

    /// The same error, at `place`.
    #[must_use]
    pub fn at(self, place: Place) -> Self {
        Self {
            place: Some(place),
            ..self
        }
    }

    pub(crate) fn in_field(name: &str, cause: impl Into<String>) -> Self {
        Self::new(cause).at(Place::field(name))
    }

    /// Where the fault is.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_ref()
    }

    /// What is wrong, without the place.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

/// A user's text inside a message: in quotes, on one line, and cut short.
pub(crate) fn quoted(text: &str) -> String {
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = characters.by_ref().take(40).collect();
    format!(
        "\"{start}{}\"",
        if characters.next().is_some() {
            "…"
        } else {
            ""
        }
    )
}

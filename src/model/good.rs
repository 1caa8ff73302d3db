//! Whether a unit is used up.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::error::quoted;
use super::{Error, Move};

/// What the retailer sells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Good {
    /// A unit is used once, and can be stored until then.
    #[default]
    Storable,
    /// A buyer owns at most one unit, and gains her value in every period from its purchase on.
    Durable,
}

impl Good {
    /// The stock that a move starts from, unless it buys more than it accounts for.
    pub fn held_before(self, step: Move) -> Option<u32> {
        let in_hand = match self {
            Self::Storable => step.used.checked_add(step.stock)?,
            Self::Durable => step.used,
        };
        in_hand.checked_sub(step.bought)
    }
}

impl fmt::Display for Good {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Storable => "storable",
            Self::Durable => "durable",
        })
    }
}

impl FromStr for Good {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = [Self::Storable, Self::Durable]
            .into_iter()
            .find(|good| good.to_string() == text);
        found.ok_or_else(|| {
            Error::in_field(
                "good",
                format!("{} is neither storable nor durable", quoted(text)),
            )
        })
    }
}

//! What a value of a durable good stands for.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Error;
use super::error::quoted;

/// What a value of a durable good stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Worth {
    /// What the use of a unit in that period is worth.
    #[default]
    EachPeriod,
    /// What a unit is worth in all, if it is bought in that period.
    Once,
}

impl fmt::Display for Worth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::EachPeriod => "each_period",
            Self::Once => "once",
        })
    }
}

impl FromStr for Worth {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = [Self::EachPeriod, Self::Once]
            .into_iter()
            .find(|worth| worth.to_string() == text);
        found.ok_or_else(|| {
            Error::in_field(
                "worth",
                format!("{} is neither each_period nor once", quoted(text)),
            )
        })
    }
}

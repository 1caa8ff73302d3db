//! How a solver is asked to work, and how it says that it stopped.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::error::quoted;
use super::{Error, Number};

/// Which of several equilibria with the same revenue is played.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Ties {
    /// The one with the least buyer surplus from here on.
    #[default]
    Harsh,
    /// The one with the most.
    Mild,
}

impl Ties {
    /// The opposite rule.
    #[must_use]
    pub fn other(self) -> Self {
        if self == Self::Harsh {
            Self::Mild
        } else {
            Self::Harsh
        }
    }

    /// Ranks two amounts of buyer surplus; the greater is played.
    pub(crate) fn rank(self, a: &Number, b: &Number) -> std::cmp::Ordering {
        if self == Self::Harsh {
            b.cmp(a)
        } else {
            a.cmp(b)
        }
    }
}

impl fmt::Display for Ties {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Harsh {
            "harsh"
        } else {
            "mild"
        })
    }
}

impl FromStr for Ties {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = [Self::Harsh, Self::Mild]
            .into_iter()
            .find(|ties| ties.to_string() == text);
        found.ok_or_else(|| {
            Error::in_field(
                "ties",
                format!("{} is neither harsh nor mild", quoted(text)),
            )
        })
    }
}

/// The tie rule and the limits on a solver. Limits count work, not time, so results repeat exactly.
///
/// ```
/// use stockpile::{Options, Ties};
/// let options = Options::default().with_ties(Ties::Mild).with_limits_times(10);
/// assert_eq!(options.max_steps, 10 * Options::default().max_steps);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// The tie rule of contingent pricing.
    pub ties: Ties,
    /// The most states, or purchase schedules, that a solver may hold.
    pub max_states: u64,
    /// The most elementary steps that a solver may take.
    pub max_steps: u64,
    /// Whether reports, sweeps and searches keep to pure replies, and leave [`crate::mixed`] out.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub pure: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            ties: Ties::Harsh,
            max_states: 400_000,
            max_steps: 2_000_000_000,
            pure: false,
        }
    }
}

impl Options {
    /// The same options with another tie rule.
    #[must_use]
    pub fn with_ties(self, ties: Ties) -> Self {
        Self { ties, ..self }
    }

    /// The same options with both limits multiplied.
    #[must_use]
    pub fn with_limits_times(self, factor: u64) -> Self {
        Self {
            max_states: self.max_states.saturating_mul(factor),
            max_steps: self.max_steps.saturating_mul(factor),
            ..self
        }
    }
}

/// How far a result can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// Optimal prices, or an equilibrium in which every price has a reply at every state.
    Solved,
    /// An equilibrium only if the retailer avoids some prices, which leave the buyers no pure reply.
    Restricted,
    /// The solver stopped early. See its [`Limit`].
    Limit,
    /// An equilibrium but for a stated, tiny gain: see [`crate::mixed::Solution::epsilon`].
    Approximate,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Solved => "solved",
            Self::Restricted => "restricted",
            Self::Limit => "limit",
            Self::Approximate => "approximate",
        })
    }
}

/// What stopped a solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum LimitKind {
    /// [`Options::max_states`].
    States,
    /// [`Options::max_steps`].
    Steps,
    /// The caller asked it to stop.
    Stopped,
    /// Something that no option raises, such as memory.
    Method,
}

/// Why a solver stopped, and what it knows all the same.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Limit {
    /// Which limit it was.
    pub kind: LimitKind,
    /// A sentence that says what is too big.
    pub message: String,
    /// The retailer's profit is at least this.
    pub lower_bound: Number,
    /// The retailer's profit is at most this.
    pub upper_bound: Number,
    /// What it would take to finish. `None` if no limit that can be set is expected to do.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub needs: Option<Needs>,
}

/// An estimate of what a solver that stopped would need to finish. It can be off severalfold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Needs {
    /// The factor for [`Options::with_limits_times`].
    pub limits_times: u64,
    /// The time, on one core.
    pub seconds: u64,
    /// The memory.
    pub megabytes: u64,
}

/// `about 2 minutes and 300 MB of memory`.
impl fmt::Display for Needs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // An estimate deserves one significant digit.
        let rough = |amount: u64| amount.next_multiple_of(10_u64.pow(amount.max(1).ilog10()));
        let time = match self.seconds {
            ..=1 => "a second".to_owned(),
            seconds @ ..=90 => format!("{} seconds", rough(seconds)),
            seconds @ ..=5_400 => format!("{} minutes", rough(seconds.div_ceil(60))),
            seconds => format!("{} hours", rough(seconds.div_ceil(3_600))),
        };
        let memory = match self.megabytes {
            megabytes @ ..=900 => format!("{} MB", rough(megabytes.max(10))),
            megabytes => format!("{} GB", rough(megabytes.div_ceil(1_000))),
        };
        write!(f, "about {time} and {memory} of memory")
    }
}

/// A report from a running solver.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The estimated share of the work that is done, from 0 to 1.
    pub fraction: f64,
}

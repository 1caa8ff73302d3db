//! How a solver is asked to work, and how it says that it stopped.

use std::fmt;
use std::ops::ControlFlow;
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
}

/// A report from a running solver.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The estimated share of the work that is done, from 0 to 1.
    pub fraction: f64,
}

/// A limit that has no bounds attached yet.
#[derive(Debug)]
pub(crate) struct Halt {
    kind: LimitKind,
    pub message: String,
    /// Whether the cause is a state at which no price at all has a pure reply.
    pub is_gap: bool,
}

impl Halt {
    pub fn new(kind: LimitKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            is_gap: false,
        }
    }

    /// `place` says where no price at all has a pure reply.
    pub fn at_gap(place: &str) -> Self {
        let message = format!("{place} no price at all has a pure reply.");
        Self {
            is_gap: true,
            ..Self::new(LimitKind::Method, message)
        }
    }

    pub fn between(self, lower_bound: Number, upper_bound: Number) -> Limit {
        Limit {
            kind: self.kind,
            message: self.message,
            lower_bound,
            upper_bound,
        }
    }
}

/// A rough count for a message. Estimates are floats because they overflow any integer.
pub(crate) fn about(count: f64) -> String {
    match count {
        _ if count < 1e3 => format!("{count:.0}"),
        _ if count < 1e6 => format!("{},{:03}", count as u64 / 1000, count as u64 % 1000),
        _ if count < 1e9 => format!("{:.1} million", count / 1e6).replace(".0", ""),
        _ if count < 1e12 => format!("{:.1} billion", count / 1e9).replace(".0", ""),
        _ if count.is_finite() => format!("about 10^{:.0}", count.log10()),
        _ => "more than 10^300".to_owned(),
    }
}

/// Counts a solver's steps against its limit, and reports progress now and then.
pub(crate) struct Meter<'a> {
    pub options: Options,
    /// Set by the solver as it goes.
    pub fraction: f64,
    steps: u64,
    next_report: u64,
    watch: Option<&'a mut dyn FnMut(Progress) -> ControlFlow<()>>,
}

impl<'a> Meter<'a> {
    const STEPS_BETWEEN_REPORTS: u64 = 1 << 20;

    pub fn new(options: &Options) -> Self {
        Self {
            options: *options,
            fraction: 0.0,
            steps: 0,
            next_report: 0,
            watch: None,
        }
    }

    pub fn watched(
        options: &Options,
        watch: &'a mut dyn FnMut(Progress) -> ControlFlow<()>,
    ) -> Self {
        Self {
            watch: Some(watch),
            ..Self::new(options)
        }
    }

    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<(), Halt> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps >= self.next_report {
            self.report()
        } else {
            Ok(())
        }
    }

    #[cold]
    fn report(&mut self) -> Result<(), Halt> {
        let max = self.options.max_steps;
        if self.steps > max {
            return Err(Halt::new(
                LimitKind::Steps,
                format!("The work passed the limit of {} steps.", about(max as f64)),
            ));
        }
        self.next_report = self
            .steps
            .saturating_add(Self::STEPS_BETWEEN_REPORTS)
            .min(max.saturating_add(1));
        let progress = Progress {
            fraction: self.fraction.clamp(0.0, 1.0),
        };
        if self
            .watch
            .as_mut()
            .is_some_and(|watch| watch(progress).is_break())
        {
            return Err(Halt::new(LimitKind::Stopped, "The run was stopped."));
        }
        Ok(())
    }

    /// Refuses a job of `states` things, called `noun`, before anything is allocated for them.
    pub fn admit_states(&self, states: f64, noun: &str) -> Result<(), Halt> {
        let max = self.options.max_states as f64;
        if states > max {
            let message = format!(
                "The game has {} {noun}; the limit is {}.",
                about(states),
                about(max)
            );
            return Err(Halt::new(LimitKind::States, message));
        }
        Ok(())
    }

    /// Refuses a job that is expected to pass the limit on steps.
    pub fn admit_steps(&self, steps: f64) -> Result<(), Halt> {
        let max = self.options.max_steps as f64;
        if steps > max {
            let message = format!(
                "The game needs an estimated {} steps; the limit is {}.",
                about(steps),
                about(max)
            );
            return Err(Halt::new(
                LimitKind::Steps,
                message.replace("estimated about", "estimated"),
            ));
        }
        Ok(())
    }
}

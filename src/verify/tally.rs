//! What the checker has found so far, and why it stops.

use crate::Number;
use crate::contingent::Plan;
use crate::model::meter::Halt;

#[derive(Default)]
pub(super) struct Tally {
    pub states: u64,
    pub ranges: u64,
    pub gaps: u64,
    /// Whether the strategy claims a reply to every price.
    pub complete: bool,
    /// The most that a deviation may gain without refuting it.
    pub allowed: Number,
    /// No deviation so far gains more than this.
    pub gain: Number,
}

impl Tally {
    /// Takes note of what a deviation gains at most, and says whether that is allowed.
    pub fn allows(&mut self, gain: Number) -> bool {
        if gain > self.gain {
            self.gain = gain;
        }
        self.gain <= self.allowed
    }
}

pub(super) enum Stop {
    Flaw(String),
    Limit(Halt),
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Limit(halt)
    }
}

pub(super) fn flaw_at(plan: &Plan, flaw: &str) -> Stop {
    let shown = &plan.stocks[..plan.stocks.len().min(40)];
    Stop::Flaw(format!(
        "In period {} with stocks {shown:?}, {flaw}.",
        plan.period.saturating_add(1)
    ))
}

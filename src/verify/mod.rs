//! Checks a strategy from the rules of the game alone. It shares no search code with the solvers.
//!
//! In a finite game a profile is subgame perfect exactly when nobody gains by changing one move at one
//! state. Within a price range every payoff is linear in the price, so its two ends settle the range.
//!
//! ```
//! use stockpile::{Options, contingent, examples, verify};
//! let strategy = contingent::strategy(&examples::two_buyers(), &Options::default()).unwrap();
//! assert_eq!(verify::check(&strategy, &Options::default()).verdict, verify::Verdict::Verified);
//! ```

mod rules;
mod state;

use std::fmt;
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use crate::contingent::{Plan, Strategy};
use crate::model::options::{Halt, Meter};
use crate::{Options, Progress};
use rules::Rules;

/// What the checker established.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// The strategy is a subgame perfect equilibrium, and its payoffs are right.
    Verified,
    /// Nobody gains anywhere that the strategy gives a reply, but for some prices it gives none.
    Restricted,
    /// Somebody gains by deviating, or the strategy is not whole and consistent.
    Refuted,
    /// The checker stopped early, and established nothing.
    Limit,
}

/// The checker's report.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Check {
    /// What was established.
    pub verdict: Verdict,
    /// States checked.
    pub states: u64,
    /// Price ranges checked.
    pub ranges: u64,
    /// Price ranges for which the strategy gives no reply.
    pub gaps: u64,
    /// The first flaw, or the limit that was reached.
    pub reason: Option<String>,
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            states,
            ranges,
            gaps,
            ..
        } = self;
        let reason = self.reason.as_deref().unwrap_or_default();
        let [states, ranges] = [(states, "state"), (ranges, "price range")]
            .map(|(count, noun)| format!("{count} {noun}{}", if *count == 1 { "" } else { "s" }));
        let scope = format!("in {states} and {ranges}, nobody gains by a one-step deviation");
        match self.verdict {
            Verdict::Verified => write!(f, "Verified: {scope}."),
            Verdict::Restricted => write!(
                f,
                "Restricted: {scope}. Ranges left without a reply: {gaps}."
            ),
            Verdict::Refuted => write!(f, "Refuted. {reason}"),
            Verdict::Limit => write!(f, "Not checked. {reason}"),
        }
    }
}

enum Stop {
    Flaw(String),
    Limit(Halt),
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Limit(halt)
    }
}

/// Tries every one-step deviation, the retailer's and each buyer's, at every state and price.
pub fn check(strategy: &Strategy, options: &Options) -> Check {
    check_watched(strategy, options, |_| ControlFlow::Continue(()))
}

/// Like [`check`], but reports to `watch` now and then, and stops if it breaks.
pub fn check_watched(
    strategy: &Strategy,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Check {
    let mut check = Check {
        verdict: Verdict::Verified,
        states: 0,
        ranges: 0,
        gaps: 0,
        reason: None,
    };
    (check.verdict, check.reason) = match run(
        strategy,
        &mut check,
        &mut Meter::watched(options, &mut watch),
    ) {
        Ok(()) if check.gaps > 0 => (Verdict::Restricted, None),
        Ok(()) => (Verdict::Verified, None),
        Err(Stop::Flaw(flaw)) => (Verdict::Refuted, Some(flaw)),
        Err(Stop::Limit(halt)) => (Verdict::Limit, Some(halt.message)),
    };
    check
}

fn flaw_at(plan: &Plan, flaw: &str) -> Stop {
    let shown = &plan.stocks[..plan.stocks.len().min(40)];
    Stop::Flaw(format!(
        "In period {} with stocks {shown:?}, {flaw}.",
        plan.period.saturating_add(1)
    ))
}

fn run(strategy: &Strategy, check: &mut Check, meter: &mut Meter) -> Result<(), Stop> {
    let (game, plans) = (strategy.game(), strategy.plans());
    // These two come first because they keep the rules no larger than the strategy itself.
    if let Some(plan) = plans.iter().find(|plan| {
        [plan.stocks.len(), plan.payoffs.len()].map(|length| length as u64) != [game.buyers(); 2]
    }) {
        return Err(flaw_at(
            plan,
            "the plan needs one stock and one payoff for each buyer",
        ));
    }
    if plans.len() < game.periods() {
        return Err(Stop::Flaw("Some periods have no plan.".to_owned()));
    }
    meter.admit_steps(100.0 * game.rows() as f64 * game.periods() as f64)?;
    let rules = Rules::new(game);
    let layers = layers(&rules, plans)?;
    for (period, layer) in layers.iter().enumerate().rev() {
        for plan in *layer {
            state::check(&rules, plan, layers.get(period + 1).copied(), check, meter)?;
            check.states += 1;
            meter.fraction = check.states as f64 / plans.len() as f64;
        }
    }
    Ok(())
}

/// The plans of each period, if there is exactly one for each state, in the rules' order.
fn layers<'a>(rules: &Rules, plans: &'a [Plan]) -> Result<Vec<&'a [Plan]>, Stop> {
    let legal = |plan: &Plan| {
        plan.period < rules.game.periods()
            && rules
                .players
                .iter()
                .zip(&plan.stocks)
                .all(|(player, &held)| held <= player.most_held(plan.period))
    };
    if let Some(plan) = plans.iter().find(|plan| !legal(plan)) {
        return Err(flaw_at(plan, "the game has no such state"));
    }
    let layers: Vec<&[Plan]> = plans.chunk_by(|a, b| a.period == b.period).collect();
    for period in 0..rules.game.periods() {
        let in_place = |(position, plan): (usize, &Plan)| {
            plan.period == period && rules.position(period, plan.stocks.iter().copied()) == position
        };
        if !layers.get(period).is_some_and(|layer| {
            rules.states(period) == Some(layer.len()) && layer.iter().enumerate().all(in_place)
        }) {
            return Err(Stop::Flaw(format!(
                "Period {} does not have exactly one plan for each state.",
                period + 1
            )));
        }
    }
    Ok(layers)
}

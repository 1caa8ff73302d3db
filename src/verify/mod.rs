//! Checks a strategy from the rules of the game alone. It shares no search code with the solvers.
//!
//! In a finite game a profile is subgame perfect exactly when nobody gains by changing one move at one
//! state. Against a pure reply every gain is linear in the price, so a range's two ends settle it.
//! Against a mixed one it is a polynomial, which is bounded exactly over the whole range.
//!
//! ```
//! use stockpile::{Options, contingent, examples, verify};
//! let strategy = contingent::strategy(&examples::two_buyers(), &Options::default()).unwrap();
//! assert_eq!(verify::check(&strategy, &Options::default()).verdict, verify::Verdict::Verified);
//! ```

mod counted;
mod curve;
mod lottery;
mod plan;
mod pure;
mod rules;
pub(crate) mod smooth;
mod state;
mod takers;
mod tally;
mod witness;

use std::fmt;
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use crate::contingent::{CountedStrategy, Plan, Strategy};
use crate::model::meter::{Halt, Meter};
use crate::{Game, LimitKind, Number, Options, Progress, range};
use rules::Rules;
use state::State;
use tally::{Stop, Tally, flaw_at};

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
    /// The checker stopped early, or cannot check such a claim. It established nothing.
    Limit,
    /// The strategy is complete and its payoffs are right, and nobody gains more than
    /// [`Check::epsilon`], which is at most a millionth of the largest value.
    Approximate,
}

/// The kind of strategy that was checked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Form {
    /// One that follows each buyer.
    #[default]
    Whole,
    /// One that counts identical buyers: see [`check_counted`].
    Counted,
    /// That of a market of price takers: see [`check_takers`].
    Takers,
    /// That of a smooth market: see [`crate::smooth::check`].
    Smooth,
}

/// The checker's report.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Check {
    /// What was established.
    pub verdict: Verdict,
    /// What it is about.
    #[serde(default)]
    pub form: Form,
    /// States checked. For price takers, ranges of stock.
    pub states: u64,
    /// Price ranges checked. For price takers, rival prices.
    pub ranges: u64,
    /// Price ranges for which the strategy gives no reply.
    pub gaps: u64,
    /// The first flaw, or the limit that was reached.
    pub reason: Option<String>,
    /// Nobody gains more than this by a one-step deviation. `None` if the strategy was refuted or
    /// not checked.
    #[serde(default)]
    pub epsilon: Option<Number>,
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
        let beyond = (self.epsilon.iter().find(|epsilon| epsilon.is_positive()))
            .map_or(String::new(), |epsilon| {
                format!(" more than {}", epsilon.to_plain())
            });
        let scope = match self.form {
            Form::Whole => {
                format!("in {states} and {ranges}, nobody gains{beyond} by a one-step deviation")
            }
            Form::Counted => format!(
                "in {ranges}, with identical buyers counted together, nobody gains by a one-step deviation"
            ),
            Form::Takers => "at every stock in every period the market clears, nobody gains by \
                             storing more or less, and no other sale pays the retailer more"
                .to_owned(),
            Form::Smooth => format!(
                "at the ends and the middle of every range of stock the market clears, holders break even, and no other sale gains the retailer{}",
                if beyond.is_empty() {
                    " anything"
                } else {
                    &beyond
                }
            ),
        };
        match self.verdict {
            Verdict::Verified => write!(f, "Verified: {scope}."),
            Verdict::Approximate => write!(f, "Approximate: {scope}."),
            Verdict::Restricted => write!(
                f,
                "Restricted: {scope}. Ranges left without a reply: {gaps}."
            ),
            Verdict::Refuted => write!(f, "Refuted. {reason}"),
            Verdict::Limit => write!(f, "Not checked. {reason}"),
        }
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
    let mut tally = Tally {
        complete: strategy.claims_complete(),
        ..Tally::default()
    };
    if tally.complete {
        tally.allowed = strategy.game().tolerance();
    }
    let ended = run(
        strategy,
        &mut tally,
        &mut Meter::watched(options, &mut watch),
    );
    conclude(ended, tally)
}

/// Checks that the witness of a range holds true equilibria, with the profits and surpluses claimed.
///
/// That proves that these amounts are reached. It does not prove that nothing lies beyond them,
/// so a range of none is neither verified nor refuted: it gets [`Verdict::Limit`].
pub fn check_range(game: &Game, solution: &range::Solution, options: &Options) -> Check {
    let mut tally = Tally::default();
    let ended = match solution.witness.as_ref().zip(solution.extent.as_ref()) {
        _ if let Err(halt) = Halt::unless_rows(game) => Err(Stop::Limit(halt)),
        Some((witness, extent)) => {
            witness::check(game, witness, extent, &mut tally, &mut Meter::new(options))
        }
        None if solution.status == range::Status::Solved => {
            Err(Stop::Flaw("The range has no witness.".to_owned()))
        }
        None => {
            let cause = if solution.status == range::Status::None {
                "The checker can confirm an equilibrium from its witness, but not that there is none."
            } else {
                "The range stopped at a limit, so it has no witness."
            };
            Err(Stop::Limit(Halt::new(LimitKind::Method, cause)))
        }
    };
    conclude(ended, tally)
}

/// Like [`check_watched`], for a strategy that counts identical buyers. The work grows with the
/// rows, and not with the counts.
pub fn check_counted(
    strategy: &CountedStrategy,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Check {
    let mut tally = Tally::default();
    let meter = &mut Meter::watched(options, &mut watch);
    let ended = counted::check(strategy, &mut tally, meter);
    Check {
        form: Form::Counted,
        ..conclude(ended, tally)
    }
}

/// Checks the equilibrium of a market of price takers at every corner of its functions, and that
/// following it gives the revenue, surplus and profit of `play`.
///
/// ```
/// use std::ops::ControlFlow::Continue;
/// use stockpile::{Options, examples, takers, verify};
/// let options = Options::default();
/// let strategy = takers::strategy(&examples::generate("log-n", &[])?, &options)?.unwrap();
/// let check = verify::check_takers(&strategy, &strategy.play(), &options, |_| Continue(()));
/// assert_eq!(check.verdict, verify::Verdict::Verified);
/// # Ok::<(), stockpile::Error>(())
/// ```
pub fn check_takers(
    strategy: &crate::takers::Strategy,
    play: &crate::takers::Play,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Check {
    let mut tally = Tally::default();
    let meter = &mut Meter::watched(options, &mut watch);
    let ended = takers::check(strategy, play, &mut tally, meter);
    Check {
        form: Form::Takers,
        ..conclude(ended, tally)
    }
}

fn conclude(ended: Result<(), Stop>, tally: Tally) -> Check {
    let epsilon = ended
        .is_ok()
        .then(|| tally.gain.rounded_up(3).min(tally.allowed));
    let (verdict, reason) = match ended {
        Ok(()) if tally.gaps > 0 => (Verdict::Restricted, None),
        Ok(()) if tally.gain.is_positive() => (Verdict::Approximate, None),
        Ok(()) => (Verdict::Verified, None),
        Err(Stop::Flaw(flaw)) => (Verdict::Refuted, Some(flaw)),
        Err(Stop::Limit(halt)) => (Verdict::Limit, Some(halt.message)),
    };
    Check {
        verdict,
        form: Form::Whole,
        states: tally.states,
        ranges: tally.ranges,
        gaps: tally.gaps,
        reason,
        epsilon,
    }
}

fn run(strategy: &Strategy, tally: &mut Tally, meter: &mut Meter) -> Result<(), Stop> {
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
    meter.admit_steps(rules::CELL_STEPS * game.rows() as f64 * game.periods() as f64)?;
    let rules = Rules::new(game);
    let layers = layers(&rules, plans)?;
    for (period, layer) in layers.iter().enumerate().rev() {
        for plan in *layer {
            let later = layers.get(period + 1).copied();
            plan::check(
                State {
                    rules: &rules,
                    plan,
                    later,
                },
                tally,
                meter,
            )?;
            tally.states += 1;
            meter.fraction = tally.states as f64 / plans.len() as f64;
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

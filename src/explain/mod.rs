//! Why the verdict holds: exact facts about one game, which front ends put into words.
//!
//! | Question | Facts | File |
//! |---|---|---|
//! | Why not announce the contingent prices? | [`Explanation::if_announced`], [`Explanation::threats`] | `threats` |
//! | Why not keep to the announced prices without a promise? | [`Explanation::strongest_temptation`], [`Explanation::departure`] | `temptation` |
//! | What does stockpiling cost the retailer? | [`Explanation::ignoring_storage`], [`Explanation::cost_rise`] | `accounts` |
//! | Where does the difference come from? | [`Explanation::accounts`], [`Explanation::difference`], [`Explanation::parting`] | `accounts` |
//!
//! The first two ask what the equilibrium does off its path, which the method looks up in its own
//! work. So an explanation costs about one solve under each tie rule.
//!
//! ```
//! use stockpile::{Options, examples, explain};
//! let explanation = explain::explain(&examples::two_buyers(), &Options::default());
//! assert_eq!(explanation.threats[0].answer.price, Some(15.into()));
//! assert_eq!(explanation.if_announced.unwrap().profit, 28.into());
//! ```

mod accounts;
mod temptation;
mod threats;

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

pub use accounts::{Accounts, CostRise, Difference, IgnoringStorage, Parting};
pub use temptation::{Departure, Foresight, Temptation};

pub use crate::methods::{Posting, Threat};
use crate::{
    Expected, Game, Model, Number, Options, Outcome, Progress, Report, Verdict, Winner,
    preannounced,
};

/// The reasons for a verdict. A fact that the results cannot support is `None` or empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Explanation {
    /// What is explained.
    pub verdict: Verdict,
    /// Whether both policies lead to the same prices and purchases.
    pub same_play: bool,
    /// Where buyers mix in play, the likeliest play is the one explained, and this is its probability.
    pub chance: Option<Number>,
    /// The contingent prices. A period without sales has none.
    pub prices: Vec<Option<Number>>,
    /// What the buyers do if those prices are announced in advance.
    pub if_announced: Option<Outcome>,
    /// What holds each buyer who would then act otherwise, up to 20 of them: first those whose
    /// purchases matter most to the retailer. If contingent pricing wins and nobody mixes, there is one;
    /// but a stand-in gives only the threats that it knows without a search.
    pub threats: Vec<Threat>,
    /// The latest period after the first in which the retailer would drop its announced prices.
    pub temptation: Option<Temptation>,
    /// If preannounced pricing wins, the latest period in which a buyer would leave its plan.
    pub departure: Option<Departure>,
    /// The prices of a retailer who forgets that buyers can store.
    pub ignoring_storage: IgnoringStorage,
    /// Contingent less preannounced profit, in parts.
    pub difference: Option<Difference>,
    /// The period in which dropping the announced prices gains most in present value: the earliest, at a tie.
    pub strongest_temptation: Option<Temptation>,
    /// Contingent less preannounced, by cause.
    pub accounts: Option<Accounts>,
    /// Where the two plays first differ. Where buyers mix, its figures are expected values.
    pub parting: Option<Parting>,
    /// Stock that is carried into a dearer period even at the announced prices.
    pub cost_rise: Option<CostRise>,
    /// The periods, from 0, whose contingent price is an average, as someone mixes.
    #[serde(default)]
    pub averaged: Vec<usize>,
    /// The verdict under the other tie rule, if that has another winner.
    pub other_ties: Option<Verdict>,
}

/// Solves the game, and says why the verdict holds.
pub fn explain(game: &Game, options: &Options) -> Explanation {
    explain_watched(game, options, |_| ControlFlow::Continue(()))
}

/// Like [`explain`], but reports to `watch` now and then, and stops solving if it breaks.
pub fn explain_watched(
    game: &Game,
    options: &Options,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Explanation {
    let (report, workings) = Report::brief(game, options, &mut watch);
    let mut explanation = Explanation {
        verdict: report.verdict(),
        ignoring_storage: IgnoringStorage::of(game),
        ..Explanation::default()
    };
    let [announced, Some(contingent)] = report
        .plays()
        .map(|play| play.filter(|play| play.settled().is_some()))
    else {
        return explanation;
    };
    if let Some(ties) = contingent.ties.filter(|_| !contingent.source.stands_in()) {
        let other = Report::brief(game, &options.with_ties(ties.other()), &mut watch)
            .0
            .verdict();
        let own = &explanation.verdict;
        let differs = other.model == own.model
            && other
                .winner
                .zip(own.winner)
                .is_some_and(|(one, other)| one != other);
        explanation.other_ties = differs.then_some(other);
    }
    let outcome = announced.as_ref().and_then(|play| play.outcome());
    let plan = announced.as_ref().and_then(|play| {
        Some(Expected {
            buyers: outcome.map_or(Vec::new(), |outcome| outcome.buyers.clone()),
            ..play.figures.clone()?
        })
    });
    let plan = plan.as_ref();
    let likeliest = contingent.paths.first();
    explanation.chance = likeliest
        .filter(|_| contingent.is_random())
        .map(|path| path.probability.clone());
    explanation.averaged = contingent.averaged.clone();
    explanation.same_play = match outcome {
        _ if game.is_smooth() => {
            contingent.averaged.is_empty() && plan == contingent.figures.as_ref()
        }
        Some(_) => outcome == contingent.outcome(),
        None => false,
    };
    let earned = workings.as_ref().and_then(|workings| workings.profits());
    explanation.difference = plan.and_then(|plan| Difference::of(game, plan, &contingent, earned));
    if let Some((plan, figures)) = plan.zip(contingent.settled()) {
        explanation.accounts = Some(Accounts::of(plan, figures));
        explanation.parting = Parting::of(plan, figures);
        explanation.cost_rise = CostRise::of(game, plan);
    }
    explanation.prices = match likeliest {
        Some(path) => path.outcome.prices.clone(),
        None => contingent
            .figures
            .map(|figures| figures.prices)
            .unwrap_or_default(),
    };

    // The prices of another model say nothing of what this game's buyers would do.
    if contingent.model == Model::Game {
        explanation.if_announced = preannounced::best_reply(game, &explanation.prices).ok();
    }
    let Some(workings) = workings.as_deref() else {
        return explanation;
    };
    if let Some(found) = plan.and_then(|plan| Temptation::find(game, workings, plan)) {
        [explanation.temptation, explanation.strongest_temptation] = found.map(Some);
    }
    explanation.threats = workings.threats();
    if let Some((buyers, path)) = workings.by_buyer().zip(likeliest) {
        explanation.threats =
            threats::find(buyers, &path.outcome, explanation.if_announced.as_ref());
        let lost = plan.filter(|_| explanation.verdict.winner == Some(Winner::Preannounced));
        explanation.departure = lost.and_then(|plan| Departure::find(buyers, plan));
    }
    explanation
}

//! Why the verdict holds: exact facts about one game, which front ends put into words.
//!
//! | Question | Facts | File |
//! |---|---|---|
//! | Why not announce the contingent prices? | [`Explanation::if_announced`], [`Explanation::threats`] | `threats` |
//! | Why not keep to the announced prices without a promise? | [`Explanation::temptation`], [`Explanation::departure`] | `temptation` |
//! | What does stockpiling cost the retailer? | [`Explanation::ignoring_storage`] | `accounts` |
//! | Where does the difference come from? | [`Explanation::difference`] | `accounts` |
//!
//! The first two ask what the equilibrium does off its path, which `subgame` looks up in the solver's own
//! work. So an explanation costs about one solve, under one tie rule.
//!
//! ```
//! use stockpile::{Options, examples, explain};
//! let explanation = explain::explain(&examples::two_buyers(), &Options::default());
//! assert_eq!(explanation.threats[0].answer.price, Some(15.into()));
//! assert_eq!(explanation.if_announced.unwrap().profit, 28.into());
//! ```

mod accounts;
mod subgame;
mod temptation;
mod threats;

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

pub use accounts::{Difference, IgnoringStorage};
pub use subgame::Posting;
pub use temptation::{Departure, Foresight, Temptation};
pub use threats::Threat;

use crate::report::Work;
use crate::{
    Game, Number, Options, Outcome, Progress, Report, Source, Verdict, Winner, preannounced,
};
use subgame::Equilibrium;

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
    /// but skimming gives only the threats that are carried out in the very next period.
    pub threats: Vec<Threat>,
    /// The latest period after the first in which the retailer would drop its announced prices.
    pub temptation: Option<Temptation>,
    /// If preannounced pricing wins, the latest period in which a buyer would leave its plan.
    pub departure: Option<Departure>,
    /// The prices of a retailer who forgets that buyers can store.
    pub ignoring_storage: IgnoringStorage,
    /// Contingent less preannounced profit, in parts.
    pub difference: Option<Difference>,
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
    let (report, work) = Report::brief(game, options, &mut watch);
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
    let plan = announced.as_ref().and_then(|play| play.outcome());
    let likeliest = contingent.paths.first();
    explanation.chance = likeliest
        .filter(|_| contingent.is_random())
        .map(|path| path.probability.clone());
    explanation.same_play = plan.is_some() && plan == contingent.outcome();
    explanation.difference = plan.and_then(|plan| Difference::of(game, plan, &contingent, &work));
    explanation.prices = match likeliest {
        Some(path) => path.outcome.prices.clone(),
        None => contingent
            .figures
            .map(|figures| figures.prices)
            .unwrap_or_default(),
    };

    // The prices of price takers are averages, which nobody could announce.
    if let Work::Takers(strategy) = &work {
        explanation.temptation = plan.and_then(|plan| Temptation::among_takers(strategy, plan));
        return explanation;
    }
    explanation.if_announced = preannounced::best_reply(game, &explanation.prices).ok();
    if contingent.source == Source::Pacman {
        explanation
            .threats
            .extend(Threat::of_pacman(game, &explanation.prices));
    }
    if let Work::Skimming(subgames) = &work {
        explanation.threats = Threat::of_skimming(game, subgames);
        explanation.temptation =
            plan.and_then(|plan| Temptation::of_skimming(game, subgames, plan));
    }
    if let Some((equilibrium, path)) =
        Equilibrium::new(game, options, contingent.source, &work).zip(likeliest)
    {
        explanation.threats = threats::find(
            &equilibrium,
            &path.outcome,
            explanation.if_announced.as_ref(),
        );
        explanation.temptation = plan.and_then(|plan| Temptation::find(&equilibrium, plan));
        let lost = plan.filter(|_| explanation.verdict.winner == Some(Winner::Preannounced));
        explanation.departure = lost.and_then(|plan| Departure::find(&equilibrium, plan));
    }
    explanation
}

//! The Equilibria tab: every pure equilibrium, and the threats behind any one of them.

mod picks;
mod story;

use stockpile::Number;
use stockpile::range::{Extent, Solution, Witness};
use stockpile::verify::Verdict;
use yew::prelude::*;

use super::verdict::raise_button;
use crate::charts::equilibria::{self, Payoffs, Set};
use crate::charts::{Chart, Drawing, Series};
use crate::results::{Analysis, Run, Shown, run_state};
use crate::state::{Action, Dispatch, Store, use_store};
use crate::widgets::{callout, gloss, note, select, toggle, with_terms};
use crate::words::earnings;
use crate::words::{self, money};
use picks::Pick;

const CONFIRMED: &str = "Every point drawn is [verified] to be an equilibrium. The solver finds no others, but \
                         the checker does not test that.";
const MUST_MIX: &str = "An equilibrium needs a reply at every state, even one that play avoids. So buyers \
                        must mix somewhere.";

fn marks(analysis: &Analysis) -> Vec<(Series, Payoffs)> {
    let mark = |(series, run): (Series, &Run)| {
        let figures = run
            .play()
            .filter(|play| !play.paths.is_empty())?
            .settled()?;
        Some((
            series,
            Payoffs {
                profit: figures.profit.clone(),
                surplus: figures.consumer_surplus.clone(),
            },
        ))
    };
    analysis.runs().into_iter().filter_map(mark).collect()
}

fn bare_set(analysis: &Analysis, witness: &Witness, shown: &'static str) -> Set {
    let stretches: Vec<_> = witness
        .set
        .iter()
        .map(|&stretch| picks::ends(witness, stretch))
        .collect();
    Set {
        earnings: earnings(&analysis.game),
        picks: stretches.concat(),
        stretches,
        picked: None,
        marks: marks(analysis),
        shown,
    }
}

/// The set with nothing picked, and the contingent result under the name `shown`.
pub fn equilibria_chart(analysis: &Analysis, shown: &'static str) -> Option<Drawing> {
    let witness = analysis.range.range()?.witness.as_ref()?;
    Some(equilibria::drawing(bare_set(analysis, witness, shown)))
}

fn extent_text(
    earnings: &str,
    Extent {
        least,
        most,
        least_surplus,
        most_surplus,
        ..
    }: &Extent,
) -> String {
    let runs = |least: &Number, most: &Number| {
        let verb = if least == most { "is" } else { "runs from" };
        format!("{verb} {}", words::span(least, most))
    };
    format!(
        "{} {}, and buyer surplus {}",
        earnings.to_lowercase(),
        runs(least, most),
        runs(least_surplus, most_surplus)
    )
}

/// The buttons and the list that pick an equilibrium without the chart.
fn chooser(picks: &[Pick], picked: usize, earnings: &str, choose: &Callback<usize>) -> Html {
    let end = |(name, index): (&str, usize)| {
        let label = format!("{name} {}", earnings.to_lowercase());
        toggle(label.into(), index == picked, choose.reform(move |_| index))
    };
    let ends = [("Least", 0), ("Most", picks.len() - 1)].map(end);
    let label = |Pick { payoffs, .. }: &Pick| {
        format!(
            "{earnings} {}, surplus {}",
            money(&payoffs.profit),
            money(&payoffs.surplus)
        )
    };
    let is_spread = picks[0].payoffs.profit != picks[picks.len() - 1].payoffs.profit;
    html! {
        <div class="stack">
            <div class="row">{ for ends.into_iter().filter(|_| is_spread) }</div>
            { select("Picked", picks.iter().map(label).collect(), picked, choose.clone()) }
        </div>
    }
}

fn solved(store: &UseReducerHandle<Store>, analysis: &Analysis, witness: &Witness) -> Option<Html> {
    let above = marks(analysis)
        .into_iter()
        .find(|mark| mark.0 == Series::Contingent)
        .map(|mark| mark.1);
    let (game, picks) = (&analysis.game, picks::all(witness, above.as_ref()));
    let keys: Vec<String> = picks.iter().map(Pick::key).collect();
    let asked = keys
        .iter()
        .position(|key| Some(key.as_str()) == store.route.get("pick"));
    let picked = asked
        .or_else(|| {
            picks
                .iter()
                .position(|pick| Some(&pick.payoffs) == above.as_ref())
        })
        .unwrap_or(picks.len().checked_sub(1)?);
    let choose = store.on(move |index: usize| Action::Set("pick", keys[index].clone()));

    let Pick {
        payoffs,
        stretch,
        share,
    } = &picks[picked];
    let scenes = witness.story(game, *stretch, share)?;
    let shown = store.route.whole("t", 1, 1..=scenes.len()) - 1;
    let go_to = store.on(|period: usize| Action::Set("t", (period + 1).to_string()));
    let set = Set {
        picks: picks.iter().map(|pick| pick.payoffs.clone()).collect(),
        picked: Some(payoffs.clone()),
        ..bare_set(analysis, witness, "Contingent, as shown above")
    };

    let about = if picks.len() > 1 {
        "Each point is a [pure equilibrium]. They differ in the later prices that buyers expect. Click one to see what holds it up."
    } else {
        "Every [pure equilibrium] of this game gives both sides the same, so they make one point."
    };
    let checked = analysis.range.check().map(|check| match check.verdict {
        Verdict::Verified => gloss(CONFIRMED),
        _ => note(check.to_string()),
    });
    let heading = format!(
        "An equilibrium that earns {} and leaves the buyers {}",
        money(&payoffs.profit),
        money(&payoffs.surplus)
    );
    Some(html! {
        <div class="view">
            <div class="charts aside short set">
                <Chart drawing={equilibria::drawing(set)} on_pick={&choose} />
                <div class="stack">
                    <p>{ with_terms(about) }</p>
                    <div>
                        { (picks.len() > 1).then(|| chooser(&picks, picked, earnings(game), &choose)) }
                    </div>
                    <div>{ checked }</div>
                </div>
            </div>
            <h3 aria-live="polite">{ heading }</h3>
            { story::timeline(game, &scenes, shown, &go_to) }
            { story::threats(game, shown, scenes.get(shown)?) }
        </div>
    })
}

fn answer(
    store: &UseReducerHandle<Store>,
    analysis: &Analysis,
    solution: &Solution,
) -> Option<Html> {
    if let Some(obstacle) = &solution.obstacle {
        return Some(callout(
            "There is no pure equilibrium.",
            &format!("{obstacle} {MUST_MIX}"),
            None,
        ));
    }
    if let Some(limit) = &solution.limit {
        let report = &analysis.contingent.report;
        let pure = [&report.contingent, &report.contingent_other_ties];
        let known = Extent::of_solved(pure.into_iter().flatten()).map(|inner| {
            format!(
                " In the equilibria that the tie rules give, {}.",
                extent_text(earnings(&analysis.game), &inner)
            )
        });
        let advice = || " Try a game of up to about 4 buyers and 4 periods.".to_owned();
        let text = limit.message.clone() + &known.unwrap_or_else(advice);
        return Some(callout(
            "Too large to find every equilibrium.",
            &text,
            raise_button(store, limit),
        ));
    }
    solved(store, analysis, solution.witness.as_ref()?)
}

#[component]
pub fn Equilibria(Shown { analysis }: &Shown) -> Html {
    let (store, run) = (use_store(), &analysis.range);
    html! {
        <div class="stack" aria-busy={run.is_running().to_string()}>
            { run_state("Finding every equilibrium", run) }
            <div>{ run.range().and_then(|solution| answer(&store, analysis, solution)) }</div>
        </div>
    }
}

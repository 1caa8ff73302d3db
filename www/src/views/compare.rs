//! The Compare tab.

use stockpile::mixed::Path;
use stockpile::{Expected, Market, Play};
use yew::prelude::*;

use super::schedule::schedule;
use super::takers;
use crate::charts::split::{self, Bar};
use crate::charts::{Chart, Ink, Series, bars, prices, units};
use crate::results::{Analysis, Shown};
use crate::state::{Action, Dispatch, Store, use_store};
use crate::widgets::{amount, select};
use crate::words::{chance, money};

const DURABLE: &str = "This is a durable good: value comes in the last period only, and storage is \
                       free. Section 4.2 of the paper puts contingent revenue between \
                       preannounced revenue and twice that. Here the ratio is ";

/// Lemma 4.3's bound is left out, as it is never below the sum of all values.
fn yardsticks(analysis: &Analysis) -> Option<Html> {
    let marks = &analysis.announced.bounds()?.marks;
    let mut sentences: Vec<Html> = Vec::new();
    if let Some(fixed) = &marks.fixed_price
        && let Some(price) = &fixed.price
    {
        sentences.extend(["The best fixed price is ".into(), amount(price)]);
        sentences.extend([" and earns ".into(), amount(&fixed.profit), ". ".into()]);
    }
    sentences.extend(["All values sum to ".into(), amount(&marks.total_value)]);
    sentences.push(", and no policy can earn more.".into());
    Some(html! { <p class="note">{ for sentences }</p> })
}

/// Where the value goes under each policy, and under the two yardsticks.
fn shares(analysis: &Analysis, outcomes: &[(Series, Expected)]) -> Vec<Bar> {
    let Some(bounds) = analysis.announced.bounds() else {
        return Vec::new();
    };
    let total = &bounds.marks.total_value;
    let policies = outcomes.iter();
    let mut bars: Vec<Bar> = policies
        .map(|(series, outcome)| Bar::of(series.name(), series.ink(), outcome, total))
        .collect();
    bars.extend(bounds.fixed.iter().map(|outcome| {
        Bar::of(
            "Best fixed price",
            Ink::Muted,
            &Expected::sure(outcome),
            total,
        )
    }));
    bars.push(Bar::discrimination(
        &analysis.game,
        &bounds.marks.discrimination,
        total,
    ));
    bars
}

/// For a durable good, both revenues against the bound of Section 4.2.
fn durable_bound(analysis: &Analysis) -> Option<Html> {
    let game = &analysis.game;
    let free = game.costs().are_zero();
    let last_only = game.periods() > 1 && game.values().all(|entry| entry.1 + 1 == game.periods());
    if !(free && last_only && game.market() == Market::Multi) {
        return None;
    }
    let announced = &analysis.announced.outcome()?.revenue;
    let contingent = &analysis.contingent.outcome()?.revenue;
    let ratio = contingent.checked_div(announced)?;
    let amounts = vec![
        (
            Series::Announced.name().to_owned(),
            Ink::Announced,
            Some(announced.clone()),
        ),
        (
            Series::Contingent.name().to_owned(),
            Ink::Contingent,
            Some(contingent.clone()),
        ),
        (
            "Twice preannounced".to_owned(),
            Ink::Muted,
            Some(announced + announced),
        ),
    ];
    Some(html! {
        <div class="charts short">
            <Chart drawing={bars::drawing("The factor-two bound", amounts, 0.0)} />
            <p class="panel">{ DURABLE }{ amount(&ratio) }{ "." }</p>
        </div>
    })
}

/// Where buyers mix in play, the choice of the path that is drawn.
fn path_chooser(store: &UseReducerHandle<Store>, paths: &[Path], shown: usize) -> Html {
    let label = |(index, path): (usize, &Path)| {
        let (probability, revenue) = (chance(&path.probability), money(&path.outcome.revenue));
        format!(
            "{} of {}: chance {probability}, revenue {revenue}",
            index + 1,
            paths.len()
        )
    };
    let labels = paths.iter().enumerate().map(label).collect();
    let choose = store.on(|index: usize| Action::Set("play", (index + 1).to_string()));
    html! { <div class="row">{ select("Contingent play shown below", labels, shown, choose) }</div> }
}

#[component]
pub fn Compare(Shown { analysis }: &Shown) -> Html {
    let store = use_store();
    let (game, mut outcomes) = (&analysis.game, analysis.outcomes());
    let contingent = analysis.contingent.play();
    let paths = contingent
        .filter(|play| play.is_random())
        .map_or(&[][..], |play| &play.paths);
    let shown = store.route.whole("play", 1, 1..=paths.len()) - 1;
    outcomes.extend(
        paths
            .get(shown)
            .map(|path| (Series::Contingent, &path.outcome)),
    );
    let chooser = (!paths.is_empty()).then(|| path_chooser(&store, paths, shown));

    let sure = |&(series, outcome)| (series, Expected::sure(outcome));
    let mut plays: Vec<(Series, Expected)> = outcomes.iter().map(sure).collect();
    let mut tables: Vec<Html> = (outcomes.iter())
        .map(|(series, outcome)| schedule(game, series.name(), series.class(), outcome))
        .collect();
    let stand_in = contingent.filter(|play| play.paths.is_empty());
    if let Some(figures) = stand_in.and_then(Play::settled) {
        let takers = analysis
            .contingent
            .report
            .takers
            .as_ref()
            .and_then(|found| found.contingent.as_ref());
        tables.push(takers::periods(game, figures, takers));
        plays.push((Series::Contingent, figures.clone()));
    }
    let averaged = stand_in.map_or(&[][..], |play| &play.averaged);
    html! {
        <>
            <div>{ chooser }</div>
            <div class="charts three">
                <Chart drawing={prices::of_plays(game, &plays, averaged)} />
                <Chart drawing={units::drawing(game, &plays)} />
                <Chart drawing={split::drawing(game, shares(analysis, &plays))} />
            </div>
            <div>{ yardsticks(analysis) }</div>
            <div>{ durable_bound(analysis) }</div>
            <h3>{ "Who buys what, and when" }</h3>
            <div class="schedules">{ for tables }</div>
        </>
    }
}

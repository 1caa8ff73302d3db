//! The Compare tab.

use stockpile::Market;
use yew::prelude::*;

use super::schedule::schedule;
use crate::charts::split::{self, Bar};
use crate::charts::{Chart, Ink, Series, bars, prices, units};
use crate::components::verdict::Props;
use crate::components::widgets::amount;
use crate::worker::Analysis;

fn yardsticks(analysis: &Analysis) -> Option<Html> {
    let (marks, _) = analysis.benchmarks()?;
    let fixed = marks.fixed_price.as_ref().and_then(|fixed| {
        Some(html! {
            <>
                { "The best fixed price is " }
                { amount(fixed.price.as_ref()?) }
                { " and earns " }
                { amount(&fixed.profit) }
                { ". " }
            </>
        })
    });
    let bound = marks.harmonic_bound.as_ref().map(|bound| {
        let rounded = if marks.harmonic_bound_rounded {
            ", rounded up."
        } else {
            "."
        };
        html! { <>{ " Lemma 4.3 bounds any policy by " }{ amount(bound) }{ rounded }</> }
    });
    Some(html! {
        <p class="note">
            <span>{ fixed }</span>
            { "All values sum to " }
            { amount(&marks.total_value) }
            { "." }
            <span>{ bound }</span>
        </p>
    })
}

/// For a durable good, both revenues against the bound of Section 4.2.
fn durable_bound(analysis: &Analysis) -> Option<Html> {
    let game = &analysis.game;
    let free = game.linear_rate()?.is_zero() && game.production_cost().is_zero();
    let last_only = game.periods() > 1 && game.values().all(|entry| entry.1 + 1 == game.periods());
    if !(free && last_only && game.market() == Market::Multi) {
        return None;
    }
    let (announced, contingent) = (
        &analysis.announced.outcome()?.revenue,
        &analysis.contingent.outcome()?.revenue,
    );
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
            <p class="panel">
                { "This is a durable good: value comes in the last period only, and storage is free. Section 4.2 of the paper \
                  puts contingent revenue between preannounced revenue and twice that. Here the ratio is " }
                { amount(&ratio) }
                { "." }
            </p>
        </div>
    })
}

#[component]
pub fn Compare(Props { analysis }: &Props) -> Html {
    let game = &analysis.game;
    let runs = [
        (Series::Announced, &analysis.announced),
        (Series::Contingent, &analysis.contingent),
    ];
    let outcomes: Vec<_> = runs
        .into_iter()
        .filter_map(|(series, run)| Some((series, run.outcome()?)))
        .collect();
    let mut bars = Vec::new();
    if let Some((marks, fixed)) = analysis.benchmarks() {
        let total = &marks.total_value;
        bars.extend(
            outcomes
                .iter()
                .map(|(series, outcome)| Bar::of(series.name(), series.ink(), outcome, total)),
        );
        bars.extend(fixed.map(|outcome| Bar::of("Best fixed price", Ink::Muted, outcome, total)));
        bars.push(Bar::discrimination(game, &marks.discrimination, total));
    }
    let paths = outcomes
        .iter()
        .map(|(series, outcome)| (*series, outcome.prices.clone()))
        .collect();
    html! {
        <>
            <div class="charts three">
                <Chart drawing={prices::drawing(game, paths)} />
                <Chart drawing={units::drawing(&outcomes)} />
                <Chart drawing={split::drawing(game, bars)} />
            </div>
            <div>{ yardsticks(analysis) }</div>
            <div>{ durable_bound(analysis) }</div>
            <h3>{ "Who buys what, and when" }</h3>
            <div class="schedules">
                { outcomes.iter().map(|(series, outcome)| schedule(game, series.name(), series.class(), outcome)).collect::<Html>() }
            </div>
        </>
    }
}

//! Scene: the reverse gap, where commitment wins.

use yew::prelude::*;

use super::scene::{
    Dial, Props, Scene, awaited, how_known, revenue, revenue_bar, slide, use_solved,
};
use crate::charts::{Chart, Series, bars, prices};
use crate::state::use_store;
use crate::words::{self, money};

const GROUPS: Dial = Dial {
    key: "n",
    label: "Groups n",
    default: 3,
    range: 2..=5,
};

pub const SCENE: Scene = Scene {
    path: "lecture/reverse",
    title: "The reverse gap: commitment wins",
    steps: |_| 3,
    opening: |_| 0,
    game: |route, _| GROUPS.game("reverse-gap", route),
    view: |props| html! { <View ..props /> },
};

#[component]
fn View(Props { game, step }: &Props) -> Html {
    let store = use_store();
    let analysis = use_solved(game);
    let game = &analysis.game;
    let [announced, contingent] = [&analysis.announced, &analysis.contingent].map(revenue);
    let ratio = announced
        .as_ref()
        .zip(contingent.as_ref())
        .and_then(|(announced, contingent)| announced.checked_div(contingent));
    let lines = match step {
        0 => vec![
            format!(
                "Groups of {} buyers each want a unit, later and later.",
                words::listed((0..game.rows()).map(|row| game.count(row).to_string()))
            ),
            format!(
                "Their values rise a shade faster than storage, which costs {}.",
                money(&game.storage().cost(1))
            ),
            format!(
                "Announced prices can rise with storage, and earn {} of {}.",
                awaited(announced.as_ref()),
                money(&game.total_value())
            ),
        ],
        1 => vec![
            "Without commitment, later buyers expect to be charged their whole value.".to_owned(),
            "So they stock up at the first sale, and pay storage instead of the retailer."
                .to_owned(),
            format!("Revenue falls to {}.", awaited(contingent.as_ref())),
        ],
        _ => vec![
            format!(
                "Commitment earns {} times as much here. Raise n and the ratio grows.",
                awaited(ratio.as_ref())
            ),
            "Berbeglia, Boodaghians and Vetta (2021) prove a tight log T + log N.".to_owned(),
            "So neither policy is always better, and either can win by a log factor.".to_owned(),
        ],
    };
    let runs = [
        (Series::Announced, &analysis.announced, true),
        (Series::Contingent, &analysis.contingent, *step > 0),
    ];
    let paths = runs
        .iter()
        .filter(|run| run.2)
        .filter_map(|(series, run, _)| Some((*series, run.outcome()?.prices.clone())))
        .collect();
    let mut amounts: Vec<_> = runs
        .map(|(series, run, shown)| revenue_bar(series, run, shown))
        .into();
    let wasted = analysis
        .contingent
        .outcome()
        .map(|outcome| outcome.storage_cost.clone())
        .filter(|_| *step > 0);
    amounts.push((
        "Spent on storage".to_owned(),
        crate::charts::Ink::Muted,
        wasted,
    ));
    let figure = html! {
        <>
            <Chart class="major" drawing={prices::drawing(game, paths)} />
            <Chart drawing={bars::drawing("Revenue", amounts, 0.0)} />
        </>
    };
    slide(lines, figure, GROUPS.slider(&store), how_known(&analysis))
}

//! Scene: the reverse gap, where preannounced pricing wins.

use yew::prelude::*;

use super::parts::{
    awaited, game_slide, how_known, play_figure, revenue, revenue_bar, slide, use_solved,
};
use crate::charts::{Chart, bars, prices};
use crate::lecture::scene::{Dial, Props, Scene, Setting};
use crate::state::use_store;
use crate::words::{self, money};

const GROUPS: Dial = Dial {
    key: "n",
    label: "Groups n",
    default: 3,
    range: 2..=5,
};

const NOTES: [&str; 3] = [
    "Each price is just low enough that buying earlier and storing would save nothing. So the retailer \
     collects what storage would have cost.",
    "The retailer cannot promise to leave later buyers anything. So they buy with the first group, and \
     the money goes on storage instead.",
    "The paper left this question open. The proof is theirs; these games are only an illustration, solved \
     one size at a time.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/reverse",
    title: "The reverse gap: announcing wins",
    steps: 3,
    game: |route, _| GROUPS.game("reverse-gap", route),
    minutes: 4,
    setting: Some(Setting {
        view: |props| html! { <Groups ..props /> },
        note: "Compare the log N game: the same halving of groups, but now storage is dear and the groups are far apart.",
    }),
    tries: |_, step| {
        if step == 2 { &[&[("n", "5")]] } else { &[] }
    },
    note: |step| NOTES[step],
    view: |props| html! { <View ..props /> },
    ..Scene::PLAIN
};

#[component]
fn Groups(Props { game, route, .. }: &Props) -> Html {
    let store = use_store();
    let sizes = words::joined(
        (0..game.rows()).map(|row| game.count(row).to_string()),
        "and",
    );
    let lines = vec![
        format!("Groups of {sizes} buyers each want a unit, later and later."),
        format!(
            "Their values rise a shade faster than storage, which costs {}.",
            money(&game.storage().cost(1))
        ),
    ];
    game_slide(game, lines, GROUPS.slider(&store, route))
}

#[component]
fn View(Props { game, step, route }: &Props) -> Html {
    let store = use_store();
    let analysis = use_solved(game);
    let game = &analysis.game;
    let [announced, contingent] = [&analysis.announced, &analysis.contingent].map(revenue);
    let ratio = announced
        .as_ref()
        .zip(contingent.as_ref())
        .and_then(|(announced, contingent)| announced.checked_div(contingent));
    let early = (analysis.contingent.outcome()).map(|outcome| outcome.sales[0].into());
    let lines = match step {
        0 => vec![
            "Announced prices can rise as fast as storage, and so keep up with the values."
                .to_owned(),
            format!(
                "They earn {}, where all values sum to {}.",
                awaited(announced.as_ref()),
                money(&game.total_value())
            ),
        ],
        1 => vec![
            "Without a promise, later buyers expect to be charged their whole value.".to_owned(),
            format!(
                "So they stock up: period 1 sells {} units, and the money goes on storage.",
                awaited(early.as_ref())
            ),
            format!("Revenue falls to {}.", awaited(contingent.as_ref())),
        ],
        _ => vec![
            format!(
                "This family is our own. In it announced prices earn {} times as much.",
                awaited(ratio.as_ref())
            ),
            "Berbeglia, Boodaghians and Vetta (2018) prove how large that can get:".to_owned(),
            "of order log N + log T in some games, and never more.".to_owned(),
        ],
    };
    if *step < 2 {
        let shown: Vec<_> = analysis
            .outcomes()
            .into_iter()
            .skip(*step)
            .take(1)
            .collect();
        return slide(
            lines,
            play_figure(game, &shown, None),
            GROUPS.slider(&store, route),
            how_known(&analysis),
        );
    }
    let paths = prices::paths(&analysis.outcomes());
    let mut amounts: Vec<_> = analysis
        .runs()
        .map(|(series, run)| revenue_bar(series, run, true))
        .into();
    let wasted = analysis
        .contingent
        .outcome()
        .map(|outcome| outcome.storage_cost.clone());
    amounts.push((
        "Wasted on storage".to_owned(),
        crate::charts::Ink::Muted,
        wasted,
    ));
    let figure = html! {
        <>
            <Chart class="major" drawing={prices::with_buyers(game, paths)} />
            <Chart class="wide" drawing={bars::drawing("Revenue, and waste", amounts, 0.0)} />
        </>
    };
    slide(
        lines,
        figure,
        GROUPS.slider(&store, route),
        how_known(&analysis),
    )
}

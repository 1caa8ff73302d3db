//! Scene: a game that the lecturer has put in a playlist.

use stockpile::range::Commitment;
use stockpile::{Costs, Game, Market, Options};
use yew::prelude::*;

use super::parts::{game_slide, pending, sentences, slide};
use crate::charts::{Chart, Series, bars, prices, split};
use crate::lecture::scene::{Props, Scene, Setting};
use crate::results::{Analysis, Column, StandIn, use_analysis};
use crate::views::{headline, price_chart};
use crate::words::{self, counted, money};

const NOTES: [&str; 2] = [
    "Point to where a price is held down so that nobody buys ahead, if one is. Ask whether the retailer would do better to \
     keep its freedom.",
    "The foot says how the result is known. To show the threats behind it, open the game in the workbench and go to Strategy.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/game",
    title: "A game of our own",
    minutes: 3,
    setting: Some(Setting {
        view: |Props { game, .. }| game_slide(&game, about(&game), Html::default()),
        note: "Say who the buyers are. Give the room a moment to guess which policy earns more.",
    }),
    steps: |_| NOTES.len(),
    note: |_, step| NOTES[step],
    view: |props| html! { <View ..props /> },
    ..Scene::PLAIN
};

fn about(game: &Game) -> Vec<String> {
    let who = match game.market() {
        Market::Single => format!(
            "one buyer of up to {} a period",
            counted(game.rows() as u64, "unit")
        ),
        _ => counted(game.buyers(), "buyer"),
    };
    let Costs { storage, ordering, production } = game.costs();
    let mut costs = vec![match storage.table() {
        [rate] => format!("Storing a unit for a period costs {}", money(rate)),
        _ => format!(
            "Storage is {}, from {} for one unit",
            storage.shape(),
            money(&storage.cost(1))
        ),
    }];
    for (what, cost) in [
        ("an order", ordering),
        ("making a unit", production),
    ] {
        costs.extend(
            cost.is_positive()
                .then(|| format!("{what} costs {}", money(cost))),
        );
    }
    vec![
        format!(
            "The game has {who} and {}.",
            counted(game.periods() as u64, "period")
        ),
        costs.join("; ") + ".",
    ]
}

fn commitment(column: &Column) -> Vec<String> {
    let Some(figures) = &column.figures else {
        return sentences(["Preannounced pricing is past the limits for this game."]);
    };
    let prices = if column.is_settled {
        "The best announced prices"
    } else {
        "The best prices found before a limit"
    };
    vec![
        format!("{prices} earn {}.", money(&figures.profit)),
        format!(
            "They leave the buyers {}.",
            money(&figures.consumer_surplus)
        ),
    ]
}

fn comparison(analysis: &Analysis, columns: &[Column; 2]) -> Vec<String> {
    let caution = match analysis.against_all() {
        _ if columns[1].series == Series::Takers => {
            "The game is too large to solve buyer by buyer. Price takers are another model."
                .to_owned()
        }
        // The headline has the range where the verdict depends on it.
        None | Some((Commitment::Depends, _)) => "The figure shows one equilibrium.".to_owned(),
        Some((_, extent)) if extent.least == extent.most => {
            format!("Every pure equilibrium earns {}.", money(&extent.most))
        }
        Some((_, extent)) => format!(
            "That is one equilibrium. Pure ones earn from {}.",
            words::span(&extent.least, &extent.most)
        ),
    };
    let is_due = columns[1].is_settled && analysis.standing(Series::Contingent) != "restricted";
    [headline(analysis, columns)]
        .into_iter()
        .chain(is_due.then_some(caution))
        .collect()
}

#[component]
fn View(Props { game, step, .. }: &Props) -> Html {
    let analysis = use_analysis(game, Options::default(), *step > 0);
    let (game, columns) = (&analysis.game, analysis.columns());
    if analysis.announced.is_running() {
        return pending(Html::default());
    }
    let shown = &columns[..=*step];
    let plays: Vec<_> = shown
        .iter()
        .filter_map(|column| Some((column.series, column.figures.clone()?)))
        .collect();
    let is_random = *step > 0
        && analysis
            .contingent
            .answer()
            .is_some_and(|answer| !answer.paths.is_empty());
    let chart = if is_random {
        // Where buyers mix in play, contingent prices differ from path to path.
        prices::drawing(game, prices::paths(&analysis.outcomes()))
    } else {
        let takers = analysis.contingent.stand_in().and_then(StandIn::takers);
        price_chart(game, &plays, takers.filter(|_| *step > 0))
    };
    let amounts = plays.iter().map(|(series, play)| {
        (
            series.name().to_owned(),
            series.ink(),
            Some(play.profit.clone()),
        )
    });
    let figure = html! {
        <>
            <Chart class="major" drawing={chart} />
            <Chart drawing={bars::drawing(split::earnings(game), amounts.collect(), 0.0)} />
        </>
    };
    let lines = if *step == 0 {
        commitment(&columns[0])
    } else {
        comparison(&analysis, &columns)
    };
    let known: Vec<_> = shown
        .iter()
        .map(|column| format!("{}: {}.", column.series.name(), column.standing))
        .collect();
    slide(lines, figure, Html::default(), known.join(" "))
}

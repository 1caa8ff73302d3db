//! Scene: a game that the lecturer has put in a playlist.

use stockpile::{Model, Options, Play, Status};
use yew::prelude::*;

use super::parts::{caveat, game_slide, pending, sentences, slide};
use crate::charts::prices::Pointers;
use crate::charts::{Chart, prices, purchases, units};
use crate::lecture::scene::{Props, Scene, Setting};
use crate::results::{Analysis, use_analysis};
use crate::views::brief::about;
use crate::views::headline;
use crate::words::{self, money};

const WHY: usize = 2;
/// With more buyers than this, the figure counts units in place of following each.
const MAX_LINES: usize = 5;

const NOTES: [&str; 3] = [
    "Point to where a price is set so that nobody buys ahead or waits, if one is. Ask whether the retailer would do better to \
     keep its freedom.",
    "Ask why each buyer buys when she does.",
    "Ask the room for the reason before you show it. To follow a price that is never posted, open the game in the workbench and go to Strategy.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/game",
    title: "A game of our own",
    minutes: 3,
    setting: Some(Setting {
        view: |Props { game, .. }| game_slide(&game, about(&game), Html::default()),
        note: "Say who the buyers are. Give the room a moment to guess which policy earns more.",
    }),
    steps: NOTES.len(),
    note: |step| NOTES[step],
    view: |props| html! { <View ..props /> },
    ..Scene::PLAIN
};

fn announced(play: Option<&Play>) -> Vec<String> {
    let Some(figures) = play.and_then(|play| play.figures.as_ref()) else {
        return sentences(["Preannounced pricing is past the limits for this game."]);
    };
    let prices = if play.and_then(Play::settled).is_some() {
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

fn comparison(analysis: &Analysis) -> Vec<String> {
    let verdict = analysis.verdict();
    let caution = match verdict.range.zip(analysis.extent()) {
        _ if verdict.model != Model::Game => {
            "The game is too large to solve buyer by buyer.".to_owned()
        }
        None if verdict.basis == Some(stockpile::Source::Smooth) => {
            "Each buyer is too small to move a price.".to_owned()
        }
        None => "The figure shows one equilibrium.".to_owned(),
        Some((_, extent)) if extent.least == extent.most => {
            format!("Every pure equilibrium earns {}.", money(&extent.most))
        }
        Some((_, extent)) => format!(
            "Pure equilibria earn from {}.",
            words::span(&extent.least, &extent.most)
        ),
    };
    let is_due = verdict
        .status
        .is_some_and(|status| status != Status::Restricted);
    [headline(analysis)]
        .into_iter()
        .chain(is_due.then_some(caution))
        .collect()
}

#[component]
fn View(Props { game, step, .. }: &Props) -> Html {
    let analysis = use_analysis(game, Options::default(), *step > 0);
    let game = &analysis.game;
    if analysis.announced.is_running() {
        return pending(Html::default());
    }
    let shown = &analysis.runs()[..=(*step).min(1)];
    let plays: Vec<_> = analysis
        .compared()
        .take(shown.len())
        .filter_map(|(series, play)| Some((series, play.figures.clone()?)))
        .collect();
    let reason = analysis
        .explaining
        .explanation()
        .filter(|_| *step == WHY)
        .map(|facts| words::reason(game, facts));
    let ghost = words::first_ghost(reason.iter().flatten());
    let averaged = analysis
        .contingent
        .play()
        .map_or(&[][..], |play| &play.averaged);
    let chart = prices::of_plays(game, &plays, averaged, Pointers { ghost, lit: None });

    let outcomes: Vec<_> = analysis.outcomes().into_iter().take(shown.len()).collect();
    let fits = outcomes.len() == shown.len()
        && outcomes
            .iter()
            .all(|(_, outcome)| outcome.buyers.len() <= MAX_LINES);
    let beside = if fits {
        purchases::drawing(game, &outcomes, None)
    } else {
        units::drawing(game, &plays)
    };
    let figure = html! {
        <>
            <Chart class="wide" drawing={chart} />
            <Chart drawing={beside} />
        </>
    };
    let lines = match (*step, reason) {
        (0, _) => announced(analysis.plays()[0]),
        (_, Some(reason)) => reason.into_iter().map(|sentence| sentence.text).collect(),
        _ => comparison(&analysis),
    };
    let known: Vec<_> = shown
        .iter()
        .filter_map(|&(series, _)| caveat(series, analysis.standing(series)))
        .collect();
    slide(lines, figure, Html::default(), known.join(" "))
}

//! The last two steps of the log N scene: is pacman an equilibrium, and is it the only one?

use stockpile::contingent::pacman::Retailer;
use stockpile::verify::Verdict;
use stockpile::{Game, Options, Ties};
use yew::prelude::*;

use super::parts::{how_known, pending, revenue, revenue_bar, slide};
use crate::builder::tie_rule;
use crate::charts::{Chart, bars, prices};
use crate::lecture::scene::{Dial, Props, by_hand};
use crate::results::{Analysis, Run, Task, use_analysis, use_task};
use crate::state::use_store;
use crate::words::{self, counted, money};

/// The sizes at which every subgame can be visited.
pub const SMALL: Dial = Dial {
    key: "small",
    label: "Blocks n",
    default: 3,
    range: 2..=4,
};

fn card(game: &Game, title: &'static str, rule: &'static str, run: &Run) -> Html {
    let (verdict, detail) = match run.check() {
        Some(check) if check.verdict == Verdict::Verified => (
            "An equilibrium",
            format!(
                "Nobody gains by deviating, in {} and {}.",
                counted(check.states, "subgame"),
                counted(check.ranges, "price range")
            ),
        ),
        Some(check) if check.verdict == Verdict::Refuted => {
            let no_stock = format!(" with stocks {:?}", vec![0; game.rows()]);
            (
                "Not an equilibrium",
                check
                    .reason
                    .clone()
                    .unwrap_or_default()
                    .replace(&no_stock, ", while nobody has stock")
                    + " A strategy must answer every price, planned or not.",
            )
        }
        _ => ("Checking…", String::new()),
    };
    html! {
        <div class="panel boxed">
            <h2>{ title }</h2>
            <p class="note">{ rule }</p>
            <p class="ruling">{ verdict }</p>
            <p>{ detail }</p>
        </div>
    }
}

#[component]
pub fn Checker(Props { game, route, .. }: &Props) -> Html {
    let store = use_store();
    let pacman = use_task(
        game,
        Options::default(),
        Some(Task::CheckProfile(Retailer::Pacman)),
    );
    let clearance = use_task(
        game,
        Options::default(),
        Some(Task::CheckProfile(Retailer::Clearance)),
    );
    let fares = |run: &Run| match run.check().map(|check| check.verdict) {
        Some(Verdict::Verified) => "passes",
        Some(Verdict::Refuted) => "fails",
        _ => "…",
    };
    let lines = vec![
        "Is it an equilibrium? For small n, a checker can try every deviation.".to_owned(),
        "Take buyers who never wait: each buys once the price is within her value.".to_owned(),
        format!(
            "Against them, pacman {}, and a clearance sale {}.",
            fares(&pacman),
            fares(&clearance)
        ),
    ];
    let figure = html! {
        <>
            { card(game, "Pacman", "Post the highest value still waiting.", &pacman) }
            { card(game, "Clearance", "Post the lowest value still waiting.", &clearance) }
        </>
    };
    slide(
        lines,
        figure,
        SMALL.slider(&store, route),
        "Each verdict is on one pair of strategies.".to_owned(),
    )
}

fn tie_lines(analysis: &Analysis, blocks: usize) -> Option<Vec<String>> {
    let [announced, earned] = [
        revenue(&analysis.announced)?,
        revenue(&analysis.contingent)?,
    ];
    let range = analysis.range.range()?;
    let (all, is_alone) = match &range.extent {
        Some(extent) if extent.least == extent.most => (
            format!(
                "At n = {blocks} every pure equilibrium earns {}, so there is no gap yet.",
                money(&extent.most)
            ),
            true,
        ),
        Some(extent) => (
            format!(
                "Pacman is one equilibrium. At n = {blocks}, pure ones earn from {}.",
                words::span(&extent.least, &extent.most)
            ),
            false,
        ),
        None => (
            format!(
                "Pacman is one equilibrium. At n = {blocks} there are too many subgames to find all."
            ),
            false,
        ),
    };
    let side = if analysis.options.ties == Ties::Harsh {
        "against"
    } else {
        "in favour of"
    };
    let moral = if is_alone {
        "It takes a larger game for equilibria to differ."
    } else if earned > announced {
        "Waiting gains buyers nothing. Theorem 4.2 needs only this equilibrium."
    } else {
        "These buyers would wait, unlike the checker's, and so the gap vanishes."
    };
    Some(vec![
        all,
        format!(
            "If the retailer breaks ties {side} the buyers, it earns {}; commitment, {}.",
            money(&earned),
            money(&announced)
        ),
        moral.to_owned(),
    ])
}

#[component]
pub fn TieRule(Props { game, route, .. }: &Props) -> Html {
    let store = use_store();
    let ties = route.options().ties;
    let analysis = use_analysis(game, Options::default().with_ties(ties), true);
    let shown = route.clone();
    let change = move |key, value| by_hand(shown.clone().with(key, value));
    let controls = html! { <>{ SMALL.slider(&store, route) }{ tie_rule(&store, ties, change) }</> };
    let blocks = (analysis.game.rows() + 1).ilog2() as usize;
    let Some(lines) = tie_lines(&analysis, blocks) else {
        return pending(controls);
    };
    let amounts: Vec<_> = analysis
        .runs()
        .map(|(series, run)| revenue_bar(series, run, true))
        .into();
    let figure = html! {
        <>
            <Chart
                class="major"
                drawing={prices::drawing(&analysis.game, prices::paths(&analysis.outcomes()))}
            />
            <Chart
                drawing={bars::drawing("Revenue", amounts, analysis.game.total_value().to_f64())}
            />
        </>
    };
    slide(lines, figure, controls, how_known(&analysis))
}

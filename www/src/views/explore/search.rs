//! A search of seeded random games.

use stockpile::explore::{Find, Findings, Goal, Search};
use stockpile::{Error, Good, Market};
use yew::prelude::*;

use super::parts::{Setting, cannot_run, figures};
use crate::charts::{Chart, spread};
use crate::results::run_state;
use crate::results::{Task, use_gameless_task};
use crate::state::{Action, Dispatch, Route, use_store};
use crate::widgets::{amount, note, rich_table, select};
use crate::words::{grouped, span};

const METHOD: &str =
    "Half of the games are drawn at random, and half are small changes to the best.";
const RATIO: &str = "The score is contingent over preannounced revenue.";

/// Each goal's name in the address, its label and what it scores. The first is the default.
const GOALS: [(&str, &str, &str); 6] = [
    ("contingent", "Contingent pricing wins most", RATIO),
    (
        "preannounced",
        "Preannounced pricing wins most",
        "The score is preannounced over contingent revenue.",
    ),
    (
        "surprise",
        "Lower prices, more revenue, more surplus",
        RATIO,
    ),
    (
        "storage",
        "Storage at preannounced prices",
        "Storage is concave. The score is optimal revenue over the best without storage.",
    ),
    (
        "widest",
        "The widest range of equilibria",
        "The score is the most over the least revenue of any pure equilibrium.",
    ),
    (
        "depends",
        "The verdict depends on the equilibrium",
        "Each policy can win by at least the score; at 1, one of them can only tie.",
    ),
];

fn settings(market: Market) -> [Setting; 6] {
    let usual = Search::new(Goal::Contingent);
    [
        Setting::new(
            "rows",
            if market == Market::Single {
                "Units"
            } else {
                "Buyers"
            },
            usual.rows,
        ),
        Setting::new("periods", "Periods", usual.periods),
        Setting::new("highest", "Highest value", usual.highest),
        Setting::new("discount", "Discount factor", 1),
        Setting::new("games", "Games", usual.games),
        Setting::new("seed", "Seed", usual.seed),
    ]
}

/// Each kind of game's name in the address, and its label. The first is the default.
const KINDS: [(&str, &str); 3] = [
    ("", "Many buyers"),
    ("single", "One buyer"),
    ("durable", "Buyers of a durable good"),
];

fn search(route: &Route, goal: &str, market: Market) -> Result<Task, Error> {
    let [rows, periods, highest, discount, games, seed] = settings(market);
    let mut search = Search::new(goal.parse()?);
    search.market = market;
    search.rows = rows.read_whole(route)? as usize;
    search.periods = periods.read_whole(route)? as usize;
    search.highest = highest.read_whole(route)? as usize;
    search.games = games.read_whole(route)? as usize;
    search.seed = seed.read_whole(route)?;
    let good: Good = route.parsed("market").unwrap_or_default();
    Ok(Task::Search(search, good, discount.read(route)?))
}

fn finds(route: &Route, best: &[Find]) -> Html {
    let row = |(rank, find): (usize, &Find)| {
        let link = html! {
            <a href={route.options_only().fragment(Some(&find.token))}>
                { format!("Game {}", rank + 1) }
            </a>
        };
        let mut revenues =
            [&find.preannounced, find.equilibrium()].map(|summary| figures(summary)[0].clone());
        if let Some(extent) = find.range.as_ref().and_then(|range| range.extent.as_ref()) {
            revenues[1] = span(&extent.least, &extent.most).into();
        }
        [link, amount(&find.score)]
            .into_iter()
            .chain(revenues)
            .collect()
    };
    let header = ["Best finds", "Score", "Preannounced", "Contingent"]
        .map(Html::from)
        .into();
    rich_table(
        "Best finds",
        [header]
            .into_iter()
            .chain(best.iter().enumerate().map(row))
            .collect(),
    )
}

fn tally(findings: &Findings, is_pure: bool) -> String {
    let [tried, restricted, mixed, limited] = [
        findings.tried,
        findings.restricted,
        findings.mixed,
        findings.limited,
    ]
    .map(|count| grouped(count as u64));
    let none = if findings.best.is_empty() {
        " None met the goal."
    } else {
        ""
    };
    if is_pure {
        format!(
            "Tried {tried} games, and left out {restricted} restricted and {limited} at a limit.{none}"
        )
    } else {
        format!(
            "Tried {tried} games, {mixed} with mixed replies, and left out {limited} at a limit.{none}"
        )
    }
}

#[component]
pub fn SearchView() -> Html {
    let store = use_store();
    let route = &store.route;
    let goal = GOALS
        .iter()
        .position(|goal| Some(goal.0) == route.get("goal"))
        .unwrap_or(0);
    let (name, _, score) = GOALS[goal];
    let market = route.parsed("market").unwrap_or_default();
    let (settings, search) = (settings(market), search(route, name, market));
    let run = use_gameless_task(route.options(), search.clone().ok());
    let findings = run.search().cloned().unwrap_or_default();

    // Nobody stores a durable good.
    let is_durable = route.parsed("market") == Some(Good::Durable);
    let fits = |other: &&(&str, &str, &str)| {
        other.0 == name || !is_durable || other.0.parse() != Ok(Goal::Storage)
    };
    let offered: Vec<_> = GOALS.iter().filter(fits).collect();
    let goal = offered
        .iter()
        .position(|other| other.0 == name)
        .unwrap_or(0);
    let goals = offered.iter().map(|other| other.1.to_owned()).collect();
    let choose_goal =
        store.on(move |index: usize| Action::Set("goal", offered[index].0.to_owned()));
    let kinds = KINDS.map(|kind| kind.1.to_owned()).into();
    let kind = KINDS
        .iter()
        .position(|kind| Some(kind.0) == route.get("market"))
        .unwrap_or(0);
    let choose_kind = store.on(|index: usize| Action::Set("market", KINDS[index].0.to_owned()));
    let fault = search
        .err()
        .map(|error| cannot_run(&store, "search", &error, &settings));
    html! {
        <>
            <div class="row wide">
                { select("Look for", goals, goal, choose_goal) }
                { select("Among", kinds, kind, choose_kind) }
            </div>
            <div class="row wide">{ for settings.iter().map(|setting| setting.view(&store)) }</div>
            <div role="alert">{ fault }</div>
            <div class="charts aside short">
                <div class="stack">
                    <Chart drawing={spread::drawing(findings.spread.clone())} />
                    <div role="status" aria-busy={run.is_running().to_string()}>
                        { note(tally(&findings, route.options().pure)) }
                    </div>
                    { run_state("The search", &run) }
                </div>
                <div class="stack">
                    { finds(route, &findings.best) }
                    { note(format!("{score} {METHOD}")) }
                </div>
            </div>
        </>
    }
}

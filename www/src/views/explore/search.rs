//! A search of seeded random games.

use std::rc::Rc;

use stockpile::explore::{Find, Findings, Goal, Search};
use stockpile::{Error, Market, examples};
use yew::prelude::*;

use super::{figures, setting};
use crate::charts::{Chart, spread};
use crate::components::verdict::run_state;
use crate::components::widgets::{amount, note, rich_table, select};
use crate::state::{Action, Dispatch, Route, use_store};
use crate::words::grouped;
use crate::worker::{Task, use_task};

const RATIO: &str = "The score is contingent over preannounced revenue.";

/// Each goal's name in the address, its label and what it scores. The first is the default.
const GOALS: [(&str, &str, &str); 4] = [
    ("contingent", "Contingent pricing wins most", RATIO),
    (
        "preannounced",
        "Commitment wins most",
        "The score is preannounced over contingent revenue.",
    ),
    (
        "surprise",
        "Lower prices, more revenue, more surplus",
        RATIO,
    ),
    (
        "storage",
        "Storage under commitment",
        "Storage is concave. The score is optimal revenue over the best without storage.",
    ),
];

fn settings(route: &Route, goal: Goal) -> Result<Search, Error> {
    let mut search = Search::new(goal);
    let read = |key: &str, default: usize| match route.get(key) {
        Some(text) => text
            .trim()
            .parse::<u32>()
            .map_err(|_| Error::new(format!("{key}: it must be a whole number"))),
        None => Ok(default as u32),
    };
    search.market = route.parsed("market").unwrap_or_default();
    search.seed = read("seed", search.seed as usize)?;
    let Search {
        rows,
        periods,
        highest,
        games,
        ..
    } = &mut search;
    for (key, size) in [
        ("rows", rows),
        ("periods", periods),
        ("highest", highest),
        ("games", games),
    ] {
        *size = read(key, *size)? as usize;
    }
    Ok(search)
}

fn finds(route: &Route, best: &[Find]) -> Html {
    let row = |(rank, find): (usize, &Find)| {
        let link = html! {
            <a href={route.options_only().fragment(Some(&find.token))}>
                { format!("Game {}", rank + 1) }
            </a>
        };
        let revenues =
            [&find.preannounced, &find.contingent].map(|summary| figures(summary)[0].clone());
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

fn tally(
    Findings {
        tried,
        restricted,
        limited,
        best,
        ..
    }: &Findings,
) -> String {
    let [tried, restricted, limited] =
        [tried, restricted, limited].map(|count| grouped(*count as u64));
    let none = if best.is_empty() {
        " None met the goal."
    } else {
        ""
    };
    format!(
        "Tried {tried} games, and left out {restricted} restricted and {limited} at a limit.{none}"
    )
}

#[component]
pub fn SearchView() -> Html {
    let store = use_store();
    let route = &store.route;
    let goal = GOALS
        .iter()
        .position(|goal| Some(goal.0) == route.get("goal"))
        .unwrap_or(0);
    let search = GOALS[goal].0.parse().and_then(|goal| settings(route, goal));
    // A search draws its own games, so an edit of the user's must not restart it.
    let unused = use_memo((), |()| Rc::new(examples::two_buyers()));
    let run = use_task(
        &unused,
        route.options(),
        search.clone().ok().map(Task::Search),
    );
    let findings = run.search().cloned().unwrap_or_default();
    let (usual, single) = (
        Search::new(Goal::Contingent),
        route.parsed("market") == Some(Market::Single),
    );
    let markets =
        store.on(|index| Action::Set("market", if index == 0 { "" } else { "single" }.to_owned()));
    html! {
        <>
            <div class="row wide">
                { select("Look for", GOALS.map(|goal| goal.1.to_owned()).into(), goal, store.on(|index: usize| Action::Set("goal", GOALS[index].0.to_owned()))) }
                { select("Among", vec!["Many buyers".to_owned(), "One buyer".to_owned()], single.into(), markets) }
            </div>
            <div class="row wide">
                { setting(&store, "rows", if single { "Units" } else { "Buyers" }, usual.rows.to_string()) }
                { setting(&store, "periods", "Periods", usual.periods.to_string()) }
                { setting(&store, "highest", "Highest value", usual.highest.to_string()) }
                { setting(&store, "games", "Games", usual.games.to_string()) }
                { setting(&store, "seed", "Seed", usual.seed.to_string()) }
            </div>
            <div role="alert">
                { search.err().map(|error| html! { <p class="fault">{format!("This search cannot run: {error}.")}</p> }) }
            </div>
            <div class="charts aside short">
                <Chart drawing={spread::drawing(findings.spread.clone())} />
                <div class="stack">
                    { finds(route, &findings.best) }
                    { note(format!("{} Half of the games are drawn at random, and half are small changes to the best.", GOALS[goal].2)) }
                    <div role="status" aria-busy={run.is_running().to_string()}>
                        { note(tally(&findings)) }
                    </div>
                    { run_state("The search", &run) }
                </div>
            </div>
        </>
    }
}

//! The workbench: the builder, the verdict and the tabs.

use stockpile::Market;
use yew::prelude::*;

use super::compare::Compare;
use super::contours::Contours;
use super::equilibria::Equilibria;
use super::explore::Explore;
use super::link;
use super::play::{self, Play};
use super::strategy::StrategyView;
use super::verdict::Verdict;
use crate::builder::Builder;
use crate::results::use_analysis;
use crate::state::use_store;

/// Each tab's name in the address, and its label. The first is the default.
const TABS: [(&str, &str); 6] = [
    ("", "Compare"),
    ("contours", "Contours"),
    ("strategy", "Strategy"),
    ("equilibria", "Equilibria"),
    ("play", "Play"),
    ("explore", "Explore"),
];

fn introduction(market: Market) -> Html {
    let table = match market {
        Market::Multi => {
            "The table holds what a unit is worth to each buyer in each period; she may buy early \
             and store it. "
        }
        Market::Single => {
            "The table holds what each further unit is worth to one buyer in each period; she may \
             buy early and store. "
        }
    };
    html! {
        <p class="introduction">
            <span>{ table }</span>
            { "Does the retailer earn more with " }
            <b class="announced">{ "preannounced" }</b>
            { " prices, all fixed at the start, or " }
            <b class="contingent">{ "contingent" }</b>
            { " ones, set as it goes?" }
        </p>
    }
}

#[component]
pub fn Workbench() -> Html {
    let store = use_store();
    let analysis = use_analysis(&store.work.game, store.route.options(), true);
    let asked = store.route.get("view").unwrap_or_default();
    let current = if TABS.iter().any(|&(name, _)| name == asked) {
        asked
    } else {
        ""
    };
    let tab = |(name, label): (&str, &str)| {
        link(
            &store,
            store.route.clone().with("view", name.to_owned()),
            name == current,
            label,
        )
    };
    let view = match current {
        "contours" => html! { <Contours analysis={analysis.clone()} /> },
        "strategy" => html! { <StrategyView /> },
        "equilibria" => html! { <Equilibria analysis={analysis.clone()} /> },
        "play" => html! { <Play analysis={analysis.clone()} /> },
        "explore" => html! { <Explore analysis={analysis.clone()} /> },
        _ => html! { <Compare analysis={analysis.clone()} /> },
    };

    let is_hidden = current == "play" && play::hides_results(&store);
    let is_stale = store.work.fault.is_some() || analysis.stale;
    html! {
        <main class="workbench steady">
            <h1 class="unseen">{ "Stockpile workbench" }</h1>
            { introduction(store.work.draft.market) }
            <Builder />
            <section
                class={classes!("results", is_stale.then_some("stale"))}
                aria-label="Results and views"
                aria-busy={analysis.stale.to_string()}
            >
                <Verdict {analysis} {is_hidden} />
                <nav class="tabs" aria-label="Views">{ for TABS.into_iter().map(tab) }</nav>
                <div class="view">{ view }</div>
            </section>
        </main>
    }
}

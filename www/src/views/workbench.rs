//! The workbench: the builder, the verdict and the tabs.

use yew::prelude::*;

use super::compare::Compare;
use super::contours::Contours;
use super::explore::Explore;
use super::play::Play;
use super::strategy::StrategyView;
use crate::components::builder::Builder;
use crate::components::header::link;
use crate::components::verdict::Verdict;
use crate::state::use_store;
use crate::worker::use_analysis;

/// Each tab's name in the address, and its label. The first is the default.
const TABS: [(&str, &str); 5] = [
    ("", "Compare"),
    ("contours", "Contours"),
    ("strategy", "Strategy"),
    ("play", "Play"),
    ("explore", "Explore"),
];

#[component]
pub fn Workbench() -> Html {
    let store = use_store();
    let analysis = use_analysis(&store.work.game, store.route.options());
    let current = TABS
        .iter()
        .map(|tab| tab.0)
        .find(|&name| Some(name) == store.route.get("view"))
        .unwrap_or_default();
    let tab = |(name, label): (&str, &str)| {
        link(
            &store,
            store.route.clone().with("view", name.to_owned()),
            name == current,
            label,
        )
    };
    let view = match current {
        "contours" => html! { <Contours /> },
        "strategy" => html! { <StrategyView /> },
        "play" => html! { <Play analysis={analysis.clone()} /> },
        "explore" => html! { <Explore analysis={analysis.clone()} /> },
        _ => html! { <Compare analysis={analysis.clone()} /> },
    };
    let faulty = store.work.fault.is_some();
    html! {
        <main class="workbench">
            <h1 class="unseen">{ "Stockpile workbench" }</h1>
            <Builder />
            <section
                class={classes!("results", (faulty || analysis.stale).then_some("stale"))}
                aria-label="Results and views"
                aria-busy={analysis.stale.to_string()}
            >
                <div>
                    { faulty.then(|| html! { <p class="callout">{"These results are for the last valid game. Mend the marked entry to update them."}</p> }) }
                </div>
                <Verdict {analysis} />
                <nav class="tabs" aria-label="Views">
                    { TABS.into_iter().map(tab).collect::<Html>() }
                </nav>
                <div class="view">{ view }</div>
            </section>
        </main>
    }
}

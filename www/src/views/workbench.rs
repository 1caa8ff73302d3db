//! The workbench: the builder, the verdict and the tabs.

use stockpile::preannounced::require_linear;
use stockpile::{Good, Market};
use yew::prelude::*;

use super::compare::Compare;
use super::contours::Contours;
use super::equilibria::Equilibria;
use super::explore::Explore;
use super::link;
use super::play::{self, Play};
use super::strategy::StrategyView;
use super::verdict::{self, Verdict};
use crate::builder::Builder;
use crate::results::{Analysis, use_analysis};
use crate::state::{Route, Store, use_store};
use crate::widgets::{note, with_terms};
use crate::words;

/// Each tab's name in the address, its label, and the question that it answers. The first is the default.
const TABS: [(&str, &str, &str); 6] = [
    (
        "",
        "Compare",
        "What do the retailer and the buyers do under each policy?",
    ),
    (
        "contours",
        "Contours",
        "How does the retailer find its best [preannounced|preannounced pricing] prices?",
    ),
    (
        "strategy",
        "Strategy",
        "Under [contingent pricing], what would follow if someone did something else?",
    ),
    (
        "equilibria",
        "Equilibria",
        "Which other outcomes of [contingent pricing] are [equilibria|equilibrium] too?",
    ),
    (
        "play",
        "Play",
        "As the retailer or as a buyer, under either policy, can you do as well as the best?",
    ),
    (
        "explore",
        "Explore",
        "How does the verdict between the two policies change with the game?",
    ),
];

/// Whether a tab has anything to show for this game. A link to one that has not still opens it, and it says why.
fn applies(tab: &str, analysis: &Analysis) -> bool {
    match tab {
        "contours" => require_linear(&analysis.game).is_ok(),
        "strategy" => analysis.can_be_walked(),
        "equilibria" => analysis.is_searched(),
        "play" => play::mechanisms(analysis).contains(&true),
        _ => true,
    }
}

fn introduction(store: &UseReducerHandle<Store>) -> Html {
    let (draft, game) = (&store.work.draft, &store.work.game);
    let table = match draft.market() {
        _ if draft.is_smooth && draft.good == Good::Storable => {
            "Each line gives what buyers want to use in a period at each price. They may buy early and store. "
        }
        _ if draft.is_smooth && draft.is_once => {
            "Each line gives what a unit is worth in all, if bought in that period. A buyer buys once, and may wait for a lower price. "
        }
        _ if draft.is_smooth => {
            "Each line gives what a period's use of a unit is worth, as a rent would. A buyer buys once, and may wait for a lower price. "
        }
        _ if draft.good == Good::Durable && draft.is_once => {
            "The table holds what a unit is worth in all to each buyer, if she buys it in that period. She may wait for a lower price. "
        }
        _ if draft.good == Good::Durable => {
            "The table holds what owning a unit is worth to each buyer in each period. She buys once, and may wait for a lower price. "
        }
        Market::Multi => {
            "The table holds what a unit is worth to each buyer in each period. A buyer may buy \
             early and store. "
        }
        Market::Single => {
            "The table holds what each further unit is worth to one buyer in each period. She may \
             buy early and store. "
        }
    };
    let outline = format!(
        "A {} good, {}, {}.",
        if game.good() == Good::Durable {
            "durable"
        } else {
            "storable"
        },
        words::buyers(game),
        words::counted(game.periods() as u64, "period")
    );
    html! {
        <p class="introduction">
            <span class="beside-table">{ table }</span>
            <span class="without-table">{ outline }</span>
            { "Does the retailer earn more with " }
            <b class="announced">{ "preannounced" }</b>
            { " prices, all fixed at the start, or " }
            <b class="contingent">{ "contingent" }</b>
            { " ones, set as it goes? " }
            <span class="invitation">
                { store.is_first_visit.then(|| link(store, Route::to("start"), false, "New to this? Start here.")) }
            </span>
        </p>
    }
}

#[component]
pub fn Workbench() -> Html {
    let store = use_store();
    let analysis = use_analysis(&store.work.game, store.route.options(), true);
    let asked = store.route.get("view").unwrap_or_default();
    let (current, _, question) = TABS
        .into_iter()
        .find(|tab| tab.0 == asked)
        .unwrap_or(TABS[0]);
    let tab = |(name, label, _): (&str, &str, &str)| {
        link(
            &store,
            store
                .route
                .clone()
                .without(&["moves"])
                .with("view", name.to_owned()),
            name == current,
            label,
        )
    };

    let offered = TABS
        .into_iter()
        .filter(|tab| tab.0 == current || applies(tab.0, &analysis));
    let tabs: Vec<Html> = offered.map(tab).collect();

    let lit = use_state_eq(|| None);
    let setter = lit.setter();
    let light = Callback::from(move |sentence| setter.set(sentence));
    let put_out = light.clone();
    use_effect_with((analysis.game.clone(), analysis.options), move |_| {
        put_out.emit(None)
    });
    let is_played = use_state_eq(|| false);
    let setter = is_played.setter();
    let on_end = Callback::from(move |decisions: Option<_>| setter.set(decisions.is_some()));
    let view = match current {
        "contours" => html! { <Contours analysis={analysis.clone()} /> },
        "strategy" => html! { <StrategyView analysis={analysis.clone()} /> },
        "equilibria" => html! { <Equilibria analysis={analysis.clone()} /> },
        "play" => html! { <Play analysis={analysis.clone()} {on_end} /> },
        "explore" => html! { <Explore analysis={analysis.clone()} /> },
        _ => html! { <Compare analysis={analysis.clone()} lit={Option::clone(&lit)} /> },
    };

    let is_hidden = current == "play" && !*is_played && !store.route.is_on("reveal");
    let is_stale = store.work.fault.is_some() || analysis.stale;
    html! {
        <main class="workbench steady">
            <h1 class="unseen">{ "Stockpile workbench" }</h1>
            { introduction(&store) }
            <Builder />
            <section
                class={classes!("results", is_stale.then_some("stale"), (!current.is_empty()).then_some("view-first"))}
                aria-label="Results and views"
                aria-busy={analysis.stale.to_string()}
            >
                { verdict::heading(&analysis, is_hidden) }
                <nav id="views" class="tabs" aria-label="Views">{ for tabs }</nav>
                if !is_hidden {
                    <Verdict {analysis} {light} />
                }
                <p
                    class="question"
                >
                    { with_terms(question) }
                </p>
                <div class="view">{ view }</div>
                <div>{ words::present_values(&store.work.game).map(note) }</div>
            </section>
        </main>
    }
}

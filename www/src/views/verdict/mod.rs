//! The verdict in three layers: what happens, why, and how it is known.

mod gaps;
mod limits;
mod remarks;
pub mod why;

use std::rc::Rc;

use stockpile::{Expected, Good, Number, Play};
use yew::prelude::*;

pub use limits::raise_button;

use crate::browser;
use crate::charts::Series;
use crate::results::{Analysis, Phase, Run, Standing};
use crate::state::use_store;
use crate::widgets::{align_decimals, amount, term};
use crate::words::{self, money};

const HIDDEN: &str = "Play first, and the results will follow.";

/// Where one policy stands, while the two cannot be compared.
fn alone((series, run): (Series, &Run)) -> String {
    let name = series.policy();
    match (run.play().map(Play::settled), &run.phase) {
        (Some(None), Phase::Running) => format!("Solving {}…", name.to_lowercase()),
        (Some(None), Phase::Stopped) => format!("{name} was stopped."),
        (Some(Some(figures)), _) => format!("{name} earns {}.", money(&figures.profit)),
        (Some(None), _) => format!("{name} hit a limit."),
        (_, Phase::Running) => format!("Solving {}…", name.to_lowercase()),
        (_, Phase::Stopped) => format!("{name} was stopped."),
        _ => format!("{name} failed."),
    }
}

pub fn headline(analysis: &Analysis) -> String {
    words::headline(analysis.plays(), analysis.extent())
        .unwrap_or_else(|| analysis.runs().map(alone).join(" "))
}

/// How a result is known, if that is a warning. The rest is for "How this is known".
fn warning(standing: Standing, class: &'static str) -> Option<Html> {
    let words = term(standing.words(), standing.term());
    (standing.is_warning()).then(|| html! { <small data-status={class}>{ words }</small> })
}

fn totals(analysis: &Analysis) -> Html {
    let head = |(series, _): (Series, &Run)| {
        html! {
            <th scope="col" class={series.class()}>
                <span>{ series.name() }</span>
                { warning(analysis.standing(series), series.class()) }
            </th>
        }
    };
    let figure = |play: Option<&Play>, pick: fn(&Expected) -> &Number| match play
        .and_then(|play| play.figures.as_ref())
    {
        Some(figures) => amount(pick(figures)),
        None => "–".into(),
    };
    let (game, lease) = (&analysis.game, analysis.leasing());
    let is_durable = game.good() == Good::Durable;
    let columns = || {
        analysis
            .plays()
            .into_iter()
            .chain(is_durable.then_some(lease.as_ref()))
    };
    let mut totals: Vec<(&str, Vec<Html>)> = Expected::totals_for(game)
        .into_iter()
        .map(|(label, pick)| (label, columns().map(|play| figure(play, pick)).collect()))
        .collect();
    let lease_head = is_durable.then(|| {
        html! {
            <th scope="col" class="lease">
                <span>{ term("Leasing", "leasing") }</span>
                { lease.as_ref().and_then(|play| warning(Standing::of(play), "lease")) }
            </th>
        }
    });
    align_decimals(totals.iter_mut().flat_map(|total| &mut total.1));

    let spread = analysis
        .extent()
        .filter(|extent| extent.least < extent.most);
    let rows = |(label, figures): (&str, Vec<Html>)| {
        let range = spread
            .filter(|_| label == words::earnings(&analysis.game))
            .map(|extent| {
                html! {
                    <tr class="range">
                        <th scope="row" colspan="2">
                            { "in all " }
                            { term("pure equilibria", "pure equilibrium") }
                        </th>
                        <td>{ words::span(&extent.least, &extent.most) }</td>
                    </tr>
                }
            });
        html! {
            <>
                <tr class={classes!((label == words::earnings(game)).then_some("earnings"))}>
                    <th scope="row">{ term(label, label) }</th>
                    { for figures.into_iter().map(|figure| html! { <td>{ figure }</td> }) }
                </tr>
                { range }
            </>
        }
    };
    html! {
        <table
            class={classes!("data", "totals", is_durable.then_some("with-lease"))}
            aria-label="Results"
        >
            <thead>
                <tr>
                    <td class="corner">
                        { game.is_discounted().then(|| term("Present values", "present value")) }
                    </td>
                    { for analysis.runs().map(head) }
                    { lease_head }
                </tr>
            </thead>
            <tbody>{ for totals.into_iter().map(rows) }</tbody>
        </table>
    }
}

/// On a phone the builder lies between a link in the reason and the view that it opens.
fn bring_views_up(event: MouseEvent) {
    if browser::came_from(&event, "a") && browser::matches_media("(max-width: 52rem)") {
        browser::element("views").inspect(|tabs| tabs.scroll_into_view());
    }
}

/// The first layer in a sentence, which stands above every tab.
pub fn heading(analysis: &Analysis, is_hidden: bool) -> Html {
    html! {
        <h2 class="headline steady" aria-live="polite" aria-atomic="true">
            { if is_hidden { HIDDEN.to_owned() } else { headline(analysis) } }
        </h2>
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub analysis: Rc<Analysis>,
    pub light: why::Light,
}

#[component]
pub fn Verdict(Props { analysis, light }: &Props) -> Html {
    let store = use_store();
    html! {
        <div class="verdict steady">
            <div class="figures steady">{ totals(analysis) }</div>
            <div class="remarks steady" onclick={bring_views_up}>
                { why::reason(&store, analysis, light) }
                { remarks::urgent(&store, analysis) }
                <div class="further">
                    <div>{ why::topics(&store, analysis, light) }</div>
                    { remarks::how_known(&store, analysis) }
                </div>
            </div>
        </div>
    }
}

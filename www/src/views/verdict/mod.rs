//! The headline and the table of results.

mod gaps;
mod limits;
mod remarks;

use std::rc::Rc;

use stockpile::{Expected, Number, Play};
use yew::prelude::*;

pub use limits::raise_button;

use crate::charts::{Series, split};
use crate::results::{Analysis, Phase, Run};
use crate::state::{Action, Dispatch, use_store};
use crate::widgets::{amount, button, callout};
use crate::words::{self, money};

const HIDDEN: &str = "Play first: how much can you earn?";

/// Where one policy stands, while the two cannot be compared.
fn alone((series, run): (Series, &Run)) -> String {
    let name = series.policy();
    match (run.play().map(Play::settled), &run.phase) {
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

fn totals(analysis: &Analysis, is_hidden: bool) -> Html {
    let head = |(series, _): (Series, &Run)| {
        html! {
            <th scope="col" class={series.class()}>
                <span>{ series.name() }</span>
                <small data-status={series.class()}>{ analysis.standing(series) }</small>
            </th>
        }
    };
    let row = |(label, pick): (&'static str, fn(&Expected) -> &Number)| {
        let figures =
            analysis
                .plays()
                .map(|play| match play.and_then(|play| play.figures.as_ref()) {
                    _ if is_hidden => "?".into(),
                    Some(figures) => amount(pick(figures)),
                    None => "–".into(),
                });
        html! {
            <tr>
                <th scope="row">{ label }</th>
                { for figures.map(|figure| html! { <td>{ figure }</td> }) }
            </tr>
        }
    };
    let totals = Expected::totals_for(&analysis.game);
    let earnings = totals
        .iter()
        .position(|total| total.0 == split::earnings(&analysis.game));
    let mut rows: Vec<Html> = totals.into_iter().map(row).collect();
    if let Some((extent, earnings)) = analysis
        .extent()
        .filter(|extent| extent.least < extent.most && !is_hidden)
        .zip(earnings)
    {
        let range = html! {
            <tr class="range">
                <th scope="row" colspan="2">{ "in all pure equilibria" }</th>
                <td>{ words::span(&extent.least, &extent.most) }</td>
            </tr>
        };
        rows.insert(earnings + 1, range);
    }
    html! {
        <table class="data totals" aria-label="Results">
            <thead>
                <tr>
                    <td />
                    { for analysis.runs().map(head) }
                </tr>
            </thead>
            <tbody>{ for rows }</tbody>
        </table>
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub analysis: Rc<Analysis>,
    /// Whether the figures would give away the answer to a player.
    pub is_hidden: bool,
}

#[component]
pub fn Verdict(
    Props {
        analysis,
        is_hidden,
    }: &Props,
) -> Html {
    let store = use_store();
    let (headline, remarks) = if *is_hidden {
        let reveal = button(
            "Show them now",
            store.send(Action::Set("reveal", "1".to_owned())),
        );
        let notice = callout(
            "The results are hidden",
            "until you have played.",
            Some(reveal),
        );
        (HIDDEN.to_owned(), html! { <div>{ notice }</div> })
    } else {
        (headline(analysis), remarks::all(&store, analysis))
    };
    html! {
        <div class="verdict steady">
            <h2 class="steady" aria-live="polite" aria-atomic="true">{ headline }</h2>
            <div class="figures steady">{ totals(analysis, *is_hidden) }</div>
            <div class="remarks steady">{ remarks }</div>
        </div>
    }
}

//! The headline and the table of results.

mod gaps;
mod remarks;

use std::rc::Rc;

use stockpile::range::{Commitment, Extent};
use stockpile::{Number, Outcome, Status};
use yew::prelude::*;

pub use remarks::raise_button;

use crate::charts::{Series, split};
use crate::results::{Analysis, Phase, Run};
use crate::state::{Action, Dispatch, use_store};
use crate::widgets::{amount, button, callout};
use crate::words::{self, Shares, money};

const HIDDEN: &str = "Play first: how much can you earn?";

fn settled(run: &Run) -> Option<Shares> {
    let answer = run
        .answer()
        .filter(|answer| answer.status != Status::Limit)?;
    Some(Shares {
        profit: answer.total(|outcome| &outcome.profit)?,
        consumer_surplus: answer.total(|outcome| &outcome.consumer_surplus)?,
    })
}

/// Where one policy stands, while the two cannot be compared.
fn alone((series, run): (Series, &Run)) -> String {
    let name = series.name();
    match (settled(run), run.answer(), &run.phase) {
        (Some(shares), ..) => format!("{name} pricing earns {}.", money(&shares.profit)),
        (_, Some(_), _) => format!("{name} pricing hit a limit."),
        (.., Phase::Running) => format!("Solving {} pricing…", name.to_lowercase()),
        (.., Phase::Stopped) => format!("{name} pricing was stopped."),
        _ => format!("{name} pricing failed."),
    }
}

fn headline(analysis: &Analysis) -> String {
    let Some((announced, contingent)) =
        settled(&analysis.announced).zip(settled(&analysis.contingent))
    else {
        return analysis.runs().map(alone).join(" ");
    };
    if let Some((Commitment::Depends, Extent { least, most, .. })) = analysis.against_all() {
        let (span, announced) = (words::span(least, most), money(&announced.profit));
        return format!(
            "It depends: contingent pricing earns from {span}, and commitment {announced}."
        );
    }
    let verdict = words::verdict(&announced, &contingent);
    match analysis.contingent.answer() {
        Some(answer) if answer.status == Status::Restricted => format!("Restricted: {verdict}"),
        Some(answer) if !answer.paths.is_empty() => {
            format!(
                "On average, {}{}",
                verdict[..1].to_lowercase(),
                &verdict[1..]
            )
        }
        _ => verdict,
    }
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
    let row = |(label, pick): (&'static str, fn(&Outcome) -> &Number)| {
        let figures = analysis.runs().map(|(_, run)| {
            match run.answer().and_then(|answer| answer.total(pick)) {
                _ if is_hidden => "?".into(),
                Some(total) => amount(&total),
                None => "–".into(),
            }
        });
        html! {
            <tr>
                <th scope="row">{ label }</th>
                { for figures.map(|figure| html! { <td>{ figure }</td> }) }
            </tr>
        }
    };
    let totals = Outcome::totals_for(&analysis.game);
    let earnings = totals
        .iter()
        .position(|total| total.0 == split::earnings(&analysis.game));
    let mut rows: Vec<Html> = totals.into_iter().map(row).collect();
    let extent = analysis
        .range
        .range()
        .and_then(|range| range.extent.as_ref());
    if let Some((extent, earnings)) = extent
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

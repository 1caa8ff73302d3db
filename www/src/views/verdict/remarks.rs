//! What the reader must know about the results.

use stockpile::range::{Commitment, Extent};
use stockpile::{Source, Status};
use yew::prelude::*;

use super::{gaps, limits};
use crate::results::{Analysis, run_state};
use crate::state::{Action, Dispatch, Route, Store};
use crate::views::link;
use crate::widgets::{button, callout, note};
use crate::words;

/// What the other tie rule changes, if anything.
fn other_ties(store: &UseReducerHandle<Store>, analysis: &Analysis) -> Option<Html> {
    let other = analysis
        .contingent
        .report
        .under_other_ties(&analysis.options)?;
    let ties = other.ties?;
    let switch = button(
        format!("Use {ties} ties"),
        store.send(Action::Set("ties", ties.to_string())),
    );
    Some(callout(
        "Ties matter here.",
        &words::other_ties(analysis.contingent.play()?, &other),
        Some(switch),
    ))
}

/// What is known of all pure equilibria.
fn against_all(store: &UseReducerHandle<Store>, analysis: &Analysis) -> Option<Html> {
    let range = analysis.range.range()?;
    let (lead, text, invitation) = match (
        analysis.verdict().range.zip(analysis.extent()),
        &range.obstacle,
    ) {
        (Some((commitment, Extent { least, most, .. })), _) => {
            let lead = match commitment {
                Commitment::Wins => "Commitment wins in every pure equilibrium.",
                Commitment::Loses => "Commitment loses in every pure equilibrium.",
                Commitment::Ties => "The policies tie in every pure equilibrium.",
                _ => "The verdict depends on the equilibrium.",
            };
            let earn = if least == most {
                "All earn"
            } else {
                "Pure equilibria earn from"
            };
            (
                lead,
                format!(" {earn} {}. ", words::span(least, most)),
                "See them",
            )
        }
        (_, Some(_)) => (
            "This game has no pure equilibrium.",
            " ".to_owned(),
            "See why not",
        ),
        _ => return None,
    };
    let route = store.route.clone().with("view", "equilibria".to_owned());
    Some(html! {
        <p class="against-all">
            <b>{ lead }</b>
            { text }
            { link(store, route, false, invitation) }
        </p>
    })
}

fn one_of_several(store: &UseReducerHandle<Store>, analysis: &Analysis, status: Status) -> Html {
    let kind = match status {
        Status::Solved => "equilibrium",
        Status::Approximate => "approximate equilibrium",
        _ => "solution",
    };
    let others = match analysis.range.range() {
        Some(range) if range.limit.is_none() => "",
        None if analysis.range.is_running() => " Others are being looked for.",
        _ => " The others are out of reach, and might change the verdict.",
    };
    let text = format!(
        "The contingent column is one {kind}, with {} ties.{others} ",
        analysis.options.ties
    );
    html! {
        <p class="note">{ text }{ link(store, Route::to("model"), false, "How it is defined") }</p>
    }
}

pub fn all(store: &UseReducerHandle<Store>, analysis: &Analysis) -> Html {
    let mut remarks = Vec::new();
    remarks.push(store.work.fault.is_some().then(|| {
        callout(
            "These results are for the last valid game.",
            "Mend the marked entry to update them.",
            None,
        )
    }));
    for (series, run) in analysis.runs() {
        let limit = run.play().and_then(|play| play.limit.as_ref());
        remarks.push(Some(run_state(
            if run.play().is_some() {
                "The other tie rule"
            } else {
                series.policy()
            },
            run,
        )));
        remarks.push(limit.map(|limit| limits::reached(store, series.policy(), limit)));
    }

    let report = &analysis.contingent.report;
    let stockpile::Verdict { basis, status, .. } = analysis.verdict();
    let is_exact = matches!(basis, Some(Source::Contingent | Source::Mixed));
    let unfilled = report.mixed.as_ref().and_then(|found| found.limit.as_ref());
    let takers_limit = report
        .takers
        .as_ref()
        .and_then(|found| found.limit.as_ref());
    remarks.extend([
        limits::stand_in(store, &analysis.game, report),
        takers_limit.map(|limit| limits::takers_too(store, limit)),
        report
            .smaller
            .as_ref()
            .map(|smaller| limits::smaller(store, analysis, smaller)),
        against_all(store, analysis),
        (report
            .contingent
            .as_ref()
            .filter(|_| status == Some(Status::Restricted)))
        .map(|found| gaps::restricted(store, found)),
        unfilled.map(|limit| limits::reached(store, "Mixed replies", limit)),
        (report
            .mixed
            .as_ref()
            .filter(|_| basis == Some(Source::Mixed)))
        .map(|found| gaps::completed(store, analysis, found)),
        other_ties(store, analysis),
        status
            .filter(|_| is_exact)
            .map(|status| one_of_several(store, analysis, status)),
        Some(run_state("Checking the result", &analysis.checking)),
        analysis
            .checking
            .check()
            .map(|check| note(check.to_string())),
        analysis
            .checking
            .no_strategy()
            .map(|limit| limits::not_verified(store, limit)),
    ]);
    remarks
        .into_iter()
        .map(|remark| html! { <div>{ remark }</div> })
        .collect()
}

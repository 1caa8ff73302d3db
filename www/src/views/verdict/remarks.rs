//! What the reader must know about the results.

use stockpile::Status;
use stockpile::range::{Commitment, Extent};
use yew::prelude::*;

use super::{gaps, limits};
use crate::results::{Analysis, Answer, Run, run_state};
use crate::state::{Action, Dispatch, Route, Store};
use crate::views::link;
use crate::widgets::{button, callout, note};
use crate::words::{self, money};

/// What the other tie rule changes, if anything.
fn other_ties(store: &UseReducerHandle<Store>, run: &Run) -> Option<Html> {
    let shown = run.answer()?;
    let (ties, status, revenue) = match (run.mixed_other_ties(), run.other_ties()) {
        (Some(other), _) => {
            let revenue = other.expected.as_ref().map(|expected| &expected.revenue);
            (other.ties, other.status, revenue)
        }
        // Where either rule has gaps, the results to compare are those with the gaps filled.
        (_, Some(other))
            if shown.status == Status::Restricted
                || store.route.options().pure
                || run.mixed().is_none() && other.gap_count == 0 =>
        {
            (
                other.ties,
                other.status,
                other.outcome.as_ref().map(|outcome| &outcome.revenue),
            )
        }
        _ => return None,
    };
    let change = match revenue {
        Some(revenue) if shown.total(|outcome| &outcome.revenue).as_ref() == Some(revenue) => {
            format!("the revenue is the same, but the result is {status}")
        }
        Some(revenue) => format!("contingent revenue is {} ({status})", money(revenue)),
        None => format!("contingent revenue is unknown ({status})"),
    };
    let switch = button(
        format!("Use {ties} ties"),
        store.send(Action::Set("ties", ties.to_string())),
    );
    Some(callout(
        "Ties matter here.",
        &format!("With {ties} ties, {change}."),
        Some(switch),
    ))
}

/// What is known of all pure equilibria.
fn against_all(store: &UseReducerHandle<Store>, analysis: &Analysis) -> Option<Html> {
    let range = analysis.range.range()?;
    let (lead, text, invitation) = match (analysis.against_all(), &range.obstacle) {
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
        let limit = run.answer().and_then(|answer| answer.limit);
        remarks.push(Some(run_state(
            if run.answer().is_some() {
                "The other tie rule"
            } else {
                series.policy()
            },
            run,
        )));
        remarks.push(limit.map(|limit| match run.stand_in() {
            Some(stand_in) => limits::stand_in(store, &analysis.game, stand_in, limit),
            None => limits::reached(store, series.policy(), limit),
        }));
    }

    let run = &analysis.contingent;
    let answer = run.answer().filter(Answer::has_play);
    let is_restricted = answer.is_some_and(|answer| answer.status == Status::Restricted);
    let unfilled = run.mixed().and_then(|found| found.limit.as_ref());
    let takers_limit = run.takers().and_then(|found| found.limit.as_ref());
    remarks.extend([
        takers_limit.map(|limit| limits::takers_too(store, limit)),
        run.smaller()
            .map(|smaller| limits::smaller(store, analysis, smaller)),
        against_all(store, analysis),
        (run.equilibrium().filter(|_| is_restricted)).map(|found| gaps::restricted(store, found)),
        unfilled.map(|limit| limits::reached(store, "Mixed replies", limit)),
        (run.completed()).map(|found| gaps::completed(store, analysis, found)),
        other_ties(store, run),
        answer.map(|answer| one_of_several(store, analysis, answer.status)),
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

//! What the reader must know about the results.

use stockpile::range::{Commitment, Extent};
use stockpile::{Limit, LimitKind, Status};
use yew::prelude::*;

use super::gaps;
use crate::results::{Analysis, Answer, Run, run_state};
use crate::state::{Action, Dispatch, MAX_RAISES, Route, Store};
use crate::views::link;
use crate::widgets::{button, callout, note};
use crate::words::{self, money};

pub fn raise_button(store: &UseReducerHandle<Store>, limit: &Limit) -> Option<Html> {
    let raises = store.route.raises();
    let raisable =
        matches!(limit.kind, LimitKind::States | LimitKind::Steps) && raises < MAX_RAISES;
    let raise = Action::Set("limit", (raises + 1).to_string());
    raisable.then(|| button("Raise the limits tenfold", store.send(raise)))
}

fn limit_reached(store: &UseReducerHandle<Store>, what: &str, limit: &Limit) -> Html {
    let (least, most) = (money(&limit.lower_bound), money(&limit.upper_bound));
    let text = format!(
        "{} The retailer earns between {least} and {most}.",
        limit.message
    );
    callout(
        &format!("{what}: limit."),
        &text,
        raise_button(store, limit),
    )
}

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

fn not_verified(store: &UseReducerHandle<Store>, limit: &Limit) -> Html {
    let text = format!(
        "Not verified, as the checker needs the whole strategy. {}",
        limit.message
    );
    html! { <div class="row">{ note(text) }{ raise_button(store, limit) }</div> }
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
        let what = format!("{} pricing", series.name());
        let limit = run.answer().and_then(|answer| answer.limit);
        remarks.push(Some(run_state(
            if run.answer().is_some() {
                "The other tie rule"
            } else {
                &what
            },
            run,
        )));
        remarks.push(limit.map(|limit| limit_reached(store, &what, limit)));
    }

    let run = &analysis.contingent;
    let answer = run.answer().filter(Answer::has_play);
    let is_restricted = answer.is_some_and(|answer| answer.status == Status::Restricted);
    let unfilled = run.mixed().and_then(|found| found.limit.as_ref());
    remarks.extend([
        against_all(store, analysis),
        (run.equilibrium().filter(|_| is_restricted)).map(|found| gaps::restricted(store, found)),
        unfilled.map(|limit| limit_reached(store, "Mixed replies", limit)),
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
            .map(|limit| not_verified(store, limit)),
    ]);
    remarks
        .into_iter()
        .map(|remark| html! { <div>{ remark }</div> })
        .collect()
}

//! What the reader must act on, and how the results are known.

use stockpile::{Source, Status};
use yew::prelude::*;

use super::{gaps, limits};
use crate::builder::tie_rule;
use crate::charts::Series;
use crate::results::{Analysis, run_state};
use crate::state::{Action, Route, Store};
use crate::views::link;
use crate::widgets::{callout, gloss, note, with_terms};
use crate::words;

/// Slots that stay in place as remarks come and go.
fn slots(remarks: impl IntoIterator<Item = Option<Html>>) -> Html {
    remarks
        .into_iter()
        .map(|remark| html! { <div>{ remark }</div> })
        .collect()
}

/// Faults, progress and limits.
pub fn urgent(store: &UseReducerHandle<Store>, analysis: &Analysis) -> Html {
    let is_faulty = store.work.fault.is_some();
    let mut remarks = vec![is_faulty.then(|| {
        callout(
            "These results are for the last valid game.",
            "Mend the marked entry to update them.",
            None,
        )
    })];
    for (series, run) in analysis.runs() {
        let finished = run.play().filter(|_| !run.is_cut_short());
        let limit = finished.and_then(|play| play.limit.as_ref());
        let what = if finished.is_some() {
            "The other tie rule"
        } else {
            series.policy()
        };
        remarks.push(Some(run_state(what, run)));
        remarks.push(limit.map(|limit| limits::reached(store, series.policy(), limit)));
    }
    let report = &analysis.contingent.report;
    let unfilled = report.mixed.as_ref().and_then(|found| found.limit.as_ref());
    let takers_limit = report
        .takers
        .as_ref()
        .and_then(|found| found.limit.as_ref())
        .filter(|_| analysis.verdict().basis.is_none());
    let own = analysis
        .announced
        .play()
        .and_then(|own| words::own_preannounced(&analysis.verdict(), own));
    remarks.extend([
        own.map(note),
        takers_limit.map(|limit| limits::takers_too(store, limit)),
        report
            .smaller
            .as_ref()
            .map(|smaller| limits::smaller(store, analysis, smaller)),
        unfilled.map(|limit| limits::reached(store, "Mixed replies", limit)),
    ]);
    slots(remarks)
}

/// What the contingent column is, among all equilibria.
fn one_of_several(store: &UseReducerHandle<Store>, analysis: &Analysis, status: Status) -> Html {
    let kind = match status {
        Status::Solved => "[equilibrium]",
        Status::Approximate => "[approximate] equilibrium",
        _ => "[restricted] solution",
    };
    let others = match (analysis.range.range(), analysis.extent()) {
        (_, Some(extent)) if extent.least == extent.most => format!(
            "In every pure equilibrium the retailer earns {}.",
            words::money(&extent.most)
        ),
        (_, Some(_)) => "There are others.".to_owned(),
        (Some(range), _) if range.obstacle.is_some() => {
            "This game has no pure equilibrium.".to_owned()
        }
        (None, _) if analysis.range.is_running() => "Others are being looked for.".to_owned(),
        _ => "The others are out of reach, and might change the verdict.".to_owned(),
    };
    let definition = Route::to("model").with("section", "contingent".to_owned());
    html! {
        <p>
            { with_terms(&format!("The contingent column is one {kind}. {others} ")) }
            { link(store, definition, false, "How it is defined") }
        </p>
    }
}

fn ties(store: &UseReducerHandle<Store>, change: Option<&str>) -> Html {
    html! {
        <div class="row">
            { tie_rule(store, store.route.options().ties, Action::Set) }
            <p class="note">
                { with_terms("The [tie rule] chooses where the retailer is indifferent. ") }
                { change }
            </p>
        </div>
    }
}

/// The tie rule, the checker and the rest, one step away.
pub fn how_known(store: &UseReducerHandle<Store>, analysis: &Analysis) -> Html {
    let report = &analysis.contingent.report;
    let stockpile::Verdict { basis, status, .. } = analysis.verdict();
    let is_exact = basis.is_some() && analysis.is_searched();
    let smooth = analysis
        .contingent
        .play()
        .filter(|_| basis == Some(Source::Smooth));
    let other_ties = analysis
        .contingent
        .play()
        .zip(report.under_other_ties(&analysis.options));
    let change = other_ties.map(|(shown, other)| words::other_ties(shown, &other));
    let checked = |check: &stockpile::verify::Check| {
        gloss(
            &check
                .to_string()
                .replace("one-step deviation", "[one-step deviation|deviation]"),
        )
    };
    let remarks = [
        analysis.plays()[0]
            .filter(|play| play.status == Status::Solved)
            .map(|_| html! { <p>{ "No other list of preannounced prices earns more." }</p> }),
        smooth.map(|play| html! { <p>{ words::smooth_equilibrium(play) }</p> }),
        limits::stand_in(store, &analysis.game, report),
        status
            .filter(|_| is_exact)
            .map(|status| one_of_several(store, analysis, status)),
        (report
            .contingent
            .as_ref()
            .filter(|_| status == Some(Status::Restricted)))
        .map(|found| gaps::restricted(store, found)),
        (report
            .mixed
            .as_ref()
            .filter(|_| basis == Some(Source::Mixed)))
        .map(|found| gaps::completed(store, analysis, found)),
        Some(run_state("Checking the result", &analysis.checking)),
        analysis.checking.check().map(checked),
        analysis
            .checking
            .no_strategy()
            .map(|limit| limits::not_verified(store, limit)),
        analysis
            .is_searched()
            .then(|| ties(store, change.as_deref())),
    ];
    let standing = analysis.standing(Series::Contingent);
    let word = (!standing.is_warning()).then(|| {
        html! {
            <>
                { ": " }
                <span data-status="contingent">{ standing.words() }</span>
            </>
        }
    });
    html! {
        <details class="how-known">
            <summary>
                { "How this is known" }
                { word }
                { change.is_some().then_some(" (ties matter)") }
            </summary>
            <div class="remarks">{ slots(remarks) }</div>
        </details>
    }
}

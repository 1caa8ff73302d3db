//! What the reader must know about the results.

use stockpile::contingent::Solution;
use stockpile::{Limit, LimitKind, Status};
use yew::prelude::*;

use crate::results::{Analysis, run_state};
use crate::state::{Action, Dispatch, MAX_RAISES, Route, Store};
use crate::views::link;
use crate::widgets::{button, callout, note, scroller};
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

fn gaps(solution: &Solution) -> Html {
    let Solution {
        gaps, gap_count, ..
    } = solution;
    let mut text = format!(
        "The buyers have no pure reply in {}, so this is an equilibrium only if the retailer \
         avoids those prices.",
        words::counted(*gap_count as u64, "price range")
    );
    text += if gaps.iter().any(|gap| gap.on_path) {
        " Some are on the path of play."
    } else {
        " None is on the path of play."
    };
    let harmless = gaps.iter().filter(|gap| gap.harmless).count();
    if harmless > 0 {
        text += &format!(
            " For {harmless} of them, dominance proves that no mixed reply would pay the retailer more."
        );
    }

    let items = gaps
        .iter()
        .map(|gap| html! { <li>{ gap.to_string() }</li> });
    let list = scroller(
        "Price ranges without a pure reply",
        html! { <ul>{ for items }</ul> },
    );
    let cut =
        (gaps.len() < *gap_count).then(|| note(format!("These are the first {}.", gaps.len())));
    let details = html! {
        <details class="long">
            <summary>{ "States and prices" }</summary>
            { list }
            { cut }
        </details>
    };
    callout("Restricted.", &text, Some(details))
}

fn other_ties(store: &UseReducerHandle<Store>, shown: &Solution, other: &Solution) -> Html {
    let revenue = |solution: &Solution| {
        solution
            .outcome
            .as_ref()
            .map(|outcome| outcome.revenue.clone())
    };
    let Solution { ties, status, .. } = other;
    let change = match revenue(other) {
        same if same == revenue(shown) => {
            format!("the revenue is the same, but the result is {status}")
        }
        Some(revenue) => format!("contingent revenue is {} ({status})", money(&revenue)),
        None => format!("contingent revenue is unknown ({status})"),
    };
    let switch = button(
        format!("Use {ties} ties"),
        store.send(Action::Set("ties", ties.to_string())),
    );
    callout(
        "Ties matter here.",
        &format!("With {ties} ties, {change}."),
        Some(switch),
    )
}

fn not_verified(store: &UseReducerHandle<Store>, limit: &Limit) -> Html {
    let text = format!(
        "Not verified, as the checker needs the whole strategy. {}",
        limit.message
    );
    html! { <div class="row">{ note(text) }{ raise_button(store, limit) }</div> }
}

fn one_of_several(
    store: &UseReducerHandle<Store>,
    Solution { status, ties, .. }: &Solution,
) -> Html {
    let kind = if *status == Status::Solved {
        "equilibrium"
    } else {
        "solution"
    };
    let text = format!(
        "The contingent column is one {kind}, with {ties} ties. Equilibria that depend on history \
         may pay the retailer more. "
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

    let solution = analysis
        .contingent
        .equilibrium()
        .filter(|found| found.outcome.is_some());
    let other = solution.zip(analysis.contingent.other_ties());
    remarks.extend([
        solution
            .filter(|found| found.status == Status::Restricted)
            .map(gaps),
        other.map(|(shown, other)| other_ties(store, shown, other)),
        solution.map(|found| one_of_several(store, found)),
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

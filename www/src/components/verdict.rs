//! The headline, the table of results, and what the reader must know about them.

use std::rc::Rc;

use stockpile::verify::Verdict as Judgement;
use stockpile::{LimitKind, Outcome, Status};
use yew::prelude::*;

use super::header::link;
use super::widgets::{amount, button, note, scroller};
use crate::charts::Series;
use crate::state::{Action, Dispatch, MAX_RAISES, Route, Store, use_store};
use crate::words::{self, money};
use crate::worker::{Analysis, Answer, Phase, Run};

fn settled(run: &Run) -> Option<&Outcome> {
    run.answer()
        .filter(|answer| answer.status != Status::Limit)?
        .outcome
        .as_ref()
}

fn headline(analysis: &Analysis) -> String {
    let (announced, contingent) = (&analysis.announced, &analysis.contingent);
    let part = |series: Series, run: &Run| match (settled(run), run.answer(), &run.phase) {
        (Some(outcome), ..) => format!(
            "{} pricing earns {}.",
            series.name(),
            money(&outcome.profit)
        ),
        (_, Some(_), _) => format!("{} pricing hit a limit.", series.name()),
        (.., Phase::Running) => format!("Solving {} pricing…", series.name().to_lowercase()),
        (.., Phase::Stopped) => format!("{} pricing was stopped.", series.name()),
        _ => format!("{} pricing failed.", series.name()),
    };
    match settled(announced).zip(settled(contingent)) {
        Some((announced, outcome))
            if contingent
                .answer()
                .is_some_and(|answer| answer.status == Status::Restricted) =>
        {
            format!("Restricted: {}", words::verdict(announced, outcome))
        }
        Some((announced, contingent)) => words::verdict(announced, contingent),
        None => format!(
            "{} {}",
            part(Series::Announced, announced),
            part(Series::Contingent, contingent)
        ),
    }
}

/// How a result is known.
pub fn standing(series: Series, run: &Run) -> &'static str {
    let verdict = run.check().map(|check| check.verdict);
    match (run.answer().map(|answer| answer.status), &run.phase) {
        _ if verdict == Some(Judgement::Refuted) => "refuted",
        _ if verdict == Some(Judgement::Verified) => "verified",
        (Some(Status::Solved), _) if series == Series::Announced => "optimal",
        (Some(Status::Solved), _) => "solved",
        (Some(Status::Restricted), _) => "restricted",
        (Some(_), _) if run.outcome().is_some() => "limit: best found",
        (Some(_), _) => "limit",
        (None, Phase::Running) => "solving",
        (None, Phase::Stopped) => "stopped",
        (None, _) => "failed",
    }
}

fn results(analysis: &Analysis) -> Html {
    let columns = [
        (Series::Announced, &analysis.announced),
        (Series::Contingent, &analysis.contingent),
    ];
    let head = |(series, run): (Series, &Run)| {
        html! {
            <th scope="col" class={series.class()}>
                <span>{ series.name() }</span>
                <small data-status={series.class()}>{ standing(series, run) }</small>
            </th>
        }
    };
    let row = |(label, pick): (&'static str, fn(&Outcome) -> &stockpile::Number)| {
        let cell = |(_, run): (Series, &Run)| {
            html! {
                <td>
                    { run.outcome().map_or_else(|| "–".into(), |outcome| amount(pick(outcome))) }
                </td>
            }
        };
        html! {
            <tr>
                <th scope="row">{ label }</th>
                { columns.into_iter().map(cell).collect::<Html>() }
            </tr>
        }
    };
    html! {
        <table class="data totals" aria-label="Results">
            <thead>
                <tr>
                    <td />
                    { columns.into_iter().map(head).collect::<Html>() }
                </tr>
            </thead>
            <tbody>
                { Outcome::totals_for(&analysis.game).into_iter().map(row).collect::<Html>() }
            </tbody>
        </table>
    }
}

/// Progress with Stop, or why a run ended early.
pub fn run_state(what: &str, run: &Run) -> Html {
    let again = |text: String| {
        html! {
            <div class="row">
                <p>{ text }</p>
                { button("Run again", run.retry.reform(|_| ())) }
            </div>
        }
    };
    let state = match &run.phase {
        Phase::Running => run.progress.map(|fraction| {
            html! {
                <div class="row">
                    <span>{ what }</span>
                    <progress aria-label={what.to_owned()} max="1" value={fraction.to_string()} />
                    { button("Stop", run.stop.reform(|_| ())) }
                </div>
            }
        }),
        Phase::Stopped => Some(again(format!("{what}: stopped."))),
        Phase::Failed(reason) => Some(again(format!("{what}: {reason}"))),
        Phase::Done => None,
    };
    let restarted = run
        .restarted
        .then(|| note("The solver's worker died and was restarted."));
    html! {
        <div class="stack">
            <div>{ state }</div>
            <div role="status">{ restarted }</div>
        </div>
    }
}

pub fn raise_button(store: &UseReducerHandle<Store>, limit: &stockpile::Limit) -> Option<Html> {
    let raises = store.route.raises();
    let raisable =
        matches!(limit.kind, LimitKind::States | LimitKind::Steps) && raises < MAX_RAISES;
    raisable.then(|| {
        button(
            "Raise the limits tenfold",
            store.send(Action::Set("limit", (raises + 1).to_string())),
        )
    })
}

fn limit_note(store: &UseReducerHandle<Store>, what: &str, limit: &stockpile::Limit) -> Html {
    let raise = raise_button(store, limit);
    let bounds = format!(
        "The retailer earns between {} and {}.",
        money(&limit.lower_bound),
        money(&limit.upper_bound)
    );
    html! {
        <div class="callout">
            <p>
                <b>{ what }{ ": limit. " }</b>
                { &limit.message }
                { " " }
                { bounds }
            </p>
            { raise }
        </div>
    }
}

fn gaps(answer: &Answer) -> Html {
    let on_path = if answer.gaps.iter().any(|gap| gap.on_path) {
        "Some are on the path of play."
    } else {
        "None is on the path of play."
    };
    let ranges = words::counted(answer.gap_count as u64, "price range");
    let harmless = answer.gaps.iter().filter(|gap| gap.harmless).count();
    let proved = match harmless {
        0 => String::new(),
        _ => format!(
            " For {harmless} of them, dominance proves that no mixed reply would pay the retailer more."
        ),
    };
    let cut = (answer.gaps.len() < answer.gap_count)
        .then(|| note(format!("These are the first {}.", answer.gaps.len())));
    html! {
        <div class="callout">
            <p>
                <b>{ "Restricted. " }</b>
                { format!("The buyers have no pure reply in {ranges}, so this is an equilibrium only if the retailer avoids those prices. {on_path}{proved}") }
            </p>
            <details>
                <summary>{ "States and prices" }</summary>
                { scroller("Price ranges without a pure reply", html! { <ul>{answer.gaps.iter().map(|gap| html! { <li>{gap.to_string()}</li> }).collect::<Html>()}</ul> }) }
                { cut }
            </details>
        </div>
    }
}

fn remarks(store: &UseReducerHandle<Store>, analysis: &Analysis) -> Vec<Html> {
    let mut remarks = Vec::new();
    for (series, run) in [
        (Series::Announced, &analysis.announced),
        (Series::Contingent, &analysis.contingent),
    ] {
        let what = format!("{} pricing", series.name());
        remarks.push(run_state(
            if run.answer().is_some() {
                "Checking the result"
            } else {
                &what
            },
            run,
        ));
        remarks.push(html! {
            <div>
                { run.answer().and_then(|answer| answer.limit.as_ref()).map(|limit| limit_note(store, &what, limit)) }
            </div>
        });
    }
    let (ties, other) = (analysis.options.ties, analysis.options.ties.other());
    let Some(answer) = analysis
        .contingent
        .answer()
        .filter(|answer| answer.outcome.is_some())
    else {
        return remarks;
    };
    remarks.extend((answer.status == Status::Restricted).then(|| gaps(answer)));
    remarks.extend(analysis.other_ties().map(|answer| {
        let revenue = answer.outcome.as_ref().map_or("unknown".to_owned(), |outcome| money(&outcome.revenue));
        let same = answer.outcome.as_ref().map(|other| &other.revenue)
            == analysis.contingent.outcome().map(|own| &own.revenue);
        let change = if same {
            format!("the revenue is the same, but the result is {}", answer.status)
        } else {
            format!("contingent revenue is {revenue} ({})", answer.status)
        };
        html! {
            <div class="callout">
                <p>
                    <b>{ "Ties matter here. " }</b>
                    { format!("With {other} ties, {change}.") }
                </p>
                { button(format!("Use {other} ties"), store.send(Action::Set("ties", other.to_string()))) }
            </div>
        }
    }));
    remarks.extend(
        analysis
            .contingent
            .check()
            .map(|check| note(check.to_string())),
    );
    remarks.extend(analysis.contingent.no_strategy().map(|limit| {
        html! {
            <div class="row">
                { note(format!("Not verified, as the checker needs the whole strategy. {}", limit.message)) }
                { raise_button(store, limit) }
            </div>
        }
    }));
    let kind = if answer.status == Status::Solved {
        "one equilibrium"
    } else {
        "one solution"
    };
    remarks.push(html! {
        <p class="note">
            { format!("The contingent column is {kind}, with {ties} ties. Equilibria that depend on history may pay the retailer more. ") }
            { link(store, Route::to("model"), false, "How it is defined") }
        </p>
    });
    remarks
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub analysis: Rc<Analysis>,
}

#[component]
pub fn Verdict(Props { analysis }: &Props) -> Html {
    let store = use_store();
    html! {
        <div class="verdict">
            <h2 aria-live="polite" aria-atomic="true">{ headline(analysis) }</h2>
            { results(analysis) }
            <div class="remarks">{ remarks(&store, analysis).into_iter().collect::<Html>() }</div>
        </div>
    }
}

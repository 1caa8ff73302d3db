//! The headline and the table of results.

mod gaps;
mod limits;
mod remarks;

use std::rc::Rc;

use stockpile::range::{Commitment, Extent};
use stockpile::{Expected, Number, Status};
use yew::prelude::*;

pub use limits::raise_button;

use crate::charts::{Series, split};
use crate::results::{Analysis, Column, Phase, Run};
use crate::state::{Action, Dispatch, use_store};
use crate::widgets::{amount, button, callout};
use crate::words::{self, money};

const HIDDEN: &str = "Play first: how much can you earn?";

fn settled(column: &Column) -> Option<&Expected> {
    column.figures.as_ref().filter(|_| column.is_settled)
}

/// Where one policy stands, while the two cannot be compared.
fn alone((column, (_, run)): (&Column, (Series, &Run))) -> String {
    let name = column.series.policy();
    match (settled(column), run.answer(), &run.phase) {
        (Some(figures), ..) => format!("{name} earns {}.", money(&figures.profit)),
        (_, Some(_), _) => format!("{name} hit a limit."),
        (.., Phase::Running) => format!("Solving {}…", name.to_lowercase()),
        (.., Phase::Stopped) => format!("{name} was stopped."),
        _ => format!("{name} failed."),
    }
}

pub fn headline(analysis: &Analysis, columns: &[Column; 2]) -> String {
    let Some((announced, contingent)) = settled(&columns[0]).zip(settled(&columns[1])) else {
        let each: Vec<String> = columns.iter().zip(analysis.runs()).map(alone).collect();
        return each.join(" ");
    };
    if let Some((Commitment::Depends, Extent { least, most, .. })) = analysis.against_all() {
        let (span, announced) = (words::span(least, most), money(&announced.profit));
        return format!(
            "It depends: contingent pricing earns from {span}, and commitment {announced}."
        );
    }
    let verdict = words::verdict(announced, contingent);
    let after = |opening: &str| words::after(opening, &verdict);
    match analysis.contingent.answer() {
        _ if columns[1].series == Series::Takers => after("With price takers"),
        Some(answer) if answer.status == Status::Restricted => format!("Restricted: {verdict}"),
        Some(answer) if !answer.paths.is_empty() => after("On average"),
        _ => verdict,
    }
}

fn totals(analysis: &Analysis, columns: &[Column; 2], is_hidden: bool) -> Html {
    let head = |Column {
                    series, standing, ..
                }: &Column| {
        html! {
            <th scope="col" class={series.class()}>
                <span>{ series.name() }</span>
                <small data-status={series.class()}>{ *standing }</small>
            </th>
        }
    };
    let row = |(label, pick): (&'static str, fn(&Expected) -> &Number)| {
        let figures = columns.each_ref().map(|column| match &column.figures {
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
                    { for columns.iter().map(head) }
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
    let (store, columns) = (use_store(), analysis.columns());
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
        (headline(analysis, &columns), remarks::all(&store, analysis))
    };
    html! {
        <div class="verdict steady">
            <h2 class="steady" aria-live="polite" aria-atomic="true">{ headline }</h2>
            <div class="figures steady">{ totals(analysis, &columns, *is_hidden) }</div>
            <div class="remarks steady">{ remarks }</div>
        </div>
    }
}

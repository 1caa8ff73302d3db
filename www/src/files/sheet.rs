//! A table's cells with the role of each row and column, which the user can change.

use stockpile_jobs::reading::{Alternative, Line, Sheet};
use yew::prelude::*;

use super::reader::{Choices, answered};
use crate::widgets::{note, scroller, select};

/// The library's name of each role, with the page's.
const LABELS: [(&str, &str); 8] = [
    ("header", "header"),
    ("name", "names"),
    ("count", "counts"),
    ("period", "periods"),
    ("value", "values"),
    ("total", "total"),
    ("note", "note"),
    ("ignored", "left out"),
];

fn label(role: &str) -> String {
    let found = LABELS.iter().find(|known| known.0 == role);
    found.map_or(role, |known| known.1).to_owned()
}

fn is_left_out(role: &str) -> bool {
    matches!(role, "total" | "note" | "ignored")
}

/// A cell is left out if either of its lines is. Otherwise a header row rules over its column.
fn role_of_cell<'a>(row: &'a Line, column: &'a Line) -> &'a str {
    if is_left_out(&row.role) || row.role == "header" && !is_left_out(&column.role) {
        &row.role
    } else {
        &column.role
    }
}

/// The choices in which `line` is listed under `topic`, and under none of the other `alternatives`.
pub fn reassigned(
    choices: &Choices,
    alternatives: &[Alternative],
    line: &str,
    topic: &str,
) -> Choices {
    let mut choices = choices.clone();
    for alternative in alternatives {
        let old = choices.remove(&alternative.topic).unwrap_or_default();
        let mut lines: Vec<&str> = old
            .split(',')
            .filter(|&other| !other.is_empty() && other != line)
            .collect();
        if alternative.topic == topic {
            // A topic in the singular moves to the new line.
            lines.retain(|_| topic.ends_with('s'));
            lines.push(line);
        }
        if !lines.is_empty() {
            choices.insert(alternative.topic.clone(), lines.join(","));
        }
    }
    choices
}

/// A list of the roles that a line can have, with its own chosen.
fn role_chooser(
    noun: &str,
    line: &Line,
    alternatives: &[Alternative],
    choices: &UseStateHandle<Choices>,
) -> Html {
    let mut labels: Vec<String> = alternatives
        .iter()
        .map(|alternative| label(&alternative.role))
        .collect();
    let chosen = alternatives
        .iter()
        .position(|alternative| alternative.role == line.role);
    labels.extend(chosen.is_none().then(|| label(&line.role)));

    let (choices, all, name) = (choices.clone(), alternatives.to_vec(), line.label.clone());
    let choose = Callback::from(move |index: usize| {
        if let Some(alternative) = all.get(index) {
            choices.set(reassigned(&choices, &all, &name, &alternative.topic));
        }
    });
    let class = classes!("role", line.is_doubtful.then_some("doubtful"));
    html! {
        <div {class} title={format!("Because {}.", line.reason)}>
            <b aria-hidden="true">{ &line.label }</b>
            { select(&format!("{noun} {}", line.label), labels, chosen.unwrap_or(alternatives.len()), choose) }
        </div>
    }
}

pub fn sheet(sheet: &Sheet, choices: &UseStateHandle<Choices>) -> Html {
    let heading = |column: &Line| {
        html! {
            <th scope="col" data-role={column.role.clone()}>
                { role_chooser("Column", column, &sheet.column_alternatives, choices) }
            </th>
        }
    };
    let row = |(row, cells): (&Line, &Vec<String>)| {
        let cell = |(column, text): (&Line, &String)| {
            html! { <td data-role={role_of_cell(row, column).to_owned()}>{ text }</td> }
        };
        html! {
            <tr>
                <th scope="row" data-role={row.role.clone()}>
                    { role_chooser("Row", row, &sheet.row_alternatives, choices) }
                </th>
                { for sheet.columns.iter().zip(cells).map(cell) }
            </tr>
        }
    };
    let table = html! {
        <table class="roles">
            <thead>
                <tr>
                    <td />
                    { for sheet.columns.iter().map(heading) }
                </tr>
            </thead>
            <tbody>{ for sheet.rows.iter().zip(&sheet.cells).map(row) }</tbody>
        </table>
    };
    let cut = if sheet.is_cut {
        " Rows and columns in the middle are not shown."
    } else {
        ""
    };
    html! {
        <div class="long">
            { scroller("The file", table) }
            { note(format!("Click a role to change it.{cut}")) }
        </div>
    }
}

/// The answer that puts the period at `index` one place earlier.
fn with_earlier(periods: &[String], index: usize) -> String {
    let quoted = |period: &String| format!("\"{}\"", period.replace('"', "\"\""));
    let mut order: Vec<String> = periods.iter().map(quoted).collect();
    order.swap(index - 1, index);
    order.join(",")
}

/// The periods in the order of the game. A click on one moves it a place earlier.
pub fn period_order(periods: &[String], choices: &UseStateHandle<Choices>) -> Html {
    let button = |(index, period): (usize, &String)| {
        let choices = choices.clone();
        let answer = (index > 0).then(|| with_earlier(periods, index));
        let onclick = answer.map(|answer| {
            Callback::from(move |_| choices.set(answered(&choices, "period-order", &answer)))
        });
        html! {
            <button
                key={period.clone()}
                aria-label={format!("Move {period} earlier")}
                aria-disabled={(index == 0).then_some("true")}
                {onclick}
            >
                { if index == 0 { period.clone() } else { format!("‹ {period}") } }
            </button>
        }
    };
    html! {
        <details>
            <summary>{ "Reorder the periods" }</summary>
            <div class="row">{ for periods.iter().enumerate().map(button) }</div>
        </details>
    }
}

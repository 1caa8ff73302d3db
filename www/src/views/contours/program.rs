//! The paper's program, one step at a time.

use stockpile::Number;
use stockpile::preannounced::{Entry, Trace, Trial};
use yew::prelude::*;

use crate::charts::contours::{Moment, contour_name};
use crate::widgets::{rich_table, table, toggle};
use crate::words::{self, money};

pub const RAYS: &str = "Each value starts a [contour] γ: a ray that climbs by the storage cost. If one price is on a ray \
                        and a later one above it, buyers buy early and store. So the best prices ride a ray, and only \
                        ever step down to a lower one.";

pub const BENT_RAYS: &str = "Each value starts a [contour] γ. It bends upwards, since paying later is cheaper: a price p \
    becomes (p + c)/d, for storage cost c and discount factor d. The best prices ride a contour, and only ever step down to a lower one.";

/// What the symbols of the program mean. `earnings` is `Revenue` or `Profit`.
pub fn definitions(earnings: &str) -> String {
    format!(
        "R(t, γ) is the most {} from period t on, if contour γ is the [ceiling]: no price may lie above it. \
         γ* lies above all the others: it is no ceiling at all, and on it nothing sells.",
        earnings.to_lowercase()
    )
}

fn entry_name(period: usize, entry: &Entry) -> String {
    format!("R({}, {})", period + 1, contour_name(entry.ceiling))
}

/// A sentence on one step of the program.
pub fn narrate(trace: &Trace, moment: Moment) -> String {
    let Some((period, entry)) = moment.entry(trace) else {
        return RAYS.replace(['[', ']'], "");
    };
    let (name, choice) = (entry_name(period, entry), &entry.choice);
    let sale = match &choice.price {
        Some(price) if choice.units > 0 => format!(
            "sell {} at {}",
            words::counted(choice.units, "unit"),
            money(price)
        ),
        _ => "sell nothing".to_owned(),
    };
    let verb = if choice.contour == entry.ceiling {
        "stay on"
    } else {
        "step down to"
    };
    let tied = entry
        .feasible
        .iter()
        .filter(|trial| trial.total == choice.total)
        .count()
        > 1;
    let tie = if tied {
        " Several choices tie; the highest is taken."
    } else {
        ""
    };
    let (contour, total) = (contour_name(choice.contour), money(&choice.total));
    match moment {
        Moment::Forward(_) => {
            format!(
                "Forwards, period {}: {name} says to {verb} {contour} and {sale}.{tie}",
                period + 1
            )
        }
        _ => {
            format!("Backwards: {name} = {total}. It is best to {verb} {contour} and {sale}.{tie}")
        }
    }
}

pub fn feasible_set(entry: &Entry) -> Html {
    let now = |trial: &Trial| &trial.total - &trial.later;
    let is_product = |trial: &Trial| {
        now(trial) == trial.price.clone().unwrap_or_default() * Number::from(trial.units)
    };
    // With a discount or a cost, a row adds up only with a column more.
    let shows_now = !entry.feasible.iter().all(is_product);
    let row = |trial: &Trial| {
        let chosen = if trial.contour == entry.choice.contour {
            " ✓"
        } else {
            ""
        };
        let sale = [
            contour_name(trial.contour) + chosen,
            words::price(trial.price.as_ref()),
            trial.units.to_string(),
        ];
        let earned = [now(trial), trial.later.clone(), trial.total.clone()];
        let earned = earned.iter().skip(usize::from(!shows_now)).map(money);
        sale.into_iter().chain(earned).collect()
    };
    let earned = ["Earned now", "Earned later", "Total"]
        .into_iter()
        .skip(usize::from(!shows_now));
    let header = ["Contour to try", "Price", "Units sold"]
        .into_iter()
        .chain(earned);
    table(
        "The prices to choose from",
        &[header.map(String::from).collect()]
            .into_iter()
            .chain(entry.feasible.iter().map(row))
            .collect::<Vec<_>>(),
    )
}

/// The table R, with what `cell` gives for each period and index of an entry.
pub fn table_of(trace: &Trace, cell: impl Fn(usize, usize, &Entry) -> Html) -> Html {
    let row = |ceiling: Option<usize>| {
        let at = |(period, entries): (usize, &Vec<Entry>)| {
            let index = entries.iter().position(|entry| entry.ceiling == ceiling);
            index
                .map(|index| cell(period, index, &entries[index]))
                .unwrap_or_default()
        };
        [contour_name(ceiling).into()]
            .into_iter()
            .chain(trace.tables.iter().enumerate().map(at))
            .collect()
    };
    let header = ["R(t, γ)".into()]
        .into_iter()
        .chain((1..=trace.tables.len()).map(|period| format!("t={period}").into()));
    let ceilings = trace
        .tables
        .last()
        .into_iter()
        .flatten()
        .map(|entry| entry.ceiling);
    rich_table(
        "The program's table",
        [header.collect()]
            .into_iter()
            .chain(ceilings.map(row))
            .collect(),
    )
}

/// The program's table, as far as it is filled. A cell leads to its step.
pub fn program_table(trace: &Trace, moments: &[Moment], step: usize, go: &Callback<usize>) -> Html {
    let current = moments[step - 1]
        .entry(trace)
        .map(|(period, entry)| (period, entry.ceiling));
    table_of(trace, |period, index, entry| {
        let at = trace.tables[period + 1..]
            .iter()
            .map(Vec::len)
            .sum::<usize>()
            + index
            + 1;
        let text = if at <= step {
            money(&entry.choice.total)
        } else {
            "?".to_owned()
        };
        toggle(
            text.into(),
            current == Some((period, entry.ceiling)),
            go.reform(move |_| at),
        )
    })
}

//! A table with a row for each buyer and a column for each period, or the other way round.

use super::frame::Frame;
use super::headers::{Labels, Run, run};
use super::numeral::{self, Kind};
use super::questions::Interview;
use super::values::Values;
use super::vocabulary::{
    heads_counts, heads_names, heads_periods, heads_units, is_total, names_a_period,
};
use crate::model::error::quoted;
use crate::{Error, Game, Market, Place};

/// Labels that only count from 0 or 1 say nothing.
pub(super) fn unless_counting(labels: Vec<String>) -> Vec<String> {
    if run(labels.iter().map(|label| numeral::whole(label))) == Run::Counting {
        vec![String::new(); labels.len()]
    } else {
        labels
    }
}

pub(super) fn market(interview: &mut Interview, heading: &str) -> Result<Market, Error> {
    let doubt = heads_units(heading).then(|| {
        format!(
            "{} suggests one buyer's units. The rows are read as separate buyers.",
            quoted(heading)
        )
    });
    super::ask_market(interview, Market::Multi, doubt)
}

/// The columns after the names: those with values, and those that hold text under a heading of their own.
fn value_columns(frame: &Frame, labels: &Labels) -> (Vec<usize>, Vec<usize>) {
    let only = |column, wanted| {
        labels.header.is_some()
            && labels.count(column, |kind| kind != Kind::Blank && kind != wanted) == 0
    };
    let columns = (labels.name_columns..frame.width)
        .filter(|&column| !(labels.heading(column).is_empty() && only(column, Kind::Blank)));
    columns.partition(|&column| {
        let heading = labels.heading(column);
        let of_a_period = names_a_period(heading) || numeral::kind(heading) != Kind::Text;
        of_a_period || !only(column, Kind::Text) || only(column, Kind::Blank)
    })
}

fn row_names(frame: &Frame, labels: &Labels, mut columns: Vec<usize>) -> Vec<String> {
    let is_index = |&column: &usize| {
        labels.run(column) == Run::Counting && labels.count(column + 1, Kind::is_label) > 0
    };
    columns.retain(|column| !is_index(column));
    let name = |&row: &usize| {
        let parts = columns
            .iter()
            .map(|&column| frame.grid.text(row, column))
            .filter(|text| !text.is_empty());
        parts.collect::<Vec<_>>().join(" ")
    };
    labels.body.iter().map(name).collect()
}

/// Whether the rows look like periods and the columns like buyers.
fn periods_run_down(labels: &Labels, names: &[String], headings: &[String]) -> bool {
    let corner = labels
        .name_columns
        .checked_sub(1)
        .map_or("", |column| labels.heading(column));
    let dated = names.iter().all(|name| numeral::kind(name) == Kind::Date);
    let timed = heads_periods(corner)
        && names
            .iter()
            .all(|name| numeral::whole(name).is_some() || names_a_period(name));
    let named = !heads_names(corner)
        && labels.header.is_some()
        && names
            .iter()
            .all(|name| name.len() > 1 && names_a_period(name));
    (dated || timed || named) && !headings.iter().any(|heading| names_a_period(heading))
}

/// A note on periods whose names put the newest first.
fn backwards(names: &[String]) -> Option<String> {
    let falls = |day_first| {
        let keys: Option<Vec<_>> = names
            .iter()
            .map(|name| super::calendar::order(name, day_first))
            .collect();
        keys.is_some_and(|keys| keys.is_sorted_by(|a, b| a > b))
    };
    let [first, .., last] = names else {
        return None;
    };
    (falls(true) || falls(false)).then(|| {
        format!(
            "The periods seem to run backwards, from {} to {}. They are read in that order.",
            quoted(first),
            quoted(last)
        )
    })
}

pub(super) fn read(frame: &Frame, interview: &mut Interview) -> Result<Game, Error> {
    let (grid, labels) = (frame.grid, Labels::find(frame, interview)?);
    if let Some(reach) = labels.header_reach().filter(|_| grid.separator.is_some())
        && let Some(&row) = labels.body.iter().find(|&&row| grid.reach(row) > reach)
    {
        return Err(Error::new(
            "the row is longer than the header; a name or a decimal may hold the separator",
        )
        .at(grid.place(row, reach)));
    }
    let (mut columns, mut worded) = value_columns(frame, &labels);
    let name_columns = if labels.name_columns == 0 && !worded.is_empty() {
        vec![worded.remove(0)]
    } else {
        (0..labels.name_columns).collect()
    };
    let (mut rows, mut names) = (
        labels.body.to_vec(),
        row_names(frame, &labels, name_columns),
    );
    let remark = |column: usize, what: &str| {
        format!(
            "Column {}, {}, {what}.",
            column + 1,
            quoted(labels.heading(column))
        )
    };
    interview.notes.extend(
        worded
            .first()
            .map(|&column| remark(column, "holds text. Columns of text are left out")),
    );
    let timed = columns
        .iter()
        .find(|&&column| heads_periods(labels.heading(column)));
    interview.notes.extend(timed.map(|&column| {
        remark(
            column,
            "is read as values. A long table needs a buyer, a period and a value",
        )
    }));
    if rows.len() > 1 && names.pop_if(|name| is_total(name)).is_some() {
        interview
            .notes
            .extend(rows.pop().map(|row| frame.total_note(row)));
    }
    let total = columns.pop_if(|column| is_total(labels.heading(*column)));
    interview
        .notes
        .extend(total.map(|column| remark(column, "is left out")));
    let counts = columns
        .iter()
        .position(|&column| heads_counts(labels.heading(column)))
        .map(|index| columns.remove(index));
    let headings: Vec<String> = columns
        .iter()
        .map(|&column| labels.heading(column).to_owned())
        .collect();

    let guess = counts.is_none() && periods_run_down(&labels, &names, &headings);
    let doubt =
        guess.then(|| "The rows look like periods, so the columns are read as buyers.".to_owned());
    let transposed = interview.yes_or_no("transpose", guess, doubt)?;
    if let Some(column) = counts.filter(|_| transposed) {
        return Err(Error::new("a column of counts needs a row for each buyer")
            .at(grid.place(frame.rows[0], column)));
    }
    let market = market(
        interview,
        labels.heading(labels.name_columns.saturating_sub(1)),
    )?;
    let cells = rows.iter().flat_map(|&row| {
        columns
            .iter()
            .chain(&counts)
            .map(move |&column| (row, column))
    });
    let values = Values::new(grid, cells, interview)?;

    let (names, period_names) = if transposed {
        (headings, names)
    } else {
        (names, headings)
    };
    interview.notes.extend(backwards(&period_names));
    let cell = |buyer: usize, period: usize| {
        if transposed {
            (rows[period], columns[buyer])
        } else {
            (rows[buyer], columns[period])
        }
    };
    let mut builder = Game::builder(market, period_names.len()).title(&*frame.title);
    for buyer in 0..names.len() {
        builder = builder.row(
            (0..period_names.len())
                .map(|period| values.read(cell(buyer, period)))
                .collect::<Result<Vec<_>, _>>()?,
        );
    }
    if let Some(column) = counts {
        builder = builder.counts(
            rows.iter()
                .map(|&row| values.count((row, column)))
                .collect::<Result<Vec<_>, _>>()?,
        );
    }
    builder
        .names(unless_counting(names))
        .period_names(unless_counting(period_names))
        .build()
        .map_err(|error| {
            let (row, column) = match (error.place(), counts) {
                (Some(&Place::Cell { row, period }), _) => cell(row, period),
                (Some(&Place::Count(row)), Some(column)) => (rows[row], column),
                _ => return error,
            };
            error.at(grid.place(row, column))
        })
}

//! A table with one line for each buyer and period.

use std::collections::{HashMap, HashSet};

use super::frame::Frame;
use super::headers::{Run, run};
use super::numeral::{self, Kind};
use super::questions::Interview;
use super::values::Values;
use super::vocabulary::{
    heads_counts, heads_names, heads_periods, heads_values, is_total, names_a_period,
};
use super::wide::{market, unless_counting};
use crate::model::error::quoted;
use crate::{Error, Game, MAX_PERIODS, Place};

pub(super) struct Columns {
    has_header: bool,
    buyer: usize,
    period: usize,
    value: usize,
    count: Option<usize>,
}

/// The distinct texts of a column, in the order in which they first appear.
fn distinct<'a>(frame: &Frame<'a>, rows: &[usize], column: usize) -> Vec<&'a str> {
    let mut seen = HashSet::new();
    rows.iter()
        .map(|&row| frame.grid.text(row, column))
        .filter(|&text| seen.insert(text))
        .collect()
}

impl Columns {
    /// The columns that the header names.
    fn by_name(frame: &Frame) -> Option<Self> {
        let heading = |column: usize| frame.grid.text(frame.rows[0], column);
        let find = |heads: fn(&str) -> bool| {
            (0..frame.width)
                .rev()
                .find(|&column| heads(heading(column)))
        };
        let (period, value, count) = (
            find(heads_periods)?,
            find(heads_values)?,
            find(heads_counts),
        );
        let other = || {
            (0..frame.width)
                .rev()
                .find(|&column| ![Some(period), Some(value), count].contains(&Some(column)))
        };
        Some(Self {
            has_header: true,
            buyer: find(heads_names).or_else(other)?,
            period,
            value,
            count,
        })
    }

    /// The last three columns, after any index, as buyer, period and value.
    fn by_position(frame: &Frame) -> Option<Self> {
        let (grid, first) = (frame.grid, frame.width.checked_sub(3)?);
        let has_header = !grid.kinds(frame.rows[0]).iter().any(|kind| kind.is_value());
        let swapped = has_header
            && (heads_periods(grid.text(frame.rows[0], first))
                || heads_names(grid.text(frame.rows[0], first + 1)));
        let [buyer, period] = if swapped {
            [first + 1, first]
        } else {
            [first, first + 1]
        };
        Some(Self {
            has_header,
            buyer,
            period,
            value: first + 2,
            count: None,
        })
    }

    fn body<'a>(&self, frame: &'a Frame) -> &'a [usize] {
        let body = &frame.rows[usize::from(self.has_header)..];
        let ends_in_total = body.last().is_some_and(|&row| {
            (0..frame.width).any(|column| is_total(frame.grid.text(row, column)))
        });
        &body[..body.len() - usize::from(ends_in_total)]
    }

    /// Whether buyers and periods repeat, as they would not in a wide table, and if so whether they are
    /// the likelier reading.
    fn repeat(&self, frame: &Frame) -> Option<bool> {
        let (grid, body) = (frame.grid, self.body(frame));
        let indexed = |column| {
            body.iter()
                .all(|&row| grid.kind(row, column) == Kind::Blank)
                || run(body.iter().map(|&row| grid.whole(row, column))) == Run::Counting
        };
        if self.has_header && names_a_period(grid.text(frame.rows[0], self.period))
            || !(0..frame.width - 3).all(indexed)
        {
            return None;
        }
        let [buyers, periods] =
            [self.buyer, self.period].map(|column| distinct(frame, body, column));
        let pairs: HashSet<_> = body
            .iter()
            .map(|&row| [self.buyer, self.period].map(|column| grid.text(row, column)))
            .collect();
        let counting = |labels: &[&str]| {
            let mut numbers: Vec<_> = labels.iter().map(|label| numeral::whole(label)).collect();
            numbers.sort();
            run(numbers.into_iter()) >= Run::Dated
        };
        let worded = |labels: &[&str]| labels.iter().all(|label| numeral::kind(label).is_label());
        let repeats = pairs.len() == body.len()
            && buyers.len() < body.len()
            && periods.len() > 1
            && (counting(&periods) || worded(&periods));
        let full =
            counting(&buyers) && buyers.len() > 1 && buyers.len() * periods.len() == body.len();
        (repeats && (worded(&buyers) || full)).then_some(
            worded(&buyers) || self.has_header || buyers.iter().all(|&buyer| buyer != "0"),
        )
    }

    /// The columns, if the table is in long form.
    pub fn find(frame: &Frame, interview: &mut Interview) -> Result<Option<Self>, Error> {
        let (named, placed) = (Self::by_name(frame), Self::by_position(frame));
        let likely = placed
            .as_ref()
            .filter(|_| named.is_none())
            .and_then(|columns| columns.repeat(frame));
        let doubt = likely.map(|long| {
            let taken = if long { "buyer, period and value" } else { "three periods" };
            format!("The columns could be buyer, period and value, or a wide table. They are read as {taken}.")
        });
        if interview.ask(
            "layout",
            &["wide", "long"],
            usize::from(named.is_some() || likely == Some(true)),
            doubt,
        )? == 0
        {
            return Ok(None);
        }
        let columns = named.or(placed).ok_or_else(|| {
            Error::new("a long table needs three columns: buyer, period and value")
        })?;
        Ok(Some(Self {
            has_header: interview.yes_or_no("header", columns.has_header, None)?,
            ..columns
        }))
    }
}

/// Each label's index, and the name of each index.
type Order<'a> = (HashMap<&'a str, usize>, Vec<String>);

fn in_order<'a>(labels: &[&'a str]) -> Order<'a> {
    (
        labels.iter().copied().zip(0..).collect(),
        unless_counting(labels.iter().map(|&label| label.to_owned()).collect()),
    )
}

/// Labels that are all whole numbers go by their number, however it is spelled.
fn by_number<'a>(labels: &[&'a str]) -> Option<(Vec<u32>, Order<'a>)> {
    let numbers: Vec<u32> = labels
        .iter()
        .map(|label| numeral::whole(label))
        .collect::<Option<_>>()?;
    let mut sorted = numbers.clone();
    sorted.sort();
    sorted.dedup();
    let index = labels
        .iter()
        .zip(numbers)
        .map(|(&label, number)| (label, sorted.partition_point(|&other| other < number)));
    let order = (
        index.collect(),
        unless_counting(sorted.iter().map(u32::to_string).collect()),
    );
    Some((sorted, order))
}

/// What is left of a name without its case, punctuation and width, and with every accented letter alike.
fn outline(name: &str) -> String {
    let mut letters = String::new();
    for letter in name.to_lowercase().chars() {
        match letter {
            '\u{300}'..='\u{36f}' => letters.pop().into_iter().for_each(|_| letters.push('?')),
            'à'..='ɏ' => letters.push('?'),
            '０'..='９' | 'ａ'..='ｚ' => letters.extend(char::from_u32(letter as u32 - 0xfee0)),
            _ => letters.extend(letter.is_alphanumeric().then_some(letter)),
        }
    }
    letters
}

/// A note on the first two names that may be one buyer, spelled two ways.
fn lookalikes(names: &[&str]) -> Option<String> {
    let mut seen = HashMap::new();
    let (first, second) = names
        .iter()
        .find_map(|&name| Some((seen.insert(outline(name), name)?, name)))?;
    Some(format!(
        "{} and {} look alike, and are read as two buyers.",
        quoted(first),
        quoted(second)
    ))
}

fn periods<'a>(labels: &[&'a str], interview: &mut Interview) -> Result<Order<'a>, Error> {
    let Some((numbers, (index, names))) = by_number(labels) else {
        let sorted = |day_first| {
            let keyed = labels
                .iter()
                .map(|&label| Some((super::calendar::order(label, day_first)?, label)));
            let mut keyed: Vec<_> = keyed.collect::<Option<_>>()?;
            keyed.sort();
            Some(keyed.into_iter().map(|entry| entry.1).collect::<Vec<_>>())
        };
        return Ok(match [true, false].map(sorted) {
            [Some(a), Some(b)] if a != b && a != labels && b != labels => {
                return Err(Error::new(
                    "the dates could have the day or the month first; write them as 2024-01-31",
                ));
            }
            [Some(only), None] | [None, Some(only)] => in_order(&only),
            [Some(a), Some(b)] if a == b => in_order(&a),
            _ => {
                let order = labels
                    .iter()
                    .take(6)
                    .map(|label| quoted(label))
                    .collect::<Vec<_>>()
                    .join(", ");
                interview.notes.push(format!(
                    "The periods are taken in the order in which they first appear: {order}."
                ));
                in_order(labels)
            }
        });
    };
    // Years start where they start. Other numbers count from 0 or 1.
    let (first, last) = (
        if numbers[0] > 1_000 {
            numbers[0]
        } else {
            numbers[0].min(1)
        },
        numbers[numbers.len() - 1],
    );
    if (last - first) as usize == numbers.len() - 1 {
        return Ok((index, names));
    }
    let guess = numbers[0] - first < 4 && last < 10_000;
    let taken = if guess {
        "periods without demand"
    } else {
        "not part of the game"
    };
    let doubt =
        format!("Some periods from {first} to {last} have no line. They are read as {taken}.");
    if !interview.yes_or_no("fill-periods", guess, Some(doubt))? {
        return Ok((index, names));
    }
    if (last - first) as usize >= MAX_PERIODS {
        return Err(Error::new(format!(
            "a game has at most {MAX_PERIODS} periods"
        )));
    }
    let index = index
        .into_iter()
        .map(|(label, rank)| (label, (numbers[rank] - first) as usize));
    Ok((
        index.collect(),
        unless_counting((first..=last).map(|number| number.to_string()).collect()),
    ))
}

pub(super) fn read(
    frame: &Frame,
    columns: &Columns,
    interview: &mut Interview,
) -> Result<Game, Error> {
    let (grid, body) = (frame.grid, columns.body(frame));
    let Some(&first) = body.first() else {
        return Err(Error::new("the table has a header and no values"));
    };
    let total = frame.rows.last().filter(|&last| body.last() != Some(last));
    interview
        .notes
        .extend(total.map(|&row| frame.total_note(row)));
    // The first lines show whether periods are numbered, so that a slip among numbers is not taken for a name.
    let numbered = 2 * body
        .iter()
        .take(100)
        .filter(|&&row| grid.kind(row, columns.period) == Kind::Number)
        .count()
        >= body.len().min(100);
    for &row in body {
        let fault = |column, cause: &str| Err(Error::new(cause).at(grid.place(row, column)));
        match [columns.buyer, columns.period]
            .into_iter()
            .find(|&column| grid.kind(row, column) == Kind::Blank)
        {
            Some(column) => return fault(column, "each line needs its buyer and its period"),
            None if numbered && grid.whole(row, columns.period).is_none() => {
                return fault(
                    columns.period,
                    "a period's number is whole and not negative",
                );
            }
            None if columns.has_header && grid.reach(row) > grid.reach(frame.rows[0]) => {
                return fault(grid.reach(row) - 1, "the row is longer than the header");
            }
            None => {}
        }
    }
    let labels = distinct(frame, body, columns.buyer);
    let buyers = by_number(&labels).map(|found| found.1).unwrap_or_else(|| {
        interview.notes.extend(lookalikes(&labels));
        in_order(&labels)
    });
    let periods = periods(&distinct(frame, body, columns.period), interview)?;
    let market = market(
        interview,
        if columns.has_header {
            grid.text(frame.rows[0], columns.buyer)
        } else {
            ""
        },
    )?;
    let cells = body.iter().flat_map(|&row| {
        [columns.value]
            .into_iter()
            .chain(columns.count)
            .map(move |column| (row, column))
    });
    let values = Values::new(grid, cells, interview)?;

    let spot = |row: usize| {
        (
            buyers.0[grid.text(row, columns.buyer)],
            periods.0[grid.text(row, columns.period)],
        )
    };
    let (mut table, mut counts) = (vec![Vec::new(); buyers.1.len()], vec![None; buyers.1.len()]);
    for &row in body {
        let (buyer, period) = spot(row);
        table[buyer].push((period, values.read((row, columns.value))?));
        if let Some(column) = columns.count {
            let count = values.count((row, column))?;
            if *counts[buyer].get_or_insert(count) != count {
                return Err(Error::new("an earlier line gives this buyer another count")
                    .at(grid.place(row, column)));
            }
        }
    }
    let builder = table
        .into_iter()
        .fold(Game::builder(market, periods.1.len()), |builder, row| {
            builder.sparse_row(row)
        });
    let builder = builder
        .counts(counts.into_iter().map(|count| count.unwrap_or(1)))
        .title(&*frame.title);
    builder
        .names(&buyers.1)
        .period_names(&periods.1)
        .build()
        .map_err(|error| match error.place() {
            Some(&Place::Cell { row, period }) => {
                let line = body
                    .iter()
                    .rfind(|&&line| spot(line) == (row, period))
                    .unwrap_or(&first);
                error.at(grid.place(*line, columns.value))
            }
            _ => error,
        })
}

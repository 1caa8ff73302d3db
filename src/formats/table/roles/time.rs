//! The orders in time that a list of labels can have, by the numbers, dates and names in them.

use itertools::Itertools;

use super::sequence::is_year;
use crate::formats::table::text::calendar::{self, Cycle, Name};

/// One way to put the labels in time, as their indices.
#[derive(Clone, PartialEq, Eq)]
pub struct Timeline {
    pub order: Vec<usize>,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// It has years, so its order is sure.
    Dated,
    /// It has numbers that may have started again, as weeks do.
    Numbered,
    /// Its names come round again. It is in the order of the calendar, and `start` is the place after
    /// the longest gap.
    Cyclic { start: usize },
}

struct Label {
    numbers: Vec<u64>,
    names: Vec<Name>,
}

/// The order of these keys, unless two are equal.
fn timeline(keys: &[Vec<u64>], kind: Kind) -> Option<Timeline> {
    let order: Vec<usize> = (0..keys.len())
        .sorted_by_key(|&index| &keys[index])
        .collect();
    let is_distinct = order.array_windows().all(|&[a, b]| keys[a] != keys[b]);
    is_distinct.then_some(Timeline { order, kind })
}

fn cyclic(keys: &[Vec<u64>], length: u64) -> Option<Timeline> {
    let mut found = timeline(keys, Kind::Numbered)?;
    let place = |index: usize| keys[found.order[index % keys.len()]][0];
    let gap_before = |index: usize| {
        (place(index) + length - place(index + keys.len() - 1) - u64::from(index == 0)) % length
            + u64::from(index == 0)
    };
    let start = (0..keys.len())
        .rev()
        .max_by_key(|&index| gap_before(index))?;
    found.kind = Kind::Cyclic { start };
    Some(found)
}

/// Each label's numbers, with those at `first` in front.
fn arranged(labels: &[Label], first: &[usize]) -> Vec<Vec<u64>> {
    let key = |label: &Label| {
        first
            .iter()
            .map(|&place| label.numbers[place])
            .chain(label.numbers.iter().copied())
            .collect()
    };
    labels.iter().map(key).collect()
}

fn year_place(labels: &[Label]) -> Option<usize> {
    (0..labels[0].numbers.len())
        .find(|&place| labels.iter().all(|label| is_year(label.numbers[place])))
}

/// By the names of `cycle`, if every label has one.
fn by_names(labels: &[Label], cycle: Cycle) -> Vec<Timeline> {
    let place = |label: &Label| {
        label
            .names
            .iter()
            .find(|name| name.cycle == cycle)
            .map(|name| name.place)
    };
    let Some(places) = labels.iter().map(place).collect::<Option<Vec<u64>>>() else {
        return Vec::new();
    };
    let keys = |year: Option<usize>| -> Vec<Vec<u64>> {
        let key = |(label, &place): (&Label, &u64)| {
            (year
                .map(|year| label.numbers[year])
                .into_iter()
                .chain([place])
                .chain(label.numbers.iter().copied()))
            .collect()
        };
        labels.iter().zip(&places).map(key).collect()
    };
    let by_year = |place: usize| timeline(&keys(Some(place)), Kind::Dated);
    let round = || cyclic(&keys(None), cycle.length);

    let last = labels[0].numbers.len().checked_sub(1);
    let found = match (year_place(labels), last) {
        // Beside a day's name, numbers that vary are the date or the week.
        _ if cycle.is_of_days() && labels.iter().map(|label| &label.numbers).all_equal() => {
            vec![round()]
        }
        _ if cycle.is_of_days() => {
            let key = |(label, &place): (&Label, &u64)| {
                label.numbers.iter().copied().chain([place]).collect()
            };
            let has_dates = labels.iter().map(|label| &label.numbers).all_unique();
            vec![
                timeline(
                    &labels.iter().zip(&places).map(key).collect_vec(),
                    Kind::Numbered,
                )
                .filter(|_| !has_dates),
            ]
        }
        (Some(year), _) | (None, Some(year @ 1..)) => vec![by_year(year)],
        // The 25 of `Dec-25` is a year if it and its like follow one another, and else more likely a day.
        (None, Some(only)) => {
            let numbers: Vec<u64> = labels
                .iter()
                .map(|label| label.numbers[only])
                .sorted()
                .dedup()
                .collect();
            let are_years = numbers.len() > 1
                && numbers[0] >= 10
                && numbers.array_windows().all(|&[a, b]| a + 1 == b);
            vec![if are_years { by_year(only) } else { round() }]
        }
        (None, None) => vec![round()],
    };
    found.into_iter().flatten().collect()
}

/// By the numbers alone. Where the larger unit could be either, both orders are given.
fn by_numbers(labels: &[Label], are_dates: bool) -> Vec<Timeline> {
    let is_month = |place: usize| {
        labels
            .iter()
            .all(|label| (1..=12).contains(&label.numbers[place]))
    };
    let distinct = |place: usize| {
        labels
            .iter()
            .map(|label| label.numbers[place])
            .unique()
            .count()
    };
    let (firsts, kind): (Vec<Vec<usize>>, Kind) =
        match (labels[0].numbers.len(), year_place(labels)) {
            (0, _) => return Vec::new(),
            (_, Some(0)) => (vec![vec![]], Kind::Dated),
            (3.., _) if are_dates => {
                let months = [1, 0].into_iter().filter(|&place| is_month(place));
                (months.map(|month| vec![2, month]).collect(), Kind::Dated)
            }
            (_, Some(year)) => (vec![vec![year]], Kind::Dated),
            (2, None) => {
                // The 25 of `1/25` is a year if labels share it, and such numbers follow one another.
                let are_years = |place: usize| {
                    let numbers = labels.iter().map(|label| label.numbers[place]);
                    let (least, most) = numbers.minmax().into_option().unwrap_or_default();
                    least > 12
                        && distinct(place) < labels.len()
                        && most - least < distinct(place) as u64
                };
                let places = [0, 1]
                    .into_iter()
                    .sorted_by_key(|&place| (!are_years(place), distinct(place), is_month(place)));
                (places.map(|place| vec![place]).collect(), Kind::Numbered)
            }
            _ => (vec![vec![]], Kind::Numbered),
        };
    (firsts
        .iter()
        .filter_map(|first| timeline(&arranged(labels, first), kind)))
    .collect()
}

/// The cycles of which every label has a name. A word that they all share, as `Per Berg` and `Per Lund` do,
/// names no day unless numbers tell them apart.
pub fn cycles(labels: &[&str]) -> Vec<Cycle> {
    let mut shared: Vec<Cycle> = labels
        .iter()
        .take(1)
        .flat_map(|label| calendar::names(label))
        .map(|name| name.cycle)
        .collect();
    for label in labels.iter().skip(1) {
        if shared.is_empty() {
            break;
        }
        let names = calendar::names(label);
        shared.retain(|&cycle| names.iter().any(|name| name.cycle == cycle));
    }
    shared.retain(|&cycle| {
        let mut moments = labels.iter().map(|label| {
            let mut names = calendar::names(label);
            names.retain(|name| name.cycle == cycle);
            (names, calendar::numbers(label))
        });
        labels.len() == 1 || !moments.all_equal()
    });
    shared
}

/// Every order that the labels can have, the likeliest first. There is none if they say nothing of time.
pub fn timelines(texts: &[&str]) -> Vec<Timeline> {
    let cycles = cycles(texts);
    // A numeral that they all share is a letter, such as the V of `V 1`.
    let numerals = || texts.iter().map(|text| calendar::roman(text));
    let are_roman = numerals().all(|numeral| numeral.is_some()) && !numerals().all_equal();
    let read = |text: &&str| {
        let digits = calendar::numbers(text).into_iter();
        let numbers = (are_roman.then(|| calendar::roman(text)).into_iter())
            .chain(digits.map(|digits| digits.parse().ok()));
        let names = if cycles.is_empty() {
            Vec::new()
        } else {
            calendar::names(text)
        };
        Some(Label {
            numbers: numbers.collect::<Option<_>>()?,
            names,
        })
    };
    let labels: Vec<Label> = texts
        .iter()
        .map(read)
        .collect::<Option<_>>()
        .unwrap_or_default();
    if labels.is_empty() || !labels.iter().map(|label| label.numbers.len()).all_equal() {
        return Vec::new();
    }
    let mut found: Vec<Timeline> = cycles
        .iter()
        .flat_map(|&cycle| by_names(&labels, cycle))
        .collect();
    if found.is_empty() {
        found = by_numbers(
            &labels,
            texts
                .iter()
                .all(|text| text.split(' ').any(calendar::is_date)),
        );
    }
    found.dedup();
    found
}

//! What kind of sequence a row or a column of whole numbers is.

use itertools::Itertools;

use crate::formats::table::text::numeral;

/// Later kinds are more surely labels, and not values.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sequence {
    Other,
    Rising,
    /// 9, 10, 11, …
    Consecutive,
    /// Rising years, or dates written as one number.
    Dated,
    /// 0, 1, 2, … or 1, 2, 3, …
    Counting,
}

pub fn is_year(number: u64) -> bool {
    (1_950..=2_100).contains(&number)
}

/// Whether they are different years, however uneven.
pub fn are_years<'a>(mut labels: impl Iterator<Item = &'a str> + Clone) -> bool {
    let year = |label: &str| numeral::whole(label).map(u64::from);
    labels.clone().all(|label| year(label).is_some_and(is_year)) && labels.all_unique()
}

/// Like [`classify`], but labels may also come backwards, or sorted as text.
pub fn classify_any_order(numbers: impl Iterator<Item = Option<u32>>) -> Sequence {
    let mut numbers: Vec<u32> = numbers.collect::<Option<_>>().unwrap_or_default();
    let as_given = classify(numbers.iter().copied().map(Some));
    let is_turned = || numbers.iter().rev().is_sorted() || numbers.is_sorted_by_key(u32::to_string);
    if as_given != Sequence::Other || numbers.len() < 3 || !is_turned() {
        return as_given;
    }
    numbers.sort_unstable();
    Some(classify(numbers.into_iter().map(Some)))
        .filter(|&sequence| sequence >= Sequence::Dated)
        .unwrap_or(Sequence::Other)
}

pub fn classify(numbers: impl Iterator<Item = Option<u32>>) -> Sequence {
    let numbers: Vec<u32> = numbers.collect::<Option<_>>().unwrap_or_default();
    let Some(&first) = numbers
        .first()
        .filter(|_| numbers.is_sorted_by(|a, b| a < b))
    else {
        return Sequence::Other;
    };
    let is_consecutive = (numbers[numbers.len() - 1] - first) as usize == numbers.len() - 1;
    let is_dated = |&number: &u32| {
        [1, 100, 10_000]
            .iter()
            .any(|unit| is_year((number / unit).into()))
    };
    match () {
        _ if is_consecutive && first <= 1 => Sequence::Counting,
        _ if numbers.iter().all(is_dated) && (is_consecutive || first > 9_999) => Sequence::Dated,
        _ if is_consecutive && numbers.len() > 2 => Sequence::Consecutive,
        _ => Sequence::Rising,
    }
}

fn steps(numbers: &[u32]) -> impl Iterator<Item = i64> {
    (numbers.array_windows()).map(|&[from, to]| i64::from(to) - i64::from(from))
}

/// Whether the numbers count to the end of a year or a week and start again, as `11 12 1` do.
pub fn starts_again(numbers: &[u32]) -> bool {
    let restart = numbers.iter().position(|&number| number == 1);
    let (before, after) = numbers.split_at(restart.unwrap_or(0));
    matches!(before.last(), Some(4 | 7 | 12 | 52 | 53))
        && steps(before).chain(steps(after)).all(|step| step == 1)
}

/// The same, or they go from 1 in even steps, or nearly so as the first weeks of months do.
pub fn could_number(numbers: &[u32]) -> bool {
    let is_even = |(least, most): (i64, i64)| least > 0 && most - least <= i64::from(least > 3);
    starts_again(numbers)
        || numbers.first() == Some(&1) && steps(numbers).minmax().into_option().is_some_and(is_even)
}

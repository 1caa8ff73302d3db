//! Dates and the names of days and months: how to tell them, and their order.

const MONTHS: [&str; 12] = [
    "jan january janv janvier januar ene enero gen",
    "feb february févr février februar febrero fev",
    "mar march mars mär märz mrz marzo",
    "apr april avr avril abr abril",
    "may mai mayo mag mei",
    "jun june juin juni junio giu",
    "jul july juil juillet juli julio lug",
    "aug august août ago agosto",
    "sep sept september septembre septiembre set",
    "oct october octobre okt oktober octubre ott",
    "nov november novembre noviembre",
    "dec december déc décembre dez dezember dic diciembre",
];
const DAYS: [&str; 7] = [
    "mon monday",
    "tue tues tuesday",
    "wed wednesday",
    "thu thur thurs thursday",
    "fri friday",
    "sat saturday",
    "sun sunday",
];

fn position(names: &[&str], word: &str) -> Option<u64> {
    let word = word.to_lowercase();
    names
        .iter()
        .position(|spellings| spellings.split(' ').any(|name| name == word))
        .map(|index| index as u64 + 1)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
}

fn numbers(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_ascii_digit())
        .filter(|digits| !digits.is_empty())
        .collect()
}

fn month(text: &str) -> Option<u64> {
    words(text).find_map(|word| position(&MONTHS, word))
}

pub(super) fn names_a_day_or_month(text: &str) -> bool {
    month(text).is_some() || words(text).any(|word| position(&DAYS, word).is_some())
}

/// `2-Jan`, `2024-01-02`, `1/2/24`, `02.01.2024`, `2024/01` and their like.
pub(super) fn is_date(text: &str) -> bool {
    if text.len() > 40 || !text.contains(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let date = text.split([' ', 'T']).next().unwrap_or(text);
    let digits = |part: &str| {
        (1..=4).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit())
    };
    let split_by = |mark: char| date.contains(mark) && date.split(mark).all(digits);
    match ['-', '/', '.']
        .into_iter()
        .find(|&mark| split_by(mark))
        .map(|mark| (mark, date.matches(mark).count()))
    {
        Some((_, 2)) => numbers(date)[1].len() <= 2,
        Some(('-', 1)) => true,
        Some(('/', 1)) => numbers(date)
            .iter()
            .any(|part| part.len() == 2 && part.starts_with('0')),
        Some(_) => false,
        None => {
            text.contains('月')
                || (words(text).count() <= 2
                    && month(text).is_some()
                    && words(text).all(names_a_day_or_month))
        }
    }
}

/// A key by which labels of one kind sort into time order. `1/2/2024` needs to be told whether the day is first.
pub(super) fn order(text: &str, day_first: bool) -> Option<Vec<u64>> {
    let mut parts: Vec<u64> = numbers(text)
        .iter()
        .map(|digits| digits.parse().ok())
        .collect::<Option<_>>()?;
    let year = |parts: &[u64]| parts.iter().copied().find(|&part| part > 31).unwrap_or(0);
    if let Some(month) = month(text) {
        // Of two small numbers, the second is a year.
        return Some(
            [
                vec![year(&parts).max(parts.get(1).copied().unwrap_or(0)), month],
                parts,
            ]
            .concat(),
        );
    }
    match parts[..] {
        [] => {
            return words(text)
                .find_map(|word| position(&DAYS, word))
                .map(|day| vec![day]);
        }
        [first, second, last, ..] if first <= 31 && is_date(text) => {
            let (day, month) = if day_first {
                (first, second)
            } else {
                (second, first)
            };
            parts[..3].copy_from_slice(&[last, Some(month).filter(|&month| month <= 12)?, day]);
        }
        [_, last] if last > 1_000 => parts.reverse(),
        _ => {}
    }
    Some(parts)
}

//! The order of the periods: what their labels say, against the order in which the file has them.

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::placement::owned;
use super::sequence::{self, Sequence, classify};
use super::time::{self, Kind, Timeline};
use crate::Error;
use crate::formats::table::questions::{Questionnaire, items};
use crate::formats::table::text::calendar;
use crate::formats::table::text::vocabulary::stem;
use crate::model::error::quoted;

const TOPIC: &str = "period-order";
const OPTIONS: [&str; 3] = ["time", "file", "reverse"];
const SHOWN_LABELS: usize = 6;

/// The order in which the file has the periods.
pub struct FileOrder {
    pub order: Vec<usize>,
    pub source: Source,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// The columns or the rows of a wide table.
    Lines,
    /// The one order that agrees with every buyer's lines in a long table.
    Agreed,
    /// Those lines disagree, or leave it open.
    FirstSeen,
}

impl FileOrder {
    /// The order of `count` periods, from the pairs that follow one another in some buyer's lines.
    pub fn by_agreement(count: usize, steps: impl Iterator<Item = (usize, usize)>) -> Self {
        let (mut after, mut waiting) = (vec![Vec::new(); count], vec![0; count]);
        for (earlier, later) in steps.filter(|step| step.0 != step.1) {
            after[earlier].push(later);
            waiting[later] += 1;
        }
        let mut ready: BTreeSet<usize> =
            (0..count).filter(|&period| waiting[period] == 0).collect();
        let (mut order, mut source) = (Vec::new(), Source::Agreed);
        while let Some(period) = ready.pop_first() {
            if !ready.is_empty() {
                source = Source::FirstSeen;
            }
            order.push(period);
            for &later in &after[period] {
                waiting[later] -= 1;
                ready.extend((waiting[later] == 0).then_some(later));
            }
        }
        if order.len() < count {
            (order, source) = ((0..count).collect(), Source::FirstSeen);
        }
        Self { order, source }
    }

    /// Whether a program may have sorted the labels as text, which makes their order no evidence.
    fn is_alphabetical(&self, labels: &[&str]) -> bool {
        let texts = || self.order.iter().map(|&index| labels[index]);
        let plain = |text: &str| {
            text.to_lowercase()
                .chars()
                .map(without_accent)
                .collect::<String>()
        };
        texts().is_sorted() || texts().map(plain).is_sorted()
    }
}

fn without_accent(letter: char) -> char {
    let families = [
        "aàáâãäå",
        "cçč",
        "eèéêëě",
        "iìíîï",
        "nñ",
        "oòóôõöø",
        "sśšş",
        "uùúûü",
        "zźżž",
    ];
    let family = families.iter().find(|family| family.contains(letter));
    family
        .and_then(|family| family.chars().next())
        .unwrap_or(letter)
}

fn is_rotation(order: &[usize], of: &[usize]) -> bool {
    let start = of
        .iter()
        .position(|index| Some(index) == order.first())
        .unwrap_or(0);
    of.iter().cycle().skip(start).take(of.len()).eq(order)
}

/// The one number of each label, in this order. Empty if a label has none or more.
fn numbers(labels: &[&str], order: &[usize]) -> Vec<u32> {
    let number = |&index: &usize| {
        calendar::numbers(labels[index])
            .into_iter()
            .exactly_one()
            .ok()?
            .parse()
            .ok()
    };
    order
        .iter()
        .map(number)
        .collect::<Option<_>>()
        .unwrap_or_default()
}

/// `30 days before` and `T-3` could. `Week 3`, `Week 2` and `Week 1` are just the newest first.
fn could_count_down(labels: &[&str], falling: &[u32]) -> bool {
    let is_counted = classify(falling.iter().rev().copied().map(Some)) == Sequence::Counting;
    let is_bare = |label: &&str| label.ends_with(char::is_numeric) && !label.contains(['-', '−']);
    !(falling.is_empty() || is_counted && labels.iter().all(is_bare))
}

/// The reader's own order, and why it is only a guess.
fn guess(labels: &[&str], listed: &FileOrder) -> (Vec<usize>, Option<&'static str>) {
    let (file, timelines) = (listed.order.clone(), time::timelines(labels));
    let is_alphabetical = listed.is_alphabetical(labels);
    let is_deliberate = listed.source != Source::FirstSeen && !is_alphabetical;
    let Some(Timeline { order, kind }) = timelines.first() else {
        let is_numbered = listed.source == Source::Lines
            && !labels
                .iter()
                .map(|label| calendar::numbers(label))
                .all_equal();
        let are_words = labels.iter().any(|label| label.chars().count() > 1)
            && labels.iter().all_unique()
            && !is_numbered;
        let doubt = match listed.source {
            Source::FirstSeen => Some("neither their names nor the buyers' lines settle it"),
            Source::Lines if labels.len() < 3 => None,
            _ => (is_alphabetical && are_words)
                .then_some("that is alphabetical, and may not be their order in time"),
        };
        return (file, doubt);
    };

    let mut in_time = order.clone();
    if let Kind::Cyclic { start } = *kind {
        in_time.rotate_left(start);
        let is_round = is_rotation(&file, order) && (labels.len() > 2 || file == *order);
        if is_round && (is_deliberate || listed.source == Source::Lines && file == *order) {
            return (file, None);
        }
    }
    if file == in_time
        || !is_alphabetical && timelines.iter().any(|timeline| timeline.order == file)
    {
        return (file, None);
    }
    // Weeks 52, 1 and 2 run over a new year. With all 52 there, they could as well be sorted as text.
    let numbers = numbers(labels, &file);
    if *kind == Kind::Numbered
        && sequence::starts_again(&numbers)
        && numbers.last() < Some(&(numbers[0] - 1))
    {
        return (file, None);
    }
    let is_backwards = file.iter().rev().eq(&in_time);
    let starts_again =
        *kind == Kind::Numbered && is_deliberate && is_rotation(&file, order) && !is_backwards;
    match () {
        _ if starts_again => (file, Some("their numbers seem to start again")),
        // The numbers of `10am` and `2pm` count different things.
        _ if *kind == Kind::Numbered
            && listed.source == Source::Lines
            && !numbers.is_empty()
            && !labels.iter().map(|label| stem(label)).all_equal() =>
        {
            (file, Some("their numbers suggest another order"))
        }
        _ if timelines.iter().any(|other| other.order != *order) => (
            in_time,
            Some("their dates can be read in more than one way"),
        ),
        _ if listed.source == Source::Lines && is_backwards => {
            (in_time, Some("the file has them backwards"))
        }
        _ if listed.source == Source::Lines => {
            (in_time, Some("the file has them in another order"))
        }
        _ if *kind == Kind::Numbered
            && is_backwards
            && is_deliberate
            && could_count_down(labels, &numbers) =>
        {
            (
                in_time,
                Some("the file has them backwards, and their numbers may count down"),
            )
        }
        _ if in_time != *order => (in_time, Some("their names do not say which comes first")),
        _ => (in_time, None),
    }
}

/// What the user can call each period: its label, or its place if the labels do not tell them apart.
pub fn handles(labels: &[&str]) -> Vec<String> {
    if labels.iter().all(|label| !label.is_empty()) && labels.iter().all_unique() {
        owned(labels)
    } else {
        (1..=labels.len()).map(|place| place.to_string()).collect()
    }
}

/// The order that the user has spelled out.
fn spelled(list: &str, labels: &[&str]) -> Result<Vec<usize>, Error> {
    let handles = handles(labels);
    let mut left: FxHashMap<&str, usize> = handles.iter().map(String::as_str).zip(0..).collect();
    let take = |item: String| {
        let cause = || {
            format!(
                "{} is not a period, or is listed twice; give time, file, reverse, or every period with commas between",
                quoted(&item)
            )
        };
        left.remove(&*item)
            .ok_or_else(|| Error::in_field(TOPIC, cause()))
    };
    let order = items(list)
        .into_iter()
        .map(take)
        .collect::<Result<Vec<_>, _>>()?;
    match left.into_values().min() {
        Some(period) => Err(Error::in_field(
            TOPIC,
            format!("the list lacks {}", quoted(&handles[period])),
        )),
        None => Ok(order),
    }
}

/// The indices of `labels` in the order of the game.
pub fn arrange(
    labels: &[&str],
    listed: FileOrder,
    questionnaire: &mut Questionnaire,
) -> Result<Vec<usize>, Error> {
    if let Some(list) = questionnaire
        .given(TOPIC)
        .filter(|given| !OPTIONS.contains(given))
    {
        questionnaire.record(TOPIC, &OPTIONS, Some(list), None);
        return spelled(list, labels);
    }
    if labels.len() < 2 {
        return Ok(listed.order);
    }
    let (order, doubt) = guess(labels, &listed);
    let doubt = doubt.map(|why| {
        let shown = order
            .iter()
            .take(SHOWN_LABELS)
            .map(|&index| quoted(labels[index]))
            .join(", ");
        let more = if order.len() > SHOWN_LABELS {
            ", …"
        } else {
            ""
        };
        format!("The periods are put in the order {shown}{more}; {why}.")
    });
    Ok(match questionnaire.ask(TOPIC, &OPTIONS, 0, doubt)? {
        0 => order,
        1 => listed.order,
        _ => listed.order.into_iter().rev().collect(),
    })
}

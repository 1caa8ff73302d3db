//! A table with one line for each buyer and period.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::keys::Keys;
use super::lines::{Lines, probes};
use super::order::{self, FileOrder};
use super::placement::{self, Entries, Entry, Placement, unless_counting};
use super::role::{Role, Roles};
use super::table::Table;
use crate::formats::table::questions::Questionnaire;
use crate::formats::table::text::numeral::{self, Kind};
use crate::formats::table::text::vocabulary::is_total;
use crate::model::error::quoted;
use crate::{Error, MAX_PERIODS};

const INCOMPLETE: &str = "each line needs its buyer and its period";

/// The distinct labels of a key, in the order in which they first appear.
#[derive(Default)]
struct Labels<'a> {
    texts: Vec<Cow<'a, str>>,
    places: FxHashMap<Cow<'a, str>, usize>,
}

impl<'a> Labels<'a> {
    fn place(&mut self, text: Cow<'a, str>) -> usize {
        if let Some(&place) = self.places.get(&*text) {
            return place;
        }
        self.texts.push(text.clone());
        self.places.insert(text, self.texts.len() - 1);
        self.texts.len() - 1
    }
}

/// One side of the game: its labels, and which field of an entry points to them.
struct Side {
    labels: Vec<String>,
    field: fn(&mut Entry) -> &mut usize,
}

impl Side {
    fn of(&self, mut entry: Entry) -> usize {
        *(self.field)(&mut entry)
    }

    fn texts(&self) -> Vec<&str> {
        self.labels.iter().map(String::as_str).collect()
    }

    /// Gives each label the place that `places` says, under new `labels`.
    fn renumber(&mut self, entries: &mut [Entry], places: &[usize], labels: Vec<String>) {
        for entry in entries {
            let place = (self.field)(entry);
            *place = places[*place];
        }
        self.labels = labels;
    }

    /// Joins the labels that have the same key, and drops those that no entry has.
    fn join_by(&mut self, entries: &mut [Entry], key: impl Fn(&str) -> String) {
        let mut places = vec![None; self.labels.len()];
        let mut labels = Vec::new();
        let mut known = FxHashMap::default();
        for old in entries.iter().map(|&entry| self.of(entry)) {
            places[old].get_or_insert_with(|| {
                *known.entry(key(&self.labels[old])).or_insert_with(|| {
                    labels.push(self.labels[old].clone());
                    labels.len() - 1
                })
            });
        }
        let places: Vec<usize> = places.into_iter().map(Option::unwrap_or_default).collect();
        self.renumber(entries, &places, labels);
    }

    fn reorder(&mut self, entries: &mut [Entry], order: &[usize]) {
        let mut places = vec![0; order.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(place, &old)| places[old] = place);
        let labels = order.iter().map(|&old| self.labels[old].clone()).collect();
        self.renumber(entries, &places, labels);
    }

    fn numbers(&self) -> Option<Vec<u32>> {
        self.labels
            .iter()
            .map(|label| numeral::whole(label))
            .collect()
    }
}

struct Long<'a> {
    table: &'a Table<'a>,
    keys: &'a Keys,
    entries: Vec<Entry>,
    buyers: Side,
    periods: Side,
}

/// A whole number goes by its value, however it is spelled.
fn plain(text: &str) -> Cow<'_, str> {
    let is_respelled = text.starts_with(|c: char| c.is_ascii_digit())
        && !text.bytes().all(|byte| byte.is_ascii_digit());
    (Some(text).filter(|_| is_respelled).and_then(numeral::whole))
        .map_or(text.into(), |whole| whole.to_string().into())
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

impl<'a> Long<'a> {
    /// A label that is written once for a block of lines holds for all of them. That of the last key never is.
    fn new(table: &'a Table<'a>, keys: &'a Keys) -> Self {
        let last_key = keys.buyer.iter().chain(&keys.period).max();
        let mut above = FxHashMap::default();
        let mut label = |row: usize, columns: &[usize]| {
            let mut part = |&column: &usize| match table.grid.text(row, column) {
                "" if Some(&column) != last_key => above.get(&column).copied().unwrap_or_default(),
                text => *above.entry(column).insert_entry(text).get(),
            };
            match columns {
                [only] => plain(part(only)),
                _ => columns
                    .iter()
                    .map(part)
                    .filter(|text| !text.is_empty())
                    .join(" ")
                    .into(),
            }
        };
        let (mut buyers, mut periods) = (Labels::default(), Labels::default());
        let entry = |&row: &usize| Entry {
            buyer: buyers.place(label(row, &keys.buyer)),
            period: periods.place(label(row, &keys.period)),
            cell: (row, keys.value),
        };
        let entries = table.body.iter().map(entry).collect();
        let owned = |labels: Labels| labels.texts.into_iter().map(Cow::into_owned).collect();
        Self {
            table,
            keys,
            entries,
            buyers: Side {
                labels: owned(buyers),
                field: |entry| &mut entry.buyer,
            },
            periods: Side {
                labels: owned(periods),
                field: |entry| &mut entry.period,
            },
        }
    }

    fn drop_left_out(&mut self, roles: &Roles) {
        self.entries
            .retain(|entry| roles.rows.role(entry.cell.0) == Role::Value);
        let by_number = |label: &str| {
            numeral::whole(label).map_or_else(|| label.to_owned(), |whole| whole.to_string())
        };
        self.buyers.join_by(&mut self.entries, by_number);
        self.periods.join_by(&mut self.entries, by_number);
    }

    /// Marks the lines that stand outside the pattern of keys, and add up those before them.
    fn mark_lone_totals(&self, roles: &mut Roles) {
        let uses = |side: &Side| {
            let mut uses = vec![0; side.labels.len()];
            self.entries
                .iter()
                .for_each(|&entry| uses[side.of(entry)] += 1);
            uses
        };
        let (of_buyer, of_period) = (uses(&self.buyers), uses(&self.periods));
        let labels = |entry: &Entry| {
            [
                &self.buyers.labels[entry.buyer],
                &self.periods.labels[entry.period],
            ]
        };
        let is_lone = |entry: &Entry| {
            of_buyer[entry.buyer] == 1 && of_period[entry.period] == 1
                || labels(entry).iter().any(|label| label.is_empty())
        };
        if !self.entries.iter().any(is_lone) {
            return;
        }
        let (mut group, mut all) = (0.0, 0.0);
        for (index, entry) in self.entries.iter().enumerate() {
            let value = self
                .table
                .amount(entry.cell)
                .map_or(0.0, |amount| amount.value);
            let adds_up = index > 1
                && value > 0.0
                && [group, all]
                    .iter()
                    .any(|sum: &f64| (sum - value).abs() <= 1e-9 * value);
            if is_lone(entry) && (adds_up || labels(entry).iter().any(|label| is_total(label))) {
                roles.rows.set(
                    entry.cell.0,
                    Role::Total.guessed("it is the total of other lines"),
                );
                group = 0.0;
            } else {
                (group, all) = (group + value, all + value);
            }
        }
    }

    /// Marks the lines of each label of `side` that adds up others, and returns the labels in question.
    fn mark_margins(
        &self,
        side: &Side,
        across: &Side,
        margins: &[String],
        roles: &mut Roles,
    ) -> Vec<String> {
        let probes = probes(&(0..across.labels.len()).collect_vec());
        let mut amounts = vec![None; side.labels.len() * probes.len()];
        for &entry in &self.entries {
            if let Ok(probe) = probes.binary_search(&across.of(entry)) {
                amounts[side.of(entry) * probes.len() + probe] = self.table.amount(entry.cell);
            }
        }
        let assignments: FxHashMap<_, _> = Lines {
            labels: side.texts(),
            amounts,
        }
        .find(margins)
        .into_iter()
        .collect();
        for &entry in self.entries.iter().take_while(|_| !assignments.is_empty()) {
            if let Some(&assignment) = assignments
                .get(&side.of(entry))
                .filter(|_| roles.rows.role(entry.cell.0) == Role::Value)
            {
                roles.rows.set(entry.cell.0, assignment);
            }
        }
        assignments
            .into_keys()
            .map(|place| side.labels[place].clone())
            .collect()
    }

    fn check_lines(&self, roles: &Roles) -> Result<(), Error> {
        let Self {
            table,
            keys,
            entries,
            ..
        } = self;
        let grid = table.grid;
        // The first lines show whether periods are numbered, so that a slip among numbers is not taken for a name.
        let first = &entries[..entries.len().min(100)];
        let numbers = first
            .iter()
            .filter(|entry| grid.kind(entry.cell.0, keys.period[0]) == Kind::Number);
        let is_numbered = keys.period.len() == 1 && 2 * numbers.count() >= first.len();
        let is_whole: Vec<bool> = self
            .periods
            .labels
            .iter()
            .map(|label| numeral::whole(label).is_some())
            .collect();
        let reach = table
            .header
            .iter()
            .map(|&row| grid.reach(row) + table.shift)
            .max();
        for &Entry {
            buyer,
            period,
            cell: (row, _),
        } in entries
        {
            let last = grid.reach(row) - 1;
            let (column, cause) = match () {
                _ if self.buyers.labels[buyer].is_empty() => (keys.buyer[0], INCOMPLETE),
                _ if self.periods.labels[period].is_empty() => (keys.period[0], INCOMPLETE),
                _ if is_numbered && !is_whole[period] => (
                    keys.period[0],
                    "a period's number is whole and not negative",
                ),
                _ if reach.is_some_and(|reach| last >= reach.max(keys.value + 1))
                    && !roles.columns.is_chosen(last) =>
                {
                    (last, "the row is longer than the header")
                }
                _ => continue,
            };
            return Err(Error::new(cause).at(grid.place(row, column)));
        }
        Ok(())
    }

    /// Numbered buyers go by their numbers. Names that may be one buyer, spelled two ways, are asked about.
    fn arrange_buyers(&mut self, questionnaire: &mut Questionnaire) -> Result<(), Error> {
        if let Some(numbers) = self.buyers.numbers() {
            let order = (0..numbers.len())
                .sorted_by_key(|&buyer| numbers[buyer])
                .collect_vec();
            self.buyers.reorder(&mut self.entries, &order);
            return Ok(());
        }
        let mut seen = FxHashMap::default();
        let twins = (self.buyers.labels.iter())
            .find_map(|name| Some((seen.insert(outline(name), name)?, name)));
        if let Some((first, second)) = twins {
            let doubt = format!(
                "{} and {} look alike, and are read as two buyers.",
                quoted(first),
                quoted(second)
            );
            if questionnaire.ask("lookalikes", &["separate", "same"], 0, Some(doubt))? == 1 {
                self.buyers.join_by(&mut self.entries, outline);
            }
        }
        Ok(())
    }

    fn arrange_periods(
        &mut self,
        roles: &mut Roles,
        questionnaire: &mut Questionnaire,
    ) -> Result<(), Error> {
        let mut last = vec![None; self.buyers.labels.len()];
        let steps = (self.entries.iter())
            .filter_map(|entry| Some((last[entry.buyer].replace(entry.period)?, entry.period)));
        let listed = FileOrder::by_agreement(self.periods.labels.len(), steps);
        let order = order::arrange(&self.periods.texts(), listed, questionnaire)?;
        self.periods.reorder(&mut self.entries, &order);
        roles.periods = order::handles(&self.periods.texts());
        match self.periods.numbers().filter(|numbers| numbers.is_sorted()) {
            Some(numbers) => self.fill_periods(&numbers, questionnaire),
            None => Ok(()),
        }
    }

    /// Adds the periods that rising `numbers` skip, if they are periods without demand.
    fn fill_periods(
        &mut self,
        numbers: &[u32],
        questionnaire: &mut Questionnaire,
    ) -> Result<(), Error> {
        // Years start where they start. Other numbers count from 0 or 1.
        let first = if numbers[0] > 1_000 {
            numbers[0]
        } else {
            numbers[0].min(1)
        };
        let last = numbers[numbers.len() - 1];
        if (last - first) as usize == numbers.len() - 1 {
            return Ok(());
        }
        let guess = numbers[0] - first < 4 && last < 10_000;
        let taken = if guess {
            "periods without demand"
        } else {
            "not part of the game"
        };
        let doubt =
            format!("Some periods from {first} to {last} have no line. They are read as {taken}.");
        if !questionnaire.yes_or_no("fill-periods", guess, Some(doubt))? {
            return Ok(());
        }
        if (last - first) as usize >= MAX_PERIODS {
            return Err(Error::new(format!(
                "a game has at most {MAX_PERIODS} periods"
            )));
        }
        let places = numbers
            .iter()
            .map(|number| (number - first) as usize)
            .collect_vec();
        let labels = (first..=last).map(|number| number.to_string()).collect();
        self.periods.renumber(&mut self.entries, &places, labels);
        Ok(())
    }
}

pub fn place(
    table: &Table,
    keys: &Keys,
    roles: &mut Roles,
    questionnaire: &mut Questionnaire,
) -> Result<Placement, Error> {
    let mut long = Long::new(table, keys);
    long.mark_lone_totals(roles);
    long.drop_left_out(roles);
    let margins = long.mark_margins(&long.periods, &long.buyers, &[], roles);
    let margins = long.mark_margins(&long.buyers, &long.periods, &margins, roles);
    if !margins.is_empty() {
        long.mark_margins(&long.periods, &long.buyers, &margins, roles);
    }
    long.drop_left_out(roles);
    if long.entries.is_empty() {
        return Err(Error::new("the table has a header and no values"));
    }

    long.check_lines(roles)?;
    long.arrange_buyers(questionnaire)?;
    long.arrange_periods(roles, questionnaire)?;
    let count = |column: usize| {
        long.entries
            .iter()
            .map(move |entry| (entry.buyer, (entry.cell.0, column)))
    };
    Ok(Placement {
        market: placement::market(questionnaire, &[table.heading(keys.buyer[0])])?,
        counts: keys.count.into_iter().flat_map(count).collect(),
        buyers: unless_counting(long.buyers.labels),
        periods: unless_counting(long.periods.labels),
        entries: Entries::FileOrder(long.entries),
    })
}

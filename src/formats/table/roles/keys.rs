//! Whether a table is long, and which of its columns hold the buyer, the period and the value.
//!
//! In a long table two columns repeat their labels, but never a pair of them.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::role::{Role, Roles};
use super::sequence::{Sequence, classify};
use super::table::Table;
use super::{strays, time};
use crate::Error;
use crate::formats::table::cells::letters;
use crate::formats::table::questions::Questionnaire;
use crate::formats::table::text::numeral::{self, Kind};
use crate::formats::table::text::vocabulary::{
    heads_counts, heads_names, heads_periods, heads_values, is_total, names_a_buyer, names_a_period,
};

/// This many columns are searched for keys, and as many later ones with a key's heading. All rows are
/// searched, as no part of them shows which labels repeat.
const MAX_COLUMNS: usize = 30;
/// The least lead in [`Column::timeliness`] that settles which key is the period.
const SETTLED: i32 = 3;

pub struct Keys {
    /// Several columns may make up a label, as a year and a month do.
    pub buyer: Vec<usize>,
    pub period: Vec<usize>,
    pub value: usize,
    pub count: Option<usize>,
}

/// What the rows show of a column.
struct Column<'a> {
    index: usize,
    heading: &'a str,
    /// Its distinct texts, and each row's place among them. Where each is written once, a blank cell
    /// repeats the one above.
    labels: Vec<&'a str>,
    places: Vec<usize>,
    is_numeric: bool,
    /// How its distinct numbers run, once sorted.
    sequence: Sequence,
}

/// One label that is no number may be that of a margin.
fn sorted_sequence(labels: &[&str]) -> Sequence {
    let mut numbers = Vec::new();
    let mut may_be_margin = labels.len() > 2;
    for label in labels {
        match numeral::whole(label) {
            None if std::mem::take(&mut may_be_margin) => (),
            None => return Sequence::Other,
            number => numbers.push(number),
        }
    }
    classify(numbers.into_iter().sorted_unstable().dedup())
}

impl<'a> Column<'a> {
    fn new(table: &Table<'a>, rows: &[usize], index: usize) -> Self {
        let mut labels = Vec::new();
        let mut known = FxHashMap::default();
        let mut places = Vec::with_capacity(rows.len());
        let texts = || rows.iter().map(|&row| table.grid.text(row, index));
        let is_written_once =
            texts().any(str::is_empty) && texts().filter(|text| !text.is_empty()).all_unique();
        for text in texts() {
            let above = places
                .last()
                .copied()
                .filter(|_| is_written_once && text.is_empty());
            places.push(above.unwrap_or_else(|| {
                *known.entry(text).or_insert_with(|| {
                    labels.push(text);
                    labels.len() - 1
                })
            }));
        }
        let count = |wanted: fn(Kind) -> bool| {
            rows.iter()
                .filter(|&&row| wanted(table.grid.kind(row, index)))
                .count()
        };
        Self {
            index,
            heading: table.heading(index),
            is_numeric: count(Kind::is_value) > count(Kind::is_label),
            sequence: sorted_sequence(&labels),
            labels,
            places,
        }
    }

    fn repeats(&self) -> bool {
        self.labels.len() < self.places.len()
    }

    fn is_blank(&self) -> bool {
        self.labels == [""]
    }

    fn is_index(&self) -> bool {
        self.sequence == Sequence::Counting && !self.repeats() && self.places.len() > 2
    }

    /// Whether it could hold labels at all.
    fn is_key(&self) -> bool {
        !self.is_blank() && (!self.is_numeric || self.sequence != Sequence::Other)
    }

    /// Whether each label of `key` goes with one of this column's, as a buyer goes with her age.
    fn follows(&self, key: &Self) -> bool {
        key.repeats() && key.places.iter().zip(&self.places).unique().count() == key.labels.len()
    }

    /// How much it looks like periods rather than buyers.
    fn timeliness(&self) -> i32 {
        let labels: Vec<&str> = self
            .labels
            .iter()
            .copied()
            .filter(|label| !is_total(label))
            .take(12)
            .collect();
        let most = |test: &dyn Fn(&str) -> bool| {
            2 * labels.iter().filter(|label| test(label)).count() > labels.len()
        };
        let is_calendar = labels.len() > 2 && !time::cycles(&labels[..labels.len() - 1]).is_empty()
            || !time::cycles(&labels).is_empty();
        match () {
            _ if heads_periods(self.heading) => 8,
            _ if heads_names(self.heading) => -4,
            _ if self.sequence == Sequence::Dated
                || most(&numeral::is_date_label)
                || labels.len() > 1 && is_calendar =>
            {
                4
            }
            _ if most(&names_a_buyer) => -2,
            _ if most(&|label| label.len() > 3 && !self.is_numeric && names_a_period(label)) => 4,
            _ if self.sequence == Sequence::Counting => 2,
            _ => most(&|label| label.contains(|c: char| c.is_ascii_digit())).into(),
        }
    }
}

fn is_unique(columns: &[&Column]) -> bool {
    let key = |row: usize| {
        columns
            .iter()
            .map(|column| column.places[row])
            .collect::<Vec<_>>()
    };
    (0..columns[0].places.len()).map(key).all_unique()
}

/// Whether two columns have the shape of a buyer and a period.
fn have_the_shape(buyer: &Column, period: &Column) -> bool {
    let rows = buyer.places.len();
    let cells = buyer.labels.len().saturating_mul(period.labels.len());
    let both_repeat = buyer.repeats() && period.repeats();
    let fits = if buyer.is_numeric && period.is_numeric {
        // Numbers may be values that repeat by chance, so nearly all pairs must occur.
        both_repeat
            && period.sequence >= Sequence::Consecutive
            && (cells == rows || rows >= 8 && cells <= 3 * rows / 2)
    } else {
        both_repeat
            || buyer.repeats()
                && !buyer.is_numeric
                && period.timeliness() > if buyer.labels.len() == 1 { -1 } else { 1 }
    };
    fits && period.labels.len() > 1
        && buyer.is_key()
        && period.is_key()
        && is_unique(&[buyer, period])
}

struct Search<'a> {
    columns: Vec<Column<'a>>,
    roles: &'a Roles,
}

/// The keys that a search found, and how far they are settled.
struct Found {
    keys: Keys,
    /// Whether headings, or the user, say that the table is long.
    is_said: bool,
    is_period_settled: bool,
    is_value_settled: bool,
}

impl<'a> Search<'a> {
    fn open(&self) -> impl DoubleEndedIterator<Item = &Column<'a>> + Clone {
        self.columns
            .iter()
            .filter(|column| self.roles.columns.is_open(column.index))
    }

    fn chosen(&self, role: Role) -> Vec<&Column<'a>> {
        let is_chosen = |column: &&Column| {
            self.roles.columns.is_chosen(column.index)
                && self.roles.columns.role(column.index) == role
        };
        self.columns.iter().filter(is_chosen).collect()
    }

    /// The columns that could be the values beside these keys, the likeliest last.
    fn values(&self, keys: &[&Column]) -> Vec<&Column<'a>> {
        let chosen = self.chosen(Role::Value);
        if !chosen.is_empty() {
            return chosen;
        }
        let is_free = |column: &&Column| {
            keys.iter().all(|key| key.index != column.index) && !heads_counts(column.heading)
        };
        let free = || self.open().filter(is_free);
        let named: Vec<_> = free()
            .filter(|column| heads_values(column.heading))
            .collect();
        let numeric = || free().filter(|column| column.is_numeric);
        let varying: Vec<_> = numeric()
            .filter(|column| !column.is_index() && !keys.iter().any(|key| column.follows(key)))
            .collect();
        [named, varying, numeric().collect()]
            .into_iter()
            .find(|found| !found.is_empty())
            .unwrap_or_default()
    }

    /// The best pair of a buyer and a period among the columns that `fit`.
    fn pair(&self, fit: impl Fn(&Column, &Column) -> bool) -> Option<[&Column<'a>; 2]> {
        let candidates = |role: Role| {
            let chosen = self.chosen(role);
            let open = self.open().filter(|column| {
                !heads_values(column.heading) && !heads_counts(column.heading) && !column.is_blank()
            });
            let all: Vec<_> = if chosen.is_empty() {
                open.collect()
            } else {
                chosen
            };
            all.into_iter()
                .map(|column| (column, column.timeliness()))
                .collect::<Vec<_>>()
        };
        let pairs = candidates(Role::Name)
            .into_iter()
            .cartesian_product(candidates(Role::Period));
        let pairs = pairs.filter(|((buyer, _), (period, _))| buyer.index != period.index);
        let by_merit = pairs.sorted_by_key(|((buyer, low), (period, high))| {
            (
                buyer.is_index() || period.is_index(),
                low - high,
                buyer.is_numeric,
                buyer.index + period.index,
                buyer.index,
            )
        });
        let mut pairs = by_merit.map(|((buyer, _), (period, _))| [buyer, period]);
        pairs.find(|&[buyer, period]| {
            fit(buyer, period) && !self.values(&[buyer, period]).is_empty()
        })
    }

    /// The column and those like it: all that the user chose, or all that are needed to tell the lines apart.
    fn widened<'b>(
        &'b self,
        column: &'b Column<'a>,
        other: &Column,
        role: Role,
        heads: fn(&str) -> bool,
    ) -> Vec<&'b Column<'a>> {
        let chosen = self.chosen(role);
        let headed: Vec<_> = self.open().filter(|column| heads(column.heading)).collect();
        match () {
            _ if !chosen.is_empty() => chosen,
            _ if heads(column.heading) && !is_unique(&[column, other]) => headed,
            _ => vec![column],
        }
    }

    /// A doubt about a column that repeats periods, in a table that is not long.
    fn stray_periods(&self) -> Option<String> {
        let is_of_periods = |column: &&Column| {
            !column.is_numeric
                && column.labels.len() > 1
                && column.repeats()
                && column.timeliness() >= SETTLED
        };
        let column = letters(self.open().find(is_of_periods)?.index);
        Some(format!(
            "Column {column} repeats periods, as in a long table, but no column of buyers fits it. The table is read as wide."
        ))
    }

    fn find(&self, is_asked_for: bool) -> Option<Found> {
        let has = |heads: fn(&str) -> bool| self.open().any(|column| heads(column.heading));
        let is_said = is_asked_for || has(heads_periods) && has(heads_values);
        let any_pair = || {
            self.pair(|buyer, period| {
                buyer.is_key()
                    && period.is_key()
                    && !buyer.is_index()
                    && is_unique(&[buyer, period])
            })
        };
        let [buyer, period] = match self.pair(have_the_shape) {
            Some(pair) if !has(heads_periods) || heads_periods(pair[1].heading) || !is_said => pair,
            _ if is_said && has(heads_periods) => self.pair(|_, period| {
                heads_periods(period.heading) || self.roles.columns.is_chosen(period.index)
            })?,
            _ if is_said => {
                any_pair().or_else(|| self.pair(|buyer, period| buyer.index < period.index))?
            }
            _ => return None,
        };

        let periods = self.widened(period, buyer, Role::Period, heads_periods);
        let buyers = if periods.len() > 1 {
            self.widened(buyer, buyer, Role::Name, |_| false)
        } else {
            self.widened(buyer, period, Role::Name, heads_names)
        };
        let values = self.values(&[&buyers[..], &periods[..]].concat());
        // Several columns of values under a series of headings are the periods of a wide table.
        let headings: Vec<&str> = values.iter().map(|column| column.heading).collect();
        let is_wide = values.len() > 1
            && (strays::series(&headings).is_some() || period.timeliness() < SETTLED);
        let is_a_period =
            period.is_numeric && names_a_period(period.heading) && !heads_periods(period.heading);
        if !is_said && (is_wide || is_a_period) {
            return None;
        }

        let indices = |columns: &[&Column]| columns.iter().map(|column| column.index).collect();
        let count = self
            .chosen(Role::Count)
            .pop()
            .or_else(|| self.open().rfind(|column| heads_counts(column.heading)));
        let is_chosen = [buyer, period]
            .iter()
            .any(|key| self.roles.columns.is_chosen(key.index));
        Some(Found {
            keys: Keys {
                buyer: indices(&buyers),
                period: indices(&periods),
                value: values.last()?.index,
                count: count.map(|column| column.index),
            },
            is_said,
            is_period_settled: is_chosen
                || period.timeliness() >= (buyer.timeliness() + SETTLED).max(1),
            is_value_settled: values.len() == 1,
        })
    }
}

/// For a table that has the shape of a long one, and may yet be wide.
fn doubt(keys: &Keys, is_long: bool) -> String {
    let [buyer, period, value] = [keys.buyer[0], keys.period[0], keys.value].map(letters);
    let taken = if is_long { "that" } else { "a wide table" };
    format!(
        "Columns {buyer}, {period} and {value} could be buyer, period and value, or part of a wide table. They are read as {taken}."
    )
}

fn mark(table: &Table, found: &Found, is_layout_given: bool, roles: &mut Roles) {
    let Found {
        keys,
        is_period_settled,
        is_value_settled,
        ..
    } = found;
    for column in (0..table.width())
        .filter(|&column| roles.columns.is_open(column))
        .collect_vec()
    {
        let is_usual = keys.buyer[0] < column && is_layout_given;
        let has_numbers = || {
            table.kinds(column).any(Kind::is_value) && table.sequence(column) != Sequence::Counting
        };
        let assignment = match () {
            _ if keys.buyer.contains(&column) => {
                Role::Name.clear("with the period, it tells the lines apart")
            }
            _ if keys.period.contains(&column) && (*is_period_settled || is_usual) => {
                Role::Period.clear("with the buyer, it tells the lines apart")
            }
            _ if keys.period.contains(&column) => {
                Role::Period.guessed("it could hold the buyers, or something else")
            }
            _ if keys.value == column && *is_value_settled => {
                Role::Value.clear("it has a number for each line")
            }
            _ if keys.value == column => Role::Value.guessed("another column could hold them"),
            _ if keys.count == Some(column) => Role::Count.clear("its heading says so"),
            _ if has_numbers() && !roles.columns.is_chosen(keys.value) => {
                Role::Ignored.guessed("it holds numbers, and a long table has one column of values")
            }
            _ => Role::Ignored.clear("it is neither buyer, period nor value"),
        };
        roles.columns.set(column, assignment);
    }
}

/// The keys, if the table is long.
pub fn find(
    table: &Table,
    roles: &mut Roles,
    questionnaire: &mut Questionnaire,
) -> Result<Option<Keys>, Error> {
    let given = questionnaire.given("layout");
    let has_chosen_keys = ["period-column", "value-column"].iter().any(|topic| {
        questionnaire
            .given(topic)
            .is_some_and(|list| !list.is_empty())
    });
    let is_asked_for = given.map_or(has_chosen_keys, |layout| layout == "long");

    let is_ordinary = |&&row: &&usize| !is_total(table.grid.opening(row));
    let mut rows: Vec<usize> = table.body.iter().filter(is_ordinary).copied().collect();
    if rows.is_empty() {
        rows.push(table.body[0]);
    }
    let is_headed = |&column: &usize| {
        let heads = [heads_names, heads_periods, heads_values, heads_counts];
        heads.iter().any(|heads| heads(table.heading(column)))
    };
    let later = MAX_COLUMNS..table.width();
    let headed = later.filter(is_headed).take(MAX_COLUMNS).collect_vec();
    let is_searched = |&column: &usize| {
        column < MAX_COLUMNS || roles.columns.is_chosen(column) || headed.contains(&column)
    };
    let columns = (0..table.width())
        .filter(is_searched)
        .map(|column| Column::new(table, &rows, column));
    let search = Search {
        columns: columns.collect(),
        roles,
    };
    let found = search.find(is_asked_for);

    let is_numeric = |column: usize| {
        search
            .columns
            .iter()
            .any(|known| known.index == column && known.is_numeric)
    };
    let could_be_wide = |Found { keys, is_said, .. }: &Found| {
        let last_key = keys.buyer[0].max(keys.period[0]);
        !is_said && is_numeric(last_key) && !heads_periods(table.heading(keys.period[0]))
    };
    // Rows of small numbers can form every pair by chance, and those often start from 0.
    let is_long = found.as_ref().is_some_and(|found| {
        !could_be_wide(found)
            || table.has_header()
            || table.grid.text(table.body[0], found.keys.buyer[0]) != "0"
    });
    let doubt = (found.as_ref().filter(|found| could_be_wide(found)))
        .map(|found| doubt(&found.keys, is_long));
    let doubt = doubt.or_else(|| search.stray_periods().filter(|_| found.is_none()));
    let has_doubt = doubt.is_some();
    if questionnaire.ask(
        "layout",
        &["wide", "long"],
        (is_long || is_asked_for).into(),
        doubt,
    )? == 0
    {
        for column in roles.columns.with(Role::Period) {
            roles.columns.0[column].role = Role::Name;
        }
        return Ok(None);
    }

    roles.is_long = true;
    let found = found
        .ok_or_else(|| Error::new("a long table needs three columns: buyer, period and value"))?;
    if roles
        .columns
        .with(Role::Value)
        .iter()
        .filter(|&&column| roles.columns.is_chosen(column))
        .count()
        > 1
    {
        return Err(Error::in_field(
            "value-column",
            "a long table has one column of values",
        ));
    }
    mark(table, &found, given.is_some() || has_doubt, roles);
    Ok(Some(found.keys))
}

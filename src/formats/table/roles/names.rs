//! The columns at the left of a wide table that name its rows.

use itertools::Itertools;

use super::role::{Assignment, Certainty, Role, Roles};
use super::sequence::{Sequence, are_years};
use super::strays;
use super::table::Table;
use crate::Error;
use crate::formats::table::questions::Questionnaire;
use crate::formats::table::text::calendar;
use crate::formats::table::text::numeral::Kind;
use crate::formats::table::text::vocabulary::{
    alike, heads_a_trait, heads_counts, heads_ids, heads_names, heads_periods, names_a_period,
};

const MAX_NAME_COLUMNS: usize = 9;

const WORDS: &str = "it holds words";
const NUMBERS: &str = "it holds numbers";
const NUMBERING: &str = "it numbers the rows";
const COUNTS: &str = "it could be the number of buyers of each type";

/// A column, where all before it are names or empty.
struct Candidate<'a> {
    table: &'a Table<'a>,
    column: usize,
    /// Whether all before it are empty or left out.
    is_first: bool,
}

fn either(is_names: bool, is_sure: bool, reason: &'static str) -> Assignment {
    let role = if is_names { Role::Name } else { Role::Value };
    role.found(is_sure, reason)
}

impl Candidate<'_> {
    fn count(&self, wanted: fn(Kind) -> bool) -> usize {
        let kinds = self.table.kinds(self.column);
        kinds.filter(|&kind| wanted(kind)).count()
    }

    fn is_unheaded(&self) -> bool {
        self.table.has_header() && self.table.heading(self.column).is_empty()
    }

    fn is_before_names(&self) -> bool {
        self.table
            .kinds(self.column + 1)
            .all(|kind| kind == Kind::Text)
    }

    fn judge(&self) -> Assignment {
        let Self {
            table,
            column,
            is_first,
        } = *self;
        let (heading, next) = (table.heading(column), table.heading(column + 1));
        let (labels, values) = (self.count(Kind::is_label), self.count(Kind::is_value));
        let is_of_series = !heading.is_empty() && alike(heading, next) && labels <= values;
        match () {
            _ if heads_names(heading) && (is_first || !is_of_series) => {
                Role::Name.clear("its heading says so")
            }
            _ if heads_periods(heading)
                && (values == 0 || table.sequence(column) != Sequence::Other) =>
            {
                Role::Name.clear("its heading says so")
            }
            _ if is_first && values == 0 && labels > 0 && table.has_header() => {
                Role::Name.clear(WORDS)
            }
            _ if heads_counts(heading) || names_a_period(heading) || is_of_series => {
                Role::Value.clear("its heading is that of a period")
            }
            _ if labels + values == 0 => self.judge_empty(),
            // Beside names, a date is a fraction that a spreadsheet has changed.
            _ if !table.has_header() && self.count(|kind| kind == Kind::Date) > 0 => {
                let is_names = is_first && values == 0;
                either(is_names, !is_names, "it holds dates")
            }
            _ if values == 0 => either(true, is_first || table.has_header(), WORDS),
            _ if self.is_unheaded() && is_first => {
                let is_sure = table.shift == 0 || table.sequence(column) == Sequence::Counting;
                either(true, is_sure, "it has no heading")
            }
            _ if labels > values => Role::Name.guessed("it holds more words than numbers"),
            _ => self.judge_numbers(),
        }
    }

    /// An empty column is a margin, or a period without demand.
    fn judge_empty(&self) -> Assignment {
        let Self {
            table,
            column,
            is_first,
        } = *self;
        let is_indented = table.grid.separator == Some(b'|')
            || !table.has_header() && table.grid.line(table.body[0]) > 0;
        let is_margin = self.is_unheaded() || self.is_before_names() || is_first && is_indented;
        let is_sure = is_margin || !is_first || !table.heading(column).is_empty();
        either(
            is_margin || is_first && table.grid.separator.is_none(),
            is_sure,
            "it is empty",
        )
    }

    fn judge_numbers(&self) -> Assignment {
        let Self {
            table,
            column,
            is_first,
        } = *self;
        let (sequence, rows) = (table.sequence(column), table.body.len());
        let is_before_periods = names_a_period(table.heading(column + 1));
        match sequence {
            Sequence::Counting if self.is_before_names() => Role::Name.clear(NUMBERING),

            _ if !is_first => Role::Value.clear(NUMBERS),
            _ if is_before_periods => either(
                true,
                sequence == Sequence::Counting,
                "its heading is unlike those of the periods",
            ),
            _ if rows > 1
                && (sequence >= Sequence::Dated
                    || table.has_header() && are_years(table.texts(column))) =>
            {
                either(rows > 3 || table.has_header() && rows > 2, false, NUMBERING)
            }
            _ => Role::Value.clear(NUMBERS),
        }
    }
}

/// Marks the leading columns that hold names, unless the user has named others.
pub fn find(
    table: &Table,
    roles: &mut Roles,
    questionnaire: &mut Questionnaire,
) -> Result<(), Error> {
    let most = (table.width() - 1).min(MAX_NAME_COLUMNS);
    let (mut assignments, mut doubt) = (Vec::new(), None);
    let mut is_first = roles.columns.with(Role::Name).is_empty();
    for column in 0..most {
        let is_open = roles.columns.is_open(column);
        let assignment = if is_open {
            Candidate {
                table,
                column,
                is_first,
            }
            .judge()
        } else {
            roles.columns.0[column]
        };
        if is_open && assignment.certainty == Certainty::Guessed {
            let taken = ["values", "names"][usize::from(assignment.role == Role::Name)];
            doubt.get_or_insert(format!(
                "Column {} could be values or names of rows. It is read as {taken}.",
                column + 1
            ));
        }
        if assignment.role == Role::Value {
            break;
        }
        is_first &= assignment.role != Role::Name || table.is_empty(column);
        assignments.push(assignment);
    }

    let options: Vec<&str> = "0 1 2 3 4 5 6 7 8 9".split(' ').take(most + 1).collect();
    let count = questionnaire.ask("name-columns", &options, assignments.len(), doubt)?;
    for column in
        (count..assignments.len()).filter(|&column| assignments[column].role == Role::Name)
    {
        roles.columns.set(column, Role::Value.chosen());
    }
    for column in 0..count {
        let reason = assignments
            .get(column)
            .map_or("you chose that", |assignment| assignment.reason);
        let role = if table.is_empty(column) {
            Role::Ignored
        } else {
            Role::Name
        };
        if roles.columns.is_open(column) {
            roles.columns.set(column, role.clear(reason));
        }
    }
    Ok(())
}

/// A form notes when each answer came. Such moments are no periods, and seldom repeat.
pub fn leave_out_timestamps(table: &Table, roles: &mut Roles) {
    let assignment = Role::Ignored.guessed("it holds timestamps").or(Role::Name);
    for column in (0..table.width()).filter(|&column| !heads_periods(table.heading(column))) {
        if table.kinds(column).all(|kind| kind == Kind::Date)
            && table.texts(column).any(calendar::is_a_moment)
            && 2 * table.texts(column).unique().count() > table.body.len()
        {
            roles.columns.set(column, assignment);
        }
    }
}

/// Offers whole numbers in the names, or beside them and outside the series of periods, as the counts.
pub fn offer_counts(table: &Table, roles: &mut Roles) {
    let (mut columns, rows) = (roles.columns.with(Role::Name), roles.rows.with(Role::Value));
    columns.push(columns.last().map_or(0, |last| last + 1));
    let mut has_names = false;
    for column in columns.into_iter().filter(|&column| column < table.width()) {
        let (heading, found) = (table.heading(column), roles.columns.0[column]);
        let is_id =
            heading.is_empty() || heads_ids(heading) || table.sequence(column) > Sequence::Rising;
        let is_in_name = found.role == Role::Name && (has_names || !is_id);
        let is_beside =
            strays::is_stray(found) && !names_a_period(heading) && !heads_a_trait(heading);
        let is_count = |&row: &usize| table.grid.whole(row, column) > Some(0);
        if (is_in_name || is_beside) && rows.iter().all(is_count) {
            let offer = found.role.guessed(COUNTS).or(Role::Count);
            roles.columns.set(column, offer);
        }
        has_names |= table.kinds(column).any(|kind| kind == Kind::Text);
    }
}

//! A table with a row for each buyer and a column for each period, or the other way round.

use itertools::Itertools;

use super::lines::{Lines, probes};
use super::order::{self, FileOrder, Source};
use super::placement::{self, Entries, Placement, crossing, owned, unless_counting};
use super::role::{Assignment, Axis, Role, Roles};
use super::sequence::{Sequence, are_years, is_year};
use super::table::Table;
use super::{names, strays, time};
use crate::Error;
use crate::formats::table::questions::Questionnaire;
use crate::formats::table::text::numeral::{self, Kind};
use crate::formats::table::text::vocabulary::{
    alike, heads_counts, heads_names, heads_periods, heads_values, is_placeholder, is_total,
    names_a_buyer, names_a_period,
};

/// How many labels show what kind they all are.
const SAMPLE: usize = 40;
const TRANSPOSED: &str = "The rows look like periods, so the columns are read as buyers.";
const NOT_TRANSPOSED: &str = "The rows could be periods. They are read as buyers.";

struct Wide<'a> {
    table: &'a Table<'a>,
    /// The label of each row of the grid, and of each column.
    names: Vec<String>,
    headings: Vec<String>,
}

/// Leaves out the columns that are empty, or hold words under a heading that is no period's.
fn leave_out_words(table: &Table, roles: &mut Roles) {
    let is_open = |&column: &usize| roles.columns.is_open(column) && table.has_header();
    let open = (0..table.width()).filter(is_open).collect_vec();
    let headings: Vec<&str> = open.iter().map(|&column| table.heading(column)).collect();
    let series = strays::series(&headings).unwrap_or_default();
    let mut has_names = !roles.columns.with(Role::Name).is_empty();
    for (index, column) in open.into_iter().enumerate() {
        let heading = table.heading(column);
        let is_wordy = |kind: Kind| matches!(kind, Kind::Blank | Kind::Text);
        if !table.kinds(column).all(is_wordy) {
            continue;
        }
        let is_period = series.binary_search(&index).is_ok()
            || names_a_period(heading)
            || numeral::kind(heading) != Kind::Text;
        let assignment = match table.is_empty(column) {
            true if heading.is_empty() => Role::Ignored.clear("it is empty"),
            false if !is_period && !std::mem::replace(&mut has_names, true) => {
                Role::Name.clear("it holds words")
            }
            false if !is_period => Role::Ignored.guessed("it holds words").or(Role::Name),
            _ => continue,
        };
        roles.columns.set(column, assignment);
    }
}

fn refuse_long_rows(table: &Table, roles: &Roles) -> Result<(), Error> {
    let grid = table.grid;
    let reach = table
        .header
        .iter()
        .map(|&row| grid.kinds(row).len() + table.shift)
        .max();
    let beyond = (reach.filter(|_| grid.separator.is_some()).into_iter())
        .flat_map(|reach| reach..table.width());
    for column in beyond.filter(|&column| !roles.columns.is_chosen(column)) {
        if let Some(&row) = table.body.iter().find(|&&row| grid.reach(row) > column) {
            let cause = "the row is longer than the header; put a name or a decimal that holds the separator in quotation marks";
            return Err(Error::new(cause).at(grid.place(row, column)));
        }
    }
    Ok(())
}

fn row_names(table: &Table, roles: &Roles) -> Vec<String> {
    let is_index = |&column: &usize| {
        table.sequence(column) == Sequence::Counting && table.kinds(column + 1).any(Kind::is_label)
    };
    let columns: Vec<usize> = roles
        .columns
        .with(Role::Name)
        .into_iter()
        .filter(|column| !is_index(column))
        .collect();
    // The name of a group is written once, beside its first member.
    let mut above = vec![""; columns.len()];
    let mut name = |row: usize| {
        let is_member = columns
            .last()
            .is_some_and(|&last| !table.grid.text(row, last).is_empty());
        for (part, &column) in above.iter_mut().zip(&columns) {
            let text = table.grid.text(row, column);
            if !(is_member && text.is_empty()) {
                *part = text;
            }
        }
        above.iter().filter(|part| !part.is_empty()).join(" ")
    };
    let mut names = vec![String::new(); table.grid.rows()];
    table.body.iter().for_each(|&row| names[row] = name(row));
    names
}

/// Each column's heading, after what other header rows add to it: a year, or whatever tells twins apart.
fn full_headings(table: &Table, roles: &Roles) -> Vec<String> {
    let mut headings = owned(&table.headings);
    let columns = roles.columns.with(Role::Value);
    for &row in table
        .header
        .iter()
        .rev()
        .filter(|&&row| Some(row) != table.main)
    {
        // A heading over several columns stands in the first of them.
        let mut texts: Vec<&str> = columns
            .iter()
            .map(|&column| table.grid.text(row, column))
            .collect();
        for index in 1..texts.len() {
            if texts[index].is_empty() {
                texts[index] = texts[index - 1];
            }
        }
        // A postcode or a subtotal among the columns has no year.
        let has_year = |text: &str| text.parse().is_ok_and(is_year);
        let are_years = texts.iter().any(|text| has_year(text));
        let has_twins = !columns.iter().map(|&column| &headings[column]).all_unique();
        let is_dated = columns
            .iter()
            .any(|&column| numeral::is_date_label(&headings[column]));
        if are_years && !is_dated || has_twins && !texts.iter().all_equal() {
            for (&column, text) in columns.iter().zip(texts) {
                let heading = table.heading(column);
                if heading != text && !is_total(heading) && (has_twins || has_year(text)) {
                    headings[column] = format!("{} {text}", headings[column]).trim().to_owned();
                }
            }
        }
    }
    headings
}

impl Wide<'_> {
    fn all_labels(&self, axis: Axis) -> &[String] {
        match axis {
            Axis::Rows => &self.names,
            Axis::Columns => &self.headings,
        }
    }

    fn labels(&self, axis: Axis, lines: &[usize]) -> Vec<&str> {
        let all = self.all_labels(axis);
        lines.iter().map(|&line| all[line].as_str()).collect()
    }

    /// These lines, with some of their numbers.
    fn sample(&self, axis: Axis, lines: &[usize], roles: &Roles) -> Lines<'_> {
        let probes = probes(&roles[axis.other()].with(Role::Value));
        let cells = itertools::iproduct!(lines, &probes)
            .map(|(&line, &across)| crossing(axis, line, across));
        Lines {
            labels: self.labels(axis, lines),
            amounts: cells.map(|cell| self.table.amount(cell)).collect(),
        }
    }

    /// Applies a rule to the lines of values along an axis.
    fn apply(
        &self,
        axis: Axis,
        roles: &mut Roles,
        rule: impl Fn(&Lines) -> Vec<(usize, Assignment)>,
    ) {
        let lines = roles[axis].with(Role::Value);
        for (index, assignment) in rule(&self.sample(axis, &lines, roles)) {
            let (line, assignments) = (lines[index], &mut roles[axis]);
            let old = assignments.0[line];
            match assignment.role {
                Role::Value if assignments.is_guessed(line) => (),
                // What may be a sum, and is no period, is a total.
                Role::Ignored if old.otherwise == Role::Total => {
                    assignments.set(line, Role::Total.guessed(old.reason))
                }
                _ => assignments.set(line, assignment),
            }
        }
    }

    /// The axis along which the buyers lie.
    fn orientation(
        &self,
        corner: &str,
        roles: &Roles,
        questionnaire: &mut Questionnaire,
    ) -> Result<Axis, Error> {
        let some = |axis: Axis| {
            let lines = roles[axis].with(Role::Value);
            let mut labels = self.labels(axis, &lines[..lines.len().min(SAMPLE)]);
            labels.retain(|label| !is_total(label));
            match strays::series(&labels) {
                Some(members) => (members.iter().map(|&place| labels[place]).collect(), true),
                None => (labels, false),
            }
        };
        let ((names, are_series), (headings, are_headed)) = (some(Axis::Rows), some(Axis::Columns));
        let is_calendar = |labels: &[&str]| labels.len() > 1 && !time::cycles(labels).is_empty();
        let is_of_a_period = |name: &&str| name.len() > 1 && names_a_period(name);
        let is_of_a_buyer = |label: &&str| names_a_buyer(label) && !names_a_period(label);
        let are_dates = names.iter().all(|name| numeral::is_date_label(name));
        let are_named = names.len() > 1 && are_years(names.iter().copied())
            || is_calendar(&names)
            || names.iter().all(is_of_a_period);
        let are_buyers_across = are_headed
            && headings.iter().all(is_of_a_buyer)
            && !names.iter().any(|name| names_a_buyer(name));
        let are_periods = are_dates
            || heads_periods(corner)
            || !heads_names(corner) && self.table.has_header() && (are_named || are_buyers_across);

        let could_be = !names.is_empty()
            && roles.columns.with(Role::Count).is_empty()
            && !is_calendar(&headings)
            && !headings.iter().any(|heading| {
                names_a_period(heading) && !names_a_buyer(heading) && !heads_values(heading)
            });
        let are_numbers =
            |labels: &[&str]| labels.iter().all(|label| numeral::whole(label).is_some());
        let is_index = corner.is_empty() && are_numbers(&names);
        let only_rows_run =
            are_series && !are_headed && headings.len() > 1 && self.table.has_header() && !is_index;
        let numbers_periods =
            heads_periods(corner) && are_numbers(&names) && !are_numbers(&headings);
        let may_run_down = (only_rows_run || are_named && names.len() > 1) && !heads_names(corner);
        let is_open = match could_be {
            true => may_run_down && !names_a_buyer(names[0]),
            false => numbers_periods && !is_calendar(&headings),
        };
        let guess = could_be && are_periods;
        let doubt = if guess {
            Some(TRANSPOSED)
        } else {
            is_open.then_some(NOT_TRANSPOSED)
        };
        let is_transposed =
            questionnaire.yes_or_no("transpose", guess, doubt.map(str::to_owned))?;
        Ok([Axis::Rows, Axis::Columns][usize::from(is_transposed)])
    }

    /// Leaves out the margins, and whatever else among the periods is none.
    fn leave_out_extras(&self, buyers: Axis, roles: &mut Roles) {
        let periods = buyers.other();
        self.apply(periods, roles, |lines| lines.find(&[]));
        self.apply(periods, roles, strays::among_periods);
        // Margins of both kinds share their label, which settles one that adds up only two lines.
        for axis in [buyers, periods] {
            let (labels, across) = (self.all_labels(axis.other()), &roles[axis.other()]);
            let margins = (0..labels.len()).filter(|&line| across.is_guessed(line));
            let margins = margins.map(|line| labels[line].clone()).collect_vec();
            self.apply(axis, roles, |lines| lines.find(&margins));
        }
        self.apply(buyers, roles, strays::among_buyers);
    }

    /// Tells of the rows after the one empty line in a table, as they may be another table.
    fn tell_of_a_second_block(&self, roles: &mut Roles) {
        let (grid, rows) = (self.table.grid, roles.rows.with(Role::Value));
        let is_gap = |&[above, row]: &[usize; 2]| {
            (above..row).any(|row| grid.line(row + 1) > grid.line(row) + 1)
        };
        let Ok(last) = rows.array_windows().positions(is_gap).exactly_one() else {
            return;
        };
        let [above, below] = [last, last + 1].map(|index| &self.names[rows[index]]);
        if last > 0 && (above.is_empty() || !alike(above, below)) {
            let assignment = Role::Value.guessed("it stands apart from the rows above");
            for &row in &rows[last + 1..] {
                if !roles.rows.is_guessed(row) {
                    roles.rows.set(row, assignment);
                }
            }
        }
    }

    /// Tells of a line whose label an earlier one has, as the table may then be of another kind.
    fn tell_of_twins(&self, axis: Axis, roles: &mut Roles) {
        let lines = roles[axis].with(Role::Value);
        let mut seen = rustc_hash::FxHashSet::default();
        let labels = self.labels(axis, &lines).into_iter().zip(&lines);
        for (_, &line) in labels.filter(|(label, _)| !label.is_empty() && !seen.insert(*label)) {
            let assignment = Role::Value.guessed("it has the label of an earlier one");
            roles[axis].set(line, assignment);
        }
    }
}

pub fn place(
    table: &Table,
    roles: &mut Roles,
    questionnaire: &mut Questionnaire,
) -> Result<Placement, Error> {
    refuse_long_rows(table, roles)?;
    names::find(table, roles, questionnaire)?;
    leave_out_words(table, roles);
    let columns = &mut roles.columns;
    let counted = (0..table.width())
        .find(|&column| columns.is_open(column) && heads_counts(table.heading(column)));
    if let Some(column) = counted.filter(|_| columns.with(Role::Count).is_empty()) {
        columns.set(column, Role::Count.clear("its heading says so"));
    }

    let wide = Wide {
        table,
        names: row_names(table, roles),
        headings: full_headings(table, roles),
    };
    let corner = (roles.columns.with(Role::Name).last())
        .map(|&column| table.heading(column))
        .filter(|heading| !is_placeholder(heading))
        .unwrap_or_default();
    let along = wide.orientation(corner, roles, questionnaire)?;
    let count = roles.columns.with(Role::Count).first().copied();
    if let Some(column) = count.filter(|_| along == Axis::Columns) {
        let error = Error::new("a column of counts needs a row for each buyer");
        let row = table.main.unwrap_or(table.body[0]);
        return Err(error.at(table.grid.place(row, column)));
    }
    wide.leave_out_extras(along, roles);
    roles.periods_along = Some(along.other());
    if along == Axis::Rows && count.is_none() && questionnaire.given("name-columns").is_none() {
        names::offer_counts(table, roles);
    }
    wide.tell_of_a_second_block(roles);
    if questionnaire.given("layout").is_none() {
        wide.tell_of_twins(Axis::Rows, roles);
        wide.tell_of_twins(Axis::Columns, roles);
    }

    let buyers = roles[along].with(Role::Value);
    let periods = roles[along.other()].with(Role::Value);
    let labels = wide.labels(along.other(), &periods);
    let listed = FileOrder {
        order: (0..periods.len()).collect(),
        source: Source::Lines,
    };
    let order = order::arrange(&labels, listed, questionnaire)?;
    let handles = order::handles(&labels);
    let names = wide.labels(along, &buyers);
    let periods = order.iter().map(|&index| periods[index]).collect_vec();
    roles.periods = order.iter().map(|&index| handles[index].clone()).collect();
    Ok(Placement {
        market: placement::market(questionnaire, &[corner, names.first().unwrap_or(&"")])?,
        buyers: unless_counting(owned(&names)),
        periods: unless_counting(owned(&wide.labels(along.other(), &periods))),
        counts: (count
            .iter()
            .flat_map(|&column| buyers.iter().map(move |&row| (row, column)).enumerate()))
        .collect(),
        entries: Entries::Crossed {
            along,
            periods,
            buyers,
        },
    })
}

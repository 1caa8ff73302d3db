//! Which cells of a wide table are labels: its header row and its name columns.

use super::frame::Frame;
use super::numeral::Kind;
use super::questions::Interview;
use super::vocabulary::{alike, heads_counts, heads_names, heads_periods, names_a_period};
use crate::Error;

const MAX_NAME_COLUMNS: usize = 9;

/// How a row or a column of whole numbers runs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Run {
    Other,
    Rising,
    /// Rising years, or dates written as one number.
    Dated,
    /// 0, 1, 2, … or 1, 2, 3, …
    Counting,
}

pub(super) fn run(numbers: impl Iterator<Item = Option<u32>>) -> Run {
    let Some(numbers) = numbers
        .collect::<Option<Vec<u32>>>()
        .filter(|numbers| !numbers.is_empty())
    else {
        return Run::Other;
    };
    let is_dated = |&number: &u32| {
        [1, 100, 10_000]
            .iter()
            .any(|unit| (1_950..=2_100).contains(&(number / unit)))
    };
    let steps = || {
        numbers
            .windows(2)
            .map(|pair| i64::from(pair[1]) - i64::from(pair[0]))
    };
    match () {
        _ if numbers[0] <= 1 && steps().all(|step| step == 1) => Run::Counting,
        _ if steps().any(|step| step <= 0) => Run::Other,
        _ if numbers.iter().all(is_dated)
            && (numbers[0] > 9_999 || steps().all(|step| step == 1)) =>
        {
            Run::Dated
        }
        _ => Run::Rising,
    }
}

pub(super) struct Labels<'a> {
    frame: &'a Frame<'a>,
    pub header: Option<usize>,
    /// R leaves out the heading of its row names, so that every other heading is one column early.
    shift: usize,
    pub body: &'a [usize],
    pub name_columns: usize,
}

/// A guess, and whether it is safe.
type Guess = (bool, bool);

fn header_guess(Frame { grid, rows, .. }: &Frame) -> Guess {
    let (first, body) = (rows[0], &rows[1..]);
    let Some(lead) = grid.kinds(first).iter().position(|kind| kind.is_value()) else {
        return (true, true);
    };
    let Some(&second) = body.first() else {
        return (false, true);
    };
    let numbers =
        (lead..grid.reach(first)).filter(|&column| grid.kind(first, column) != Kind::Text);
    let (count, numbers) = (
        numbers.clone().count(),
        run(numbers.map(|column| grid.whole(first, column))),
    );
    let column = (0..lead).find(|&column| {
        [first, second]
            .iter()
            .any(|&row| grid.kind(row, column) != Kind::Blank)
    });
    let (corner, below) = column.map_or(("", ""), |column| {
        (grid.text(first, column), grid.text(second, column))
    });
    let names_below = column.is_some_and(|column| grid.kind(second, column).is_label());
    let index_below = column.is_some_and(|column| {
        run(body.iter().map(|&row| grid.whole(row, column))) == Run::Counting
    });
    let is_label =
        |column| heads_names(grid.text(first, column)) || heads_periods(grid.text(first, column));
    let one_of_the_names = names_below && alike(corner, below) && !corner.is_empty();
    match numbers {
        _ if (0..lead).any(is_label) && !one_of_the_names || names_below && corner.is_empty() => {
            (true, numbers != Run::Other)
        }
        Run::Other | Run::Rising if index_below && !corner.is_empty() && body.len() > 1 => {
            (true, false)
        }
        Run::Other | Run::Rising => (false, true),
        _ if one_of_the_names => (false, true),
        _ if index_below => (
            true,
            !corner.is_empty() || grid.whole(first, lead) == Some(0),
        ),
        _ if !corner.is_empty() && !names_below => (true, true),
        _ if count == 1 => (false, true),
        Run::Dated => (true, false),
        Run::Counting => (count > 3 || names_below && count > 2, false),
    }
}

impl<'a> Labels<'a> {
    pub fn find(frame: &'a Frame, interview: &mut Interview) -> Result<Self, Error> {
        let (grid, first) = (frame.grid, frame.rows[0]);
        let (guess, safe) = header_guess(frame);
        let doubt = (!safe).then(|| {
            let taken = if guess { "a header" } else { "values" };
            format!(
                "Row {} could be values or a header that numbers the periods. It is read as {taken}.",
                grid.line(first) + 1
            )
        });
        let header = interview
            .yes_or_no("header", guess, doubt)?
            .then_some(first);
        let mut body = &frame.rows[usize::from(header.is_some())..];
        // pandas puts the name of its index on a line of its own.
        if body.len() > 1
            && header.is_some()
            && grid.reach(body[0]) == 1
            && heads_names(grid.text(body[0], 0))
        {
            body = &body[1..];
        }
        if body.is_empty() {
            return Err(Error::new("the table has a header and no values"));
        }
        let mut labels = Self {
            frame,
            header,
            shift: 0,
            body,
            name_columns: 0,
        };
        let one_short = grid.separator.is_some() && grid.kinds(first).len() + 1 == frame.width;
        let named = labels.count(0, Kind::is_value) == 0 || labels.run(0) == Run::Counting;
        labels.shift = usize::from(
            header.is_some() && one_short && named && !heads_names(grid.text(first, 0)),
        );

        let most = (frame.width - 1).min(MAX_NAME_COLUMNS);
        let mut doubt = None;
        while labels.name_columns < most {
            let (guess, safe) = labels.name_guess(labels.name_columns);
            let taken = if guess { "names" } else { "values" };
            let text = || {
                format!(
                    "Column {} could be values or names of rows. It is read as {taken}.",
                    labels.name_columns + 1
                )
            };
            doubt = doubt.or((!safe).then(text));
            if !guess {
                break;
            }
            labels.name_columns += 1;
        }
        let options: Vec<&str> = "0 1 2 3 4 5 6 7 8 9".split(' ').take(most + 1).collect();
        labels.name_columns =
            interview.ask("name-columns", &options, labels.name_columns, doubt)?;
        Ok(labels)
    }

    /// A column's heading, which is empty if there is no header.
    pub fn heading(&self, column: usize) -> &'a str {
        self.header
            .zip(column.checked_sub(self.shift))
            .map_or("", |(row, column)| self.frame.grid.text(row, column))
    }

    /// The columns that the header covers.
    pub fn header_reach(&self) -> Option<usize> {
        self.header
            .map(|row| self.frame.grid.kinds(row).len() + self.shift)
    }

    pub fn count(&self, column: usize, wanted: impl Fn(Kind) -> bool) -> usize {
        self.body
            .iter()
            .filter(|&&row| wanted(self.frame.grid.kind(row, column)))
            .count()
    }

    pub fn run(&self, column: usize) -> Run {
        let totals =
            |&&row: &&usize| super::vocabulary::is_total(self.frame.grid.text(row, column));
        run(self
            .body
            .iter()
            .filter(|row| !totals(row))
            .map(|&row| self.frame.grid.whole(row, column)))
    }

    fn name_guess(&self, column: usize) -> Guess {
        let (grid, heading, rows) = (self.frame.grid, self.heading(column), self.body.len());
        let (labels, values) = (
            self.count(column, Kind::is_label),
            self.count(column, Kind::is_value),
        );
        let first = (0..column).all(|before| self.count(before, |kind| kind != Kind::Blank) == 0);
        let names_follow = self.count(column + 1, |kind| kind == Kind::Text) == rows;
        let (run, unheaded) = (
            self.run(column),
            self.header.is_some() && heading.is_empty(),
        );
        let next = self.heading(column + 1);
        match () {
            _ if heads_names(heading)
                || heads_periods(heading) && (values == 0 || run != Run::Other) =>
            {
                (true, true)
            }
            _ if heads_counts(heading)
                || names_a_period(heading)
                || !heading.is_empty() && alike(heading, next) =>
            {
                (false, true)
            }
            // An empty column is a margin or a period without demand.
            _ if labels + values == 0 => {
                let indented = first
                    && (grid.separator == Some(b'|')
                        || self.header.is_none() && grid.line(self.body[0]) > 0);
                let margin = unheaded || names_follow || indented;
                (
                    margin || first && grid.separator.is_none(),
                    margin || !first || !heading.is_empty(),
                )
            }
            _ if self.count(column, |kind| kind == Kind::Date) > 0 && self.header.is_none() => {
                (first && values == 0, values > 0 || !first)
            }
            _ if values == 0 => (true, first || self.header.is_some()),
            _ if unheaded && first || run == Run::Counting && names_follow => (true, true),
            _ if labels > values => (true, false),
            // Split at spaces, `Buyer 1` and `Buyer 2` are a word and an index.
            _ if !first => {
                let word = |row: &usize| grid.text(*row, column - 1);
                let split = run == Run::Counting
                    && self.body.iter().all(|row| word(row) == word(&self.body[0]));
                (
                    split
                        && grid.separator == Some(b' ')
                        && (rows > 1 || heads_names(word(&self.body[0]))),
                    true,
                )
            }
            _ if names_a_period(next) && run != Run::Other => (true, run == Run::Counting),
            _ if run == Run::Counting && rows > 1 => {
                (rows > 3 || self.header.is_some() && rows > 2, false)
            }
            _ => (false, !names_a_period(next)),
        }
    }
}

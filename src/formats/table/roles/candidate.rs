//! Whether a row near the top is a header or a buyer.

use itertools::Itertools;

use super::role::{Assignment, Role};
use super::sequence::{Sequence, classify, classify_any_order, could_number, is_year};
use super::table::Amount;
use crate::formats::table::cells::Grid;
use crate::formats::table::text::numeral::Kind;
use crate::formats::table::text::vocabulary::{alike, heads_names, heads_periods};

/// How many rows show which columns hold numbers.
const SAMPLE_ROWS: usize = 20;

/// Numbers this many times smaller or larger than those below are on another scale.
const OTHER_SCALE: f64 = 5.0;

pub const WORDS: &str = "it has words where the rows below have numbers";
const NUMBERING: &str = "its numbers could be a header that numbers the periods";
const LIKE_BUYERS: &str = "it is like the rows below";

const SURE: Assignment = Role::Header.clear("it numbers the periods");
const UNSURE: Assignment = Role::Header.guessed("its numbers could number the periods");

/// A row near the top, with those under it.
pub struct Candidate<'a> {
    pub grid: &'a Grid,
    pub row: usize,
    pub below: &'a [usize],
    /// The header rows so far.
    pub above: &'a [usize],
}

/// What stands to the left of a row's numbers, and under that.
struct Corner<'a> {
    text: &'a str,
    is_over_names: bool,
    is_over_index: bool,
    is_like_names: bool,
}

/// A row's numbers, as labels of the periods.
struct Numbering {
    /// Empty unless all are whole.
    numbers: Vec<u32>,
    sequence: Sequence,
    are_years: bool,
    /// Whether they are on another scale than the rows below.
    stands_apart: bool,
}

impl<'a> Candidate<'a> {
    fn is_over_numbers(&self, column: usize) -> bool {
        let mut sample = self.below.iter().take(SAMPLE_ROWS);
        sample.any(|&row| self.grid.kind(row, column).is_value())
    }

    fn has_words_over_numbers(&self) -> bool {
        let mut words = self
            .grid
            .kinds(self.row)
            .iter()
            .positions(|kind| kind.is_label());
        // A header that leaves out its first heading stands one column early.
        let shift = usize::from(self.grid.separator.is_some() && self.above.is_empty());
        words.any(|column| {
            self.is_over_numbers(column)
                || column + 1 == self.grid.kinds(self.row).len()
                    && self.is_over_numbers(column + shift)
        })
    }

    fn corner(&self, before: usize) -> Corner<'a> {
        let Self {
            grid, row, below, ..
        } = *self;
        let is_filled = |&column: &usize| {
            [row, below[0]]
                .iter()
                .any(|&row| grid.kind(row, column) != Kind::Blank)
        };
        let column = (0..before).find(is_filled);
        let text = column.map_or("", |column| grid.text(row, column));
        let name = column.filter(|&column| grid.kind(below[0], column).is_label());
        Corner {
            text,
            is_over_names: name.is_some(),
            is_over_index: column.is_some_and(|column| {
                classify(below.iter().map(|&row| grid.whole(row, column))) == Sequence::Counting
            }),
            is_like_names: name.is_some_and(|column| {
                !text.is_empty()
                    && grid.has_values(below[0])
                    && alike(text, grid.text(below[0], column))
            }),
        }
    }

    pub fn judge(&self) -> Assignment {
        let first_number = self
            .grid
            .kinds(self.row)
            .iter()
            .position(|kind| kind.is_value());
        match first_number {
            None if self.above.is_empty() && self.below.is_empty() => Role::Header.clear(WORDS),
            _ if self.below.is_empty() => Role::Value.clear("it is the last row"),
            None => self.judge_words(),
            Some(first) => self.judge_numbers(first),
        }
    }

    fn judge_words(&self) -> Assignment {
        let first_of_numbers =
            (0..self.grid.reach(self.below[0])).find(|&column| self.is_over_numbers(column));
        let corner = self.corner(first_of_numbers.unwrap_or(0));
        let has_words = self.has_words_over_numbers();
        match () {
            _ if self.above.is_empty() && (has_words || !corner.is_like_names) => {
                Role::Header.clear(WORDS)
            }
            _ if corner.is_like_names => Role::Value.clear(LIKE_BUYERS),
            _ if heads_names(corner.text) => Role::Header.clear("it heads the names"),
            _ if has_words && (corner.text.is_empty() || heads_periods(corner.text)) => {
                Role::Header.clear(WORDS)
            }
            _ if has_words => Role::Header.guessed(WORDS),
            // pandas puts the name of its index on a line of its own, under the periods' numbers.
            _ if self.grid.reach(self.row) == 1
                && (self.above.len() > 1 || self.grid.has_values(self.above[0])) =>
            {
                Role::Header.guessed("it has a name and no numbers")
            }
            _ => Role::Value.clear(LIKE_BUYERS),
        }
    }

    /// Whether its largest number is far from the largest of the rows below.
    fn is_on_another_scale(&self, numbers: &[u32], first: usize) -> bool {
        let grid = self.grid;
        let columns = first..grid.reach(self.row).min(first + SAMPLE_ROWS);
        let cells = itertools::iproduct!(self.below.iter().copied().take(SAMPLE_ROWS), columns);
        let amounts = cells.filter_map(|cell| Amount::at(grid, cell));
        let below = amounts.fold(0.0, |most, amount| amount.value.max(most));
        let own = f64::from(numbers.iter().copied().max().unwrap_or(0));
        own >= OTHER_SCALE * below || below >= OTHER_SCALE * own
    }

    fn numbering(&self, first: usize) -> Numbering {
        let Self { grid, row, .. } = *self;
        let is_numeric =
            |&column: &usize| !matches!(grid.kind(row, column), Kind::Text | Kind::Blank);
        let cells = || {
            let columns = (first..grid.reach(row)).filter(is_numeric);
            columns.map(|column| grid.whole(row, column))
        };
        let numbers: Vec<u32> = cells().collect::<Option<_>>().unwrap_or_default();
        let is_whole = !numbers.is_empty();
        Numbering {
            sequence: if self.above.is_empty() {
                classify_any_order(cells())
            } else {
                classify(cells())
            },
            are_years: is_whole && numbers.iter().all(|&year| is_year(year.into())),
            stands_apart: is_whole && self.is_on_another_scale(&numbers, first),
            numbers,
        }
    }

    fn judge_numbers(&self, first: usize) -> Assignment {
        let (corner, numbering) = (self.corner(first), self.numbering(first));
        let is_label = (0..first)
            .map(|column| self.grid.text(self.row, column))
            .any(|text| heads_names(text) || heads_periods(text));
        let is_headed = is_label || corner.is_over_names && corner.text.is_empty();
        let is_word_over_numbers = !corner.text.is_empty() && !corner.is_over_names;
        let is_first = self.above.is_empty();
        let is_in_order = numbering.numbers.len() > 1 && numbering.numbers.is_sorted();

        let Numbering {
            sequence,
            are_years,
            ..
        } = numbering;
        match sequence {
            _ if corner.is_like_names => Role::Value.clear(LIKE_BUYERS),
            _ if (are_years || sequence >= Sequence::Consecutive || is_headed)
                && self.is_above_words() =>
            {
                SURE
            }
            _ if is_in_order && self.is_above_words() => UNSURE,
            Sequence::Other if is_headed && are_years => SURE,
            Sequence::Other if is_headed && (is_first || is_label) => UNSURE,
            Sequence::Rising if is_headed && (is_first || is_label) => SURE,
            Sequence::Other | Sequence::Rising
                if is_first
                    && is_word_over_numbers
                    && corner.is_over_index
                    && self.below.len() > 1 =>
            {
                UNSURE
            }
            Sequence::Other | Sequence::Rising => self.judge_alone(&numbering, &corner),
            _ if is_headed || is_word_over_numbers => SURE,
            _ if corner.is_over_index && numbering.numbers[0] == 0 => SURE,
            _ if corner.is_over_index || is_first && first > 0 && corner.text.is_empty() => UNSURE,
            _ if is_first && self.has_words_over_numbers() => UNSURE,
            _ => self.judge_alone(&numbering, &corner),
        }
    }

    /// Where nothing beside its numbers speaks for a header, their pattern and their scale decide.
    fn judge_alone(&self, numbering: &Numbering, corner: &Corner) -> Assignment {
        let Numbering {
            numbers,
            sequence,
            are_years,
            stands_apart,
        } = numbering;
        let (is_first, count) = (self.above.is_empty(), numbers.len());
        let doubt = Role::Value.guessed(NUMBERING);
        let buyer = Role::Value.clear(LIKE_BUYERS);
        match sequence {
            _ if count < 2 => buyer,
            Sequence::Dated if is_first && corner.is_over_names && *stands_apart => SURE,
            Sequence::Dated if is_first || count > 2 => UNSURE,
            _ if *are_years && numbers.is_sorted() && *stands_apart => UNSURE,
            // Under a header, a row needs three such numbers to raise a doubt.
            _ if !is_first && count < 3 => buyer,
            Sequence::Counting if count > 3 || corner.is_over_names && count > 2 => {
                if is_first || *stands_apart {
                    UNSURE
                } else {
                    doubt
                }
            }
            Sequence::Counting | Sequence::Consecutive => doubt,
            _ if !is_first
                && (could_number(numbers) || *stands_apart && numbers.iter().all_equal()) =>
            {
                doubt
            }
            _ => buyer,
        }
    }

    /// Whether the next row is a header beyond doubt, as months are under years.
    fn is_above_words(&self) -> bool {
        let next = Candidate {
            row: self.below[0],
            below: &self.below[1..],
            above: &[],
            ..*self
        };
        !self.grid.has_values(next.row) && next.has_words_over_numbers()
    }
}

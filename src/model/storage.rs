//! What it costs a buyer to carry stock for one period.

use std::fmt;
use std::str::FromStr;

use super::amount::check_amount;
use super::{Error, Number, Place};

const MAX_ENTRIES: usize = 10_000;

/// The table C(1), C(2), …, which never falls and whose last step repeats.
///
/// ```
/// use stockpile::{Number, Shape, Storage};
/// let storage: Storage = "6, 8, 9".parse()?;
/// assert_eq!((storage.cost(5), storage.shape()), (Number::from(11), Shape::Concave));
/// # Ok::<(), stockpile::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Storage {
    /// Never empty.
    table: Vec<Number>,
}

/// How the cost of one more unit changes as stock grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// It stays the same.
    Linear,
    /// It never rises.
    Concave,
    /// It never falls.
    Convex,
    /// It does both.
    Irregular,
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Linear => "linear",
            Self::Concave => "concave",
            Self::Convex => "convex",
            Self::Irregular => "neither concave nor convex",
        })
    }
}

impl Storage {
    /// Checks a table. A single entry is a linear cost.
    pub fn new(table: Vec<Number>) -> Result<Self, Error> {
        if !(1..=MAX_ENTRIES).contains(&table.len()) {
            return Err(Error::in_field(
                "storage",
                format!("the list needs from 1 to {MAX_ENTRIES} costs"),
            ));
        }
        for (index, cost) in table.iter().enumerate() {
            check_amount(cost, "costs").map_err(|error| error.at(Place::Storage(index)))?;
            if let Some(before) = table[..index].last().filter(|&before| cost < before) {
                let cause = format!(
                    "{} is below {}; storing more cannot cost less",
                    cost.to_plain(),
                    before.to_plain()
                );
                return Err(Error::new(cause).at(Place::Storage(index)));
            }
        }
        Ok(Self { table })
    }

    /// Reads a table from the text of its entries.
    pub fn parse_entries<T: AsRef<str>>(
        entries: impl IntoIterator<Item = T>,
    ) -> Result<Self, Error> {
        let read = |(index, text): (usize, T)| {
            text.as_ref()
                .parse()
                .map_err(|e: Error| e.at(Place::Storage(index)))
        };
        Self::new(
            entries
                .into_iter()
                .take(MAX_ENTRIES + 1)
                .enumerate()
                .map(read)
                .collect::<Result<_, _>>()?,
        )
    }

    /// The entries as they were given.
    pub fn table(&self) -> &[Number] {
        &self.table
    }

    /// The cost of carrying `units` for one period.
    pub fn cost(&self, units: u32) -> Number {
        let (units, last) = (units as usize, self.table.len());
        match units {
            0 => Number::ZERO,
            _ if units <= last => self.table[units - 1].clone(),
            _ => &self.table[last - 1] + self.step(last - 1).times((units - last) as u64),
        }
    }

    fn step(&self, index: usize) -> Number {
        &self.table[index] - self.table[..index].last().unwrap_or(&Number::ZERO)
    }

    /// The shape of the whole table.
    pub fn shape(&self) -> Shape {
        self.shape_up_to(usize::MAX)
    }

    /// The shape as far as a stock of `units`.
    pub(crate) fn shape_up_to(&self, units: usize) -> Shape {
        let changes = || {
            (1..self.table.len().min(units))
                .map(|index| self.step(index).cmp(&self.step(index - 1)))
        };
        match (
            changes().any(|change| change.is_gt()),
            changes().any(|change| change.is_lt()),
        ) {
            (false, false) => Shape::Linear,
            (false, true) => Shape::Concave,
            (true, false) => Shape::Convex,
            (true, true) => Shape::Irregular,
        }
    }
}

/// Free storage.
impl Default for Storage {
    fn default() -> Self {
        Self {
            table: vec![Number::ZERO],
        }
    }
}

impl FromStr for Storage {
    type Err = Error;

    /// Reads one number, or several with commas between them.
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse_entries(text.split(','))
    }
}

//! The boxes of a draft.

use stockpile::{Error, Number, Place, parse_discount};

use crate::typing;

/// One box that the user can type in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Title,
    Value {
        row: usize,
        period: usize,
    },
    Name(usize),
    Count(usize),
    PeriodName(usize),
    /// The equation of a period's demand line.
    Line(usize),
    Storage(usize),
    OrderingCost,
    ProductionCost(usize),
    Discount,
}

impl Field {
    /// The box that an error points at, in a game of so many periods.
    pub fn at(place: &Place, periods: usize) -> Option<Self> {
        let is_cost_in = |&period: &usize| {
            [1, 2]
                .iter()
                .any(|&costs| *place == Place::production_cost(period, costs))
        };
        Some(match place {
            &Place::Cell { row, period } => Self::Value { row, period },
            &Place::Row(row) => Self::Name(row),
            &Place::Count(row) => Self::Count(row),
            &Place::Storage(index) => Self::Storage(index),
            Place::Field(name) if name == "ordering_cost" => Self::OrderingCost,
            Place::Field(name) if name == "discount" => Self::Discount,
            Place::Field(name) if name == "title" => Self::Title,
            Place::Field(name) if let Some(rest) = name.strip_prefix("demand, period ") => {
                Self::Line(
                    rest.split(',')
                        .next()?
                        .parse::<usize>()
                        .ok()?
                        .checked_sub(1)?,
                )
            }
            Place::Field(_) => Self::ProductionCost((0..periods).find(is_cost_in)?),
            _ => return None,
        })
    }

    /// Whether it holds words, which are no part of the game that is solved.
    pub fn is_name(self) -> bool {
        matches!(self, Self::Title | Self::Name(_) | Self::PeriodName(_))
    }

    /// Whether it holds a single number.
    pub fn is_number(self) -> bool {
        !self.is_name() && !matches!(self, Self::Line(_))
    }

    /// The number that `text` stands for in this box.
    pub fn read(self, text: &str) -> Result<Number, Error> {
        match text
            .trim()
            .strip_suffix('%')
            .filter(|_| self == Self::Discount)
        {
            Some(percent) => parse_discount(&format!("{}%", typing::number(percent)?)),
            None => typing::number(text),
        }
    }

    /// The id of its input element.
    pub fn id(self) -> String {
        match self {
            Self::Title => "title".to_owned(),
            Self::Value { row, period } => format!("value-{row}-{period}"),
            Self::Name(row) => format!("name-{row}"),
            Self::Count(row) => format!("count-{row}"),
            Self::PeriodName(period) => format!("period-{period}"),
            Self::Line(period) => format!("line-{period}"),
            Self::Storage(index) => format!("storage-{index}"),
            Self::OrderingCost => "ordering-cost".to_owned(),
            Self::ProductionCost(0) => "production-cost".to_owned(),
            Self::ProductionCost(period) => format!("production-cost-{period}"),
            Self::Discount => "discount".to_owned(),
        }
    }
}

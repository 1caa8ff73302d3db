//! Where the roles put each value: all that is needed to build the game.

use itertools::Either;

use super::role::Axis;
use super::sequence::{Sequence, classify};
use crate::formats::table::cells::Cell;
use crate::formats::table::questions::Questionnaire;
use crate::formats::table::text::{numeral, vocabulary};
use crate::model::error::quoted;
use crate::{Error, Market};

#[derive(Clone, Copy)]
pub struct Entry {
    pub buyer: usize,
    pub period: usize,
    pub cell: Cell,
}

pub enum Entries {
    /// Each buyer has a line along one axis, and each period a line across.
    Crossed {
        along: Axis,
        buyers: Vec<usize>,
        periods: Vec<usize>,
    },
    FileOrder(Vec<Entry>),
}

pub struct Placement {
    pub market: Market,
    pub buyers: Vec<String>,
    pub periods: Vec<String>,
    pub entries: Entries,
    /// Each cell that gives a buyer's count.
    pub counts: Vec<(usize, Cell)>,
}

/// Where a `line` along an axis meets one `across` it.
pub fn crossing(along: Axis, line: usize, across: usize) -> Cell {
    if along == Axis::Rows {
        (line, across)
    } else {
        (across, line)
    }
}

impl Placement {
    pub fn entries(&self) -> impl Iterator<Item = Entry> + Clone {
        match &self.entries {
            Entries::FileOrder(entries) => Either::Left(entries.iter().copied()),
            Entries::Crossed {
                along,
                buyers,
                periods,
            } => {
                let of_buyer = move |(buyer, &line): (usize, &usize)| {
                    let entry = move |(period, &across): (usize, &usize)| Entry {
                        buyer,
                        period,
                        cell: crossing(*along, line, across),
                    };
                    periods.iter().enumerate().map(entry)
                };
                Either::Right(buyers.iter().enumerate().flat_map(of_buyer))
            }
        }
    }

    /// Every cell that must hold a number.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + Clone {
        (self.entries().map(|entry| entry.cell)).chain(self.counts.iter().map(|count| count.1))
    }
}

pub fn owned(labels: &[&str]) -> Vec<String> {
    labels.iter().map(|&label| label.to_owned()).collect()
}

/// Labels that only count from 0 or 1 say nothing.
pub fn unless_counting(labels: Vec<String>) -> Vec<String> {
    if classify(labels.iter().map(|label| numeral::whole(label))) == Sequence::Counting {
        vec![String::new(); labels.len()]
    } else {
        labels
    }
}

/// The market of a table whose buyers have these `labels`, or stand under them.
pub fn market(questionnaire: &mut Questionnaire, labels: &[&str]) -> Result<Market, Error> {
    let label = labels
        .iter()
        .find(|label| vocabulary::heads_units(&vocabulary::stem(label)));
    let doubt = label.map(|label| {
        format!(
            "{} suggests one buyer's units. The rows are read as separate buyers.",
            quoted(label)
        )
    });
    questionnaire.market(Market::Multi, doubt)
}

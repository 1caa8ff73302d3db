//! What the sentences of an explanation share: their shape, and the game's own names.

use serde::Serialize;

use super::phrases::{counted, joined, money, period};
use crate::explain::Explanation;
use crate::{Game, Good, Market, Number};

/// A longer list of prices is not written out.
const MAX_PRICES: usize = 4;
/// With more rows than this, a sentence speaks of prices and quantities, and names no buyer.
const MAX_NAMED: usize = 8;
/// How many threats, and how many parts of the difference, are put into words.
pub(super) const MAX_FACTS: usize = 3;

/// A sentence, and what it points at in a picture of the play.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence {
    /// The words.
    pub text: String,
    /// The row of the buyer that it names.
    pub row: Option<usize>,
    /// The periods that it names.
    pub periods: Vec<usize>,
    /// The price off the path that it names.
    pub ghost: Option<Ghost>,
}

/// A price that is not posted, but that shapes the play.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ghost {
    /// Whether it is a threat under contingent pricing, and not a break with the announced prices.
    pub is_threat: bool,
    /// The period, from 0.
    pub period: usize,
    /// `None` if nothing would sell.
    pub price: Option<Number>,
    /// The state at which it would be posted, if buyers are followed one by one.
    pub stocks: Option<Vec<u32>>,
}

impl Serialize for Sentence {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text)
    }
}

pub(super) fn plain(text: String) -> Sentence {
    Sentence {
        text,
        ..Sentence::default()
    }
}

/// `a unit`, `2 units`.
pub(super) fn units(count: u32) -> String {
    if count == 1 {
        "a unit".to_owned()
    } else {
        counted(count.into(), "unit")
    }
}

pub(super) struct Wording<'a> {
    pub game: &'a Game,
    pub explanation: &'a Explanation,
}

impl Wording<'_> {
    pub fn when(&self, at: usize) -> String {
        period(self.game, at)
    }

    pub fn is_durable(&self) -> bool {
        self.game.good() == Good::Durable
    }

    pub fn is_crowd(&self) -> bool {
        self.game.is_smooth() || self.game.market() == Market::Multi && self.game.rows() > MAX_NAMED
    }

    /// Whether the contingent figures of a period are expected values.
    pub fn is_average(&self, period: usize) -> bool {
        let Explanation {
            chance, averaged, ..
        } = self.explanation;
        chance.is_some() || averaged.first().is_some_and(|&first| first <= period)
    }

    /// What follows the retailer's earnings from a period on.
    pub fn span(&self, period: usize) -> &'static str {
        match (period + 1 == self.game.periods(), self.game.is_discounted()) {
            (_, true) => "in present value",
            (true, _) => "in that period",
            (false, _) => "over the periods left",
        }
    }

    /// One buyer of a row, at the start of a sentence or inside it.
    pub fn who(&self, row: usize, opens: bool) -> String {
        match (self.game.market(), self.game.count(row)) {
            (Market::Single, _) => if opens { "The buyer" } else { "the buyer" }.to_owned(),
            _ if self.is_crowd() => if opens { "A buyer" } else { "a buyer" }.to_owned(),
            (_, 1) => self.game.row_label(row),
            _ => format!(
                "{} of {}",
                if opens { "One" } else { "one" },
                self.group(row)
            ),
        }
    }

    /// The identical buyers of a row.
    pub fn group(&self, row: usize) -> String {
        match self.game.name(row) {
            Some(name) => format!("the group {name}"),
            None => format!(
                "the {} in row {}",
                counted(self.game.count(row), "buyer"),
                row + 1
            ),
        }
    }

    /// `the prices 10 and 4`, or `otherwise` if they are too many.
    pub fn price_list(&self, prices: &[Option<Number>], otherwise: &str) -> String {
        match prices
            .iter()
            .map(|price| price.as_ref().map(money))
            .collect::<Option<Vec<_>>>()
        {
            Some(listed) if listed.len() == 1 => format!("the price {}", listed[0]),
            Some(listed) if listed.len() <= MAX_PRICES => {
                format!("the prices {}", joined(listed, "and"))
            }
            _ => otherwise.to_owned(),
        }
    }
}

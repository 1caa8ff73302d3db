//! A walk through a strategy, with any prices and moves that the user has put in.

use serde::{Deserialize, Serialize};
use stockpile::{Move, Number};

/// What the user has changed in one period.
#[derive(Clone, Default, PartialEq)]
pub struct Choice {
    /// `Some(None)` is a price too high for any sale.
    pub price: Option<Option<Number>>,
    pub deviation: Option<(usize, Move)>,
}

impl Choice {
    /// Reads `price~buyer.bought.used.stock`, with either part left out, for periods joined by `_`.
    pub fn parse_all(text: &str) -> Vec<Self> {
        let parse = |text: &str| {
            let (price, deviation) = text.split_once('~').unwrap_or((text, ""));
            let numbers: Vec<u32> = deviation
                .split('.')
                .map_while(|number| number.parse().ok())
                .collect();
            Self {
                price: if price == "none" {
                    Some(None)
                } else {
                    price
                        .parse()
                        .ok()
                        .filter(|price: &Number| !price.is_negative())
                        .map(Some)
                },
                deviation: <[u32; 4]>::try_from(numbers)
                    .ok()
                    .map(|[buyer, step @ ..]| (buyer as usize, step.into())),
            }
        };
        text.split_terminator('_').map(parse).collect()
    }

    pub fn write_all(choices: &[Self]) -> String {
        let write = |choice: &Self| {
            let price = choice
                .price
                .as_ref()
                .map(|price| price.as_ref().map_or("none".to_owned(), Number::to_plain));
            let deviation = choice.deviation.map(|(buyer, step)| {
                format!("~{buyer}.{}.{}.{}", step.bought, step.used, step.stock)
            });
            price.unwrap_or_default() + &deviation.unwrap_or_default()
        };
        choices
            .iter()
            .map(write)
            .collect::<Vec<_>>()
            .join("_")
            .trim_end_matches('_')
            .to_owned()
    }
}

/// A range of prices with one reply. The retailer earns `base + units × price` from here on.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Segment {
    pub from: Number,
    pub to: Option<Number>,
    /// Whether the price `to` itself gets this reply. If not, it is only approached.
    pub holds_top: bool,
    pub moves: Option<Vec<Move>>,
    pub units: u64,
    pub base: Number,
}

impl Segment {
    pub fn at_top(&self) -> Number {
        self.at(self.to.as_ref())
    }

    pub fn at(&self, price: Option<&Number>) -> Number {
        price.map_or(Number::ZERO, |price| price * Number::from(self.units)) + &self.base
    }
}

/// A move open to a buyer, while the others keep theirs.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Alternative {
    pub step: Move,
    pub payoff: Number,
    pub next_price: Option<Number>,
}

/// The strategy's own price, and what it earns from here on.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Best {
    pub price: Option<Number>,
    pub profit: Number,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Turn {
    pub period: usize,
    pub stocks: Vec<u32>,
    pub segments: Vec<Segment>,
    pub best: Best,
    pub price: Option<Number>,
    /// Whether the user set the price.
    pub posted: bool,
    /// The buyer whose move the user set.
    pub deviator: Option<usize>,
    /// Empty if the price has no pure reply.
    pub moves: Vec<Move>,
    pub units: u64,
    /// The retailer's profit in this period, and from here on if all then follow the strategy.
    pub profit_now: Number,
    pub profit: Number,
    /// Each buyer's best few moves, her actual one among them, by falling payoff.
    pub options: Vec<Vec<Alternative>>,
}

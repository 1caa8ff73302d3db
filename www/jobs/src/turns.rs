//! A walk through a strategy, with any prices and moves that the user has put in.

use serde::{Deserialize, Serialize};
use stockpile::{Game, Good, Move, Number};

/// What the user has changed in one period.
#[derive(Clone, Default, PartialEq)]
pub struct Choice {
    /// The walk starts here, with these stocks.
    pub stocks: Option<Vec<u32>>,
    /// `Some(None)` is a price too high for any sale.
    pub price: Option<Option<Number>>,
    /// Which of the turn's draws is followed.
    pub draw: Option<usize>,
    pub deviation: Option<(usize, Move)>,
}

fn read_numbers(text: &str) -> Option<Vec<u32>> {
    text.split('.').map(|number| number.parse().ok()).collect()
}

impl Choice {
    pub fn of_price(price: Option<Number>) -> Self {
        Self {
            price: Some(price),
            ..Self::default()
        }
    }

    /// Reads `stocks@price*draw~buyer.bought.used.stock`, with any part left out, for periods joined
    /// by `_`.
    pub fn parse_all(text: &str) -> Vec<Self> {
        text.split_terminator('_').map(Self::parse).collect()
    }

    fn parse(text: &str) -> Self {
        let (stocks, text) = text.split_once('@').unwrap_or(("", text));
        let (text, deviation) = text.split_once('~').unwrap_or((text, ""));
        let (price, draw) = text.split_once('*').unwrap_or((text, ""));
        let deviation =
            read_numbers(deviation).and_then(|numbers| <[u32; 4]>::try_from(numbers).ok());
        Self {
            stocks: read_numbers(stocks),
            price: match price {
                "none" => Some(None),
                _ => (price.parse().ok())
                    .filter(|price: &Number| !price.is_negative())
                    .map(Some),
            },
            draw: draw.parse().ok(),
            deviation: deviation.map(|[buyer, step @ ..]| (buyer as usize, step.into())),
        }
    }

    pub fn write_all(choices: &[Self]) -> String {
        let written: Vec<String> = choices.iter().map(Self::write).collect();
        written.join("_").trim_end_matches('_').to_owned()
    }

    /// The walk that has this choice in `period`, and none before it.
    pub fn write_at(self, period: usize) -> String {
        let mut choices = vec![Self::default(); period];
        choices.push(self);
        Self::write_all(&choices)
    }

    fn write(&self) -> String {
        let stocks = self.stocks.as_ref().map(|stocks| {
            let each: Vec<String> = stocks.iter().map(u32::to_string).collect();
            each.join(".") + "@"
        });
        let price = (self.price.as_ref())
            .map(|price| price.as_ref().map_or("none".to_owned(), Number::to_plain));
        let draw = self.draw.map(|draw| format!("*{draw}"));
        let deviation = (self.deviation)
            .map(|(buyer, step)| format!("~{buyer}.{}.{}.{}", step.bought, step.used, step.stock));
        [stocks, price, draw, deviation]
            .into_iter()
            .flatten()
            .collect()
    }
}

/// The units that a move leaves a buyer storing, or of a durable good owning.
pub fn kept(game: &Game, step: &Move) -> u32 {
    if game.good() == Good::Durable {
        step.used
    } else {
        step.stock
    }
}

/// A short decimal strictly inside a range of prices, near its middle.
pub fn price_inside(from: &Number, to: Option<&Number>) -> Number {
    let to = to.cloned().unwrap_or_else(|| from + Number::from(2));
    let middle = (from + &to) / Number::from(2);
    let mut rounded = (0..12).filter_map(|places| middle.to_decimal(places).0.parse().ok());
    rounded
        .find(|price| from < price && *price < to)
        .unwrap_or(middle)
}

/// What the retailer earns from here on at one price.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Earning {
    pub price: Number,
    pub profit: Number,
}

/// A range of prices in which buyers mix among the same moves.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mixing {
    /// Each buyer's moves.
    pub moves: Vec<Vec<Move>>,
    /// Exact points of the expected profit, from the bottom of the range to its top.
    pub curve: Vec<Earning>,
    /// A price to try.
    pub inside: Earning,
}

/// A range of prices with one reply, or none.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Segment {
    pub from: Number,
    pub to: Option<Number>,
    /// Whether the price `to` itself gets this reply. If not, it is only approached.
    pub holds_top: bool,
    /// The reply, if it is pure.
    pub moves: Option<Vec<Move>>,
    pub mixing: Option<Mixing>,
    /// What a pure reply buys.
    pub units: Number,
    /// What the retailer earns from here on at the two ends.
    pub at_bottom: Number,
    pub at_top: Number,
}

impl Segment {
    pub fn has_reply(&self) -> bool {
        self.moves.is_some() || self.mixing.is_some()
    }

    /// The price that stands for it: its top, or one inside it where buyers mix.
    pub fn price(&self) -> Option<Number> {
        let inside = self.mixing.as_ref().map(|mixing| &mixing.inside.price);
        inside.or(self.to.as_ref()).cloned()
    }
}

/// A move open to a buyer, while the others keep to theirs.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Alternative {
    pub step: Move,
    /// How likely she is to make it in the equilibrium's reply.
    pub probability: Number,
    /// What she expects from here on.
    pub payoff: Number,
    /// Each price that may follow, with its probability.
    pub next_prices: Vec<(Option<Number>, Number)>,
}

impl Alternative {
    /// The price that follows, if it is certain and something sells at it.
    pub fn next_price(&self) -> Option<&Number> {
        match &self.next_prices[..] {
            [(price, _)] => price.as_ref(),
            _ => None,
        }
    }
}

/// One way in which the buyers' reply can fall out.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Draw {
    pub moves: Vec<Move>,
    pub probability: Number,
    /// The retailer's profit from here on.
    pub profit: Number,
    /// The buyers who would move otherwise if they knew it in advance.
    pub regretted_by: Vec<usize>,
    /// What each buyer gains from here on, where the reply is mixed.
    pub payoffs: Vec<Number>,
}

/// The strategy's own price, and what it earns from here on.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Best {
    pub price: Option<Number>,
    pub profit: Number,
    /// Where the retailer mixes, each price that it may post, with its chance. `price` is the likeliest.
    pub mix: Vec<(Option<Number>, Number)>,
}

impl Best {
    pub fn includes(&self, price: &Option<Number>) -> bool {
        self.price == *price || self.mix.iter().any(|draw| draw.0 == *price)
    }
}

/// One period. Where the market is followed as a whole, every list with an entry for each buyer is empty.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Turn {
    pub period: usize,
    pub stocks: Vec<u32>,
    /// The units that buyers bring into it, and those that they then store, or of a durable good own.
    pub held: Number,
    pub kept: Number,
    pub segments: Vec<Segment>,
    /// How many more ranges of prices there are between the segments.
    pub left_out: usize,
    pub best: Best,
    pub price: Option<Number>,
    /// Whether the user set the price.
    pub posted: bool,
    /// The buyer whose move the user set.
    pub deviator: Option<usize>,
    /// The likeliest first. A pure reply has one, and a gap none.
    pub draws: Vec<Draw>,
    /// Which of them is followed.
    pub drawn: usize,
    /// Its moves, with any deviation.
    pub moves: Vec<Move>,
    pub units: Number,
    /// The retailer's profit in this period, and from here on if all then follow the strategy. The
    /// second is expected over the draws, unless a buyer has deviated.
    pub profit_now: Number,
    pub profit: Number,
    /// Each buyer's best few moves, her actual one among them, by falling payoff.
    pub options: Vec<Vec<Alternative>>,
}

impl Turn {
    pub fn is_by_buyer(&self) -> bool {
        !self.stocks.is_empty()
    }

    /// Whether its price has a reply, so that play goes on.
    pub fn is_answered(&self) -> bool {
        !self.draws.is_empty()
    }

    /// The lowest price that can be followed, if the posted one lies below that.
    pub fn undercut_floor(&self) -> Option<&Number> {
        let floor = &self.segments.first()?.from;
        (self.price.as_ref()? < floor).then_some(floor)
    }

    /// The buyers who draw their moves by chance.
    pub fn mixers(&self) -> impl Iterator<Item = usize> {
        let varies = |&buyer: &usize| {
            self.draws
                .iter()
                .any(|draw| draw.moves[buyer] != self.draws[0].moves[buyer])
        };
        (0..self.moves.len()).filter(varies)
    }
}

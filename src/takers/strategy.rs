//! What the retailer does at every stock, and where that leads.

use crate::{Game, Number};

/// The equilibrium of a market of price takers, at the size of its game.
///
/// Prices are as posted, and profits are present values. A durable unit is never used up: it counts as stored.
///
/// Nothing about it is established until [`crate::verify::check_takers`] says so.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Strategy {
    /// The game.
    pub game: Game,
    /// The retailer's rule in each period.
    pub rules: Vec<Rule>,
    /// For each period, the states that play can reach.
    pub visits: Vec<Vec<Visit>>,
}

/// One period's price and profit to come, as functions of the stock carried into it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// The profit to come at no stock, less that of the next period at no stock.
    pub gain: Number,
    /// From no stock up to the stock that brings the price down to the least that a unit can have cost, by falling
    /// price. Where several meet, the retailer is indifferent between them; some are a single point.
    pub stretches: Vec<Stretch>,
}

/// A range of stocks with one price, over which the profit to come is linear.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stretch {
    /// The least stock.
    pub from: Number,
    /// The most.
    pub to: Number,
    /// The price that rules.
    pub price: Number,
    /// What the stock `from` costs the retailer: its profit to come at no stock, less that here.
    pub loss: Number,
    /// What each further unit of stock costs it.
    pub slope: Number,
    /// The units that the market uses, if it has enough in hand.
    pub used: Number,
    /// The units that it stores before it uses that many.
    pub stored: Number,
    /// The retailer sells until the market has this much in hand. `None` if it sells nothing, and
    /// lets the stock find its own price.
    pub in_hand: Option<Number>,
}

impl Stretch {
    /// How many the market uses and how many it stores, if it has so many units in hand.
    pub(crate) fn split(&self, in_hand: &Number) -> (Number, Number) {
        let used = (in_hand - &self.stored).min(self.used.clone());
        let stored = in_hand - &used;
        (used, stored)
    }
}

/// A state that play can reach.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Visit {
    /// How likely it is.
    pub chance: Number,
    /// The stock carried in.
    pub stock: Number,
    /// What a unit of that stock has cost, in this period's money: for a storable good, the last price plus storage.
    /// `None` before the first price.
    pub break_even: Option<Number>,
    /// What the retailer does. It mixes if there are two.
    pub draws: Vec<Draw>,
}

/// What may happen at a visit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Draw {
    /// How likely it is, given the visit.
    pub chance: Number,
    /// The going price, whether or not the retailer sells. `None` before the first sale.
    pub price: Option<Number>,
    /// The units used.
    pub used: Number,
    /// The units carried out.
    pub stored: Number,
}

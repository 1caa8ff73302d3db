//! The settings that replace a game's own, or that a search gives to every game.

use std::str::FromStr;

use crate::{Error, GameBuilder, Good, Number, Place};

/// One production cost, or one for each period.
#[derive(Clone, Debug)]
pub struct ProductionCosts(Vec<Number>);

impl FromStr for ProductionCosts {
    type Err = Error;

    /// Reads numbers with commas between them.
    fn from_str(text: &str) -> Result<Self, Error> {
        let count = text.split(',').count();
        let cost = |(period, entry): (usize, &str)| {
            entry
                .parse()
                .map_err(|error: Error| error.at(Place::production_cost(period, count)))
        };
        text.split(',')
            .enumerate()
            .map(cost)
            .collect::<Result<_, _>>()
            .map(Self)
    }
}

/// Each is left as it is where it is `None`.
#[derive(Clone, Debug)]
pub struct Rules {
    /// The discount factor.
    pub discount: Option<Number>,
    /// The kind of good.
    pub good: Option<Good>,
    /// What each unit sold costs the retailer.
    pub production_cost: Option<ProductionCosts>,
}

impl Rules {
    /// `builder` with these settings.
    pub fn apply(&self, builder: GameBuilder) -> GameBuilder {
        let builder = self
            .discount
            .iter()
            .cloned()
            .fold(builder, GameBuilder::discount);
        let builder = self.good.into_iter().fold(builder, GameBuilder::good);
        match self.production_cost.as_ref().map(|costs| &costs.0[..]) {
            None => builder,
            Some([cost]) => builder.production_cost(cost.clone()),
            Some(costs) => builder.production_costs(costs.iter().cloned()),
        }
    }
}

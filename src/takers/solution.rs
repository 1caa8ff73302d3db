//! The result for a market of price takers, of total mass 1.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::market::{Market, mass};
use super::strategy::Visit;
use crate::{Expected, Game, Limit, Number, Outcome, Status};

/// Both policies for a market of price takers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// `Solved` or `Limit`.
    pub status: Status,
    /// The contingent equilibrium in which indifferent buyers side with the retailer. `None` at a limit.
    #[serde(flatten)]
    pub contingent: Option<Play>,
    /// The optimal announced prices. For a storable good they are those of the game itself.
    pub preannounced: Play,
    /// The number of rows, with counts. Totals and units times this are at the size of the game.
    pub mass: Number,
    /// Whether the good is durable, so that these buyers can resell it, which those of the game cannot.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub resale: bool,
    /// What stopped the solver. Its bounds are for a mass of 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
}

/// What happens on average, for a total mass of 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Play {
    /// What the buyers pay the retailer.
    pub revenue: Number,
    /// The value that buyers use, less what they pay in prices and storage.
    pub consumer_surplus: Number,
    /// Revenue less production cost.
    pub profit: Number,
    /// What the buyers spend on storage.
    pub storage_cost: Number,
    /// The expected price in each period. Where the retailer may sell nothing, the price at which the
    /// stock then changes hands counts too. `None` where it never sells.
    pub prices: Vec<Option<Number>>,
    /// For each period, every price that the retailer posts, rising, with its probability. `None` stands for no sale.
    pub price_chances: Vec<Vec<(Option<Number>, Number)>>,
    /// The periods, from 0, in which the retailer mixes.
    pub mixes_in: Vec<usize>,
    /// Units sold in each period.
    pub sales: Vec<Number>,
    /// Units used in each period.
    pub used: Vec<Number>,
    /// Units carried out of each period.
    pub stock: Vec<Number>,
    /// The keys that a [`crate::divisible::Play`] has besides, in a game of two periods.
    #[serde(flatten)]
    pub(crate) two_periods: Option<TwoPeriods>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct TwoPeriods {
    pub second_prices: Vec<(Number, Number)>,
    pub stored: Number,
}

impl Play {
    /// Whether a period's price is an average of several, or of a sale and none.
    pub fn is_expected(&self, period: usize) -> bool {
        (self.price_chances.get(period)).is_some_and(|chances| chances.len() > 1)
    }

    /// The same figures at the size of `game`, to set beside its other results.
    pub fn scaled(&self, game: &Game) -> Expected {
        self.times(mass(game))
    }

    pub(crate) fn times(&self, mass: Number) -> Expected {
        let grown = |units: &[Number]| units.iter().map(|units| units * &mass).collect();
        let paid = &self.revenue + &self.storage_cost;
        Expected {
            revenue: &self.revenue * &mass,
            consumer_surplus: &self.consumer_surplus * &mass,
            prices: self.prices.clone(),
            sales: grown(&self.sales),
            stored: grown(&self.stock),
            used: grown(&self.used),
            storage_cost: &self.storage_cost * &mass,
            ordering_cost: Number::ZERO,
            production_cost: (&self.revenue - &self.profit) * &mass,
            profit: &self.profit * &mass,
            welfare: (&self.profit + &self.consumer_surplus) * &mass,
            value_used: (&self.consumer_surplus + paid) * &mass,
            buyers: Vec::new(),
        }
    }

    /// An outcome of the game itself, shrunk to a mass of 1.
    pub(super) fn of_outcome(outcome: &Outcome, mass: &Number) -> Self {
        let shrunk = |units: &[u64]| {
            units
                .iter()
                .map(|&units| Number::from(units) / mass)
                .collect()
        };
        let sure = |price: &Option<Number>| vec![(price.clone(), Number::ONE)];
        Self {
            revenue: &outcome.revenue / mass,
            consumer_surplus: &outcome.consumer_surplus / mass,
            profit: &outcome.profit / mass,
            storage_cost: &outcome.storage_cost / mass,
            prices: outcome.prices.clone(),
            price_chances: outcome.prices.iter().map(sure).collect(),
            mixes_in: Vec::new(),
            sales: shrunk(&outcome.sales),
            used: shrunk(&outcome.used),
            stock: shrunk(&outcome.stored),
            two_periods: None,
        }
        .completed()
    }

    pub(crate) fn completed(mut self) -> Self {
        if let ([stored, _], [_, second]) = (&self.stock[..], &self.price_chances[..]) {
            let posted =
                |(price, chance): &(Option<Number>, Number)| Some((price.clone()?, chance.clone()));
            self.two_periods = Some(TwoPeriods {
                second_prices: second.iter().filter_map(posted).collect(),
                stored: stored.clone(),
            });
        }
        self
    }

    /// The play of `periods`, which are the last ones of the market's game.
    pub(super) fn of_visits(market: &Market, periods: &[Vec<Visit>]) -> Self {
        let (mut play, mass) = (Self::default(), mass(market.game));
        for (visits, period) in periods.iter().zip(market.game.periods() - periods.len()..) {
            play.add_period(market, period, visits, &mass);
        }
        play.completed()
    }

    fn add_period(&mut self, market: &Market, period: usize, visits: &[Visit], mass: &Number) {
        let [mut sales, mut used, mut stock, mut paid, mut worth] = [Number::ZERO; 5];
        let [mut going, mut chance_of_trade] = [Number::ZERO; 2];
        let mut chances: BTreeMap<Option<&Number>, Number> = BTreeMap::new();
        for visit in visits {
            for draw in &visit.draws {
                let chance = &visit.chance * &draw.chance;
                let sold = &chance * (&draw.used + &draw.stored - &visit.stock);
                let price = draw.price.as_ref().filter(|_| sold.is_positive());
                paid += price.map_or(Number::ZERO, |price| price * &sold);
                let is_traded = price.is_some() || visit.stock.is_positive();
                if let Some(price) = draw.price.as_ref().filter(|_| is_traded) {
                    going += price * &chance;
                    chance_of_trade += &chance;
                }
                worth += &chance * market.demands[period].worth(market.enjoyed(draw));
                sales += sold;
                used += &chance * market.enjoyed(draw);
                stock += &chance * &draw.stored;
                *chances.entry(price).or_default() += chance;
            }
        }

        if visits.iter().any(|visit| visit.draws.len() > 1) {
            self.mixes_in.push(self.prices.len());
        }
        let price = going.checked_div(&chance_of_trade);
        self.prices.push(price.filter(|_| sales.is_positive()));
        let owned = chances
            .into_iter()
            .map(|(price, chance)| (price.cloned(), chance));
        self.price_chances.push(owned.collect());
        let game = market.game;
        if period + 1 == game.periods() {
            stock = Number::ZERO;
        }
        let share = |amount: Number| game.weights().present(period, amount) / mass;
        let storage = game.storage().cost(1) * &stock;
        self.consumer_surplus += share(worth - &paid - &storage);
        self.profit += share(&paid - game.production_cost_in(period) * &sales);
        self.revenue += share(paid);
        self.storage_cost += share(storage);
        self.sales.push(sales / mass);
        self.used.push(used / mass);
        self.stock.push(stock / mass);
    }
}

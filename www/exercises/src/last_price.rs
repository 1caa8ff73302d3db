//! The last period's price, after a given stock.

use serde::{Deserialize, Serialize};
use stockpile::{Error, Number};

use crate::dice::Dice;
use crate::exercise::{Exercise, Mark, Table, listed, not_the_best, require_price, units};

const BUYERS: usize = 5;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LastPrice {
    pub table: Table,
    /// The buyers, from 0, who enter period 2 with a unit.
    pub holders: Vec<usize>,
}

impl LastPrice {
    /// It is worth setting if the stock changes the answer.
    pub(crate) fn draw(dice: &mut Dice) -> Option<Self> {
        let table = dice.table(BUYERS, 2);
        let holders: Vec<usize> = (0..BUYERS).filter(|_| dice.roll(0..=2) == 0).collect();
        let mut exercise = Self {
            table,
            holders: Vec::new(),
        };
        let without_stock = exercise.best();
        exercise.holders = holders;
        let differs = exercise
            .best()
            .iter()
            .all(|price| !without_stock.contains(price));
        (differs && exercise.holders.len() <= 2).then_some(exercise)
    }

    /// The last values of the buyers without stock.
    fn values(&self) -> impl Iterator<Item = Number> {
        let rows = self.table.values.iter().enumerate();
        rows.filter(|(buyer, _)| !self.holders.contains(buyer))
            .map(|(_, row)| row[1].into())
    }

    fn sales(&self, price: &Number) -> u64 {
        self.values().filter(|value| value >= price).count() as u64
    }

    fn revenue(&self, price: &Number) -> Number {
        price * Number::from(self.sales(price))
    }

    fn best(&self) -> Vec<Number> {
        let most = self.values().map(|price| self.revenue(&price)).max();
        let mut best: Vec<_> = (self.values())
            .filter(|price| Some(self.revenue(price)) == most)
            .collect();
        tiny_sort::stable::sort(&mut best);
        best.dedup();
        best
    }

    fn result(&self, price: &Number) -> String {
        let (sold, revenue) = (units(self.sales(price)), self.revenue(price));
        format!(
            "{} sells {sold} and earns {}",
            price.to_plain(),
            revenue.to_plain()
        )
    }
}

impl Exercise for LastPrice {
    const TITLE: &'static str = "The last period's price";
    type Answer = Number;

    fn table(&self) -> &Table {
        &self.table
    }

    fn question(&self) -> String {
        let who = listed(self.holders.iter().map(|buyer| buyer + 1), " and ");
        let holding = match self.holders.len() {
            1 => format!("Buyer {who} has"),
            _ => format!("Buyers {who} have each"),
        };
        format!(
            "The retailer sets prices as it goes, and period 1 is over. {holding} stored a unit, and \
             nobody else has. Which price earns most in period 2?"
        )
    }

    fn mark(&self, price: &Number) -> Result<Mark, Error> {
        require_price(price)?;
        let result = format!(
            "With the holders of stock out of the market, {}",
            self.result(price)
        );
        let better = self
            .values()
            .filter(|other| self.revenue(other) > self.revenue(price));
        // The least improvement shows the mistake, and leaves most of the work to do.
        Ok(match better.min_by_key(|other| self.revenue(other)) {
            Some(other) => Mark::wrong(format!(
                "{result}, but {}.{}",
                self.result(&other),
                not_the_best(self.best().contains(&other))
            )),
            None => Mark::right(format!("{result}. No price earns more.")),
        })
    }

    fn key(&self) -> String {
        let mut prices: Vec<Number> = self.values().collect();
        tiny_sort::stable::sort_by(&mut prices, |a, b| b.cmp(a));
        prices.dedup();
        let products = prices.iter().map(|price| {
            format!(
                "{} × {} = {}",
                price.to_plain(),
                self.sales(price),
                self.revenue(price).to_plain()
            )
        });
        let best = listed(self.best().iter().map(|price| self.result(price)), "; or ");
        format!(
            "{best}. The values of the buyers without stock earn {}.",
            listed(products, ", ")
        )
    }
}

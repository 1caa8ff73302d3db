//! The best announced prices.

use serde::{Deserialize, Serialize};
use stockpile::preannounced::{self, best_reply};
use stockpile::{Error, Game, Number, Options};

use crate::dice::Dice;
use crate::exercise::{
    Exercise, Mark, Table, listed, not_the_best, price_text, require_one_each, require_price,
};

type Prices = Vec<Option<Number>>;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Announced {
    pub table: Table,
    /// One of the best lists, and what it earns.
    best: Prices,
    revenue: Number,
}

/// What the retailer would earn if nobody could store.
fn without_storage(table: &Table) -> u32 {
    let best = |period: usize| {
        let values = || table.values.iter().map(move |row| row[period]);
        let earned = |price: u32| price * values().filter(|&value| value >= price).count() as u32;
        values().map(earned).max().unwrap_or(0)
    };
    (0..table.periods()).map(best).sum()
}

impl Announced {
    /// It is worth setting if pricing each period alone fails.
    pub(crate) fn draw(dice: &mut Dice) -> Option<Self> {
        let table = dice.table(2, 3);
        let outcome = preannounced::solve(&table.game().ok()?, &Options::default()).outcome?;
        (outcome.revenue < without_storage(&table).into()).then_some(Self {
            table,
            best: outcome.prices,
            revenue: outcome.revenue,
        })
    }

    /// A sentence on the one price that is best changed, if any change pays.
    fn improvement(&self, game: &Game, prices: &Prices, earned: &Number) -> Option<String> {
        let highest = game.values().filter_map(|entry| entry.2.to_i64()).max()?;
        let change = |period: usize, price: i64| {
            let mut other = prices.clone();
            other[period] = Some(price.into());
            Some((best_reply(game, &other).ok()?.revenue, period, price))
        };
        let changes =
            (0..prices.len()).flat_map(|period| (1..=highest).map(move |price| (period, price)));
        let (revenue, period, price) = changes
            .filter_map(|(period, price)| change(period, price))
            .max()?;
        (revenue > *earned).then(|| {
            format!(
                "With {price} in period {}, and no other change, they would earn {}.{}",
                period + 1,
                revenue.to_plain(),
                not_the_best(revenue == self.revenue)
            )
        })
    }
}

impl Exercise for Announced {
    const TITLE: &'static str = "The best announced prices";
    /// A price for each period, where `None` is no sale.
    type Answer = Prices;

    fn table(&self) -> &Table {
        &self.table
    }

    fn question(&self) -> String {
        format!(
            "The retailer announces all its prices at the start. Storage costs {}. Which prices earn most? \
             For a period without a sale, write none.",
            self.table.storage
        )
    }

    fn mark(&self, prices: &Prices) -> Result<Mark, Error> {
        require_one_each(prices.len(), self.best.len(), "prices")?;
        prices.iter().flatten().try_for_each(require_price)?;
        let game = self.table.game()?;
        let outcome = best_reply(&game, prices)?;
        let result = format!(
            "The periods sell {} units, and the prices earn {}.",
            listed(&outcome.sales, ", "),
            outcome.revenue.to_plain()
        );
        if outcome.revenue == self.revenue {
            return Ok(Mark::right(format!("{result} No list earns more.")));
        }
        let storing = outcome
            .stored
            .iter()
            .position(|&units| units > 0)
            .map(|period| {
                format!(
                    " A buyer stores in period {}, instead of paying a later price.",
                    period + 1
                )
            });
        let better = self
            .improvement(&game, prices, &outcome.revenue)
            .unwrap_or_else(|| {
                format!(
                    "Another list earns {}; try changing several prices at once.",
                    self.revenue.to_plain()
                )
            });
        Ok(Mark::wrong(format!(
            "{result}{} {better}",
            storing.unwrap_or_default()
        )))
    }

    fn key(&self) -> String {
        let outcome = self
            .table
            .game()
            .and_then(|game| best_reply(&game, &self.best));
        let sales = outcome.map(|outcome| outcome.sales).unwrap_or_default();
        let products =
            self.best.iter().zip(sales).filter_map(|(price, sold)| {
                Some(format!("{} × {sold}", price.as_ref()?.to_plain()))
            });
        format!(
            "{}. They earn {} = {}, and any list that earns as much is right. Each period's own best price would earn {} \
             only if nobody could store: a price may rise by no more than the storage cost of {} a period.",
            listed(
                self.best.iter().map(|price| price_text(price.as_ref())),
                ", "
            ),
            listed(products, " + "),
            self.revenue.to_plain(),
            without_storage(&self.table),
            self.table.storage
        )
    }
}

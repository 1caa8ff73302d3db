//! The facts that need only arithmetic: what stockpiling costs the retailer, and where the policies' profits differ.

use serde::{Deserialize, Serialize};

use crate::mixed::Path;
use crate::{Expected, Game, Good, Market, Number, Play, Schedule, preannounced, smooth};

/// The prices of a retailer who takes each period for a market of its own. For a durable good, read
/// "wait" for "store": each period's market is then the buyers who are left. In a smooth market that is not worked
/// out, and there are no prices.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct IgnoringStorage {
    /// Each period's best price if nobody could store: the highest at a tie, and `None` if no sale makes a profit.
    pub prices: Vec<Option<Number>>,
    /// The profit of those prices if nobody could store.
    pub hoped: Number,
    /// Their profit when they are announced to buyers who can. `None` if the buyers' plans are too large to work out.
    pub earned: Option<Number>,
}

/// Contingent less preannounced profit. Each list adds up to the whole difference.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Difference {
    /// By the row of the buyers who pay. The only buyer of a single market has one entry. `None` for pacman and price takers.
    pub by_buyer: Option<Vec<Number>>,
    /// By the period of the sale.
    pub by_period: Vec<Number>,
}

/// Contingent less preannounced, by cause. The difference in profit is `value` less the other three.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Accounts {
    /// The value of what is used.
    pub value: Number,
    /// What buyers spend on storage and on orders.
    pub carrying: Number,
    /// What the units sold cost the retailer.
    pub production: Number,
    /// What buyers keep.
    pub surplus: Number,
}

/// The first period in which the two policies lead to other prices or other sales.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Parting {
    /// The period, from 0.
    pub period: usize,
    /// The contingent price. `None` if nothing sells.
    pub price: Option<Number>,
    /// The units sold at it.
    pub sales: Number,
    /// The announced price. `None` if nothing sells.
    pub plan_price: Option<Number>,
    /// The units sold at that.
    pub plan_sales: Number,
    /// How many more units buyers carry out of it under contingent pricing.
    pub more_stored: Number,
}

/// The first stock that buyers carry, at the announced prices, into a period with a higher production cost.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CostRise {
    /// The period with the higher cost, from 0.
    pub period: usize,
    /// The units carried into it.
    pub stored: Number,
}

impl Accounts {
    pub(super) fn of(plan: &Expected, contingent: &Expected) -> Self {
        let carrying = |play: &Expected| &play.storage_cost + &play.ordering_cost;
        Self {
            value: &contingent.value_used - &plan.value_used,
            carrying: carrying(contingent) - carrying(plan),
            production: &contingent.production_cost - &plan.production_cost,
            surplus: &contingent.consumer_surplus - &plan.consumer_surplus,
        }
    }
}

impl Parting {
    pub(super) fn of(plan: &Expected, contingent: &Expected) -> Option<Self> {
        let mut each = (0..plan.prices.len()).map(|period| Self {
            period,
            price: contingent.prices[period].clone(),
            sales: contingent.sales[period].clone(),
            plan_price: plan.prices[period].clone(),
            plan_sales: plan.sales[period].clone(),
            more_stored: &contingent.stored[period] - &plan.stored[period],
        });
        each.find(|at| at.price != at.plan_price || at.sales != at.plan_sales)
    }
}

impl CostRise {
    pub(super) fn of(game: &Game, plan: &Expected) -> Option<Self> {
        let is_rushed = |&period: &usize| {
            game.good() == Good::Storable
                && game.production_cost_in(period) > game.production_cost_in(period - 1)
                && plan.stored[period - 1].is_positive()
        };
        (1..game.periods()).find(is_rushed).map(|period| Self {
            period,
            stored: plan.stored[period - 1].clone(),
        })
    }
}

fn unit_margin(game: &Game, prices: &[Option<Number>], period: usize) -> Number {
    prices[period]
        .as_ref()
        .map_or(Number::ZERO, |price| game.margin(period, price))
}

/// The retailer's profit from one buyer who follows `schedule`.
pub(super) fn margin(game: &Game, prices: &[Option<Number>], schedule: &Schedule) -> Number {
    let each = schedule
        .moves
        .iter()
        .map(|&(period, step)| unit_margin(game, prices, period).times(step.bought.into()));
    each.sum()
}

/// Its profit in each period.
pub(super) fn margins(game: &Game, play: &Expected) -> Vec<Number> {
    // An expected price is expected payments over expected sales.
    let each = play.sales.iter().enumerate();
    each.map(|(period, sold)| unit_margin(game, &play.prices, period) * sold)
        .collect()
}

impl IgnoringStorage {
    pub(super) fn of(game: &Game) -> Self {
        let (profits, prices): (Vec<Number>, Vec<_>) = match game.good() {
            Good::Storable if game.is_smooth() => smooth::benchmarks::monopolies(game).unzip(),
            Good::Durable if game.is_smooth() => return Self::default(),
            Good::Storable => monopolies(game).unzip(),
            Good::Durable => monopolies_over_those_left(game).unzip(),
        };
        let earned = match game.is_smooth() {
            true => smooth::best_reply(game, &prices)
                .ok()
                .map(|reply| reply.profit),
            false => preannounced::best_reply(game, &prices)
                .ok()
                .map(|reply| reply.profit),
        };
        Self {
            prices,
            hoped: profits.iter().sum(),
            earned,
        }
    }
}

fn monopolies(game: &Game) -> impl Iterator<Item = (Number, Option<Number>)> {
    let mut columns = vec![Vec::new(); game.periods()];
    game.values()
        .for_each(|(row, period, value)| columns[period].push((value, game.count(row))));
    columns
        .into_iter()
        .enumerate()
        .map(|(period, column)| monopoly(game, period, column))
}

fn monopolies_over_those_left(game: &Game) -> impl Iterator<Item = (Number, Option<Number>)> {
    // For each row that has yet to buy, what a unit is worth to it from this period on, in this period's money.

    let mut left: Vec<(usize, Number)> = (0..game.rows())
        .map(|row| (row, game.worth(row, 0)))
        .collect();
    (0..game.periods()).map(move |period| {
        let best = monopoly(
            game,
            period,
            left.iter()
                .map(|(row, worth)| (worth, game.count(*row)))
                .collect(),
        );
        left.retain(|(_, worth)| best.1.as_ref().is_none_or(|price| worth < price));
        for (row, worth) in &mut left {
            *worth = (&*worth - game.value(*row, period)) / game.discount();
        }
        best
    })
}

/// The best profit and price in a period that stands alone, with these values and their counts.
fn monopoly(
    game: &Game,
    period: usize,
    mut column: Vec<(&Number, u64)>,
) -> (Number, Option<Number>) {
    let ordering = game.ordering_cost();
    tiny_sort::unstable::sort_by(&mut column, |a, b| b.0.cmp(a.0));
    let mut best = (Number::ZERO, None);
    let mut units = 0;
    let mut worth = Number::ZERO;
    for (value, count) in column {
        units += count;
        worth += value;
        // Each of many buyers pays for an order. The only buyer spreads one over all her units.
        let price = match game.market() {
            Market::Multi => value - ordering,
            Market::Single => ((&worth - ordering) / Number::from(units)).min(value.clone()),
        };
        let profit = game.margin(period, &price).times(units);
        if profit.is_positive() {
            best = best.max((profit, Some(price)));
        }
    }
    best
}

impl Difference {
    /// `earned` has the contingent profit of each period, where that is not the play's price times its sales.
    pub(super) fn of(
        game: &Game,
        plan: &Expected,
        contingent: &Play,
        earned: Option<Vec<Number>>,
    ) -> Option<Self> {
        let figures = contingent.settled()?;
        let earned = earned.unwrap_or_else(|| margins(game, figures));
        let by_period = earned
            .into_iter()
            .zip(margins(game, plan))
            .map(|(earned, planned)| earned - planned)
            .collect();

        let paths = contingent.paths.iter().map(
            |Path {
                 outcome,
                 probability,
                 ..
             }| (&outcome.prices, &outcome.buyers, probability.clone()),
        );
        let by_buyer = (!contingent.paths.is_empty()).then(|| {
            let mut by_buyer =
                vec![Number::ZERO; plan.buyers.last().map_or(0, |last| last.row + 1)];
            for (prices, buyers, weight) in
                paths.chain([(&plan.prices, &plan.buyers, -Number::ONE)])
            {
                for schedule in buyers {
                    by_buyer[schedule.row] +=
                        margin(game, prices, schedule).times(schedule.count) * &weight;
                }
            }
            by_buyer
        });
        Some(Self {
            by_buyer,
            by_period,
        })
    }
}

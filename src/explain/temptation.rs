//! Why the announced play is no equilibrium without a promise: the retailer would leave it, or a buyer would.
//!
//! If no buyer would leave it, each of its periods is a reply that the retailer can have in equilibrium too,
//! and so contingent pricing earns at least as much. So where preannounced pricing wins, a buyer departs.

use serde::{Deserialize, Serialize};

use super::accounts::margins;
use crate::methods::Workings;
use crate::methods::by_buyer::{ByBuyer, leaving, with_one};
use crate::model::buyer::Buyer;
use crate::{Expected, Game, Move, Number, Schedule, preannounced};

/// No more buyers than this are listed as foreseeing a temptation.
const MAX_FORESEEING: usize = 20;

/// A period in which the equilibrium earns the retailer more than the rest of its announced plan.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Temptation {
    /// The period, from 0.
    pub period: usize,
    /// Each buyer's stock on entering it, with counts written out. `None` if buyers are not followed one by one.
    pub stocks: Option<Vec<u32>>,
    /// The price that the retailer would post. `None` if it would sell nothing.
    pub price: Option<Number>,
    /// What it would earn from this period on.
    pub profit: Number,
    /// The announced price.
    pub plan_price: Option<Number>,
    /// What the plan earns from this period on.
    pub plan_profit: Number,
    /// The buyers who would act otherwise before this period, if they saw the new prices coming: up to 20 rows,
    /// those who would move the most units first.
    pub foreseen_by: Vec<Foresight>,
}

/// The first thing that the buyers of a row would do otherwise.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Foresight {
    /// Their row.
    pub row: usize,
    /// The period, from 0.
    pub period: usize,
    /// Its announced price.
    pub price: Option<Number>,
    /// Each one's move in the announced plan.
    #[serde(rename = "move")]
    pub step: Move,
    /// The move that she would make instead.
    pub rather: Move,
}

/// A buyer who would leave the announced plan, as later prices are not bound to it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Departure {
    /// Who she is, and what she would do.
    #[serde(flatten)]
    pub change: Foresight,
    /// What she would gain by it.
    pub gain: Number,
    /// Each buyer's stock after it, with counts written out. `None` if buyers are not followed one by one.
    pub stocks: Option<Vec<u32>>,
    /// The equilibrium's prices in each later period, if she departs.
    pub prices: Vec<Option<Number>>,
    /// The same if she does not.
    pub otherwise: Vec<Option<Number>>,
}

/// What `plan` earns from each period on.
fn remaining(game: &Game, plan: &Expected) -> Vec<Number> {
    let mut profits = margins(game, plan);
    for period in (1..profits.len()).rev() {
        profits[period - 1] = &profits[period - 1] + &profits[period];
    }
    profits
}

impl Temptation {
    /// `later` has the prices that the retailer would post from `period` on.
    fn new(
        game: &Game,
        plan: &Expected,
        period: usize,
        [profit, plan_profit]: [Number; 2],
        later: &[Option<Number>],
    ) -> Self {
        // A plan among buyers who can resell lists none of them.
        let prices = [&plan.prices[..period], later].concat();
        let foreseen = plan
            .buyers
            .first()
            .and_then(|_| preannounced::best_reply(game, &prices).ok());
        let change = |(planned, wiser): (&Schedule, &Schedule)| {
            let active = planned
                .moves
                .iter()
                .chain(&wiser.moves)
                .map(|entry| entry.0);
            let period = active
                .filter(|&early| early < period && planned.at(early) != wiser.at(early))
                .min()?;
            Some(Foresight {
                row: planned.row,
                period,
                price: plan.prices[period].clone(),
                step: planned.at(period),
                rather: wiser.at(period),
            })
        };
        let wiser = foreseen.iter().flat_map(|outcome| &outcome.buyers);
        let mut foreseen_by: Vec<Foresight> =
            plan.buyers.iter().zip(wiser).filter_map(change).collect();
        tiny_sort::stable::sort_by_key(&mut foreseen_by, |one| {
            std::cmp::Reverse(
                game.count(one.row) * u64::from(one.step.stock.abs_diff(one.rather.stock)),
            )
        });
        foreseen_by.truncate(MAX_FORESEEING);
        Self {
            period,
            stocks: None,
            price: later[0].clone(),
            profit,
            plan_price: plan.prices[period].clone(),
            plan_profit,
            foreseen_by,
        }
    }

    /// The latest temptation, and the strongest.
    pub(super) fn find(game: &Game, workings: &dyn Workings, plan: &Expected) -> Option<[Self; 2]> {
        let subgames = workings.subgames()?;
        let planned = remaining(game, plan);
        let gains: Vec<(usize, Number)> = (1..planned.len())
            .map(|period| {
                (
                    period,
                    subgames.profit(&subgames.reached(plan, period)) - &planned[period],
                )
            })
            .filter(|(period, gain)| {
                gain.is_positive() && *gain > subgames.precision() * &planned[*period]
            })
            .collect();
        let at = |(period, gain): &(usize, Number)| {
            let state = subgames.reached(plan, *period);
            let later = subgames.prices(&state, planned.len() - period)?;
            let profits = [&planned[*period] + gain, planned[*period].clone()];
            Some(Self {
                stocks: workings
                    .by_buyer()
                    .and_then(|buyers| buyers.stocks(&state.holders)),
                ..Self::new(game, plan, *period, profits, &later)
            })
        };
        let latest = gains.iter().rev().find_map(at)?;
        let strongest = gains.iter().rev().max_by_key(|(_, gain)| gain);
        let earlier = strongest.filter(|(period, _)| *period != latest.period);
        let strongest = earlier.and_then(at).unwrap_or_else(|| latest.clone());
        Some([latest, strongest])
    }
}

impl Departure {
    pub(super) fn find(equilibrium: &ByBuyer, plan: &Expected) -> Option<Self> {
        let groups = equilibrium.groups(&plan.buyers);
        let buyers: Vec<Buyer> = groups
            .iter()
            .map(|group| Buyer::new(equilibrium.game, group.row))
            .collect();
        (1..plan.prices.len()).rev().find_map(|next| {
            let period = next - 1;
            let (price, planned) = (plan.prices[period].as_ref(), leaving(&groups, period));
            let state = |group: usize, step: Move| with_one(planned.clone(), group, step.stock);
            let payoff = |group: usize, step: Move| {
                buyers[group].payoff(period, step, price)
                    + &equilibrium.from(next, &state(group, step)).payoffs[group]
            };
            let best_of = |group: usize| {
                let step = groups[group].at(period);
                let open = buyers[group]
                    .moves(period, buyers[group].held_before(step))
                    .filter(|other| price.is_some() || other.bought == 0);
                let (best, rather) = open
                    .map(|other| (payoff(group, other), other))
                    .max_by(|a, b| a.0.cmp(&b.0))?;
                Some((best - payoff(group, step), group, rather))
            };

            let (gain, group, rather) = (0..groups.len())
                .rev()
                .filter_map(best_of)
                .max_by(|a, b| a.0.cmp(&b.0))?;
            gain.is_positive().then(|| Self {
                change: Foresight {
                    row: groups[group].row,
                    period,
                    price: price.cloned(),
                    step: groups[group].at(period),
                    rather,
                },
                gain,
                stocks: equilibrium.stocks(&state(group, rather)),
                prices: equilibrium.prices_from(next, &state(group, rather)),
                otherwise: equilibrium.prices_from(next, &planned),
            })
        })
    }
}

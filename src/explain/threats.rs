//! What keeps a buyer from doing what she would do if the contingent prices were announced.
//!
//! If she gains by another plan against fixed prices, and not in equilibrium, then some purchase of that
//! plan must meet a higher price once she follows it. So she follows it here until one does.

use std::cmp::Reverse;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::accounts::margin;
use super::subgame::{Equilibrium, Holders, Posting, Subgame, after, leaving, with_one};
use crate::contingent::{pacman, skimming};
use crate::model::buyer::Buyer;
use crate::preannounced::reply;
use crate::{Game, Move, Number, Outcome, Schedule};

const MAX_THREATS: usize = 20;
/// Where buyers mix after a deviation, this many of its states are searched for the threat.
const MAX_STATES: usize = 10_000;

/// A buyer's move on the path, and the later price that keeps her to it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Threat {
    /// Her row.
    pub row: usize,
    /// The period of her move.
    pub period: usize,
    /// Her move.
    #[serde(rename = "move")]
    pub step: Move,
    /// The move that she would rather make, if later prices stayed as they are.
    pub rather: Move,
    /// What she would then gain by it.
    pub gain: Number,
    /// The later period in which she means to buy, and would find the price raised.
    pub answered_in: usize,
    /// Each buyer's stock on entering that period, with counts written out. `None` if they are too many to follow one by one.
    pub stocks: Option<Vec<u32>>,
    /// The price that the retailer would post there.
    pub answer: Posting,
    /// The path's price, posted there. `None` if that falls in a gap which was left open.
    pub path_price: Option<Posting>,
}

/// One buyer's best plans against fixed prices.
struct Plans<'a> {
    buyer: Buyer,
    prices: &'a [Option<Number>],
    /// Her best move, by period and stock held.
    policy: Vec<Vec<Move>>,
}

impl Plans<'_> {
    fn payoff(&self, period: usize, step: Move) -> Number {
        self.buyer
            .payoff(period, step, self.prices[period].as_ref())
    }

    /// The last period in which she gains by leaving `schedule`, with her best move there and the gain.
    fn last_regret(&self, schedule: &Schedule) -> Option<(usize, Move, Number)> {
        let mut best = vec![Number::ZERO];
        let mut own = Number::ZERO;
        for (period, moves) in self.policy.iter().enumerate().rev() {
            best = moves
                .iter()
                .map(|&step| self.payoff(period, step) + &best[step.stock as usize])
                .collect();
            own += self.payoff(period, schedule.at(period));
            let held = period
                .checked_sub(1)
                .map_or(0, |before| schedule.at(before).stock) as usize;
            if best[held] > own {
                return Some((period, moves[held], &best[held] - own));
            }
        }
        None
    }
}

/// The threats on `path`. `announced` is what the buyers do if its prices are announced.
pub(super) fn find(
    equilibrium: &Equilibrium,
    path: &Outcome,
    announced: Option<&Outcome>,
) -> Vec<Threat> {
    let game = equilibrium.game;
    let groups = equilibrium.groups_on_path(path);
    let announced = announced.map_or(&[][..], |announced| &announced.buyers);
    let free = |row: usize| announced.get(announced.partition_point(|schedule| schedule.row < row));
    let stake = |group: &Schedule| {
        let kept = margin(game, &path.prices, group)
            - free(group.row).map_or(Number::ZERO, |free| margin(game, &path.prices, free));
        kept.times(game.count(group.row))
    };

    let mut order = (0..groups.len())
        .unique_by(|&group| (groups[group].row, &groups[group].moves))
        .collect_vec();
    tiny_sort::stable::sort_by_key(&mut order, |&group| Reverse(stake(&groups[group])));
    let threats = order
        .into_iter()
        .filter_map(|group| against(equilibrium, &path.prices, &groups, group));
    threats.take(MAX_THREATS).collect()
}

fn against(
    equilibrium: &Equilibrium,
    prices: &[Option<Number>],
    groups: &[Schedule],
    group: usize,
) -> Option<Threat> {
    let schedule = &groups[group];
    let buyer = Buyer::new(equilibrium.game, schedule.row);
    let policy = reply::policy(equilibrium.game, &buyer, prices);
    let plans = Plans {
        buyer,
        prices,
        policy,
    };
    let (period, rather, gain) = plans.last_regret(schedule)?;

    let state = with_one(leaving(groups, period), group, rather.stock);
    let (answered_in, state, answer) = first_raise(equilibrium, &plans, group, period + 1, state)?;
    Some(Threat {
        row: schedule.row,
        period,
        step: schedule.at(period),
        rather,
        gain,
        answered_in,
        stocks: equilibrium.stocks(&state),
        answer,
        path_price: equilibrium.posting(answered_in, &state, prices[answered_in].as_ref()?),
    })
}

/// Follows her plan from `state`, with all others in equilibrium, to a purchase that meets a higher price.
fn first_raise(
    equilibrium: &Equilibrium,
    plans: &Plans,
    group: usize,
    period: usize,
    state: Vec<Holders>,
) -> Option<(usize, Vec<Holders>, Posting)> {
    let mut open = vec![(period, state)];
    for _ in 0..MAX_STATES.max(plans.prices.len()) {
        let (period, state) = open.pop()?;
        let Some(moves) = plans.policy.get(period) else {
            continue;
        };
        let step = moves[state[group].stock as usize];
        let Subgame { posting, draws, .. } = equilibrium.from(period, &state);
        if step.bought > 0 && (posting.price.is_none() || posting.price > plans.prices[period]) {
            return Some((period, state, posting));
        }
        for mut moves in draws.into_iter().rev() {
            moves[group] = step;
            open.push((period + 1, after(&state, &moves)));
        }
    }
    None
}

impl Threat {
    /// Skimming's threats to the last buyer of each sale: if she waits, she is the highest left, and the next price is higher.
    pub(super) fn of_skimming(game: &Game, subgames: &skimming::Subgames) -> Vec<Self> {
        let sales = subgames.path(game, 0, 0).enumerate().tuple_windows();
        let threats =
            sales.filter_map(|((period, (mut buyers, _)), (next, (followers, cheap)))| {
                let (buyer, cheap) = (buyers.next_back()?, cheap?);
                let (row, raised) = (subgames.rows[buyer], subgames.at(next, buyer));
                let gain = Some(&raised.price - game.present_value(next, &cheap))
                    .filter(Number::is_positive)?;
                Some(Self {
                    row,
                    period,
                    step: Schedule::of_purchase(game, row, 1, Some(period)).at(period),
                    rather: Move::default(),
                    gain,
                    answered_in: next,
                    stocks: None,
                    answer: Posting {
                        price: subgames.path(game, next, buyer).next()?.1,
                        sales: Some(raised.sales.into()),
                        profit: raised.profit.clone(),
                    },
                    path_price: Some(Posting {
                        sales: Some((followers.len() + 1).into()),
                        profit: game.margin(next, &cheap) + &subgames.at(next, buyer + 1).profit,
                        price: Some(cheap),
                    }),
                })
            });
        threats.take(MAX_THREATS).collect()
    }

    /// Pacman's threat to the buyer with the highest value, who buys first: if she waits, the price stays.
    pub(super) fn of_pacman(game: &Game, prices: &[Option<Number>]) -> Option<Self> {
        let (row, ..) = game.values().max_by_key(|entry| entry.2)?;
        let pacman::Waiting { held, cut, .. } = pacman::if_she_waits(game, row)?;
        let posting = |run: pacman::Run| {
            let next = run.rounds.get(1)?;
            Some(Posting {
                price: Some(next.price.clone()),
                sales: Some(next.sales.into()),
                profit: run.revenue.clone(),
            })
        };
        Some(Self {
            row,
            period: 0,
            step: Move::from([1, 0, 1]),
            rather: Move::default(),
            gain: game.value(row, game.row_values(row)[0].0) - prices.iter().flatten().min()?,
            answered_in: 1,
            stocks: None,
            answer: posting(held)?,
            path_price: Some(posting(cut?)?),
        })
    }
}

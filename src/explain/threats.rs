//! What keeps a buyer from doing what she would do if the contingent prices were announced.
//!
//! If she gains by another plan against fixed prices, and not in equilibrium, then some purchase of that
//! plan must meet a higher price once she follows it. So she follows it here until one does.

use std::cmp::Reverse;

use itertools::Itertools;

use super::accounts::margin;
use crate::methods::by_buyer::{ByBuyer, Subgame, after, leaving, with_one};
use crate::methods::{Holders, MAX_THREATS, Posting, Threat};
use crate::model::buyer::Buyer;
use crate::preannounced::reply;
use crate::{Move, Number, Outcome, Schedule};

/// Where buyers mix after a deviation, this many of its states are searched for the threat.
const MAX_STATES: usize = 10_000;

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
    equilibrium: &ByBuyer,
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
    equilibrium: &ByBuyer,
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
    equilibrium: &ByBuyer,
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

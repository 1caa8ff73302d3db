//! What the contingent equilibrium does from any state on.

use std::cmp::Reverse;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::contingent::{self, Mix};
use crate::mixed::Subgames;
use crate::report::Work;
use crate::{Game, Move, Number, Options, Outcome, Schedule, Source, Ties};

/// A price that the retailer might post at some state, and what comes of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Posting {
    /// `None` if nothing sells.
    pub price: Option<Number>,
    /// The units that it sells in this period. `None` where buyers mix.
    pub sales: Option<Number>,
    /// The retailer's profit from this period on.
    pub profit: Number,
}

/// With counted buyers, a state is written out for at most this many.
const MAX_LISTED: u64 = 12;

/// Some identical buyers who hold the same stock.
#[derive(Clone, Copy)]
pub(super) struct Holders {
    pub row: usize,
    pub count: u64,
    pub stock: u32,
}

/// The equilibrium from one state on. Payoffs and moves are for one buyer of each group of [`Holders`].
pub(super) struct Subgame {
    pub posting: Posting,
    pub payoffs: Vec<Number>,
    /// The buyers' possible replies, the likeliest first.
    pub draws: Vec<Vec<Move>>,
}

pub(super) struct Equilibrium<'a> {
    pub game: &'a Game,
    options: &'a Options,
    /// `None` for two periods with buyers counted. Only the last period is then asked about, and that needs no search.
    subgames: Option<&'a Subgames>,
}

impl<'a> Equilibrium<'a> {
    /// `None` if the solver left nothing to ask.
    pub fn new(
        game: &'a Game,
        options: &'a Options,
        source: Source,
        work: &'a Work,
    ) -> Option<Self> {
        let subgames = match work {
            Work::Subgames(subgames) => Some(&**subgames),
            _ if source == Source::Contingent && contingent::is_countable(game) => None,
            _ => return None,
        };
        Some(Self {
            game,
            options,
            subgames,
        })
    }

    /// The schedules of the equilibrium's own `path`, in the groups that this equilibrium tells apart.
    pub fn groups_on_path(&self, path: &Outcome) -> Vec<Schedule> {
        let listed = self
            .subgames
            .and_then(|subgames| subgames.likeliest(self.game));
        listed.unwrap_or_else(|| self.groups(path))
    }

    /// The same for any other play.
    pub fn groups(&self, play: &Outcome) -> Vec<Schedule> {
        let one_by_one = |all: &Schedule| {
            std::iter::repeat_n(
                Schedule {
                    count: 1,
                    ..all.clone()
                },
                all.count as usize,
            )
        };
        match self.subgames {
            Some(_) => play.buyers.iter().flat_map(one_by_one).collect(),
            None => play.buyers.clone(),
        }
    }

    /// Each buyer's stock, unless the buyers are counted and too many to list.
    pub fn stocks(&self, state: &[Holders]) -> Option<Vec<u32>> {
        let of_row = |row: usize| {
            let groups = state.iter().filter(move |holders| holders.row == row);
            groups.flat_map(|holders| std::iter::repeat_n(holders.stock, holders.count as usize))
        };
        (self.subgames.is_some() || self.game.buyers() <= MAX_LISTED)
            .then(|| (0..self.game.rows()).flat_map(of_row).collect())
    }

    /// The equilibrium from a period after the first. After the last period it is empty.
    pub fn from(&self, period: usize, state: &[Holders]) -> Subgame {
        if period >= self.game.periods() {
            return Subgame {
                posting: Posting::default(),
                payoffs: vec![Number::ZERO; state.len()],
                draws: Vec::new(),
            };
        }
        let Some(subgames) = self.subgames else {
            return self.last_period(state, self.best_last_price(state));
        };
        let (price, mix) = subgames.play(period, &stocks(state));
        let draws = by_likelihood(&mix);
        let sales = (draws.iter().exactly_one().ok())
            .map(|moves| moves.iter().map(|step| Number::from(step.bought)).sum());
        let sells = draws.iter().flatten().any(|step| step.bought > 0);
        let layer = subgames.induction.layer(period);
        let number = subgames.induction.space.state(period, &stocks(state));
        Subgame {
            posting: Posting {
                price: price.filter(|_| sells),
                sales,
                profit: layer.profit[number].clone(),
            },
            payoffs: layer.payoffs(number).to_vec(),
            draws,
        }
    }

    /// What the retailer gets by posting `price` at a state in place of its own. `None` in a gap that was left open.
    pub fn posting(&self, period: usize, state: &[Holders], price: &Number) -> Option<Posting> {
        let Some(subgames) = self.subgames else {
            return Some(self.last_period(state, Some(price.clone())).posting);
        };
        let number = subgames.induction.space.state(period, &stocks(state));
        let present = &self.game.present_value(period, price);
        let (profit, sales) = match subgames
            .induction
            .stage(period)
            .best_at_price(number, present)
        {
            Some((profit, sales)) => (profit, Some(sales.into())),
            None => (
                subgames.profit_in_gap(period, number, present, self.options)?,
                None,
            ),
        };
        Some(Posting {
            price: Some(price.clone()),
            sales,
            profit,
        })
    }

    /// The prices from a state on. Where buyers mix, they follow the likeliest draws.
    pub fn prices_from(&self, first: usize, state: &[Holders]) -> Vec<Option<Number>> {
        let mut state = state.to_vec();
        let price = |period| {
            let Subgame { posting, draws, .. } = self.from(period, &state);
            state = after(&state, &draws[0]);
            posting.price
        };
        (first..self.game.periods()).map(price).collect()
    }

    /// The most that some holders would pay for a unit in the last period, if they want one.
    fn reserve(&self, holders: &Holders) -> Option<Number> {
        let value = self.game.value(holders.row, self.game.periods() - 1);
        (holders.stock == 0 && value.is_positive()).then(|| value - self.game.ordering_cost())
    }

    /// The rule of [`contingent::CountedStrategy`].
    fn best_last_price(&self, state: &[Holders]) -> Option<Number> {
        let mut reserves = state
            .iter()
            .filter_map(|holders| Some((self.reserve(holders)?, holders.count)))
            .collect_vec();
        tiny_sort::unstable::sort_by(&mut reserves, |a, b| b.cmp(a));
        let mut units = 0;
        let mut best = (Number::ZERO, None);
        for (price, count) in reserves {
            units += count;
            let profit = self
                .game
                .margin(self.game.periods() - 1, &price)
                .times(units);
            if profit > best.0
                || profit == best.0 && best.1.is_some() && self.options.ties == Ties::Mild
            {
                best = (profit, Some(price));
            }
        }
        best.1
    }

    fn last_period(&self, state: &[Holders], price: Option<Number>) -> Subgame {
        let period = self.game.periods() - 1;
        let margin = price
            .as_ref()
            .map_or(Number::ZERO, |price| self.game.margin(period, price));
        let reply = |holders: &Holders| {
            let gain = self
                .reserve(holders)
                .zip(price.as_ref())
                .map(|(reserve, price)| reserve - price);
            // An indifferent buyer sides with the retailer.
            match gain.filter(|gain| gain.is_positive() || gain.is_zero() && !margin.is_negative())
            {
                Some(gain) => (Move::from([1, 1, 0]), gain),
                None => (
                    Move::from([0, holders.stock, 0]),
                    self.game
                        .value(holders.row, period)
                        .times(holders.stock.into()),
                ),
            }
        };
        let (moves, payoffs): (Vec<Move>, Vec<Number>) = state.iter().map(reply).unzip();
        let sales: u64 = state
            .iter()
            .zip(&moves)
            .map(|(holders, step)| holders.count * u64::from(step.bought))
            .sum();
        Subgame {
            posting: Posting {
                price,
                sales: Some(sales.into()),
                profit: margin.times(sales),
            },
            payoffs: payoffs
                .iter()
                .map(|payoff| self.game.present_value(period, payoff))
                .collect(),
            draws: vec![moves],
        }
    }
}

fn stocks(state: &[Holders]) -> Vec<u32> {
    state.iter().map(|holders| holders.stock).collect()
}

fn by_likelihood(mix: &Mix) -> Vec<Vec<Move>> {
    let mut draws = mix.draws().collect_vec();
    tiny_sort::stable::sort_by_key(&mut draws, |draw| Reverse(draw.1.clone()));
    draws.into_iter().map(|draw| draw.0).collect()
}

/// The state that `groups` carry out of a period.
pub(super) fn leaving(groups: &[Schedule], period: usize) -> Vec<Holders> {
    let holders = |group: &Schedule| Holders {
        row: group.row,
        count: group.count,
        stock: group.at(period).stock,
    };
    groups.iter().map(holders).collect()
}

/// The state that `moves` lead to.
pub(super) fn after(state: &[Holders], moves: &[Move]) -> Vec<Holders> {
    state
        .iter()
        .zip(moves)
        .map(|(holders, step)| Holders {
            stock: step.stock,
            ..*holders
        })
        .collect()
}

/// `state`, in which one buyer of a `group` holds `stock` instead. She keeps the group's place, and the rest of it go last.
pub(super) fn with_one(mut state: Vec<Holders>, group: usize, stock: u32) -> Vec<Holders> {
    let all = state[group];
    state[group] = Holders {
        count: 1,
        stock,
        ..all
    };
    state.extend((all.count > 1).then_some(Holders {
        count: all.count - 1,
        ..all
    }));
    state
}

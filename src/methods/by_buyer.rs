//! What the searched equilibrium does from any state on, buyer by buyer.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::ops::ControlFlow::Continue;

use itertools::Itertools;

use super::state::{Holders, Posted, Reply, Sale, State, Subgames};
use super::threat::Posting;
use crate::contingent::{self, CountedStrategy, Crowd, Mix};
use crate::{Expected, Game, Move, Number, Options, Outcome, Schedule, Ties, mixed};

/// With counted buyers, a state is written out for at most this many.
const MAX_LISTED: u64 = 12;

/// The equilibrium from one state on. Payoffs and moves are for one buyer of each group of [`Holders`].
pub(crate) struct Subgame {
    pub posting: Posting,
    pub payoffs: Vec<Number>,
    /// The buyers' possible replies, the likeliest first.
    pub draws: Vec<Vec<Move>>,
}

pub(crate) struct ByBuyer<'a> {
    pub game: &'a Game,
    options: Options,
    /// `None` for two periods with buyers counted. The last period then needs no search.
    subgames: Option<mixed::Subgames>,
    /// The first period of counted buyers, which only a walk asks for.
    counted: OnceCell<Option<CountedStrategy>>,
}

impl<'a> ByBuyer<'a> {
    /// `None` if the solver left nothing to ask.
    pub fn new(
        game: &'a Game,
        options: &Options,
        subgames: Option<mixed::Subgames>,
    ) -> Option<Self> {
        (subgames.is_some() || contingent::is_countable(game)).then(|| Self {
            game,
            options: *options,
            subgames,
            counted: OnceCell::new(),
        })
    }

    /// The counted strategy, if `state` is its first period.
    fn opens(&self, state: &State) -> Option<&CountedStrategy> {
        if state.period > 0 || self.subgames.is_some() {
            return None;
        }
        let solve =
            || contingent::counted_strategy(self.game, &self.options, |_| Continue(())).ok();
        self.counted.get_or_init(solve).as_ref()
    }

    /// The schedules of the equilibrium's own `path`, in the groups that this equilibrium tells apart.
    pub fn groups_on_path(&self, path: &Outcome) -> Vec<Schedule> {
        let listed = self
            .subgames
            .as_ref()
            .and_then(|subgames| subgames.likeliest(self.game));
        listed.unwrap_or_else(|| self.groups(&path.buyers))
    }

    /// The same for any other play.
    pub fn groups(&self, buyers: &[Schedule]) -> Vec<Schedule> {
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
            Some(_) => buyers.iter().flat_map(one_by_one).collect(),
            None => buyers.to_vec(),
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
        let Some(subgames) = &self.subgames else {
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
        let Some(subgames) = &self.subgames else {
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
                subgames.profit_in_gap(period, number, present, &self.options)?,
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

/// The state of the next period, and the units sold, once each of some groups has made its move.
fn sale(state: &State, moves: impl Iterator<Item = Crowd>) -> Sale {
    let mut sold = 0;
    let mut holders = Vec::new();
    for Crowd { row, count, step } in moves {
        sold += count * u64::from(step.bought);
        holders.push(Holders {
            row,
            count,
            stock: step.stock,
        });
    }
    let units: u64 = holders
        .iter()
        .map(|group| group.count * u64::from(group.stock))
        .sum();
    Sale {
        sold: sold.into(),
        next: State {
            holders,
            ..state.then(units.into())
        },
    }
}

fn likeliest_sale(state: &State, subgame: &Subgame) -> Sale {
    let crowd = |(group, &step): (&Holders, &Move)| Crowd {
        row: group.row,
        count: group.count,
        step,
    };
    sale(
        state,
        state.holders.iter().zip(&subgame.draws[0]).map(crowd),
    )
}

impl Subgames for ByBuyer<'_> {
    fn opening(&self) -> State {
        let nothing = |row| Schedule::new(row, self.game.count(row), []);
        let rows = (0..self.game.rows()).map(nothing).collect_vec();
        State {
            holders: leaving(&self.groups(&rows), 0),
            ..State::default()
        }
    }

    fn reached(&self, play: &Expected, period: usize) -> State {
        State {
            holders: leaving(&self.groups(&play.buyers), period - 1),
            ..State::reached(self.game, play, period)
        }
    }

    fn profit(&self, state: &State) -> Number {
        match self.opens(state) {
            Some(counted) => counted.outcome.profit.clone(),
            None => self.from(state.period, &state.holders).posting.profit,
        }
    }

    fn posted(&self, state: &State) -> Vec<Posted> {
        let (price, sale) = match self.opens(state) {
            Some(CountedStrategy { outcome, .. }) => {
                let crowd = |all: &Schedule| Crowd {
                    row: all.row,
                    count: all.count,
                    step: all.at(0),
                };
                (
                    outcome.prices[0].clone(),
                    sale(state, outcome.buyers.iter().map(crowd)),
                )
            }
            None => {
                let subgame = self.from(state.period, &state.holders);
                let sale = likeliest_sale(state, &subgame);
                (subgame.posting.price, sale)
            }
        };
        vec![Posted {
            price,
            chance: Number::ONE,
            sale,
        }]
    }

    fn replies(&self, state: &State) -> Option<Vec<Reply>> {
        if state.period == 0 || self.subgames.is_some() {
            let reply = |reply: &contingent::CountedReply| Reply {
                from: reply.from.clone(),
                to: reply.to.clone(),
                sale: reply
                    .crowds
                    .as_ref()
                    .map(|crowds| sale(state, crowds.iter().copied())),
            };
            return Some(self.opens(state)?.replies.iter().rev().map(reply).collect());
        }
        // In the last period each group buys up to its reserve price.
        let reserves = state
            .holders
            .iter()
            .filter_map(|group| Some((self.reserve(group)?, group.count)));
        let mut reserves = reserves
            .filter(|reserve| !reserve.0.is_negative())
            .collect_vec();
        tiny_sort::unstable::sort_by(&mut reserves, |a, b| b.cmp(a));
        let reserves = reserves
            .into_iter()
            .map(|(price, count)| (price, count.into()));
        Some(Reply::down(reserves, |sold| Sale {
            sold,
            next: state.then(Number::ZERO),
        }))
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
pub(crate) fn leaving(groups: &[Schedule], period: usize) -> Vec<Holders> {
    let holders = |group: &Schedule| Holders {
        row: group.row,
        count: group.count,
        stock: group.at(period).stock,
    };
    groups.iter().map(holders).collect()
}

/// The state that `moves` lead to.
pub(crate) fn after(state: &[Holders], moves: &[Move]) -> Vec<Holders> {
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
pub(crate) fn with_one(mut state: Vec<Holders>, group: usize, stock: u32) -> Vec<Holders> {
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

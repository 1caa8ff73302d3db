//! A smooth market. One solver gives every policy, and a state is the pooled stock with the price that it was bought at.

use super::interface::{About, Answer, Method, Role, Solved, Watch};
use super::state::{Posted, Reply, Sale, State, Subgames};
use super::workings::Workings;
use crate::model::meter::Meter;
use crate::smooth::figures::{Figures, Trade};
use crate::smooth::real::{PRECISION, Real};
use crate::smooth::{self, Work};
use crate::{Error, Expected, Game, Number, Options, Status, takers};

pub(crate) struct Smooth;

fn answer(found: &smooth::Solution, play: Option<&takers::Play>, status: Status) -> Answer {
    match play {
        Some(play) => Answer {
            averaged: (0..play.prices.len())
                .filter(|&period| play.is_expected(period))
                .collect(),
            ..Answer::new(status, Some(play.times(Number::ONE)), &None)
        },
        None => Answer::new(Status::Limit, None, &found.limit),
    }
}

impl Method for Smooth {
    type Solution = smooth::Solution;

    const ABOUT: About = About {
        key: "smooth",
        role: Role::Searches,
        name: "Contingent",
        standing: "solved",
        term: "smooth market",
        has_subgames: true,
    };

    const TAKES_LINES: bool = true;

    fn solve<'a>(
        game: &'a Game,
        options: &Options,
        watch: Watch,
    ) -> Result<Solved<'a, Self::Solution>, Error> {
        let (solution, work) = smooth::solve_with_work(game, &mut Meter::watched(options, watch))?;
        Ok((
            solution,
            work.map(|work| Box::new(Market { game, work }) as _),
        ))
    }

    fn play(found: &Self::Solution) -> Answer {
        answer(found, found.contingent.as_ref(), found.status)
    }

    fn also(found: &Self::Solution, role: Role) -> Option<Answer> {
        match role {
            Role::Announces => Some(answer(found, found.preannounced.as_ref(), Status::Solved)),
            Role::Leases => Some(answer(
                found,
                Some(&found.lease.as_ref()?.play),
                Status::Solved,
            )),
            Role::Searches | Role::StandsIn => None,
        }
    }
}

struct Market<'a> {
    game: &'a Game,
    work: Work,
}

fn sale(state: &State, trade: &Trade) -> Sale {
    Sale {
        sold: trade.sold.to_result(),
        next: State {
            last_price: Some(trade.price.to_number()),
            ..state.then(trade.stored.to_number())
        },
    }
}

impl Subgames for Market<'_> {
    fn reached(&self, play: &Expected, period: usize) -> State {
        State::reached(self.game, play, period)
    }

    fn profit(&self, state: &State) -> Number {
        let strategy = &self.work.strategy;
        let weight = strategy
            .terms
            .get(state.period)
            .map_or(Real::ZERO, |terms| terms.weight.clone());
        (strategy.profit(state.period, &(&state.units).into()) * weight).to_result()
    }

    fn precision(&self) -> Number {
        if self.work.strategy.is_exact {
            Number::ZERO
        } else {
            Number::of_float(PRECISION)
        }
    }

    fn posted(&self, state: &State) -> Vec<Posted> {
        let (strategy, stock) = (&self.work.strategy, Real::from(&state.units));
        let holding = match &state.last_price {
            Some(price) => strategy.after(state.period - 1, &price.into(), &stock),
            None => strategy.holding(state.period, stock, None),
        };
        let mut trades = strategy.trades(state.period, &holding);
        tiny_sort::stable::sort_by(&mut trades, |a, b| b.chance.cmp(&a.chance));
        let post = |trade: &Trade| Posted {
            price: trade.posted().map(Real::to_result),
            chance: trade.chance.to_result(),
            sale: sale(state, trade),
        };
        trades.iter().map(post).collect()
    }

    /// The sales differ at every price, so there are no ranges with one reply.
    fn replies(&self, _: &State) -> Option<Vec<Reply>> {
        None
    }

    fn sales_at(&self, state: &State, prices: &[Option<Number>]) -> Option<Vec<Sale>> {
        let (strategy, stock) = (&self.work.strategy, Real::from(&state.units));
        let curve = strategy.curve(state.period);
        let at = |price: &Option<Number>| {
            sale(
                state,
                &strategy.reply(
                    state.period,
                    &curve,
                    &stock,
                    price.as_ref().map(Real::from).as_ref(),
                ),
            )
        };
        Some(prices.iter().map(at).collect())
    }

    /// Where the retailer mixes, these are its expected prices.
    fn prices(&self, state: &State, _: usize) -> Option<Vec<Option<Number>>> {
        let Work {
            strategy,
            announced,
            ..
        } = &self.work;
        let path = strategy
            .follow(
                state.period,
                (&state.units).into(),
                &mut Meter::new(&Options::default()),
            )
            .ok()?;
        Some(
            Figures::of(&strategy.terms, &path)
                .each(Some(announced), &|period| period.price.as_ref()),
        )
    }
}

impl Workings for Market<'_> {
    fn subgames(&self) -> Option<&dyn Subgames> {
        Some(self)
    }

    fn profits(&self) -> Option<Vec<Number>> {
        let Work {
            announced,
            contingent,
            ..
        } = &self.work;
        contingent
            .each(Some(announced), &|period| Some(&period.profit))
            .into_iter()
            .collect()
    }
}

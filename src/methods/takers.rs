//! Price takers, who are another model. A state is the pooled stock, and the price that it was bought at.

use std::cell::OnceCell;

use itertools::Itertools;

use super::interface::{About, Answer, Method, Model, Remark, Role, Solved, Watch};
use super::state::{Posted, Reply, Sale, State, Subgames};
use super::workings::Workings;
use crate::takers::market::{Market, Tread};
use crate::takers::{self, path};
use crate::{Error, Expected, Game, Number, Options, Status};

pub(crate) struct Takers;

fn model(found: &takers::Solution) -> Model {
    if found.resale {
        Model::Resale
    } else {
        Model::PriceTakers
    }
}

/// Says where the retailer mixes, if it does.
fn mixing(game: &Game, play: &takers::Play) -> Option<String> {
    let name = |&period: &usize| {
        game.period_name(period)
            .map_or_else(|| format!("period {}", period + 1), String::from)
    };
    let periods = match &play.mixes_in[..] {
        [] => return None,
        [only] => name(only),
        [first @ .., last] if first.len() < 3 => {
            format!("{} and {}", first.iter().map(name).join(", "), name(last))
        }
        many => format!("{} periods", many.len()),
    };
    let uncertain = (0..game.periods()).filter(|&period| play.is_expected(period));
    let later = if uncertain.count() > play.mixes_in.len() {
        ", and later prices follow its draws"
    } else {
        ""
    };
    Some(format!(
        " The retailer mixes in {periods}{later}, so the figures are averages."
    ))
}

impl Method for Takers {
    type Solution = takers::Solution;

    const ABOUT: About = About {
        key: "divisible",
        role: Role::StandsIn,
        name: "Price takers (another model)",
        standing: "among price takers",
        term: "price takers",
        has_subgames: true,
    };

    fn solve<'a>(
        game: &'a Game,
        options: &Options,
        watch: Watch,
    ) -> Result<Solved<'a, Self::Solution>, Error> {
        let strategy = takers::strategy_watched(game, options, watch)?;
        let solution = takers::solution_of(game, &strategy);
        let pooled = |strategy| Box::new(Pooled::new(game, strategy)) as _;
        Ok((solution, strategy.ok().map(pooled)))
    }

    fn play(found: &Self::Solution) -> Answer {
        let play = found.contingent.as_ref();
        let periods = 0..play.map_or(0, |play| play.prices.len());
        let figures = play.map(|play| play.times(found.mass.clone()));
        Answer {
            model: model(found),
            averaged: periods
                .filter(|&period| play.is_some_and(|play| play.is_expected(period)))
                .collect(),
            ..Answer::new(found.status, figures, &found.limit)
        }
    }

    fn counterpart(found: &Self::Solution) -> Option<Answer> {
        (found.resale && found.limit.is_none()).then(|| Answer {
            model: Model::Resale,
            ..Answer::new(
                Status::Solved,
                Some(found.preannounced.times(found.mass.clone())),
                &None,
            )
        })
    }

    fn remark(found: &Self::Solution, game: &Game) -> Option<Remark> {
        let about = "Price takers are another model: buyers too small to move a price, who trade units among themselves. \
                     Their revenue is no bound on that of the game itself.";
        Some(Remark {
            lead: "This game is too large to solve buyer by buyer.".to_owned(),
            text: about.to_owned() + &mixing(game, found.contingent.as_ref()?).unwrap_or_default(),
        })
    }
}

struct Pooled<'a> {
    game: &'a Game,
    strategy: takers::Strategy,
    /// The profit from each period on, at no stock.
    without_stock: Vec<Number>,
    /// It sorts every period's values, which only a walk needs.
    market: OnceCell<Option<Market<'a>>>,
}

impl<'a> Pooled<'a> {
    fn new(game: &'a Game, strategy: takers::Strategy) -> Self {
        let mut without_stock = vec![Number::ZERO; game.periods() + 1];
        for (period, rule) in strategy.rules.iter().enumerate().rev() {
            without_stock[period] = &without_stock[period + 1] + &rule.gain;
        }
        Self {
            game,
            strategy,
            without_stock,
            market: OnceCell::new(),
        }
    }

    fn market(&self) -> Option<&Market<'a>> {
        self.market
            .get_or_init(|| Market::new(self.game).ok())
            .as_ref()
    }
}

/// What follows if the market ends up with `in_hand` units, the last of which lies on `tread`.
fn sale(state: &State, tread: &Tread, in_hand: &Number) -> Sale {
    let used = (in_hand - &tread.stored).min(tread.used.clone());
    Sale {
        sold: in_hand - &state.units,
        next: State {
            last_price: Some(tread.price.clone()),
            ..state.then(in_hand - used)
        },
    }
}

impl Subgames for Pooled<'_> {
    fn reached(&self, play: &Expected, period: usize) -> State {
        State::reached(self.game, play, period)
    }

    fn profit(&self, state: &State) -> Number {
        let loss = self
            .strategy
            .rules
            .get(state.period)
            .map(|rule| rule.loss(&state.units));
        &self.without_stock[state.period] - loss.unwrap_or_default()
    }

    fn posted(&self, state: &State) -> Vec<Posted> {
        let break_even = (state.last_price.as_ref().zip(self.market()))
            .map(|(price, market)| market.break_even(state.period - 1, price, &state.units));
        let stretches = &self.strategy.rules[state.period].stretches;
        // After a price below the top of its range, owners gain even at the lowest price that can follow, and that one does.
        let lowest = stretches
            .iter()
            .rfind(|stretch| stretch.from <= state.units && state.units <= stretch.to);
        let lowest = lowest
            .filter(|stretch| path::sells(stretch, &state.units))
            .map(|stretch| stretch.price.clone());
        let break_even = break_even.map(|even| even.max(lowest.unwrap_or_default()));
        let post = |draw: takers::Draw| {
            let sold = draw.used + &draw.stored - &state.units;
            let next = State {
                last_price: draw.price.clone(),
                ..state.then(draw.stored)
            };
            Posted {
                price: draw.price.filter(|_| sold.is_positive()),
                chance: draw.chance,
                sale: Sale { sold, next },
            }
        };
        let mut posted = path::draws(stretches, &state.units, break_even.as_ref())
            .into_iter()
            .map(post)
            .collect_vec();
        tiny_sort::stable::sort_by(&mut posted, |a, b| b.chance.cmp(&a.chance));
        posted
    }

    /// They end at the least that a unit can be supplied for. The strategy knows nothing below that.
    fn replies(&self, state: &State) -> Option<Vec<Reply>> {
        let market = self.market()?;
        let floor = market.floor(state.period);
        let treads = market.treads(state.period, self.strategy.rules.get(state.period + 1));
        let wanted = &treads[treads.partition_point(|tread| tread.to <= state.units)..];
        // With no sale, the stock finds its own price.
        let unsold = match wanted.first().or(treads.last()) {
            Some(tread) if state.units.is_positive() => sale(state, tread, &state.units),
            _ => Sale {
                sold: Number::ZERO,
                next: state.then(Number::ZERO),
            },
        };
        let tops = [None]
            .into_iter()
            .chain(wanted.iter().map(|tread| Some(tread.price.clone())));
        let bottoms = wanted.iter().map(|tread| &tread.price).chain([floor]);
        let sales = [unsold]
            .into_iter()
            .chain(wanted.iter().map(|tread| sale(state, tread, &tread.to)));
        let reply = |(to, from, sale): (_, &Number, _)| Reply {
            from: from.clone(),
            to,
            sale: Some(sale),
        };
        Some(itertools::izip!(tops, bottoms, sales).map(reply).collect())
    }

    /// Where the retailer mixes, these are its expected prices.
    fn prices(&self, state: &State, _: usize) -> Option<Vec<Option<Number>>> {
        self.strategy.prices_from(state.period, state.units.clone())
    }
}

impl Workings for Pooled<'_> {
    fn subgames(&self) -> Option<&dyn Subgames> {
        Some(self)
    }

    fn profits(&self) -> Option<Vec<Number>> {
        Some(self.strategy.profits())
    }
}

//! The ways in which play can go, and what they give on average.

use serde::{Deserialize, Serialize};

use crate::contingent::Mix;
use crate::model::buyer::Buyer;
use crate::{Expected, Game, Move, Number, Outcome, Schedule};

pub(super) const MAX_PATHS: usize = 10_000;

/// One way in which play can go.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Path {
    /// How likely it is.
    pub probability: Number,
    /// What happens on it.
    #[serde(flatten)]
    pub outcome: Outcome,
}

impl Path {
    /// The only path of a play without chance.
    pub fn certain(outcome: Outcome) -> Self {
        Self {
            probability: Number::ONE,
            outcome,
        }
    }

    /// The expectation of one of the totals over `paths`.
    pub fn mean(paths: &[Self], amount: fn(&Outcome) -> &Number) -> Number {
        mean(paths, |outcome| amount(outcome).clone())
    }
}

fn mean(paths: &[Path], amount: impl Fn(&Outcome) -> Number) -> Number {
    paths
        .iter()
        .map(|path| &path.probability * amount(&path.outcome))
        .sum()
}

impl Expected {
    /// The average of the `paths` of one game. `None` if there are none.
    pub fn of(paths: &[Path]) -> Option<Self> {
        let first = &paths.first()?.outcome;
        let periods = || 0..first.prices.len();
        let total = |pick| Path::mean(paths, pick);
        let at =
            |units: &[u64], period: usize| Number::from(units.get(period).copied().unwrap_or(0));
        let units = |pick: fn(&Outcome) -> &[u64]| -> Vec<Number> {
            periods()
                .map(|period| mean(paths, |outcome| at(pick(outcome), period)))
                .collect()
        };
        let sales = units(|outcome| &outcome.sales);
        let price = |period: usize| {
            let paid = mean(paths, |outcome| {
                let price = outcome.prices.get(period).cloned().flatten();
                price.unwrap_or_default() * at(&outcome.sales, period)
            });
            paid.checked_div(&sales[period])
        };
        Some(Self {
            revenue: total(|outcome| &outcome.revenue),
            consumer_surplus: total(|outcome| &outcome.consumer_surplus),
            prices: periods().map(price).collect(),
            stored: units(|outcome| &outcome.stored),
            used: units(|outcome| &outcome.used),
            sales,
            storage_cost: total(|outcome| &outcome.storage_cost),
            ordering_cost: total(|outcome| &outcome.ordering_cost),
            production_cost: total(|outcome| &outcome.production_cost),
            profit: total(|outcome| &outcome.profit),
            welfare: total(|outcome| &outcome.welfare),
            value_used: total(|outcome| &outcome.value_used),
            buyers: if paths.len() == 1 {
                first.buyers.clone()
            } else {
                Vec::new()
            },
        })
    }
}

/// The periods that have been played.
#[derive(Clone)]
pub(super) struct History {
    probability: Number,
    prices: Vec<Option<Number>>,
    moves: Vec<Vec<Move>>,
}

impl History {
    /// Each buyer's own, with counts written out.
    pub fn schedules(&self, game: &Game) -> Vec<Schedule> {
        let schedule = |(buyer, row): (usize, usize)| {
            Schedule::new(
                row,
                1,
                self.moves
                    .iter()
                    .map(|joint: &Vec<Move>| joint[buyer])
                    .enumerate(),
            )
        };
        Buyer::row_of_each(game).enumerate().map(schedule).collect()
    }
}

/// Every path, the likeliest first, where `play` gives the price and the reply for a period and its
/// stocks. `None` if that fails, or there are too many.
pub(super) fn follow(
    game: &Game,
    play: impl FnMut(usize, &[u32]) -> Option<(Option<Number>, Mix)>,
) -> Option<Vec<Path>> {
    let path = |history: History| Path {
        outcome: Outcome::tally(game, &history.prices, history.schedules(game)),
        probability: history.probability,
    };
    Some(histories(game, play)?.into_iter().map(path).collect())
}

/// The same, before they are added up.
pub(super) fn histories(
    game: &Game,
    mut play: impl FnMut(usize, &[u32]) -> Option<(Option<Number>, Mix)>,
) -> Option<Vec<History>> {
    let rows: Vec<usize> = Buyer::row_of_each(game).collect();
    let mut histories = vec![History {
        probability: Number::ONE,
        prices: Vec::new(),
        moves: Vec::new(),
    }];
    for period in 0..game.periods() {
        let mut longer = Vec::new();
        for history in histories {
            let stocks: Vec<u32> = match history.moves.last() {
                Some(moves) => moves.iter().map(|step| step.stock).collect(),
                None => vec![0; rows.len()],
            };
            let (price, mix) =
                play(period, &stocks).filter(|(_, mix)| mix.buyers().len() == rows.len())?;
            let draws: Vec<_> = mix.draws().take(MAX_PATHS + 1).collect();
            for (mut history, (moves, probability)) in
                std::iter::repeat_n(history, draws.len()).zip(draws)
            {
                history.probability = history.probability * probability;
                history.prices.push(price.clone());
                history.moves.push(moves);
                longer.push(history);
            }
            if longer.len() > MAX_PATHS {
                return None;
            }
        }
        histories = longer;
    }
    tiny_sort::stable::sort_by(&mut histories, |a, b| b.probability.cmp(&a.probability));
    Some(histories)
}

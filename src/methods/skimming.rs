//! Skimming, for buyers of a durable good who can be ordered. A state is the number of buyers who have gone.

use itertools::Itertools;

use super::interface::{About, Answer, Method, Remark, Role, Solved, Watch};
use super::state::{Posted, Reply, Sale, State, Subgames};
use super::threat::{MAX_THREATS, Posting, Threat};
use super::workings::Workings;
use crate::contingent::skimming;
use crate::model::meter::Meter;
use crate::{Error, Expected, Game, Good, Move, Number, Options, Schedule};

pub(crate) struct Skimming;

impl Method for Skimming {
    type Solution = skimming::Solution;

    const ABOUT: About = About {
        key: "skimming",
        role: Role::StandsIn,
        name: "Contingent, by skimming",
        standing: "by skimming",
        term: "skimming",
        has_subgames: true,
    };

    fn solve<'a>(
        game: &'a Game,
        options: &Options,
        watch: Watch,
    ) -> Result<Solved<'a, Self::Solution>, Error> {
        let (solution, subgames) =
            skimming::solve_keeping(game, &mut Meter::watched(options, watch))?;
        Ok((
            solution,
            subgames.map(|subgames| Box::new(Ranked { game, subgames }) as _),
        ))
    }

    fn play(found: &Self::Solution) -> Answer {
        Answer::certain(found.status, &found.outcome, &found.limit)
    }

    fn remark(_: &Self::Solution, _: &Game) -> Option<Remark> {
        Some(Remark {
            lead: "This game is too large to search every state.".to_owned(),
            text: "But its buyers are ordered, so skimming is one equilibrium: the retailer works its way down them. There may be others.".to_owned(),
        })
    }

    /// The report of a storable good has its price takers too, even where they do not speak for it.
    fn suffices(game: &Game) -> bool {
        game.good() == Good::Durable
    }
}

struct Ranked<'a> {
    game: &'a Game,
    subgames: skimming::Subgames,
}

fn gone(state: &State) -> usize {
    state.units.to_i64().unwrap_or_default() as usize
}

fn sale(state: &State, sold: Number) -> Sale {
    Sale {
        next: state.then(&state.units + &sold),
        sold,
    }
}

impl Subgames for Ranked<'_> {
    /// Under announced prices, too, the highest buyers buy first.
    fn reached(&self, play: &Expected, period: usize) -> State {
        State::reached(self.game, play, period)
    }

    fn profit(&self, state: &State) -> Number {
        self.subgames.at(state.period, gone(state)).profit
    }

    fn posted(&self, state: &State) -> Vec<Posted> {
        let first = self
            .subgames
            .path(self.game, state.period, gone(state))
            .take(1);
        first
            .map(|(buyers, price)| Posted {
                price,
                chance: Number::ONE,
                sale: sale(state, buyers.len().into()),
            })
            .collect()
    }

    fn replies(&self, state: &State) -> Option<Vec<Reply>> {
        let left = gone(state)..self.subgames.rows.len();
        let reserves = left.map(|buyer| self.subgames.reserve(self.game, state.period, buyer));
        // A buyer who will never gain from a unit takes none, even as a gift.
        let wanting = reserves
            .take_while(Number::is_positive)
            .map(|reserve| (reserve, Number::ONE));
        Some(Reply::down(wanting, |sold| sale(state, sold)))
    }
}

impl Workings for Ranked<'_> {
    fn subgames(&self) -> Option<&dyn Subgames> {
        Some(self)
    }

    /// The threats to the last buyer of each sale: if she waits, she is the highest left, and the next price is higher.
    fn threats(&self) -> Vec<Threat> {
        let Self { game, subgames } = self;
        let sales = subgames.path(game, 0, 0).enumerate().tuple_windows();
        let threats =
            sales.filter_map(|((period, (mut buyers, _)), (next, (followers, cheap)))| {
                let (buyer, cheap) = (buyers.next_back()?, cheap?);
                let (row, raised) = (subgames.rows[buyer], subgames.at(next, buyer));
                let gain = Some(&raised.price - game.present_value(next, &cheap))
                    .filter(Number::is_positive)?;
                Some(Threat {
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
                        profit: raised.profit,
                    },
                    path_price: Some(Posting {
                        sales: Some((followers.len() + 1).into()),
                        profit: game.margin(next, &cheap) + subgames.at(next, buyer + 1).profit,
                        price: Some(cheap),
                    }),
                })
            });
        threats.take(MAX_THREATS).collect()
    }
}

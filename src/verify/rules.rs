//! The rules of the game, read afresh from its public parts, so that a solver's slip is not repeated here.

use crate::{Costs, Game, Good, Market, Move, Number};

/// The cost of reading the rules, for each row and period.
pub(super) const CELL_STEPS: f64 = 100.0;

pub(super) struct Player {
    /// For each period, the value of using 0, 1, … units, up to the most that she can use.
    values: Vec<Vec<Number>>,
    /// For each period, the most that she may carry out of it.
    later: Vec<u32>,
    /// Whether her one unit lasts, so that she can use it and keep it too.
    owns: bool,
}

pub(super) struct Rules<'a> {
    pub game: &'a Game,
    pub players: Vec<Player>,
    /// What money in each period is worth in the first.
    weights: Vec<Number>,
}

impl Player {
    fn new(game: &Game, rows: std::ops::Range<usize>) -> Self {
        let column = |period| rows.clone().map(move |row| game.value(row, period));
        let totals = |period| {
            let mut totals = vec![Number::ZERO];
            column(period).for_each(|value| totals.push(&totals[totals.len() - 1] + value));
            totals
        };
        let mut later = vec![0; game.periods()];
        for period in (1..game.periods()).rev() {
            later[period - 1] =
                later[period] + column(period).filter(|value| value.is_positive()).count() as u32;
        }
        let owns = game.good() == Good::Durable;
        if owns {
            later
                .iter_mut()
                .for_each(|units| *units = u32::from(*units > 0));
        }
        Self {
            values: (0..game.periods()).map(totals).collect(),
            later,
            owns,
        }
    }

    /// The most that she can hold on entering a period.
    pub fn most_held(&self, period: usize) -> u32 {
        period.checked_sub(1).map_or(0, |before| self.later[before])
    }

    pub fn may(
        &self,
        period: usize,
        held: u32,
        Move {
            bought,
            used,
            stock,
        }: Move,
    ) -> bool {
        let values = &self.values[period];
        if self.owns {
            let has_a_use = self.later[period] > 0 || values[1].is_positive();
            return held.checked_add(bought) == Some(used)
                && used <= u32::from(has_a_use)
                && stock == used.min(self.later[period]);
        }
        let balanced = u64::from(held) + u64::from(bought) == u64::from(used) + u64::from(stock);
        let used = used as usize;
        balanced
            && stock <= self.later[period]
            && used < values.len()
            && (bought == 0 || used == 0 || values[used] > values[used - 1])
    }

    pub fn moves(&self, period: usize, held: u32) -> impl Iterator<Item = Move> {
        let splits = (0..=self.later[period]).flat_map(move |stock| {
            (0..self.values[period].len() as u32).map(move |used| (used, stock))
        });
        let moves = splits.filter_map(move |(used, stock)| {
            let in_hand = if self.owns { used } else { used + stock };
            Some(Move {
                bought: in_hand.checked_sub(held)?,
                used,
                stock,
            })
        });
        moves.filter(move |&step| self.may(period, held, step))
    }

    /// An upper bound on the number of her moves in a period.
    pub fn move_bound(&self, period: usize) -> u64 {
        (u64::from(self.later[period]) + 1) * self.values[period].len() as u64
    }
}

impl<'a> Rules<'a> {
    pub fn new(game: &'a Game) -> Self {
        let players = match game.market() {
            Market::Single => vec![Player::new(game, 0..game.rows())],
            Market::Multi => (0..game.rows())
                .flat_map(|row| (0..game.count(row)).map(move |_| Player::new(game, row..row + 1)))
                .collect(),
        };
        let powers =
            std::iter::successors(Some(Number::ONE), |weight| Some(weight * game.discount()));
        Self {
            game,
            players,
            weights: powers.take(game.periods()).collect(),
        }
    }

    /// The present value of a legal move's gain in its own period, before the price is paid.
    pub fn gain(&self, player: usize, period: usize, step: Move) -> Number {
        let Costs {
            storage,
            ordering,
            production: _,
            discount: _,
            good: _,
        } = self.game.costs();
        let gain =
            &self.players[player].values[period][step.used as usize] - storage.cost(step.stock);
        &self.weights[period]
            * if step.bought > 0 {
                gain - ordering
            } else {
                gain
            }
    }

    /// The present value of what `units` cost at a posted price.
    pub fn paid(&self, period: usize, price: Option<&Number>, units: u64) -> Number {
        paid(price, units) * &self.weights[period]
    }

    /// The present value of what the retailer makes on `moves`.
    pub fn profit(&self, period: usize, price: Option<&Number>, moves: &[Move]) -> Number {
        let units = moves.iter().map(|step| u64::from(step.bought)).sum();
        self.paid(period, price, units)
            - self.paid(period, Some(self.game.production_cost_in(period)), units)
    }

    /// How many states a period has, unless that overflows.
    pub fn states(&self, period: usize) -> Option<usize> {
        self.players.iter().try_fold(1_usize, |states, player| {
            states.checked_mul(player.most_held(period) as usize + 1)
        })
    }

    /// The position of some legal stocks among a period's states.
    pub fn position(
        &self,
        period: usize,
        stocks: impl DoubleEndedIterator<Item = u32> + ExactSizeIterator,
    ) -> usize {
        let digits = self.players.iter().zip(stocks).rev();
        digits.fold(0, |position, (player, stock)| {
            position * (player.most_held(period) as usize + 1) + stock as usize
        })
    }
}

pub(super) fn paid(price: Option<&Number>, units: u64) -> Number {
    price.map_or(Number::ZERO, |price| price * Number::from(units))
}

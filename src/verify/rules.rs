//! The rules of the game, read afresh from its public parts, so that a solver's slip is not repeated here.

use crate::{Costs, Game, Market, Move, Number};

/// The cost of reading the rules, for each row and period.
pub(super) const CELL_STEPS: f64 = 100.0;

pub(super) struct Player {
    /// For each period, the value of using 0, 1, … units, up to the most that she can use.
    values: Vec<Vec<Number>>,
    /// For each period, the units that she values above zero after it.
    later: Vec<u32>,
}

pub(super) struct Rules<'a> {
    pub game: &'a Game,
    pub players: Vec<Player>,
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
        Self {
            values: (0..game.periods()).map(totals).collect(),
            later,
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
            Some(Move {
                bought: (used + stock).checked_sub(held)?,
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
        Self { game, players }
    }

    /// A legal move's gain in its own period, before the price is paid.
    pub fn gain(&self, player: usize, period: usize, step: Move) -> Number {
        let Costs {
            storage,
            ordering,
            production: _,
        } = self.game.costs();
        let gain =
            &self.players[player].values[period][step.used as usize] - storage.cost(step.stock);
        if step.bought > 0 {
            gain - ordering
        } else {
            gain
        }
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

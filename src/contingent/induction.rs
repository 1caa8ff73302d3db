//! Backward induction over the periods, and the path that it leaves.

use super::arena::Arena;
use super::estimate::Estimate;
use super::range::Range;
use super::stage::{Layer, Setting, Stage};
use super::{Gap, Solution, plain};
use crate::model::options::{Halt, Meter};
use crate::{Game, Outcome, Schedule, Status, Ties};

const MAX_LISTED_GAPS: usize = 1_000;

pub(super) struct Induction {
    arena: Arena,
    ties: Ties,
    /// One for each period and one for the end.
    layers: Vec<Layer>,
    /// For each period, its states' price ranges without a pure reply.
    holes: Vec<Vec<(usize, Range)>>,
}

impl Induction {
    pub fn run(game: &Game, meter: &mut Meter) -> Result<Self, Halt> {
        let estimate = Estimate::admitted(game, meter)?;
        let total: f64 = estimate.steps.iter().sum();
        let (arena, ties) = (Arena::new(game), meter.options.ties);
        let mut layers = vec![Layer::empty(1, arena.buyers.len())?];
        let mut holes = Vec::new();
        for period in (0..game.periods()).rev() {
            let mut stage =
                Stage::new(Setting { arena: &arena, period, later: &layers[layers.len() - 1], ties }, false)?;
            plain::solve(&mut stage, meter, estimate.steps[period] / total)?;
            let (layer, uncovered) = stage.finish()?;
            layers.push(layer);
            holes.push(uncovered);
        }
        layers.reverse();
        holes.reverse();
        Ok(Self { arena, ties, layers, holes })
    }

    /// The state that play reaches in each period.
    fn path(&self) -> Vec<usize> {
        let mut state = 0;
        let mut enter = |period: usize| {
            let next = self.arena.state_after(period, self.layers[period].moves(state));
            std::mem::replace(&mut state, next)
        };
        (0..self.arena.periods()).map(&mut enter).collect()
    }

    pub fn solution(&self, game: &Game) -> Solution {
        let path = self.path();
        let visited = || self.layers.iter().zip(&path);
        let prices: Vec<_> = visited().map(|(layer, &state)| layer.price[state].clone()).collect();
        let schedules = self.arena.buyers.iter().enumerate().map(|(index, buyer)| {
            Schedule::new(buyer.row, 1, visited().map(|(layer, &state)| layer.moves(state)[index]).enumerate())
        });
        let mut solution = Solution::played(Outcome::tally(game, &prices, schedules.collect()), self.ties);

        let mut holes: Vec<_> = (self.holes.iter().enumerate())
            .flat_map(|(period, holes)| holes.iter().map(move |(state, range)| (period, *state, range)))
            .collect();
        holes.sort_by_key(|&(period, state, _)| path[period] != state);
        let gap = |&(period, state, range): &(usize, usize, &Range)| Gap {
            period,
            stocks: self.arena.stocks(period, state),
            from: range.from.clone(),
            to: range.to.clone(),
            on_path: path[period] == state,
            harmless: false,
        };
        solution.gaps = holes.iter().take(MAX_LISTED_GAPS).map(gap).collect();
        solution.gap_count = holes.len();
        if !holes.is_empty() {
            solution.status = Status::Restricted;
        }
        solution
    }
}

//! A part of a game that is small enough to solve.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use crate::{Error, Game, Limit, LimitKind, Market, Options, Progress, mixed, preannounced};

/// The search gets this much less of each limit, so that the game it finds solves at once.
const SHARE: u64 = 40;
/// No search under general costs goes past these.
const MOST_ROWS: usize = 256;
const MOST_PERIODS: usize = 64;

/// The first rows and periods of a game, with lower counts. Both policies have been solved for it.
///
/// ```
/// use stockpile::{Options, Report, Status, examples};
/// let (game, options) = (examples::generate("concave-storage", &[])?, Options::default());
/// let smaller = Report::new(&game, &options, None)?.smaller.unwrap().of(&game)?;
/// assert_eq!(Report::new(&smaller, &options, None)?.contingent.unwrap().status, Status::Solved);
/// # Ok::<(), stockpile::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Smaller {
    /// The count of each row that is kept.
    pub counts: Vec<u64>,
    /// How many periods are kept.
    pub periods: usize,
}

impl Smaller {
    /// This part of `game`, with its names and costs.
    pub fn of(&self, game: &Game) -> Result<Game, Error> {
        game.resized(&self.counts, self.periods).build()
    }

    /// A sentence that says which part of `game` it is.
    pub fn describe(&self, game: &Game) -> String {
        let first = |kept: usize, all: usize, noun: &str| match kept {
            _ if kept == all => None,
            1 => Some(format!("only the first {noun}")),
            _ => Some(format!("only the first {kept} {noun}s")),
        };
        let row = if game.market() == Market::Single {
            "unit"
        } else {
            "row"
        };
        let is_thinned = (self.counts.iter().zip(0..)).any(|(&count, row)| count < game.count(row));
        let most = self.counts.iter().max().filter(|_| is_thinned);
        let changes = [
            first(self.counts.len(), game.rows(), row),
            first(self.periods, game.periods(), "period"),
            most.map(|most| format!("counts of at most {most}")),
        ];
        let changes: Vec<String> = changes.into_iter().flatten().collect();
        format!("With {}, the game solves exactly.", changes.join(" and "))
    }

    /// About a quarter less: of the counts while any is above 1, and then of the rows or the periods.
    fn shrunk(mut self) -> Option<Self> {
        let less = |size: u64| size - size.div_ceil(4);
        let rows = self.counts.len();
        let most = *self.counts.iter().max()?;
        if most > 1 {
            let scaled = |count: &u64| (count * less(most)).div_ceil(most);
            self.counts = self.counts.iter().map(scaled).collect();
        } else if rows > self.periods {
            self.counts.truncate(less(rows as u64) as usize);
        } else {
            self.periods = less(self.periods as u64) as usize;
        }
        (self.periods > 0).then_some(self)
    }

    pub(super) fn find(
        game: &Game,
        options: &Options,
        watch: &mut dyn FnMut(Progress) -> ControlFlow<()>,
    ) -> Option<Self> {
        let quick = Options {
            max_states: options.max_states / SHARE,
            max_steps: options.max_steps / SHARE,
            ..*options
        };
        let whole = Self {
            counts: (0..game.rows().min(MOST_ROWS))
                .map(|row| game.count(row))
                .collect(),
            periods: game.periods().min(MOST_PERIODS),
        };
        let mut smaller = whole.shrunk()?;
        while let Some(limit) = limit_of(&smaller.of(game).ok()?, &quick, watch) {
            smaller = smaller
                .shrunk()
                .filter(|_| limit.kind != LimitKind::Stopped)?;
        }
        Some(smaller)
    }
}

fn limit_of(
    game: &Game,
    options: &Options,
    watch: &mut dyn FnMut(Progress) -> ControlFlow<()>,
) -> Option<Limit> {
    let contingent = mixed::solve_watched(game, options, &mut *watch).limit;
    contingent.or_else(|| preannounced::solve_watched(game, options, watch).limit)
}

//! What one buyer faces in a game that is too large for a whole strategy.
//!
//! Where a buyer who holds a unit never buys again, the buyers who hold none and the periods left make a game of
//! their own. Solving that after each of her moves follows the equilibrium off its path.

use std::ops::ControlFlow::Continue;

use stockpile::{Error, Game, Good, Market, Move, Number, Options, Policy, Report, Source};

const TOO_LARGE: &str = "This game is too large to follow what one buyer does to later prices. You can still be a buyer under announced prices.";

/// The equilibrium from one period on.
pub struct Remainder<'a> {
    rules: Rules<'a>,
    period: usize,
    /// Her row, unless she holds a unit.
    row: Option<usize>,
    /// The rows from the highest down, each with its other buyers who hold nothing at the end of this period.
    staying: Vec<(usize, u64)>,
    /// For this period and each later one, the price and her own move.
    pub path: Vec<(Option<Number>, Move)>,
}

#[derive(Clone, Copy)]
struct Rules<'a> {
    game: &'a Game,
    options: &'a Options,
    source: Source,
}

impl<'a> Remainder<'a> {
    /// The whole game as `source` solves it, for the first buyer of a row.
    pub fn of(
        game: &'a Game,
        options: &'a Options,
        source: Source,
        row: usize,
    ) -> Result<Self, Error> {
        let holders_leave =
            game.good() == Good::Durable || game.periods() <= 2 || source == Source::Skimming;
        if game.market() != Market::Multi || !holders_leave {
            return Err(Error::new(TOO_LARGE));
        }
        let mut others: Vec<_> = (0..game.rows())
            .map(|each| (each, game.count(each) - u64::from(each == row)))
            .collect();
        // Rows that become equal later then keep their rank.
        let total = |row| {
            (0..game.periods())
                .map(|period| game.value(row, period))
                .sum::<Number>()
        };
        let totals: Vec<_> = (0..game.rows()).map(total).collect();
        tiny_sort::stable::sort_by(&mut others, |a, b| totals[b.0].cmp(&totals[a.0]));
        Rules {
            game,
            options,
            source,
        }
        .solve(0, Some(row), others)
    }

    /// The equilibrium from the next period on, once she has made this move.
    pub fn after(&self, step: Move) -> Result<Self, Error> {
        let row = self.row.filter(|_| step.stock == 0);
        self.rules.solve(self.period + 1, row, self.staying.clone())
    }

    pub fn price(&self) -> Option<Number> {
        self.path.first()?.0.clone()
    }
}

impl<'a> Rules<'a> {
    fn solve(
        self,
        period: usize,
        row: Option<usize>,
        mut others: Vec<(usize, u64)>,
    ) -> Result<Remainder<'a>, Error> {
        let Self {
            game,
            options,
            source,
        } = self;
        let periods = period..game.periods();
        // She has a row of her own. Each other one comes with its place among the `others`.
        let with_her = |(place, &(each, count)): (usize, &(usize, u64))| {
            [
                (row == Some(each)).then_some((None, each, 1)),
                (count > 0).then_some((Some(place), each, count)),
            ]
        };
        let rows: Vec<_> = others
            .iter()
            .enumerate()
            .flat_map(with_her)
            .flatten()
            .collect();
        let mut path = vec![(None, Move::default()); periods.len()];
        if !rows.is_empty() && !periods.is_empty() {
            let start = Game::builder(Market::Multi, periods.len())
                .costs(game.costs().clone())
                .production_costs(
                    periods
                        .clone()
                        .map(|later| game.production_cost_in(later).clone()),
                );
            let rest = rows
                .iter()
                .fold(start, |rest, &(_, each, _)| {
                    rest.row(periods.clone().map(|later| game.value(each, later).clone()))
                })
                .counts(rows.iter().map(|row| row.2))
                .build()?;
            let (mut report, policy) = (
                Report::default(),
                if source == Source::Skimming {
                    Policy::Skimming
                } else {
                    Policy::Contingent
                },
            );
            policy.solve(&rest, options, |_| Continue(()), |part| report.add(part))?;
            let [_, play] = report.plays();
            let outcome = play
                .as_ref()
                .and_then(|play| play.outcome())
                .ok_or_else(|| Error::new(TOO_LARGE))?;
            path.iter_mut()
                .zip(&outcome.prices)
                .for_each(|(round, price)| round.0 = price.clone());
            for schedule in &outcome.buyers {
                match rows[schedule.row].0 {
                    None => schedule
                        .moves
                        .iter()
                        .for_each(|&(later, step)| path[later].1 = step),
                    Some(place) if schedule.at(0).stock > 0 => others[place].1 -= schedule.count,
                    Some(_) => {}
                }
            }
        }
        Ok(Remainder {
            rules: self,
            period,
            row,
            staying: others,
            path,
        })
    }
}

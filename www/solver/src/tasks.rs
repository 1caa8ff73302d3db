//! Runs each kind of job through the library, and reports as it goes.

use std::ops::ControlFlow;
use std::rc::Rc;

use stockpile::contingent::{self, Strategy, pacman};
use stockpile::explain::explain_watched;
use stockpile::explore::{Point, Search};
use stockpile::formats::export::Known;
use stockpile::mixed::{self, Path};
use stockpile::{
    Benchmarks, Error, Game, GameBuilder, Limit, Number, Options, Part, Policy, Progress, Source,
    divisible, preannounced, range, takers, verify,
};
use stockpile_exercises::{DurableSheet, Sheet};
use stockpile_jobs::log_n::{self, BLOCKS, Construction};
use stockpile_jobs::plays::Side;
use stockpile_jobs::protocol::{Bounds, Finding, Job, Json, Request, Task, Unstored, as_json};
use stockpile_jobs::turns::Choice;

use crate::market;
use crate::outbox::{Reporter, found, watcher};
use crate::plays::{Opponent, Table};
use crate::walk::walk;

/// A whole strategy takes some kilobytes a state, so it gets this much less of the limit on states.
const STRATEGY_SHARE: u64 = 5;

/// A whole strategy, and the job that it was written out for.
struct Held {
    job: Rc<Job>,
    strategy: Result<Strategy, Limit>,
}

#[derive(Default)]
pub struct Solver {
    held: Option<Held>,
}

impl Solver {
    pub fn run(&mut self, Request { job, known }: &Request) -> Result<(), Error> {
        let (game, options) = (|| Game::from_json(&job.game), &job.options);
        self.held.take_if(|held| !held.job.shares_strategy(job));
        match &job.task {
            Task::Solve(Policy::Range) => solve_range(&game()?, options),
            Task::Solve(policy) => solve(&game()?, options, *policy)?,
            Task::Explain => found(Finding::Explanation(Rc::new(explain_watched(
                &game()?,
                options,
                watcher(),
            )))),
            Task::Check(paths) => found(match self.strategy(job)? {
                Ok(strategy) => check(strategy, options, paths)?,
                Err(limit) => check_counted(&game()?, options, paths)
                    .map_or_else(|| Finding::NoStrategy(limit.clone()), Finding::Check),
            }),
            Task::CheckTakers(shown) => found(
                match takers::strategy_watched(&game()?, options, watcher())? {
                    Ok(strategy) => {
                        let play = strategy.play();
                        require_shown(&play, shown)?;
                        Finding::Check(verify::check_takers(&strategy, &play, options, watcher()))
                    }
                    Err(limit) => Finding::NoStrategy(limit),
                },
            ),
            Task::Walk(choices, seed, basis) => {
                found(self.walk(job, &Choice::parse_all(choices), *seed, *basis)?)
            }
            Task::Sit(side, decisions) => {
                let game = game()?;
                let sitting = self
                    .table(job, &game, *side)?
                    .sit(side.buyer.unwrap_or_default(), Some(decisions))?;
                found(Finding::Sitting(Rc::new(sitting)));
            }
            Task::Score(side, plays) => {
                let game = game()?;
                found(Finding::Scores(Rc::new(
                    self.table(job, &game, *side)?.scores(*side, plays)?,
                )));
            }
            Task::CheckPacman => {
                let strategy = pacman::strategy(&game()?, pacman::Retailer::Pacman)?;
                found(Finding::Check(verify::check_watched(
                    &strategy,
                    options,
                    watcher(),
                )));
            }
            Task::LogN => {
                for blocks in BLOCKS {
                    found(Finding::Construction(Rc::new(construction(blocks)?)));
                }
            }
            Task::WithoutStorage => {
                let game = game()?;
                let (prices, profit) = preannounced::prices_without_storage(&game, options)
                    .zip(preannounced::profit_without_storage(&game, options))
                    .ok_or_else(|| Error::new("The game is past the limits."))?;
                found(Finding::WithoutStorage(Unstored { prices, profit }));
            }
            Task::Sweep(variable, values) => {
                let game = game()?;
                sweep(values, *known, |at, watch| {
                    let point = variable.point_watched(&game, at, options, watch);
                    Finding::Point(Rc::new(
                        point.unwrap_or_else(|error| Point::refused(at, &error)),
                    ))
                });
            }
            Task::Band(variable, values) => {
                let game = game()?;
                sweep(values, *known, |at, watch| {
                    Finding::Band(variable.range(&game, at, options, watch).ok().map(Rc::new))
                });
            }
            Task::Search(settings, good, discount) => search(
                settings,
                |builder| builder.good(*good).discount(discount.clone()),
                options,
            )?,
            Task::DurableExercises(class, students) => {
                let sheets = students
                    .iter()
                    .map(|student| DurableSheet::new(*class, student));
                found(Finding::DurableSheets(sheets.collect::<Result<_, _>>()?));
            }
            Task::FirstPrice(price) => {
                found(Finding::AfterFirstPrice(Rc::new(
                    divisible::at_first_price(&game()?, price)?,
                )));
            }
            Task::Exercises(class, students) => {
                let sheets = students.iter().map(|student| Sheet::new(*class, student));
                found(Finding::Sheets(sheets.collect::<Result<_, _>>()?));
            }
            Task::Export { format, named } => {
                let mut known = Known::default();
                known.strategy = self
                    .held
                    .as_ref()
                    .and_then(|held| held.strategy.as_ref().ok());
                let file =
                    format.write_known(&Game::from_json(named)?, options, known, watcher())?;
                found(Finding::File(file.into()));
            }
        }
        Ok(())
    }

    /// Follows each buyer if the whole strategy can be written out, and otherwise the market as a whole.
    fn walk(
        &mut self,
        job: &Rc<Job>,
        choices: &[Choice],
        seed: Option<u32>,
        basis: Source,
    ) -> Result<Finding, Error> {
        let is_pooled = basis.stands_in() || basis == Source::Smooth;
        let too_large = match (!is_pooled).then(|| self.strategy(job)).transpose()? {
            Some(Ok(strategy)) => {
                return Ok(Finding::Turns(Rc::new(walk(strategy, choices, seed))));
            }
            Some(Err(limit)) => Some(limit.clone()),
            None => None,
        };
        let game = Game::from_json(&job.game)?;
        let can_be_followed = is_pooled || (basis == Source::Contingent && game.periods() <= 2);
        let turns =
            can_be_followed.then(|| market::walk(&game, &job.options, basis, choices, watcher()));
        let turns = turns.flatten().map(|turns| Finding::Turns(Rc::new(turns)));
        turns
            .or(too_large.map(Finding::NoStrategy))
            .ok_or_else(|| Error::new("Only the path of this equilibrium is known."))
    }

    fn table<'a>(
        &'a mut self,
        job: &'a Rc<Job>,
        game: &'a Game,
        side: Side,
    ) -> Result<Table<'a>, Error> {
        let opponent = match side.is_contingent.then(|| self.strategy(job)).transpose()? {
            Some(Ok(strategy)) => Opponent::Strategy(strategy),
            _ => Opponent::find(game, &job.options, side)?,
        };
        Ok(Table {
            game,
            options: &job.options,
            opponent,
        })
    }

    fn strategy(&mut self, job: &Rc<Job>) -> Result<&Result<Strategy, Limit>, Error> {
        let held = match self.held.take() {
            Some(held) => held,
            None => {
                let (game, mut options) = (Game::from_json(&job.game)?, job.options);
                options.max_states /= STRATEGY_SHARE;
                let strategy = if options.pure {
                    contingent::strategy_watched(&game, &options, watcher())
                } else {
                    mixed::strategy_watched(&game, &options, watcher())
                };
                Held {
                    job: job.clone(),
                    strategy,
                }
            }
        };
        Ok(&self.held.insert(held).strategy)
    }
}

fn construction(blocks: usize) -> Result<Construction, Error> {
    let game = log_n::game(blocks)?;
    let announced = preannounced::solve(&game, &Options::default())
        .outcome
        .unwrap_or_default()
        .revenue;
    Ok(Construction {
        blocks,
        announced,
        pacman: pacman::play(&game)?.revenue,
    })
}

fn bounds(game: &Game) -> Bounds {
    let marks = Benchmarks::of(game);
    let fixed = marks.fixed_price.as_ref().and_then(|fixed| {
        preannounced::best_reply(game, &vec![fixed.price.clone(); game.periods()]).ok()
    });
    let [efficient_value, _] = stockpile::Benchmarks::efficient_sales(game);
    let with_resale = marks
        .discrimination_with_resale
        .as_ref()
        .and_then(|_| Benchmarks::efficient_sales_with_resale(game));
    Bounds {
        efficient_value_with_resale: with_resale.map(|[value, _]| value),
        marks,
        fixed,
        efficient_value,
    }
}

fn solve(game: &Game, options: &Options, policy: Policy) -> Result<(), Error> {
    if policy == Policy::Preannounced {
        found(Finding::Bounds(Rc::new(bounds(game))));
    }
    policy.solve_early(game, options, watcher(), |part| {
        found(Finding::Part(Rc::new(part)))
    })
}

/// The page has the tie rules' results from another job, so they are not solved again here.
fn solve_range(game: &Game, options: &Options) {
    let solution = range::solve_alone(game, options, watcher());
    found(Finding::Part(Rc::new(Part::Range(solution.clone()))));
    if solution.witness.is_some() {
        found(Finding::Check(verify::check_range(
            game, &solution, options,
        )));
    }
}

/// The checker's verdict stands beside a result, so it has to be about that very result.
fn require_shown(result: &impl serde::Serialize, shown: &Json) -> Result<(), Error> {
    let is_shown = as_json(result) == *shown;
    is_shown
        .then_some(())
        .ok_or_else(|| Error::new("The strategy does not match the result."))
}

fn check(strategy: &Strategy, options: &Options, shown: &Json) -> Result<Finding, Error> {
    require_shown(&mixed::paths(strategy), shown)?;
    Ok(Finding::Check(verify::check_watched(
        strategy,
        options,
        watcher(),
    )))
}

/// The verdict on the counted strategy, if the game has one and it plays what is `shown`.
fn check_counted(game: &Game, options: &Options, shown: &Json) -> Option<verify::Check> {
    let strategy = contingent::counted_strategy(game, options, watcher()).ok()?;
    let is_shown = as_json(&[Path::certain(strategy.outcome.clone())]) == *shown;
    // With gaps, what is shown may be their completion, which this form cannot hold.
    let has_gaps = strategy.replies.iter().any(|reply| reply.crowds.is_none());
    (is_shown && (options.pure || !has_gaps))
        .then(|| verify::check_counted(&strategy, options, watcher()))
}

type Watch<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

/// Reports what `solve` finds at each of the `values` past those that are `known`.
fn sweep(values: &[Number], known: usize, solve: impl Fn(&Number, Watch) -> Finding) {
    let mut reporter = Reporter::new();
    for (done, at) in values.iter().enumerate().skip(known) {
        let mut watch = |_| {
            reporter.report(done as f64 / values.len() as f64);
            ControlFlow::Continue(())
        };
        found(solve(at, &mut watch));
    }
}

fn search(
    search: &Search,
    rules: impl Fn(GameBuilder) -> GameBuilder,
    options: &Options,
) -> Result<(), Error> {
    let mut reporter = Reporter::new();
    let findings = search.run_with(rules, options, |findings| {
        if reporter.report(findings.tried as f64 / search.games as f64) {
            found(Finding::Search(Rc::new(findings.clone())));
        }
        ControlFlow::Continue(())
    })?;
    found(Finding::Search(Rc::new(findings)));
    Ok(())
}

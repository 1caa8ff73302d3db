//! Both policies for one game, each from a worker of its own.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use stockpile::verify::Check;
use stockpile::{Benchmarks, Game, Limit, Options, Outcome};
use yew::prelude::*;

use super::turns::Turn;
use super::{Answer, Finding, Job, Run, Task, use_job};

/// How long the last results stay, marked stale, while new ones are awaited. It spares a flicker.
const PATIENCE_MS: u32 = 120;

#[derive(Clone, PartialEq)]
pub struct Analysis {
    pub game: Rc<Game>,
    pub options: Options,
    pub announced: Run,
    pub contingent: Run,
    /// Whether this is for an earlier game or earlier options.
    pub stale: bool,
}

impl Run {
    pub fn answer(&self) -> Option<&Answer> {
        self.find(|finding| {
            if let Finding::Answer(answer) = finding {
                Some(&**answer)
            } else {
                None
            }
        })
    }

    pub fn check(&self) -> Option<&Check> {
        self.find(|finding| {
            if let Finding::Check(check) = finding {
                Some(check)
            } else {
                None
            }
        })
    }

    /// Why the whole strategy could not be written out.
    pub fn no_strategy(&self) -> Option<&Limit> {
        self.find(|finding| {
            if let Finding::NoStrategy(limit) = finding {
                Some(limit)
            } else {
                None
            }
        })
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.answer()?.outcome.as_ref()
    }
}

impl Analysis {
    /// The benchmarks, and the play at the best fixed price.
    pub fn benchmarks(&self) -> Option<(&Benchmarks, Option<&Outcome>)> {
        self.announced.find(|finding| {
            if let Finding::Benchmarks(marks, fixed) = finding {
                Some((&**marks, fixed.as_deref()))
            } else {
                None
            }
        })
    }

    pub fn other_ties(&self) -> Option<&Answer> {
        self.contingent.find(|finding| {
            if let Finding::OtherTies(answer) = finding {
                Some(&**answer)
            } else {
                None
            }
        })
    }
}

/// A game without its names, so that renaming starts no new solve. A large one is not worth the copy.
fn unnamed(game: &Game) -> Option<Game> {
    let builder = (game.value_count() + game.rows() + game.periods() <= 10_000)
        .then(|| game.clone().into_builder())?;
    builder
        .title("")
        .names(vec![""; game.rows()])
        .period_names(vec![""; game.periods()])
        .build()
        .ok()
}

#[hook]
pub fn use_analysis(game: &Rc<Game>, options: Options) -> Rc<Analysis> {
    let jobs = use_memo((game.clone(), options), |(game, options)| {
        let announced = Job::new(
            unnamed(game).as_ref().unwrap_or(game),
            *options,
            Task::Preannounced,
        );
        (
            Rc::new(Job {
                task: Task::Contingent,
                ..announced.clone()
            }),
            Rc::new(announced),
        )
    });
    let (contingent, announced) = (use_job(Some(jobs.0.clone())), use_job(Some(jobs.1.clone())));
    let waiting = [&announced, &contingent]
        .iter()
        .any(|run| run.is_running() && run.answer().is_none());
    let current = Analysis {
        game: game.clone(),
        options,
        announced,
        contingent,
        stale: false,
    };

    let out_of_patience = use_state_eq(|| false);
    let setter = out_of_patience.setter();
    use_effect_with(waiting, move |&waiting| {
        setter.set(false);
        let timer = waiting.then(|| Timeout::new(PATIENCE_MS, move || setter.set(true)));
        move || drop(timer)
    });
    let last = use_mut_ref(|| None::<Rc<Analysis>>);
    let mut last = last.borrow_mut();
    match &*last {
        Some(last) if waiting && !*out_of_patience => Rc::new(Analysis {
            stale: true,
            ..Analysis::clone(last)
        }),
        _ => last.insert(Rc::new(current)).clone(),
    }
}

/// A walk through the strategy. While the run has none yet, the walk is the last one, and is stale.
#[hook]
pub fn use_turns(
    game: &Rc<Game>,
    options: Options,
    choices: String,
) -> (Option<Rc<Vec<Turn>>>, Run) {
    let job = use_memo(
        (game.clone(), options, choices),
        |(game, options, choices)| Job::new(game, *options, Task::Walk(choices.clone())),
    );
    let run = use_job(Some(job));
    let last = use_mut_ref(|| None);
    let turns = run.find(|finding| {
        if let Finding::Turns(turns) = finding {
            Some(turns.clone())
        } else {
            None
        }
    });
    let turns = turns.or_else(|| {
        last.take()
            .filter(|_| run.is_running() && run.progress.is_none())
    });
    last.replace(turns.clone());
    (turns, run)
}

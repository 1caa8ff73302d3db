//! How a component asks for a result.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use stockpile::{Game, Options};
use stockpile_jobs::protocol::{Job, Task};
use yew::prelude::*;

use super::cache::Watcher;
use super::workers::{self, Pool};
use super::{Phase, Run};

/// A game's file without its names, so that renaming starts no new solve.
pub fn key_of(game: &Rc<Game>) -> Rc<str> {
    thread_local! {
        /// Several jobs ask about each game, and a large file is slow to write.
        static WRITTEN: RefCell<Vec<(Weak<Game>, Rc<str>)>> = RefCell::default();
    }
    WRITTEN.with_borrow_mut(|written| {
        written.retain(|(game, _)| game.strong_count() > 0);
        if let Some((_, file)) = written
            .iter()
            .find(|known| known.0.as_ptr() == Rc::as_ptr(game))
        {
            return file.clone();
        }
        let unnamed = Game::clone(game)
            .into_builder()
            .title("")
            .names(vec![""; game.rows()])
            .period_names(vec![""; game.periods()])
            .build();
        let file: Rc<str> = unnamed.as_ref().unwrap_or(game).to_json_line().into();
        written.drain(..written.len().saturating_sub(8));
        written.push((Rc::downgrade(game), file.clone()));
        file
    })
}

fn retry(pool: &mut Pool, job: &Rc<Job>) {
    if let Some(entry) = pool
        .cache
        .entry(job)
        .filter(|entry| !entry.run.is_running())
    {
        entry.run.restarted = false;
        entry.reopen();
    }
}

fn new_run(job: &Rc<Job>) -> Run {
    let control = |act: fn(&mut Pool, &Rc<Job>)| {
        let job = job.clone();
        Callback::from(move |()| workers::update(|pool| act(pool, &job)))
    };
    Run {
        is_pure: job.options.pure,
        stop: control(Pool::stop),
        retry: control(retry),
        ..Run::default()
    }
}

/// One component's interest in one job, for as long as this lives.
struct Watch {
    job: Rc<Job>,
    redraw: Watcher,
}

impl Watch {
    fn new(job: Rc<Job>, redraw: UseForceUpdateHandle) -> Self {
        let redraw: Watcher = Rc::new(move || redraw.force_update());
        workers::update(|pool| {
            let entry = pool.cache.ask(job, new_run);
            let job = entry.job.clone();
            // A job that was stopped or failed, and then left, gets a new start.
            let was_left = entry.watchers.is_empty() && entry.run.phase != Phase::Done;
            entry.watchers.push(redraw.clone());
            if was_left {
                retry(pool, &job);
            }
            Self { job, redraw }
        })
    }

    fn run(&self) -> Option<Run> {
        workers::read(|cache| Some(cache.entry(&self.job)?.run.clone()))
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        workers::update(|pool| {
            if let Some(entry) = pool.cache.entry(&self.job) {
                entry
                    .watchers
                    .retain(|watcher| !Rc::ptr_eq(watcher, &self.redraw));
            }
        });
    }
}

#[hook]
fn use_job(job: Option<Job>) -> Run {
    let redraw = use_force_update();
    let watch = use_memo(job, |job| {
        job.clone().map(|job| Watch::new(Rc::new(job), redraw))
    });
    Option::as_ref(&watch)
        .and_then(Watch::run)
        .unwrap_or_default()
}

/// Whether any component waits for a result.
pub fn is_solving() -> bool {
    workers::read(|cache| cache.entries().iter().any(|entry| entry.is_wanted()))
}

/// Runs a task on a game, unless there is no task or its result is known.
#[hook]
pub fn use_task(game: &Rc<Game>, options: Options, task: Option<Task>) -> Run {
    use_job(task.map(|task| {
        let options = match task {
            Task::Solve(policy) => policy.relevant(options),
            _ => options,
        };
        Job {
            game: key_of(game),
            options,
            task,
        }
    }))
}

/// Like [`use_task`], for a task that makes its own games.
#[hook]
pub fn use_gameless_task(options: Options, task: Option<Task>) -> Run {
    use_job(task.map(|task| Job {
        game: "".into(),
        options,
        task,
    }))
}

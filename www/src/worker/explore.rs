//! The page's side of sweeps, searches and the divisible model.

use std::rc::Rc;

use stockpile::explore::{Findings, Point};
use stockpile::{Game, Options};
use yew::prelude::*;

use super::{Continuum, Finding, Job, Run, Task, use_job};

/// Runs a task on a game, unless there is no task.
#[hook]
pub fn use_task(game: &Rc<Game>, options: Options, task: Option<Task>) -> Run {
    let job = use_memo((game.clone(), options, task), |(game, options, task)| {
        task.clone()
            .map(|task| Rc::new(Job::new(game, *options, task)))
    });
    use_job((*job).clone())
}

impl Run {
    /// The points of a sweep so far.
    pub fn points(&self) -> impl Iterator<Item = &Point> + Clone {
        self.findings.iter().filter_map(|finding| {
            if let Finding::Point(point) = finding {
                Some(&**point)
            } else {
                None
            }
        })
    }

    pub fn search(&self) -> Option<&Findings> {
        self.find(|finding| {
            if let Finding::Search(findings) = finding {
                Some(&**findings)
            } else {
                None
            }
        })
    }

    pub fn continuum(&self) -> Option<Rc<Continuum>> {
        self.find(|finding| {
            if let Finding::Continuum(continuum) = finding {
                Some(continuum.clone())
            } else {
                None
            }
        })
    }
}

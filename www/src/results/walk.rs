//! A walk through the strategy.

use std::rc::Rc;

use stockpile::{Game, Options, Policy, Source};
use stockpile_jobs::turns::Turn;
use yew::prelude::*;

use super::{Run, Task, use_task};

#[derive(Clone)]
pub struct Walk {
    /// The game that the turns are of.
    pub game: Rc<Game>,
    pub turns: Rc<Vec<Turn>>,
}

/// While the run has no walk yet, and has not taken long, the last one stands in.
#[hook]
pub fn use_walk(
    game: &Rc<Game>,
    options: Options,
    choices: &str,
    seed: Option<u32>,
) -> (Option<Walk>, Run) {
    // The walk is of whichever result speaks. If none does, the search says why.
    let solving = use_task(game, options, Some(Task::Solve(Policy::Contingent)));
    let basis = solving
        .play()
        .map(|play| play.settled().map_or(Source::Contingent, |_| play.source));
    let walking = use_task(
        game,
        options,
        basis.map(|basis| Task::Walk(choices.to_owned(), seed, basis)),
    );
    let run = if basis.is_some() { walking } else { solving };
    let last = use_mut_ref(|| None);
    let walk = match run.turns() {
        Some(turns) => Some(Walk {
            game: game.clone(),
            turns: turns.clone(),
        }),
        None => last
            .take()
            .filter(|_| run.is_running() && run.progress.is_none()),
    };
    last.replace(walk.clone());
    (walk, run)
}

//! A walk through the strategy.

use std::rc::Rc;

use stockpile::{Game, Options};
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
    let run = use_task(game, options, Some(Task::Walk(choices.to_owned(), seed)));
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

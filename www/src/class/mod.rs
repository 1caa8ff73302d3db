//! What a lecturer sets a class from: a playlist, its handout, and exercises.

mod answer;
mod exercises;
mod frame;
mod handout;
mod planner;
mod posed;
mod progress;

pub use exercises::Exercises;
pub use handout::Handout;
pub use planner::Planner;

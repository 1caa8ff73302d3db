//! What a lecturer sets a class from: a playlist, its handout and exercises, and what the class hands in.

mod answer;
mod exercises;
mod frame;
mod hand_ins;
mod handout;
mod planner;
mod posed;
mod progress;
mod sheets;

pub use exercises::Exercises;
pub use hand_ins::HandIns;
pub use handout::Handout;
pub use planner::Planner;

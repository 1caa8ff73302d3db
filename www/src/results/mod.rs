//! Asks the workers, and keeps their answers by game and options, so that nothing is solved twice.

mod analysis;
mod cache;
mod hooks;
mod pool;
mod program;
mod progress;
mod run;
mod standing;
mod walk;
mod workers;

pub use analysis::{Analysis, Shown, use_analysis, use_report};
pub use hooks::{is_solving, key_of, use_gameless_task, use_task};
pub use program::{Missing, Program};
pub use progress::run_state;
pub use run::{Phase, Run};
pub use standing::Standing;
pub use stockpile_jobs::protocol::Task;
pub use walk::{Walk, use_walk};

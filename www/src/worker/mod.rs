//! The page's side of solving off the main thread. The workers' side is the crate `stockpile-jobs`.

mod analysis;
mod channel;
mod explore;
mod spawn;

pub use analysis::{Analysis, use_analysis, use_turns};
pub use channel::{Phase, Run, use_job};
pub use explore::use_task;
pub use spawn::{module_worker, part, prepare};
pub use stockpile_jobs::protocol::{Answer, Continuum, Finding, Job, Message, Task};
pub use stockpile_jobs::{log_n, turns};

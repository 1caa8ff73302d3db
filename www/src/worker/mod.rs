//! Solving off the main thread: the messages, the worker's side, and the page's side.

mod analysis;
mod channel;
mod explore;
pub mod log_n;
mod protocol;
mod serve;
mod spawn;
pub mod turns;

pub use analysis::{Analysis, use_analysis, use_turns};
pub use channel::{Phase, Run, use_job};
pub use explore::{Continuum, use_task};
pub use protocol::{Answer, Finding, Job, Task};
pub use serve::serve;
pub use spawn::{module_worker, prepare};

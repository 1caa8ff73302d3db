//! What is solved for one game, and what it adds up to. The page, the command and the packages all follow this.
//!
//! `policy` is what can be asked for, and `plan` runs the methods for it. `results` gathers what they
//! find, and `verdict` picks the answer.

mod json;
mod plan;
mod policy;
mod results;
mod smaller;
mod verdict;

pub use policy::Policy;
pub use results::{Part, Report};
pub use smaller::Smaller;
pub use verdict::{Verdict, Winner};

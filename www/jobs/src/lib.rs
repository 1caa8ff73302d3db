//! What the page asks of its workers, and what they answer. The work itself is in the crates
//! `stockpile-solver` and `stockpile-reader`.

pub mod log_n;
pub mod plays;
pub mod protocol;
pub mod reading;
pub mod turns;

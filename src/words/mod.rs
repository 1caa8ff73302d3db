//! The sentences that the page, the command and the exports share.
//!
//! It is public for their sake, and is no part of the crate's promised API.

mod accounts;
mod phrases;
mod reasons;
mod temptations;
mod threats;
mod verdict;
mod wording;

pub use phrases::*;
pub use reasons::*;
pub use verdict::*;
pub use wording::{Ghost, Sentence};

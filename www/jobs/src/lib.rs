//! The jobs that the page gives its workers. It is compiled twice: small into the page's own module, and
//! fast into the engine, which the page fetches when it has need.

pub mod log_n;
pub mod protocol;
mod serve;
pub mod turns;

pub use serve::serve;

/// How much of a schedule the page shows, and so how much a worker sends.
pub const SHOWN_BUYERS: usize = 20;
pub const SHOWN_PERIODS: usize = 16;

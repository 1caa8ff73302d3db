//! Exact numbers, games and outcomes. Each is valid once built.

pub(crate) mod amount;
pub(crate) mod builder;
pub(crate) mod buyer;
pub(crate) mod cores;
mod costs;
pub(crate) mod demand;
pub(crate) mod discount;
pub(crate) mod error;
mod expected;
mod game;
mod good;
pub(crate) mod lines;
pub(crate) mod meter;
pub(crate) mod notation;
mod number;
mod options;
mod outcome;
mod rounding;
mod step;
mod storage;

pub use builder::{GameBuilder, MAX_PERIODS, MAX_ROWS, MAX_VALUES};
pub use costs::{Costs, Slope};
pub use discount::parse_discount;
pub use error::{Error, Place};
pub use expected::Expected;
pub use game::{Game, Market};
pub use good::Good;
pub use number::Number;
pub use options::{Limit, LimitKind, Needs, Options, Progress, Status, Ties};
pub use outcome::{Outcome, Schedule};
pub use step::Move;
pub use storage::{Shape, Storage};

//! One interface for every way of solving a game.
//!
//! | File | Holds |
//! |---|---|
//! | `interface` | What a method offers: its games, its model, its play and limit, and its preannounced counterpart |
//! | `workings`, `state`, `threat` | What it may know off the path of play |
//! | `table` | The list of methods |
//! | `play` | Any method's result in one shape |
//! | The rest | The methods, each of which joins a solver to the interface |
//!
//! docs/architecture.md says how to add one.

pub(crate) mod by_buyer;
pub(crate) mod committed;
mod interface;
pub(crate) mod pacman;
mod play;
pub(crate) mod searched;
pub(crate) mod skimming;
pub(crate) mod smooth;
mod state;
mod table;
pub(crate) mod takers;
mod threat;
mod workings;

pub use interface::{About, Model, Remark, Role};
pub(crate) use interface::{Method, Watch};
pub use play::{Play, Source};
pub(crate) use state::{Holders, Posted, Reply, Sale, State, Subgames};
pub(crate) use table::for_every_method;
pub(crate) use threat::MAX_THREATS;
pub use threat::{Posting, Threat};
pub(crate) use workings::Workings;

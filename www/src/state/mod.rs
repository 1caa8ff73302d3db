//! What the user has built and where she is: one store, which owns both, and its ties to the address
//! bar and the browser's storage.

mod action;
mod address;
pub mod backup;
mod bookmark;
mod desk;
mod draft;
mod edit;
mod field;
mod history;
mod mending;
mod record;
mod route;
mod settings;
pub mod shelf;
mod source;
pub mod storage;
mod store;
#[cfg(test)]
mod tests;
mod titles;
mod work;

pub use action::{Action, Notice};
pub use address::use_root_store;
pub use desk::PLAYLIST;
pub use draft::{Draft, Generator};
pub use edit::Edit;
pub use field::Field;
pub use mending::route_in;
pub use route::{DEFAULT_SEED, MAX_RAISES, Route};
pub use settings::{COPIES, MAX_ID};
pub use shelf::Shelf;
pub use source::{Cell, Source};
pub use store::{Dispatch, Store, use_store};
pub use work::{Origin, Work};

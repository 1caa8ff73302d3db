//! What the user has built and where they are: one store, one reducer, and its tie to the address bar.

mod address;
mod draft;
mod edit;
mod route;
pub mod shelf;
mod store;
mod theme;
mod work;

pub use address::use_address;
pub use draft::{Draft, Field, Generator};
pub use edit::Edit;
pub use route::{MAX_RAISES, Route};
pub use store::{Action, Dispatch, Store, use_store};
pub use theme::{Theme, use_theme};
pub use work::{Origin, Work, use_keeping};

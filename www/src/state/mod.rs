//! What the user has built and where she is: one store, one reducer, and their ties to the address
//! bar and the browser's storage.

mod address;
pub mod backup;
mod draft;
mod edit;
mod history;
mod keeping;
mod reload;
mod route;
pub mod shelf;
mod source;
mod store;
mod titles;
mod work;

pub use address::use_address;
pub use draft::{Draft, Field, Generator};
pub use edit::Edit;
pub use keeping::use_keeping;
pub use reload::{starting_fragment, use_last_fragment};
pub use route::{MAX_RAISES, Route};
pub use source::{Cell, Source};
pub use store::{Action, Dispatch, Store, use_store};
pub use work::{Origin, Work};

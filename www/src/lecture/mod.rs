//! The lecture: scenes for a projector, each with one idea and one live figure.
//!
//! Every number on a slide is computed by the library. The scenes hold words and example games only.

mod channel;
mod deck;
mod keys;
mod notes;
mod playlist;
mod room;
mod scene;
mod scenes;
mod slide;
mod start;
mod tools;
mod tour;

pub use deck::Deck;
pub use notes::Notes;
pub use playlist::{Item, MAX_ITEMS, Playlist, use_playlist};
pub use scenes::holds;
pub use slide::Leaf;
pub use start::Start;

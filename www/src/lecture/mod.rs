//! The lecture: scenes for a projector, each with one idea and one live figure.
//!
//! Every number on a slide is computed by the library. The scenes hold words and example games only.

mod blocks;
mod bound;
mod commitment;
mod concave;
mod deck;
mod divisible;
mod harmonic;
mod log_n;
mod market;
mod reverse;
mod room;
mod scene;
mod surprise;
mod tour;

pub use deck::Deck;
pub use tour::holds;

//! Exact pricing of storable goods for buyers who can stockpile.
//!
//! A retailer sells for several periods. It can announce every price at the start
//! ([`preannounced`]), or set each one after seeing what the buyers hold ([`contingent`]). This crate
//! solves both in exact rationals, after *Pricing Policies for Selling Indivisible Storable Goods to
//! Strategic Consumers* by Berbeglia, Rayaprolu and Vetta.
//!
//! ```
//! use stockpile::{Game, Options, contingent, preannounced};
//!
//! let game = Game::from_json(r#"{"version": 1, "market": "multi", "values": [[17, 15], [10, 4]], "storage": 1}"#)?;
//! let committed = preannounced::solve(&game, &Options::default()).outcome.unwrap();
//! let flexible = contingent::solve(&game, &Options::default()).outcome.unwrap();
//!
//! // Without commitment the retailer earns more here, and so do the buyers.
//! assert_eq!((committed.revenue, committed.consumer_surplus), (32.into(), 0.into()));
//! assert_eq!((flexible.revenue, flexible.consumer_surplus), (34.into(), 11.into()));
//! # Ok::<(), stockpile::Error>(())
//! ```
//!
//! Bad input is an [`Error`], raised when a [`Game`] is built. A game that is too large is not: the
//! solver returns [`Status::Limit`] with the bounds that it knows. Rows and periods count from 0.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod bounds;
#[cfg(feature = "tables")]
#[doc(hidden)]
pub mod calls;
pub mod contingent;
pub mod divisible;
pub mod examples;
pub mod explore;
pub mod formats;
pub mod mixed;
mod model;
pub mod preannounced;
pub mod range;
mod report;
pub mod takers;
pub mod verify;

pub use bounds::Benchmarks;
pub use model::{
    Error, Expected, Game, GameBuilder, Limit, LimitKind, MAX_PERIODS, MAX_ROWS, MAX_VALUES,
    Market, Move, Needs, Number, Options, Outcome, Place, Progress, Schedule, Shape, Status,
    Storage, Ties,
};
#[doc(hidden)]
pub use model::Costs;
pub use preannounced::fixed::FixedPrice;
// For the command alone, like `calls`.
#[doc(hidden)]
pub use report::{Listed, Origin};
pub use report::{Part, Policy, Report, Smaller};

#[cfg(doctest)]
#[doc = include_str!("../docs/libraries.md")]
struct Manual;

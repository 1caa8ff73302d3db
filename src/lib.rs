//! Exact pricing of storable goods for buyers who can stockpile.
//!
//! A retailer sells for several periods. It can announce every price at the start
//! ([`preannounced`]), or set each one after seeing what the buyers hold ([`contingent`]). This crate
//! solves both in exact rationals, after *Pricing Policies for Selling Indivisible Storable Goods to
//! Strategic Consumers* by Berbeglia, Rayaprolu and Vetta.
//!
//! ```
//! use stockpile::{Game, Options, Report, Winner};
//!
//! let game = Game::from_json(r#"{"version": 1, "market": "multi", "values": [[17, 15], [10, 4]], "storage": 1}"#)?;
//! let verdict = Report::new(&game, &Options::default(), None)?.verdict();
//!
//! assert_eq!(verdict.winner, Some(Winner::Contingent));
//! assert_eq!((verdict.preannounced, verdict.contingent), (Some(32.into()), Some(34.into())));
//! # Ok::<(), stockpile::Error>(())
//! ```
//!
//! A game can also have a discount factor, a production cost for each period, and a [`Good`] that is durable.
//! Its buyers are a table of values, or a demand line for each period: see [`smooth`].
//! Prices are as posted, and every total is a present value in the first period.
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
pub mod explain;
pub mod explore;
pub mod formats;
pub mod lease;
mod methods;
pub mod mixed;
mod model;
pub mod preannounced;
pub mod range;
mod report;
#[doc(hidden)]
pub mod seat;
pub mod smooth;
pub mod takers;
pub mod verify;
#[doc(hidden)]
pub mod walk;
#[doc(hidden)]
pub mod words;

pub use bounds::Benchmarks;
#[doc(hidden)]
pub use methods::{About, Remark, Role};
pub use methods::{Model, Play, Source};
#[doc(hidden)]
pub use model::{Costs, Slope, parse_discount};
pub use model::{
    DemandLine, Error, Expected, Game, GameBuilder, Good, Limit, LimitKind, MAX_LINES, MAX_PERIODS,
    MAX_ROWS, MAX_VALUES, Market, Move, Needs, Number, Options, Outcome, Place, Progress, Schedule,
    Shape, Status, Storage, Ties, Worth,
};
pub use preannounced::fixed::FixedPrice;
pub use report::{Part, Policy, Report, Smaller, Verdict, Winner};

#[cfg(doctest)]
#[doc = include_str!("../docs/libraries.md")]
struct Manual;

//! Games and results as text: the game file, links, tables and exports.

pub mod export;
mod game_file;
pub mod link;
#[doc(hidden)]
pub mod numeral;
mod strategy_file;
#[cfg(feature = "tables")]
pub mod table;

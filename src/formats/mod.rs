//! Games and results as text: the game file, links, tables and exports.

mod game_file;
pub mod link;
mod strategy_file;

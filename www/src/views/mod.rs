//! The workbench with its tabs, and the bar above it.

mod blackboard;
pub mod brief;
mod compare;
pub mod contours;
mod equilibria;
pub mod explore;
pub mod hand_in;
mod header;
mod link;
mod notices;
mod play;
mod purchases;
mod reasons;
mod share;
mod strategy;
mod takers;
mod verdict;
mod workbench;

pub use equilibria::equilibria_chart;
pub use header::Header;
pub use link::link;
pub use notices::NoticeBar;
pub use play::{PlayLink, seat_name};
pub use verdict::headline;
pub use workbench::Workbench;

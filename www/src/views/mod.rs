//! The workbench and its tabs.

mod compare;
pub mod contours;
mod play;
mod reasons;
pub mod schedule;
mod strategy;
pub mod workbench;

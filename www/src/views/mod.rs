//! The workbench and its tabs.

mod compare;
pub mod contours;
pub mod explore;
mod play;
mod reasons;
pub mod schedule;
mod strategy;
pub mod workbench;

//! The workbench and its tabs.

mod compare;
pub mod contours;
pub mod schedule;
pub mod workbench;

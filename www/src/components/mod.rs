//! The parts that views are made of.

pub mod builder;
pub mod costs;
mod generator;
mod grid;
pub mod header;
pub mod motion;
pub mod share;
pub mod verdict;
pub mod widgets;

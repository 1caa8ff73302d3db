//! The parts that views are made of.

pub mod builder;
mod costs;
mod generator;
mod grid;
pub mod header;
pub mod motion;
mod share;
pub mod verdict;
pub mod widgets;

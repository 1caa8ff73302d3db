//! Charts. Each lays marks on a [`Figure`], and plotters paints those on a canvas.

mod axes;
pub mod bars;
mod chart;
pub mod contours;
pub mod costs;
mod figure;
mod labels;
pub mod lines;
mod paint;
mod palette;
mod pictures;
pub mod prices;
pub mod revenue;
pub mod split;
pub mod spread;
pub mod units;

pub use axes::{Axis, Plot};
pub use chart::{Chart, Data, Drawing};
pub use figure::{Align, Area, Figure, Handle, Pen, Point, Series};
pub use palette::{Ink, Tint};

//! Charts. Each lays marks on a [`Figure`], and plotters paints those on a canvas.

mod axes;
pub mod bars;
mod chart;
pub mod contours;
pub mod costs;
mod drawing;
pub mod equilibria;
pub mod field;
mod figure;
mod geometry;
mod handles;
mod labels;
pub mod lines;
mod marks;
mod paint;
mod palette;
mod pictures;
pub mod prices;
pub mod purchases;
pub mod revenue;
mod series;
pub mod split;
pub mod spread;
mod text;
mod tikz;
mod tilt;
pub mod units;

pub use axes::{Axis, Plot};
pub use chart::{Chart, OnPaper};
pub use drawing::{Data, Drawing};
pub use figure::{Figure, Handle, Swatch};
pub use geometry::{Area, Point};
pub use marks::{Align, Pen};
pub use palette::{Ink, Tint};
pub use series::Series;

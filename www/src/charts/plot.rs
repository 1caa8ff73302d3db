//! A pair of axes, once they are laid out.

use super::{Area, Point};

/// Turns data into pixels.
#[derive(Clone, Copy, PartialEq)]
pub struct Plot {
    pub area: Area,
    pub x_range: Point,
    pub y_range: Point,
}

impl Plot {
    pub fn x(&self, x: f64) -> f64 {
        self.area.left
            + self.area.width() * (x - self.x_range.0) / (self.x_range.1 - self.x_range.0)
    }

    pub fn y(&self, y: f64) -> f64 {
        self.area.bottom
            - self.area.height() * (y - self.y_range.0) / (self.y_range.1 - self.y_range.0)
    }

    pub fn at(&self, x: f64, y: f64) -> Point {
        (self.x(x), self.y(y))
    }

    /// The box from `left` to `right` that stands on 0.
    pub fn bar(&self, left: f64, right: f64, height: f64) -> Area {
        Area::between(self.at(left, 0.0), self.at(right, height))
    }

    /// A line right across, at a height.
    pub fn across(&self, y: f64) -> [Point; 2] {
        [(self.area.left, self.y(y)), (self.area.right, self.y(y))]
    }
}

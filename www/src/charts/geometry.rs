//! Points and boxes, in CSS pixels.

pub type Point = (f64, f64);

#[derive(Clone, Copy, PartialEq)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Area {
    pub fn between(a: Point, b: Point) -> Self {
        Self {
            left: a.0.min(b.0),
            top: a.1.min(b.1),
            right: a.0.max(b.0),
            bottom: a.1.max(b.1),
        }
    }

    pub fn around((x, y): Point, half_width: f64, half_height: f64) -> Self {
        Self::between(
            (x - half_width, y - half_height),
            (x + half_width, y + half_height),
        )
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(&self) -> Point {
        (
            (self.left + self.right) / 2.0,
            (self.top + self.bottom) / 2.0,
        )
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// Whether any of the straight line from `from` to `to` lies inside.
    pub fn is_crossed(&self, from: Point, to: Point) -> bool {
        if !self.overlaps(&Self::between(from, to)) {
            return false;
        }
        let side = |(x, y): Point| (to.0 - from.0) * (y - from.1) - (to.1 - from.1) * (x - from.0);
        let sides = [
            side((self.left, self.top)),
            side((self.right, self.top)),
            side((self.left, self.bottom)),
            side((self.right, self.bottom)),
        ];
        sides.iter().any(|&side| side >= 0.0) && sides.iter().any(|&side| side <= 0.0)
    }

    pub fn widened(&self, margin: f64) -> Self {
        Self::around(
            self.centre(),
            self.width() / 2.0 + margin,
            self.height() / 2.0 + margin,
        )
    }

    /// The `index`-th of `count` bands from top to bottom.
    pub fn band(&self, index: usize, count: usize) -> Self {
        let edge = |index: usize| self.top + self.height() * index as f64 / count as f64;
        Self {
            top: edge(index),
            bottom: edge(index + 1),
            ..*self
        }
    }
}

//! The upward axis of a contour diagram, anywhere between price and level.

use stockpile::{Game, Slope};

use super::{Plot, Point};

/// Times count from 1.
#[derive(Clone, Copy)]
pub struct Tilt {
    slope: Slope,
    /// From 0, with price upwards, to 1, with level upwards.
    flatness: f64,
    pub title: &'static str,
}

impl Tilt {
    pub fn new(game: &Game, flatness: f64) -> Self {
        let title = match (flatness > 0.5, game.is_discounted()) {
            (false, _) => "Price",
            (true, false) => "Level: price − c·t",
            (true, true) => "Level: present value, less storage so far",
        };
        Self {
            slope: game.costs().slope(),
            flatness,
            title,
        }
    }

    pub fn height(self, time: f64, price: f64) -> f64 {
        price + self.flatness * (self.slope.level(price, time) - price)
    }

    /// The height at `time` of the contour through a price at another time.
    pub fn along(self, (start, price): Point, time: f64) -> f64 {
        self.height(time, self.slope.along(price, time - start))
    }

    /// That contour between two times.
    pub fn curve(self, plot: &Plot, through: Point, [from, to]: [f64; 2]) -> Vec<Point> {
        self.slope
            .times(from, to)
            .map(|time| plot.at(time, self.along(through, time)))
            .collect()
    }

    /// That contour from its start to the right or the top edge of the plot.
    pub fn ray(self, plot: &Plot, start: Point) -> Vec<Point> {
        let is_inside = |time: f64| self.along(start, time) <= plot.y_range.1;
        let (mut inside, mut end) = (start.0, plot.x_range.1);
        if !is_inside(end) {
            for _ in 0..24 {
                let middle = (inside + end) / 2.0;
                *(if is_inside(middle) {
                    &mut inside
                } else {
                    &mut end
                }) = middle;
            }
        }
        self.curve(plot, start, [start.0, end])
    }
}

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

    /// The middles of its top, bottom, right and left.
    pub fn sides(&self) -> [Point; 4] {
        let (x, y) = self.centre();
        [
            (x, self.top),
            (x, self.bottom),
            (self.right, y),
            (self.left, y),
        ]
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

    pub fn holds(&self, (x, y): Point) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }

    /// The parts of the line through `points` that lie inside.
    pub fn clip(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let mut runs: Vec<Vec<Point>> = Vec::new();
        for [from, to] in points
            .array_windows()
            .filter_map(|&[from, to]| self.clip_segment(from, to))
        {
            match runs.last_mut().filter(|run| run.last() == Some(&from)) {
                Some(run) => run.push(to),
                None => runs.push(vec![from, to]),
            }
        }
        runs
    }

    fn clip_segment(&self, from: Point, to: Point) -> Option<[Point; 2]> {
        // The shares of the way at which the segment enters and leaves.
        let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
        for (start, end, low, high) in [
            (from.0, to.0, self.left, self.right),
            (from.1, to.1, self.top, self.bottom),
        ] {
            if start != end {
                let [first, second] = [low, high].map(|edge| (edge - start) / (end - start));
                (enters, leaves) = (enters.max(first.min(second)), leaves.min(first.max(second)));
            } else if !(low..=high).contains(&start) {
                return None;
            }
        }
        let at = |share: f64| {
            (
                from.0 * (1.0 - share) + to.0 * share,
                from.1 * (1.0 - share) + to.1 * share,
            )
        };
        (enters <= leaves).then(|| [at(enters), at(leaves)])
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

//! Scrolling in one direction, through more cells than a browser can lay out.

use std::ops::Range;

/// Well under the greatest size of an element in any browser. A longer table scrolls faster.
const MAX_PIXELS: f64 = 4_000_000.0;
/// Cells that are rendered beyond each end of the view.
const MARGIN: usize = 4;

/// Lengths are in pixels, and leave out the names, which do not scroll.
#[derive(Clone, Copy, PartialEq)]
pub struct Track {
    pub count: usize,
    pub cell: f64,
    pub view: f64,
    pub scroll: f64,
}

impl Track {
    fn full_length(self) -> f64 {
        self.count as f64 * self.cell
    }

    /// The length that the browser is given.
    pub fn length(self) -> f64 {
        self.full_length().min(MAX_PIXELS)
    }

    pub fn is_scaled(self) -> bool {
        self.full_length() > MAX_PIXELS
    }

    /// How far the table moves for each pixel of scrolling.
    fn speed(self) -> f64 {
        if self.is_scaled() {
            (self.full_length() - self.view) / (MAX_PIXELS - self.view)
        } else {
            1.0
        }
    }

    /// How much of the table lies before the view.
    fn passed(self) -> f64 {
        (self.scroll * self.speed()).round()
    }

    pub fn position(self, index: usize) -> f64 {
        index as f64 * self.cell - (self.passed() - self.scroll.round())
    }

    pub fn rendered(self) -> Range<usize> {
        let wanted = (self.view / self.cell).ceil() as usize + 2 * MARGIN;
        let first = ((self.passed() / self.cell) as usize).saturating_sub(MARGIN);
        let start = first.min(self.count.saturating_sub(wanted));
        start..self.count.min(start + wanted)
    }

    /// The nearest scroll at which a cell is in view.
    pub fn scroll_to(self, index: usize) -> f64 {
        let start = index as f64 * self.cell;
        let latest = (start / self.speed()).floor();
        let earliest = ((start + self.cell - self.view) / self.speed()).ceil();
        self.scroll.max(earliest).min(latest)
    }
}

//! The upper envelope of lines that come in order of slope, known as the convex hull trick.

use super::Number;

struct Line<T> {
    height: Number,
    slope: Number,
    /// It beats all earlier lines up to here. The first has no such end.
    up_to: Option<Number>,
    label: T,
}

/// Lines `height − slope·x`, each with a label.
pub(crate) struct Lines<T> {
    lines: Vec<Line<T>>,
    /// Finds where two lines cross, from the differences of their heights and of their slopes.
    crossing: fn(&Number, &Number) -> Option<Number>,
}

impl<T: Copy> Lines<T> {
    pub fn new() -> Self {
        Self {
            lines: Vec::new(),
            crossing: Number::checked_div,
        }
    }

    /// For an envelope that is asked only at whole numbers. Its crossings can be rounded down, so no fraction is reduced.
    pub fn at_whole_numbers() -> Self {
        Self {
            lines: Vec::new(),
            crossing: Number::floor_div,
        }
    }

    /// Adds a line whose slope is no less than any before.
    pub fn push(&mut self, height: Number, slope: Number, label: T) {
        let mut up_to = None;
        while let Some(last) = self.lines.last() {
            up_to = (self.crossing)(&(&height - &last.height), &(&slope - &last.slope));
            match &up_to {
                None if height < last.height => return,
                Some(own) if last.up_to.as_ref().is_none_or(|end| own < end) => break,
                _ => self.lines.pop(),
            };
        }
        self.lines.push(Line {
            height,
            slope,
            up_to,
            label,
        });
    }

    /// The greatest value at `x`, with its line's label. Of equal lines it is the one added last.
    pub fn best(&self, x: &Number) -> Option<(Number, T)> {
        let reaching = self
            .lines
            .partition_point(|line| line.up_to.as_ref().is_none_or(|end| x <= end));
        let line = self.lines[..reaching].last()?;
        Some((&line.height - &line.slope * x, line.label))
    }
}

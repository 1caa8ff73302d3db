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
pub(crate) struct Lines<T>(Vec<Line<T>>);

impl<T: Copy> Lines<T> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    /// Adds a line whose slope is no less than any before.
    pub fn push(&mut self, height: Number, slope: Number, label: T) {
        let mut up_to = None;
        while let Some(last) = self.0.last() {
            up_to = (&height - &last.height).checked_div(&(&slope - &last.slope));
            match &up_to {
                None if height < last.height => return,
                Some(own) if last.up_to.as_ref().is_none_or(|end| own < end) => break,
                _ => self.0.pop(),
            };
        }
        self.0.push(Line {
            height,
            slope,
            up_to,
            label,
        });
    }

    /// The greatest value at `x`, with its line's label. Of equal lines it is the one added last.
    pub fn best(&self, x: &Number) -> Option<(Number, T)> {
        let reaching = self
            .0
            .partition_point(|line| line.up_to.as_ref().is_none_or(|end| x <= end));
        let line = self.0[..reaching].last()?;
        Some((&line.height - &line.slope * x, line.label))
    }
}

//! Titled axes whose margins are sized from their labels.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

use super::{Align, Area, Figure, Ink, Pen, Point, Tint};
use crate::words;

#[derive(Clone)]
enum Ticks {
    Any,
    Whole,
    Given(Vec<(f64, String)>),
}

#[derive(Clone)]
pub struct Axis {
    title: String,
    range: Point,
    ticks: Ticks,
}

impl Axis {
    /// The range is made finite and non-empty, which plotters needs.
    pub fn new(title: impl Into<String>, low: f64, high: f64) -> Self {
        let low = if low.is_finite() { low } else { 0.0 };
        let high = if high.is_finite() && high - low > 1e-9 * low.abs() {
            high
        } else {
            low + low.abs().max(1.0)
        };
        Self {
            title: title.into(),
            range: (low, high),
            ticks: Ticks::Any,
        }
    }

    /// From 0 to a little above the largest of `values`.
    pub fn from_zero(title: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        Self::new(title, 0.0, 1.12 * values.into_iter().fold(0.0, f64::max))
    }

    /// Periods 1 to `count`, each in a slot of width 1.
    pub fn periods(count: usize) -> Self {
        Self::new("Period", 0.5, count as f64 + 0.5).whole()
    }

    pub fn whole(self) -> Self {
        Self {
            ticks: Ticks::Whole,
            ..self
        }
    }

    pub fn ticked(self, ticks: Vec<(f64, String)>) -> Self {
        Self {
            ticks: Ticks::Given(ticks),
            ..self
        }
    }

    pub fn titled(self, title: &str) -> Self {
        Self {
            title: title.to_owned(),
            ..self
        }
    }

    fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        let (low, high) = self.range;
        let values = match &self.ticks {
            Ticks::Given(ticks) => return ticks.clone(),
            Ticks::Whole if high.floor() - low.ceil() < most as f64 => (low.ceil() as i64
                ..=high.floor() as i64)
                .map(|at| at as f64)
                .collect(),
            _ => {
                // plotters is given a range of ordinary size, whatever the size of the money.
                let unit = 10_f64.powf((high - low).log10().floor());
                let points = RangedCoordf64::from(low / unit..high / unit).key_points(most.max(3));
                points
                    .into_iter()
                    .map(|point| point * unit)
                    .collect::<Vec<_>>()
            }
        };
        let wanted =
            |at: &f64| !matches!(self.ticks, Ticks::Whole) || (at - at.round()).abs() < 1e-6;
        values
            .into_iter()
            .filter(wanted)
            .map(|at| (at, tick_text(at, high - low)))
            .collect()
    }
}

fn tick_text(at: f64, span: f64) -> String {
    let text = match at.abs() {
        size if size < span * 1e-9 => return "0".to_owned(),
        size if !(1e-4..1e8).contains(&size) => format!("{size:.1e}").replace(".0e", "e"),
        size if (size - size.round()).abs() < span * 1e-9 => words::grouped(size.round() as u64),
        size => format!("{size:.6}")
            .trim_end_matches('0')
            .trim_end_matches('.')
            .to_owned(),
    };
    if at < 0.0 { format!("−{text}") } else { text }
}

/// Turns data into pixels.
#[derive(Clone, Copy)]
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

impl Figure {
    /// Draws a pair of axes within `frame`. The vertical one has its title on top, to read level.
    pub fn plot(&mut self, frame: Area, x: Axis, mut y: Axis) -> Plot {
        let em = self.em;
        y.range = self.lock.unwrap_or(y.range);
        let top = frame.top + 2.0 * em;
        let bottom = (frame.bottom
            - if x.title.is_empty() {
                1.7 * em
            } else {
                3.0 * em
            })
        .max(top + 1.0);
        let y_ticks = y.ticks(((bottom - top) / (2.2 * em)).clamp(3.0, 7.0) as usize + 1);
        let widest = |ticks: &[(f64, String)]| {
            ticks
                .iter()
                .map(|tick| self.measure(&tick.1))
                .fold(0.0, f64::max)
        };
        let left = frame.left + widest(&y_ticks) + 0.7 * em;
        let slot = widest(&x.ticks(5)) + 1.4 * em;
        let x_ticks = x.ticks(((frame.right - left) / slot).min(16.0) as usize);
        let right = (frame.right - 0.6 * em).max(left + 1.0);
        let plot = Plot {
            area: Area {
                left,
                top,
                right,
                bottom,
            },
            x_range: x.range,
            y_range: y.range,
        };

        let mut last = f64::INFINITY;
        for (at, text) in y_ticks {
            if (last - plot.y(at)).abs() < 1.1 * em {
                continue;
            }
            last = plot.y(at);
            self.line(plot.across(at), Pen::solid(Tint(Ink::Faint, 0.22), 0.8));
            self.text(
                (left - 0.5 * em, plot.y(at)),
                text,
                Ink::Muted,
                Align::Right,
            );
        }
        self.line(plot.across(y.range.0), Pen::solid(Ink::Faint, 1.0));
        let mut free_from = f64::NEG_INFINITY;
        for (at, text) in x_ticks {
            let half = self.measure(&text) / 2.0;
            let centre = plot.x(at).min(frame.right - half).max(frame.left + half);
            self.line(
                [(plot.x(at), bottom), (plot.x(at), bottom + 0.3 * em)],
                Pen::solid(Ink::Faint, 1.0),
            );
            if centre - half >= free_from {
                free_from = centre + half + 0.4 * em;
                self.text(
                    (centre, bottom + 1.05 * em),
                    text,
                    Ink::Muted,
                    Align::Centre,
                );
            }
        }
        self.text(
            (frame.left, frame.top + 0.7 * em),
            y.title,
            Ink::Muted,
            Align::Left,
        );
        self.text(
            ((left + right) / 2.0, bottom + 2.3 * em),
            x.title,
            Ink::Muted,
            Align::Centre,
        );
        self.scale = Some((y.range, bottom - top));
        plot
    }
}

//! Titled axes whose margins are sized from their labels.

use std::rc::Rc;

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;
use stockpile::Game;

use super::text::{shorten, wrap};
use super::{Align, Area, Figure, Ink, Pen, Plot, Point, Tint};
use crate::words;

#[derive(Clone)]
enum Ticks {
    Any,
    Whole,
    Given(Vec<(f64, String)>),
    /// The periods of a game that names some.
    Named(Rc<Game>),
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

    /// The numbers 1 to `count`, each in a slot of width 1.
    pub fn slots(title: &str, count: usize) -> Self {
        Self::new(title, 0.5, count as f64 + 0.5).whole()
    }

    /// A slot for each period, under its name if it has one.
    pub fn periods(game: &Rc<Game>) -> Self {
        let mut axis = Self::slots("Period", game.periods());
        if (0..game.periods()).any(|period| game.period_name(period).is_some()) {
            axis.ticks = Ticks::Named(game.clone());
        }
        axis
    }

    /// The same axis over a part of its range.
    pub fn within(self, low: f64, high: f64) -> Self {
        Self {
            range: (low, high),
            ..self
        }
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

    /// The ticks of a horizontal axis of about this width, each with its lines of text.
    fn ticks_across(&self, figure: &Figure, width: f64) -> Vec<(f64, Vec<String>)> {
        if let Ticks::Named(game) = &self.ticks {
            return named_ticks(game, self.range, figure, width);
        }
        let slot = widest(figure, &self.ticks(5)) + 1.4 * figure.em;
        let ticks = self.ticks((width / slot).min(16.0) as usize);
        ticks
            .into_iter()
            .map(|(at, text)| (at, vec![text]))
            .collect()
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

fn widest(figure: &Figure, ticks: &[(f64, String)]) -> f64 {
    ticks
        .iter()
        .map(|(_, text)| figure.measure(text))
        .fold(0.0, f64::max)
}

/// As many periods as have room for their names, in up to two lines.
fn named_ticks(
    game: &Game,
    (low, high): Point,
    figure: &Figure,
    width: f64,
) -> Vec<(f64, Vec<String>)> {
    let (em, gap) = (figure.em, 0.7 * figure.em);
    let name = |period: usize| match game.period_name(period) {
        Some(name) => name.to_owned(),
        None => (period + 1).to_string(),
    };
    let needed = |period| {
        let name = name(period);
        let longest_word = name
            .split_whitespace()
            .map(|word| figure.measure(word))
            .fold(0.0, f64::max);
        longest_word.max((0.6 * figure.measure(&name)).min(4.0 * em))
    };
    let sample = (0..game.periods()).step_by(game.periods().div_ceil(24));
    let slot = sample.map(needed).fold(em, f64::max).min(7.0 * em) + gap;

    let each = width.max(1.0) / (high - low);
    let stride = ((slot / each).ceil() as usize).min(game.periods());
    let room = stride as f64 * each - gap;
    let tick = |period| {
        let mut lines = wrap(&name(period), em, room);
        if lines.len() > 2 {
            let rest = lines.split_off(1).join(" ");
            lines.push(rest);
        }
        (
            period as f64 + 1.0,
            lines.iter().map(|line| shorten(line, em, room)).collect(),
        )
    };
    let is_seen = |&period: &usize| (low..=high).contains(&(period as f64 + 1.0));
    (0..game.periods())
        .step_by(stride)
        .filter(is_seen)
        .map(tick)
        .collect()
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

impl Figure {
    /// Draws a pair of axes within `frame`. The vertical one has its title on top, to read level.
    pub fn plot(&mut self, frame: Area, mut x: Axis, mut y: Axis) -> Plot {
        let (em, written) = (self.em, self.written.len());
        (x.range, y.range) = self
            .lock
            .map_or((x.range, y.range), |plot| (plot.x_range, plot.y_range));
        let y_title = wrap(&y.title, em, frame.width());
        let top = frame.top + (0.8 + 1.2 * y_title.len().max(1) as f64) * em;
        let title_height = if x.title.is_empty() { 0.0 } else { 1.3 * em };
        let rough_height = frame.bottom - 1.7 * em - title_height - top;
        let y_ticks = y.ticks((rough_height / (2.2 * em)).clamp(3.0, 7.0) as usize + 1);
        let left = frame.left + widest(self, &y_ticks) + 0.7 * em;
        let right = (frame.right - 0.6 * em).max(left + 1.0);

        let x_ticks = x.ticks_across(self, right - left);
        let lines = x_ticks
            .iter()
            .map(|(_, lines)| lines.len())
            .fold(1, usize::max);
        let ticks_height = (0.5 + 1.2 * lines as f64) * em;
        let bottom = (frame.bottom - ticks_height - title_height).max(top + 1.0);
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
        for (at, lines) in x_ticks {
            let half = lines
                .iter()
                .map(|line| self.measure(line))
                .fold(0.0, f64::max)
                / 2.0;
            let centre = plot.x(at).min(frame.right - half).max(frame.left + half);
            self.line(
                [(plot.x(at), bottom), (plot.x(at), bottom + 0.3 * em)],
                Pen::solid(Ink::Faint, 1.0),
            );
            if centre - half >= free_from {
                free_from = centre + half + 0.4 * em;
                for (line, text) in lines.into_iter().enumerate() {
                    let y = bottom + (1.05 + 1.2 * line as f64) * em;
                    self.text((centre, y), text, Ink::Muted, Align::Centre);
                }
            }
        }
        for (line, text) in y_title.into_iter().enumerate() {
            let at = (frame.left, frame.top + (0.7 + 1.2 * line as f64) * em);
            self.text(at, text, Ink::Muted, Align::Left);
        }
        self.text(
            ((left + right) / 2.0, bottom + ticks_height + 0.6 * em),
            shorten(&x.title, em, right - left),
            Ink::Muted,
            Align::Centre,
        );
        self.written.truncate(written);
        self.scale = Some(plot);
        plot
    }
}

//! Puts each direct label where it collides with least.

use super::marks::Mark;
use super::text::text_width;
use super::{Align, Area, Ink, Pen, Point, Tint};

const TEXT_CLASH: f64 = 1_000.0;
/// A figure with more pieces than this has no room for a label among them.
const MAX_OBSTACLES: usize = 5_000;

#[derive(Clone, PartialEq)]
pub struct Label {
    pub anchors: Vec<Point>,
    pub text: String,
    pub ink: Ink,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Above its point if possible, and left out where there is no room.
    Value,
    /// Likewise, but to the right if possible.
    Tag,
    /// In bold, and never left out.
    Name,
    /// The name of a line that is drawn with this pen. It may touch nothing.
    Line(Pen),
}

/// Places along a line to put its name beside, from its right end.
pub fn anchors(points: &[Point]) -> Vec<Point> {
    let stride = points.len().div_ceil(12).max(1);
    let stretches = || points.windows(2).rev().step_by(stride);
    let along = |share: f64| {
        let between = move |from: f64, to: f64| from + share * (to - from);
        stretches().map(move |ends| (between(ends[0].0, ends[1].0), between(ends[0].1, ends[1].1)))
    };
    let corners = points.iter().rev().step_by(stride).copied();
    along(0.5)
        .chain(corners)
        .chain(along(0.75))
        .chain(along(0.25))
        .collect()
}

/// What a label should keep off, each with the cost of covering it.
#[derive(Default)]
struct Obstacles {
    boxes: Vec<(Area, f64)>,
    strokes: Vec<(Point, Point, f64)>,
    is_crowded: bool,
}

impl Obstacles {
    fn of(marks: &[Mark], em: f64) -> Self {
        let mut all = Self::default();
        for mark in marks {
            match mark {
                Mark::Text {
                    at,
                    text,
                    align,
                    bold,
                    ..
                } => {
                    let half = text_width(text, em, *bold) / 2.0;
                    let shift = [half, 0.0, -half][*align as usize];
                    all.add_text(Area::around((at.0 + shift, at.1), half, 0.55 * em), em);
                }
                Mark::Dot(at, radius, _) => {
                    all.boxes.push((Area::around(*at, *radius, *radius), 4.0))
                }
                Mark::Line(points, _) if all.strokes.len() + points.len() > MAX_OBSTACLES => {
                    all.is_crowded = true;
                }
                Mark::Line(points, pen) if pen.tint.1 > 0.3 => {
                    let cost = 2.0 * pen.width * pen.width;
                    all.strokes
                        .extend(points.windows(2).map(|ends| (ends[0], ends[1], cost)));
                }
                _ => {}
            }
        }
        all
    }

    fn add_text(&mut self, area: Area, em: f64) {
        let spaced = Area {
            left: area.left - 0.3 * em,
            right: area.right + 0.3 * em,
            ..area
        };
        self.boxes.push((spaced, TEXT_CLASH));
    }

    fn cost(&self, spot: Area) -> f64 {
        let boxes = self.boxes.iter().filter(|(area, _)| area.overlaps(&spot));
        let strokes = self
            .strokes
            .iter()
            .filter(|(from, to, _)| spot.is_crossed(*from, *to));
        boxes
            .map(|covered| covered.1)
            .chain(strokes.map(|crossed| crossed.2))
            .sum()
    }
}

impl Label {
    fn is_bold(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Line(_))
    }

    /// Where it could stand within `frame`, the best first.
    fn spots(&self, frame: Area, em: f64) -> impl Iterator<Item = Area> {
        let half_width = text_width(&self.text, em, self.is_bold()) / 2.0;
        let (across, up, diagonal) = (half_width + 0.8 * em, 1.25 * em, half_width + 0.3 * em);
        let mut offsets = [
            (0.0, -up),
            (0.0, up),
            (across, 0.0),
            (-across, 0.0),
            (diagonal, -up),
            (-diagonal, -up),
            (diagonal, up),
            (-diagonal, up),
        ];
        if self.kind == Kind::Tag {
            offsets.swap(0, 2);
        }
        let inside = move |x: f64| x.min(frame.right - half_width - 1.0).max(half_width + 1.0);
        let centres = self
            .anchors
            .iter()
            .flat_map(move |at| offsets.map(|(dx, dy)| (at.0 + dx, at.1 + dy)));
        centres.map(move |(x, y)| Area::around((inside(x), y), half_width, 0.55 * em))
    }

    /// The spot that costs least, and its cost.
    fn best_spot(&self, obstacles: &Obstacles, frame: Area, em: f64) -> Option<(Area, f64)> {
        let clearance = if matches!(self.kind, Kind::Line(_)) {
            0.22 * em
        } else {
            0.0
        };
        let mut best: Option<(Area, f64)> = None;
        for spot in self.spots(frame, em) {
            let is_outside = spot.top < 0.0 || spot.bottom > frame.bottom;
            let cost = obstacles.cost(spot.widened(clearance))
                + if is_outside { 2.0 * TEXT_CLASH } else { 0.0 };
            if cost == 0.0 {
                return Some((spot, cost));
            }
            if best.is_none_or(|(_, least)| cost < least) {
                best = Some((spot, cost));
            }
        }
        best
    }
}

/// Adds the labels to the marks. Returns whether the name of every line found a clear spot.
pub fn place(labels: &[Label], marks: &mut Vec<Mark>, frame: Area, em: f64) -> bool {
    if labels.is_empty() {
        return true;
    }
    let mut obstacles = Obstacles::of(marks, em);
    for label in labels {
        let Some((spot, cost)) = label.best_spot(&obstacles, frame, em) else {
            continue;
        };
        match label.kind {
            Kind::Line(_) if cost > 0.0 || obstacles.is_crowded => return false,
            Kind::Value | Kind::Tag if cost >= TEXT_CLASH => continue,
            _ if cost > 0.0 => marks.push(Mark::Fill(spot, Tint(Ink::Paper, 0.8))),
            _ => {}
        }
        obstacles.add_text(spot, em);
        marks.push(Mark::Text {
            at: spot.centre(),
            text: label.text.clone(),
            ink: label.ink,
            align: Align::Centre,
            bold: label.is_bold(),
        });
    }
    true
}

/// The places nearest to `wanted` that keep its order, at least `gap` apart and within `room`. It
/// pools adjacent violators, as isotonic regression does.
pub fn spaced(wanted: &[f64], gap: f64, room: (f64, f64)) -> Vec<f64> {
    // Each pool is a run of places one gap apart: its length, and the mean of what it wants, less its gaps.
    let mut pools: Vec<(usize, f64)> = Vec::new();
    for (index, at) in wanted.iter().enumerate() {
        let (mut count, mut mean) = (1, at - gap * index as f64);
        while let Some((earlier, higher)) = pools.pop_if(|pool| pool.1 > mean) {
            mean = (mean * count as f64 + higher * earlier as f64) / (count + earlier) as f64;
            count += earlier;
        }
        pools.push((count, mean));
    }
    let last_start = room.1 - gap * wanted.len().saturating_sub(1) as f64;
    let starts = pools
        .into_iter()
        .flat_map(|(count, mean)| std::iter::repeat_n(mean.min(last_start).max(room.0), count));
    starts
        .enumerate()
        .map(|(index, start)| start + gap * index as f64)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::spaced;

    #[test]
    fn crowded_labels_part_evenly_and_stay_in_their_room() {
        assert_eq!(
            spaced(&[10.0, 50.0, 50.0, 51.5, 90.0], 10.0, (0.0, 100.0)),
            [10.0, 40.5, 50.5, 60.5, 90.0]
        );
        assert_eq!(
            spaced(&[0.0, 0.0, 99.0, 100.0], 10.0, (0.0, 100.0)),
            [0.0, 10.0, 90.0, 100.0]
        );
    }
}

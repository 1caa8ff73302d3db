//! Measures text, and puts each direct label where it collides with least.

use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::figure::Mark;
use super::{Align, Area, Figure, Ink, Point};
use crate::browser;

pub const FONT: &str = "Inter, system-ui, -apple-system, Segoe UI, Roboto, sans-serif";
const TEXT_CLASH: f64 = 1_000.0;
/// In a figure this crowded, only text is avoided.
const MAX_OBSTACLES: usize = 2_500;

#[derive(Clone, PartialEq)]
pub struct Label {
    pub anchors: Vec<Point>,
    pub text: String,
    pub ink: Ink,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Above its point if possible, and left out where there is no room.
    Value,
    /// Likewise, but to the right if possible.
    Tag,
    /// In bold, and never left out.
    Name,
}

pub fn context_of(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    canvas.get_context("2d").ok()??.dyn_into().ok()
}

pub fn text_width(text: &str, em: f64, bold: bool) -> f64 {
    thread_local! {
        static RULERS: [Option<CanvasRenderingContext2d>; 2] = ["normal", "bold"].map(|weight| {
            context_of(&browser::create("canvas")?).inspect(|ruler| ruler.set_font(&format!("{weight} 100px {FONT}")))
        });
    }
    let measured = RULERS.with(|rulers| {
        Some(
            rulers[usize::from(bold)]
                .as_ref()?
                .measure_text(text)
                .ok()?
                .width(),
        )
    });
    measured.unwrap_or(60.0 * text.chars().count() as f64) * em / 100.0
}

/// The boxes that a label should keep off, each with the cost of covering it.
fn obstacles(figure: &Figure) -> Vec<(Area, f64)> {
    let (em, mut texts, mut shapes) = (figure.em, Vec::new(), Vec::new());
    for mark in &figure.marks {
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
                texts.push((
                    Area::around((at.0 + shift, at.1), half + 0.2 * em, 0.55 * em),
                    TEXT_CLASH,
                ));
            }
            _ if shapes.len() > MAX_OBSTACLES => {}
            Mark::Dot(at, radius, _) => shapes.push((Area::around(*at, *radius, *radius), 4.0)),
            Mark::Line(points, pen) if pen.tint.1 > 0.3 => {
                for pair in points.windows(2) {
                    let (dx, dy) = (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1);
                    let pieces = (dx.hypot(dy) / (0.7 * em)).ceil().clamp(1.0, 200.0);
                    let spot = |piece| {
                        (
                            pair[0].0 + dx * f64::from(piece) / pieces,
                            pair[0].1 + dy * f64::from(piece) / pieces,
                        )
                    };
                    shapes.extend(
                        (0..=pieces as u32).map(|piece| {
                            (Area::around(spot(piece), 1.0, 1.0), pen.width * pen.width)
                        }),
                    );
                }
            }
            _ => {}
        }
    }
    texts.extend(shapes);
    texts
}

impl Figure {
    pub(super) fn place_labels(&mut self) {
        if self.labels.is_empty() {
            return;
        }
        let (em, frame, mut obstacles) = (self.em, self.area, obstacles(self));
        for Label {
            anchors,
            text,
            ink,
            kind,
        } in std::mem::take(&mut self.labels)
        {
            let is_name = kind == Kind::Name;
            let (half_width, half_height) = (text_width(&text, em, is_name) / 2.0, 0.55 * em);
            let (across, up) = (half_width + 0.75 * em, 1.2 * em);
            let diagonal = half_width + 0.3 * em;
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
            offsets.swap(0, if kind == Kind::Tag { 2 } else { 0 });
            let spots = anchors
                .iter()
                .flat_map(|at| offsets.map(|(dx, dy)| (at.0 + dx, at.1 + dy)));
            let mut best: Option<(f64, Area)> = None;
            for (x, y) in spots {
                let x = x.min(frame.right - half_width - 1.0).max(half_width + 1.0);
                let spot = Area::around((x, y), half_width, half_height);
                let outside = if spot.top < 0.0 || spot.bottom > frame.bottom {
                    2.0 * TEXT_CLASH
                } else {
                    0.0
                };
                let cost = outside
                    + obstacles
                        .iter()
                        .filter(|other| other.0.overlaps(&spot))
                        .map(|other| other.1)
                        .sum::<f64>();
                if best.is_none_or(|best| cost < best.0) {
                    best = Some((cost, spot));
                }
                if cost == 0.0 {
                    break;
                }
            }
            let Some((cost, spot)) = best.filter(|best| is_name || best.0 < TEXT_CLASH) else {
                continue;
            };
            if cost > 0.0 {
                self.fill(spot, super::Tint(Ink::Paper, 0.8));
            }
            obstacles.push((
                Area::around(spot.centre(), half_width + 0.3 * em, half_height),
                TEXT_CLASH,
            ));
            self.marks.push(Mark::Text {
                at: spot.centre(),
                text,
                ink,
                align: Align::Centre,
                bold: is_name,
            });
        }
    }
}

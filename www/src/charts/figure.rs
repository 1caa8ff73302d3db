//! A drawing as data, in CSS pixels, so that it can be compared, painted and exported.

use stockpile::Number;

use super::labels::{Kind, Label, text_width};
use super::{Ink, Tint};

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

#[derive(Clone, Copy, PartialEq)]
pub struct Pen {
    pub tint: Tint,
    /// In hairlines, which grow with the text.
    pub width: f64,
    pub dashed: bool,
}

impl Pen {
    pub fn solid(tint: impl Into<Tint>, width: f64) -> Self {
        Self {
            tint: tint.into(),
            width,
            dashed: false,
        }
    }

    pub fn dashed(tint: impl Into<Tint>, width: f64) -> Self {
        Self {
            dashed: true,
            ..Self::solid(tint, width)
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

#[derive(Clone, PartialEq)]
pub enum Mark {
    Line(Vec<Point>, Pen),
    Fill(Area, Tint),
    Shape(Vec<Point>, Tint),
    Dot(Point, f64, Tint),
    /// Centred vertically on its point.
    Text {
        at: Point,
        text: String,
        ink: Ink,
        align: Align,
        bold: bool,
    },
}

/// The two policies. Besides its colour, preannounced has dashes and squares; contingent, discs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Series {
    Announced,
    Contingent,
}

impl Series {
    pub fn name(self) -> &'static str {
        if self == Self::Announced {
            "Preannounced"
        } else {
            "Contingent"
        }
    }

    pub fn class(self) -> &'static str {
        if self == Self::Announced {
            "announced"
        } else {
            "contingent"
        }
    }

    pub fn ink(self) -> Ink {
        if self == Self::Announced {
            Ink::Announced
        } else {
            Ink::Contingent
        }
    }

    pub fn pen(self) -> Pen {
        Pen {
            dashed: self == Self::Announced,
            ..Pen::solid(self.ink(), 2.0)
        }
    }
}

/// A spot that answers to the pointer. Every view gives the keyboard another way to do the same.
#[derive(Clone, PartialEq)]
pub struct Handle {
    pub id: usize,
    pub at: Point,
    pub tip: String,
    /// The height that it stands for, if it can be dragged up and down.
    pub value: Option<Number>,
}

#[derive(Clone, PartialEq)]
pub struct Figure {
    pub area: Area,
    /// The size of text, which every other size follows.
    pub em: f64,
    pub marks: Vec<Mark>,
    pub handles: Vec<Handle>,
    /// The range and the pixel height of the last plot's vertical axis.
    pub scale: Option<(Point, f64)>,
    /// During a drag, the range that the vertical axis keeps.
    pub(super) lock: Option<Point>,
    pub(super) labels: Vec<Label>,
}

impl Figure {
    pub(super) fn new(width: f64, height: f64, em: f64, lock: Option<Point>) -> Self {
        let area = Area::between((0.0, 0.0), (width, height));
        Self {
            area,
            em,
            marks: Vec::new(),
            handles: Vec::new(),
            scale: None,
            lock,
            labels: Vec::new(),
        }
    }

    pub fn hairline(&self) -> f64 {
        self.em / 12.0
    }

    pub fn measure(&self, text: &str) -> f64 {
        text_width(text, self.em, false)
    }

    pub fn line(&mut self, points: impl Into<Vec<Point>>, pen: Pen) {
        self.marks.push(Mark::Line(points.into(), pen));
    }

    pub fn fill(&mut self, area: Area, tint: impl Into<Tint>) {
        self.marks.push(Mark::Fill(area, tint.into()));
    }

    pub fn shape(&mut self, corners: Vec<Point>, tint: impl Into<Tint>) {
        self.marks.push(Mark::Shape(corners, tint.into()));
    }

    pub fn outline(
        &mut self,
        Area {
            left,
            top,
            right,
            bottom,
        }: Area,
        pen: Pen,
    ) {
        let middle = (left + right) / 2.0;
        self.line(
            [
                (middle, top),
                (right, top),
                (right, bottom),
                (left, bottom),
                (left, top),
                (middle, top),
            ],
            pen,
        );
    }

    /// `radius` is in hairlines.
    pub fn dot(&mut self, at: Point, radius: f64, tint: impl Into<Tint>) {
        self.marks
            .push(Mark::Dot(at, radius * self.hairline(), tint.into()));
    }

    pub fn ring(&mut self, at: Point, radius: f64, tint: impl Into<Tint>) {
        self.dot(at, radius, tint);
        self.dot(at, radius - 1.6, Ink::Paper);
    }

    /// A series' marker. The square is hollow and larger, so both show where the series meet.
    pub fn marker(&mut self, at: Point, series: Series) {
        if series == Series::Contingent {
            return self.dot(at, 4.0, Ink::Contingent);
        }
        let half = 5.2 * self.hairline();
        self.outline(
            Area::around(at, half, half),
            Pen::solid(Ink::Announced, 1.8),
        );
    }

    pub fn text(&mut self, at: Point, text: impl Into<String>, ink: Ink, align: Align) {
        self.marks.push(Mark::Text {
            at,
            text: text.into(),
            ink,
            align,
            bold: false,
        });
    }

    pub fn heading(&mut self, at: Point, text: impl Into<String>, ink: Ink, align: Align) {
        self.marks.push(Mark::Text {
            at,
            text: text.into(),
            ink,
            align,
            bold: true,
        });
    }

    /// Text beside `at`, wherever there is room. It is left out if there is none.
    pub fn label(&mut self, at: Point, text: impl Into<String>, ink: Ink) {
        self.labels.push(Label {
            anchors: vec![at],
            text: text.into(),
            ink,
            kind: Kind::Value,
        });
    }

    /// A label for the right end of a line.
    pub fn tag(&mut self, at: Point, text: impl Into<String>, ink: Ink) {
        self.labels.push(Label {
            anchors: vec![at],
            text: text.into(),
            ink,
            kind: Kind::Tag,
        });
    }

    /// The name of a line, beside whichever of `anchors` has most room; earlier ones win ties.
    pub fn name(&mut self, anchors: Vec<Point>, text: impl Into<String>, ink: Ink) {
        self.labels.push(Label {
            anchors,
            text: text.into(),
            ink,
            kind: Kind::Name,
        });
    }

    /// A key along the top, in as many lines as it needs. Returns the area below it.
    pub fn key(&mut self, entries: &[(&str, Tint, bool)]) -> Area {
        let (em, mut x, mut y) = (self.em, 1.0, 0.7 * self.em);
        for &(text, tint, filled) in entries {
            let width = 1.2 * em + self.measure(text);
            if x + width > self.area.right {
                (x, y) = (1.0, y + 1.4 * em);
            }
            let swatch = Area::around((x + 0.4 * em, y), 0.4 * em, 0.4 * em);
            if filled {
                self.fill(swatch, tint)
            } else {
                self.outline(swatch, Pen::solid(tint, 1.2))
            }
            self.text((x + 1.2 * em, y), text, Ink::Muted, Align::Left);
            x += width + em;
        }
        Area {
            top: y + em,
            ..self.area
        }
    }
}

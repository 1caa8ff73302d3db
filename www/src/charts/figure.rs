//! A drawing as data, in CSS pixels, so that it can be compared, painted and exported.

use stockpile::Number;

use super::labels::{self, Kind, Label};
use super::marks::Mark;
use super::text::text_width;
use super::{Align, Area, Ink, Pen, Plot, Point, Series, Tint};

/// A spot that answers to the pointer. Every view gives the keyboard another way to do the same.
#[derive(Clone, PartialEq)]
pub struct Handle {
    pub id: usize,
    pub at: Point,
    /// Shown on hover. It may have several lines.
    pub tip: String,
    /// The amount that it stands for, if it can be dragged.
    pub value: Option<Number>,
    /// Whether it is dragged sideways, and not up and down.
    pub is_across: bool,
    /// Where it answers, if not just round its point.
    pub reach: Option<Area>,
}

impl Handle {
    pub fn new(id: usize, at: Point, tip: impl Into<String>) -> Self {
        Self {
            id,
            at,
            tip: tip.into(),
            value: None,
            is_across: false,
            reach: None,
        }
    }
}

/// The sample beside a name in a key.
#[derive(Clone, Copy, PartialEq)]
pub enum Swatch {
    Fill(Tint),
    Outline(Tint),
    Line(Pen),
    /// With a radius, in hairlines.
    Dot(f64, Tint),
    Ring(f64, Tint),
    Marker(Series),
    Arrow(Ink),
}

#[derive(Clone, PartialEq)]
pub struct Figure {
    pub area: Area,
    /// The size of text, which every other size follows.
    pub em: f64,
    pub marks: Vec<Mark>,
    pub handles: Vec<Handle>,
    /// The last plot, by whose axes a handle is dragged.
    pub scale: Option<Plot>,
    /// Whether the figures beside points, and prices that are never posted, are left out.
    pub(super) is_plain: bool,
    /// During a drag, the plot whose ranges the axes keep.
    pub(super) lock: Option<Plot>,
    pub(super) labels: Vec<Label>,
    /// All of its text but the ticks, for those who cannot see it.
    pub(super) written: Vec<String>,
}

impl Figure {
    pub(super) fn new(width: f64, height: f64, em: f64, lock: Option<Plot>) -> Self {
        let area = Area::between((0.0, 0.0), (width, height));
        Self {
            area,
            em,
            marks: Vec::new(),
            handles: Vec::new(),
            scale: None,
            is_plain: false,
            lock,
            labels: Vec::new(),
            written: Vec::new(),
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

    /// Unlike a ring, it hides nothing inside it.
    pub fn circle(&mut self, (x, y): Point, radius: f64, pen: Pen) {
        let radius = radius * self.hairline();
        let angles = (0..=24).map(|part| f64::from(part) / 24.0 * std::f64::consts::TAU);
        self.line(
            angles
                .map(|angle| (x + radius * angle.cos(), y + radius * angle.sin()))
                .collect::<Vec<_>>(),
            pen,
        );
    }

    /// An arrow that arches up by `rise` on its way.
    pub fn arrow(&mut self, from: Point, to: Point, rise: f64, ink: Ink) {
        let at = |share: f64| {
            let arch = 4.0 * rise * share * (1.0 - share);
            (
                from.0 + share * (to.0 - from.0),
                from.1 + share * (to.1 - from.1) - arch,
            )
        };
        // The line ends inside the head.
        let end = (1.0 - 0.3 * self.em / (to.0 - from.0).abs().max(1.0)).max(0.5);
        self.line(
            (0..=24)
                .map(|part| at(end * f64::from(part) / 24.0))
                .collect::<Vec<_>>(),
            Pen::solid(ink, 1.3),
        );
        let heading = (to.1 - at(end).1).atan2(to.0 - at(end).0);
        let barb = |turn: f64| {
            (
                to.0 - 0.55 * self.em * (heading + turn).cos(),
                to.1 - 0.55 * self.em * (heading + turn).sin(),
            )
        };
        self.shape(vec![to, barb(0.42), barb(-0.42)], ink);
    }

    /// A series' marker. The square is hollow and larger, so both show where the series meet.
    pub fn marker(&mut self, at: Point, series: Series) {
        if series != Series::Announced {
            return self.dot(at, 4.0, Ink::Contingent);
        }
        let half = 5.2 * self.hairline();
        self.outline(
            Area::around(at, half, half),
            Pen::solid(Ink::Announced, 1.8),
        );
    }

    pub fn text(&mut self, at: Point, text: impl Into<String>, ink: Ink, align: Align) {
        self.write(at, text.into(), ink, align, false);
    }

    pub fn heading(&mut self, at: Point, text: impl Into<String>, ink: Ink, align: Align) {
        self.write(at, text.into(), ink, align, true);
    }

    fn write(&mut self, at: Point, text: String, ink: Ink, align: Align, bold: bool) {
        self.written.push(text.clone());
        self.marks.push(Mark::Text {
            at,
            text,
            ink,
            align,
            bold,
        });
    }

    /// Those of its texts that hold a figure, and that `summary` lacks.
    pub(super) fn figures_beyond(&self, summary: &str) -> Option<String> {
        let mut texts: Vec<&str> = Vec::new();
        for text in self
            .written
            .iter()
            .chain(self.labels.iter().map(|label| &label.text))
        {
            let is_new = !summary.contains(text) && !texts.contains(&text.as_str());
            if is_new && text.contains(|letter: char| letter.is_ascii_digit()) {
                texts.push(text);
            }
        }
        (!texts.is_empty()).then(|| format!("Also written in the chart: {}.", texts.join("; ")))
    }

    /// Text beside `at`, wherever there is room. It is left out if there is none.
    pub fn label(&mut self, at: Point, text: impl Into<String>, ink: Ink) {
        if self.is_plain {
            return;
        }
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

    /// A name in bold, beside whichever of `anchors` has most room; earlier ones win ties.
    pub fn name(&mut self, anchors: Vec<Point>, text: impl Into<String>, ink: Ink) {
        self.labels.push(Label {
            anchors,
            text: text.into(),
            ink,
            kind: Kind::Name,
        });
    }

    /// Names the line through `points`: beside it where that is clear of all else, or in a key.
    pub fn name_line(&mut self, points: &[Point], text: impl Into<String>, pen: Pen) {
        if !points.is_empty() {
            let (anchors, kind) = (labels::anchors(points), Kind::Line(pen));
            self.labels.push(Label {
                anchors,
                text: text.into(),
                ink: pen.tint.0,
                kind,
            });
        }
    }

    /// A key along the top, in as many lines as it needs. Returns the area below it.
    pub fn key(&mut self, entries: &[(&str, Swatch)]) -> Area {
        self.key_of_many(
            entries
                .iter()
                .map(|&(text, swatch)| (text, vec![swatch]))
                .collect(),
        )
    }

    /// Like [`Self::key`], where one name stands for marks of several colours.
    pub fn key_of_many(&mut self, entries: Vec<(&str, Vec<Swatch>)>) -> Area {
        let (em, mut x, mut y) = (self.em, 1.0, 0.7 * self.em);
        let width = |swatch: &Swatch| match swatch {
            Swatch::Line(_) | Swatch::Arrow(_) => 1.8 * em,
            Swatch::Fill(_) | Swatch::Outline(_) => 0.8 * em,
            Swatch::Dot(radius, _) | Swatch::Ring(radius, _) => radius * em / 6.0,
            Swatch::Marker(_) => em,
        };
        for (text, swatches) in entries {
            let samples: f64 = swatches
                .iter()
                .map(|swatch| width(swatch) + 0.15 * em)
                .sum();
            if x > 1.0 && x + samples + 0.3 * em + self.measure(text) > self.area.right {
                (x, y) = (1.0, y + 1.4 * em);
            }
            for swatch in swatches {
                let right = x + width(&swatch);
                let area = Area::between((x, y - 0.4 * em), (right, y + 0.4 * em));
                match swatch {
                    Swatch::Fill(tint) => self.fill(area, tint),
                    Swatch::Outline(tint) => self.outline(area, Pen::solid(tint, 1.2)),
                    Swatch::Line(pen) => self.line([(x, y), (right, y)], pen),
                    Swatch::Dot(radius, tint) => self.dot(area.centre(), radius, tint),
                    Swatch::Ring(radius, tint) => {
                        self.circle(area.centre(), radius, Pen::solid(tint, 1.4))
                    }
                    Swatch::Marker(series) => self.marker(area.centre(), series),
                    Swatch::Arrow(ink) => {
                        self.arrow((x, area.bottom), (right, area.bottom), 0.6 * em, ink)
                    }
                }
                x = right + 0.15 * em;
            }
            self.text((x + 0.3 * em, y), text, Ink::Muted, Align::Left);
            x += self.measure(text) + 1.2 * em;
        }
        Area {
            top: y + em,
            ..self.area
        }
    }

    /// Puts another figure in this one, with its top edge at `top`.
    pub(super) fn insert(&mut self, mut other: Self, top: f64) {
        other.marks.iter_mut().for_each(|mark| mark.lower(top));
        for handle in &mut other.handles {
            handle.at.1 += top;
            if let Some(reach) = &mut handle.reach {
                (reach.top, reach.bottom) = (reach.top + top, reach.bottom + top);
            }
        }
        self.marks.append(&mut other.marks);
        self.written.append(&mut other.written);
        self.labels.append(&mut other.labels);
        (self.handles, self.scale) = (other.handles, other.scale);
    }
}

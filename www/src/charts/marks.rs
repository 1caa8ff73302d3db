//! What a figure is made of.

use super::{Area, Ink, Point, Tint};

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

impl Mark {
    pub fn lower(&mut self, by: f64) {
        match self {
            Self::Line(points, _) | Self::Shape(points, _) => {
                points.iter_mut().for_each(|point| point.1 += by);
            }
            Self::Fill(area, _) => (area.top, area.bottom) = (area.top + by, area.bottom + by),
            Self::Dot(at, ..) | Self::Text { at, .. } => at.1 += by,
        }
    }
}

//! A chart before it has a size.

use std::rc::Rc;

use yew::AttrValue;

use super::labels::{self, Kind, Label};
use super::{Figure, Plot, Swatch};
use crate::widgets::Size;

/// A chart's numbers. The first row is the header.
pub type Data = Vec<Vec<String>>;

/// Everything that a chart shows.
#[derive(Clone)]
pub struct Drawing {
    pub(super) title: AttrValue,
    pub(super) summary: AttrValue,
    draw: Rc<dyn Fn(&mut Figure)>,
    pub(super) data: Rc<dyn Fn() -> Data>,
}

impl Drawing {
    /// `draw` and `data` both read `source`.
    pub fn new<S: 'static>(
        title: impl Into<AttrValue>,
        summary: String,
        source: S,
        draw: fn(&S, &mut Figure),
        data: fn(&S) -> Data,
    ) -> Self {
        let source = Rc::new(source);
        let copy = source.clone();
        Self {
            title: title.into(),
            summary: summary.into(),
            draw: Rc::new(move |figure| draw(&source, figure)),
            data: Rc::new(move || data(&copy)),
        }
    }

    /// The same title, summary and data, drawn another way.
    pub fn redrawn(self, draw: impl Fn(&mut Figure) + 'static) -> Self {
        Self {
            draw: Rc::new(draw),
            ..self
        }
    }

    /// The same without its annotations.
    pub(super) fn plain(&self) -> Self {
        let draw = self.draw.clone();
        self.clone().redrawn(move |figure| {
            figure.is_plain = true;
            draw(figure);
        })
    }

    pub fn titled(self, title: impl Into<AttrValue>) -> Self {
        Self {
            title: title.into(),
            ..self
        }
    }

    pub(super) fn figure(
        &self,
        Size {
            width, height, em, ..
        }: Size,
        lock: Option<Plot>,
    ) -> Figure {
        let draw = |height| {
            let mut figure = Figure::new(width, height, em, lock);
            (self.draw)(&mut figure);
            figure
        };
        let mut direct = draw(height);
        if labels::place(&direct.labels, &mut direct.marks, direct.area, em) {
            return direct;
        }

        // Some line cannot be named beside itself, so all are named in a key.
        let entry = |label: &'_ Label| match label.kind {
            Kind::Line(pen) => Some((label.text.clone(), Swatch::Line(pen))),
            _ => None,
        };
        let names: Vec<_> = direct.labels.iter().rev().filter_map(entry).collect();
        let key: Vec<_> = names
            .iter()
            .map(|(name, swatch)| (name.as_str(), *swatch))
            .collect();
        let mut keyed = Figure::new(width, height, em, lock);
        let top = keyed.key(&key).top - 0.2 * em;

        let mut body = draw(height - top);
        body.labels.retain(|label| entry(label).is_none());
        labels::place(&body.labels, &mut body.marks, body.area, em);
        keyed.insert(body, top);
        keyed
    }
}

impl PartialEq for Drawing {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.draw, &other.draw)
    }
}

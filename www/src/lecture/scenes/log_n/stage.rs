//! Where the two rows of squares stand, and how a row is drawn.

use std::ops::Range;

use super::blocks::{Block, Sale};
use crate::charts::{Align, Area, Figure, Ink, Pen, Tint};

pub const UNPAID: Tint = Tint(Ink::Faint, 0.4);

/// One play, as a row of squares.
#[derive(Clone)]
pub struct Row {
    pub heading: String,
    pub ink: Ink,
    pub sales: Vec<Sale>,
}

/// Where everything stands.
pub struct Stage<'a> {
    pub blocks: &'a [Block],
    pub em: f64,
    pub side: f64,
    /// From one square to the next.
    pub pitch: f64,
    pub left: f64,
    /// The top of each row of squares.
    pub tops: [f64; 2],
}

impl<'a> Stage<'a> {
    pub fn new(figure: &Figure, blocks: &'a [Block]) -> Self {
        let (em, count) = (figure.em, blocks.len() as f64);
        let gutter = figure.measure("Buyers") + 0.5 * em;
        let room = figure.area.width() - gutter;
        let side = (0.9 * room / count)
            .min((figure.area.height() - 7.4 * em) / 2.0)
            .max(1.0);
        let pitch = (room / count).min(1.45 * side);
        let top = 4.2 * em + ((figure.area.height() - 7.4 * em - 2.0 * side) / 2.5).max(0.0);
        let spare = room - pitch * (count - 1.0) - side;
        Self {
            blocks,
            em,
            side,
            pitch,
            left: gutter + spare / 2.0,
            tops: [top, top + side + 3.1 * em],
        }
    }

    pub fn square(&self, row: usize, block: usize) -> Area {
        let corner = (self.left + self.pitch * block as f64, self.tops[row]);
        Area::between(corner, (corner.0 + self.side, corner.1 + self.side))
    }

    /// The part of a block's `area` that belongs to some of its buyers.
    pub fn strip(&self, area: Area, block: usize, buyers: &Range<usize>) -> Area {
        let all = &self.blocks[block].buyers;
        let x =
            |buyer: usize| area.left + area.width() * (buyer - all.start) as f64 / all.len() as f64;
        Area {
            left: x(buyers.start),
            right: x(buyers.end),
            ..area
        }
    }

    pub fn paid(&self, row: usize, sale: &Sale) -> Area {
        let strip = self.strip(self.square(row, sale.block), sale.block, &sale.buyers);
        let share = sale.price.to_f64() / self.blocks[sale.block].value.to_f64();
        Area {
            top: strip.bottom - share * self.side,
            ..strip
        }
    }

    /// The lines between buyers, where they are wide enough to tell apart.
    pub fn cut(&self, figure: &mut Figure, area: Area, block: usize) {
        let buyers = self.blocks[block].buyers.len();
        let width = area.width() / buyers as f64;
        for x in (1..buyers)
            .filter(|_| width > 3.0)
            .map(|buyer| area.left + width * buyer as f64)
        {
            figure.line(
                [(x, area.top), (x, area.bottom)],
                Pen::solid(Ink::Paper, (0.12 * width / figure.hairline()).min(1.2)),
            );
        }
    }

    /// A line of text with an entry for each square, or for every few where they would touch.
    pub fn caption(
        &self,
        figure: &mut Figure,
        y: f64,
        name: &str,
        ink: Ink,
        entry: impl Fn(usize) -> String,
    ) {
        let entries: Vec<String> = (0..self.blocks.len()).map(entry).collect();
        let widest = entries
            .iter()
            .map(|text| figure.measure(text))
            .fold(0.0, f64::max);
        let stride = ((widest + 0.2 * self.em) / self.pitch).ceil() as usize;
        let mut name_end = self.left - 0.5 * self.em;
        for (block, text) in entries.into_iter().enumerate().step_by(stride.max(1)) {
            let half = figure.measure(&text) / 2.0;
            let x = self
                .square(0, block)
                .centre()
                .0
                .min(figure.area.right - half)
                .max(self.left + half - 0.2 * self.em);
            name_end = name_end.min(x - half - 0.3 * self.em);
            figure.text((x, y), text, ink, Align::Centre);
        }
        figure.text((name_end, y), name, Ink::Muted, Align::Right);
    }

    pub fn heading(&self, figure: &mut Figure, row: usize, text: &str, ink: Ink) {
        let x = self
            .left
            .min(figure.area.right - 1.18 * figure.measure(text))
            .max(0.0);
        figure.heading((x, self.tops[row] - 0.8 * self.em), text, ink, Align::Left);
    }

    /// A row whose fills show only right of `front`.
    pub fn row(&self, figure: &mut Figure, index: usize, row: &Row, front: f64, strength: f64) {
        self.heading(figure, index, &row.heading, row.ink);
        (0..self.blocks.len()).for_each(|block| figure.fill(self.square(index, block), UNPAID));
        // Neighbours who pay the same make one fill, so that no seam shows.
        for alike in row.sales.chunk_by(|a, b| {
            (a.block, a.buyers.end, &a.price) == (b.block, b.buyers.start, &b.price)
        }) {
            let (first, last) = (
                self.paid(index, &alike[0]),
                self.paid(index, &alike[alike.len() - 1]),
            );
            if last.right > front {
                figure.fill(
                    Area {
                        left: first.left.max(front),
                        ..last
                    },
                    Tint(row.ink, strength),
                );
            }
        }
        (0..self.blocks.len()).for_each(|block| self.cut(figure, self.square(index, block), block));
    }

    pub fn under(&self, row: usize) -> f64 {
        self.tops[row] + self.side + 0.8 * self.em
    }
}

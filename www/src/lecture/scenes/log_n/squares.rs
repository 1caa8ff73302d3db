//! The blocks as squares of equal area, with a strip for each buyer.
//!
//! A strip's area is its buyer's value, and it is filled to the share of that which she pays. So filled
//! area is revenue at any n, and no axis has to be bent.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use stockpile::Number;

use super::blocks::{Block, Sale};
use crate::charts::{Align, Area, Data, Drawing, Figure, Handle, Ink, Pen, Plot, Point, Tint};
use crate::words::{grouped, money};

const UNPAID: Tint = Tint(Ink::Faint, 0.4);
/// With more buyers than this, their periods are too close for a line of time.
const MAX_ON_TIMELINE: usize = 31;

/// One play, as a row of squares.
#[derive(Clone)]
pub struct Row {
    pub heading: String,
    pub ink: Ink,
    pub sales: Vec<Sale>,
}

/// What stands under the first row.
pub enum Below {
    /// The bars that the squares come from. At 0 there are only bars, and at 1 they have become squares.
    Bars(f64),
    /// The first row's fills on their way, from 0 to 1, into two squares. With `None`, the same fills under a flat price.
    Poured(Option<(f64, String)>),
    /// An arrow from each purchase to its use, and the prices of the first periods.
    Timeline(Vec<Number>),
    /// Another play. A tap picks the buyer who waits.
    Other { row: Option<Row>, waiting: usize },
    /// A revenue with its heading, as squares filled one after another.
    Amount(Number, String),
}

pub struct Squares {
    pub blocks: Vec<Block>,
    pub first: Row,
    /// How many squares of the first row pacman has eaten, if it is on stage.
    pub eaten: Option<f64>,
    pub below: Below,
}

pub fn drawing(title: &str, summary: String, squares: Squares) -> Drawing {
    Drawing::new(title.to_owned(), summary, squares, draw, data)
}

fn data(squares: &Squares) -> Data {
    let row = |block: &Block| vec![block.value.to_plain(), block.buyers.len().to_string()];
    [vec!["Value".to_owned(), "Buyers".to_owned()]]
        .into_iter()
        .chain(squares.blocks.iter().map(row))
        .collect()
}

/// Where everything stands.
struct Stage<'a> {
    blocks: &'a [Block],
    em: f64,
    side: f64,
    /// From one square to the next.
    pitch: f64,
    left: f64,
    /// The top of each row of squares.
    tops: [f64; 2],
}

impl<'a> Stage<'a> {
    fn new(figure: &Figure, blocks: &'a [Block]) -> Self {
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

    fn square(&self, row: usize, block: usize) -> Area {
        let corner = (self.left + self.pitch * block as f64, self.tops[row]);
        Area::between(corner, (corner.0 + self.side, corner.1 + self.side))
    }

    /// The part of a block's `area` that belongs to some of its buyers.
    fn strip(&self, area: Area, block: usize, buyers: &Range<usize>) -> Area {
        let all = &self.blocks[block].buyers;
        let x =
            |buyer: usize| area.left + area.width() * (buyer - all.start) as f64 / all.len() as f64;
        Area {
            left: x(buyers.start),
            right: x(buyers.end),
            ..area
        }
    }

    fn paid(&self, row: usize, sale: &Sale) -> Area {
        let strip = self.strip(self.square(row, sale.block), sale.block, &sale.buyers);
        let share = sale.price.to_f64() / self.blocks[sale.block].value.to_f64();
        Area {
            top: strip.bottom - share * self.side,
            ..strip
        }
    }

    /// The lines between buyers, where they are wide enough to tell apart.
    fn cut(&self, figure: &mut Figure, area: Area, block: usize) {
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
    fn caption(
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

    fn heading(&self, figure: &mut Figure, row: usize, text: &str, ink: Ink) {
        let x = self
            .left
            .min(figure.area.right - 1.18 * figure.measure(text))
            .max(0.0);
        figure.heading((x, self.tops[row] - 0.8 * self.em), text, ink, Align::Left);
    }

    /// A row whose fills show only right of `front`.
    fn row(&self, figure: &mut Figure, index: usize, row: &Row, front: f64, strength: f64) {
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

    fn under(&self, row: usize) -> f64 {
        self.tops[row] + self.side + 0.8 * self.em
    }
}

/// The buyers at true scale, each a bar of her value, on their way to becoming squares.
fn bars(figure: &mut Figure, stage: &Stage, change: f64) {
    let (em, blocks) = (stage.em, stage.blocks);
    let Some(top) = blocks.last() else { return };
    let floor = figure.area.bottom - 2.9 * em;
    let unit_height = (floor - 2.0 * em) / top.value.to_f64();
    let room = figure.area.width() - 2.0 * em;
    let width = (stage.side.powi(2) / (floor - 2.0 * em)).min(room / top.buyers.end as f64);
    let all = width * top.buyers.end as f64;
    let left = (figure.area.right - all) / 2.0;
    let bar_of = |Block { value, buyers }: &Block| {
        let x = left + width * buyers.start as f64;
        Area::between(
            (x, floor),
            (
                x + (width * buyers.len() as f64).max(1.0),
                floor - (unit_height * value.to_f64()).max(1.0),
            ),
        )
    };
    if change == 1.0 {
        small_bars(figure, stage, None);
    }

    for (index, block @ Block { value, buyers }) in blocks.iter().enumerate() {
        let bar = bar_of(block);
        // Sides change by equal factors, so an area that is the same at both ends is so all the way.
        let (from, to) = (bar.centre(), stage.square(0, index).centre());
        let half = |start: f64| 0.5 * start * (stage.side / start).powf(change);
        let area = Area::around(
            (
                from.0 + change * (to.0 - from.0),
                from.1 + change * (to.1 - from.1),
            ),
            half(bar.width()),
            half(bar.height()),
        );
        figure.fill(
            area,
            Tint(Ink::Muted, if index % 2 == 0 { 0.62 } else { 0.85 }),
        );
        stage.cut(figure, area, index);
        if change == 0.0 && (blocks.len() <= 5 || index == 0 || index + 1 == blocks.len()) {
            let text = format!("{} at {}", grouped(buyers.len() as u64), money(value));
            let x =
                (bar.centre().0 + figure.measure(&text) / 2.0).min(if index + 1 < blocks.len() {
                    bar.right - 0.2 * em
                } else {
                    figure.area.right
                });
            figure.heading((x, bar.top - 0.7 * em), text, Ink::Text, Align::Right);
        }
    }
    if change > 0.0 {
        return;
    }
    let stride = (figure.measure(&grouped(top.buyers.end as u64)) * 1.25 / width).ceil() as usize;
    for period in (0..top.buyers.end).step_by(stride.max(1)) {
        figure.text(
            (left + width * (period as f64 + 0.5), floor + 0.9 * em),
            grouped(period as u64 + 1),
            Ink::Muted,
            Align::Centre,
        );
    }
    figure.text(
        (left + all / 2.0, floor + 2.2 * em),
        "Period in which she needs her unit",
        Ink::Muted,
        Align::Centre,
    );
}

/// The buyers at true scale, under the squares, with what they pay at one price.
fn small_bars(figure: &mut Figure, stage: &Stage, sale: Option<(&Sale, Ink)>) -> Option<Plot> {
    let top = stage.blocks.last()?;
    let area = Area {
        right: stage.square(1, stage.blocks.len() - 1).right,
        top: stage.tops[1] - stage.em,
        ..stage.square(1, 0)
    };
    let plot = Plot {
        area,
        x_range: (0.0, top.buyers.end as f64),
        y_range: (0.0, top.value.to_f64()),
    };
    let bar = |buyers: &Range<usize>, height: &Number| {
        plot.bar(buyers.start as f64, buyers.end as f64, height.to_f64())
    };
    stage
        .blocks
        .iter()
        .for_each(|block| figure.fill(bar(&block.buyers, &block.value), UNPAID));
    if let Some((first, ink)) = sale {
        figure.fill(
            bar(&(first.buyers.start..top.buyers.end), &first.price),
            ink,
        );
    }
    stage
        .blocks
        .iter()
        .enumerate()
        .for_each(|(index, block)| stage.cut(figure, bar(&block.buyers, &block.value), index));
    Some(plot)
}

/// At true scale the price is one flat line, and that can be dragged.
fn flat_price(figure: &mut Figure, stage: &Stage, row: &Row) {
    let Some(first @ Sale { price, .. }) = row.sales.first() else {
        return;
    };
    let Some(plot) = small_bars(figure, stage, Some((first, row.ink))) else {
        return;
    };
    let frame = plot.area;
    let line = plot.across(price.to_f64());
    let grip = (frame.centre().0, line[0].1);
    figure.line(line, Pen::dashed(row.ink, 2.0));
    figure.ring(grip, 5.0, row.ink);
    figure.text(
        (
            frame.left - 0.5 * stage.em,
            grip.1.min(frame.bottom - 0.6 * stage.em),
        ),
        "Price",
        Ink::Muted,
        Align::Right,
    );
    figure.scale = Some((plot.y_range, frame.height()));
    figure.handles.push(Handle {
        value: Some(price.clone()),
        ..Handle::new(0, grip, "Drag the price")
    });
}

/// Moves each fill a `share` of its way into two squares below, where they lie one on another.
fn pour(figure: &mut Figure, stage: &Stage, row: &Row, share: f64) {
    (0..2).for_each(|jar| figure.outline(stage.square(1, jar), Pen::solid(Ink::Muted, 1.0)));
    let mut level = 0.0_f64;
    for sales in row.sales.chunk_by(|a, b| a.block == b.block) {
        let source = stage.square(0, sales[0].block);
        let (start, end) = (
            level,
            level + stage.paid(0, &sales[0]).height() / stage.side,
        );
        while level < end - 1e-9 {
            let (jar, until) = (level.floor(), end.min(level.floor() + 1.0));
            let target = stage.square(1, jar as usize);
            let from = (source.left, source.bottom - stage.side * (level - start));
            let to = (target.left, target.bottom - stage.side * (level - jar));
            let (x, y) = (
                from.0 + share * (to.0 - from.0),
                from.1 + share * (to.1 - from.1),
            );
            let piece = Area::between((x, y), (x + stage.side, y - stage.side * (until - level)));
            figure.fill(
                piece,
                Tint(row.ink, if sales[0].block % 2 == 0 { 1.0 } else { 0.75 }),
            );
            level = until;
        }
    }
}

/// Each buyer's own period, with an arrow from the one in which she buys.
fn timeline(figure: &mut Figure, stage: &Stage, row: &Row, prices: &[Number], periods_played: f64) {
    let buyers = stage.blocks.last().map_or(0, |block| block.buyers.end);
    let em = stage.em;
    let left = figure.measure("Period") + 1.5 * em;
    let step = ((figure.area.right - left - em) / (buyers - 1) as f64).min(4.0 * em);
    if buyers > MAX_ON_TIMELINE || step < 0.9 * em {
        let bought = |block: usize| {
            row.sales
                .iter()
                .find(|sale| sale.block == block && (sale.period as f64) < periods_played)
        };
        let period =
            |block| bought(block).map_or(String::new(), |sale| (sale.period + 1).to_string());
        return stage.caption(
            figure,
            stage.under(0) + 1.25 * em,
            "At t =",
            row.ink,
            period,
        );
    }
    let start = left + (figure.area.right - left - em - step * (buyers - 1) as f64) / 2.0;
    let y = figure.area.bottom - 2.9 * em;
    let at = |period: usize| (start + step * period as f64, y);
    let headroom = (y - stage.under(0) - em).min(0.3 * step * buyers as f64);
    figure.line([at(0), at(buyers - 1)], Pen::solid(Ink::Faint, 1.0));
    figure.text(
        (start - 1.2 * em, y + 1.1 * em),
        "Period",
        Ink::Muted,
        Align::Right,
    );
    figure.text(
        (start - 1.2 * em, y + 2.3 * em),
        "Price",
        Ink::Muted,
        Align::Right,
    );
    for period in 0..buyers {
        figure.ring(at(period), 3.4, Ink::Faint);
        if period % (1.7 * em / step).ceil() as usize == 0 {
            figure.text(
                (at(period).0, y + 1.1 * em),
                (period + 1).to_string(),
                Ink::Muted,
                Align::Centre,
            );
        }
    }
    for (period, price) in prices
        .iter()
        .enumerate()
        .filter(|entry| (entry.0 as f64) < periods_played)
    {
        figure.heading(
            (at(period).0, y + 2.3 * em),
            money(price),
            row.ink,
            Align::Centre,
        );
    }
    let key = "An arrow is a stored unit. A ring goes without.";
    if at(prices.len()).0 + figure.measure(key) < at(buyers - 1).0 {
        figure.text(
            (at(buyers - 1).0, y + 2.3 * em),
            key,
            Ink::Muted,
            Align::Right,
        );
    }
    for sale in row
        .sales
        .iter()
        .filter(|sale| (sale.period as f64) < periods_played)
    {
        for buyer in sale.buyers.clone() {
            figure.dot(at(buyer), 3.4, row.ink);
            if buyer > sale.period {
                let rise =
                    headroom * ((buyer - sale.period) as f64 / (buyers - 1) as f64).powf(0.8);
                figure.arrow(
                    at(sale.period),
                    (at(buyer).0 - 0.25 * em, y - 0.25 * em),
                    rise,
                    row.ink,
                );
            }
        }
    }
}

/// Pacman faces left, the way that it moves. `bite` is from 0 to 1.
fn pacman(figure: &mut Figure, (x, y): Point, radius: f64, bite: f64) {
    let jaw = 0.08 + 0.62 * bite;
    let body = |radius: f64| {
        let rim = (0..=32).map(move |part| PI + jaw + (TAU - 2.0 * jaw) * f64::from(part) / 32.0);
        [(x, y)]
            .into_iter()
            .chain(rim.map(|angle| (x + radius * angle.cos(), y + radius * angle.sin())))
            .collect()
    };
    figure.shape(body(radius + 0.15 * figure.em), Ink::Paper);
    figure.shape(body(radius), Ink::Contingent);
    figure.dot(
        (x, y - 0.55 * radius),
        0.13 * radius / figure.hairline(),
        Ink::Paper,
    );
}

/// Makes every strip answer to a tap, or every square where strips are too thin, and marks the buyer who waits.
fn offer_buyers(figure: &mut Figure, stage: &Stage, rows: usize, waiting: usize) {
    for (index, Block { value, buyers }) in stage.blocks.iter().enumerate() {
        let strip = |row: usize, buyers: Range<usize>| {
            stage.strip(stage.square(row, index), index, &buyers)
        };
        let together = if stage.side / buyers.len() as f64 > 6.0 {
            1
        } else {
            buyers.len()
        };
        for buyer in buyers.clone().rev().step_by(together) {
            let reach = strip(0, buyer + 1 - together..buyer + 1);
            let tip = format!(
                "Make buyer {} wait. Her value is {}.",
                grouped(buyer as u64 + 1),
                money(value)
            );
            figure.handles.push(Handle {
                reach: Some(reach),
                ..Handle::new(buyer, reach.centre(), tip)
            });
        }
        for row in (0..rows).filter(|_| buyers.contains(&waiting)) {
            figure.outline(strip(row, waiting..waiting + 1), Pen::solid(Ink::Text, 2.2));
        }
    }
}

fn draw(
    Squares {
        blocks,
        first,
        eaten,
        below,
    }: &Squares,
    figure: &mut Figure,
) {
    let stage = &Stage::new(figure, blocks);
    let (em, last) = (stage.em, blocks.len() - 1);
    if !matches!(below, Below::Bars(change) if *change < 1.0) {
        let top = stage.tops[0] - if first.heading.is_empty() { 2.1 } else { 3.5 } * em;
        stage.caption(figure, top, "Buyers", Ink::Text, |block| {
            grouped(blocks[block].buyers.len() as u64)
        });
        stage.caption(figure, top + 1.25 * em, "Value", Ink::Text, |block| {
            money(&blocks[block].value)
        });
    }
    if let Below::Bars(change) = below {
        return bars(figure, stage, *change);
    }

    // Pacman crosses a square and the gap after it in each period, from the right.
    let front = eaten.map_or(0.0, |eaten| {
        stage.square(0, last).right - stage.pitch * eaten
    });
    let is_poured = matches!(below, Below::Poured(Some(_)));
    stage.row(figure, 0, first, front, if is_poured { 0.25 } else { 1.0 });
    let price_in = |row: &Row, block: usize, played: f64| {
        let sale = row
            .sales
            .iter()
            .rfind(|sale| sale.block == block && (sale.period as f64) < played);
        sale.map(|sale| money(&sale.price)).unwrap_or_default()
    };
    let played = eaten.unwrap_or(f64::INFINITY);
    match below {
        Below::Poured(poured) => {
            let share = |block: usize| {
                first
                    .sales
                    .iter()
                    .find(|sale| sale.block == block)
                    .map_or("0".to_owned(), |sale| {
                        (&sale.price / &blocks[block].value).to_string()
                    })
            };
            stage.caption(figure, stage.under(0), "Share", first.ink, share);
            if let Some((share, heading)) = poured {
                pour(figure, stage, first, *share);
                stage.heading(figure, 1, heading, first.ink);
            } else {
                flat_price(figure, stage, first);
            }
        }
        Below::Timeline(prices) => {
            stage.caption(figure, stage.under(0), "Pays", first.ink, |block| {
                price_in(first, block, played)
            });
            timeline(figure, stage, first, prices, played);
        }
        Below::Other { row, waiting } => {
            row.iter()
                .for_each(|row| stage.row(figure, 1, row, 0.0, 1.0));
            offer_buyers(figure, stage, 1 + usize::from(row.is_some()), *waiting);
        }
        Below::Amount(revenue, heading) => {
            let squares = revenue.to_f64() / blocks[last].value.to_f64();
            stage.heading(figure, 1, heading, Ink::Announced);
            for block in 0..=last {
                let square = stage.square(1, block);
                figure.fill(square, UNPAID);
                figure.fill(
                    Area {
                        top: square.bottom - stage.side * (squares - block as f64).clamp(0.0, 1.0),
                        ..square
                    },
                    Ink::Announced,
                );
            }
        }
        Below::Bars(_) => {}
    }
    if let Some(eaten) = eaten {
        let radius = (0.3 * stage.side).min(0.45 * (stage.left - 0.3 * em));
        // It ends clear of the first square, so that those whom it missed show.
        let lead = (radius + 0.3 * em + stage.side - stage.pitch) * eaten / blocks.len() as f64;
        let x = (front - lead).min(figure.area.right - radius);
        pacman(
            figure,
            (x, stage.square(0, 0).centre().1),
            radius,
            (eaten * TAU * 1.5).cos().abs(),
        );
    }
}

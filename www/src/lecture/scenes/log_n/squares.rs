//! The blocks as squares of equal area, with a strip for each buyer.
//!
//! A strip's area is its buyer's value, and it is filled to the share of that which she pays. So filled
//! area is revenue at any n, and no axis has to be bent.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use stockpile::Number;

use super::blocks::Block;
use super::stage::{Row, Stage, UNPAID};
use super::{bars, timeline};
use crate::charts::{Area, Data, Drawing, Figure, Handle, Ink, Pen, Point, Tint};
use crate::words::{grouped, money};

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
    let second = match &squares.below {
        Below::Poured(Some((_, heading))) | Below::Amount(_, heading) => Some(heading),
        Below::Other { row, .. } => row.as_ref().map(|row| &row.heading),
        _ => None,
    };
    let headings = [&squares.first.heading].into_iter().chain(second);
    let summary = headings.fold(summary, |text, heading| format!("{text} {heading}."));
    Drawing::new(title.to_owned(), summary, squares, draw, data)
}

fn data(squares: &Squares) -> Data {
    let row = |block: &Block| vec![block.value.to_plain(), block.buyers.len().to_string()];
    [vec!["Value".to_owned(), "Buyers".to_owned()]]
        .into_iter()
        .chain(squares.blocks.iter().map(row))
        .collect()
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
        return bars::to_squares(figure, stage, *change);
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
                bars::flat_price(figure, stage, first);
            }
        }
        Below::Timeline(prices) => {
            stage.caption(figure, stage.under(0), "Pays", first.ink, |block| {
                price_in(first, block, played)
            });
            timeline::draw(figure, stage, first, prices, played);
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

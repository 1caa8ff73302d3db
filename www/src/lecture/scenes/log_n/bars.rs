//! The buyers at true scale, as bars of their values.

use std::ops::Range;

use stockpile::Number;

use super::blocks::{Block, Sale};
use super::stage::{Row, Stage, UNPAID};
use crate::charts::{Align, Area, Figure, Handle, Ink, Pen, Plot, Tint};
use crate::words::{grouped, money};

/// The buyers at true scale, each a bar of her value, on their way to becoming squares.
pub fn to_squares(figure: &mut Figure, stage: &Stage, change: f64) {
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
pub fn flat_price(figure: &mut Figure, stage: &Stage, row: &Row) {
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
    figure.scale = Some(plot);
    figure.handles.push(Handle {
        value: Some(price.clone()),
        ..Handle::new(0, grip, "Drag the price")
    });
}

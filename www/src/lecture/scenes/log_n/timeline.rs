//! Who buys early and stores, along a line of time.

use stockpile::Number;

use super::stage::{Row, Stage};
use crate::charts::{Align, Figure, Ink, Pen};
use crate::words::money;

/// With more buyers than this, their periods are too close, and only each block's period of purchase is given.
const MAX_ON_TIMELINE: usize = 31;

/// Each buyer's own period, with an arrow from the one in which she buys.
pub fn draw(figure: &mut Figure, stage: &Stage, row: &Row, prices: &[Number], periods_played: f64) {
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

//! Where the total value goes under each policy.

use stockpile::{Expected, Game, Number};

use super::{Align, Area, Data, Drawing, Figure, Ink, Pen, Swatch, Tint};
use crate::words;

pub struct Bar {
    name: &'static str,
    ink: Ink,
    /// To the retailer, to the buyers, to costs, and unsold.
    parts: [Number; 4],
}

impl Bar {
    pub fn of(name: &'static str, ink: Ink, outcome: &Expected, total: &Number) -> Self {
        let costs = &outcome.value_used - &outcome.welfare;
        Self {
            name,
            ink,
            parts: [
                outcome.profit.clone(),
                outcome.consumer_surplus.clone(),
                costs,
                total - &outcome.value_used,
            ],
        }
    }

    pub fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// The retailer takes all of the `value` that is used, less what supplying it costs.
    pub fn discrimination(game: &Game, profit: &Number, value: &Number, total: &Number) -> Self {
        Self {
            name: if game.ordering_cost().is_zero() {
                "Perfect discrimination"
            } else {
                "Upper bound, before ordering costs"
            },
            ink: Ink::Muted,
            parts: [profit.clone(), Number::ZERO, value - profit, total - value],
        }
    }
}

struct Split {
    kinds: [&'static str; 4],
    total_name: &'static str,
    bars: Vec<Bar>,
}

pub fn drawing(game: &Game, bars: Vec<Bar>) -> Drawing {
    let kinds = [words::earnings(game), "Surplus", "Costs", "Unsold value"];
    let shares = words::listed(bars.iter().map(|bar| {
        format!(
            "{} {}",
            bar.name.to_lowercase(),
            words::money(&bar.parts[0])
        )
    }));
    let summary = format!("How the total value is split. {}: {shares}.", kinds[0]);
    let total_name = if game.is_discounted() {
        "Total present value"
    } else {
        "Total value"
    };
    Drawing::new(
        "Who gets what",
        summary,
        Split {
            kinds,
            total_name,
            bars,
        },
        draw,
        data,
    )
}

fn data(split: &Split) -> Data {
    let row = |bar: &Bar| {
        [bar.name.to_owned()]
            .into_iter()
            .chain(bar.parts.iter().map(Number::to_plain))
            .collect()
    };
    [["Policy"]
        .into_iter()
        .chain(split.kinds)
        .map(String::from)
        .collect()]
    .into_iter()
    .chain(split.bars.iter().map(row))
    .collect()
}

fn draw(
    Split {
        kinds,
        total_name,
        bars,
    }: &Split,
    figure: &mut Figure,
) {
    let look = |kind: usize, ink: Ink| match kind {
        0 => Swatch::Fill(ink.into()),
        1 => Swatch::Fill(Tint(ink, 0.3)),
        2 => Swatch::Fill(Ink::Text.into()),
        _ => Swatch::Outline(Ink::Faint.into()),
    };
    let entry = |kind: usize| {
        let drawn = bars.iter().filter(|bar| bar.parts[kind].is_positive());
        let mut samples: Vec<Swatch> = drawn.map(|bar| look(kind, bar.ink)).collect();
        samples.dedup();
        (!samples.is_empty()).then_some((kinds[kind], samples))
    };
    let em = figure.em;
    let mut body = figure.key_of_many((0..kinds.len()).filter_map(entry).collect());
    body = Area {
        left: 1.0,
        right: body.right - 1.0,
        bottom: body.bottom - 1.6 * em,
        ..body
    };
    let Some(total) = bars.first().map(|bar| bar.parts.iter().sum::<Number>()) else {
        return;
    };
    figure.text(
        (body.right, body.bottom + 0.9 * em),
        format!("{total_name} {}", words::money(&total)),
        Ink::Muted,
        Align::Right,
    );
    for (index, bar) in bars.iter().enumerate() {
        let band = body.band(index, bars.len().max(2));
        figure.heading((0.0, band.top + 1.1 * em), bar.name, bar.ink, Align::Left);
        let (top, mut left) = (band.top + 1.9 * em, body.left);
        let bottom = band.bottom.min(top + (0.5 * band.height()).max(2.2 * em)) - 0.1 * em;
        for (kind, part) in bar
            .parts
            .iter()
            .enumerate()
            .filter(|part| part.1.is_positive())
        {
            let right =
                left + body.width() * part.checked_div(&total).map_or(0.0, |share| share.to_f64());
            let area = Area {
                left,
                top,
                right,
                bottom,
            };
            match look(kind, bar.ink) {
                Swatch::Fill(tint) => figure.fill(area, tint),
                _ => figure.outline(area.widened(-0.5), Pen::solid(Ink::Faint, 1.0)),
            }
            let text = words::money(part);
            if figure.measure(&text) + 0.4 * em < area.width() {
                figure.text(
                    area.centre(),
                    text,
                    if kind % 2 == 0 { Ink::Paper } else { Ink::Text },
                    Align::Centre,
                );
            }
            left = right;
        }
    }
}

//! Units bought, used and stored in each period, a panel for each policy.

use std::rc::Rc;

use stockpile::{Expected, Game, Number};

use super::{Align, Axis, Data, Drawing, Figure, Ink, Pen, Plot, Series, Swatch, Tint};
use crate::words;

struct Panel {
    series: Series,
    /// By kind, then by period.
    units: Vec<Vec<Number>>,
}

struct Units {
    game: Rc<Game>,
    panels: Vec<Panel>,
}

pub fn drawing(game: &Rc<Game>, outcomes: &[(Series, Expected)]) -> Drawing {
    let kinds = words::unit_headings(game);
    let panel = |(series, outcome): &(Series, Expected)| Panel {
        series: *series,
        units: [&outcome.sales, &outcome.used, &outcome.stored]
            .into_iter()
            .take(kinds.len())
            .cloned()
            .collect(),
    };
    let panels: Vec<Panel> = outcomes.iter().map(panel).collect();

    let describe = |panel: &Panel| {
        let list = |kind: usize| words::listed(panel.units[kind].iter().map(words::money));
        format!(
            " {}: bought {}; {} {}.",
            panel.series.name(),
            list(0),
            kinds[kinds.len() - 1].to_lowercase(),
            list(kinds.len() - 1)
        )
    };
    let summary = format!(
        "Units by period.{}",
        panels.iter().map(describe).collect::<String>()
    );
    Drawing::new(
        "Units",
        summary,
        Units {
            game: game.clone(),
            panels,
        },
        draw,
        data,
    )
}

fn data(Units { game, panels }: &Units) -> Data {
    let names = panels.iter().flat_map(|panel| {
        words::unit_headings(game)
            .iter()
            .map(|kind| format!("{kind}, {}", panel.series.name().to_lowercase()))
    });
    let header = ["Period".to_owned()].into_iter().chain(names).collect();
    let row = |period: usize| {
        let units = panels
            .iter()
            .flat_map(|panel| &panel.units)
            .map(|units| units[period].to_plain());
        [game.period_label(period)]
            .into_iter()
            .chain(units)
            .collect()
    };
    [header]
        .into_iter()
        .chain((0..game.periods()).map(row))
        .collect()
}

/// How each kind looks, in the key and on the plot alike.
fn swatches(as_bars: bool, ink: Ink) -> [Swatch; 3] {
    let (full, pale) = (Tint(ink, 1.0), Tint(ink, 0.35));
    if as_bars {
        [
            Swatch::Fill(full),
            Swatch::Fill(pale),
            Swatch::Outline(full),
        ]
    } else {
        [
            Pen::solid(full, 1.0),
            Pen::solid(pale, 3.5),
            Pen::dashed(full, 1.2),
        ]
        .map(Swatch::Line)
    }
}

/// Its bars stand so many `places` from the middle of their period.
fn draw_kind(figure: &mut Figure, plot: &Plot, places: f64, units: &[Number], swatch: Swatch) {
    let heights = units
        .iter()
        .zip(1..)
        .map(|(units, period)| (f64::from(period), units.to_f64()));
    let width = if units.len() == 1 { 0.12 } else { 0.24 };
    let bars = heights
        .clone()
        .filter(|&(_, units)| units > 0.0)
        .map(|(period, units)| {
            let centre = period + places * width;
            plot.bar(centre - 0.44 * width, centre + 0.44 * width, units)
        });
    match swatch {
        Swatch::Fill(tint) => bars.for_each(|bar| figure.fill(bar, tint)),
        Swatch::Outline(tint) => bars.for_each(|bar| figure.outline(bar, Pen::solid(tint, 1.2))),
        Swatch::Line(pen) => {
            let points: Vec<_> = heights
                .map(|(period, units)| plot.at(period, units))
                .collect();
            figure.line(points, pen);
        }
        _ => {}
    }
}

fn draw(Units { game, panels }: &Units, figure: &mut Figure) {
    let em = figure.em;
    let as_bars = (figure.area.width() - 3.0 * em) / game.periods() as f64 > em;
    let samples = |kind: usize| {
        panels
            .iter()
            .map(|panel| swatches(as_bars, panel.series.ink())[kind])
            .collect()
    };
    let mut body = figure.key_of_many(
        words::unit_headings(game)
            .iter()
            .enumerate()
            .map(|(kind, &name)| (name, samples(kind)))
            .collect(),
    );

    // Only the last panel has a title under it.
    let title_height = 1.3 * em;
    body.bottom -= title_height;
    let most = panels
        .iter()
        .flat_map(|panel| &panel.units)
        .flatten()
        .map(Number::to_f64)
        .fold(if game.is_smooth() { 0.0 } else { 1.0 }, f64::max);
    let upward = Axis::new("Units", 0.0, most);
    let upward = if game.is_smooth() {
        upward
    } else {
        upward.whole()
    };
    for (index, Panel { series, units }) in panels.iter().enumerate() {
        let (mut frame, mut across) = (body.band(index, panels.len()), Axis::periods(game));
        if index + 1 == panels.len() {
            frame.bottom += title_height;
        } else {
            across = across.titled("");
        }
        let plot = figure.plot(frame, across, upward.clone());
        let corner = (plot.area.right, frame.top + 0.7 * em);
        figure.heading(corner, series.name(), series.ink(), Align::Right);
        for (kind, (swatch, each)) in swatches(as_bars, series.ink())
            .into_iter()
            .zip(units)
            .enumerate()
        {
            draw_kind(
                figure,
                &plot,
                kind as f64 - (units.len() - 1) as f64 / 2.0,
                each,
                swatch,
            );
        }
    }
}

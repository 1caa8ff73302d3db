//! Units bought, used and stored in each period, a panel for each policy.

use stockpile::Outcome;

use super::{Align, Axis, Data, Drawing, Figure, Ink, Pen, Series, Tint};
use crate::words;

const KINDS: [&str; 3] = ["Bought", "Used", "Stored"];

struct Panel {
    series: Series,
    units: [Vec<u64>; 3],
}

pub fn drawing(outcomes: &[(Series, &Outcome)]) -> Drawing {
    let panel = |&(series, outcome): &(Series, &Outcome)| Panel {
        series,
        units: [&outcome.sales, &outcome.used, &outcome.stored].map(Vec::clone),
    };
    let panels: Vec<Panel> = outcomes.iter().map(panel).collect();
    let describe = |panel: &Panel| {
        let list = |kind: usize| words::listed(panel.units[kind].iter().map(u64::to_string));
        format!(
            "{}: bought {}; stored {}.",
            panel.series.name(),
            list(0),
            list(2)
        )
    };
    let summary = format!(
        "Units by period. {}",
        panels.iter().map(describe).collect::<Vec<_>>().join(" ")
    );
    Drawing::new(
        "Units",
        summary,
        panels,
        |panels, figure| draw(panels, figure),
        |panels| data(panels),
    )
}

fn data(panels: &[Panel]) -> Data {
    let names = panels.iter().flat_map(|panel| {
        KINDS.map(|kind| format!("{kind}, {}", panel.series.name().to_lowercase()))
    });
    let row = |period: usize| {
        let units = panels
            .iter()
            .flat_map(|panel| &panel.units)
            .map(|units| units[period].to_string());
        [(period + 1).to_string()]
            .into_iter()
            .chain(units)
            .collect()
    };
    let periods = panels.first().map_or(0, |panel| panel.units[0].len());
    [["Period".to_owned()].into_iter().chain(names).collect()]
        .into_iter()
        .chain((0..periods).map(row))
        .collect()
}

fn draw(panels: &[Panel], figure: &mut Figure) {
    let mut body = figure.key(&[
        (KINDS[0], Ink::Muted.into(), true),
        (KINDS[1], Tint(Ink::Muted, 0.35), true),
        (KINDS[2], Ink::Muted.into(), false),
    ]);
    // Only the last panel has a title under it.
    let title_height = 1.3 * figure.em;
    body.bottom -= title_height;
    let most = panels
        .iter()
        .flat_map(|panel| &panel.units)
        .flatten()
        .copied()
        .max()
        .unwrap_or(0)
        .max(1) as f64;
    for (index, Panel { series, units }) in panels.iter().enumerate() {
        let (periods, ink, last) = (units[0].len(), series.ink(), index + 1 == panels.len());
        let mut frame = body.band(index, panels.len());
        frame.bottom += if last { title_height } else { 0.0 };
        let across = Axis::periods(periods).titled(if last { "Period" } else { "" });
        let plot = figure.plot(frame, across, Axis::new("Units", 0.0, most).whole());
        figure.heading(
            (plot.area.right, frame.top + 0.7 * figure.em),
            series.name(),
            ink,
            Align::Right,
        );
        let roomy = plot.area.width() / periods as f64 > figure.em;
        for (kind, units) in units.iter().enumerate() {
            let tint = Tint(ink, if kind == 1 { 0.35 } else { 1.0 });
            let heights = units
                .iter()
                .zip(1..)
                .map(|(&units, period)| (f64::from(period), units as f64));
            if !roomy {
                let pen = if kind == 2 {
                    Pen::dashed(tint, 1.0)
                } else {
                    Pen::solid(tint, 1.0 + kind as f64)
                };
                figure.line(
                    heights
                        .map(|(period, units)| plot.at(period, units))
                        .collect::<Vec<_>>(),
                    pen,
                );
                continue;
            }
            let width = if periods == 1 { 0.12 } else { 0.24 };
            for (period, units) in heights.filter(|height| height.1 > 0.0) {
                let centre = period + (kind as f64 - 1.0) * width;
                let bar = plot.bar(centre - 0.44 * width, centre + 0.44 * width, units);
                if kind == 2 {
                    figure.outline(bar, Pen::solid(tint, 1.2))
                } else {
                    figure.fill(bar, tint)
                }
            }
        }
    }
}

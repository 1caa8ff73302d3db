//! Price paths over the buyers' values.

use std::rc::Rc;

use stockpile::{Game, Number};

use super::{Area, Axis, Data, Drawing, Figure, Ink, Pen, Plot, Point, Series, Tint};
use crate::words;

/// With more values than this, each period shows their range instead.
const MAX_DOTS: usize = 600;
const MAX_BANDS: usize = 300;

pub type Path = (Series, Vec<Option<Number>>);

pub fn drawing(game: &Rc<Game>, paths: Vec<Path>) -> Drawing {
    let describe = |(series, prices): &Path| {
        format!(
            "{} prices: {}.",
            series.name(),
            words::listed(prices.iter().map(|price| words::price(price.as_ref())))
        )
    };
    let summary = format!(
        "Prices over the buyers' values. {}",
        paths.iter().map(describe).collect::<Vec<_>>().join(" ")
    );
    Drawing::new(
        "Prices",
        summary,
        (game.clone(), paths),
        |(game, paths), figure| _ = draw(figure, game, paths),
        data,
    )
}

fn data((game, paths): &(Rc<Game>, Vec<Path>)) -> Data {
    let header = ["Period"]
        .into_iter()
        .chain(paths.iter().map(|path| path.0.name()))
        .chain(["Values"])
        .map(String::from);
    let row = |period: usize| {
        let prices = paths.iter().map(|path| {
            path.1[period]
                .as_ref()
                .map_or("none".to_owned(), Number::to_plain)
        });
        let values =
            words::listed((0..game.rows().min(13)).map(|row| game.value(row, period).to_plain()));
        [game.period_label(period)]
            .into_iter()
            .chain(prices)
            .chain([values])
            .collect()
    };
    [header.collect()]
        .into_iter()
        .chain((0..game.periods()).map(row))
        .collect()
}

pub fn draw(figure: &mut Figure, game: &Game, paths: &[Path]) -> Plot {
    let prices = paths.iter().flat_map(|path| path.1.iter().flatten());
    let heights = game
        .values()
        .map(|entry| entry.2)
        .chain(prices)
        .map(Number::to_f64);
    let title = if game.value_count() <= MAX_DOTS {
        "Price; grey dots are values"
    } else {
        "Price; grey is the range of values"
    };
    let plot = figure.plot(
        figure.area,
        Axis::periods(game.periods()),
        Axis::from_zero(title, heights),
    );
    values(figure, &plot, game);
    let lines: Vec<Vec<Point>> = paths
        .iter()
        .rev()
        .map(|(series, prices)| path(figure, &plot, *series, prices))
        .collect();
    for ((series, _), points) in paths.iter().rev().zip(lines) {
        name(figure, &points, *series);
    }
    plot
}

fn values(figure: &mut Figure, plot: &Plot, game: &Game) {
    if game.value_count() <= MAX_DOTS {
        let radius = if game.periods() > 20 { 1.8 } else { 3.0 };
        return game.values().for_each(|(_, period, value)| {
            figure.dot(
                plot.at(period as f64 + 1.0, value.to_f64()),
                radius,
                Tint(Ink::Muted, 0.6),
            )
        });
    }
    let width = game.periods().div_ceil(MAX_BANDS);
    let mut bands = vec![(f64::INFINITY, 0.0_f64); game.periods().div_ceil(width)];
    for (_, period, value) in game.values() {
        let band = &mut bands[period / width];
        *band = (band.0.min(value.to_f64()), band.1.max(value.to_f64()));
    }
    for (index, (low, high)) in bands
        .into_iter()
        .enumerate()
        .filter(|band| band.1.0.is_finite())
    {
        let [left, right] =
            [index, index + 1].map(|edge| plot.x((edge * width).min(game.periods()) as f64 + 0.5));
        figure.fill(
            Area::between((left, plot.y(low) + 1.5), (right, plot.y(high) - 1.5)),
            Tint(Ink::Faint, 0.35),
        );
    }
}

/// A policy's prices. Only a hairline crosses periods without sales. Returns the points.
pub fn path(
    figure: &mut Figure,
    plot: &Plot,
    series: Series,
    prices: &[Option<Number>],
) -> Vec<Point> {
    let at = |(period, price): (usize, &Option<Number>)| {
        Some(plot.at(period as f64 + 1.0, price.as_ref()?.to_f64()))
    };
    let points: Vec<Option<Point>> = prices.iter().enumerate().map(at).collect();
    let roomy = plot.area.width() / prices.len() as f64 > 1.2 * figure.em;
    figure.line(
        points.iter().flatten().copied().collect::<Vec<_>>(),
        Pen::solid(Tint(series.ink(), 0.31), 0.7),
    );
    for run in points.split(Option::is_none).filter(|run| !run.is_empty()) {
        let run: Vec<Point> = run.iter().flatten().copied().collect();
        if roomy {
            run.iter().for_each(|&point| figure.marker(point, series));
        } else if let [alone] = run[..] {
            figure.dot(alone, 1.8, series.ink());
        }
        figure.line(
            run,
            Pen {
                width: if roomy { 2.0 } else { 1.5 },
                ..series.pen()
            },
        );
    }
    if plot.area.width() / prices.len() as f64 > 3.0 * figure.em {
        points
            .iter()
            .flatten()
            .zip(prices.iter().flatten())
            .for_each(|(&at, price)| figure.label(at, words::money(price), series.ink()));
    }
    points.into_iter().flatten().collect()
}

/// Names a line beside one of its stretches, or failing that one of its points.
pub fn name(figure: &mut Figure, points: &[Point], series: Series) {
    figure.name(anchors(points), series.name(), series.ink());
}

pub fn anchors(points: &[Point]) -> Vec<Point> {
    let stride = points.len().div_ceil(8).max(1);
    let middles = points
        .windows(2)
        .rev()
        .step_by(stride)
        .map(|pair| Area::between(pair[0], pair[1]).centre());
    middles
        .chain(points.iter().rev().step_by(stride).copied())
        .collect()
}

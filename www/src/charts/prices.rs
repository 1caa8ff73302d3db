//! Price paths over the buyers' values.

use std::rc::Rc;

use stockpile::{Game, Number, Outcome};

use super::{Area, Axis, Data, Drawing, Figure, Ink, Pen, Plot, Point, Series, Tint};
use crate::words;

/// With more values than this, each period shows their range instead.
const MAX_DOTS: usize = 600;
const MAX_BANDS: usize = 300;

pub type Path = (Series, Vec<Option<Number>>);

pub fn paths(outcomes: &[(Series, &Outcome)]) -> Vec<Path> {
    outcomes
        .iter()
        .map(|(series, outcome)| (*series, outcome.prices.clone()))
        .collect()
}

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
    Drawing::new("Prices", summary, (game.clone(), paths), draw_named, data)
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

pub fn draw(figure: &mut Figure, game: &Rc<Game>, paths: &[Path]) -> Plot {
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
        Axis::periods(game),
        Axis::from_zero(title, heights),
    );
    values(figure, &plot, game);
    for (series, prices) in paths.iter().rev() {
        path(figure, &plot, *series, prices);
    }
    plot
}

fn draw_named((game, paths): &(Rc<Game>, Vec<Path>), figure: &mut Figure) {
    let plot = draw(figure, game, paths);
    for (series, prices) in paths.iter().rev() {
        let points: Vec<Point> = points(&plot, prices).into_iter().flatten().collect();
        figure.name_line(&points, series.name(), series.pen());
    }
}

fn points(plot: &Plot, prices: &[Option<Number>]) -> Vec<Option<Point>> {
    let at = |(price, period): (&Option<Number>, u32)| {
        Some(plot.at(period.into(), price.as_ref()?.to_f64()))
    };
    prices.iter().zip(1..).map(at).collect()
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

/// A policy's prices. Only a hairline crosses periods without sales.
fn path(figure: &mut Figure, plot: &Plot, series: Series, prices: &[Option<Number>]) {
    let points = points(plot, prices);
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
}

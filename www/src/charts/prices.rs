//! Price paths over the buyers' values.

use std::rc::Rc;

use stockpile::{Expected, Game, Number, Outcome};

use super::{Area, Axis, Data, Drawing, Figure, Ink, Pen, Plot, Point, Series, Tint};
use crate::words;

/// With more values than this, each period shows their range instead.
const MAX_DOTS: usize = 600;
const MAX_BANDS: usize = 300;
/// With more values than this, their names would crowd each other.
const MAX_NAMED: usize = 9;
const MAX_BOLD_DOTS: usize = 40;
/// Over more periods than this, prices are written out only if there are few values to cover.
const MAX_LABELLED: usize = 8;

pub type Path = (Series, Vec<Option<Number>>);

pub fn paths(outcomes: &[(Series, &Outcome)]) -> Vec<Path> {
    outcomes
        .iter()
        .map(|(series, outcome)| (*series, outcome.prices.clone()))
        .collect()
}

struct Prices {
    game: Rc<Game>,
    paths: Vec<Path>,
    /// The periods in which the price takers' price is an average.
    expected: Vec<usize>,
}

impl Prices {
    /// A path's price as text, marked if it is an average.
    fn text(&self, (series, prices): &Path, period: usize, show: fn(&Number) -> String) -> String {
        let is_expected =
            *series == Series::Contingent && self.expected.binary_search(&period).is_ok();
        let price = prices[period].as_ref().map_or("none".to_owned(), show);
        if is_expected {
            format!("expected {price}")
        } else {
            price
        }
    }
}

pub fn drawing(game: &Rc<Game>, paths: Vec<Path>) -> Drawing {
    with_expected(game, paths, Vec::new())
}

/// The prices of `plays`, where the contingent one is an average in the `averaged` periods.
pub fn of_plays(game: &Rc<Game>, plays: &[(Series, Expected)], averaged: &[usize]) -> Drawing {
    let paths = plays
        .iter()
        .map(|(series, play)| (*series, play.prices.clone()));
    with_expected(game, paths.collect(), averaged.to_vec())
}

fn with_expected(game: &Rc<Game>, paths: Vec<Path>, expected: Vec<usize>) -> Drawing {
    let source = Prices {
        game: game.clone(),
        paths,
        expected,
    };
    let describe = |path: &Path| {
        let prices = (0..path.1.len()).map(|period| source.text(path, period, words::money));
        format!(" {} prices: {}.", path.0.name(), words::listed(prices))
    };
    let described: String = source.paths.iter().map(describe).collect();
    let summary = format!("Prices over the buyers' values.{described}");
    Drawing::new(
        "Prices",
        summary,
        source,
        |source, figure| _ = draw_named(source, figure),
        data,
    )
}

/// Like [`drawing`], and says whose each value is.
pub fn with_buyers(game: &Rc<Game>, paths: Vec<Path>) -> Drawing {
    let source = Prices {
        game: game.clone(),
        paths: paths.clone(),
        expected: Vec::new(),
    };
    drawing(game, paths).redrawn(move |figure| {
        let plot = draw_named(&source, figure);
        name_values(figure, &plot, &source.game);
    })
}

/// The values, before there are any prices.
pub fn values_alone(game: &Rc<Game>) -> Drawing {
    let shared = game.clone();
    drawing(game, Vec::new())
        .titled("The buyers' values")
        .redrawn(move |figure| {
            let heights = shared.values().map(|entry| 1.05 * entry.2.to_f64());
            let plot = figure.plot(
                figure.area,
                Axis::periods(&shared),
                Axis::from_zero("Value", heights),
            );
            if shared.value_count() > MAX_BOLD_DOTS {
                return values(figure, &plot, &shared);
            }
            for (_, period, value) in shared.values() {
                figure.dot(plot.at(period as f64 + 1.0, value.to_f64()), 4.5, Ink::Text);
            }
            name_values(figure, &plot, &shared);
        })
}

fn name_values(figure: &mut Figure, plot: &Plot, game: &Game) {
    if game.value_count() > MAX_NAMED {
        return;
    }
    let is_counted = (0..game.rows()).any(|row| game.count(row) > 1);
    for (row, period, value) in game.values() {
        let who = if is_counted {
            words::counted(game.count(row), "buyer")
        } else {
            game.row_label(row)
        };
        let at = plot.at(period as f64 + 1.0, value.to_f64());
        figure.tag(at, format!("{who}: {}", words::money(value)), Ink::Muted);
    }
}

fn data(source @ Prices { game, paths, .. }: &Prices) -> Data {
    let header = ["Period"]
        .into_iter()
        .chain(paths.iter().map(|path| path.0.name()))
        .chain(["Values"])
        .map(String::from);
    let row = |period: usize| {
        let prices = paths
            .iter()
            .map(|path| source.text(path, period, Number::to_plain));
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
    draw_titled(figure, game, paths, "")
}

fn draw_titled(figure: &mut Figure, game: &Rc<Game>, paths: &[Path], more: &str) -> Plot {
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
        Axis::from_zero(format!("{title}{more}"), heights),
    );
    values(figure, &plot, game);
    let has_room = plot.area.width() / game.periods() as f64 > 3.0 * figure.em
        && (game.periods() <= MAX_LABELLED || game.value_count() <= MAX_BOLD_DOTS);
    for (series, prices) in paths.iter().rev() {
        path(figure, &plot, *series, prices);
        let sales = points(&plot, prices)
            .into_iter()
            .flatten()
            .zip(prices.iter().flatten());
        for (at, price) in sales.filter(|_| has_room) {
            figure.label(at, words::money(price), series.ink());
        }
    }
    plot
}

fn draw_named(
    Prices {
        game,
        paths,
        expected,
    }: &Prices,
    figure: &mut Figure,
) -> Plot {
    let more = if expected.is_empty() {
        ""
    } else {
        "; a ring is an expected price"
    };
    let plot = draw_titled(figure, game, paths, more);
    let radius = (0.35 * plot.area.width() / game.periods() as f64).clamp(2.6, 4.4);
    for (series, prices) in paths.iter().rev() {
        let points = points(&plot, prices);
        let averages = expected.iter().filter(|_| *series == Series::Contingent);
        (averages.filter_map(|&period| points[period]))
            .for_each(|at| figure.ring(at, radius, series.ink()));
        let points: Vec<Point> = points.into_iter().flatten().collect();
        figure.name_line(&points, series.name(), series.pen());
    }
    plot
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
        Pen::solid(Tint(series.ink(), 0.5), 1.0),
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
}

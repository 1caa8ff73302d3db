//! Price paths over the buyers' values.

use std::rc::Rc;

use stockpile::{DemandLine, Expected, Game, Good, Market, Number, Outcome};

use super::{Area, Axis, Data, Drawing, Figure, Handle, Ink, Pen, Plot, Point, Series, Tint};
use crate::words::{self, Ghost, Sentence};

/// With more values than this, each period shows their range instead.
const MAX_DOTS: usize = 600;
/// The same where the dots of a period would merge into a pole.
const MAX_DOTS_IN_A_PERIOD: usize = 20;
const MAX_BANDS: usize = 300;
/// With more values than this, their names would crowd each other.
const MAX_NAMED: usize = 9;
const MAX_BOLD_DOTS: usize = 40;
/// Over more periods than this, prices are written out only if there are few values to cover.
const MAX_LABELLED: usize = 8;

pub type Path = (Series, Vec<Option<Number>>);

fn value_dots(game: &Game) -> Vec<(usize, f64)> {
    game.values()
        .map(|(_, period, value)| (period, value.to_f64()))
        .collect()
}

/// The highest and the lowest worth in each period of a smooth market.
fn line_ends(game: &Game) -> Vec<(usize, f64)> {
    let kept = if game.good() == Good::Durable {
        game.discount().to_f64()
    } else {
        0.0
    };
    let ends = |later: &mut [f64; 2], (period, line): (usize, &DemandLine)| {
        *later = [
            line.highest.to_f64() + kept * later[0],
            line.lowest.to_f64() + kept * later[1],
        ];
        Some(later.map(|worth| (period, worth)))
    };
    game.lines()
        .iter()
        .enumerate()
        .rev()
        .scan([0.0; 2], ends)
        .flatten()
        .collect()
}

/// The period and the height of each grey dot. A durable unit is worth all of a buyer's values from then on.
fn worths(game: &Game) -> Vec<(usize, f64)> {
    if game.is_smooth() {
        return line_ends(game);
    }
    if game.good() == Good::Storable {
        return value_dots(game);
    }
    let discount = game.discount().to_f64();
    let of_row = |row: usize| {
        (0..game.periods()).rev().scan(0.0, move |worth, period| {
            *worth = game.value(row, period).to_f64() + discount * *worth;
            Some((period, *worth))
        })
    };
    (0..game.rows())
        .flat_map(of_row)
        .filter(|dot| dot.1 > 0.0)
        .collect()
}

/// Whether each period shows the range of its values, and not a dot for each. Two periods have room for all of one buyer's units.
fn is_crowded(game: &Game, dots: usize) -> bool {
    let has_room = game.periods() <= 2 && game.market() == Market::Single;
    game.is_smooth()
        || dots > MAX_DOTS
        || (!has_room && dots > MAX_DOTS_IN_A_PERIOD * game.periods())
}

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
    pointers: Pointers,
}

/// What the reason for a verdict points at.
#[derive(Default)]
pub struct Pointers {
    /// A price that is not posted. It is the chart's one handle.
    pub ghost: Option<Ghost>,
    /// The sentence whose buyer and periods stand out.
    pub lit: Option<Sentence>,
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
    with_expected(game, paths, Vec::new(), Pointers::default())
}

/// The prices of `plays`, where the contingent one is an average in the `averaged` periods.
pub fn of_plays(
    game: &Rc<Game>,
    plays: &[(Series, Expected)],
    averaged: &[usize],
    pointers: Pointers,
) -> Drawing {
    let paths = plays
        .iter()
        .map(|(series, play)| (*series, play.prices.clone()));
    with_expected(game, paths.collect(), averaged.to_vec(), pointers)
}

fn with_expected(
    game: &Rc<Game>,
    paths: Vec<Path>,
    expected: Vec<usize>,
    pointers: Pointers,
) -> Drawing {
    let source = Prices {
        game: game.clone(),
        paths,
        expected,
        pointers,
    };
    let describe = |path: &Path| {
        let prices = (0..path.1.len()).map(|period| source.text(path, period, words::money));
        format!(" {} prices: {}.", path.0.name(), words::listed(prices))
    };
    let described: String = source.paths.iter().map(describe).collect();
    let ghost = source.pointers.ghost.as_ref().and_then(|ghost| {
        Some(format!(
            " In {}, {}.",
            words::period(game, ghost.period),
            ghost_text(ghost)?
        ))
    });
    let summary = format!(
        "Prices over the buyers' values.{described}{}",
        ghost.unwrap_or_default()
    );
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
        pointers: Pointers::default(),
    };
    drawing(game, paths).redrawn(move |figure| {
        let plot = draw_named(&source, figure);
        name_values(figure, &plot, &source.game);
    })
}

/// The values, before there are any prices.
pub fn values_alone(game: &Rc<Game>) -> Drawing {
    if game.is_smooth() {
        return super::demand_lines::drawing(game, false);
    }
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
                return values(figure, &plot, &shared, &value_dots(&shared));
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
        figure.tag(at, format!("{who}: {}", words::typed(value)), Ink::Muted);
    }
}

fn data(source @ Prices { game, paths, .. }: &Prices) -> Data {
    let header = ["Period"]
        .into_iter()
        .chain(paths.iter().map(|path| path.0.name()))
        .chain(["Values"])
        .map(String::from);
    let rows: Vec<_> = (0..game.rows().min(13))
        .map(|row| game.given_row(row))
        .collect();
    let lines = game.given_lines();
    let row = |period: usize| {
        let prices = paths
            .iter()
            .map(|path| source.text(path, period, Number::to_plain));
        let values = rows.iter().map(|row| row[period].to_plain());
        let values = words::listed(values.chain(lines.get(period).map(crate::equation::write)));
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
    draw_titled(figure, game, paths, "", &Pointers::default())
}

fn draw_titled(
    figure: &mut Figure,
    game: &Rc<Game>,
    paths: &[Path],
    more: &str,
    pointers: &Pointers,
) -> Plot {
    let ghost_price = pointers.ghost.iter().flat_map(|ghost| &ghost.price);
    let prices = paths
        .iter()
        .flat_map(|path| path.1.iter().flatten())
        .chain(ghost_price);
    let dots = worths(game);
    let heights = dots
        .iter()
        .map(|dot| dot.1)
        .chain(prices.map(Number::to_f64));
    let title = match (!is_crowded(game, dots.len()), game.good() == Good::Durable) {
        (true, false) => "Price; grey dots are values",
        (false, false) => "Price; grey is the range of values",
        (_, true) => "Price; grey is a unit's worth from then on",
    };
    let plot = figure.plot(
        figure.area,
        Axis::periods(game),
        Axis::from_zero(format!("{title}{more}"), heights),
    );
    values(figure, &plot, game, &dots);
    if let Some(ghost) = pointers.ghost.as_ref().filter(|_| !figure.is_plain) {
        let is_lit = pointers.lit.as_ref().is_some_and(|lit| lit.ghost.is_some());
        draw_ghost(figure, &plot, paths, ghost, is_lit);
    }
    if let Some(lit) = &pointers.lit {
        light(figure, &plot, game, lit);
    }
    let has_room = plot.area.width() / game.periods() as f64 > 3.0 * figure.em
        && (game.periods() <= MAX_LABELLED || game.value_count() <= MAX_BOLD_DOTS);
    for (series, prices) in paths.iter().rev() {
        path(figure, &plot, *series, prices);
        let sales = points(&plot, prices)
            .into_iter()
            .flatten()
            .zip(prices.iter().flatten());
        // Among many buyers the prices have decimals, and only the first has room for them.
        let labelled = if is_crowded(game, dots.len()) && !(game.is_smooth() && game.periods() <= 3)
        {
            1
        } else {
            usize::MAX
        };
        for (at, price) in sales.filter(|_| has_room).take(labelled) {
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
        pointers,
    }: &Prices,
    figure: &mut Figure,
) -> Plot {
    let more = if expected.is_empty() {
        ""
    } else {
        "; a ring is an expected price"
    };
    let plot = draw_titled(figure, game, paths, more, pointers);
    let radius = (0.35 * plot.area.width() / game.periods() as f64).clamp(2.6, 4.4);
    for (series, prices) in paths.iter().rev() {
        let points = points(&plot, prices);
        let averages = expected.iter().filter(|_| *series == Series::Contingent);
        (averages.filter_map(|&period| points[period]))
            .for_each(|at| figure.ring(at, radius, series.ink()));
        let longest = points
            .split(Option::is_none)
            .max_by_key(|run| run.len())
            .unwrap_or_default();
        let points: Vec<Point> = longest.iter().flatten().copied().collect();
        figure.name_line(&points, series.name(), series.pen());
    }
    plot
}

fn ghost_text(
    Ghost {
        is_threat, price, ..
    }: &Ghost,
) -> Option<String> {
    let kind = if *is_threat { "threat" } else { "temptation" };
    Some(format!("{kind}: {}", words::money(price.as_ref()?)))
}

/// A price that is not posted, as a faint branch of the path that it would leave.
fn draw_ghost(figure: &mut Figure, plot: &Plot, paths: &[Path], ghost: &Ghost, is_lit: bool) {
    let Some((price, text)) = ghost.price.as_ref().zip(ghost_text(ghost)) else {
        return;
    };
    let series = if ghost.is_threat {
        Series::Contingent
    } else {
        Series::Announced
    };
    let (at, ink) = (
        plot.at(ghost.period as f64 + 1.0, price.to_f64()),
        series.ink(),
    );
    let strength = if is_lit { 2.0 } else { 1.0 };
    let own = paths.iter().find(|path| path.0 == series);
    if let Some(before) =
        own.and_then(|path| *points(plot, &path.1).get(ghost.period.checked_sub(1)?)?)
    {
        figure.line([before, at], Pen::solid(Tint(ink, 0.31 * strength), 1.5));
    }
    figure.dot(at, 11.0, Tint(ink, 0.2 * strength));
    figure.circle(at, 11.0, Pen::solid(Tint(ink, 0.5 * strength), 1.0));
    figure.name(
        Area::around(at, 0.4 * figure.em, 0.4 * figure.em)
            .sides()
            .into(),
        &text,
        ink,
    );
    let invitation = if ghost.stocks.is_some() {
        "\nClick to see it in Strategy."
    } else {
        ""
    };
    figure.handles.push(Handle::new(0, at, text + invitation));
}

/// Shades the periods that a sentence names, and marks the values of its buyer in them.
fn light(figure: &mut Figure, plot: &Plot, game: &Game, Sentence { row, periods, .. }: &Sentence) {
    let named = periods
        .iter()
        .copied()
        .filter(|&period| period < game.periods());
    for period in named.clone() {
        let [left, right] = [0.7, 1.3].map(|side| plot.x(period as f64 + side));
        figure.fill(
            Area {
                left,
                right,
                ..plot.area
            },
            Tint(Ink::Faint, 0.16),
        );
    }
    let Some(row) = row.filter(|&row| row < game.rows() && game.market() == Market::Multi) else {
        return;
    };
    for period in named {
        let value = &game.worth(row, period);
        let at = plot.at(period as f64 + 1.0, value.to_f64());
        figure.dot(at, 4.0, Ink::Text);
        figure.tag(
            at,
            format!("worth to her: {}", words::typed(value)),
            Ink::Text,
        );
    }
}

fn points(plot: &Plot, prices: &[Option<Number>]) -> Vec<Option<Point>> {
    let at = |(price, period): (&Option<Number>, u32)| {
        Some(plot.at(period.into(), price.as_ref()?.to_f64()))
    };
    prices.iter().zip(1..).map(at).collect()
}

fn values(figure: &mut Figure, plot: &Plot, game: &Game, dots: &[(usize, f64)]) {
    if !is_crowded(game, dots.len()) {
        let radius = if game.periods() > 20 { 1.8 } else { 3.0 };
        return dots.iter().for_each(|&(period, value)| {
            figure.dot(
                plot.at(period as f64 + 1.0, value),
                radius,
                Tint(Ink::Muted, 0.6),
            )
        });
    }
    let width = game.periods().div_ceil(MAX_BANDS);
    let mut bands = vec![(f64::INFINITY, 0.0_f64); game.periods().div_ceil(width)];
    for &(period, value) in dots {
        let band = &mut bands[period / width];
        *band = (band.0.min(value), band.1.max(value));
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
            Tint(Ink::Faint, 0.2),
        );
    }
}

/// A policy's prices. The line breaks in periods without sales.
fn path(figure: &mut Figure, plot: &Plot, series: Series, prices: &[Option<Number>]) {
    let points = points(plot, prices);
    let roomy = plot.area.width() / prices.len() as f64 > 1.2 * figure.em;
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

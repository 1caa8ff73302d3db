//! Amounts against one number: a sweep, a cost curve, or a series that nears a level.

use stockpile::Number;

use super::prices::anchors;
use super::{Axis, Data, Drawing, Figure, Handle, Ink, Pen, Point, Series};
use crate::words;

#[derive(Clone)]
pub struct Spot {
    pub at: Number,
    /// `None` breaks the line.
    pub amount: Option<Number>,
    /// Whether the amount is from a restricted result, which is drawn as a cross.
    pub restricted: bool,
}

impl Spot {
    pub fn new(at: Number, amount: Number) -> Self {
        Self {
            at,
            amount: Some(amount),
            restricted: false,
        }
    }
}

pub struct Line {
    pub name: String,
    /// Without a policy, the line is grey.
    pub series: Option<Series>,
    pub spots: Vec<Spot>,
}

#[derive(Default)]
pub struct Lines {
    pub across: String,
    pub upward: String,
    /// The range across, which stays put while spots arrive.
    pub range: Point,
    pub whole: bool,
    /// Whether the vertical axis hugs the amounts instead of starting at 0.
    pub zoomed: bool,
    pub lines: Vec<Line>,
    /// Named levels, drawn right across.
    pub levels: Vec<(String, Ink, Number)>,
    /// Whether each spot is a handle, whose id is its index within its line.
    pub pickable: bool,
}

pub fn drawing(title: &str, lines: Lines) -> Drawing {
    let ends = |line: &Line| {
        let mut known = line
            .spots
            .iter()
            .filter_map(|spot| Some((&spot.at, spot.amount.as_ref()?)));
        let text = |(at, amount)| format!("{} at {}", words::money(amount), words::money(at));
        let first = known.next()?;
        Some(format!(
            " {}: from {} to {}.",
            line.name,
            text(first),
            text(known.next_back().unwrap_or(first))
        ))
    };
    let levels = lines
        .levels
        .iter()
        .map(|level| format!(" {}: {}.", level.0, words::money(&level.2)));
    let parts: String = lines.lines.iter().filter_map(ends).chain(levels).collect();
    let summary = format!("{title}, against {}.{parts}", lines.across.to_lowercase());
    Drawing::new(title.to_owned(), summary, lines, draw, data)
}

fn data(Lines { across, lines, .. }: &Lines) -> Data {
    let cell = |spot: &Spot| match &spot.amount {
        Some(amount) if spot.restricted => format!("{} (restricted)", amount.to_plain()),
        Some(amount) => amount.to_plain(),
        None => "limit".to_owned(),
    };
    let row = |(index, spot): (usize, &Spot)| {
        let cells = lines
            .iter()
            .map(|line| line.spots.get(index).map_or_else(String::new, cell));
        [spot.at.to_plain()].into_iter().chain(cells).collect()
    };
    let header = [across]
        .into_iter()
        .chain(lines.iter().map(|line| &line.name))
        .cloned()
        .collect();
    [header]
        .into_iter()
        .chain(
            lines
                .iter()
                .take(1)
                .flat_map(|line| &line.spots)
                .enumerate()
                .map(row),
        )
        .collect()
}

fn axes(chart: &Lines) -> (Axis, Axis) {
    let spots = chart
        .lines
        .iter()
        .flat_map(|line| &line.spots)
        .filter_map(|spot| spot.amount.as_ref());
    let heights = spots
        .chain(chart.levels.iter().map(|level| &level.2))
        .map(Number::to_f64);
    let (low, high) = (
        heights.clone().fold(f64::INFINITY, f64::min),
        heights.clone().fold(0.0, f64::max),
    );
    let margin = (0.2 * (high - low)).max(0.01 * high);
    let upward = if chart.zoomed {
        Axis::new(&*chart.upward, (low - margin).max(0.0), high + margin)
    } else {
        Axis::from_zero(&*chart.upward, heights)
    };
    let (from, to) = chart.range;
    let across = Axis::new(
        &*chart.across,
        from - 0.03 * (to - from),
        to + 0.03 * (to - from),
    );
    (if chart.whole { across.whole() } else { across }, upward)
}

fn draw(chart: &Lines, figure: &mut Figure) {
    let (across, upward) = axes(chart);
    let plot = figure.plot(figure.area, across, upward);
    for (name, ink, amount) in &chart.levels {
        let [left, right] = plot.across(amount.to_f64());
        figure.line([left, right], Pen::dashed(*ink, 1.4));
        let along = [0.8, 0.5, 0.2].map(|share| (left.0 + share * (right.0 - left.0), left.1));
        figure.name(
            along.into(),
            format!("{name}: {}", words::money(amount)),
            *ink,
        );
    }
    for line in chart.lines.iter().rev() {
        let ink = line.series.map_or(Ink::Muted, Series::ink);
        let place = |spot: &Spot| Some(plot.at(spot.at.to_f64(), spot.amount.as_ref()?.to_f64()));
        let points: Vec<Option<Point>> = line.spots.iter().map(place).collect();
        for run in points.split(Option::is_none) {
            let run: Vec<Point> = run.iter().flatten().copied().collect();
            figure.line(run, line.series.map_or(Pen::solid(ink, 2.0), Series::pen));
        }
        let roomy = points
            .windows(2)
            .filter_map(|pair| pair[0].zip(pair[1]))
            .all(|(a, b)| b.0 - a.0 > 1.2 * figure.em);
        for (id, spot) in line.spots.iter().enumerate() {
            let (Some(at), Some(amount)) = (points[id], &spot.amount) else {
                continue;
            };
            match line.series {
                _ if spot.restricted => cross(figure, at, ink),
                Some(series) if roomy => figure.marker(at, series),
                _ => figure.dot(at, 2.4, ink),
            }
            if chart.pickable {
                let tip = format!(
                    "{}: {} at {}",
                    line.name,
                    words::money(amount),
                    words::money(&spot.at)
                );
                figure.handles.push(Handle {
                    id,
                    at,
                    tip,
                    value: None,
                });
            }
        }
        if chart.lines.len() + chart.levels.len() > 1 {
            figure.name(
                anchors(&points.into_iter().flatten().collect::<Vec<_>>()),
                &*line.name,
                ink,
            );
        }
    }
}

fn cross(figure: &mut Figure, (x, y): Point, ink: Ink) {
    let reach = 5.0 * figure.hairline();
    for slant in [reach, -reach] {
        figure.line(
            [(x - reach, y - slant), (x + reach, y + slant)],
            Pen::solid(ink, 1.8),
        );
    }
}

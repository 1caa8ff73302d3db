//! Amounts against one number: a sweep, a cost curve, or a series that nears a level.

use stockpile::Number;

use super::{
    Area, Axis, Data, Drawing, Figure, Handle, Ink, Pen, Plot, Point, Series, Swatch, Tint,
};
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
    fn text(&self, write: fn(&Number) -> String) -> String {
        match &self.amount {
            Some(amount) if self.restricted => format!("{} (restricted)", write(amount)),
            Some(amount) => write(amount),
            None => "none".to_owned(),
        }
    }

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
    /// For each place across so far, the least and the most in any pure equilibrium, if they are known.
    pub band: Vec<Option<[Number; 2]>>,
    /// Named levels, drawn right across.
    pub levels: Vec<(String, Ink, Number)>,
    /// Whether an amount can jump between two spots, so that they must not be joined blindly.
    pub may_jump: bool,
    /// Whether each place across is a handle, whose id is the index of its spots.
    pub pickable: bool,
}

pub fn drawing(title: &str, lines: Lines) -> Drawing {
    let ends = |line: &Line| {
        let mut known = line
            .spots
            .iter()
            .filter_map(|spot| Some((&spot.at, spot.amount.as_ref()?)));
        let text = |(at, amount)| format!("{} at {}", words::money(amount), words::typed(at));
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
    let summary = format!("{title}. Across: {}.{parts}", lines.across);
    Drawing::new(title.to_owned(), summary, lines, draw, data)
}

const SHADE: Tint = Tint(Ink::Contingent, 0.2);
const BAND: &str = "All pure equilibria";

impl Lines {
    fn band_at(&self, index: usize) -> Option<&[Number; 2]> {
        self.band.get(index)?.as_ref()
    }
}

fn data(
    chart @ Lines {
        across,
        lines,
        band,
        ..
    }: &Lines,
) -> Data {
    let cell = |spot: &Spot| spot.text(Number::to_plain);
    let row = |(index, spot): (usize, &Spot)| {
        let cells = lines
            .iter()
            .map(|line| line.spots.get(index).map_or_else(String::new, cell));
        let span = chart
            .band_at(index)
            .map(|ends| ends.each_ref().map(Number::to_plain).join(" to "));
        let span = (!band.is_empty()).then(|| span.unwrap_or_default());
        [spot.at.to_plain()]
            .into_iter()
            .chain(cells)
            .chain(span)
            .collect()
    };
    let header = [across]
        .into_iter()
        .chain(lines.iter().map(|line| &line.name))
        .cloned()
        .chain((!band.is_empty()).then(|| BAND.to_owned()))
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
        .chain(chart.band.iter().flatten().flatten())
        .map(Number::to_f64);
    let low = heights.clone().fold(f64::INFINITY, f64::min);
    let high = heights.clone().fold(0.0, f64::max);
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

/// Whether the spots lie exactly on one straight line.
fn in_line([first, middle, last]: &[Spot; 3]) -> bool {
    let slope = |to: &Spot| {
        let rise = to.amount.as_ref()? - first.amount.as_ref()?;
        rise.checked_div(&(&to.at - &first.at))
    };
    slope(middle).is_some() && slope(middle) == slope(last)
}

/// For each spot, whether a line may lead from it to the next.
fn joins(spots: &[Spot], may_jump: bool) -> Vec<bool> {
    let mut joins = vec![!may_jump; spots.len()];
    for (first, _) in spots
        .array_windows()
        .enumerate()
        .filter(|(_, three)| in_line(three))
    {
        joins[first..first + 2].fill(true);
    }
    joins
}

fn draw_line(chart: &Lines, line: &Line, figure: &mut Figure, plot: &Plot) {
    let ink = line.series.map_or(Ink::Muted, Series::ink);
    let pen = line.series.map_or(Pen::solid(ink, 2.0), Series::pen);
    let place = |(index, spot): (usize, &Spot)| {
        Some((
            index,
            plot.at(spot.at.to_f64(), spot.amount.as_ref()?.to_f64()),
        ))
    };
    let placed: Vec<(usize, Point)> = line.spots.iter().enumerate().filter_map(place).collect();
    let points = |run: &[(usize, Point)]| run.iter().map(|&(_, at)| at).collect::<Vec<_>>();

    let joins = joins(&line.spots, chart.may_jump);
    let runs: Vec<Vec<Point>> = placed
        .chunk_by(|&(index, _), &(next, _)| joins[index] && next == index + 1)
        .map(points)
        .collect();
    runs.iter().for_each(|run| figure.line(run.clone(), pen));

    let all = points(&placed);
    let roomy = all
        .windows(2)
        .all(|pair| pair[1].0 - pair[0].0 > 1.2 * figure.em);
    for &(index, at) in &placed {
        match line.series {
            _ if line.spots[index].restricted => cross(figure, at, ink),
            Some(series) if roomy => figure.marker(at, series),
            _ => figure.dot(at, 2.4, ink),
        }
    }
    if chart.lines.len() + chart.levels.len() > 1 {
        figure.name_line(&all, &*line.name, pen);
    }
}

/// A handle for each place across, which reaches halfway to its neighbours.
fn columns(chart: &Lines, plot: &Plot) -> Vec<Handle> {
    let spots = chart.lines.first().map_or(&[][..], |line| &line.spots);
    let across: Vec<f64> = spots.iter().map(|spot| plot.x(spot.at.to_f64())).collect();
    let edge = |index: usize| match (index.checked_sub(1), across.get(index)) {
        (None, _) => plot.area.left,
        (_, None) => plot.area.right,
        (Some(before), Some(x)) => (across[before] + x) / 2.0,
    };
    let column = |(index, spot): (usize, &Spot)| {
        let mut tip = format!("{}: {}", chart.across, words::typed(&spot.at));
        for line in &chart.lines {
            let amount = line.spots.get(index).map(|spot| spot.text(words::money));
            tip += &format!("\n{}: {}", line.name, amount.unwrap_or_default());
        }
        if let Some([least, most]) = chart.band_at(index) {
            tip += &format!("\n{BAND}: {}", words::span(least, most));
        }
        Handle {
            reach: Some(Area {
                left: edge(index),
                right: edge(index + 1),
                ..plot.area
            }),
            ..Handle::new(index, (across[index], plot.area.centre().1), tip)
        }
    };
    spots.iter().enumerate().map(column).collect()
}

fn draw(chart: &Lines, figure: &mut Figure) {
    let (across, upward) = axes(chart);
    let has_band = chart
        .band
        .iter()
        .flatten()
        .any(|[least, most]| least < most);
    let area = if has_band {
        figure.key(&[(BAND, Swatch::Fill(SHADE))])
    } else {
        figure.area
    };
    let plot = figure.plot(area, across, upward);
    // A range is known only at its own place, so it is drawn as a block and never as a slope.
    for column in columns(chart, &plot) {
        if let Some((reach, [least, most])) = column.reach.zip(chart.band_at(column.id)) {
            let [bottom, top] = [least, most].map(|end| plot.y(end.to_f64()));
            figure.fill(
                Area {
                    top,
                    bottom,
                    ..reach
                },
                SHADE,
            );
        }
    }
    for (name, ink, amount) in &chart.levels {
        let (ends, pen) = (plot.across(amount.to_f64()), Pen::dashed(*ink, 1.4));
        figure.line(ends, pen);
        figure.name_line(&ends, format!("{name}: {}", words::money(amount)), pen);
    }
    for line in chart.lines.iter().rev() {
        draw_line(chart, line, figure, &plot);
    }
    if chart.pickable {
        figure.handles = columns(chart, &plot);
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

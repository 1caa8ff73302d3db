//! The contour diagram in TikZ.

use super::latex::{document, number, text};
use crate::preannounced::trace;
use crate::{Error, Game, Number};

const MAX_CONTOURS: usize = 400;
const MAX_PERIODS: usize = 64;
/// In centimetres. TeX cannot count far, so money never appears as a coordinate.
const WIDTH: f64 = 10.0;
const HEIGHT: f64 = 7.0;
/// The height of a line of labels.
const LINE: f64 = 0.32;
/// How much text fits under the axis, and the most that one period's name takes of it.
const CHARACTERS_ACROSS: usize = 64;
const MAX_NAME: usize = 20;

const STYLES: &str = r"\definecolor{announced}{HTML}{1262A8}
\begin{tikzpicture}[font=\footnotesize, ray/.style={black!55}, route/.style={announced, very thick, dashed},
    price/.style={announced, draw, thick, inner sep=3pt, label={[announced, fill=white, inner sep=1pt, label distance=2pt]below:{#1}}}]";

/// Round amounts from 0 up to `top`.
fn ticks(top: f64) -> impl Iterator<Item = Number> {
    let exponent = (top / 6.0).log10().floor();
    let digit = [1, 2, 5]
        .into_iter()
        .find(|&digit| f64::from(digit) * 10_f64.powf(exponent) * 6.0 >= top)
        .unwrap_or(10);
    let amounts =
        (0..=6).filter_map(move |index| format!("{}e{exponent}", index * digit).parse().ok());
    amounts.filter(move |amount: &Number| amount.to_f64() <= top)
}

/// As many periods as have room, by name or by number.
fn period_ticks(game: &Game, across: impl Fn(f64) -> f64) -> Vec<String> {
    let label = |period: usize| match game.period_name(period) {
        Some(name) => name.chars().take(MAX_NAME).collect(),
        None => (period + 1).to_string(),
    };
    let labels: Vec<String> = (0..game.periods()).map(label).collect();
    let longest = labels
        .iter()
        .map(|label| label.chars().count())
        .max()
        .unwrap_or(1);
    let room = CHARACTERS_ACROSS / (longest + 2);

    let tick = |(period, label): (usize, &String)| {
        let (at, label) = (across(period as f64), text(label));
        format!(r"\draw ({at:.3},0) -- +(0,-0.1) node[below] {{{label}}};")
    };
    labels
        .iter()
        .enumerate()
        .step_by(labels.len().div_ceil(room))
        .map(tick)
        .collect()
}

pub(super) fn write(game: &Game) -> Result<String, Error> {
    if game.value_count() > MAX_CONTOURS || game.periods() > MAX_PERIODS {
        return Err(Error::new(format!(
            "a contour diagram has at most {MAX_CONTOURS} values and {MAX_PERIODS} periods"
        )));
    }
    let (trace, periods) = (trace(game)?, game.periods());

    let top = 1.18
        * trace
            .contours
            .iter()
            .map(|contour| contour.value.to_f64())
            .reduce(f64::max)
            .unwrap_or(1.0);
    let across = |period: f64| WIDTH * (period + 0.5) / periods as f64;
    let slope = game.costs().slope();
    let height = |rank: usize, period: f64| {
        let contour = &trace.contours[rank];
        slope.along(contour.value.to_f64(), period - contour.period as f64)
    };
    let upward = |rank: usize, period: f64| HEIGHT * height(rank, period).clamp(0.0, top) / top;
    let at =
        |rank: usize, period: f64| format!("({:.3},{:.3})", across(period), upward(rank, period));

    let mut lines = vec![format!(
        r"\draw (0,{HEIGHT}) node[above] {{Price}} |- ({WIDTH},0) node[pos=0.75, below=5mm] {{Period}};"
    )];
    lines.extend(ticks(top).map(|tick| {
        format!(
            r"\draw (0,{:.3}) -- +(-0.1,0) node[left] {{{}}};",
            HEIGHT * tick.to_f64() / top,
            number(&tick)
        )
    }));
    lines.extend(period_ticks(game, across));
    let mut named: Vec<(f64, f64)> = Vec::new();
    for (rank, contour) in trace.contours.iter().enumerate() {
        let start = contour.period as f64;
        // It ends at the top of the picture, or just past the last period.
        let tenths =
            (0..=10 * (periods - contour.period) - 6).map(|tenths| start + tenths as f64 / 10.0);
        let end = tenths
            .take_while(|&time| height(rank, time) <= top)
            .last()
            .unwrap_or(start);
        let ray = slope.times(start, end).map(|time| at(rank, time));
        let spot = (across(end), upward(rank, end));
        let free = named
            .iter()
            .all(|other| (other.0 - spot.0).abs() > 2.0 * LINE || (other.1 - spot.1).abs() > LINE);
        named.extend(free.then_some(spot));
        let name = if free {
            format!(r" node[right] {{$\gamma_{{{}}}$}}", rank + 1)
        } else {
            String::new()
        };
        lines.push(format!(
            r"\draw[ray] {}{name}; \fill[ray] {} circle (2pt);",
            ray.collect::<Vec<_>>().join(" -- "),
            at(rank, start)
        ));
    }
    // The route breaks in periods without sales, where it would read as a price.
    let (mut route, mut routes) = (Vec::new(), Vec::new());
    for (period, (table, &index)) in trace.tables.iter().zip(&trace.path).enumerate() {
        let (entry, time) = (&table[index], period as f64);
        let Some(rank) = entry
            .choice
            .contour
            .filter(|_| trace.prices[period].is_some())
        else {
            routes.push(std::mem::take(&mut route));
            continue;
        };
        let ranks = entry
            .ceiling
            .filter(|&ceiling| ceiling != rank && !route.is_empty())
            .into_iter()
            .chain([rank]);
        route.extend(
            ranks
                .filter(|&rank| upward(rank, time) < HEIGHT)
                .map(|rank| at(rank, time)),
        );
        let label = |price| {
            if periods <= 12 {
                number(price)
            } else {
                String::new()
            }
        };
        lines.extend(trace.prices[period].iter().map(|price| {
            format!(
                r"\node[price={{{}}}] at {} {{}};",
                label(price),
                at(rank, time)
            )
        }));
    }
    let drawn = routes
        .into_iter()
        .chain([route])
        .filter(|route| route.len() > 1);
    lines.extend(drawn.map(|route| format!(r"\draw[route] {};", route.join(" -- "))));
    let title = if game.title().is_empty() {
        String::new()
    } else {
        format!("\\section*{{{}}}\n\n", text(game.title()))
    };
    Ok(document(
        "tikz",
        &format!(
            "{title}{STYLES}\n  {}\n\\end{{tikzpicture}}\n",
            lines.join("\n  ")
        ),
    ))
}

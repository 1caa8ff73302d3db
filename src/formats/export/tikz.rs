//! The contour diagram in TikZ.

use itertools::Itertools;

use super::typeset::{self, PAGE, document, number_within, text};
use crate::preannounced::trace;
use crate::{Error, Game, Number};

const MAX_CONTOURS: usize = 400;
const MAX_PERIODS: usize = 64;
/// In centimetres. TeX cannot count far, so money never appears as a coordinate.
const MAX_WIDTH: f64 = 10.0;
const HEIGHT: f64 = 7.0;
/// The height of a line of labels.
const LINE: f64 = 0.32;
/// The width of the page that the contours' names and the last label take, past the last period.
const RIGHT_MARGIN: f64 = 1.2;
/// The centimetres of the picture's small type, for each point at full size.
const SMALL: f64 = 0.86 * 2.54 / 72.27;
/// A period's name may be this wide even among many, of which only some are then named.
const NAME_ROOM: f64 = 1.6;
const NAME_LINES: usize = 3;
/// The longest price that is written out.
const DIGITS: usize = 8;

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

/// As many periods as have room. Where their names would not fit whole, they are numbered, and a key comes second.
fn period_ticks(game: &Game, slot: f64) -> (Vec<String>, String) {
    let room = (slot - 0.2).max(NAME_ROOM) / SMALL;
    let names =
        || (0..game.periods()).filter_map(|period| Some((period + 1, game.period_name(period)?)));
    let fits =
        |name: &str| typeset::widest_word(name) <= room && typeset::lines(name, room) <= NAME_LINES;
    let are_named = names().all(|(_, name)| fits(name));
    let label = |period: usize| match game.period_name(period) {
        Some(name) if are_named => name.to_owned(),
        _ => (period + 1).to_string(),
    };
    let labels = (0..game.periods()).map(label).collect_vec();
    let widest = SMALL
        * labels
            .iter()
            .map(|label| typeset::width(label).min(room))
            .fold(0.0, f64::max);

    let tick = |(period, label): (usize, &String)| {
        let (at, label) = (slot * (period as f64 + 0.5), text(label));
        format!(
            r"\draw ({at:.3},0) -- +(0,-0.1) node[below, inner xsep=0, text width={widest:.3}cm, align=flush center] {{{label}}};"
        )
    };
    let step = ((widest + 0.19) / slot).ceil() as usize;
    let key = names()
        .filter(|_| !are_named)
        .map(|(number, name)| format!("\nPeriod {number}: {}\n", text(name)));
    (
        labels.iter().enumerate().step_by(step).map(tick).collect(),
        key.collect(),
    )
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
    let left_margin = ticks(top)
        .map(|tick| SMALL * number_within(&tick, DIGITS).width + 0.4)
        .fold(1.0, f64::max);
    let width = (PAGE * 2.54 / 72.27 - left_margin - RIGHT_MARGIN).min(MAX_WIDTH);
    let across = |period: f64| width * (period + 0.5) / periods as f64;
    let slope = game.costs().slope();
    let height = |rank: usize, period: f64| {
        let contour = &trace.contours[rank];
        slope.along(contour.value.to_f64(), period - contour.period as f64)
    };
    let upward = |rank: usize, period: f64| HEIGHT * height(rank, period).clamp(0.0, top) / top;
    let at =
        |rank: usize, period: f64| format!("({:.3},{:.3})", across(period), upward(rank, period));

    let mut lines = vec![format!(
        r"\draw (0,{HEIGHT}) node[above] {{Price}} |- ({width:.3},0);"
    )];
    lines.extend(ticks(top).map(|tick| {
        format!(
            r"\draw (0,{:.3}) -- +(-0.1,0) node[left] {{{}}};",
            HEIGHT * tick.to_f64() / top,
            number_within(&tick, DIGITS).source
        )
    }));
    let (period_ticks, key) = period_ticks(game, width / periods as f64);
    lines.extend(period_ticks);
    lines.push(format!(
        r"\node[below] at ({:.3},0 |- current bounding box.south) {{Period}};",
        width / 2.0
    ));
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
                number_within(price, DIGITS).source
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
    let picture = format!(
        "{STYLES}\n  {}\n\\end{{tikzpicture}}\n{key}",
        lines.join("\n  ")
    );
    Ok(document("tikz", game.title(), &picture))
}

//! The contour diagram: each value with its ray, the optimal path, and one step of the program.

use std::rc::Rc;

use stockpile::Game;
use stockpile::preannounced::{Entry, Trace};

use super::labels::spaced;
use super::tilt::Tilt;
use super::{
    Align, Area, Axis, Data, Drawing, Figure, Handle, Ink, Pen, Plot, Point, Series, Tint,
};
use crate::words;

/// A moment in the run of the program.
#[derive(Clone, Copy, PartialEq)]
pub enum Moment {
    /// Only the contours.
    Bare,
    /// Filling an entry, by period and index, of the tables.
    Backward(usize, usize),
    /// Reading off the path, as far as a period.
    Forward(usize),
    /// The whole path.
    Solved,
}

impl Moment {
    /// Every step of the program: the tables backwards, then the path forwards.
    pub fn all(trace: &Trace) -> Vec<Self> {
        let tables = trace.tables.iter().enumerate().rev();
        let backward = tables.flat_map(|(period, table)| {
            (0..table.len()).map(move |index| Self::Backward(period, index))
        });
        backward
            .chain((0..trace.tables.len()).map(Self::Forward))
            .collect()
    }

    /// The period and the entry that this moment is about.
    pub fn entry(self, trace: &Trace) -> Option<(usize, &Entry)> {
        match self {
            Self::Backward(period, index) => Some((period, &trace.tables[period][index])),
            Self::Forward(period) => Some((period, &trace.tables[period][trace.path[period]])),
            Self::Bare | Self::Solved => None,
        }
    }
}

pub struct Diagram {
    pub game: Rc<Game>,
    pub trace: Rc<Trace>,
    pub moment: Moment,
    /// From 0, with price upwards, to 1, with level upwards.
    pub flatness: f64,
    /// The cell, as `row * periods + period`, whose contour stands out.
    pub focus: Option<usize>,
    pub draggable: bool,
}

/// `γ3`, by rank from the top; the dummy contour is `γ*`.
pub fn contour_name(contour: Option<usize>) -> String {
    let subscript =
        |digit: char| char::from_u32(digit as u32 - '0' as u32 + '₀' as u32).unwrap_or(digit);
    contour.map_or("γ*".to_owned(), |rank| {
        std::iter::once('γ')
            .chain((rank + 1).to_string().chars().map(subscript))
            .collect()
    })
}

pub fn drawing(diagram: Diagram) -> Drawing {
    let prices = words::listed(
        diagram
            .trace
            .prices
            .iter()
            .map(|price| words::price(price.as_ref())),
    );
    let contours = words::counted(diagram.trace.contours.len() as u64, "contour");
    Drawing::new(
        "Contours",
        format!("{contours}, each a ray from a value. The optimal prices are {prices}."),
        diagram,
        draw,
        data,
    )
}

fn data(Diagram { game, trace, .. }: &Diagram) -> Data {
    let rows = trace.contours.iter().enumerate().map(|(rank, contour)| {
        let place = [
            contour_name(Some(rank)),
            game.row_label(contour.row),
            game.period_label(contour.period),
        ];
        place
            .into_iter()
            .chain([contour.value.to_plain(), contour.level.to_plain()])
            .collect()
    });
    [["Contour", "Row", "Period", "Value", "Level"]
        .map(String::from)
        .into()]
    .into_iter()
    .chain(rows)
    .collect()
}

/// Where the rays run on the plot.
struct Rays<'a> {
    plot: Plot,
    trace: &'a Trace,
    tilt: Tilt,
}

impl Rays<'_> {
    /// The time, counted from 1, and the value at which a contour starts.
    fn origin(&self, rank: usize) -> Point {
        let contour = &self.trace.contours[rank];
        (contour.period as f64 + 1.0, contour.value.to_f64())
    }

    fn at(&self, rank: usize, time: f64) -> Point {
        self.plot.at(time, self.tilt.along(self.origin(rank), time))
    }

    fn start(&self, rank: usize) -> Point {
        self.at(rank, self.origin(rank).0)
    }

    fn ray(&self, rank: usize) -> Vec<Point> {
        self.tilt.ray(&self.plot, self.origin(rank))
    }

    /// Names the rays at their ends, in their order: along the top edge, then down the right one. A
    /// name that has to move keeps a leader to its ray. Returns the ranks that had room.
    fn name(&self, figure: &mut Figure, ink: impl Fn(usize) -> Ink) -> Vec<usize> {
        let (em, area) = (figure.em, self.plot.area);
        let end = |rank: usize| self.ray(rank).pop().unwrap_or_default();
        let (above, beside): (Vec<usize>, Vec<usize>) =
            (0..self.trace.contours.len()).partition(|&rank| end(rank).0 < area.right - 0.5);
        let width = figure.measure(&contour_name(Some(self.trace.contours.len()))) + 0.3 * em;
        let mut named = Vec::new();
        for (ranks, is_above) in [(above, true), (beside, false)] {
            let (gap, room) = if is_above {
                (width, (area.left + 3.0 * em, area.right - 0.5 * em))
            } else {
                (1.05 * em, (area.top - 0.5 * em, area.bottom + 0.5 * em))
            };
            let stride = (ranks.len() as f64 * gap / (room.1 - room.0 + gap).max(1.0))
                .ceil()
                .max(1.0);
            let ranks: Vec<usize> = ranks.into_iter().step_by(stride as usize).collect();
            let wanted: Vec<f64> = ranks
                .iter()
                .map(|&rank| if is_above { end(rank).0 } else { end(rank).1 })
                .collect();
            for (&rank, place) in ranks.iter().zip(spaced(&wanted, gap, room)) {
                let (x, y) = end(rank);
                let (foot, at, align) = if is_above {
                    ((place, y - 0.7 * em), (place, y - 1.3 * em), Align::Centre)
                } else {
                    ((x + 1.8 * em, place), (x + 2.0 * em, place), Align::Left)
                };
                figure.line([(x, y), foot], Pen::solid(Tint(ink(rank), 0.45), 0.8));
                figure.text(at, contour_name(Some(rank)), ink(rank), align);
                named.push(rank);
            }
        }
        named
    }
}

fn draw(diagram: &Diagram, figure: &mut Figure) {
    let Diagram {
        game,
        trace,
        moment,
        flatness,
        ..
    } = diagram;
    let tilt = Tilt::new(game, *flatness);
    let heights = || {
        trace
            .contours
            .iter()
            .map(|contour| tilt.height(contour.period as f64 + 1.0, contour.value.to_f64()))
    };
    let (low, high) = (heights().fold(0.0, f64::min), heights().fold(0.0, f64::max));
    let upward = Axis::new(
        tilt.title,
        low - if low < 0.0 { 0.06 * (high - low) } else { 0.0 },
        high + 0.18 * (high - low),
    );
    let plot = figure.plot(
        Area {
            right: figure.area.right - 3.2 * figure.em,
            ..figure.area
        },
        Axis::periods(game),
        upward,
    );
    let rays = Rays { plot, trace, tilt };
    let step = moment.entry(trace);
    if let Some((period, _)) = step {
        let [left, right] = [0.7, 1.3].map(|side| rays.plot.x(period as f64 + side));
        figure.fill(
            Area {
                left,
                right,
                ..rays.plot.area
            },
            Tint(Ink::Faint, 0.13),
        );
    }
    let cell =
        |rank: usize| trace.contours[rank].row * game.periods() + trace.contours[rank].period;
    let few = trace.contours.len() <= 24;
    let stands_out = |rank| {
        diagram.focus == Some(cell(rank))
            || step.is_some_and(|(_, entry)| entry.ceiling == Some(rank))
    };
    for rank in 0..trace.contours.len() {
        let pen = if stands_out(rank) {
            Pen::solid(Ink::Text, 2.2)
        } else {
            Pen::solid(
                Tint(Ink::Muted, if few { 0.8 } else { 0.35 }),
                if trace.contours.len() <= 8 { 1.5 } else { 1.0 },
            )
        };
        figure.line(rays.ray(rank), pen);
    }
    match *moment {
        Moment::Solved => path(figure, &rays, game.periods()),
        Moment::Forward(period) => path(figure, &rays, period + 1),
        Moment::Backward(period, index) => {
            choices(figure, &rays, period, &trace.tables[period][index])
        }
        Moment::Bare => {}
    }
    let ink = |rank| {
        if stands_out(rank) {
            Ink::Text
        } else {
            Ink::Muted
        }
    };
    let named = rays.name(figure, ink);
    for (rank, contour) in trace.contours.iter().enumerate() {
        figure.dot(
            rays.start(rank),
            if stands_out(rank) { 4.6 } else { 3.2 },
            ink(rank),
        );
        if stands_out(rank) && !named.contains(&rank) {
            figure.label(rays.start(rank), contour_name(Some(rank)), Ink::Text);
        }
        let tip = format!(
            "{}: {}, {}, value {}",
            contour_name(Some(rank)),
            game.row_label(contour.row),
            words::period(game, contour.period),
            contour.value.to_plain()
        );
        figure.handles.push(Handle {
            value: diagram.draggable.then(|| contour.value.clone()),
            ..Handle::new(cell(rank), rays.start(rank), tip)
        });
    }
    // A steady order keeps the element under the pointer in place while ranks change.
    tiny_sort::stable::sort_by_key(&mut figure.handles, |handle| handle.id);
}

/// The first `periods` of the optimal path: along a ray, then straight down to a lower one. It breaks
/// in periods without sales.
fn path(figure: &mut Figure, rays: &Rays, periods: usize) {
    let Trace {
        tables,
        path,
        prices,
        ..
    } = rays.trace;
    let prefix = if tables.len() <= 5 { "price " } else { "" };
    for period in 0..periods {
        let entry = &tables[period][path[period]];
        let Some((rank, price)) = entry.choice.contour.zip(prices[period].as_ref()) else {
            continue;
        };
        let time = period as f64 + 1.0;
        let at = rays.at(rank, time);
        figure.marker(at, Series::Announced);
        figure.label(
            at,
            format!("{prefix}{}", words::money(price)),
            Ink::Announced,
        );
        if let Some(ceiling) = entry
            .ceiling
            .filter(|_| period > 0 && prices[period - 1].is_some())
        {
            let mut points = rays
                .tilt
                .curve(&rays.plot, rays.origin(ceiling), [time - 1.0, time]);
            points.push(at);
            for run in rays.plot.area.widened(1.0).clip(&points) {
                figure.line(
                    run,
                    Pen {
                        width: 2.8,
                        ..Series::Announced.pen()
                    },
                );
            }
        }
    }
}

/// The feasible set of an entry, with what each member earns: now, and later.
fn choices(figure: &mut Figure, rays: &Rays, period: usize, entry: &Entry) {
    for trial in &entry.feasible {
        let top = (rays.plot.x(period as f64 + 1.0), rays.plot.area.top);
        let at = trial
            .contour
            .map_or(top, |rank| rays.at(rank, period as f64 + 1.0));
        let at = (at.0, at.1.max(top.1));
        let chosen = trial.contour == entry.choice.contour;
        if chosen {
            figure.marker(at, Series::Announced)
        } else {
            figure.ring(at, 6.5, Ink::Muted)
        }
        let what = match trial.contour {
            None => "no sale: ".to_owned(),
            _ if trial.later.is_zero() => "earns ".to_owned(),
            _ => format!(
                "{} + {} = ",
                words::money(&(&trial.total - &trial.later)),
                words::money(&trial.later)
            ),
        };
        figure.label(
            at,
            format!("{what}{}", words::money(&trial.total)),
            if chosen { Ink::Announced } else { Ink::Muted },
        );
    }
}

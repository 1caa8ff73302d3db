//! The contour diagram of a large game: its optimal path over all its values, in a window that moves.

use std::rc::Rc;

use stockpile::{Game, Number};

use super::tilt::Tilt;
use super::{Area, Axis, Data, Drawing, Figure, Handle, Ink, Pen, Plot, Point, Series, Tint};
use crate::widgets::{Guide, Window};
use crate::words;

/// With more values than this in view, their density is drawn.
const MAX_DOTS: usize = 400;
/// The size of a cell of the density, in pixels.
const CELL: f64 = 6.0;

/// A value as it is drawn, at a time counted from 1.
pub struct Value {
    row: usize,
    time: f64,
    amount: f64,
}

impl Value {
    pub fn all(game: &Game) -> Vec<Self> {
        let value = |(row, period, amount): (usize, usize, &Number)| Self {
            row,
            time: period as f64 + 1.0,
            amount: amount.to_f64(),
        };
        game.values().map(value).collect()
    }
}

pub struct Field {
    pub game: Rc<Game>,
    pub values: Rc<Vec<Value>>,
    /// The optimal prices, once they are known.
    pub prices: Vec<Option<Number>>,
    /// From 0, with price upwards, to 1, with level upwards.
    pub flatness: f64,
    pub window: Window,
}

impl Field {
    fn tilt(&self) -> Tilt {
        Tilt::new(&self.game, self.flatness)
    }

    /// The lowest and the highest height of the whole diagram.
    fn heights(&self) -> (f64, f64) {
        let tilt = self.tilt();
        let heights = || {
            self.values
                .iter()
                .map(|value| tilt.height(value.time, value.amount))
        };
        let (low, high) = (heights().fold(0.0, f64::min), heights().fold(0.0, f64::max));
        (low, high + 0.08 * (high - low))
    }

    /// Zooming keeps three periods in view, and leads to the optimal path.
    pub fn guide(&self) -> Guide {
        let ((low, high), periods) = (self.heights(), self.game.periods() as f64);
        let tilt = self.tilt();
        let landmark = |(price, time): (&Option<Number>, u32)| {
            let height = tilt.height(time.into(), price.as_ref()?.to_f64());
            (high > low).then(|| {
                (
                    (f64::from(time) - 0.5) / periods,
                    (height - low) / (high - low),
                )
            })
        };
        Guide {
            narrowest: 3.0 / periods,
            landmarks: self.prices.iter().zip(1..).filter_map(landmark).collect(),
        }
    }
}

pub fn drawing(field: Field) -> Drawing {
    let prices = words::listed(
        field
            .prices
            .iter()
            .map(|price| words::price(price.as_ref())),
    );
    let values = words::counted(field.values.len() as u64, "value");
    let summary = format!("The optimal path over {values}. Its prices are {prices}.");
    Drawing::new("Contours", summary, field, draw, data)
}

fn data(Field { game, prices, .. }: &Field) -> Data {
    let (rate, mut stored) = (game.storage().cost(1), Number::ZERO);
    // Without a discount, the paper counts periods from 1.
    let offset = if game.is_discounted() {
        Number::ZERO
    } else {
        rate.clone()
    };
    let row = |(period, price): (usize, &Option<Number>)| {
        let level = price
            .as_ref()
            .map(|price| game.present_value(period, price) - &stored - &offset);
        stored += game.present_value(period, &rate);
        let plain =
            |amount: &Option<Number>| amount.as_ref().map_or("none".to_owned(), Number::to_plain);
        vec![game.period_label(period), plain(price), plain(&level)]
    };
    let header = ["Period", "Price", "Level"].map(String::from).into();
    std::iter::once(header)
        .chain(prices.iter().enumerate().map(row))
        .collect()
}

/// Where amounts of money stand on the plot.
struct Chart<'a> {
    field: &'a Field,
    plot: Plot,
    tilt: Tilt,
}

impl Chart<'_> {
    fn at(&self, time: f64, amount: f64) -> Point {
        self.plot.at(time, self.tilt.height(time, amount))
    }

    fn line(&self, figure: &mut Figure, points: &[Point], pen: Pen) {
        (self.plot.area.clip(points).into_iter()).for_each(|run| figure.line(run, pen));
    }

    fn dots(&self, figure: &mut Figure, seen: &[(&Value, Point)]) {
        let game = &self.field.game;
        // The more rays there are, the fainter each is.
        let tint = Tint(Ink::Muted, (30.0 / seen.len() as f64).min(0.35));
        for (value, _) in seen {
            self.line(
                figure,
                &self.tilt.ray(&self.plot, (value.time, value.amount)),
                Pen::solid(tint, 1.0),
            );
        }
        for (id, &(value, at)) in seen.iter().enumerate() {
            figure.dot(at, 2.6, Tint(Ink::Muted, 0.8));
            let (row, period) = (value.row, value.time as usize - 1);
            let (name, when) = (game.row_label(row), words::period(game, period));
            let tip = format!(
                "{name}, {when}, value {}",
                game.value(row, period).to_plain()
            );
            figure.handles.push(Handle::new(id, at, tip));
        }
    }

    /// Shades each cell by the units valued within it. A column is one or more whole periods.
    fn density(&self, figure: &mut Figure, seen: &[(&Value, Point)]) {
        let Plot { area, x_range, .. } = self.plot;
        let periods_each = (CELL * (x_range.1 - x_range.0) / area.width())
            .ceil()
            .max(1.0);
        let column = |time: f64| ((time - 0.5) / periods_each).floor();
        let first = column(x_range.0);
        let rows = (area.height() / CELL).ceil().max(1.0) as usize;
        let mut units = vec![0.0; rows * ((column(x_range.1) - first) as usize + 1)];
        for (value, (_, y)) in seen {
            let row = (((y - area.top) / area.height() * rows as f64) as usize).min(rows - 1);
            let cell = units.get_mut((column(value.time) - first) as usize * rows + row);
            cell.into_iter()
                .for_each(|cell| *cell += self.field.game.count(value.row) as f64);
        }

        let most = units.iter().copied().fold(1.0, f64::max);
        for (place, units) in units.into_iter().enumerate().filter(|cell| cell.1 > 0.0) {
            let edge = |side: usize| {
                let time = 0.5 + (first + (place / rows + side) as f64) * periods_each;
                self.plot.x(time).clamp(area.left, area.right).round()
            };
            let band = area.band(place % rows, rows);
            let cell = Area::between((edge(0), band.top.round()), (edge(1), band.bottom.round()));
            figure.fill(cell, Tint(Ink::Muted, 0.05 + 0.5 * units / most));
        }
    }

    /// Along a ray from each price, then straight down to the next.
    fn path(&self, figure: &mut Figure) {
        let sales = (self.field.prices.iter().zip(1..))
            .filter_map(|(price, time)| Some((f64::from(time), price.as_ref()?)));
        let room = (self.plot.x(1.0) - self.plot.x(0.0)) / figure.em;
        let pen = Pen {
            width: 2.4,
            ..Series::Announced.pen()
        };
        let (mut points, mut last) = (Vec::new(), None);
        for (time, price) in sales {
            let at = self.at(time, price.to_f64());

            // The line breaks in periods without sales, where it would read as a price.
            match last.filter(|(then, _)| then + 1.0 == time) {
                Some(before) => {
                    points.extend(self.tilt.curve(&self.plot, before, [before.0, time]))
                }
                None => self.line(figure, &std::mem::take(&mut points), pen),
            }
            points.push(at);
            last = Some((time, price.to_f64()));
            if self.plot.area.holds(at) && room > 1.5 {
                figure.marker(at, Series::Announced);
            }
            if self.plot.area.holds(at) && room > 2.5 {
                figure.label(at, words::money(price), Ink::Announced);
            }
        }
        self.line(figure, &points, pen);
    }
}

fn draw<'a>(field: &'a Field, figure: &mut Figure) {
    let Field {
        game,
        values,
        window,
        ..
    } = field;

    let (tilt, (low, high)) = (field.tilt(), field.heights());
    let (left, right) = window.across(0.5, game.periods() as f64 + 0.5);
    let (bottom, top) = window.upward(low, high);

    let is_seen = |value: &&Value| {
        (left..=right).contains(&value.time)
            && (bottom..=top).contains(&(tilt.height(value.time, value.amount)))
    };
    let is_dense = values.iter().filter(is_seen).nth(MAX_DOTS).is_some();
    let grey = if is_dense {
        "darker grey is more values"
    } else {
        "grey dots are values"
    };
    let upward = Axis::new(format!("{}; {grey}", tilt.title), bottom, top);
    let plot = figure.plot(figure.area, Axis::periods(game).within(left, right), upward);

    let chart = Chart { field, plot, tilt };
    let place = |value: &'a Value| (value, chart.at(value.time, value.amount));
    let seen: Vec<(&Value, Point)> = values.iter().filter(is_seen).map(place).collect();
    if is_dense {
        chart.density(figure, &seen);
    } else {
        chart.dots(figure, &seen);
    }
    chart.path(figure);
}

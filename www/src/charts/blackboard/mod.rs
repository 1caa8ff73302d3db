//! The picture on the blackboard: a panel for each period, with its demand, its price, and the money as areas.

mod board;

use std::ops::Range;
use std::rc::Rc;

pub use board::{Board, fits};
use stockpile::{Expected, Good, Number};

use super::{
    Align, Area, Axis, Data, Drawing, Figure, Ink, Pen, Plot, Point, Series, Swatch, Tint,
};
use crate::words::{self, money};
use board::Sample;

/// The most periods that stand side by side.
pub const PANELS: usize = 3;

const WASTE: Tint = Tint(Ink::Muted, 0.4);
const STORAGE: Tint = Tint(Ink::Text, 0.75);

struct Picture {
    board: Rc<Board>,
    series: Series,
    play: Expected,
    periods: Range<usize>,
    /// The most units in hand under either policy, so that both pictures have one scale.
    reach: f64,
}

/// The units that buyers bring into a period.
fn held(good: Good, play: &Expected, period: usize) -> Number {
    let carried = if good == Good::Durable {
        &play.used
    } else {
        &play.stored
    };
    period
        .checked_sub(1)
        .map_or(Number::ZERO, |before| carried[before].clone())
}

/// A picture for each of the `plays`, of the periods from `first` on. `averaged` are those with an average contingent price.
pub fn drawings(
    board: &Rc<Board>,
    plays: &[(Series, Expected)],
    averaged: &[usize],
    first: usize,
) -> Vec<Drawing> {
    let game = &board.game;
    let periods = first..game.periods().min(first + PANELS);
    let in_hand = |play: &Expected, period: usize| {
        (held(game.good(), play, period) + &play.sales[period]).to_f64()
    };
    let reach = plays
        .iter()
        .flat_map(|(_, play)| periods.clone().map(move |period| in_hand(play, period)))
        .fold(0.0, f64::max);
    let of_play = |(series, play): &(Series, Expected)| {
        let is_average = *series == Series::Contingent
            && averaged.first().is_some_and(|&mixed| mixed < periods.end);
        let title = format!(
            "{}{}",
            series.policy(),
            if is_average { ", on average" } else { "" }
        );
        let sale = |period: usize| match &play.prices[period] {
            Some(price) => format!(
                " In {}, {} sold at {}.",
                words::period(game, period),
                money(&play.sales[period]),
                money(price)
            ),
            None => format!(" In {}, no sale.", words::period(game, period)),
        };
        let summary = format!(
            "{title}, against each period's demand.{}",
            periods.clone().map(sale).collect::<String>()
        );
        Drawing::new(
            title,
            summary,
            Picture {
                board: board.clone(),
                series: *series,
                play: play.clone(),
                periods: periods.clone(),
                reach,
            },
            draw,
            data,
        )
    };
    plays.iter().map(of_play).collect()
}

fn data(Picture { board, play, .. }: &Picture) -> Data {
    let game = &board.game;
    let row = |period: usize| {
        let price = play.prices[period]
            .as_ref()
            .map_or("none".to_owned(), Number::to_plain);
        let units = [
            &held(game.good(), play, period),
            &play.sales[period],
            &play.used[period],
        ]
        .map(Number::to_plain);
        [game.period_label(period), price]
            .into_iter()
            .chain(units)
            .collect()
    };
    let header = ["Period", "Price", "Held before", "Sold", "Used"]
        .map(String::from)
        .into();
    [header]
        .into_iter()
        .chain((0..game.periods()).map(row))
        .collect()
}

/// The band between two heights, where the first is the higher.
fn band(
    figure: &mut Figure,
    plot: &Plot,
    samples: &[Sample],
    floor: impl Fn(&Sample) -> f64,
    tint: Tint,
) {
    for run in samples
        .split(|sample| sample.worth < floor(sample))
        .filter(|run| run.len() > 1)
    {
        let top = run.iter().map(|sample| plot.at(sample.units, sample.worth));
        figure.shape(
            top.chain(
                run.iter()
                    .rev()
                    .map(|sample| plot.at(sample.units, floor(sample))),
            )
            .collect(),
            tint,
        );
    }
}

impl Picture {
    fn surplus(&self) -> Tint {
        Tint(self.series.ink(), 0.16)
    }

    fn revenue(&self) -> Tint {
        Tint(self.series.ink(), 0.5)
    }

    /// What the last unit in use has cost its buyer: the posted price, or an earlier one and its storage.
    fn going_price(&self, period: usize) -> Option<f64> {
        let (sold_in, price) = self.play.prices[..=period]
            .iter()
            .enumerate()
            .rev()
            .find_map(|(at, price)| Some((at, price.as_ref()?)))?;
        Some(
            self.board
                .game
                .costs()
                .slope()
                .along(price.to_f64(), (period - sold_in) as f64),
        )
    }

    fn panel(&self, figure: &mut Figure, plot: &Plot, period: usize) {
        let (game, play) = (&self.board.game, &self.play);
        let [held, sold, used] = [
            &held(game.good(), play, period),
            &play.sales[period],
            &play.used[period],
        ]
        .map(Number::to_f64);
        let samples = self.board.samples(period, &[held, used]);
        let place = |units: f64| samples.partition_point(|sample| sample.units < units);
        let (earlier, left) = samples.split_at(place(held));

        // The owner of a durable unit has had her surplus counted in the period of her purchase.
        let served = &samples[if game.good() == Good::Durable {
            place(held).min(place(used))
        } else {
            0
        }..place(used)];
        if let Some(price) = self.going_price(period) {
            band(figure, plot, served, |_| price, self.surplus());
        }
        band(
            figure,
            plot,
            &samples[place(used)..],
            |sample| sample.outside,
            WASTE,
        );
        if let Some(price) = &play.prices[period] {
            let takings = plot.bar(held, held + sold, price.to_f64());
            figure.fill(takings, self.revenue());
            figure.line(
                [(plot.area.left, takings.top), (takings.right, takings.top)],
                self.series.pen(),
            );
            figure.name(
                vec![(takings.right, takings.top)],
                money(price),
                self.series.ink(),
            );
        }
        let (stored, rate) = (
            play.stored[period].to_f64(),
            game.storage().cost(1).to_f64(),
        );
        if let Some(price) = self.going_price(period).filter(|_| stored * rate > 0.0) {
            figure.fill(
                Area::between(plot.at(used, price), plot.at(used + stored, price + rate)),
                STORAGE,
            );
        }
        let cost = game.production_cost_in(period).to_f64();
        if cost > 0.0 && cost < plot.y_range.1 {
            figure.line(plot.across(cost), cost_pen());
        }
        let points = |samples: &[Sample]| {
            samples
                .iter()
                .map(|sample| plot.at(sample.units, sample.worth))
                .collect::<Vec<Point>>()
        };
        figure.line(points(earlier), served_pen());
        figure.line(points(left), Pen::solid(Ink::Text, 1.8));
    }
}

fn cost_pen() -> Pen {
    Pen::dashed(Ink::Text, 0.8)
}

fn served_pen() -> Pen {
    Pen::solid(Ink::Faint, 1.8)
}

fn draw(
    picture @ Picture {
        board,
        play,
        periods,
        reach,
        series,
    }: &Picture,
    figure: &mut Figure,
) {
    let (game, em) = (&board.game, figure.em);
    let is_durable = game.good() == Good::Durable;
    let has_held = periods
        .clone()
        .any(|period| held(game.good(), play, period).is_positive());
    let has_storage = play.storage_cost.is_positive()
        && periods
            .clone()
            .any(|period| play.stored[period].is_positive());
    let key = [
        Some(("Revenue", Swatch::Fill(picture.revenue()))),
        Some(("Surplus", Swatch::Fill(picture.surplus()))),
        Some(("Lost trade", Swatch::Fill(WASTE))),
        has_storage.then_some(("Storage", Swatch::Fill(STORAGE))),
        has_held.then_some((
            if is_durable {
                "Owners"
            } else {
                "Met from stock"
            },
            Swatch::Line(served_pen()),
        )),
        game.has_production_cost()
            .then_some(("Cost", Swatch::Line(cost_pen()))),
    ];
    let body = figure.key(&key.into_iter().flatten().collect::<Vec<_>>());
    // The key may take two lines, and the pictures of both policies should line up all the same.
    let body = Area {
        top: body.top.max(if body.width() < 38.0 * em {
            3.1 * em
        } else {
            0.0
        }),
        ..body
    };

    let prices = periods
        .clone()
        .filter_map(|period| Some(play.prices[period].as_ref()?.to_f64()));
    let top = 1.05
        * periods
            .clone()
            .map(|period| board.highest(period))
            .chain(prices)
            .fold(0.0, f64::max);
    let right = periods
        .clone()
        .map(|period| board.mass(period))
        .fold(*reach, f64::max);
    let width = body.width() / periods.len() as f64;
    for (place, period) in periods.clone().enumerate() {
        let left = body.left + place as f64 * width;
        let frame = Area {
            left,
            right: left + width - 0.4 * em,
            ..body
        };
        let plot = figure.plot(
            frame,
            Axis::new("Quantity", 0.0, 1.02 * right),
            Axis::new(if place == 0 { "Price" } else { "" }, 0.0, top),
        );
        figure.heading(
            (plot.area.right, frame.top + 0.7 * em),
            super::text::shorten(&game.period_label(period), em, width - 4.0 * em),
            series.ink(),
            Align::Right,
        );
        picture.panel(figure, &plot, period);
    }
}

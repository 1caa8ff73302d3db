//! The Coase conjecture: the horizon stays, prices change more often, and the first price falls towards cost.

use stockpile::Number;
use yew::prelude::*;

use super::super::parts::{caveat, pending, slide, use_solved};
use super::ratios::percent;
use crate::charts::{Align, Axis, Chart, Data, Drawing, Figure, Series};
use crate::lecture::scene::{Dial, Props};
use crate::state::use_store;
use crate::words::{self, counted, money};

pub const STEPS: Dial = Dial {
    key: "m",
    label: "Prices in a period",
    default: 1,
    range: 1..=100,
};

/// The periods that are cut into steps.
const HORIZON: usize = 2;

struct Paths {
    promised: Number,
    posted: Vec<Number>,
}

fn data(paths: &Paths) -> Data {
    let rows = paths
        .posted
        .iter()
        .zip(1..)
        .map(|(price, step): (_, u32)| vec![step.to_string(), price.to_plain()]);
    [["Step", "Contingent price"].map(String::from).into()]
        .into_iter()
        .chain(rows)
        .collect()
}

fn draw(Paths { promised, posted }: &Paths, figure: &mut Figure) {
    let ticks = (0..=HORIZON)
        .map(|time| (time as f64, time.to_string()))
        .collect();
    let time = Axis::new("Time, in periods", 0.0, HORIZON as f64).ticked(ticks);
    let plot = figure.plot(
        figure.area,
        time,
        Axis::from_zero("Price; making a unit costs 0", [promised.to_f64()]),
    );
    let length = HORIZON as f64 / posted.len() as f64;
    let tread = |(price, step): (&Number, u32)| {
        [step, step + 1].map(|edge| plot.at(f64::from(edge) * length, price.to_f64()))
    };
    figure.line(
        posted.iter().zip(0..).flat_map(tread).collect::<Vec<_>>(),
        Series::Contingent.pen(),
    );
    figure.line(plot.across(promised.to_f64()), Series::Announced.pen());
    figure.name(
        vec![plot.at(1.5, promised.to_f64())],
        format!("With a promise: {}, and no cut", money(promised)),
        Series::Announced.ink(),
    );
    let first = plot.at(0.0, posted[0].to_f64());
    figure.marker(first, Series::Contingent);
    let text = format!("First price: {}", money(&posted[0]));
    // Close under the promised price there is no room above the line, but its first step is long.
    let has_room_above = first.1 - plot.at(0.0, promised.to_f64()).1 > 2.0 * figure.em;
    let offset = if has_room_above { -0.9 } else { 1.0 };
    figure.heading(
        (first.0 + 0.6 * figure.em, first.1 + offset * figure.em),
        text,
        Series::Contingent.ink(),
        Align::Left,
    );
}

#[component]
pub fn Conjecture(Props { game, route, .. }: &Props) -> Html {
    let (store, analysis) = (use_store(), use_solved(game));
    let controls = STEPS.slider(&store, route);
    let content = || {
        let [announced, contingent] = analysis.plays().map(|play| play?.settled());
        let (announced, contingent) = announced.zip(contingent)?;
        let paths = Paths {
            promised: announced.prices[0].clone()?,
            posted: contingent.prices.iter().cloned().collect::<Option<_>>()?,
        };
        let lines = vec![
            "Coase: if prices can change at any moment, the first price falls to cost.".to_owned(),
            format!(
                "With {} in each period, the first is {}.",
                counted((paths.posted.len() / HORIZON) as u64, "price"),
                words::money(&paths.posted[0])
            ),
            format!(
                "The retailer keeps {} of what a promise earns.",
                percent(&contingent.profit.checked_div(&announced.profit)?)
            ),
        ];
        Some((
            Drawing::new(
                "The price over time",
                lines[1..].join(" "),
                paths,
                draw,
                data,
            ),
            lines,
        ))
    };
    let Some((drawing, lines)) = content() else {
        return pending(controls);
    };
    let known = ["A smooth demand line, and no discount.".to_owned()]
        .into_iter()
        .chain(caveat(
            Series::Contingent,
            analysis.standing(Series::Contingent),
        ));
    slide(
        lines,
        html! { <Chart {drawing} /> },
        controls,
        known.collect::<Vec<_>>().join(" "),
    )
}

//! The lesson of the scene: contingent over preannounced profit as prices change more often, for few buyers and for many.

use std::rc::Rc;

use stockpile::explore::Variable;
use stockpile::{Game, Number, Options, smooth};
use yew::prelude::*;

use super::super::parts::{pending, slide};
use crate::charts::{Align, Area, Axis, Chart, Data, Drawing, Figure, Ink, Pen, Tint};
use crate::lecture::scene::Props;
use crate::results::{Task, use_task};
use crate::words;

const MOST_STEPS: usize = 10;
const FEW: usize = 2;
const MANY: usize = 100;

/// A market, and its ratio with 1, 2, … prices in each period.
struct Curve {
    name: String,
    ratios: Vec<Number>,
    pen: Pen,
}

/// To the nearest whole percent.
pub fn percent(ratio: &Number) -> String {
    let (digits, is_exact) = (ratio * Number::from(100)).to_decimal(0);
    format!("{}{digits}%", if is_exact { "" } else { "≈" })
}

/// That of a smooth market, or of the same cut into so many `buyers`.
#[hook]
fn use_curve(game: &Rc<Game>, buyers: Option<usize>) -> Option<Curve> {
    let cut = use_memo((game.clone(), buyers), |(game, buyers)| {
        buyers
            .and_then(|buyers| smooth::whole_buyers(game, buyers).ok())
            .map_or(game.clone(), Rc::new)
    });
    let run = use_task(
        &cut,
        Options::default(),
        Some(Task::Sweep(
            Variable::Steps,
            (1..=MOST_STEPS).map(Number::from).collect(),
        )),
    );
    let ratios: Vec<Number> = run
        .points()
        .filter_map(|point| point.verdict.ratio())
        .collect();
    (ratios.len() == MOST_STEPS).then(|| match buyers {
        Some(buyers) => Curve {
            name: format!("{buyers} buyers"),
            ratios,
            pen: Pen::solid(Ink::Text, 2.4),
        },
        None => Curve {
            name: "Smooth demand".to_owned(),
            ratios,
            pen: Pen::dashed(Ink::Muted, 2.0),
        },
    })
}

fn data(curves: &[Curve]) -> Data {
    let header = ["Prices in each period".to_owned()]
        .into_iter()
        .chain(curves.iter().map(|curve| curve.name.clone()));
    let row = |index: usize| {
        [(index + 1).to_string()]
            .into_iter()
            .chain(
                curves
                    .iter()
                    .map(|curve| words::digits(&curve.ratios[index])),
            )
            .collect()
    };
    [header.collect()]
        .into_iter()
        .chain((0..MOST_STEPS).map(row))
        .collect()
}

fn draw(curves: &[Curve], figure: &mut Figure) {
    let em = figure.em;
    let frame = Area {
        right: figure.area.right - figure.measure("Smooth demand") - 1.5 * em,
        ..figure.area
    };
    let plot = figure.plot(
        frame,
        Axis::slots("Prices in each period", MOST_STEPS),
        Axis::new("Contingent over preannounced profit", 0.25, 1.5),
    );
    figure.fill(
        Area {
            bottom: plot.y(1.0),
            ..plot.area
        },
        Tint(Ink::Contingent, 0.07),
    );
    figure.fill(
        Area {
            top: plot.y(1.0),
            ..plot.area
        },
        Tint(Ink::Announced, 0.07),
    );
    figure.line(plot.across(1.0), Pen::solid(Ink::Text, 1.0));
    let left = plot.area.left + 0.5 * em;
    figure.text(
        (left, plot.area.top + 0.9 * em),
        "It pays to make no promise",
        Ink::Contingent,
        Align::Left,
    );
    figure.text(
        (left, plot.area.bottom - 0.9 * em),
        "It pays to promise",
        Ink::Announced,
        Align::Left,
    );

    for Curve { name, ratios, pen } in curves {
        let points: Vec<_> = (1..)
            .zip(ratios)
            .map(|(steps, ratio)| plot.at(f64::from(steps), ratio.to_f64()))
            .collect();
        points
            .iter()
            .filter(|_| !pen.dashed)
            .for_each(|&at| figure.dot(at, 3.5, pen.tint));
        figure.heading(
            (plot.area.right + 0.4 * em, points[MOST_STEPS - 1].1),
            name,
            pen.tint.0,
            Align::Left,
        );
        figure.line(points, *pen);
    }
}

#[component]
pub fn Ratios(Props { game, .. }: &Props) -> Html {
    let smooth = use_curve(game, None);
    let many = use_curve(game, Some(MANY));
    let few = use_curve(game, Some(FEW));
    let (Some(smooth), Some(many), Some(few)) = (smooth, many, few) else {
        return pending(Html::default());
    };
    let last = |curve: &Curve| percent(&curve.ratios[MOST_STEPS - 1]);
    let lines = vec![
        format!(
            "At {MOST_STEPS} prices a period, smooth demand leaves {} of what a promise earns.",
            last(&smooth)
        ),
        format!(
            "Cut the same line into {MANY} buyers, and it is {}. With {FEW} it is {}.",
            last(&many),
            last(&few)
        ),
        "Coase needs buyers so small that none of them can hold the price up.".to_owned(),
    ];
    let drawing = Drawing::new(
        "What is left without a promise",
        lines.join(" "),
        [smooth, many, few],
        |curves, figure| draw(curves, figure),
        |curves| data(curves),
    );
    slide(
        lines,
        html! { <Chart {drawing} /> },
        Html::default(),
        "With whole buyers, each point is one equilibrium.".to_owned(),
    )
}

//! The picture of the scene: contingent over preannounced profit, as the periods grow.

use std::rc::Rc;

use stockpile::{Number, Options};
use stockpile_jobs::coase::{MOST_PERIODS, smooth_ratios};
use yew::prelude::*;

use super::super::parts::{pending, slide};
use crate::charts::{Align, Area, Axis, Chart, Data, Drawing, Figure, Ink, Pen, Tint};
use crate::lecture::scene::Dial;
use crate::results::{Task, use_gameless_task};
use crate::state::{Route, use_store};

pub const BUYERS: Dial = Dial {
    key: "n",
    label: "Buyers N",
    default: 100,
    range: 2..=100,
};

/// The ratio for 1, 2, … periods.
#[derive(Clone)]
struct Curve {
    buyers: usize,
    ratios: Rc<[Number]>,
}

impl Curve {
    fn last(&self) -> f64 {
        self.ratios.last().map_or(0.0, Number::to_f64)
    }
}

/// The last curve stays while the next is solved.
#[hook]
fn use_curve(buyers: usize) -> Option<Curve> {
    let run = use_gameless_task(Options::default(), Some(Task::Coase(buyers)));
    let last = use_mut_ref(|| None);
    if let Some(ratios) = run.ratios() {
        last.replace(Some(Curve {
            buyers,
            ratios: ratios.clone(),
        }));
    }
    last.borrow().clone()
}

struct Curves(Vec<Curve>);

fn data(Curves(curves): &Curves) -> Data {
    let names = curves
        .iter()
        .map(|curve| format!("{} buyers", curve.buyers));
    let header = ["Periods".to_owned()]
        .into_iter()
        .chain(names)
        .chain(["Smooth demand".to_owned()]);
    let row = |(index, smooth): (usize, f64)| {
        let ratios = curves.iter().map(|curve| curve.ratios[index].to_short());
        [(index + 1).to_string()]
            .into_iter()
            .chain(ratios)
            .chain([format!("≈{smooth:.2}")])
            .collect()
    };
    [header.collect()]
        .into_iter()
        .chain(smooth_ratios().enumerate().map(row))
        .collect()
}

fn draw(Curves(curves): &Curves, figure: &mut Figure) {
    let em = figure.em;
    let frame = Area {
        right: figure.area.right - figure.measure("Smooth demand") - 1.5 * em,
        ..figure.area
    };
    // The axes stay put as the slider moves.
    let plot = figure.plot(
        frame,
        Axis::slots("Number of periods", MOST_PERIODS),
        Axis::new("Contingent over preannounced profit", 0.5, 1.5),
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

    let mut line = |heights: Vec<f64>, name: String, pen: Pen| {
        let points: Vec<_> = (1..)
            .zip(heights)
            .map(|(periods, ratio)| plot.at(f64::from(periods), ratio))
            .collect();
        points
            .iter()
            .filter(|_| !pen.dashed)
            .for_each(|&at| figure.dot(at, 3.5, pen.tint));
        points.last().into_iter().for_each(|end| {
            figure.heading(
                (plot.area.right + 0.4 * em, end.1),
                &*name,
                pen.tint.0,
                Align::Left,
            )
        });
        figure.line(points, pen);
    };
    line(
        smooth_ratios().collect(),
        "Smooth demand".to_owned(),
        Pen::dashed(Ink::Muted, 2.0),
    );
    for curve in curves {
        line(
            curve.ratios.iter().map(Number::to_f64).collect(),
            format!("{} buyers", curve.buyers),
            Pen::solid(Ink::Text, 2.4),
        );
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    /// Whether it shows the fewest and the most buyers together, with no slider.
    pub is_lesson: bool,
    pub route: Route,
}

#[component]
pub fn Ratios(
    &Props {
        is_lesson,
        ref route,
    }: &Props,
) -> Html {
    let store = use_store();
    let chosen = use_curve(if is_lesson {
        *BUYERS.range.start()
    } else {
        BUYERS.read(route)
    });
    let many = use_curve(*BUYERS.range.end());
    let controls = if is_lesson {
        Html::default()
    } else {
        BUYERS.slider(&store, route)
    };
    let Some((chosen, many)) = chosen.zip(many) else {
        return pending(controls);
    };
    let share = |ratio: f64| format!("{:.0}%", 100.0 * ratio);
    let smooth = share(smooth_ratios().last().unwrap_or_default());
    let (lines, curves) = if is_lesson {
        let lines = vec![
            format!(
                "{} buyers leave the retailer {} of what a promise earns. With {} it is {}.",
                many.buyers,
                share(many.last()),
                chosen.buyers,
                share(chosen.last())
            ),
            "Coase needs buyers so small that none of them can hold the price up.".to_owned(),
            "Being few and indivisible turns the classic result round.".to_owned(),
        ];
        (lines, vec![chosen, many])
    } else {
        let lines = vec![
            "Now give the retailer more periods in which to cut its price.".to_owned(),
            format!(
                "With smooth demand, {MOST_PERIODS} periods leave it {smooth} of what a promise earns."
            ),
            format!(
                "With {} buyers, whose values lie on the same line, it earns {}.",
                chosen.buyers,
                share(chosen.last())
            ),
        ];
        (lines, vec![chosen])
    };
    let drawing = Drawing::new(
        "What is left without a promise",
        lines.join(" "),
        Curves(curves),
        draw,
        data,
    );
    let known = "Values from N down to 1 in each period. Contingent: the skimming equilibrium. Percentages are rounded.";
    slide(
        lines,
        html! { <Chart {drawing} /> },
        controls,
        known.to_owned(),
    )
}

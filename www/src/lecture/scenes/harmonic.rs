//! Scene: one buyer with harmonic values (Theorem 4.1), and why many buyers differ.

use std::rc::Rc;

use stockpile::{Game, Market, Number, Outcome};
use yew::prelude::*;

use super::scene::{
    Dial, Props, Scene, awaited, how_known, revenue, revenue_bar, slide, use_solved,
};
use crate::charts::{Axis, Chart, Data, Drawing, Figure, Ink, Series, Swatch, Tint, bars};
use crate::state::use_store;
use crate::words::{self, money};

const UNITS: Dial = Dial {
    key: "n",
    label: "Units N",
    default: 12,
    range: 2..=100,
};
const MANY_STEP: usize = 2;

pub const SCENE: Scene = Scene {
    path: "lecture/harmonic",
    title: "One buyer: the gain has no bound",
    steps: |_| MANY_STEP + 1,
    opening: |_| 0,
    game: |route, step| {
        UNITS.game(
            if step == MANY_STEP {
                "harmonic-multi"
            } else {
                "harmonic-single"
            },
            route,
        )
    },
    view: |props| html! { <View ..props /> },
};

/// Each unit's value, and the price paid for it, in the order of sale.
struct Sales {
    series: Series,
    units: Vec<(Number, Option<Number>)>,
    /// The first unit and the label of each period's sales.
    labels: Vec<(usize, String)>,
}

impl Sales {
    fn new(game: &Game, series: Series, outcome: &Outcome) -> Self {
        let (mut paid, mut labels) = (Vec::new(), Vec::new());
        for (period, (price, &sold)) in outcome
            .prices
            .iter()
            .zip(&outcome.sales)
            .enumerate()
            .filter(|entry| *entry.1.1 > 0)
        {
            labels.push((
                paid.len(),
                format!(
                    "period {}: {sold} at {}",
                    period + 1,
                    words::price(price.as_ref())
                ),
            ));
            paid.extend(std::iter::repeat_n(price.clone(), sold as usize));
        }
        Self {
            series,
            units: (0..game.rows())
                .map(|row| (game.value(row, 1).clone(), paid.get(row).cloned().flatten()))
                .collect(),
            labels,
        }
    }
}

fn data(sales: &Sales) -> Data {
    let row = |(unit, (value, price)): (usize, &(Number, Option<Number>))| {
        vec![
            (unit + 1).to_string(),
            value.to_plain(),
            words::price(price.as_ref()),
        ]
    };
    [["Unit", "Value", "Price paid"].map(String::from).into()]
        .into_iter()
        .chain(sales.units.iter().enumerate().map(row))
        .collect()
}

fn draw(
    Sales {
        series,
        units,
        labels,
    }: &Sales,
    figure: &mut Figure,
) {
    let (ink, grey) = (series.ink(), Tint(Ink::Faint, 0.55));
    let body = figure.key(&[
        ("Value in period 2", Swatch::Fill(grey)),
        ("Price paid", Swatch::Fill(ink.into())),
    ]);
    let plot = figure.plot(
        body,
        Axis::slots("Unit", units.len()),
        Axis::from_zero(
            "Money",
            units
                .iter()
                .flat_map(|unit| unit.1.iter().chain([&unit.0]))
                .map(Number::to_f64),
        ),
    );
    for ((value, price), unit) in units.iter().zip(1..) {
        let centre = f64::from(unit);
        figure.fill(plot.bar(centre - 0.46, centre + 0.46, value.to_f64()), grey);
        price.iter().for_each(|price| {
            figure.fill(plot.bar(centre - 0.27, centre + 0.27, price.to_f64()), ink)
        });
    }
    for (index, (first, text)) in labels.iter().enumerate() {
        let height = units[*first].1.as_ref().map_or(0.0, Number::to_f64);
        let (x, y) = if index == 0 {
            plot.at(*first as f64 + 1.5, height)
        } else {
            (
                plot.area.centre().0,
                plot.y(0.5 * units[0].0.to_f64())
                    .min(plot.y(height) - figure.em),
            )
        };
        figure.heading(
            (x + 0.4 * figure.em, y),
            text,
            ink,
            crate::charts::Align::Left,
        );
    }
}

#[component]
fn View(Props { game, step }: &Props) -> Html {
    let store = use_store();
    let markets = use_memo(game.clone(), |game| {
        [Market::Single, Market::Multi].map(|market| {
            Game::clone(game)
                .into_builder()
                .market(market)
                .build()
                .map_or_else(|_| game.clone(), Rc::new)
        })
    });
    let (one, many) = (use_solved(&markets[0]), use_solved(&markets[1]));
    let (analysis, series) = (
        if *step == MANY_STEP { &many } else { &one },
        if *step == 0 {
            Series::Announced
        } else {
            Series::Contingent
        },
    );
    let (game, run) = (
        &analysis.game,
        if *step == 0 {
            &analysis.announced
        } else {
            &analysis.contingent
        },
    );
    let (earned, first_price) = (
        awaited(revenue(run).as_ref()),
        awaited(run.outcome().and_then(|outcome| outcome.prices[0].as_ref())),
    );
    let lines = match step {
        0 => vec![
            format!(
                "One buyer wants {} units, all in period 2. Unit i is worth about 1/i to her.",
                game.rows()
            ),
            format!(
                "However many it sells at one price, a committed retailer earns at most {earned}."
            ),
            format!(
                "Yet her values sum to {}, which grows like log N.",
                money(&game.total_value())
            ),
        ],
        1 => vec![
            format!("Without commitment she pays {first_price} for one early unit, at a loss."),
            "Holding it is what makes the retailer sell the rest cheaply.".to_owned(),
            format!("The retailer takes her whole value, {earned} (Theorem 4.1)."),
        ],
        _ => vec![
            format!(
                "Now give the same values to {} separate buyers.",
                game.rows()
            ),
            "Nobody will buy at a loss so that others get a low price.".to_owned(),
            format!("Revenue is only {earned}, less than twice what commitment earns."),
        ],
    };
    let sales = run
        .outcome()
        .map(|outcome| Sales::new(game, series, outcome));
    let title = "What each unit is worth, and sells for";
    let sales = sales.map(|sales| {
        html! {
            <Chart class="major" drawing={Drawing::new(title, lines.join(" "), sales, draw, data)} />
        }
    });
    let named = |name: &str, bar: bars::Bar| (name.to_owned(), bar.1, bar.2);
    let revenues = vec![
        revenue_bar(Series::Announced, &one.announced, true),
        named(
            "Contingent, one buyer",
            revenue_bar(Series::Contingent, &one.contingent, *step >= 1),
        ),
        named(
            "Contingent, many buyers",
            revenue_bar(Series::Contingent, &many.contingent, *step == MANY_STEP),
        ),
    ];
    let figure = html! {
        <>
            { sales }
            <Chart drawing={bars::drawing("Revenue", revenues, game.total_value().to_f64())} />
        </>
    };
    slide(lines, figure, UNITS.slider(&store), how_known(analysis))
}

//! Scene: one buyer with harmonic values (Theorem 4.1), and why many buyers differ.

use std::rc::Rc;

use stockpile::{Game, Market, Number, Outcome};
use yew::prelude::*;

use super::parts::{awaited, how_known, revenue, revenue_bar, slide, use_solved};
use crate::charts::{Axis, Chart, Data, Drawing, Figure, Ink, Series, Swatch, Tint, bars};
use crate::lecture::scene::{Dial, Props, Scene, Setting};
use crate::results::Analysis;
use crate::state::use_store;
use crate::words::{self, money};

const UNITS: Dial = Dial {
    key: "n",
    label: "Units N",
    default: 12,
    range: 2..=100,
};
const MANY_STEP: usize = 2;

const NOTES: [&str; MANY_STEP + 1] = [
    "Selling i units takes a price of about 1/i, so every price earns about the same. The rest of her value \
     is out of reach.",
    "If she holds nothing, the retailer will sell her only the best unit, at its full value. Once she \
     holds one, it does best to sell all the rest at the lowest value. It charges for that in advance.",
    "One buyer counts the gain on all her units; separate buyers each count only their own. So the two \
     markets, which announced prices cannot tell apart, part here, from three units on.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/harmonic",
    title: "One buyer: the gain has no bound",
    steps: MANY_STEP + 1,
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
    minutes: 5,
    setting: Some(Setting {
        view: |props| html! { <Values ..props /> },
        note: "There is one buyer, who wants many units. The first is worth a shade over 1, which breaks the retailer's ties.",
    }),
    tries: |_, step| if step == 1 { &[&[("n", "100")]] } else { &[] },
    note: |step| NOTES[step],
    view: |props| html! { <View ..props /> },
    ..Scene::PLAIN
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
                    "{sold} sold at {} in period {}",
                    words::price(price.as_ref()),
                    period + 1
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
    let mut key = vec![("Value in period 2".to_owned(), Swatch::Fill(grey))];
    let tint = |index: usize| Tint(ink, if index + 1 < labels.len() { 0.5 } else { 1.0 });
    key.extend(
        (labels.iter().enumerate())
            .map(|(index, label)| (label.1.clone(), Swatch::Fill(tint(index)))),
    );
    let key: Vec<_> = key
        .iter()
        .map(|(text, swatch)| (text.as_str(), *swatch))
        .collect();
    let body = figure.key(&key);
    let plot = figure.plot(
        body,
        Axis::slots("Unit", units.len()),
        Axis::from_zero(
            "Value and price",
            units
                .iter()
                .flat_map(|unit| unit.1.iter().chain([&unit.0]))
                .map(Number::to_f64),
        ),
    );
    for (unit, (value, price)) in units.iter().enumerate() {
        let centre = unit as f64 + 1.0;
        figure.fill(plot.bar(centre - 0.46, centre + 0.46, value.to_f64()), grey);
        if let Some((price, sale)) = price
            .as_ref()
            .zip(labels.iter().rposition(|label| label.0 <= unit))
        {
            figure.fill(
                plot.bar(centre - 0.27, centre + 0.27, price.to_f64()),
                tint(sale),
            );
        }
    }
}

#[component]
fn Values(Props { game, route, .. }: &Props) -> Html {
    let store = use_store();
    let lines = vec![
        format!(
            "One buyer wants {} units, all in period 2. Unit i is worth about 1/i to her.",
            game.rows()
        ),
        "She can also buy in period 1, and storage is free.".to_owned(),
    ];
    let unsold = Sales::new(game, Series::Announced, &Outcome::default());
    let figure = html! {
        <Chart
            drawing={Drawing::new("What each unit is worth", lines.join(" "), unsold, draw, data)}
        />
    };
    slide(lines, figure, UNITS.slider(&store, route), String::new())
}

/// `analysis` is of the market on show, and `one` of the single buyer.
fn lines(step: usize, analysis: &Analysis, one: &Analysis) -> Vec<String> {
    let game = &analysis.game;
    let (Some(announced), Some(play), Some(alone)) = (
        revenue(&analysis.announced),
        analysis.contingent.outcome(),
        revenue(&one.contingent),
    ) else {
        return vec!["…".to_owned()];
    };
    let (earned, first) = (money(&play.revenue), play.prices[0].as_ref());
    match step {
        0 => vec![
            format!("The best announced prices earn {}.", money(&announced)),
            "A lower price sells more units, but earns no more.".to_owned(),
            format!(
                "Yet her {} values sum to {}, which grows like log N.",
                game.rows(),
                money(&game.total_value())
            ),
        ],
        1 => vec![
            format!(
                "Without a promise, she pays {} for one early unit: {}.",
                awaited(first),
                if first > Some(game.value(0, 1)) {
                    "more than it is worth"
                } else {
                    "all that it is worth"
                }
            ),
            "Holding it is what makes the retailer cut the second price.".to_owned(),
            format!("The retailer takes her whole value, {earned} (Theorem 4.1)."),
        ],
        _ => vec![
            format!(
                "Now give the same values to {} separate buyers.",
                game.rows()
            ),
            "Nobody will pay more than her value so that others get a low price.".to_owned(),
            format!(
                "Revenue is {}: {} times what announced prices earn.",
                if play.revenue < alone {
                    format!("only {earned}")
                } else {
                    format!("{earned}, as with one buyer")
                },
                awaited(play.revenue.checked_div(&announced).as_ref())
            ),
        ],
    }
}

#[component]
fn View(Props { game, step, route }: &Props) -> Html {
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
    let analysis = if *step == MANY_STEP { &many } else { &one };
    let series = if *step == 0 {
        Series::Announced
    } else {
        Series::Contingent
    };
    let game = &analysis.game;
    let run = if *step == 0 {
        &analysis.announced
    } else {
        &analysis.contingent
    };
    let lines = lines(*step, analysis, &one);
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
            <Chart
                class="wide"
                drawing={bars::drawing("Revenue", revenues, game.total_value().to_f64())}
            />
        </>
    };
    slide(
        lines,
        figure,
        UNITS.slider(&store, route),
        how_known(analysis),
    )
}

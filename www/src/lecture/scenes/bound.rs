//! Scene: why log N + log T is the most possible (Lemma 4.3).

use stockpile::contingent::pacman;
use stockpile::{Benchmarks, Number, examples};
use yew::prelude::*;

use super::parts::{awaited, game_slide, slide};
use crate::charts::{Align, Axis, Chart, Data, Drawing, Figure, Ink, Pen, Tint, bars};
use crate::lecture::scene::{Dial, Props, Scene, Setting};
use crate::state::use_store;
use crate::words::{counted, money};

const SEED: Dial = Dial {
    key: "seed",
    label: "Random market",
    default: 1,
    range: 1..=20,
};
const SIZE: Dial = Dial {
    key: "n",
    label: "Blocks n",
    default: 4,
    range: 2..=6,
};
const TIGHT_STEP: usize = 3;

const NOTES: [&str; TIGHT_STEP + 1] = [
    "Forget who wants each unit, and when. Nobody pays more in all than her values, whatever the policy.",
    "At a constant price nobody gains by storing, so every value at or above the price buys.",
    "If a bar rose above the curve, its own rectangle would beat the best one. The logarithm of N × T is \
     log N + log T.",
    "This game has as many periods as buyers, so both terms are the same. Pacman falls short of \
     the whole sum by only n − 1.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/bound",
    title: "The upper bound: log N + log T",
    steps: TIGHT_STEP + 1,
    game: |route, step| match step {
        TIGHT_STEP => SIZE.game("log-n", route),
        _ => examples::generate(
            "random",
            &[
                ("buyers", 4.into()),
                ("periods", 4.into()),
                ("seed", SEED.read(route).into()),
            ],
        ),
    },
    minutes: 5,
    setting: Some(Setting {
        view: |props| html! { <Market ..props /> },
        note: "The numbers are random on purpose: the argument uses nothing about them.",
    }),
    note: |step| NOTES[step],
    view: |props| html! { <View ..props /> },
    ..Scene::PLAIN
};

struct Sorted {
    values: Vec<Number>,
    price: Number,
    units: u64,
    step: usize,
}

impl Sorted {
    fn ceiling(&self, rank: usize) -> Number {
        &self.price * Number::from(self.units) / Number::from(rank)
    }
}

fn data(sorted: &Sorted) -> Data {
    let row = |(value, rank): (&Number, usize)| {
        vec![
            rank.to_string(),
            value.to_plain(),
            sorted.ceiling(rank).to_plain(),
        ]
    };
    [["Rank k", "Value", "Fixed revenue ÷ k"]
        .map(String::from)
        .into()]
    .into_iter()
    .chain(sorted.values.iter().zip(1..).map(row))
    .collect()
}

fn draw(sorted: &Sorted, figure: &mut Figure) {
    let Sorted {
        values,
        price,
        units,
        step,
    } = sorted;
    let (count, area) = (values.len() as f64, sorted.ceiling(1).to_f64());
    let top = 2.0 * values.first().map_or(1.0, Number::to_f64);
    let plot = figure.plot(
        figure.area,
        Axis::new("Rank k of the value", 0.0, count).whole(),
        Axis::new("Value", 0.0, top),
    );
    for (value, rank) in values.iter().zip(1..) {
        figure.fill(
            plot.bar(f64::from(rank) - 0.94, f64::from(rank), value.to_f64()),
            Tint(Ink::Faint, 0.55),
        );
    }
    if *step >= 1 {
        let corner = plot.at(*units as f64, price.to_f64());
        figure.fill(
            plot.bar(0.0, *units as f64, price.to_f64()),
            Tint(Ink::Announced, 0.55),
        );
        figure.dot(corner, 4.0, Ink::Announced);
        let text = format!("{units} × {}", money(price));
        let middle = plot.bar(0.0, *units as f64, price.to_f64());
        // A flat or narrow rectangle has its label beside it.
        if middle.height() > 2.0 * figure.em && middle.width() > 1.3 * figure.measure(&text) {
            figure.heading(middle.centre(), text, Ink::Text, Align::Centre);
        } else {
            figure.name(vec![corner], text, Ink::Announced);
        }
    }
    if *step >= 2 {
        let from = area / top;
        let curve: Vec<_> = (0..=120)
            .map(|piece| from * (count / from).powf(f64::from(piece) / 120.0))
            .map(|rank| plot.at(rank, area / rank))
            .collect();
        let pen = Pen::solid(Ink::Text, 2.0);
        figure.name_line(
            &curve[..60],
            format!("{} ÷ k", money(&sorted.ceiling(1))),
            pen,
        );
        figure.line(curve, pen);
    }
}

#[component]
fn Market(Props { game, route, .. }: &Props) -> Html {
    let store = use_store();
    let lines = vec![
        "Can contingent pricing win by still more than log N?".to_owned(),
        format!(
            "Take any market. This one has N = {} buyers and T = {} periods.",
            game.rows(),
            game.periods()
        ),
    ];
    game_slide(game, lines, SEED.slider(&store, route))
}

#[component]
fn View(Props { game, step, route }: &Props) -> Html {
    let store = use_store();
    let marks = Benchmarks::of(game);
    let fixed = marks.fixed_price.unwrap_or_default();
    let price = fixed.price.unwrap_or_default();
    let total = money(&marks.total_value);
    let earned = money(&fixed.revenue);
    let bound = awaited(marks.harmonic_bound.as_ref());
    let eaten = pacman::by_theorem(game).map(|found| found.play.revenue);
    let lines = match step {
        0 => vec![
            format!("Sort all the D = {} values of this market.", marks.demand),
            format!("No policy can earn more than their sum, {total}."),
        ],
        1 => vec![
            "One fixed price earns a rectangle under the bars.".to_owned(),
            format!(
                "The largest sells {} at {}, for {earned}.",
                counted(fixed.units, "unit"),
                money(&price)
            ),
            "Announced prices can always earn at least that.".to_owned(),
        ],
        2 => vec![
            format!("No rectangle is larger, so the k-th value is at most {earned} ÷ k."),
            format!("The sum is then at most {earned} × (1 + ½ + … + 1/D), which is {bound}."),
            "Lemma 4.3: contingent pricing wins by at most 1 + ln D times; D ≤ N × T.".to_owned(),
        ],
        _ => vec![
            "The log N construction presses its blocks up against that curve.".to_owned(),
            format!(
                "Its values sum to {total}, pacman earns {}, and the bound is {bound}.",
                awaited(eaten.as_ref())
            ),
            "Here T = N, so the bound is tight up to a constant factor.".to_owned(),
        ],
    };
    let mut values: Vec<Number> = game.values().map(|entry| entry.2.clone()).collect();
    tiny_sort::stable::sort(&mut values);
    values.reverse();
    let scale = marks.harmonic_bound.as_ref().map_or(0.0, Number::to_f64);
    let amounts = vec![
        match eaten {
            Some(revenue) => ("Pacman".to_owned(), Ink::Contingent, Some(revenue)),
            None => (
                "Sum of values".to_owned(),
                Ink::Muted,
                Some(marks.total_value),
            ),
        },
        (
            "Best fixed price".to_owned(),
            Ink::Announced,
            Some(fixed.revenue).filter(|_| *step >= 1),
        ),
        (
            "The bound".to_owned(),
            Ink::Text,
            marks.harmonic_bound.filter(|_| *step >= 2),
        ),
    ];
    let sorted = Sorted {
        values,
        price,
        units: fixed.units,
        step: *step,
    };
    let figure = html! {
        <>
            <Chart
                class="major"
                drawing={Drawing::new("All values, sorted", lines.join(" "), sorted, draw, data)}
            />
            <Chart drawing={bars::drawing("Revenue", amounts, scale)} />
        </>
    };
    slide(
        lines,
        figure,
        if *step == TIGHT_STEP { SIZE } else { SEED }.slider(&store, route),
        "Lemma 4.3 proves the bound for every game.".to_owned(),
    )
}

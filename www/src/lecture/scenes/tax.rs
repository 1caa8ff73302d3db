//! Scene: a cost that rises faster than storage makes even announced prices cause stockpiling.

use stockpile::explore::{Point, Variable};
use stockpile::{Game, Number, Options, Outcome, examples};
use yew::prelude::*;

use super::parts::{game_slide, pending, play_figure, price_list, slide, use_solved};
use crate::charts::lines::{self, Line, Lines, Spot};
use crate::charts::{Chart, Ink, Series, bars};
use crate::lecture::scene::{Dial, Props, Scene, Setting};
use crate::results::{Task, use_task};
use crate::state::use_store;
use crate::words::{self, counted, money};

const FAMILY: &str = "cost-rise";
const COST: Dial = Dial {
    key: "cost",
    label: "Cost in period 3",
    default: 5,
    range: 1..=9,
};

const NO_TAX: usize = 0;
const TWO_WAYS: usize = 1;
const STOCKPILING: usize = 2;

const NOTES: [&str; 4] = [
    "This is the paper's Lemma 3.2. What a buyer spends on storage is lost to both sides, so a retailer who can promise its prices \
     sees to it that nobody stores.",
    "The lemma assumed that a unit costs the same to make in every period. The retailer keeps no stock of its own here, but its \
     buyers can keep it for it. Ask how it would get them to.",
    "From a cost of 4 on, it cuts the price before the tax by enough to cover storage, and sells nothing after. At 3 that \
     gains nothing, and the clicker shows a tax too small to be worth avoiding. Sales rush ahead of announced rises in sales \
     taxes and tariffs in just this way.",
    "Once everything is bought ahead, a higher tax changes nothing, and raises nothing. All that it leaves behind is the \
     cost of storage.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/tax",
    title: "Buying ahead of a tax",
    minutes: 4,
    setting: Some(Setting {
        view: |Props { game, .. }| {
            let lines = vec![
                "Back to a good that is used up, and can be stored.".to_owned(),
                format!(
                    "Making a unit costs {}, and storing it for a period {}.",
                    money(game.production_cost()),
                    money(&game.storage().cost(1))
                ),
                "The retailer announces all three prices. Will anyone store?".to_owned(),
            ];
            game_slide(&game, lines, Html::default())
        },
        note: "Nothing is discounted here. Take a vote before the first step, and again once the tax is announced.",
    }),
    steps: NOTES.len(),
    game: |route, step| {
        let cost = if step == NO_TAX {
            *COST.range.start()
        } else {
            COST.read(route)
        };
        examples::generate(FAMILY, &[("cost", cost.into())])
    },
    tries: |_, step| {
        if step == STOCKPILING {
            &[&[("cost", "2")]]
        } else {
            &[]
        }
    },
    note: |step| NOTES[step],
    view: |props| html! { <View ..props /> },
    ..Scene::PLAIN
};

fn two_ways(game: &Game) -> (Vec<String>, Html) {
    let (before, storage, taxed) = (
        game.production_cost_in(1),
        game.storage().cost(1),
        game.production_cost_in(2),
    );
    let early = before + &storage;
    let lines = vec![
        if taxed > before {
            format!(
                "Now a tax is due in period 3: each unit sold then costs {} in all.",
                money(taxed)
            )
        } else {
            format!(
                "Without a tax, a unit sold in period 3 costs {}.",
                money(taxed)
            )
        },
        format!(
            "A unit sold in period 2 and stored costs {} + {} = {}.",
            money(before),
            money(&storage),
            money(&early)
        ),
        if early < *taxed {
            "Storage is now the cheaper way to supply period 3."
        } else {
            "Storage saves nothing yet. Raise the cost."
        }
        .to_owned(),
    ];
    let ways = vec![
        (
            "Sold in period 2, and stored".to_owned(),
            Ink::Announced,
            Some(early),
        ),
        (
            "Sold in period 3".to_owned(),
            Ink::Muted,
            Some(taxed.clone()),
        ),
    ];
    (
        lines,
        html! {
            <Chart
                drawing={bars::drawing("What a unit for period 3 costs", ways, *COST.range.end() as f64)}
            />
        },
    )
}

/// `unstored` is the most that the retailer can earn with prices at which nobody stores.
fn stockpiling(play: &Outcome, unstored: &Number) -> Vec<String> {
    let prices = format!(
        "The best announced prices are {}.",
        price_list(&play.prices)
    );
    match play.stored[1] {
        0 => vec![
            prices,
            format!(
                "Selling ahead would earn no more at this cost, so nobody stores. Profit is {}.",
                money(&play.profit)
            ),
        ],
        units => vec![
            prices,
            format!(
                "The retailer wants the stockpiling: {} carried into period 3.",
                counted(units, "unit")
            ),
            format!(
                "It earns {}, against {} with prices at which nobody stores.",
                money(&play.profit),
                money(unstored)
            ),
        ],
    }
}

fn against_the_cost<'a>(points: impl Iterator<Item = &'a Point>) -> Option<(Vec<String>, Html)> {
    let spots: Vec<Spot> = points
        .filter_map(|point| {
            Some(Spot::new(
                point.at.clone(),
                point.preannounced.profit.clone()?,
            ))
        })
        .collect();
    let last = spots.get(COST.range.count() - 1)?.amount.as_ref();
    let flat = spots.iter().find(|spot| spot.amount.as_ref() == last)?;
    let lines = vec![
        format!(
            "A small tax is paid. But from a cost of {} on, profit stays at {}.",
            money(&flat.at),
            words::price(last)
        ),
        "However high the tax then goes, it is avoided: period 3 is supplied from stock."
            .to_owned(),
        "A promise rules out stockpiling only while costs rise no faster than storage.".to_owned(),
    ];
    let chart = Lines {
        across: "Cost of a unit in period 3".to_owned(),
        upward: "Profit".to_owned(),
        range: (*COST.range.start() as f64, *COST.range.end() as f64),
        whole: true,
        zoomed: true,
        lines: vec![Line {
            name: Series::Announced.name().to_owned(),
            series: Some(Series::Announced),
            spots,
        }],
        ..Lines::default()
    };
    Some((
        lines,
        html! { <Chart drawing={lines::drawing("Profit at the best announced prices", chart)} /> },
    ))
}

#[component]
fn View(Props { game, step, route }: &Props) -> Html {
    let (store, options) = (use_store(), Options::default());
    let analysis = use_solved(game);
    let game = &analysis.game;
    let without_storage = use_task(
        game,
        options,
        (*step == STOCKPILING).then_some(Task::WithoutStorage),
    );
    let variable =
        Variable::Parameter(FAMILY.to_owned(), vec![(COST.key.to_owned(), Number::ZERO)]);
    let sweep = use_task(
        game,
        options,
        (*step > STOCKPILING)
            .then(|| Task::Sweep(variable, COST.range.map(Number::from).collect())),
    );

    let content = || {
        let play = analysis.announced.outcome()?;
        let figure = || play_figure(game, &[(Series::Announced, play)], None);
        match *step {
            NO_TAX => {
                let prices = format!(
                    "The best announced prices are {}, and they earn {}.",
                    price_list(&play.prices),
                    money(&play.profit)
                );
                Some((
                    vec![
                        prices,
                        "Nobody stores. At a steady cost, storing never helps the retailer."
                            .to_owned(),
                    ],
                    figure(),
                ))
            }
            TWO_WAYS => Some(two_ways(game)),
            STOCKPILING => Some((
                stockpiling(play, &without_storage.without_storage()?.profit),
                figure(),
            )),
            _ => against_the_cost(sweep.points()),
        }
    };
    let controls = if matches!(*step, TWO_WAYS | STOCKPILING) {
        COST.slider(&store, route)
    } else {
        Html::default()
    };
    match content() {
        Some((lines, figure)) => slide(
            lines,
            figure,
            controls,
            "The retailer keeps no stock of its own.".to_owned(),
        ),
        None => pending(controls),
    }
}

//! Scene: concave storage brings storage back with many buyers (Theorem 5.2), but not with one (5.1).

use std::iter::repeat_n;

use stockpile::{Error, Game, Market, Number, Options, Outcome, Policy};
use yew::prelude::*;

use super::scene::{Dial, Props, Scene, awaited, revenue, slide};
use crate::charts::{Chart, Ink, Series, bars, costs, prices};
use crate::results::{Task, use_task};
use crate::state::use_store;
use crate::words::{self, counted, money};

const CROWD: Dial = Dial {
    key: "n",
    label: "Buyers in each crowd",
    default: 100,
    range: 1..=100,
};
const ONE_BUYER: usize = 3;

pub const SCENE: Scene = Scene {
    path: "lecture/concave",
    title: "Concave costs bring storage back",
    steps: |_| ONE_BUYER + 1,
    opening: |_| 0,
    game: |route, step| {
        CROWD.game("concave-storage", route).and_then(|game| {
            if step == ONE_BUYER {
                merged(&game)
            } else {
                Ok(game)
            }
        })
    },
    view: |props| html! { <View ..props /> },
};

/// One buyer who has all the values of a market.
fn merged(game: &Game) -> Result<Game, Error> {
    let column = |period| {
        let values = game.values().filter(|entry| entry.1 == period);
        let mut column: Vec<_> = values
            .flat_map(|(row, _, value)| repeat_n(value, game.count(row) as usize))
            .collect();
        column.sort_by(|a, b| b.cmp(a));
        column
    };
    let columns: Vec<_> = (0..game.periods()).map(column).collect();
    let row = |row: usize| {
        columns
            .iter()
            .map(move |column| column.get(row).map_or(Number::ZERO, |&value| value.clone()))
    };
    let start = Game::builder(Market::Single, game.periods()).storage(game.storage().clone());
    let rows = 0..columns.iter().map(Vec::len).max().unwrap_or(0);
    rows.map(row)
        .fold(start, |builder, row| builder.row(row))
        .title("Concave storage, one buyer")
        .build()
}

fn announcement(play: Option<&Outcome>) -> String {
    play.map_or("…".to_owned(), |play| {
        words::listed(play.prices.iter().map(|price| words::price(price.as_ref())))
    })
}

#[component]
fn View(Props { game, step }: &Props) -> Html {
    let store = use_store();
    let run = use_task(
        game,
        Options::default(),
        Some(Task::Solve(Policy::Preannounced)),
    );
    let restrained = use_task(
        game,
        Options::default(),
        (*step == 2).then_some(Task::WithoutStorage),
    );
    let without = restrained.without_storage().cloned();
    let (play, earned, storage) = (run.outcome(), revenue(&run), game.storage());
    let stored = play.map(|play| play.stored.iter().copied().max().unwrap_or(0));
    let value = |row, period| money(game.value(row, period));
    let lines = match step {
        0 => vec![
            format!(
                "Storing one unit costs {}, but two cost only {}.",
                money(&storage.cost(1)),
                money(&storage.cost(2))
            ),
            format!(
                "A crowd of {} values period 1 at {}, and another values period 3 at {}.",
                game.count(0),
                value(0, 0),
                value(1, 2)
            ),
            format!(
                "One more buyer wants two units, at {} and {}. Only she can use the discount.",
                value(2, 1),
                value(2, 2)
            ),
        ],
        1 => vec![
            format!(
                "The best announced prices are {}. They earn {}.",
                announcement(play),
                awaited(earned.as_ref())
            ),
            "A member of a crowd wants one unit, so storing would cost her the full rate."
                .to_owned(),
            match stored {
                Some(0) => "With crowds this small, nobody stores.".to_owned(),
                Some(units) => format!(
                    "The last buyer stocks up early, and carries {}.",
                    counted(units, "unit")
                ),
                None => "…".to_owned(),
            },
        ],
        2 => vec![
            "To stop her storing, the retailer must change a price that a whole crowd pays."
                .to_owned(),
            format!(
                "The best prices at which nobody stores earn {}, against {}.",
                awaited(without.as_ref()),
                awaited(earned.as_ref())
            ),
            if without.is_some() && without == earned {
                "With crowds this small that costs nothing. Enlarge them.".to_owned()
            } else {
                "So every optimal price list makes someone store (Theorem 5.2).".to_owned()
            },
        ],
        _ => vec![
            "Now give all these values to one buyer. No crowd is left to charge separately."
                .to_owned(),
            "A later price can always be cut to what storing would cost her (Theorem 5.1)."
                .to_owned(),
            format!(
                "The best prices earn {}, and she stores {}.",
                awaited(earned.as_ref()),
                stored.map_or("…".to_owned(), |units| counted(units, "unit"))
            ),
        ],
    };
    let paths = play
        .filter(|_| *step > 0)
        .map(|play| (Series::Announced, play.prices.clone()))
        .into_iter()
        .collect();
    let beside = match step {
        0 => costs::drawing(storage),
        2 => {
            let amounts = vec![
                ("Optimal".to_owned(), Ink::Announced, earned),
                ("Best without storage".to_owned(), Ink::Muted, without),
            ];
            bars::drawing("Revenue", amounts, 0.0)
        }
        _ => {
            let carried = |period: usize| {
                (
                    format!("Out of period {}", period + 1),
                    Ink::Announced,
                    play.map(|play| Number::from(play.stored[period])),
                )
            };
            bars::drawing(
                "Units stored",
                (0..game.periods() - 1).map(carried).collect(),
                2.0,
            )
        }
    };
    let figure = html! {
        <>
            <Chart class="major" drawing={prices::drawing(game, paths)} />
            <Chart drawing={beside} />
        </>
    };
    let method = if *step == ONE_BUYER {
        "branch and bound, which uses Theorem 5.1"
    } else {
        "branch and bound"
    };
    slide(
        lines,
        figure,
        CROWD.slider(&store),
        format!("Preannounced: {}, by {method}.", run.standing()),
    )
}

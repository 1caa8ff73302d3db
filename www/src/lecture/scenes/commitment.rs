//! Scene: under commitment nobody need store, prices follow contours, and a program finds them.

use std::rc::Rc;

use stockpile::preannounced::{Trace, best_reply, trace};
use stockpile::{Error, Expected, Game, Market};
use yew::prelude::*;

use super::parts::{game_slide, price_list, slide};
use crate::charts::contours::{self, Diagram, Moment};
use crate::charts::{Chart, Series, prices, units};
use crate::lecture::scene::{Props, Scene, Setting};
use crate::views::contours::program::{feasible_set, narrate};
use crate::widgets::use_glide;
use crate::words::{self, money};

/// Two steps on storage and two on contours come before the program.
const PREAMBLE: usize = 4;
const FLAT_STEP: usize = 3;

const NOTES: [&str; PREAMBLE] = [
    "The retailer tries to charge buyer 1 her whole value in period 2. She sees it coming and buys early, \
     so the high price sells nothing.",
    "She pays the same in all, but what she spent on storage now goes to the retailer. So it may as well \
     look only at lists under which nobody stores.",
    "A price between two contours can be raised without losing a sale. That leaves finitely many prices \
     to try.",
    "This is only a change of axes. Ask the room to name the highest and the lowest contour before you \
     turn.",
];

const PROGRAM_NOTE: &str = "Each row is a contour that this period could price on: what it sells now, plus the best that \
    is left under it. Work one or two entries aloud, and turn quickly through the rest.";
const PATH_NOTE: &str =
    "The tables are full. Start with no ceiling, and follow each period's best choice forwards.";
const LAST_NOTE: &str = "With D values and T periods the paper's program takes on the order of T × D² steps. The \
    workbench runs it on any game, under Contours.";

fn note(step: usize) -> &'static str {
    let moments = game()
        .and_then(|game| trace(&game))
        .map_or(Vec::new(), |trace| Moment::all(&trace));
    match step.checked_sub(PREAMBLE).map(|index| moments.get(index)) {
        None => NOTES[step],
        Some(Some(Moment::Forward(_))) => PATH_NOTE,
        Some(Some(_)) => PROGRAM_NOTE,
        Some(None) => LAST_NOTE,
    }
}

pub const SCENE: Scene = Scene {
    path: "lecture/commitment",
    title: "Commitment: announce every price",
    steps: |_| {
        PREAMBLE
            + 1
            + game()
                .and_then(|game| trace(&game))
                .map_or(0, |trace| Moment::all(&trace).len())
    },
    game: |_, _| game(),
    minutes: 9,
    setting: Some(Setting {
        view: |Props { game, .. }| {
            let lines = vec![
                format!(
                    "Two buyers, three periods, and storage at {}.",
                    money(&game.storage().cost(1))
                ),
                "The retailer announces all three prices first. Which should they be?".to_owned(),
            ];
            game_slide(&game, lines, Html::default())
        },
        note: "Ask for the best price in each period taken alone. The next slide shows why that list fails.",
    }),
    note: |_, step| note(step),
    view: |props| html! { <View ..props /> },
    ..Scene::PLAIN
};

fn game() -> Result<Game, Error> {
    Game::builder(Market::Multi, 3)
        .row([8, 15, 9])
        .row([7, 5, 4])
        .storage("2".parse()?)
        .title("Commitment")
        .build()
}

/// The optimal prices, and the same with the second raised to the top value of its period.
fn storage_slide(game: &Rc<Game>, trace: &Trace, mended: bool) -> Result<Html, Error> {
    let mut steep = trace.prices.clone();
    steep[1] = Some(game.value(0, 1).clone());
    let (before, after) = (best_reply(game, &steep)?, best_reply(game, &trace.prices)?);
    let [first, second, lowered] =
        [&steep[0], &steep[1], &trace.prices[1]].map(|price| words::price(price.as_ref()));
    let lines = if mended {
        vec![
            format!("Lower the second price to {lowered}, just what storing would cost her."),
            format!(
                "She uses the same units, and revenue rises from {} to {}.",
                money(&before.revenue),
                money(&after.revenue)
            ),
            "Lemma 3.2: some optimal price list makes nobody store.".to_owned(),
        ]
    } else {
        vec![
            format!(
                "The price jumps from {first} to {second}, and storage costs only {}.",
                money(&game.storage().cost(1))
            ),
            format!(
                "A buyer stores, so period 2 sells {}. Revenue is {}.",
                words::counted(before.sales[1], "unit"),
                money(&before.revenue)
            ),
            "Lemma 3.1: a price that rises faster than storage finds no buyer.".to_owned(),
        ]
    };
    let (path, outcome) = if mended {
        (trace.prices.clone(), after)
    } else {
        (steep, before)
    };
    let figure = html! {
        <>
            <Chart class="major" drawing={prices::drawing(game, vec![(Series::Announced, path)])} />
            <Chart
                drawing={units::drawing(game, &[(Series::Announced, Expected::sure(&outcome))])}
            />
        </>
    };
    Ok(slide(
        lines,
        figure,
        Html::default(),
        "The buyers' best replies, solved exactly.".to_owned(),
    ))
}

fn program_slide(game: &Rc<Game>, trace: Rc<Trace>, step: usize, flatness: f64) -> Html {
    let moment = step.checked_sub(PREAMBLE).map_or(Moment::Bare, |index| {
        Moment::all(&trace)
            .get(index)
            .copied()
            .unwrap_or(Moment::Solved)
    });
    let lines: Vec<String> = match moment {
        Moment::Bare if step < FLAT_STEP => vec![
            "Each value starts a contour: a ray that climbs at the storage cost.".to_owned(),
            "Post that value once, and no later price above the ray finds a buyer.".to_owned(),
            "Theorem 3.3: some optimal list has all its prices on contours.".to_owned(),
        ],
        Moment::Bare => vec![
            "Subtract the storage cost times the period, and the rays lie flat.".to_owned(),
            "Now their order is just their height, and a price path can never climb.".to_owned(),
        ],
        Moment::Solved => vec![
            "The optimal path rides a ray, and only ever steps down to a lower one.".to_owned(),
            format!("The prices are {}.", price_list(&trace.prices)),
            format!(
                "They earn {}, and nobody stores.",
                money(&trace.tables[0][0].choice.total)
            ),
        ],
        _ => vec![
            "R(t, γ) is the most revenue from period t on, under γ. γ* is no ceiling.".to_owned(),
            narrate(&trace, moment),
        ],
    };
    let working = moment
        .entry(&trace)
        .map(|(_, entry)| html! { <div class="panel snug">{ feasible_set(entry) }</div> });
    let diagram = Diagram {
        game: game.clone(),
        trace,
        moment,
        flatness,
        focus: None,
        draggable: false,
    };
    let figure = html! {
        <>
            <Chart class="major" drawing={contours::drawing(diagram)} />
            { working }
        </>
    };
    slide(
        lines,
        figure,
        Html::default(),
        "Solved exactly, by the paper's program.".to_owned(),
    )
}

#[component]
fn View(Props { game, step, .. }: &Props) -> Html {
    let flatness = use_glide(f64::from(u8::from(*step == FLAT_STEP)), 800.0);
    let slide = trace(game).and_then(|trace| match *step {
        0 | 1 => storage_slide(game, &trace, *step == 1),
        step => Ok(program_slide(game, Rc::new(trace), step, flatness)),
    });
    slide.unwrap_or_else(|error| error.to_string().into())
}

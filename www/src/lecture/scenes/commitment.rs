//! Scene: at preannounced prices nobody need store, prices follow contours, and a program finds them.
//!
//! The talk fills the program's table a period at a time. The appendix does so an entry at a time.

use std::rc::Rc;

use stockpile::preannounced::{Entry, Trace, best_reply, trace};
use stockpile::{Error, Game, Market};
use yew::prelude::*;

use super::parts::{game_slide, price_list, slide};
use crate::charts::contours::{self, Diagram, Moment};
use crate::charts::{Chart, Series, prices, purchases};
use crate::lecture::scene::{Props, Scene, Setting};
use crate::views::contours::program::{feasible_set, narrate, table_of};
use crate::widgets::use_glide;
use crate::words::{self, money};

const FLAT: usize = 3;
/// The first of the steps that fill a period of the table each.
const TABLE: usize = 4;
const PATH: usize = TABLE + 3;
/// How many entries the table has.
const ENTRIES: usize = 9;

const NOTES: [&str; PATH + 2] = [
    "The retailer tries to charge buyer 1 her whole value in period 2. She sees it coming and buys early, \
     so the high price sells nothing.",
    "She pays the same in all, but what she spent on storage now goes to the retailer. So it may as well \
     look only at lists under which nobody stores.",
    "A price between two contours can be raised without losing a sale. That leaves finitely many prices \
     to try.",
    "This is only a change of axes. The price itself may rise; it is the price less the storage cost that cannot.",
    "The past matters only through the lowest contour that it has touched. In the last period, take the best price on or under it.",
    "Each entry tries every contour under its ceiling: what it sells now, plus the entry of the next period for that contour.",
    "This is why we need a program: the price that earns most now is not the best, because its ceiling spoils what follows.",
    "With D values and T periods the paper's program takes on the order of T × D² steps. The appendix, under Scenes, works \
     every entry, and the workbench does so for any game.",
    "Each row is a contour that this period could price on: what it sells now, plus the best that is left under it.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/commitment",
    title: "The best preannounced prices",
    minutes: 8,
    steps: PATH + 1,
    appendix: Some(("the program, entry by entry", ENTRIES)),
    // The released steps filled an entry each, and then read off a period each.
    released: |_, step| match step.unwrap_or(1) {
        early @ ..=TABLE => early,
        5..=9 => TABLE + 1,
        10..=12 => TABLE + 2,
        13 => TABLE + 3,
        _ => PATH + 1,
    },
    game: |_, _| game(),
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
        note: "Ask for the best price in each period taken alone. The next slide shows why such a list fails.",
    }),
    note: |step| NOTES[step.min(PATH + 1)],
    view: |props| html! { <View ..props /> },
    ..Scene::PLAIN
};

fn game() -> Result<Game, Error> {
    Game::builder(Market::Multi, 3)
        .row([10, 14, 11])
        .row([6, 6, 9])
        .storage("1".parse()?)
        .title("Announced prices")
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
            <Chart class="wide" drawing={prices::drawing(game, vec![(Series::Announced, path)])} />
            <Chart drawing={purchases::drawing(game, &[(Series::Announced, &outcome)], None)} />
        </>
    };
    Ok(slide(
        lines,
        figure,
        Html::default(),
        "The buyers' best replies.".to_owned(),
    ))
}

/// The table R, filled from period `first` on. The entries that are `marked` stand out.
fn table(trace: &Trace, first: usize, marked: impl Fn(usize, usize) -> bool) -> Html {
    let cell = |period, index, entry: &Entry| match money(&entry.choice.total) {
        total if marked(period, index) => html! { <b class="announced">{ total }</b> },
        total if period >= first => total.into(),
        _ => "?".into(),
    };
    html! { <div class="panel large">{ table_of(trace, cell) }</div> }
}

const MEANING: &str =
    "R(t, γ) is the most revenue from period t on, with no price above contour γ.";

/// What is said as a period of the table fills.
fn column_lines(trace: &Trace, period: usize) -> Option<Vec<String>> {
    let open = &trace.tables[period][0];
    let (price, total) = (
        words::price(open.choice.price.as_ref()),
        money(&open.choice.total),
    );
    if period + 1 == trace.tables.len() {
        return Some(vec![
            MEANING.to_owned(),
            format!(
                "Start at the end. With no ceiling, γ*, the best last price is {price}, for {total}."
            ),
            "A lower ceiling never earns more.".to_owned(),
        ]);
    }
    if period > 0 {
        let sum = format!(
            "A price of {price} earns {} now, and {} later: {total}.",
            money(&(&open.choice.total - &open.choice.later)),
            money(&open.choice.later)
        );
        return Some(vec![
            MEANING.to_owned(),
            "Step back. Each price earns something now, and sets the ceiling for later.".to_owned(),
            sum,
        ]);
    }
    let greedy = open
        .feasible
        .iter()
        .max_by_key(|trial| &trial.total - &trial.later)?;
    Some(vec![
        format!(
            "A first price of {} earns most now: {}.",
            words::price(greedy.price.as_ref()),
            money(&(&greedy.total - &greedy.later))
        ),
        format!(
            "But its low ceiling leaves only {} for later, so {} in all.",
            money(&greedy.later),
            money(&greedy.total)
        ),
        format!("A price of {price} gives up a sale, and earns {total} in all."),
    ])
}

fn program_slide(game: &Rc<Game>, trace: Rc<Trace>, step: usize, flatness: f64) -> Html {
    let (moment, lines, beside) = match step {
        ..FLAT => {
            let lines = vec![
                "Each value starts a contour: a ray that climbs at the storage cost.".to_owned(),
                "Post that value once, and no later price above the ray finds a buyer.".to_owned(),
                "Theorem 3.3: some optimal list has all its prices on contours.".to_owned(),
            ];
            (Moment::Bare, lines, None)
        }
        FLAT => {
            let lines = vec![
                "Subtract the storage cost times the period, and the rays lie flat.".to_owned(),
                "Their height is now their level. A price may rise, but its level never climbs."
                    .to_owned(),
            ];
            (Moment::Bare, lines, None)
        }
        TABLE..PATH => {
            let period = PATH - 1 - step;
            let table = table(&trace, period, |at, _| at == period);
            (
                Moment::Backward(period, 0),
                column_lines(&trace, period).unwrap_or_default(),
                Some(table),
            )
        }
        PATH => {
            let lines = vec![
                "Now read forwards. The best path rides a ray, or steps down to a lower one."
                    .to_owned(),
                format!("The prices are {}.", price_list(&trace.prices)),
                format!(
                    "They earn {}, and nobody stores.",
                    money(&trace.tables[0][0].choice.total)
                ),
            ];
            (
                Moment::Solved,
                lines,
                Some(table(&trace, 0, |period, index| {
                    trace.path[period] == index
                })),
            )
        }
        _ => {
            let moment = Moment::all(&trace)
                .get(step - PATH - 1)
                .copied()
                .unwrap_or(Moment::Solved);
            let working = moment
                .entry(&trace)
                .map(|(_, entry)| html! { <div class="panel">{ feasible_set(entry) }</div> });
            (
                moment,
                vec![MEANING.to_owned(), narrate(&trace, moment)],
                working,
            )
        }
    };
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
            { beside }
        </>
    };
    slide(
        lines,
        figure,
        Html::default(),
        "The paper's program.".to_owned(),
    )
}

#[component]
fn View(Props { game, step, .. }: &Props) -> Html {
    let flatness = use_glide(f64::from(u8::from(*step == FLAT)), 800.0);
    let slide = trace(game).and_then(|trace| match *step {
        0 | 1 => storage_slide(game, &trace, *step == 1),
        step => Ok(program_slide(game, Rc::new(trace), step, flatness)),
    });
    slide.unwrap_or_else(|error| error.to_string().into())
}

#[test]
fn the_appendix_has_a_step_for_each_entry() {
    let tables = trace(&game().unwrap()).unwrap().tables;
    assert_eq!(
        (tables.len(), tables.iter().map(Vec::len).sum()),
        (PATH - TABLE, ENTRIES)
    );
}

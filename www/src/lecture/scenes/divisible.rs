//! Scene: what tiny buyers do to the surprise (Section 2.4).

use stockpile::divisible::mass;
use stockpile::{Game, Number, Options, Policy, examples};
use yew::prelude::*;

use super::parts::{awaited, how_known, pending, play_figure, revenue, slide, use_solved};
use crate::charts::lines::{self, Line, Lines, Spot};
use crate::charts::{Chart, Drawing, Series, bars};
use crate::lecture::scene::{Dial, Props, Scene};
use crate::results::{Task, use_task};
use crate::state::use_store;
use crate::views::explore::divisible::{
    MAX_SPLIT, exactly, four_cases, revenue_per_mass, second_price, split_chart, use_splits,
};
use crate::words::money;

const PARTS: Dial = Dial {
    key: "k",
    label: "Split into k",
    default: 11,
    range: 1..=MAX_SPLIT,
};
const SPLIT: usize = 3;
const STEP_DEMAND: usize = 4;

const NOTES: [&str; STEP_DEMAND + 1] = [
    "The surprise came from a lump: one buyer's single unit turned the second price. A crowd can store \
     any fraction.",
    "Where the two lines cross, the retailer is indifferent. The paper has it post the low price for \
     sure, but then nobody would pay to store. Mixing makes storing break even, and the revenue is the \
     same.",
    "Read the table by pairs of rows. The divisible rows are for a mass of 1, so double them to compare.",
    "Each part that stores beyond the turning point pays the high first price for nothing. That excess is \
     all the gain, and it shrinks unevenly. Where it is too small, the retailer opens high instead.",
    "So whole units are one way to break the classic result, but not the only one. The price marked as \
     expected is an average over the retailer's mixing.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/divisible",
    title: "Tiny buyers, as with a divisible good",
    steps: STEP_DEMAND + 1,
    game: |route, step| match step {
        SPLIT => examples::generate("two-buyers", &[("copies", PARTS.read(route).into())]),
        STEP_DEMAND => examples::generate("divisible-beats-commitment", &[]),
        _ => Ok(examples::two_buyers()),
    },
    minutes: 5,
    note: |step| NOTES[step],
    view: |props| html! { <View ..props /> },
    ..Scene::PLAIN
};

/// What each second-period value would earn as the price, against the mass that has stored.
fn second_period(game: &Game, stored: &Number) -> Drawing {
    let values = || (0..game.rows()).map(|row| game.value(row, 1));
    let line = |(row, price): (usize, &Number)| {
        let demand = Number::from(values().filter(|value| *value >= price).count()) / mass(game);
        let masses = [Number::ZERO, stored.clone(), Number::ONE / mass(game)];
        let spots = masses
            .map(|stored| Spot::new(stored.clone(), price * (&demand - stored)))
            .into();
        Line {
            name: format!("At a price of {}", money(price)),
            series: (row > 0).then_some(Series::Contingent),
            spots,
        }
    };
    let chart = Lines {
        across: "Mass that has stored".to_owned(),
        upward: "Revenue in period 2".to_owned(),
        range: (0.0, 1.0 / mass(game).to_f64()),
        lines: values().enumerate().map(line).collect(),
        ..Lines::default()
    };
    lines::drawing("The retailer's second price", chart)
}

#[component]
fn View(Props { game, step, route }: &Props) -> Html {
    let store = use_store();
    // The split game is for the workbench. The slide draws every split of the whole one.
    let whole = use_memo((), |()| examples::two_buyers());
    let analysis = use_solved(if *step == SPLIT { &whole } else { game });
    let game = &analysis.game;
    let opening = analysis
        .contingent
        .outcome()
        .and_then(|outcome| outcome.prices[0].clone());
    let solved = use_task(
        game,
        Options::default(),
        Some(Task::Solve(Policy::Divisible)),
    );
    let priced = use_task(
        game,
        Options::default(),
        opening.clone().map(Task::FirstPrice),
    );
    let splits = use_splits(game, Options::default());
    let Some((continuum, play)) = solved
        .divisible()
        .zip(priced.after_first_price())
        .filter(|_| !analysis.stale)
    else {
        return pending(Html::default());
    };
    let parts = PARTS.read(route);
    let [announced, contingent] = [&analysis.announced, &analysis.contingent].map(revenue);
    let revenues = |other: &str, amount: &Number| {
        let bars = [
            (
                Series::Announced,
                Series::Announced.name(),
                &continuum.preannounced.revenue,
            ),
            (Series::Contingent, other, amount),
        ];
        bars::drawing(
            "Revenue",
            bars.map(|(series, name, amount)| {
                (name.to_owned(), series.ink(), Some(amount.clone()))
            })
            .into(),
            0.0,
        )
    };
    let table = html! {
        <div class={classes!("panel", "snug", "major", (*step < STEP_DEMAND).then_some("large"))}>
            { four_cases(&analysis, Some(continuum)) }
        </div>
    };
    let (lines, figure) = match *step {
        0 => {
            let lines = vec![
                format!(
                    "With two buyers, contingent pricing earned {} against {}.",
                    awaited(contingent.as_ref()),
                    awaited(announced.as_ref())
                ),
                format!(
                    "At a price of {}, buyer 1 had to store a whole unit or none.",
                    awaited(opening.as_ref())
                ),
                "Now cut the buyers, not the units: a crowd of tiny ones, of total mass 1."
                    .to_owned(),
            ];
            (lines, play_figure(game, &analysis.outcomes(), None))
        }
        1 => (
            vec![
                format!(
                    "At a price of {}, a mass of {} stores, until the retailer is indifferent.",
                    awaited(opening.as_ref()),
                    play.stored
                ),
                second_price(play),
                format!(
                    "Revenue is {}, below the {} of announced prices.",
                    exactly(&play.revenue),
                    money(&continuum.preannounced.revenue)
                ),
            ],
            html! {
                <>
                    <Chart class="major" drawing={second_period(game, &play.stored)} />
                    <Chart
                        drawing={revenues(&format!("Opening at {}", awaited(opening.as_ref())), &play.revenue)}
                    />
                </>
            },
        ),
        2 => (
            vec![
                format!(
                    "So the retailer does best to open at {}, as it would if it announced.",
                    awaited(continuum.contingent.prices[0].as_ref())
                ),
                format!(
                    "The crowd has half the demand, so its {} matches the announced {}.",
                    money(&continuum.contingent.revenue),
                    awaited(announced.as_ref())
                ),
                "In this game the lower prices, the extra revenue and the surplus are all gone."
                    .to_owned(),
            ],
            html! { <>{ table }</> },
        ),
        SPLIT => {
            let reached = splits
                .points()
                .nth(parts - 1)
                .and_then(|point| revenue_per_mass(game, point));
            let lines = vec![
                format!(
                    "Split each buyer into k. To turn the price, over {} of buyer 1 must store.",
                    &play.stored * mass(game)
                ),
                "Only whole parts can store, and that rounding makes the sawtooth.".to_owned(),
                format!(
                    "At k = {parts}, revenue for a mass of 1 is {}, against {} for the crowd.",
                    awaited(reached.as_ref()),
                    money(&continuum.contingent.revenue)
                ),
            ];
            (
                lines,
                html! {
                    <>
                        <Chart drawing={split_chart(game, &splits, parts, Some(continuum))} />
                    </>
                },
            )
        }
        _ => (
            vec![
                "Tiny buyers are not always enough: the classic result needs concave revenue too."
                    .to_owned(),
                format!(
                    "In this game of ours, buyer 1's first value falls to {}, and storage is free.",
                    money(game.value(0, 0))
                ),
                format!(
                    "Even with a crowd, contingent pricing earns {} against {}.",
                    exactly(&continuum.contingent.revenue),
                    money(&continuum.preannounced.revenue)
                ),
            ],
            html! {
                <>
                    { table }
                    <Chart
                        drawing={revenues(Series::Contingent.name(), &continuum.contingent.revenue)}
                    />
                </>
            },
        ),
    };
    let controls = if *step == SPLIT {
        PARTS.slider(&store, route)
    } else {
        html! { <span /> }
    };
    let known = match *step {
        0 => how_known(&analysis),
        1 => "The paper has the low second price for sure, and the same revenue.".to_owned(),
        2 => "As in the paper's table. The divisible rows are for a mass of 1.".to_owned(),
        SPLIT => "Each k shows one equilibrium.".to_owned(),
        _ => "This is not the game of the paper's table.".to_owned(),
    };
    slide(lines, figure, controls, known)
}

//! Scene: why a divisible good removes the surprise (Section 2.4).

use stockpile::divisible::mass;
use stockpile::{Game, Number, Options, Policy, examples};
use yew::prelude::*;

use super::scene::{Dial, Props, Scene, awaited, how_known, revenue, slide, use_solved};
use crate::charts::lines::{self, Line, Lines, Spot};
use crate::charts::{Chart, Drawing, Series, bars, prices};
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
const STEP_DEMAND: usize = 4;

pub const SCENE: Scene = Scene {
    path: "lecture/divisible",
    title: "A divisible good removes the surprise",
    steps: |_| STEP_DEMAND + 1,
    opening: |_| 0,
    game: |_, step| {
        examples::generate(
            if step == STEP_DEMAND {
                "divisible-beats-commitment"
            } else {
                "two-buyers"
            },
            &[],
        )
    },
    view: |props| html! { <View ..props /> },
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
fn View(Props { game, step }: &Props) -> Html {
    let store = use_store();
    let analysis = use_solved(game);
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
        .zip(priced.play())
        .filter(|_| !analysis.stale)
    else {
        return slide(
            vec!["…".to_owned()],
            html! { <div /> },
            html! { <span /> },
            String::new(),
        );
    };
    let parts = PARTS.read(&store.route);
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
    let table =
        html! { <div class="panel large major">{ four_cases(&analysis, Some(continuum)) }</div> };
    let (lines, figure) = match step {
        0 => {
            let paths = prices::paths(&analysis.outcomes());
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
                "Now let the two be a crowd of tiny buyers, of total mass 1.".to_owned(),
            ];
            (
                lines,
                html! {
                    <>
                        <Chart drawing={prices::drawing(game, paths)} />
                    </>
                },
            )
        }
        1 => (
            vec![
                format!(
                    "At a price of {}, the crowd stores only until the high second price stops paying.",
                    awaited(opening.as_ref())
                ),
                format!(
                    "That takes a mass of {}. {}",
                    play.stored,
                    second_price(play)
                ),
                format!(
                    "Revenue is {}, below the {} of commitment.",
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
                    "So the retailer does best to open at {}, as it would with commitment.",
                    awaited(continuum.contingent.prices[0].as_ref())
                ),
                format!(
                    "The crowd has half the demand, so its {} matches the {} above.",
                    money(&continuum.contingent.revenue),
                    awaited(announced.as_ref())
                ),
                "The lower prices, the extra revenue and the surplus are all gone.".to_owned(),
            ],
            html! { <>{ table }</> },
        ),
        3 => {
            let reached = splits
                .points()
                .nth(parts - 1)
                .and_then(|point| revenue_per_mass(game, point));
            let lines = vec![
                "Between the two, split each buyer into k smaller ones.".to_owned(),
                "The smaller they are, the less they store beyond what turns the second price."
                    .to_owned(),
                format!(
                    "At k = {parts}, revenue for a mass of 1 is {}.",
                    awaited(reached.as_ref())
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
                "A caution: the classic result for divisible goods assumes concave revenue."
                    .to_owned(),
                "Here is another game, whose demand comes in steps.".to_owned(),
                format!(
                    "Even when divisible, contingent pricing earns {} against {}.",
                    exactly(&continuum.contingent.revenue),
                    money(&continuum.preannounced.revenue)
                ),
            ],
            html! {
                <>
                    { table }
                    <Chart
                        class="minor"
                        drawing={revenues(Series::Contingent.name(), &continuum.contingent.revenue)}
                    />
                </>
            },
        ),
    };
    let controls = if *step == 3 {
        PARTS.slider(&store)
    } else {
        html! { <span /> }
    };
    let known = if *step == 0 {
        how_known(&analysis)
    } else {
        "Solved exactly, for the crowd and for each k.".to_owned()
    };
    slide(lines, figure, controls, known)
}

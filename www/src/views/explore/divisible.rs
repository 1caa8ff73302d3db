//! The game with a divisible good, and the way there through ever smaller buyers.

use std::rc::Rc;

use stockpile::divisible::{Play, mass};
use stockpile::explore::{Point, Variable};
use stockpile::{Game, Market, Number, Options, Status};
use yew::prelude::*;

use crate::charts::lines::{self, Line, Lines, Spot};
use crate::charts::{Chart, Drawing, Ink, Series};
use crate::components::verdict::{Props, run_state};
use crate::components::widgets::{amount, note, rich_table, slider, slider_range, whole_slider};
use crate::state::{Action, Dispatch, use_store};
use crate::words::{self, money};
use crate::worker::{Analysis, Continuum, Run, Task, use_task};

pub const MAX_SPLIT: usize = 60;

/// The game with each row split into 1, 2, … buyers. One buyer's units count as buyers, as they do
/// in the continuum.
#[hook]
pub fn use_splits(game: &Rc<Game>, options: Options) -> Run {
    let crowd = use_memo(game.clone(), |game| {
        Game::clone(game)
            .into_builder()
            .market(Market::Multi)
            .build()
            .map(Rc::new)
    });
    let task = Task::Sweep(Variable::Split, (1..=MAX_SPLIT).map(Number::from).collect());
    use_task(
        (*crowd).as_ref().unwrap_or(game),
        options,
        fits(game).then_some(task),
    )
}

fn fits(game: &Game) -> bool {
    game.periods() == 2 && game.linear_rate().is_some()
}

/// Contingent revenue for a mass of 1, with each buyer split into `point.at`.
pub fn revenue_per_mass(game: &Game, point: &Point) -> Option<Number> {
    point
        .contingent
        .revenue
        .as_ref()?
        .checked_div(&(mass(game) * &point.at))
}

pub fn split_chart(
    game: &Game,
    splits: &Run,
    parts: usize,
    continuum: Option<&Continuum>,
) -> Drawing {
    let spot = |point: &Point| Spot {
        at: point.at.clone(),
        amount: revenue_per_mass(game, point),
        restricted: point.contingent.status == Status::Restricted,
    };
    let spots = splits.points().take(parts).map(spot).collect();
    let chart = Lines {
        across: "Parts k that each buyer is split into".to_owned(),
        upward: "Revenue for a mass of 1".to_owned(),
        range: (1.0, parts.max(8) as f64),
        whole: true,
        zoomed: true,
        lines: vec![Line {
            name: "Contingent".to_owned(),
            series: Some(Series::Contingent),
            spots,
        }],
        levels: continuum
            .iter()
            .map(|found| {
                (
                    "Divisible".to_owned(),
                    Ink::Muted,
                    found.contingent.revenue.clone(),
                )
            })
            .collect(),
        ..Lines::default()
    };
    lines::drawing("Ever smaller buyers", chart)
}

/// Both policies for both kinds of good, as in Section 2.4.
pub fn four_cases(analysis: &Analysis, continuum: Option<&Continuum>) -> Html {
    let row = |series: Series,
               good: &str,
               figures: Option<(&Number, &Number, &[Option<Number>])>| {
        let cells = figures.map_or_else(
            || ["–"; 3].map(Html::from),
            |(revenue, surplus, prices)| {
                [
                    amount(revenue),
                    amount(surplus),
                    words::listed(prices.iter().map(|price| words::price(price.as_ref()))).into(),
                ]
            },
        );
        [html! {
            <>
                <span class={series.class()}>{ series.name() }</span>
                { ", " }
                { good }
            </>
        }]
        .into_iter()
        .chain(cells)
        .collect()
    };
    let mut rows = vec![
        ["Policy and good", "Revenue", "Surplus", "Prices"]
            .map(Html::from)
            .into(),
    ];
    for (series, run) in [
        (Series::Announced, &analysis.announced),
        (Series::Contingent, &analysis.contingent),
    ] {
        rows.push(row(
            series,
            "indivisible",
            run.outcome()
                .map(|play| (&play.revenue, &play.consumer_surplus, &play.prices[..])),
        ));
    }
    for (series, play) in [
        (Series::Announced, continuum.map(|c| &c.announced)),
        (Series::Contingent, continuum.map(|c| &c.contingent)),
    ] {
        rows.push(row(
            series,
            "divisible",
            play.map(|play| (&play.revenue, &play.consumer_surplus, &play.prices[..])),
        ));
    }
    rich_table("Indivisible and divisible goods", rows)
}

/// A fraction with its decimal, where the two differ.
pub fn exactly(amount: &Number) -> String {
    let short = money(amount);
    if short.starts_with('≈') && amount.to_string().len() < 16 {
        format!("{amount} ({short})")
    } else {
        short
    }
}

pub fn second_price(play: &Play) -> String {
    match &play.second_prices[..] {
        [] => "Nothing is left to sell afterwards.".to_owned(),
        [(price, _)] => format!("The second price is {}.", money(price)),
        [(low, _), .., (high, chance)] => {
            format!(
                "The retailer then posts {} with chance {chance}, and otherwise {}.",
                money(high),
                money(low)
            )
        }
    }
}

#[component]
pub fn Divisible(Props { analysis }: &Props) -> Html {
    let store = use_store();
    let (game, options) = (&analysis.game, analysis.options);
    let atomic_price = analysis
        .contingent
        .outcome()
        .and_then(|outcome| outcome.prices[0].clone());
    let price = store
        .route
        .parsed("p1")
        .or(atomic_price)
        .unwrap_or_default()
        .max(game.production_cost().clone());
    let run = use_task(
        game,
        options,
        fits(game).then(|| Task::Divisible(price.clone())),
    );
    let splits = use_splits(game, options);
    // While the slider moves, the figures that do not depend on it stay.
    let last = use_mut_ref(|| None::<(Rc<Game>, Rc<Continuum>)>);
    if !fits(game) {
        return html! {
            <p class="callout">
                { "The divisible model needs two periods, linear storage and no ordering cost." }
            </p>
        };
    }
    let continuum = run.continuum().or_else(|| {
        last.take()
            .filter(|last| last.0 == *game)
            .map(|last| last.1)
    });
    last.replace(continuum.clone().map(|continuum| (game.clone(), continuum)));

    let after = run.continuum().map_or("…".to_owned(), |found| {
        let play = &found.at_price;
        format!(
            "A mass of {} stores. {} Revenue is {}.",
            exactly(&play.stored),
            second_price(play),
            exactly(&play.revenue)
        )
    });
    let parts = store.route.whole("k", 20, 1..=MAX_SPLIT);
    let split = splits
        .points()
        .nth(parts - 1)
        .map(|point| match revenue_per_mass(game, point) {
            Some(revenue) => {
                format!(
                    "At k = {parts}, contingent revenue is {} ({}).",
                    exactly(&revenue),
                    point.contingent.status
                )
            }
            None => format!("At k = {parts} the game is past the limits."),
        });
    let highest = game
        .values()
        .map(|entry| entry.2.to_f64())
        .fold(0.0, f64::max);
    html! {
        <div class="charts">
            <div class="stack">
                { four_cases(analysis, continuum.as_deref()) }
                { note("With a divisible good the rows become a crowd of price-takers, of total mass 1. A second price may be an average.") }
                { slider("First price", &price, slider_range(highest), &store.on(|price: Number| Action::Set("p1", price.to_plain()))) }
                <p class="narration" aria-live="polite">{ after }</p>
                { run_state("The divisible model", &run) }
            </div>
            <div class="stack short">
                <Chart drawing={split_chart(game, &splits, parts, continuum.as_deref())} />
                { whole_slider("Split into k", parts, 1..=MAX_SPLIT, &store.on(|parts: usize| Action::Set("k", parts.to_string()))) }
                <p aria-live="polite">{ split.unwrap_or_default() }</p>
                { run_state("Splitting the buyers", &splits) }
            </div>
        </div>
    }
}

//! The game with a divisible good, and the way there through ever smaller buyers.

use std::rc::Rc;

use stockpile::divisible::{Play, Solution, mass};
use stockpile::explore::{Point, Variable};
use stockpile::{Game, Market, Number, Options, Policy, Status};
use yew::prelude::*;

use crate::charts::lines::{self, Line, Lines, Spot};
use crate::charts::{Chart, Drawing, Ink, Series};
use crate::results::{Analysis, Run, Shown, Task, run_state, use_task};
use crate::state::{Action, Dispatch, use_store};
use crate::widgets::{amount, note, rich_table, slider, slider_range, whole_slider};
use crate::words::{self, money};

pub const MAX_SPLIT: usize = 60;
const ABOUT: &str = "With a divisible good the rows become a crowd of price-takers, of total mass \
                     1.";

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

pub fn fits(game: &Game) -> bool {
    game.periods() == 2 && game.linear_rate().is_some()
}

/// Contingent revenue for a mass of 1, with each buyer split into `point.at`.
pub fn revenue_per_mass(game: &Game, point: &Point) -> Option<Number> {
    point
        .equilibrium()
        .revenue
        .as_ref()?
        .checked_div(&(mass(game) * &point.at))
}

pub fn split_chart(
    game: &Game,
    splits: &Run,
    parts: usize,
    continuum: Option<&Solution>,
) -> Drawing {
    let spot = |point: &Point| Spot {
        at: point.at.clone(),
        amount: revenue_per_mass(game, point),
        restricted: point.equilibrium().status == Status::Restricted,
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

fn price_list(prices: &[Option<Number>]) -> String {
    words::listed(prices.iter().map(|price| words::price(price.as_ref())))
}

fn crowd_prices(play: &Play) -> String {
    let [first, second] = play
        .prices
        .each_ref()
        .map(|price| words::price(price.as_ref()));
    let mark = if play.second_prices.len() > 1 {
        "expected "
    } else {
        ""
    };
    format!("{first}, {mark}{second}")
}

/// Both policies for both kinds of good, as in Section 2.4.
pub fn four_cases(analysis: &Analysis, continuum: Option<&Solution>) -> Html {
    let row = |series: Series, good: &str, figures: Option<(&Number, &Number, String)>| {
        let cells = figures.map_or_else(
            || ["–"; 3].map(Html::from),
            |(revenue, surplus, prices)| [amount(revenue), amount(surplus), prices.into()],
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
    for (series, run) in analysis.runs() {
        rows.push(row(
            series,
            "indivisible",
            run.outcome().map(|play| {
                (
                    &play.revenue,
                    &play.consumer_surplus,
                    price_list(&play.prices),
                )
            }),
        ));
    }
    for (series, play) in [
        (Series::Announced, continuum.map(|c| &c.preannounced)),
        (Series::Contingent, continuum.map(|c| &c.contingent)),
    ] {
        rows.push(row(
            series,
            "divisible",
            play.map(|play| (&play.revenue, &play.consumer_surplus, crowd_prices(play))),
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

fn after_first_price(play: &Play) -> String {
    let (stored, revenue) = (exactly(&play.stored), exactly(&play.revenue));
    format!(
        "A mass of {stored} stores. {} Revenue is {revenue}.",
        second_price(play)
    )
}

fn at_split(game: &Game, point: &Point) -> String {
    let (parts, status) = (&point.at, point.equilibrium().status);
    match revenue_per_mass(game, point) {
        Some(revenue) => format!(
            "At k = {parts}, contingent revenue is {} ({status}).",
            exactly(&revenue)
        ),
        None => format!("At k = {parts} the game is past the limits."),
    }
}

#[component]
pub fn Divisible(Shown { analysis }: &Shown) -> Html {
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
        .unwrap_or_default();
    let price = price.max(game.production_cost().clone());

    let solved = use_task(
        game,
        options,
        fits(game).then_some(Task::Solve(Policy::Divisible)),
    );
    let priced = use_task(
        game,
        options,
        fits(game).then(|| Task::FirstPrice(price.clone())),
    );
    let splits = use_splits(game, options);
    if !fits(game) {
        return Html::default();
    }

    let after = priced
        .after_first_price()
        .map_or("…".to_owned(), |play| after_first_price(play));
    let parts = store.route.whole("k", 20, 1..=MAX_SPLIT);
    let split = splits
        .points()
        .nth(parts - 1)
        .map(|point| at_split(game, point));
    let highest = game.largest_value().to_f64();
    let set_price = store.on(|price: Number| Action::Set("p1", price.to_plain()));
    let set_parts = store.on(|parts: usize| Action::Set("k", parts.to_string()));
    html! {
        <div class="charts broad">
            <div class="stack">
                { four_cases(analysis, solved.divisible()) }
                { note(ABOUT) }
                { slider("First price", &price, slider_range(highest), &set_price) }
                <p class="narration shifting steady" aria-live="polite">{ after }</p>
                { run_state("The divisible model", &solved) }
            </div>
            <div class="stack short">
                <Chart drawing={split_chart(game, &splits, parts, solved.divisible())} />
                { whole_slider("Split into k", parts, 1..=MAX_SPLIT, &set_parts) }
                <p aria-live="polite">{ split.unwrap_or_default() }</p>
                { run_state("Splitting the buyers", &splits) }
            </div>
        </div>
    }
}

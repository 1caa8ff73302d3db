//! The layout of a slide, and the pieces that several scenes use.

use std::rc::Rc;

use stockpile::{Game, Number, Options, Outcome};
use yew::prelude::*;

use crate::charts::prices::Pointers;
use crate::charts::{Chart, Drawing, Series, bars, prices, purchases};
use crate::results::{Analysis, Run, Standing, Task, use_analysis, use_task};
use crate::views::brief::{has_small_table, value_table};
use crate::words::{self, Ghost, money};

/// Both policies under the default options.
#[hook]
pub fn use_solved(game: &Rc<Game>) -> Rc<Analysis> {
    use_analysis(game, Options::default(), false)
}

/// The threat or the temptation that leads the game's explanation.
#[hook]
pub fn use_ghost(game: &Rc<Game>) -> Option<Ghost> {
    let run = use_task(game, Options::default(), Some(Task::Explain));
    let reason = run.explanation().map(|facts| words::reason(game, facts));
    words::first_ghost(reason.iter().flatten())
}

pub fn price_chart(
    game: &Rc<Game>,
    outcomes: &[(Series, &Outcome)],
    ghost: Option<Ghost>,
) -> Drawing {
    let plays: Vec<_> = outcomes
        .iter()
        .map(|&(series, outcome)| (series, stockpile::Expected::sure(outcome)))
        .collect();
    prices::of_plays(game, &plays, &[], Pointers { ghost, lit: None })
}

/// The prices of some plays, beside who buys when.
pub fn play_figure(game: &Rc<Game>, outcomes: &[(Series, &Outcome)], ghost: Option<Ghost>) -> Html {
    html! {
        <>
            <Chart class="wide" drawing={price_chart(game, outcomes, ghost)} />
            <Chart drawing={purchases::drawing(game, outcomes, None)} />
        </>
    }
}

pub fn revenue(run: &Run) -> Option<Number> {
    run.outcome().map(|outcome| outcome.revenue.clone())
}

/// An amount that may still be on its way.
pub fn awaited(amount: Option<&Number>) -> String {
    amount.map_or("…".to_owned(), money)
}

pub fn price_list(prices: &[Option<Number>]) -> String {
    let each = prices
        .iter()
        .map(|price| price.as_ref().map_or("no sale".to_owned(), money));
    words::joined(each, "and")
}

pub fn revenue_bar(series: Series, run: &Run, shown: bool) -> bars::Bar {
    (
        series.name().to_owned(),
        series.ink(),
        revenue(run).filter(|_| shown),
    )
}

/// How a result is known, if that is a warning or the result is still to come.
pub fn caveat(series: Series, standing: Standing) -> Option<String> {
    (standing.is_warning() || standing == Standing::Solving)
        .then(|| format!("{}: {standing}.", series.name()))
}

/// The foot of a slide that shows a contingent result.
pub fn how_known(analysis: &Analysis) -> String {
    let standing = if analysis.stale {
        Standing::Solving
    } else {
        analysis.standing(Series::Contingent)
    };
    caveat(Series::Contingent, standing)
        .unwrap_or_else(|| "Contingent: one equilibrium.".to_owned())
}

/// At most three lines, a figure, its controls, and a foot for sources and warnings.
pub fn slide(lines: Vec<String>, figure: Html, controls: Html, known: String) -> Html {
    html! {
        <>
            <div class="lines" aria-live="polite">
                { lines.into_iter().map(|line| html! { <p>{line}</p> }).collect::<Html>() }
            </div>
            <div class="stage">{ figure }</div>
            <div class="under">
                <div class="row">{ controls }</div>
                <p class="known">{ known }</p>
            </div>
        </>
    }
}

/// A slide whose results are on their way.
pub fn pending(controls: Html) -> Html {
    slide(
        vec!["…".to_owned()],
        html! { <div /> },
        controls,
        String::new(),
    )
}

/// A game before anything is solved.
pub fn game_slide(game: &Rc<Game>, lines: Vec<String>, controls: Html) -> Html {
    let figure = html! {
        <>
            <Chart class="major" drawing={prices::values_alone(game)} />
            { has_small_table(game).then(|| value_table(game)) }
        </>
    };
    slide(
        lines,
        figure,
        controls,
        "A value is the most that a unit is worth in that period.".to_owned(),
    )
}

/// A box of short statements.
pub fn card(title: &str, class: &'static str, points: &[&str]) -> Html {
    html! {
        <div class="panel boxed">
            <h2 {class}>{ title }</h2>
            <ul>{ for points.iter().map(|point| html! { <li>{ *point }</li> }) }</ul>
        </div>
    }
}

pub fn sentences<const COUNT: usize>(lines: [&str; COUNT]) -> Vec<String> {
    lines.map(str::to_owned).into()
}

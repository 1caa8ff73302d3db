//! The divisible good in a game of any length: its rows as a market of price takers.

use stockpile::{Game, Good, Policy, Report, Source};
use yew::prelude::*;

use crate::charts::{Chart, Series, prices, units};
use crate::results::{Task, run_state, use_task};
use crate::state::{Store, use_store};
use crate::views::takers;
use crate::views::verdict::raise_button;
use crate::widgets::{callout, note};
use crate::words;

fn needs_linear_costs() -> Html {
    callout(
        "The divisible model needs",
        "linear storage and no ordering cost.",
        None,
    )
}

fn compared(store: &UseReducerHandle<Store>, report: &Report) -> Option<Html> {
    let solution = report.takers.as_ref()?;
    if let Some(limit) = &solution.limit {
        return Some(callout(
            "Price takers: limit.",
            &limit.message,
            raise_button(store, limit),
        ));
    }
    let (game, play) = (&store.work.game, solution.contingent.as_ref()?);
    let plays = [
        (Series::Announced, solution.preannounced.scaled(game)),
        (Series::Contingent, play.scaled(game)),
    ];
    let verdict = words::comparison(&plays[0].1, &plays[1].1);
    let averaged: Vec<usize> = (0..game.periods())
        .filter(|&period| play.is_expected(period))
        .collect();
    let remark = report.remark(Source::Divisible, game)?;
    Some(html! {
        <div class="stack">
            <p>{ words::after("Among price takers, at the size of this game", &verdict) }</p>
            { note(remark.text) }
            <div class="charts">
                <Chart drawing={prices::of_plays(game, &plays, &averaged, Default::default())} />
                <Chart drawing={units::drawing(game, &plays)} />
            </div>
            { takers::periods(game, &plays[1].1, Some(play)) }
        </div>
    })
}

pub fn fits(game: &Game) -> bool {
    game.linear_rate().is_some() || game.good() == Good::Durable
}

#[component]
pub fn Takers() -> Html {
    let store = use_store();
    let is_linear = fits(&store.work.game);
    let task = is_linear.then_some(Task::Solve(Policy::Divisible));
    let run = use_task(&store.work.game, store.route.options(), task);
    if !is_linear {
        return needs_linear_costs();
    }
    html! {
        <>
            { run_state("The price takers", &run) }
            <div>{ compared(&store, &run.report) }</div>
        </>
    }
}

//! Scene: the log N construction (Theorem 4.2).
//!
//! Step 0 shows the blocks, steps 1 to n play one period each, and three more follow: the formula, the
//! checker and the tie rule.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use stockpile::contingent::pacman::Retailer;
use stockpile::verify::Verdict;
use stockpile::{Number, Options, Ties};
use yew::prelude::*;

use super::blocks::{self, Run};
use super::scene::{Dial, Props, Scene, at_step, awaited, how_known, revenue, revenue_bar, slide};
use crate::builder::tie_rule;
use crate::charts::{Chart, Series, bars, prices};
use crate::results::{self, Task, run_state, use_analysis, use_gameless_task, use_task};
use crate::state::{Action, Dispatch, Route, use_store};
use crate::widgets::use_glide;
use crate::widgets::{button, whole_slider};
use crate::words::{self, counted, money};
use stockpile_jobs::log_n::{self, BLOCKS, Construction};

const SIZE: Dial = Dial {
    key: "n",
    label: "Blocks n",
    default: 4,
    range: BLOCKS,
};
/// The size at which every subgame can be visited.
const SMALL: Dial = Dial {
    key: "small",
    label: "Blocks n",
    default: 3,
    range: 2..=4,
};
const PERIOD_MS: u32 = 1_500;

pub const SCENE: Scene = Scene {
    path: "log-n",
    title: "Many buyers: a gap of log N",
    steps: |route| SIZE.read(route) + 4,
    opening: |route| SIZE.read(route),
    game: |route, step| {
        log_n::game(if step > SIZE.read(route) + 1 {
            SMALL.read(route)
        } else {
            SIZE.read(route)
        })
    },
    view: |props| html! { <View ..props /> },
};

/// Changes n. A run under way, or finished, becomes the finished run.
fn resize(route: &Route, blocks: usize) -> Route {
    let (step, before) = (SCENE.step(route), SIZE.read(route));
    let route = route.clone().with(SIZE.key, blocks.to_string());
    match step {
        0 => route,
        _ if step <= before => route.with("step", String::new()),
        _ => at_step(&route, step - before + blocks),
    }
}

fn lines(construction: &Construction, step: usize) -> Vec<String> {
    let Construction {
        blocks,
        buyers,
        announced,
        pacman,
        total_value,
        ..
    } = construction;
    let (count, block) = (blocks.len(), money(&construction.block_value()));
    match step
        .checked_sub(1)
        .and_then(|round| pacman.rounds.get(round))
    {
        _ if step == 0 => vec![
            format!(
                "{} buyers each want one unit, in a period of their own. Storage is free.",
                words::grouped(*buyers)
            ),
            "Each block has half the buyers of the one before, at twice the value.".to_owned(),
            format!("So the {count} blocks have equal areas: each is worth {block}."),
        ],
        Some(round) if step < count => vec![
            format!(
                "A fixed price of {} earns one block, plus half of any next, and so on: under two.",
                money(&round.price)
            ),
            format!(
                "Pacman posts the top value left, {}, in period {step} only, and eats that whole block.",
                money(&round.price)
            ),
            "Waiting gains those buyers nothing: the price never falls while they remain."
                .to_owned(),
        ],
        Some(round) => vec![
            format!(
                "The best announced prices earn {}: always under two blocks.",
                money(announced)
            ),
            format!(
                "Pacman earns {}: all {count} blocks, less {} who expired.",
                money(&pacman.revenue),
                counted(round.expired, "buyer")
            ),
            "Doubling the buyers adds a block, so the ratio grows like log N.".to_owned(),
        ],
        None => vec![
            format!(
                "The paper prints n·2ⁿ − (n − 1), but all values sum to only {}.",
                money(total_value)
            ),
            format!(
                "That is off by a factor of two: revenue is n·2ⁿ⁻¹ − (n − 1), here {}.",
                money(&pacman.revenue)
            ),
            "The ratio approaches n/2, and the log N growth stands.".to_owned(),
        ],
    }
}

#[component]
fn Race(Props { game, step }: &Props) -> Html {
    let store = use_store();
    let (count, step) = (SIZE.read(&store.route), *step);
    let sizes = use_gameless_task(Options::default(), Some(Task::LogN));
    let is_small = count <= *SMALL.range.end();
    let check = use_task(
        game,
        Options::default(),
        is_small.then_some(Task::CheckProfile(Retailer::Pacman)),
    );
    // Counted from the end, so that a finished run stays still while n changes.
    let played =
        count as f64 - use_glide(count.saturating_sub(step) as f64, 700.0).min(count as f64);
    let playing = use_state(|| false);
    let (advance, setter) = (
        store.send::<()>(Action::Turn(Rc::new(move |route| at_step(route, step + 1)))),
        playing.setter(),
    );
    use_effect_with((*playing, step, count), move |&(playing, step, count)| {
        if playing && step >= count {
            setter.set(false);
        }
        let timer =
            (playing && step < count).then(|| Timeout::new(PERIOD_MS, move || advance.emit(())));
        move || drop(timer)
    });
    let (dispatcher, is_playing) = (store.dispatcher(), *playing);
    let play = Callback::from(move |_| {
        if !is_playing && step >= count {
            dispatcher.dispatch(Action::Turn(Rc::new(|route| at_step(route, 0))));
        }
        playing.set(!is_playing);
    });
    let step_on = store.send(Action::Turn(Rc::new(move |route| {
        at_step(route, if step < count { step + 1 } else { 0 })
    })));
    let set_blocks = store.on(|blocks| Action::Turn(Rc::new(move |route| resize(route, blocks))));
    let controls = html! {
        <>
            { whole_slider(SIZE.label, count, BLOCKS, &set_blocks) }
            { button(if is_playing { "Pause" } else { "Play" }, play) }
            { button("Step", step_on) }
        </>
    };

    let all: Vec<_> = sizes.constructions().cloned().collect();
    let Some(construction) = all.iter().find(|each| each.blocks.len() == count).cloned() else {
        return slide(
            Vec::new(),
            run_state("Solving", &sizes),
            controls,
            String::new(),
        );
    };
    let (fixed, eaten) = match step {
        0 => (Number::ZERO, Number::ZERO),
        _ if step >= count => (
            construction.announced.clone(),
            construction.pacman.revenue.clone(),
        ),
        _ => (
            construction.blocks[count - step].fixed_revenue.clone(),
            construction.pacman.rounds[step - 1].revenue.clone(),
        ),
    };
    let known = match check
        .check()
        .filter(|check| check.verdict == Verdict::Verified)
    {
        Some(check) => {
            format!(
                "Left: solved. Right: played out, and checked in all {} subgames.",
                words::grouped(check.states)
            )
        }
        None => "Left: solved. Right: played out; an equilibrium by Theorem 4.2.".to_owned(),
    };
    let lines = lines(&construction, step);
    let panel =
        |series: Series, revenue: Number, drawing: fn(Run, String) -> crate::charts::Drawing| {
            let (counter, summary) = (
                money(&revenue),
                format!("{} revenue so far: {}.", series.name(), money(&revenue)),
            );
            let drawing = drawing(
                Run {
                    construction: construction.clone(),
                    played,
                    revenue,
                },
                summary,
            );
            html! {
                <div class={classes!("racer", series.class())}>
                    <Chart {drawing} />
                    <p class="count">
                        <span class="unseen">{ series.name() }{ " revenue " }</span>
                        { counter }
                    </p>
                </div>
            }
        };
    let figure = html! {
        <>
            { panel(Series::Announced, fixed, blocks::fixed_price) }
            { panel(Series::Contingent, eaten, blocks::pacman_run) }
            <Chart class="minor" drawing={blocks::growth(all, count)} />
        </>
    };
    slide(lines, figure, controls, known)
}

#[component]
fn Checker(Props { game, .. }: &Props) -> Html {
    let store = use_store();
    let pacman = use_task(
        game,
        Options::default(),
        Some(Task::CheckProfile(Retailer::Pacman)),
    );
    let clearance = use_task(
        game,
        Options::default(),
        Some(Task::CheckProfile(Retailer::Clearance)),
    );
    let card = |title: &'static str, rule: &'static str, run: &results::Run| {
        let (verdict, detail) = match run.check() {
            Some(check) if check.verdict == Verdict::Verified => (
                "An equilibrium",
                format!(
                    "Nobody gains by deviating, in {} and {}.",
                    counted(check.states, "subgame"),
                    counted(check.ranges, "price range")
                ),
            ),
            Some(check) if check.verdict == Verdict::Refuted => (
                "Not an equilibrium",
                check.reason.clone().unwrap_or_default(),
            ),
            _ => ("Checking…", String::new()),
        };
        html! {
            <div class="panel boxed">
                <h2>{ title }</h2>
                <p class="note">{ rule }</p>
                <p class="ruling">{ verdict }</p>
                <p>{ detail }</p>
            </div>
        }
    };
    let lines = vec![
        "Is it an equilibrium? For small n, a checker can visit every subgame.".to_owned(),
        "It tries every one-step deviation: each price, and each move of each buyer.".to_owned(),
        "Pacman passes. A retailer who clears the market at once does not.".to_owned(),
    ];
    let figure = html! {
        <>
            { card("Pacman", "Post the highest value still waiting.", &pacman) }
            { card("Clearance", "Post the lowest value still waiting.", &clearance) }
        </>
    };
    slide(
        lines,
        figure,
        SMALL.slider(&store),
        "In both, buyers buy as soon as the price is within their value.".to_owned(),
    )
}

#[component]
fn TieRule(Props { game, .. }: &Props) -> Html {
    let store = use_store();
    let analysis = use_analysis(
        game,
        Options::default().with_ties(store.route.options().ties),
        false,
    );
    let [announced, contingent] =
        [&analysis.announced, &analysis.contingent].map(|run| awaited(revenue(run).as_ref()));
    let lines = vec![
        "Take a small n. It is full of ties: the retailer often has two equally good prices."
            .to_owned(),
        match analysis.options.ties {
            Ties::Harsh => {
                format!(
                    "If it takes the one that is worse for buyers, it earns {contingent} against {announced}."
                )
            }
            _ => format!(
                "If it takes the one that is better for buyers, it earns {contingent} against {announced}."
            ),
        },
        "Switch the rule. Mild ties invite buyers to wait, and the gap vanishes.".to_owned(),
    ];
    let (runs, paths) = (analysis.runs(), prices::paths(&analysis.outcomes()));
    let revenues = bars::drawing(
        "Revenue",
        runs.map(|(series, run)| revenue_bar(series, run, true))
            .into(),
        analysis.game.total_value().to_f64(),
    );
    let figure = html! {
        <>
            <Chart class="major" drawing={prices::drawing(&analysis.game, paths)} />
            <Chart drawing={revenues} />
        </>
    };
    slide(
        lines,
        figure,
        html! { <>{ SMALL.slider(&store) }{ tie_rule(&store) }</> },
        how_known(&analysis),
    )
}

#[component]
fn View(Props { game, step }: &Props) -> Html {
    let store = use_store();
    let props = Props {
        game: game.clone(),
        step: *step,
    };
    match step.saturating_sub(SIZE.read(&store.route)) {
        0 | 1 => html! { <Race ..props /> },
        2 => html! { <Checker ..props /> },
        _ => html! { <TieRule ..props /> },
    }
}

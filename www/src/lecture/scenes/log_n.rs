//! Scene: the log N construction (Theorem 4.2).
//!
//! Step 0 shows the blocks, steps 1 to n play one period each, and three more follow: the formula, the
//! checker and the tie rule.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use stockpile::contingent::pacman::Retailer;
use stockpile::verify::Verdict;
use stockpile::{Number, Options};
use yew::prelude::*;

use super::blocks::{self, Run};
use super::log_n_doubts::{Checker, SMALL, TieRule};
use super::parts::slide;
use crate::charts::{Chart, Series};
use crate::lecture::scene::{Dial, Props, Scene, at_step, by_hand};
use crate::results::{Task, run_state, use_gameless_task, use_task};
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
const PERIOD_MS: u32 = 1_500;

const NOTES: [&str; 6] = [
    "Ask how much one price can earn. With free storage an announced price can never usefully rise, and \
     the high values come last.",
    "Left: the price takes all of its own block, half of the next, and so on. Right: the top block buys \
     now, because the price will not fall while any of it is left. One low buyer's period passes each \
     time.",
    "The left counter can never fill a second tile. The right one fills a tile for each block, less the \
     few buyers who expired.",
    "The slip does not touch the theorem. Checking a formula against the sum of all values is a habit \
     worth teaching.",
    "A clearance sale fails because, facing it, a buyer offered a high price would rather wait. So it \
     is this pair that fails. Low prices may still be an equilibrium, with buyers who do wait.",
    "Where the gap vanishes, the buyers' strategy has changed too, so the checker is not contradicted. \
     The theorem says that some equilibrium has the gap, not that all do.",
];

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
    minutes: 5,
    tries: |route, step| match step.checked_sub(SIZE.read(route)) {
        Some(0) if SIZE.read(route) < 8 => {
            &[&[("n", "8"), ("step", "")], &[("n", "12"), ("step", "")]]
        }
        Some(2) if SMALL.read(route) < 4 => &[&[("small", "4")]],
        Some(3) if route.get("ties").is_none() => &[&[("ties", "mild")]],
        _ => &[],
    },
    prints_tries: |route, step| step == SIZE.read(route) + 3,
    note: |route, step| {
        NOTES[step
            .checked_sub(SIZE.read(route))
            .map_or(step.min(1), |past| past + 2)]
    },
    view,
    ..Scene::PLAIN
};

/// Changes n. A run under way, or finished, becomes the finished run.
fn resize(route: &Route, blocks: usize) -> Route {
    let (step, before) = (SCENE.step(route).unwrap_or(0), SIZE.read(route));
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
                "A fixed price of {} earns one block, half of any next, and so on: under two.",
                money(&round.price)
            ),
            format!(
                "Pacman posts the top value left, {}, in period {step} only, and eats that block.",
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
fn Race(Props { game, step, route }: &Props) -> Html {
    let store = use_store();
    let (count, step) = (SIZE.read(route), *step);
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
    let go_to = |step: usize| {
        let there = at_step(route, step);
        store.send::<()>(Action::Turn(Rc::new(move |_| there.clone())))
    };
    let (advance, setter) = (go_to(step + 1), playing.setter());
    use_effect_with((*playing, step, count), move |&(playing, step, count)| {
        if playing && step >= count {
            setter.set(false);
        }
        let timer =
            (playing && step < count).then(|| Timeout::new(PERIOD_MS, move || advance.emit(())));
        move || drop(timer)
    });
    let (rewind, is_playing) = (go_to(0), *playing);
    let play = Callback::from(move |_| {
        if !is_playing && step >= count {
            rewind.emit(());
        }
        playing.set(!is_playing);
    });
    let step_on = go_to(if step < count { step + 1 } else { 0 }).reform(|_| ());
    let shown = route.clone();
    let set_blocks = store.on(move |blocks| by_hand(resize(&shown, blocks)));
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
            let counter = money(&revenue);
            let summary = format!("{} revenue so far: {}.", series.name(), money(&revenue));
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

fn view(props: Props) -> Html {
    match props.step.saturating_sub(SIZE.read(&props.route)) {
        0 | 1 => html! { <Race ..props /> },
        2 => html! { <Checker ..props /> },
        _ => html! { <TieRule ..props /> },
    }
}

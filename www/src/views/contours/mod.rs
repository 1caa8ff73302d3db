//! The Contours tab: the order behind the dynamic program, and the program step by step.

pub mod program;
mod ranked;

use std::rc::Rc;

use stockpile::preannounced::trace;
use stockpile::{Error, Game, Number};
use yew::prelude::*;

use crate::charts::contours::{self, Diagram, Moment};
use crate::charts::{Chart, split};
use crate::state::{Action, Cell, Dispatch, Store, use_store};
use crate::widgets::{button, button_if, callout, note, toggle, use_glide, whole_slider};
use crate::words::counted;
use program::{definitions, feasible_set, narrate, program_table};
use ranked::Ranked;

/// More than this cannot be read. It also keeps the trace quick enough for the main thread.
const MAX_CONTOURS: usize = 120;
const MAX_PERIODS: usize = 16;

/// The game, or its top left corner as a game of its own.
fn readable_part(game: &Rc<Game>) -> Result<Rc<Game>, Error> {
    let periods = game.periods().min(MAX_PERIODS);
    let first_left_out = game
        .values()
        .filter(|entry| entry.1 < periods)
        .nth(MAX_CONTOURS);
    if periods == game.periods() && first_left_out.is_none() {
        return Ok(game.clone());
    }
    let last_used = || {
        game.values()
            .filter(|entry| entry.1 < periods)
            .last()
            .map_or(1, |entry| entry.0 + 1)
    };
    let rows = 0..first_left_out.map_or_else(last_used, |entry| entry.0);
    let start = Game::builder(game.market(), periods)
        .storage(game.storage().clone())
        .ordering_cost(game.ordering_cost().clone());
    let builder = rows.clone().fold(start, |builder, row| {
        builder.row((0..periods).map(|period| game.value(row, period).clone()))
    });
    let builder = builder
        .counts(rows.clone().map(|row| game.count(row)))
        .names(rows.map(|row| game.name(row).unwrap_or_default()))
        .period_names((0..periods).map(|period| game.period_name(period).unwrap_or_default()));
    builder
        .production_cost(game.production_cost().clone())
        .build()
        .map(Rc::new)
}

fn only_a_part(part: &Game) -> Html {
    let (rows, periods) = (
        counted(part.rows() as u64, "row"),
        counted(part.periods() as u64, "period"),
    );
    let text = format!(
        "This shows its first {rows} and {periods}, solved as a game of their own, so the prices \
         may differ from those in Compare."
    );
    callout("The whole game is too large to read.", &text, None)
}

fn stepper(step: usize, steps: usize, go: &Callback<usize>) -> Html {
    if step == 0 {
        return button("Step through the program", go.reform(|_| 1));
    }
    html! {
        <>
            { button("Back", go.reform(move |_| step - 1)) }
            { button_if(step < steps, "Next", go.reform(move |_| step + 1)) }
            { whole_slider("Step", step, 1..=steps, go) }
            { button("Done", go.reform(|_| 0)) }
        </>
    }
}

/// Moves the value of a handle, as far as it can go.
fn drag(store: &UseReducerHandle<Store>, periods: usize) -> Callback<(usize, Option<Number>)> {
    let store = store.clone();
    Callback::from(move |(id, value): (usize, Option<Number>)| {
        let Some(value) = value else {
            return store.dispatch(Action::EndGesture);
        };
        let (game, cell) = (
            &store.work.game,
            Cell {
                row: id / periods,
                period: id % periods,
            },
        );
        if let Ok(edit) = ranked::set_value(game, cell, &ranked::in_order(game, cell, value)) {
            store.dispatch(edit);
        }
    })
}

#[component]
pub fn Contours() -> Html {
    let store = use_store();
    let focus = use_state_eq(|| None);
    let flat = store.route.is_on("flat");
    let flatness = use_glide(f64::from(u8::from(flat)), 600.0);
    let solved = use_memo(store.work.game.clone(), |game| {
        readable_part(game).and_then(|part| Ok((Rc::new(trace(&part)?), part)))
    });
    let Ok((trace, game)) = &*solved else {
        let text = "one storage cost for every unit, and no ordering cost. This game has other \
                    costs, so see Compare.";
        return callout("Contours need linear costs:", text, None);
    };

    let moments = Moment::all(trace);
    let step = store.route.whole("step", 0, 0..=moments.len());
    let moment = step
        .checked_sub(1)
        .map_or(Moment::Solved, |index| moments[index]);
    let go = store.on(|step: usize| {
        Action::Set(
            "step",
            if step == 0 {
                String::new()
            } else {
                step.to_string()
            },
        )
    });
    let flatten = store.send(Action::Set("flat", if flat { "" } else { "1" }.to_owned()));

    let setter = focus.setter();
    let on_focus = Callback::from(move |cell| setter.set(cell));
    let diagram = Diagram {
        game: game.clone(),
        trace: trace.clone(),
        moment,
        flatness,
        focus: *focus,
        draggable: true,
    };
    let list = html! {
        <Ranked game={game.clone()} trace={trace.clone()} focus={*focus} on_focus={&on_focus} />
    };
    // While stepping, the working takes the place beside the chart.
    let (beside, below) = match moment.entry(trace) {
        None => (list, None),
        Some((period, entry)) => {
            let table =
                html! { <div class="long">{ program_table(trace, &moments, step, &go) }</div> };
            (
                html! { <div class="long steady">{ feasible_set(period, entry) }</div> },
                Some([table, list]),
            )
        }
    };
    html! {
        <>
            <div>{ (*game != store.work.game).then(|| only_a_part(game)) }</div>
            <div class="row">
                { toggle("Flatten".into(), flat, flatten) }
                { stepper(step, moments.len(), &go) }
            </div>
            <div class="narration shifting steady">
                <p aria-live="polite">{ narrate(trace, moment) }</p>
                <div>{ (step > 0).then(|| note(definitions(split::earnings(game)))) }</div>
            </div>
            <div class="charts aside">
                <Chart
                    drawing={contours::drawing(diagram)}
                    on_drag={drag(&store, game.periods())}
                    on_hover={on_focus}
                />
                { beside }
            </div>
            <div class="schedules">{ for below.into_iter().flatten() }</div>
        </>
    }
}

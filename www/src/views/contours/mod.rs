//! The Contours tab: the order behind the dynamic program, and the program step by step.

mod flatten;
mod large;
pub mod program;
mod ranked;

use std::rc::Rc;

use stockpile::preannounced::{Trace, require_linear, trace};
use stockpile::{Game, Good, Number};
use yew::prelude::*;

use crate::charts::Chart;
use crate::charts::contours::{self, Diagram, Moment};
use crate::results::Shown;
use crate::state::{Action, Cell, Dispatch, Store, use_store};
use crate::widgets::{button, button_if, callout, gloss, whole_slider, with_terms};
use crate::words;
use flatten::{flatten_button, use_flatness};
use large::{Large, is_small};
use program::{BENT_RAYS, RAYS, definitions, feasible_set, narrate, program_table};
use ranked::Ranked;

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
        let game = &store.work.game;
        let cell = Cell {
            row: id / periods,
            period: id % periods,
        };
        if let Ok(edit) = ranked::set_value(game, cell, &ranked::in_order(game, cell, value)) {
            store.dispatch(edit);
        }
    })
}

#[component]
pub fn Contours(Shown { analysis }: &Shown) -> Html {
    let game = use_store().work.game.clone();
    let traced = use_memo(game.clone(), |game| {
        is_small(game).then(|| trace(game).ok().map(Rc::new))
    });
    match (&*traced, require_linear(&game)) {
        (_, Err(_)) => callout("Contours do not apply to this game.", why_not(&game), None),
        (Some(Some(trace)), _) => html! { <Stepped {game} trace={trace.clone()} /> },
        _ => html! { <Large analysis={analysis.clone()} /> },
    }
}

fn why_not(game: &Game) -> &'static str {
    match (game.good(), game.linear_rate()) {
        (Good::Durable, _) => {
            "They trace the cost of buying early and storing, and a durable good is never stored. Compare has its best prices."
        }
        (_, None) => {
            "They need one storage cost for every unit, and no ordering cost. Compare has its best prices."
        }
        _ => {
            "The program assumes that nobody need store. Here the production cost rises faster than storage, so the \
              retailer may want buyers to stock up before it does. Compare has its best prices."
        }
    }
}

#[derive(Properties, PartialEq)]
struct SteppedProps {
    game: Rc<Game>,
    trace: Rc<Trace>,
}

#[component]
fn Stepped(SteppedProps { game, trace }: &SteppedProps) -> Html {
    let store = use_store();
    let focus = use_state_eq(|| None);
    let flatness = use_flatness();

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
        Some((_, entry)) => {
            let table =
                html! { <div class="long">{ program_table(trace, &moments, step, &go) }</div> };
            (
                html! { <div class="long steady">{ feasible_set(entry) }</div> },
                Some([table, list]),
            )
        }
    };
    html! {
        <>
            <div class="row">{ flatten_button(&store) }{ stepper(step, moments.len(), &go) }</div>
            <div class="narration shifting steady">
                <p aria-live="polite">
                    { if step == 0 { with_terms(if game.is_discounted() { BENT_RAYS } else { RAYS }) } else { narrate(trace, moment).into() } }
                </p>
                <div>{ (step > 0).then(|| gloss(&definitions(words::earnings(game)))) }</div>
            </div>
            <div class="charts aside contours" style={format!("--lines:{}", trace.contours.len())}>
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

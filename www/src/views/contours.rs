//! The Contours tab: the order behind the dynamic program, and the program step by step.

use std::rc::Rc;

use stockpile::preannounced::{Entry, Trace, Trial, trace};
use stockpile::{Error, Game, Market, Number};
use yew::prelude::*;

use crate::browser;
use crate::charts::Chart;
use crate::charts::contours::{self, Diagram, Moment, contour_name};
use crate::components::motion::use_glide;
use crate::components::widgets::{
    amount, button, button_if, note, rich_table, scroller, table, toggle, whole_slider,
};
use crate::state::{Action, Dispatch, Edit, Field, Store, use_store};
use crate::words::{self, money};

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
        .names(rows.map(|row| game.name(row).unwrap_or_default()));
    builder
        .production_cost(game.production_cost().clone())
        .build()
        .map(Rc::new)
}

/// The edit that sets a value, kept within what leaves the game valid and the dot on the chart.
fn set_value(game: &Game, row: usize, period: usize, mut value: Number) -> Option<Action> {
    if game.market() == Market::Single {
        value = value.max(game.value(row + 1, period).clone());
        value = row.checked_sub(1).map_or(value.clone(), |above| {
            value.min(game.value(above, period).clone())
        });
    }
    (value > *game.production_cost())
        .then(|| Action::Edit(Edit::Set(Field::Value { row, period }, value.to_plain())))
}

fn entry_name(period: usize, entry: &Entry) -> String {
    format!("R({}, {})", period + 1, contour_name(entry.ceiling))
}

/// A sentence on one step of the program.
pub fn narrate(trace: &Trace, moment: Moment) -> String {
    let Some((period, entry)) = moment.entry(trace) else {
        return "Each value starts a ray that climbs by the storage cost: above it, that buyer would rather buy early and store. \
                The optimal path rides a ray and only ever steps down."
            .to_owned();
    };
    let (name, choice) = (entry_name(period, entry), &entry.choice);
    let sale = match &choice.price {
        Some(price) if choice.units > 0 => format!(
            "sell {} at {}",
            words::counted(choice.units, "unit"),
            money(price)
        ),
        _ => "sell nothing".to_owned(),
    };
    let verb = if choice.contour == entry.ceiling {
        "stay on"
    } else {
        "step down to"
    };
    let tied = entry
        .feasible
        .iter()
        .filter(|trial| trial.total == choice.total)
        .count()
        > 1;
    let tie = if tied {
        " Several choices tie; the highest is taken."
    } else {
        ""
    };
    let (contour, total) = (contour_name(choice.contour), money(&choice.total));
    match moment {
        Moment::Forward(_) => {
            format!(
                "Forwards, period {}: {name} says to {verb} {contour} and {sale}.{tie}",
                period + 1
            )
        }
        _ => {
            format!("Backwards: {name} = {total}. It is best to {verb} {contour} and {sale}.{tie}")
        }
    }
}

pub fn feasible_set(period: usize, entry: &Entry) -> Html {
    let row = |trial: &Trial| {
        let chosen = if trial.contour == entry.choice.contour {
            " ✓"
        } else {
            ""
        };
        let (price, later) = (words::price(trial.price.as_ref()), money(&trial.later));
        vec![
            contour_name(trial.contour) + chosen,
            price,
            trial.units.to_string(),
            later,
            money(&trial.total),
        ]
    };
    let header = [
        "Feasible",
        "Price",
        "Units",
        &format!("R({}, ·)", period + 2),
        "Total",
    ]
    .map(String::from)
    .into();
    table(
        "The feasible set",
        &[header]
            .into_iter()
            .chain(entry.feasible.iter().map(row))
            .collect::<Vec<_>>(),
    )
}

/// The program's table, as far as it is filled. A cell leads to its step.
fn program_table(trace: &Trace, moments: &[Moment], step: usize, go: &Callback<usize>) -> Html {
    let mut first_step = vec![0; trace.tables.len()];
    (1..trace.tables.len()).rev().for_each(|period| {
        first_step[period - 1] = first_step[period] + trace.tables[period].len()
    });
    let current = moments[step - 1]
        .entry(trace)
        .map(|(period, entry)| (period, entry.ceiling));
    let row = |ceiling: Option<usize>| {
        let cell = |(period, table): (usize, &Vec<Entry>)| {
            let filled = table
                .iter()
                .position(|entry| entry.ceiling == ceiling)
                .map(|index| (index, first_step[period] + index + 1));
            filled.map_or_else(Html::default, |(index, at)| {
                let text = if at <= step {
                    money(&table[index].choice.total)
                } else {
                    "?".to_owned()
                };
                toggle(
                    text.into(),
                    current == Some((period, ceiling)),
                    go.reform(move |_| at),
                )
            })
        };
        [contour_name(ceiling).into()]
            .into_iter()
            .chain(trace.tables.iter().enumerate().map(cell))
            .collect()
    };
    let header = ["R(t, γ)".to_owned()]
        .into_iter()
        .chain((1..=trace.tables.len()).map(|period| format!("t={period}")))
        .map(Html::from);
    let ceilings = trace
        .tables
        .last()
        .into_iter()
        .flatten()
        .map(|entry| entry.ceiling);
    rich_table(
        "The program's table",
        [header.collect()]
            .into_iter()
            .chain(ceilings.map(row))
            .collect(),
    )
}

fn ranked_list(
    store: &UseReducerHandle<Store>,
    game: &Rc<Game>,
    trace: &Trace,
    focus: &UseStateHandle<Option<usize>>,
) -> Html {
    let item = |(rank, contour): (usize, &stockpile::preannounced::Contour)| {
        let (row, period, value) = (contour.row, contour.period, contour.value.clone());
        let (cell, setter) = (row * game.periods() + period, focus.setter());
        let point = Callback::from(move |cell| setter.set(cell));
        let (whole, dispatcher) = (store.work.game.clone(), store.dispatcher());
        let onkeydown = move |event: KeyboardEvent| {
            let unit = if value.to_i64().is_some() {
                Number::ONE
            } else {
                Number::ONE / Number::from(10)
            };
            let change = match event.key().as_str() {
                "ArrowUp" | "ArrowRight" => unit,
                "ArrowDown" | "ArrowLeft" => -unit,
                _ => return,
            };
            event.prevent_default();
            set_value(&whole, row, period, &value + change)
                .into_iter()
                .for_each(|action| dispatcher.dispatch(action));
        };
        let place = format!("{}, {}", game.row_label(row), game.period_label(period));
        html! {
            <tr
                key={cell}
                class={classes!((**focus == Some(cell)).then_some("lit"))}
                onpointerenter={point.reform(move |_| Some(cell))}
                onpointerleave={point.reform(|_| None)}
            >
                <th scope="row">
                    { contour_name(Some(rank)) }
                    <small>{ place.clone() }</small>
                </th>
                <td>
                    <span
                        id={format!("contour-{cell}")}
                        class="spin"
                        role="spinbutton"
                        tabindex="0"
                        aria-label={format!("Value of {place}")}
                        aria-valuenow={contour.value.to_f64().to_string()}
                        {onkeydown}
                        onfocus={point.reform(move |_| Some(cell))}
                        onblur={point.reform(|_| None)}
                    >
                        { money(&contour.value) }
                    </span>
                </td>
                <td>{ amount(&contour.level) }</td>
            </tr>
        }
    };
    let table = html! {
        <table class="data ranked">
            <thead>
                <tr>
                    { ["Order", "Value", "Level"].into_iter().map(|name| html! { <th scope="col">{name}</th> }).collect::<Html>() }
                </tr>
            </thead>
            <tbody>{ trace.contours.iter().enumerate().map(item).collect::<Html>() }</tbody>
        </table>
    };
    html! {
        <div class="stack">
            { scroller("The order of contours", table) }
            { note("Level is value − c·t. Drag a dot, or focus a value here and use the arrow keys.") }
        </div>
    }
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
    // Moving a row in the list takes the focus from it, so it is handed back.
    let held = browser::document()
        .active_element()
        .map(|element| element.id())
        .filter(|id| id.starts_with("contour-"));
    use_effect(move || _ = held.map(|id| browser::focus(&id)));
    let Ok((trace, game)) = &*solved else {
        return html! {
            <p class="callout">
                { "Contours need linear costs: one storage cost for every unit, and no ordering cost. This game has other costs, so see Compare." }
            </p>
        };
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
    let (whole, periods, dispatcher) =
        (store.work.game.clone(), game.periods(), store.dispatcher());
    let on_drag = move |(cell, value): (usize, Option<Number>)| {
        let action = value.map_or(Some(Action::EndGesture), |value| {
            set_value(&whole, cell / periods, cell % periods, value)
        });
        action
            .into_iter()
            .for_each(|action| dispatcher.dispatch(action));
    };
    let setter = focus.setter();
    let diagram = Diagram {
        game: game.clone(),
        trace: trace.clone(),
        moment,
        flatness,
        focus: *focus,
        draggable: true,
    };
    let part = (*game != store.work.game).then(|| {
        let size = format!("{} and {}", words::counted(game.rows() as u64, "row"), words::counted(periods as u64, "period"));
        html! {
            <p class="callout">
                { format!("The whole game is too large to read. This shows its first {size}, solved as a game of their own, so the prices may differ from those in Compare.") }
            </p>
        }
    });
    let stepper = match step {
        0 => button("Step through the program", go.reform(|_| 1)),
        _ => html! {
            <>
                { button("Back", go.reform(move |_| step - 1)) }
                { button_if(step < moments.len(), "Next", go.reform(move |_| step + 1)) }
                { whole_slider("Step", step, 1..=moments.len(), &go) }
                { button("Done", go.reform(|_| 0)) }
            </>
        },
    };
    let list = ranked_list(&store, game, trace, &focus);
    // While stepping, the working takes the place beside the chart.
    let (beside, below) = match moment.entry(trace) {
        Some((period, entry)) => (
            html! {
                <div class="stack">
                    { feasible_set(period, entry) }
                    { program_table(trace, &moments, step, &go) }
                </div>
            },
            Some(list),
        ),
        None => (list, None),
    };
    html! {
        <>
            <div>{ part }</div>
            <div class="row">
                { toggle("Flatten".into(), flat, store.send(Action::Set("flat", if flat { "" } else { "1" }.to_owned()))) }
                { stepper }
            </div>
            <p aria-live="polite" class="narration">{ narrate(trace, moment) }</p>
            <div class="charts aside">
                <Chart
                    drawing={contours::drawing(diagram)}
                    {on_drag}
                    on_hover={move |cell| setter.set(cell)}
                />
                { beside }
            </div>
            <div class="schedules">{ below }</div>
        </>
    }
}

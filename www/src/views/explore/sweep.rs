//! Both policies as one number changes.

use std::rc::Rc;

use stockpile::explore::{Point, Summary, Variable, evenly};
use stockpile::{Error, Game, Number, Place, Status, examples};
use yew::prelude::*;

use super::{figures, setting};
use crate::charts::lines::{self, Line, Lines, Spot};
use crate::charts::split::earnings;
use crate::charts::{Chart, Drawing, Series};
use crate::components::verdict::run_state;
use crate::components::widgets::{note, rich_table, select, slider_range};
use crate::state::{Action, Dispatch, Field, Route, Store, use_store};
use crate::words;
use crate::worker::{Task, use_task};

const DEFAULT_POINTS: usize = 21;
const MAX_POINTS: usize = 201;

/// A variable from the address: as the command line spells it, or `FAMILY:PARAMETER` followed by
/// `:NAME=VALUE` for each other parameter that is set.
fn variable(text: &str) -> Result<Variable, Error> {
    let mut parts = text.split(':');
    let (Some(Ok(family)), Some(name)) = (parts.next().map(examples::family), parts.next()) else {
        return text.parse();
    };
    let set = |part: &str| {
        let (name, value) = part.split_once('=').unwrap_or((part, ""));
        Ok((name.to_owned(), value.parse()?))
    };
    let settings = parts
        .map(set)
        .chain([Ok((name.to_owned(), Number::ZERO))])
        .collect::<Result<_, Error>>()?;
    Ok(Variable::Parameter(family.name.to_owned(), settings))
}

fn parameter(
    variable: &Variable,
) -> Option<(&'static examples::Family, &'static examples::Parameter)> {
    let Variable::Parameter(family, settings) = variable else {
        return None;
    };
    let (family, name) = (examples::family(family).ok()?, &settings.last()?.0);
    Some((
        family,
        family
            .parameters
            .iter()
            .find(|parameter| parameter.name == name)?,
    ))
}

fn label(store: &Store, variable: &Variable) -> String {
    let draft = &store.work.draft;
    match (variable, parameter(variable)) {
        (_, Some((family, parameter))) => format!("{}: {}", family.title, parameter.label),
        (&Variable::Value(row, period), _) => {
            format!("Value of {}", draft.describe(Field::Value { row, period }))
        }
        (Variable::OrderingCost, _) => draft.describe(Field::OrderingCost),
        (Variable::Split, _) => "Copies of each buyer".to_owned(),
        _ => draft.describe(Field::Storage(0)),
    }
}

fn usual_range(game: &Game, variable: &Variable) -> [Number; 2] {
    if let Some((_, parameter)) = parameter(variable) {
        return [parameter.min.into(), parameter.usual_max.into()];
    }
    let highest = game
        .values()
        .map(|entry| entry.2.to_f64())
        .fold(0.0, f64::max);
    let up_to = |top: f64| {
        [
            Number::ZERO,
            format!("{:e}", slider_range(top)[1])
                .parse()
                .unwrap_or(Number::ONE),
        ]
    };
    match variable {
        Variable::Split => [Number::ONE, 10.into()],
        Variable::Value(..) => up_to(1.75 * highest),
        _ => up_to(0.58 * highest),
    }
}

fn values(
    route: &Route,
    variable: &Variable,
    [from, to]: [Number; 2],
) -> Result<Vec<Number>, Error> {
    let read = |key: &str, default: Number| {
        route
            .get(key)
            .map_or(Ok(default), str::parse)
            .map_err(|error| error.at(Place::Field(key.to_owned())))
    };
    let points = read("points", DEFAULT_POINTS.into())?
        .to_i64()
        .filter(|points| (2..=MAX_POINTS as i64).contains(points));
    let points = points
        .ok_or_else(|| Error::new(format!("a sweep here has from 2 to {MAX_POINTS} points")))?;
    evenly(
        &read("from", from)?,
        &read("to", to)?,
        points as usize,
        variable.is_whole(),
    )
}

/// The choice of variable. For a value, two more boxes choose the cell.
fn chooser(store: &UseReducerHandle<Store>, current: &str) -> Html {
    let cell = variable(current).ok().and_then(|found| {
        if let Variable::Value(row, t) = found {
            Some([row, t])
        } else {
            None
        }
    });
    let spell = |[row, period]: [usize; 2]| format!("value:{}:{}", row + 1, period + 1);
    let mut texts = vec![
        "storage".to_owned(),
        "ordering-cost".to_owned(),
        spell(cell.unwrap_or_default()),
    ];
    if let Some(generator) = &store.work.draft.generator {
        let parameters =
            examples::family(generator.family).map_or(&[][..], |family| family.parameters);
        texts.extend(parameters.iter().map(|parameter| {
            let others = generator
                .settings
                .iter()
                .filter(|setting| setting.0 != parameter.name);
            let others: String = others
                .map(|(name, value)| format!(":{name}={}", value.to_plain()))
                .collect();
            format!("{}:{}{others}", generator.family, parameter.name)
        }));
    }
    if !texts.iter().any(|text| text == current) {
        texts.push(current.to_owned());
    }
    let name = |text: &String| match variable(text) {
        Ok(Variable::Value(..)) => "One value".to_owned(),
        found => found.map_or_else(|_| "Unknown".to_owned(), |found| label(store, &found)),
    };
    let (names, chosen) = (
        texts.iter().map(name).collect(),
        texts.iter().position(|text| text == current).unwrap_or(0),
    );
    let choose = store.on(move |index: usize| {
        let text = texts[index].clone();
        Action::Turn(Rc::new(move |route| {
            route
                .clone()
                .without(&["from", "to"])
                .with("vary", text.clone())
        }))
    });
    let index = |axis: usize, label: &'static str, count: usize| {
        let cell = cell?;
        let oninput = store.on(move |event: InputEvent| {
            let mut cell = cell;
            let Ok(typed) = crate::browser::value_of(&event).parse::<usize>() else {
                return Action::EndGesture;
            };
            cell[axis] = typed.clamp(1, count) - 1;
            Action::Set("vary", spell(cell))
        });
        Some(html! {
            <label class="row">
                { label }
                <input
                    class="number"
                    type="number"
                    min="1"
                    max={count.to_string()}
                    value={(cell[axis] + 1).to_string()}
                    {oninput}
                />
            </label>
        })
    };
    let game = &store.work.game;
    html! {
        <>
            { select("Vary", names, chosen, choose) }
            <div class="row">
                { index(0, "Row", game.rows()) }
                { index(1, "Period", game.periods()) }
            </div>
        </>
    }
}

fn chart(
    title: &str,
    upward: &str,
    across: &str,
    values: &[Number],
    points: &[&Point],
    pick: fn(&Summary) -> &Option<Number>,
) -> Drawing {
    let line = |series: Series| {
        let spot = |point: &&Point| {
            let summary = if series == Series::Announced {
                &point.preannounced
            } else {
                &point.contingent
            };
            Spot {
                at: point.at.clone(),
                amount: pick(summary).clone(),
                restricted: summary.status == Status::Restricted,
            }
        };
        Line {
            name: series.name().to_owned(),
            series: Some(series),
            spots: points.iter().map(spot).collect(),
        }
    };
    let end = |value: Option<&Number>| value.map_or(0.0, Number::to_f64);
    let chart = Lines {
        across: across.to_owned(),
        upward: upward.to_owned(),
        zoomed: true,
        range: (end(values.first()), end(values.last())),
        whole: values.iter().all(|value| value.to_i64().is_some()),
        lines: vec![line(Series::Announced), line(Series::Contingent)],
        pickable: true,
        ..Lines::default()
    };
    lines::drawing(title, chart)
}

fn tally(points: &[&Point], planned: usize) -> String {
    let with = |status| {
        points
            .iter()
            .filter(|point| [point.preannounced.status, point.contingent.status].contains(&status))
            .count()
    };
    let remark = |count: usize, text: &str| {
        if count == 0 {
            String::new()
        } else {
            format!(" {text}: {count}.")
        }
    };
    format!(
        "{} of {planned} points. Click one to open its game.{}{}",
        points.len(),
        remark(
            with(Status::Restricted),
            "Restricted, and marked with a cross"
        ),
        remark(with(Status::Limit), "At a limit, and left blank"),
    )
}

#[component]
pub fn Sweep() -> Html {
    let store = use_store();
    let (game, route) = (&store.work.game, &store.route);
    let current = route.get("vary").unwrap_or("storage");
    let usual = variable(current)
        .map(|variable| usual_range(game, &variable))
        .unwrap_or_default();
    let plan = variable(current)
        .and_then(|variable| Ok((values(route, &variable, usual.clone())?, variable)));
    let task = plan
        .as_ref()
        .ok()
        .map(|(values, variable)| Task::Sweep(variable.clone(), values.clone()));
    let run = use_task(game, route.options(), task);
    let results = plan.map(|(values, variable)| {
        let (points, across) = (run.points().collect::<Vec<_>>(), label(&store, &variable));
        let (handle, at, from_generator) = (store.clone(), values.clone(), parameter(&variable).is_some());
        let open = Callback::from(move |index: usize| match variable.game(&handle.work.game, &at[index]) {
            Ok(game) => handle.show(&game),
            Err(error) => handle.dispatch(Action::fault(error.to_string())),
        });
        let row = |(index, point): (usize, &&Point)| {
            let at = words::money(&point.at);
            let first = html! {
                <button
                    aria-label={format!("Open the game at {at}")}
                    onclick={open.reform(move |_| index)}
                >
                    { at }
                </button>
            };
            [first].into_iter().chain([&point.preannounced, &point.contingent].into_iter().flat_map(figures)).collect()
        };
        // A generator's games have no production cost.
        let earned = if from_generator { "Revenue" } else { earnings(game) };
        let [announced, contingent] = ["Preannounced", "Contingent"].map(|policy| format!("{policy} {}", earned.to_lowercase()));
        let header = [&across, &announced, "Surplus", &contingent, "Surplus"].map(Html::from).into();
        html! {
            <div class="stack">
                <div class="charts">
                    <Chart
                        drawing={chart(earned, "Earned by the retailer", &across, &values, &points, |summary| &summary.profit)}
                        on_pick={&open}
                    />
                    <Chart
                        drawing={chart("Buyer surplus", "Kept by all buyers", &across, &values, &points, |summary| &summary.consumer_surplus)}
                        on_pick={&open}
                    />
                </div>
                { run_state("The sweep", &run) }
                <div role="status" aria-busy={run.is_running().to_string()}>
                    { note(tally(&points, values.len())) }
                </div>
                { rich_table("Points of the sweep", [header].into_iter().chain(points.iter().enumerate().map(row)).collect()) }
            </div>
        }
    });
    let [from, to] = usual.map(|end| end.to_plain());
    html! {
        <>
            <div class="row wide">
                { chooser(&store, current) }
                { setting(&store, "from", "From", from) }
                { setting(&store, "to", "To", to) }
                { setting(&store, "points", "Points", DEFAULT_POINTS.to_string()) }
            </div>
            { results.unwrap_or_else(|error| html! { <p class="fault" role="alert">{format!("This sweep cannot run: {error}.")}</p> }) }
        </>
    }
}

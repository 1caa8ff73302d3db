//! Both policies as one number changes.

use stockpile::explore::{Point, Summary, Variable, evenly};
use stockpile::range::{self, Extent};
use stockpile::{Error, Model, Number, Status};
use yew::prelude::*;

use super::parts::{Setting, cannot_run, figures};
use super::variable;
use crate::charts::lines::{self, Line, Lines, Spot};
use crate::charts::{Chart, Drawing, Series};
use crate::results::{Phase, Run, Task, run_state, use_task};
use crate::state::{Action, Dispatch, Draft, Route, Store, use_store};
use crate::widgets::{note, rich_table};
use crate::words;
use crate::words::earnings;

const DEFAULT_POINTS: usize = 21;
const MAX_POINTS: usize = 201;
const JOINS: &str =
    "Results can jump, so points are joined only where three in a row lie exactly on a line.";

#[derive(Clone)]
struct Plan {
    variable: Variable,
    values: Vec<Number>,
}

impl Plan {
    fn read(
        route: &Route,
        variable: Variable,
        [from, to, points]: &[Setting; 3],
    ) -> Result<Self, Error> {
        let points = points.read_whole(route)? as usize;
        if !(2..=MAX_POINTS).contains(&points) {
            return Err(Error::new(format!(
                "a sweep here has from 2 to {MAX_POINTS} points"
            )));
        }
        let values = evenly(
            &from.read(route)?,
            &to.read(route)?,
            points,
            variable.is_whole(),
        )?;
        Ok(Self { variable, values })
    }

    fn is_generated(&self) -> bool {
        variable::parameter(&self.variable).is_some()
    }

    /// Opens the game at one of the values.
    fn open(&self, store: &UseReducerHandle<Store>, index: usize) {
        match self.variable.game(&store.work.game, &self.values[index]) {
            Ok(game) if self.is_generated() => store.show(Draft::of(&game)),
            Ok(game) => store.show(Draft::varied(&store.work.draft, &game)),
            Err(error) => store.dispatch(Action::fault(error.to_string())),
        }
    }
}

/// The price takers' contingent play, where they stand in for the game.
fn takers(point: &Point) -> Option<&Summary> {
    Some(&point.other_model()?.contingent)
}

/// Their preannounced play, where resale makes it differ from the game's.
fn announced_to_takers(point: &Point) -> Option<&Summary> {
    Some(&point.other_model()?.preannounced).filter(|_| point.verdict.model == Model::Resale)
}

/// A point's figures in the table, where the other model has columns of its own.
fn cells(point: &Point, has_takers: bool) -> Vec<Html> {
    let stand_in = words::stand_in(
        point
            .verdict
            .basis
            .filter(|_| point.other_model().is_none()),
    );
    let own = figures(point.equilibrium()).map(|figure| html! { <>{ figure }{ &stand_in }</> });
    let mut cells = [figures(&point.preannounced), own].concat();
    if has_takers {
        let both = point
            .other_model()
            .map(|both| [&both.preannounced, &both.contingent]);
        cells.extend(both.map_or(["–", "–"].map(Html::from), |both| {
            both.map(|summary| figures(summary)[0].clone())
        }));
    }
    if point.error.is_some() {
        cells.fill("–".into());
    }
    cells
}

fn chart(
    what: &str,
    across: &str,
    plan: &Plan,
    [run, bands]: [&Run; 2],
    pick: fn(&Summary) -> &Option<Number>,
    ends: fn(&Extent) -> [&Number; 2],
) -> Drawing {
    let line = |series: Series, policy: fn(&Point) -> Option<&Summary>| {
        let spot = |point: &Point| Spot {
            at: point.at.clone(),
            amount: policy(point).and_then(|summary| pick(summary).clone()),
            restricted: policy(point).is_some_and(|summary| summary.status == Status::Restricted),
        };
        Line {
            name: series.name().to_owned(),
            series: Some(series),
            spots: run.points().map(spot).collect(),
        }
    };
    let mut lines = vec![
        line(Series::Announced, |point| Some(&point.preannounced)),
        line(Series::Contingent, |point| Some(point.equilibrium())),
    ];
    if run.points().any(|point| takers(point).is_some()) {
        let replaced = lines.pop_if(|line| line.spots.iter().all(|spot| spot.amount.is_none()));
        // Beside the game's own results, the other model is grey.
        lines.push(Line {
            name: "Among price takers".to_owned(),
            series: replaced.map(|_| Series::Contingent),
            ..line(Series::Contingent, takers)
        });
    }
    if run
        .points()
        .any(|point| announced_to_takers(point).is_some())
    {
        // Where the game has no contingent line, its preannounced one would invite a comparison across models.
        let is_alone = !run
            .points()
            .any(|point| point.equilibrium().profit.is_some());
        let replaced = is_alone.then(|| lines.remove(0));
        lines.push(Line {
            name: "Preannounced, with resale".to_owned(),
            series: replaced.map(|_| Series::Announced),
            ..line(Series::Announced, announced_to_takers)
        });
    }
    // A lease is drawn only where it would not hide behind preannounced pricing.
    if run.points().any(|point| {
        point.lease.as_ref().is_some_and(|lease| {
            pick(lease) != pick(announced_to_takers(point).unwrap_or(&point.preannounced))
        })
    }) {
        lines.push(Line {
            name: "Leasing".to_owned(),
            series: None,
            ..line(Series::Announced, |point| point.lease.as_ref())
        });
    }
    let end = |value: Option<&Number>| value.map_or(0.0, Number::to_f64);
    let chart = Lines {
        across: across.to_owned(),
        upward: what.to_owned(),
        zoomed: true,
        range: (end(plan.values.first()), end(plan.values.last())),
        whole: plan.values.iter().all(|value| value.to_i64().is_some()),
        lines,
        band: (bands.bands())
            .map(|range| Some(ends(range?.extent.as_ref()?).map(Number::clone)))
            .collect(),
        may_jump: true,
        pickable: true,
        ..Lines::default()
    };
    let mut letters = across.chars();
    let variable: String = letters
        .next()
        .into_iter()
        .flat_map(char::to_lowercase)
        .chain(letters)
        .collect();
    lines::drawing(&format!("{what} against {variable}"), chart)
}

fn tally(run: &Run, planned: usize) -> String {
    let remark = |status, text: &str| {
        let has_it = |point: &&Point| {
            point.error.is_none()
                && [point.preannounced.status, point.basis().status].contains(&status)
        };
        match run.points().filter(has_it).count() {
            0 => String::new(),
            count => format!(" {text}: {count}."),
        }
    };
    let stood_in = match run.points().filter_map(takers).count() {
        0 => String::new(),
        count => format!(" Too large, and shown with price takers, another model: {count}."),
    };
    format!(
        "{} of {planned} points. Click one to open its game. {JOINS}{}{}{}{stood_in}",
        run.points().count(),
        remark(Status::Restricted, "Restricted, and marked with a cross"),
        remark(Status::Approximate, "Approximate"),
        remark(Status::Limit, "At a limit, and left blank"),
    )
}

/// Why some values have no point.
fn refusals(run: &Run) -> Option<Html> {
    let mut refused = run
        .points()
        .filter_map(|point| Some((&point.at, point.error.as_ref()?)));
    let (at, error) = refused.next()?;
    let more = match refused.count() {
        0 => String::new(),
        count => format!(" More values without a game: {count}."),
    };
    Some(html! {
        <p class="fault">{ format!("There is no game at {}: {error}.{more}", words::money(at)) }</p>
    })
}

/// Why the band has holes.
fn without_band(bands: &Run) -> String {
    let remark = |(status, text): (range::Status, &str)| match bands
        .bands()
        .flatten()
        .filter(|range| range.status == status)
        .count()
    {
        0 => String::new(),
        count => format!(" {text}: {count}."),
    };
    [
        (range::Status::None, "Without a pure equilibrium"),
        (range::Status::Limit, "Too large to find all equilibria"),
    ]
    .map(remark)
    .concat()
}

/// Every value has its row from the start, so that no row moves as the points come in.
fn table(across: &str, earned: &str, plan: &Plan, run: &Run, open: &Callback<usize>) -> Html {
    let has_takers = run.points().any(|point| point.other_model().is_some());
    let mut points = run.points();
    let row = |(index, at): (usize, &Number)| {
        let at = words::money(at);
        let label = format!("Open the game at {at}");
        let first = html! {
            <button aria-label={label} onclick={open.reform(move |_| index)}>{ at }</button>
        };
        let cells = match points.next() {
            Some(point) => cells(point, has_takers),
            None => vec!["…".into(); if has_takers { 6 } else { 4 }],
        };
        [first].into_iter().chain(cells).collect()
    };
    let [announced, contingent] =
        ["Preannounced", "Contingent"].map(|policy| format!("{policy} {}", earned.to_lowercase()));
    let of_takers = ["Price takers: preannounced", "Price takers: contingent"];
    let own = [across, &announced, "Surplus", &contingent, "Surplus"];
    let header = own
        .into_iter()
        .chain(of_takers.into_iter().filter(|_| has_takers));
    let mut rows = vec![header.map(Html::from).collect()];
    rows.extend(plan.values.iter().enumerate().map(row));
    rich_table("Points of the sweep", rows)
}

fn results(store: &UseReducerHandle<Store>, plan: &Plan, runs @ [run, bands]: [&Run; 2]) -> Html {
    let across = variable::label(store, &plan.variable);
    let has_costs = run
        .points()
        .any(|point| point.preannounced.profit != point.preannounced.revenue);
    let earned = match (plan.is_generated(), has_costs) {
        (false, _) => earnings(&store.work.game),
        (_, true) => "Profit",
        _ => "Revenue",
    };
    let (handle, planned) = (store.clone(), plan.clone());
    let open = Callback::from(move |index| planned.open(&handle, index));

    let is_banding = run.phase == Phase::Done && bands.is_running();
    let profits = chart(
        earned,
        &across,
        plan,
        runs,
        |summary| &summary.profit,
        |extent| [&extent.least, &extent.most],
    );
    let surpluses = chart(
        "Buyer surplus",
        &across,
        plan,
        runs,
        |summary| &summary.consumer_surplus,
        |extent| [&extent.least_surplus, &extent.most_surplus],
    );
    html! {
        <div class="stack">
            <div class="charts">
                <Chart drawing={profits} on_pick={&open} />
                <Chart drawing={surpluses} on_pick={&open} />
            </div>
            <div class="reserved">
                { run_state("The sweep", run) }
                { run_state("The range of equilibria", bands) }
            </div>
            <div role="alert">{ refusals(run) }</div>
            { table(&across, earned, plan, run, &open) }
            <div role="status" aria-busy={(run.is_running() || is_banding).to_string()}>
                { note(tally(run, plan.values.len()) + &without_band(bands)) }
            </div>
        </div>
    }
}

#[component]
pub fn Sweep() -> Html {
    let store = use_store();
    let (game, route) = (&store.work.game, &store.route);
    let current = route.get("vary").unwrap_or(variable::settings(game)[0]);
    let variable = variable::parse(current);
    let [from, to] = variable
        .as_ref()
        .map(|found| variable::usual_range(game, found))
        .unwrap_or_default();
    let settings = [
        Setting::new("from", "From", from),
        Setting::new("to", "To", to),
        Setting::new("points", "Points", DEFAULT_POINTS),
    ];

    let plan = variable.and_then(|variable| Plan::read(route, variable, &settings));
    let task = plan
        .clone()
        .ok()
        .map(|plan| Task::Sweep(plan.variable, plan.values));
    let run = use_task(game, route.options(), task);
    // The band waits for the points, so that it does not slow them.
    let planned = plan.clone().ok().filter(|_| run.phase == Phase::Done);
    let bands = use_task(
        game,
        route.options(),
        planned.map(|plan| Task::Band(plan.variable, plan.values)),
    );
    let fault = plan
        .as_ref()
        .err()
        .map(|error| cannot_run(&store, "sweep", error, &settings));
    html! {
        <>
            <div class="row wide">
                { variable::chooser(&store, current) }
                { for settings.iter().map(|setting| setting.view(&store)) }
            </div>
            <div role="alert">{ fault }</div>
            <div>{ plan.ok().map(|plan| results(&store, &plan, [&run, &bands])) }</div>
        </>
    }
}

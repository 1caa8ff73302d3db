//! Both policies as one number changes.

use stockpile::explore::{Point, Variable, evenly};
use stockpile::range;
use stockpile::{Error, Number, Status};
use yew::prelude::*;

use super::parts::{Setting, cannot_run, figures};
use super::plots::{self, Plotted, Policies, of_takers, of_the_game};
use super::variable;
use crate::charts::Chart;
use crate::results::{Phase, Run, Task, run_state, use_task};
use crate::state::{Action, Dispatch, Draft, Route, Store, use_store};
use crate::widgets::{note, rich_table, select};
use crate::words;
use crate::words::earnings;

const DEFAULT_POINTS: usize = 21;
const MAX_POINTS: usize = 201;
const RATIO: &str = "ratio";
const TAKERS: &str = "Among price takers, another model";
const JOINS: &str =
    " Results can jump, so points are joined only where three in a row lie exactly on a line.";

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

/// A point's figures in the game itself.
fn cells(point: &Point) -> Vec<Html> {
    let stand_in = words::stand_in(
        point
            .verdict
            .basis
            .filter(|_| point.other_model().is_none()),
    );
    let own = figures(point.equilibrium()).map(|figure| html! { <>{ figure }{ &stand_in }</> });
    let mut cells = [figures(&point.preannounced), own].concat();
    if point.error.is_some() {
        cells.fill("–".into());
    }
    cells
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
    let stood_in = match run.points().filter_map(of_takers).count() {
        0 => String::new(),
        count => format!(" Too large, and shown with price takers, another model: {count}."),
    };
    format!(
        "{} of {planned} points. Click one to open its game.{}{}{}{}{stood_in}",
        run.points().count(),
        if plots::is_smooth(run) { "" } else { JOINS },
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
        <p class="fault">{ format!("There is no game at {}: {error}.{more}", words::typed(at)) }</p>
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
    let mut points = run.points();
    let row = |(index, at): (usize, &Number)| {
        let at = words::typed(at);
        let label = format!("Open the game at {at}");
        let first = html! {
            <button aria-label={label} onclick={open.reform(move |_| index)}>{ at }</button>
        };
        let cells = match points.next() {
            Some(point) => cells(point),
            None => vec!["…".into(); 4],
        };
        [first].into_iter().chain(cells).collect()
    };
    let [announced, contingent] =
        ["Preannounced", "Contingent"].map(|policy| format!("{policy} {}", earned.to_lowercase()));
    let header = [across, &announced, "Surplus", &contingent, "Surplus"].map(Html::from);
    let mut rows = vec![header.to_vec()];
    rows.extend(plan.values.iter().enumerate().map(row));

    // The other model has a table of its own.
    let taken = |point: &Point| {
        let cells = of_takers(point)?.into_iter().flat_map(figures);
        Some(
            [words::typed(&point.at).into()]
                .into_iter()
                .chain(cells)
                .collect(),
        )
    };
    let others: Vec<Vec<Html>> = [header.to_vec()]
        .into_iter()
        .chain(run.points().filter_map(taken))
        .collect();
    let others = (others.len() > 1).then(|| {
        html! {
            <>
                <h3>{ TAKERS }</h3>
                { rich_table(TAKERS, others) }
            </>
        }
    });
    html! {
        <>
            { rich_table("Points of the sweep", rows) }
            <div>{ others }</div>
        </>
    }
}

fn results(store: &UseReducerHandle<Store>, plan: &Plan, [run, bands]: [&Run; 2]) -> Html {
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

    let is_banding = run.phase == Phase::Done && !plots::is_smooth(run) && bands.is_running();
    let plotted = Plotted::pair(earned, store.route.get("plot") == Some(RATIO));
    // Each model has charts of its own, so that no line is read against one of the other.
    let charts = |policies: Policies, bands| {
        let draw = |figure| {
            html! {
                <Chart
                    drawing={plots::chart(figure, &across, &plan.values, run, policies, bands)}
                    on_pick={&open}
                />
            }
        };
        html! { <div class="charts">{ for plotted.iter().map(draw) }</div> }
    };
    let has_takers = run.points().any(|point| of_takers(point).is_some());
    let has_own = !has_takers
        || run
            .points()
            .any(|point| point.equilibrium().profit.is_some());
    html! {
        <div class="stack">
            <div hidden={!has_own}>{ has_own.then(|| charts(of_the_game, Some(bands))) }</div>
            <div hidden={!has_takers}>{ has_takers.then(|| charts(of_takers, None)) }</div>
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
    let planned = plan
        .clone()
        .ok()
        .filter(|_| run.phase == Phase::Done && !plots::is_smooth(&run));
    let bands = use_task(
        game,
        route.options(),
        planned.map(|plan| Task::Band(plan.variable, plan.values)),
    );
    let fault = plan
        .as_ref()
        .err()
        .map(|error| cannot_run(&store, "sweep", error, &settings));
    let plots = ["Profit and surplus", "Ratio and first price"].map(String::from);
    let handle = store.clone();
    let plot = Callback::from(move |index: usize| {
        handle.dispatch(Action::Set("plot", ["", RATIO][index.min(1)].to_owned()));
    });
    html! {
        <>
            <div class="row wide">
                { variable::chooser(&store, current) }
                { for settings.iter().map(|setting| setting.view(&store)) }
                { select("Plot", plots.to_vec(), usize::from(route.get("plot") == Some(RATIO)), plot) }
            </div>
            <div role="alert">{ fault }</div>
            <div>{ plan.ok().map(|plan| results(&store, &plan, [&run, &bands])) }</div>
        </>
    }
}

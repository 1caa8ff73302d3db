//! A smooth market cut into N whole buyers: the paper's lesson, on the user's own line.

use stockpile::explore::{Point, Variable};
use stockpile::{Model, Number, Options};
use yew::prelude::*;

use crate::charts::lines::{self, Line, Lines, Spot};
use crate::charts::{Chart, Ink, Series};
use crate::results::{Shown, Task, run_state, use_task};
use crate::state::{Action, Dispatch, Draft, use_store};
use crate::widgets::{button, gloss, whole_slider};
use crate::words::{self, counted};

const MOST_BUYERS: usize = 40;
/// Each cut gets this much less of the limit on steps, so that the plot fills in moments.
const SHARE: u64 = 40;

const ABOUT: &str = "Each buyer takes an equal slice of the line, at the value of its middle. A whole buyer can move the \
                     retailer's later prices, and a buyer on the line cannot.";
const TAKERS: &str = " Where the buyers are too many to solve one by one, the grey points show [price takers], which are another model.";

fn percent(ratio: &Number) -> String {
    words::tenths(&(ratio * Number::from(100))) + "%"
}

fn sentence(buyers: usize, point: Option<&Point>, smooth: Option<&Number>) -> String {
    let cut = format!("With {}", counted(buyers as u64, "whole buyer"));
    let own = match point.map(|point| (point.verdict.ratio(), point)) {
        None => format!("{cut}: solving…"),
        Some((Some(ratio), point)) => format!(
            "{cut}{}, contingent pricing earns {} of what preannounced pricing does.",
            if point.verdict.model == Model::Game {
                ""
            } else {
                " as price takers"
            },
            percent(&ratio)
        ),
        Some((_, point)) if point.verdict.winner.is_some() => {
            format!("{cut}, preannounced pricing earns nothing.")
        }
        Some((_, point)) => point
            .error
            .as_ref()
            .map_or(format!("{cut}, the game is past the limits."), |error| {
                format!("{cut} there is no game: {error}.")
            }),
    };
    own + &smooth
        .map(|ratio| format!(" On the line itself it earns {}.", percent(ratio)))
        .unwrap_or_default()
}

#[component]
pub fn WholeBuyers(Shown { analysis }: &Shown) -> Html {
    let store = use_store();
    let mut options: Options = store.route.options();
    options.max_steps /= SHARE;
    let sweep = Task::Sweep(
        Variable::Buyers,
        (1..=MOST_BUYERS).map(Number::from).collect(),
    );
    let run = use_task(&store.work.game, options, Some(sweep));
    let buyers = store.route.whole("buyers", 3, 1..=MOST_BUYERS);
    let choose = store.on(|buyers: usize| Action::Set("buyers", buyers.to_string()));
    let smooth = analysis.verdict().ratio();

    let line = |name: &str, series, is_own: bool| {
        let spot = |point: &Point| Spot {
            at: point.at.clone(),
            amount: point
                .verdict
                .ratio()
                .filter(|_| (point.verdict.model == Model::Game) == is_own),
            restricted: point.verdict.status == Some(stockpile::Status::Restricted),
        };
        Line {
            name: name.to_owned(),
            series,
            spots: run.points().map(spot).collect(),
        }
    };
    let has_takers = run.points().any(|point| point.verdict.model != Model::Game);
    let levels = [
        Some(("The same profit", Ink::Announced, Number::ONE)),
        smooth
            .clone()
            .filter(|ratio| *ratio != Number::ONE)
            .map(|ratio| ("The smooth line", Ink::Text, ratio)),
    ];
    let chart = Lines {
        across: "Whole buyers N".to_owned(),
        upward: "Contingent ÷ preannounced profit".to_owned(),
        range: (1.0, MOST_BUYERS as f64),
        whole: true,
        zoomed: true,
        lines: [
            Some(line("Whole buyers", Some(Series::Contingent), true)),
            has_takers.then(|| line("Price takers", None, false)),
        ]
        .into_iter()
        .flatten()
        .collect(),
        levels: levels
            .into_iter()
            .flatten()
            .map(|(name, ink, level)| (name.to_owned(), ink, level))
            .collect(),
        pickable: true,
        ..Lines::default()
    };
    let handle = store.clone();
    let open = move |_| match Variable::Buyers.game(&handle.work.game, &buyers.into()) {
        Ok(game) => handle.show(Draft::varied(&handle.work.draft, &game)),
        Err(error) => handle.dispatch(Action::fault(error.to_string())),
    };
    html! {
        <div class="stack">
            <div class="row wide">
                { whole_slider("Whole buyers N", buyers, 1..=MOST_BUYERS, &choose) }
                { button("Open that game", open.into()) }
            </div>
            <p role="status" aria-busy={run.is_running().to_string()}>
                { sentence(buyers, run.points().nth(buyers - 1), smooth.as_ref()) }
            </p>
            <div class="charts">
                <Chart
                    drawing={lines::drawing("The same market, cut into whole buyers", chart)}
                    on_pick={choose.reform(|index: usize| index + 1)}
                />
            </div>
            { gloss(&[ABOUT, if has_takers { TAKERS } else { "" }].concat()) }
            { run_state("Cutting the line", &run) }
        </div>
    }
}

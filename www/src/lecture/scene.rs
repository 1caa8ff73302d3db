//! What a scene is, where the lecture stands, and the layout of a slide.

use std::rc::Rc;

use stockpile::{Error, Game, Number, Options, examples};
use yew::prelude::*;

use super::SCENES;
use crate::charts::{Series, bars};
use crate::components::verdict::standing;
use crate::components::widgets::whole_slider;
use crate::state::{Action, Dispatch, Route, Store};
use crate::words::money;
use crate::worker::{Analysis, Run, use_analysis};

pub struct Scene {
    pub path: &'static str,
    pub title: &'static str,
    pub steps: fn(&Route) -> usize,
    /// The step, from 0, of an address that names none.
    pub opening: fn(&Route) -> usize,
    /// The game at a step, which is also what opens in the workbench.
    pub game: fn(&Route, usize) -> Result<Game, Error>,
    pub view: fn(Props) -> Html,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub game: Rc<Game>,
    /// From 0. The address counts from 1.
    pub step: usize,
}

/// The settings that belong to one step and are dropped on leaving it.
const PASSING: [&str; 2] = ["p1", "p2"];

fn scene_at(route: &Route) -> Option<usize> {
    let path = if route.path == "lecture/log-n" {
        "log-n"
    } else {
        &route.path
    };
    if path == "lecture" {
        Some(0)
    } else {
        SCENES.iter().position(|scene| scene.path == path)
    }
}

/// Whether a route is in the lecture.
pub fn holds(route: &Route) -> bool {
    scene_at(route).is_some()
}

/// The scene and the step.
pub fn position(route: &Route) -> (usize, usize) {
    let index = scene_at(route).unwrap_or(0);
    let scene = &SCENES[index];
    (
        index,
        route.whole("step", (scene.opening)(route) + 1, 1..=(scene.steps)(route)) - 1,
    )
}

pub fn at_step(route: &Route, step: usize) -> Route {
    route
        .clone()
        .without(&PASSING)
        .with("step", (step + 1).to_string())
}

/// The start of a scene, embedded if `route` is.
pub fn start_of(scene: &Scene, route: &Route) -> Route {
    at_step(
        &Route::to(scene.path).with("embed", route.get("embed").unwrap_or_default().to_owned()),
        0,
    )
}

pub fn next(route: &Route) -> Route {
    let (index, step) = position(route);
    match SCENES.get(index + 1) {
        _ if step + 1 < (SCENES[index].steps)(route) => at_step(route, step + 1),
        Some(scene) => start_of(scene, route),
        None => route.clone(),
    }
}

pub fn previous(route: &Route) -> Route {
    match position(route) {
        (0, 0) => route.clone(),
        (index, 0) => {
            let start = start_of(&SCENES[index - 1], route);
            at_step(&start, (SCENES[index - 1].steps)(&start) - 1)
        }
        (_, step) => at_step(route, step - 1),
    }
}

/// A whole number that the lecturer can set, kept in the address.
pub struct Dial {
    pub key: &'static str,
    pub label: &'static str,
    pub default: usize,
    pub range: std::ops::RangeInclusive<usize>,
}

impl Dial {
    pub fn read(&self, route: &Route) -> usize {
        route.whole(self.key, self.default, self.range.clone())
    }

    pub fn slider(&self, store: &UseReducerHandle<Store>) -> Html {
        let key = self.key;
        whole_slider(
            self.label,
            self.read(&store.route),
            self.range.clone(),
            &store.on(move |value: usize| Action::Set(key, value.to_string())),
        )
    }

    /// The game of a family whose parameter `n` this sets.
    pub fn game(&self, family: &str, route: &Route) -> Result<Game, Error> {
        examples::generate(family, &[("n", self.read(route).into())])
    }
}

/// Both policies under the default options.
#[hook]
pub fn use_solved(game: &Rc<Game>) -> Rc<Analysis> {
    use_analysis(game, Options::default())
}

pub fn revenue(run: &Run) -> Option<Number> {
    run.outcome().map(|outcome| outcome.revenue.clone())
}

/// An amount that may still be on its way.
pub fn awaited(amount: Option<&Number>) -> String {
    amount.map_or("…".to_owned(), money)
}

pub fn revenue_bar(series: Series, run: &Run, shown: bool) -> bars::Bar {
    (
        series.name().to_owned(),
        series.ink(),
        revenue(run).filter(|_| shown),
    )
}

/// How a contingent result is known.
pub fn how_known(analysis: &Analysis) -> String {
    let contingent = match standing(Series::Contingent, &analysis.contingent) {
        _ if analysis.stale => "being solved",
        "verified" => "checked in every subgame",
        "solved" => "solved",
        "solving" => "being solved",
        other => other,
    };
    format!("Preannounced: solved. Contingent: one equilibrium, {contingent}.")
}

/// At most three lines, a figure, its controls, and how the result is known.
pub fn slide(lines: Vec<String>, figure: Html, controls: Html, known: String) -> Html {
    html! {
        <>
            <div class="lines" aria-live="polite">
                { lines.into_iter().map(|line| html! { <p>{line}</p> }).collect::<Html>() }
            </div>
            <div class="stage">{ figure }</div>
            <div class="under">
                <div class="row">{ controls }</div>
                <p class="known">{ known }</p>
            </div>
        </>
    }
}

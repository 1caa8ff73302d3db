//! What a scene is, and the layout of a slide.

use std::rc::Rc;

use stockpile::{Error, Game, Number, Options, examples};
use yew::prelude::*;

use crate::charts::{Series, bars};
use crate::results::{Analysis, Run, use_analysis};
use crate::state::{Action, Dispatch, Route, Store};
use crate::widgets::whole_slider;
use crate::words::money;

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

impl Scene {
    /// The step that an address is at, from 0.
    pub fn step(&self, route: &Route) -> usize {
        route.whole("step", (self.opening)(route) + 1, 1..=(self.steps)(route)) - 1
    }
}

/// The settings that belong to one step and are dropped on leaving it.
const PASSING: [&str; 2] = ["p1", "p2"];

pub fn at_step(route: &Route, step: usize) -> Route {
    route
        .clone()
        .without(&PASSING)
        .with("step", (step + 1).to_string())
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub game: Rc<Game>,
    /// From 0. The address counts from 1.
    pub step: usize,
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
    use_analysis(game, Options::default(), false)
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
    let contingent = match analysis.standing(Series::Contingent) {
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

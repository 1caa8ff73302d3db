//! What a scene is, and how an address names one of its slides.
//!
//! The address counts steps from 1, under `slide`, and `slide=0` shows the game. Within a step, `try=1`,
//! `try=2` and so on are the settings that a clicker takes its controls through. Released links count
//! other steps, under `step`, and each scene says where those lead.

use std::ops::RangeInclusive;
use std::rc::Rc;

use stockpile::{Error, Game, examples};
use yew::prelude::*;

use crate::state::{Action, Dispatch, Route, Store};
use crate::widgets::whole_slider;

const SLIDE: &str = "slide";
const RELEASED: &str = "step";
const TRY: &str = "try";
/// In place of a try's number, once the controls have been moved by hand.
const BY_HAND: &str = "hand";
/// The settings that belong to one step and are dropped on leaving it.
const PASSING: [&str; 4] = ["p1", "p2", TRY, RELEASED];

/// Keys and values to lay over the address.
pub type Settings = &'static [(&'static str, &'static str)];

/// The slide that shows a scene's game, where its first step does not.
pub struct Setting {
    pub view: fn(Props) -> Html,
    pub note: &'static str,
}

/// Its functions count steps from 0.
pub struct Scene {
    pub path: &'static str,
    pub title: &'static str,
    /// A title for each step, in a scene that is too long for one.
    pub step_titles: &'static [&'static str],
    /// About how long it takes to give.
    pub minutes: u32,
    pub setting: Option<Setting>,
    /// How many steps the talk takes.
    pub steps: usize,
    /// The name and the length of further steps, which a clicker skips.
    pub appendix: Option<(&'static str, usize)>,
    /// The number of the slide that is nearest to a released step, or to an address without one.
    pub released: fn(&Route, Option<usize>) -> usize,
    /// The game at a step, which is also what opens in the workbench.
    pub game: fn(&Route, usize) -> Result<Game, Error>,
    pub tries: fn(&Route, usize) -> &'static [Settings],
    /// What the speaker might say. It must hold at every setting of the controls.
    pub note: fn(usize) -> &'static str,
    pub view: fn(Props) -> Html,
}

impl Scene {
    /// What a scene has unless it says otherwise.
    pub const PLAIN: Self = Self {
        path: "",
        title: "",
        step_titles: &[],
        minutes: 0,
        setting: None,
        steps: 1,
        appendix: None,
        released: |_, step| step.unwrap_or(1),
        game: |_, _| Ok(examples::two_buyers()),
        tries: |_, _| &[],
        note: |_| "",
        view: |_| Html::default(),
    };

    /// How a playlist names it.
    pub fn name(&self) -> &'static str {
        self.path.trim_start_matches("lecture/")
    }

    /// The numbers of the slides in the talk, as the address has them.
    pub fn main(&self) -> RangeInclusive<usize> {
        usize::from(self.setting.is_none())..=self.steps
    }

    /// The same for its appendix.
    pub fn extra(&self) -> RangeInclusive<usize> {
        self.steps + 1..=self.steps + self.appendix.map_or(0, |appendix| appendix.1)
    }

    pub fn number(&self, route: &Route) -> usize {
        let released = (self.released)(route, route.parsed(RELEASED));
        route.whole(SLIDE, released, *self.main().start()..=*self.extra().end())
    }

    /// The step that an address is at. The slide of the game has none.
    pub fn step(&self, route: &Route) -> Option<usize> {
        self.number(route).checked_sub(1)
    }

    /// The tries of the slide at `route`, and how many of them have been made.
    pub fn tried(&self, route: &Route) -> (&'static [Settings], usize) {
        let step = self.step(route).filter(|_| route.get(TRY) != Some(BY_HAND));
        let tries = step.map_or(&[][..], |step| (self.tries)(route, step));
        (tries, route.whole(TRY, 0, 0..=tries.len()))
    }

    /// The slide at `route`, and each of its tries.
    pub fn with_tries(&self, route: &Route) -> Vec<Route> {
        (0..=self.tried(route).0.len())
            .map(|made| at_try(route, made))
            .collect()
    }

    /// `route` with the settings of its try written out.
    pub fn shown(&self, route: &Route) -> Route {
        let (tries, made) = self.tried(route);
        let settings = made.checked_sub(1).map_or(&[][..], |last| tries[last]);
        let set = |route: Route, &(key, value): &(&str, &str)| route.with(key, value.to_owned());
        settings.iter().fold(route.clone(), set)
    }
}

pub fn at_number(route: &Route, number: usize) -> Route {
    route
        .clone()
        .without(&PASSING)
        .with(SLIDE, number.to_string())
}

pub fn at_try(route: &Route, made: usize) -> Route {
    let number = if made == 0 {
        String::new()
    } else {
        made.to_string()
    };
    route.clone().with(TRY, number)
}

/// Moves to a route that the lecturer has set by hand. The clicker then skips this step's tries.
pub fn by_hand(route: Route) -> Action {
    Action::Turn(Rc::new(move |_| {
        route.clone().with(TRY, BY_HAND.to_owned())
    }))
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub game: Rc<Game>,
    pub step: usize,
    /// The slide's own settings. A handout has many slides under one address.
    pub route: Route,
}

/// A whole number that the lecturer can set, kept in the address.
pub struct Dial {
    pub key: &'static str,
    pub label: &'static str,
    pub default: usize,
    pub range: RangeInclusive<usize>,
}

impl Dial {
    pub fn read(&self, route: &Route) -> usize {
        route.whole(self.key, self.default, self.range.clone())
    }

    pub fn slider(&self, store: &UseReducerHandle<Store>, route: &Route) -> Html {
        let (key, shown) = (self.key, route.clone());
        let set = store.on(move |value: usize| by_hand(shown.clone().with(key, value.to_string())));
        whole_slider(self.label, self.read(route), self.range.clone(), &set)
    }

    /// The game of a family whose parameter `n` this sets.
    pub fn game(&self, family: &str, route: &Route) -> Result<Game, Error> {
        examples::generate(family, &[("n", self.read(route).into())])
    }
}

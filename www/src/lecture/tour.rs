//! The order of the scenes, and the way from each step to the next.

use super::scene::{Scene, at_step};
use super::{bound, commitment, concave, divisible, harmonic, log_n, market, reverse, surprise};
use crate::state::Route;

pub const SCENES: &[Scene] = &[
    market::SCENE,
    commitment::SCENE,
    surprise::SCENE,
    harmonic::SCENE,
    log_n::SCENE,
    bound::SCENE,
    reverse::SCENE,
    divisible::SCENE,
    concave::SCENE,
];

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
    (index, SCENES[index].step(route))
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

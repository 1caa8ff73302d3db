//! The scenes, in the order of the two lectures.

mod bound;
mod close;
mod coase;
mod commitment;
mod concave;
mod divisible;
mod equilibria;
mod harmonic;
pub mod log_n;
mod market;
mod opening;
mod own;
pub mod parts;
mod reverse;
mod surprise;
mod tax;

use super::scene::Scene;
use crate::state::Route;

pub use own::SCENE as OWN_GAME;

/// The lecture on the paper.
pub const PAPER: &[Scene] = &[
    opening::SCENE,
    market::SCENE,
    commitment::SCENE,
    surprise::SCENE,
    harmonic::SCENE,
    log_n::SCENE,
    bound::SCENE,
    reverse::SCENE,
    equilibria::SCENE,
    divisible::SCENE,
    concave::SCENE,
    close::SCENE,
];

/// The lecture on durable goods and changing costs.
pub const DURABLE: &[Scene] = &[coase::SCENE, tax::SCENE, close::DURABLE_SCENE];

pub fn all() -> impl Iterator<Item = &'static Scene> {
    PAPER.iter().chain(DURABLE)
}

/// The name of the scene that a route asks for.
pub fn name_at(route: &Route) -> Option<&str> {
    match route.path.as_str() {
        // Released links lead here, so it cannot become the opening.
        "lecture" => Some(market::SCENE.name()),
        path if path == log_n::SCENE.path => Some(path),
        path => path.strip_prefix("lecture/"),
    }
}

/// Whether a route is in the lecture.
pub fn holds(route: &Route) -> bool {
    let mut names = all().chain([&OWN_GAME]).map(Scene::name);
    names.any(|name| Some(name) == name_at(route))
}

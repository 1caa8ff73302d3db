//! The way from each slide of a playlist to the next.

use super::playlist::{Item, Playlist};
use super::scene::{at_number, at_try};
use super::scenes;
use crate::state::Route;

/// The place in the playlist, from 1, where the scene's name does not settle it.
const AT: &str = "at";

impl Playlist {
    /// The item that `route` shows, with its index.
    pub(super) fn find(&self, route: &Route) -> Option<(usize, &Item)> {
        let asked = route
            .parsed::<usize>(AT)
            .and_then(|place| place.checked_sub(1));
        let candidates = asked.into_iter().chain(0..self.items.len());
        candidates
            .filter_map(|index| Some((index, self.items.get(index)?)))
            .find(|(_, item)| Some(item.scene.name()) == scenes::name_at(route))
    }

    /// The first slide of an item, embedded if `from` is.
    pub fn start_of(&self, index: usize, from: &Route) -> Option<Route> {
        let scene = self.items.get(index)?.scene;
        let mut route = self
            .route_to(scene.path)
            .with("embed", from.get("embed").unwrap_or_default().to_owned());
        if self.find(&route).is_some_and(|(first, _)| first != index) {
            route = route.with(AT, (index + 1).to_string());
        }
        Some(at_number(&route, *scene.numbers(&route).start()))
    }

    /// Every slide, with the index of its item. Most tries are left out.
    pub fn slides(&self) -> Vec<(usize, Route)> {
        let of_item = |index: usize| {
            let start = self.start_of(index, &Route::default())?;
            let scene = self.items[index].scene;
            let routes = (scene.numbers(&start))
                .flat_map(move |number| scene.printed(&at_number(&start, number)));
            Some(routes.map(move |route| (index, route)))
        };
        (0..self.items.len())
            .filter_map(of_item)
            .flatten()
            .collect()
    }

    pub(super) fn next(&self, route: &Route) -> Option<Route> {
        let (index, Item { scene, .. }) = self.find(route)?;
        let ((tries, made), number) = (scene.tried(route), scene.number(route));
        if made < tries.len() {
            Some(at_try(route, made + 1))
        } else if scene.numbers(route).contains(&(number + 1)) {
            Some(at_number(route, number + 1))
        } else {
            self.start_of(index + 1, route)
        }
    }

    pub(super) fn previous(&self, route: &Route) -> Option<Route> {
        let (index, Item { scene, .. }) = self.find(route)?;
        let (made, number) = (scene.tried(route).1, scene.number(route));
        if made > 0 {
            return Some(at_try(route, made - 1));
        }
        let (scene, before) = if number > *scene.numbers(route).start() {
            (*scene, at_number(route, number - 1))
        } else {
            let index = index.checked_sub(1)?;
            let (scene, start) = (self.items[index].scene, self.start_of(index, route)?);
            (scene, at_number(&start, *scene.numbers(&start).end()))
        };
        Some(at_try(&before, scene.tried(&before).0.len()))
    }

    pub(super) fn next_scene(&self, route: &Route) -> Option<Route> {
        self.start_of(self.find(route)?.0 + 1, route)
    }

    pub(super) fn previous_scene(&self, route: &Route) -> Option<Route> {
        self.start_of(self.find(route)?.0.saturating_sub(1), route)
    }
}

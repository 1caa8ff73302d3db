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
        Some(at_number(&route, *scene.main().start()))
    }

    /// The first slide of an item's appendix, if it has one.
    pub fn appendix_of(&self, index: usize, from: &Route) -> Option<Route> {
        Some(at_number(
            &self.start_of(index, from)?,
            self.items[index].scene.extra().next()?,
        ))
    }

    /// Every slide of the talk, or of its appendix, with the index of its item.
    pub fn slides(&self, in_appendix: bool) -> Vec<(usize, Route)> {
        let of_item = |index: usize| {
            let start = self.start_of(index, &Route::default())?;
            let scene = self.items[index].scene;
            let numbers = if in_appendix {
                scene.extra()
            } else {
                scene.main()
            };
            let routes =
                numbers.flat_map(move |number| scene.with_tries(&at_number(&start, number)));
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
        } else if number == scene.steps || number == *scene.extra().end() {
            self.start_of(index + 1, route)
        } else {
            Some(at_number(route, number + 1))
        }
    }

    pub(super) fn previous(&self, route: &Route) -> Option<Route> {
        let (index, Item { scene, .. }) = self.find(route)?;
        let (made, number) = (scene.tried(route).1, scene.number(route));
        if made > 0 {
            return Some(at_try(route, made - 1));
        }
        let (scene, before) = if number > *scene.main().start() {
            (*scene, at_number(route, number - 1))
        } else {
            let index = index.checked_sub(1)?;
            let scene = self.items[index].scene;
            (scene, at_number(&self.start_of(index, route)?, scene.steps))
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

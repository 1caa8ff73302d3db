//! What a lecturer or a student has set up on the class pages. Their addresses hold it too, but are soon left.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Route;
use super::storage::{Refusal, Storage};

/// The number is the version of the format.
const PREFIX: &str = "stockpile.class.1.";
pub const PLAYLIST: &str = "list";
const MAX_PLAYLISTS: usize = 20;

/// The lecturer's settings that are kept, by page.
const KEPT: [(&str, &str); 7] = [
    ("handout", "title"),
    ("handout", "date"),
    ("exercises", "seed"),
    ("exercises", "set"),
    ("exercises", "questions"),
    ("exercises", "student"),
    ("exercises", "copies"),
];

pub struct Desk<'a>(pub &'a (dyn Storage + 'static));

fn student_key(route: &Route) -> String {
    let seed = route.get("class").or(route.get("seed")).unwrap_or_default();
    format!("{PREFIX}student.{}", seed.trim().to_lowercase())
}

impl Desk<'_> {
    /// Keeps a setting that has just been changed in `route`, if it is one that is kept.
    pub fn keep(&self, route: &Route, key: &str, is_student: bool) -> Result<(), Refusal> {
        let place = match key {
            _ if !KEPT.contains(&(&route.path, key)) => return Ok(()),
            "student" if is_student => student_key(route),
            _ => format!("{PREFIX}{}.{key}", route.path),
        };
        self.0.set(&place, route.get(key).unwrap_or_default())
    }

    /// `route` with the lecturer's settings for its page.
    pub fn as_left(&self, mut route: Route) -> Route {
        for (path, key) in KEPT {
            if route.path == path {
                let value = self.0.get(&format!("{PREFIX}{path}.{key}"));
                route = route.with(key, value.unwrap_or_default());
            }
        }
        route
    }

    /// A students' link, with the id that was typed for its class, unless it has one.
    pub fn with_student(&self, route: Route) -> Route {
        match self
            .0
            .get(&student_key(&route))
            .filter(|_| route.is_class())
        {
            Some(number) if route.get("student").is_none() => route.with("student", number),
            _ => route,
        }
    }

    /// Something else that is kept as JSON, by name.
    pub fn read<T: DeserializeOwned>(&self, name: &str) -> Option<T> {
        self.0.read(&format!("{PREFIX}{name}"))
    }

    pub fn write(&self, name: &str, value: &impl Serialize) -> Result<(), Refusal> {
        self.0.write(&format!("{PREFIX}{name}"), value)
    }

    /// The playlists that were put together here, newest first, as the setting [`PLAYLIST`] spells them.
    pub fn playlists(&self) -> Vec<String> {
        self.read("playlists").unwrap_or_default()
    }

    /// An edit has turned the playlist `before` into `after`.
    pub fn keep_playlist(&self, before: &str, after: &str) -> Result<(), Refusal> {
        let mut playlists = self.playlists();
        playlists.retain(|other| other != before && other != after);
        playlists.insert(0, after.to_owned());
        playlists.truncate(MAX_PLAYLISTS);
        self.write("playlists", &playlists)
    }
}

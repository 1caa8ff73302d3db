//! Scenes and games in the lecturer's own order.
//!
//! In an address it is the setting `list`: scene names and the link tokens of games, joined by `~`.

use std::rc::Rc;

use stockpile::formats::link;
use stockpile::{Error, Game};
use yew::prelude::*;

use super::scene::Scene;
use super::scenes::{self, OWN_GAME};
use crate::state::{PLAYLIST, Route};

pub const MAX_ITEMS: usize = 40;
const JOINER: &str = "~";
const SHORT_TALK: &str = "opening~market~surprise~log-n~close";

#[derive(Clone)]
pub struct Item {
    pub(super) scene: &'static Scene,
    /// The lecturer's own game, with its token.
    own: Option<(Rc<Game>, Rc<str>)>,
}

impl PartialEq for Item {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Item {
    fn of_scene(scene: &'static Scene) -> Self {
        Self { scene, own: None }
    }

    pub fn of_game(game: Game) -> Result<Self, Error> {
        link::encode(&game).map(|token| Self::own(game, &token))
    }

    fn own(game: Game, token: &str) -> Self {
        Self {
            scene: &OWN_GAME,
            own: Some((Rc::new(game), token.into())),
        }
    }

    fn parse(name: &str) -> Result<Self, String> {
        if name.starts_with(|first: char| first.is_ascii_digit()) {
            let game = link::decode(name).map_err(|error| error.to_string())?;
            return Ok(Self::own(game, name));
        }
        let scene = scenes::all().find(|scene| scene.name() == name);
        let shown: String = name.chars().take(40).collect();
        scene
            .map(Self::of_scene)
            .ok_or(format!("no scene is called \"{shown}\""))
    }

    fn name(&self) -> &str {
        self.own.as_ref().map_or(self.scene.name(), |own| &own.1)
    }

    pub fn title(&self) -> &str {
        let title = self.own.as_ref().map(|own| own.0.title());
        title
            .filter(|title| !title.is_empty())
            .unwrap_or(self.scene.title)
    }

    /// The title of the slide at `route`.
    pub fn heading(&self, route: &Route) -> &str {
        let step = self.scene.step(route);
        let own = step.and_then(|step| self.scene.step_titles.get(step));
        own.copied().unwrap_or(self.title())
    }

    pub(super) fn is_own(&self) -> bool {
        self.own.is_some()
    }

    pub fn minutes(&self) -> u32 {
        self.scene.minutes
    }

    /// The game of the slide at `route`.
    pub(super) fn game(&self, route: &Route) -> Result<Rc<Game>, Error> {
        match &self.own {
            Some((game, _)) => Ok(game.clone()),
            None => (self.scene.game)(route, self.scene.step(route).unwrap_or(0)).map(Rc::new),
        }
    }

    /// What the speaker might say at `route`.
    pub fn note(&self, route: &Route) -> &'static str {
        match (self.scene.step(route), &self.scene.setting) {
            (None, Some(setting)) => setting.note,
            (step, _) => (self.scene.note)(step.unwrap_or(0)),
        }
    }

    /// Which slide `route` is, in words.
    pub fn counter(&self, route: &Route) -> String {
        match self.scene.number(route) {
            0 => "The game".to_owned(),
            number if number <= self.scene.steps => {
                format!("Step {number} of {}", self.scene.steps)
            }
            number => format!(
                "Appendix {} of {}",
                number - self.scene.steps,
                self.scene.extra().count()
            ),
        }
    }
}

#[derive(Clone, PartialEq)]
pub struct Playlist {
    pub items: Vec<Item>,
    /// A sentence for each item of the address that could not be read.
    pub faults: Vec<String>,
}

/// The playlist in a route, or without one the whole lecture that its scene belongs to. Its games are decoded only when it changes.
#[hook]
pub fn use_playlist(route: &Route) -> Rc<Playlist> {
    let is_durable = scenes::DURABLE.iter().any(|scene| scene.path == route.path);
    use_memo(
        (route.get(PLAYLIST).map(str::to_owned), is_durable),
        |(text, is_durable)| match text {
            Some(text) => Playlist::parse(text),
            None if *is_durable => Playlist::durable(),
            None => Playlist::whole(),
        },
    )
}

impl Playlist {
    fn of_scenes(scenes: impl IntoIterator<Item = &'static Scene>) -> Self {
        Self {
            items: scenes.into_iter().map(Item::of_scene).collect(),
            faults: Vec::new(),
        }
    }

    pub fn every_scene() -> Self {
        Self::of_scenes(scenes::all())
    }

    pub fn whole() -> Self {
        Self::of_scenes(scenes::PAPER)
    }

    pub fn durable() -> Self {
        Self::of_scenes(scenes::DURABLE)
    }

    /// Whether it opens with a scene of the lecture on durable goods.
    pub fn is_on_durables(&self) -> bool {
        self.items
            .first()
            .is_some_and(|first| Self::durable().items.contains(first))
    }

    pub fn short() -> Self {
        Self::parse(SHORT_TALK)
    }

    pub fn parse(text: &str) -> Self {
        let (mut items, mut faults) = (Vec::new(), Vec::new());
        for (name, place) in text.split(JOINER).filter(|name| !name.is_empty()).zip(1..) {
            if place > MAX_ITEMS {
                faults.push(format!("The playlist has more than {MAX_ITEMS} items."));
                break;
            }
            match Item::parse(name) {
                Ok(item) => items.push(item),
                Err(cause) => faults.push(format!(
                    "Item {place} of the playlist cannot be read: {cause}."
                )),
            }
        }
        Self { items, faults }
    }

    /// The route to `path` that carries this playlist.
    pub fn route_to(&self, path: &str) -> Route {
        let names: Vec<&str> = self.items.iter().map(Item::name).collect();
        let text = match names.join(JOINER) {
            _ if self.items == Self::whole().items => String::new(),
            text if text.is_empty() => JOINER.to_owned(),
            text => text,
        };
        Route::to(path).with(PLAYLIST, text)
    }

    pub fn minutes(&self) -> u32 {
        self.items.iter().map(Item::minutes).sum()
    }
}

//! The address's fragment: `#/path?key=value&…`. The game travels under the key `g`.

use std::str::FromStr;

use stockpile::Options;
use stockpile_exercises::Class;

use super::settings;

pub(super) const GAME: &str = "g";
/// Ends a fragment whose last character mail could drop, or could run together with a full stop.
pub(super) const END: &str = "end";
pub const DEFAULT_SEED: &str = "stockpile";
/// The limits can be raised tenfold this many times.
pub const MAX_RAISES: u32 = 3;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Route {
    /// Without slashes at its ends; empty for the workbench.
    pub path: String,
    settings: Vec<(String, String)>,
}

impl Route {
    pub fn to(path: &str) -> Self {
        Self {
            path: path.to_owned(),
            settings: Vec::new(),
        }
    }

    pub fn fragment(&self, token: Option<&str>) -> String {
        let settings = self
            .settings
            .iter()
            .map(|(key, value)| (key.as_str(), value.as_str()));
        let pairs = settings.chain(token.map(|token| (GAME, token)));
        let query = form_urlencoded::Serializer::new(String::new())
            .extend_pairs(pairs)
            .finish();
        let ends_in_text = token.is_none()
            && self
                .settings
                .last()
                .is_some_and(|last| settings::is_text(&last.0));
        let path = &self.path;
        match query.chars().last() {
            None => format!("#/{path}"),
            Some(last) if last.is_alphanumeric() && !ends_in_text => format!("#/{path}?{query}"),
            Some(_) => format!("#/{path}?{query}&{END}"),
        }
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.settings
            .iter()
            .find(|setting| setting.0 == key)
            .map(|setting| setting.1.as_str())
    }

    pub fn parsed<T: FromStr>(&self, key: &str) -> Option<T> {
        self.get(key)?.parse().ok()
    }

    /// A whole-number setting, kept within its range.
    pub fn whole(
        &self,
        key: &str,
        default: usize,
        range: std::ops::RangeInclusive<usize>,
    ) -> usize {
        self.parsed(key)
            .unwrap_or(default)
            .min(*range.end())
            .max(*range.start())
    }

    pub fn is_on(&self, key: &str) -> bool {
        self.get(key) == Some("1")
    }

    /// An empty value removes the setting.
    pub fn with(mut self, key: &str, value: String) -> Self {
        match self.settings.iter().position(|setting| setting.0 == key) {
            Some(index) if value.is_empty() => drop(self.settings.remove(index)),
            Some(index) => self.settings[index].1 = value,
            None if value.is_empty() => {}
            None => self.settings.push((key.to_owned(), value)),
        }
        self
    }

    pub fn without(mut self, keys: &[&str]) -> Self {
        self.settings
            .retain(|setting| !keys.contains(&setting.0.as_str()));
        self
    }

    /// The workbench's first view, with this route's options and frame.
    pub fn options_only(&self) -> Self {
        let kept = self
            .settings
            .iter()
            .filter(|setting| ["ties", "pure", "limit", "embed"].contains(&setting.0.as_str()));
        Self {
            path: String::new(),
            settings: kept.cloned().collect(),
        }
    }

    pub fn is_workbench(&self) -> bool {
        self.path.is_empty()
    }

    pub fn is_class(&self) -> bool {
        ["class", "handout", "exercises", "hand-ins"].contains(&self.path.as_str())
    }

    /// Whether it is a link that a lecturer sends to her students: exercises on screen, or a game that is yet to be played.
    pub fn is_for_students(&self) -> bool {
        let has = |key| self.get(key).is_some();
        match self.path.as_str() {
            "exercises" => {
                has("class") || (has("seed") && !matches!(self.get("view"), Some("sheet" | "key")))
            }
            "" => {
                self.get("view") == Some("play")
                    && !["prices", "posts", "moves", "reveal"].into_iter().any(has)
            }
            _ => false,
        }
    }

    pub fn seed(&self) -> &str {
        self.get("seed")
            .map(str::trim)
            .filter(|seed| !seed.is_empty())
            .unwrap_or(DEFAULT_SEED)
    }

    /// What exercises are drawn from.
    pub fn class(&self) -> Class {
        self.parsed("class")
            .unwrap_or_else(|| Class::of_seed(self.seed()))
    }

    /// The students' link to these exercises. It holds no seed, and so does not open the key.
    pub fn for_students(&self) -> Self {
        let kept = |route: Self, key| route.with(key, self.get(key).unwrap_or_default().to_owned());
        ["set", "questions"].into_iter().fold(
            Self::to("exercises").with("class", self.class().to_string()),
            kept,
        )
    }

    /// How many times the user has raised the limits.
    pub fn raises(&self) -> u32 {
        self.whole("limit", 0, 0..=MAX_RAISES as usize) as u32
    }

    pub fn options(&self) -> Options {
        let mut options = Options::default()
            .with_ties(self.parsed("ties").unwrap_or_default())
            .with_limits_times(10_u64.pow(self.raises()));
        options.pure = self.is_on("pure");
        options
    }
}

//! The address's fragment: `#/path?key=value&…`. The game travels under the key `g`.

use std::str::FromStr;

use stockpile::Options;

const GAME: &str = "g";
const MAX_SETTINGS: usize = 40;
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

    /// The route in a fragment, and the token of its game.
    pub fn parse(fragment: &str) -> (Self, Option<String>) {
        let text = fragment.trim_start_matches('#');
        let (path, query) = text.split_once('?').unwrap_or((text, ""));
        let mut route = Self::to(path.trim_matches('/'));
        let pairs = form_urlencoded::parse(query.as_bytes());
        for (key, value) in pairs.filter(|pair| pair.0 != GAME).take(MAX_SETTINGS) {
            if route.get(&key).is_none() {
                route = route.with(&key, value.into_owned());
            }
        }
        let token = { pairs }.find(|pair| pair.0 == GAME);
        (route, token.map(|pair| pair.1.into_owned()))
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
        format!(
            "#/{}{}{query}",
            self.path,
            if query.is_empty() { "" } else { "?" }
        )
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_setting_survives_the_address() {
        let route = Route::to("lecture/log-n").with("seed", "a&b=c+d é#?%".to_owned());
        let (read, token) = Route::parse(&route.fragment(Some("1.x-_")));
        assert!(read == route && token.as_deref() == Some("1.x-_"));
    }

    #[test]
    fn odd_settings_fall_back_or_are_clamped() {
        let (route, token) = Route::parse("#//model/?t=9&t=2&ties=kind&limit=99&seed=a%20b&x=%zz");
        assert_eq!(
            (route.path.as_str(), token, route.get("seed")),
            ("model", None, Some("a b"))
        );
        assert_eq!(route.whole("t", 1, 1..=3), 3);
        assert_eq!(route.options(), Options::default().with_limits_times(1000));
    }
}

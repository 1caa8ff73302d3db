//! Light or dark: the system's choice, unless the user has made one.

use gloo_events::EventListener;
use yew::prelude::*;

use crate::browser;

const QUERY: &str = "(prefers-color-scheme: dark)";
const KEY: &str = "stockpile.theme";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

impl Theme {
    pub fn name(self) -> &'static str {
        if self == Self::Dark { "dark" } else { "light" }
    }

    pub fn other(self) -> Self {
        if self == Self::Dark {
            Self::Light
        } else {
            Self::Dark
        }
    }

    fn of_system() -> Self {
        if browser::matches_media(QUERY) {
            Self::Dark
        } else {
            Self::Light
        }
    }
}

/// The theme, and a callback that switches it.
#[hook]
pub fn use_theme() -> (Theme, Callback<MouseEvent>) {
    let storage = || browser::window().local_storage().ok().flatten();
    let theme = use_state(|| {
        let chosen = storage().and_then(|storage| storage.get_item(KEY).ok().flatten());
        [Theme::Light, Theme::Dark]
            .into_iter()
            .find(|theme| Some(theme.name()) == chosen.as_deref())
            .unwrap_or_else(Theme::of_system)
    });
    let setter = theme.setter();
    use_effect_with((), move |()| {
        let query = browser::window().match_media(QUERY).ok().flatten();
        let listener = query.map(|query| {
            EventListener::new(&query, "change", move |_| setter.set(Theme::of_system()))
        });
        move || drop(listener)
    });
    use_effect_with(*theme, |theme| {
        browser::document()
            .document_element()
            .and_then(|root| root.set_attribute("data-theme", theme.name()).ok());
    });
    let (current, other) = (*theme, theme.other());
    let switch = Callback::from(move |_| {
        // Without storage the choice lasts for this visit only.
        let _ = storage().map(|storage| {
            if other == Theme::of_system() {
                storage.remove_item(KEY)
            } else {
                storage.set_item(KEY, other.name())
            }
        });
        theme.set(other);
    });
    (current, switch)
}

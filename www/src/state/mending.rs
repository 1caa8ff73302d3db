//! Reads the fragment of a link that may have come through mail, chat or a course site.
//!
//! Those add a full stop or a bracket, write `&amp;`, percent-encode what was encoded already, and
//! append `?utm_source=…`. What is still unreadable after mending is reported.

use super::Route;
use super::route::{END, GAME};
use super::settings::{is_readable, is_text};

const MAX_SETTINGS: usize = 40;
/// How many layers of percent-encoding are taken off.
const MAX_LAYERS: usize = 3;
const TRACKERS: [&str; 6] = ["utm_", "fbclid", "gclid", "mc_", "mkt_tok", "igshid"];

pub struct Address {
    pub route: Route,
    pub token: Option<String>,
    /// A sentence for each part that was not read, or may not be read as it was meant.
    pub doubts: Vec<String>,
}

/// What a sentence can put after a link.
fn is_punctuation(c: char) -> bool {
    c.is_whitespace() || ".,;:!?*)]}>'\"»”’…。、）".contains(c)
}

fn decoded(text: &str) -> String {
    // A lone key is the one form in which this parser leaves a text whole.
    let escaped = text.replace('&', "%26").replace('=', "%3D");
    let mut pairs = form_urlencoded::parse(escaped.as_bytes());
    pairs.next().unwrap_or_default().0.into_owned()
}

fn quoted(text: &str) -> String {
    format!("“{}”", text.chars().take(40).collect::<String>())
}

/// The pieces between ampersands, and between question marks that a further setting follows.
fn pieces(query: &str) -> impl Iterator<Item = &str> {
    query.split('&').flat_map(|piece| {
        let is_key =
            |key: &str| !key.is_empty() && key.chars().all(|c| c.is_alphanumeric() || c == '_');
        match piece.split_once('?') {
            Some((first, rest)) if rest.split_once('=').is_some_and(|pair| is_key(pair.0)) => {
                vec![first, rest]
            }
            _ => vec![piece],
        }
    })
}

/// Each key with its value. The value is still encoded.
fn pairs(query: &str, layers: usize, found: &mut Vec<(String, String)>) {
    for piece in pieces(query) {
        let piece = piece
            .trim_start_matches("amp%3B")
            .trim_start_matches("amp;")
            .trim_start_matches("#38;");
        let (key, value) = piece.split_once('=').unwrap_or((piece, ""));
        let key = decoded(key);
        let hides_more = key.contains(['=', '%'])
            || (!is_text(&key) && decoded(value).contains(['&', '?', '%']));
        if hides_more && layers > 0 {
            pairs(&decoded(piece), layers - 1, found);
        } else if !piece.is_empty() && !TRACKERS.iter().any(|start| key.starts_with(start)) {
            found.push((key, value.to_owned()));
        }
    }
}

/// The last value of a link, without what a sentence has put after it.
fn last_value(key: &str, encoded: &str, doubts: &mut Vec<String>) -> String {
    if !is_text(key) {
        return decoded(encoded).trim_end_matches(is_punctuation).to_owned();
    }
    // The page encodes all punctuation but these two, so either may belong to a released link.
    let is_own = |c: char| c == '.' || c == '*';
    let bare = encoded.trim_end_matches(is_punctuation);
    let own: String = encoded[bare.len()..]
        .chars()
        .take_while(|&c| is_own(c))
        .collect();
    let value = decoded(bare) + &own;
    if bare != encoded {
        doubts.push(format!(
            "This link ends in punctuation, which may have been added on the way. Its {key} was read as {}.",
            quoted(&value)
        ));
    }
    value
}

pub fn route_in(fragment: &str) -> Route {
    read(fragment).route
}

pub fn read(fragment: &str) -> Address {
    let mut text = fragment.trim_start_matches('#').to_owned();
    for _ in 0..MAX_LAYERS {
        if text
            .split('?')
            .next()
            .is_some_and(|path| path.contains('%'))
        {
            text = decoded(&text);
        }
    }
    let (path, query) = text.split_once('?').unwrap_or((&text, ""));
    let mut found = Vec::new();
    pairs(query, MAX_LAYERS, &mut found);

    let mut route = Route::to(path.trim_end_matches(is_punctuation).trim_matches('/'));
    let mut token = None;
    let mut doubts = Vec::new();
    for (index, (key, encoded)) in found.iter().enumerate() {
        let value = if index + 1 == found.len() {
            last_value(key, encoded, &mut doubts)
        } else {
            decoded(encoded)
        };
        let is_ending = value.is_empty() && END.starts_with(key.trim_end_matches(is_punctuation));
        if key == GAME {
            token.get_or_insert(value);
        } else if !is_ending && index < MAX_SETTINGS && route.get(key).is_none() {
            match is_readable(key, &value) {
                Some(false) if !value.is_empty() => doubts.push(format!(
                    "This link gives {} for {key}, which cannot be read. The page shows its usual choice, or the nearest.",
                    quoted(&value)
                )),
                None => doubts.push(format!("This link has a setting that the page does not know: {}.", quoted(key))),
                _ => {}
            }
            route = route.with(key, value);
        }
    }
    Address {
        route,
        token,
        doubts,
    }
}

#[cfg(test)]
mod tests {
    use stockpile::Options;

    use super::*;

    fn encoded(text: &str) -> String {
        form_urlencoded::byte_serialize(text.as_bytes()).collect()
    }

    /// A fragment as mail, chat and course sites pass it on.
    fn journeys(fragment: &str) -> Vec<String> {
        let (path, query) = fragment.split_once('?').unwrap_or((fragment, ""));
        let mut all = vec![
            fragment.replace('&', "&amp;"),
            fragment.replace('&', "&amp;amp;"),
            fragment.replace('&', "&amp%3B"),
            format!("{path}?{}", encoded(query)),
            format!("{path}?{}", encoded(&encoded(query))),
            format!("#{}", encoded(&fragment[1..])),
        ];
        let endings = [
            "",
            ".",
            ")",
            ").",
            "]",
            ",",
            "%29",
            ">",
            "?",
            "。",
            "?utm_source=mail&utm_medium=a.b",
            "?fbclid=x.",
        ];
        all.extend(endings.map(|ending| format!("{fragment}{ending}")));
        all
    }

    #[test]
    fn every_kind_of_link_survives_every_journey() {
        let with = |path, settings: &[(&str, &str)]| {
            let set =
                |route: Route, &(key, value): &(&str, &str)| route.with(key, value.to_owned());
            settings.iter().fold(Route::to(path), set)
        };
        let links = [
            (with("model", &[]), None),
            (with("", &[]), Some("1.x-_")),
            (
                with("", &[("view", "play"), ("prices", "10_4.5_")]),
                Some("1.abc"),
            ),
            (
                with("", &[("view", "strategy"), ("path", "_1.0.0@20*1")]),
                None,
            ),
            (with("exercises", &[("seed", "a&b=c+d é#?%.")]), None),
            (
                with("exercises", &[("seed", "autumn"), ("set", "durable")]),
                None,
            ),
            (with("exercises", &[("seed", "x"), ("student", "12")]), None),
            (
                with(
                    "lecture/log-n",
                    &[("list", "opening~log-n"), ("slide", "3")],
                ),
                None,
            ),
        ];
        for (route, token) in links {
            for arrived in journeys(&route.fragment(token)) {
                let read = read(&arrived);
                assert!(
                    read.route == route && read.token.as_deref() == token,
                    "{arrived}"
                );
                assert_eq!(read.doubts, [""; 0], "{arrived}");
            }
        }
    }

    #[test]
    fn a_released_seed_keeps_its_full_stop_and_the_reader_is_told() {
        for (given, seed, doubts) in [
            ("Ch.", "Ch.", 1),
            ("Ch).", "Ch", 1),
            ("Ch%29", "Ch)", 0),
            ("a?b", "a?b", 0),
        ] {
            let read = read(&format!("#/exercises?seed={given}"));
            assert_eq!(
                (read.route.get("seed"), read.doubts.len()),
                (Some(seed), doubts)
            );
        }
    }

    #[test]
    fn what_cannot_be_read_is_named() {
        for setting in [
            "set=durabel",
            "class=autumn",
            "buyer=0",
            "ties=kind",
            "view=chart",
            "posts=10_x",
            "slide=-1",
            "Seed=a",
            "game",
        ] {
            let doubts = read(&format!("#/?{setting}&t=1")).doubts;
            let key = setting.split('=').next().unwrap();
            assert!(
                doubts.len() == 1 && doubts[0].contains(key),
                "{setting}: {doubts:?}"
            );
        }
    }

    #[test]
    fn odd_settings_fall_back_or_are_clamped() {
        let Address { route, token, .. } =
            read("#//model/?t=9&t=2&ties=kind&limit=99&seed=a%20b&x=%zz");
        assert_eq!(
            (route.path.as_str(), token, route.get("seed")),
            ("model", None, Some("a b"))
        );
        assert_eq!(route.whole("t", 1, 1..=3), 3);
        assert_eq!(route.options(), Options::default().with_limits_times(1000));
    }
}

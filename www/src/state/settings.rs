//! The settings that an address can hold, and what each may be.

use std::ops::RangeInclusive;

use stockpile::explore::Goal;
use stockpile::{Good, Market, Number, Ties};
use stockpile_exercises::Class;
use stockpile_jobs::turns::Choice;

/// The most characters in a student's id.
pub const MAX_ID: usize = 60;
pub const COPIES: RangeInclusive<usize> = 1..=300;

/// Whether the setting holds any text that a user typed, so that its last character counts.
pub fn is_text(key: &str) -> bool {
    matches!(key, "seed" | "student" | "title" | "date")
}

/// Whether the page can read the setting, or `None` if it has none of that name.
pub fn is_readable(key: &str, value: &str) -> Option<bool> {
    let whole = value.parse::<usize>().ok();
    let is_among = |words: &str| words.split(' ').any(|word| word == value);
    Some(match key {
        _ if is_text(key) => true,
        // The views of these show what was given, with the reason if it cannot be used.
        "list" | "prices" | "vary" | "from" | "to" | "points" => true,
        "rows" | "periods" | "highest" | "discount" | "games" => true,
        // These only say what to scroll to or point at.
        "section" | "pick" => true,
        "appendix" | "embed" | "flat" | "notes" | "pure" | "reveal" => is_among("0 1"),
        "at" | "board" | "buyers" | "cost" | "k" | "limit" | "luck" | "m" | "n" | "play"
        | "slide" | "step" | "t" => whole.is_some(),
        "try" => whole.is_some() || value == "hand",
        "p1" | "p2" => value.parse::<Number>().is_ok(),
        "class" => value.parse::<Class>().is_ok(),
        "questions" => value.split('.').all(|number| number.parse::<u8>().is_ok()),
        "buyer" => whole.is_some_and(|number| number > 0),
        "moves" => value
            .chars()
            .all(|c| c.is_ascii_digit() || "._".contains(c)),
        "copies" => whole.is_some_and(|number| COPIES.contains(&number)),
        "view" => is_among("compare contours strategy equilibria play explore screen sheet key"),
        "plot" => is_among("ratio"),
        "part" => is_among("sweep search divisible"),
        "mechanism" => is_among("preannounced contingent"),
        "goal" => value.parse::<Goal>().is_ok(),
        "market" => value.parse::<Market>().is_ok() || value.parse::<Good>().is_ok(),
        "set" => value.parse::<Good>().is_ok(),
        "ties" => value.parse::<Ties>().is_ok(),
        "path" | "posts" => (value.split('_').zip(Choice::parse_all(value)))
            .all(|(text, choice)| text.is_empty() || choice != Choice::default()),
        _ => return None,
    })
}

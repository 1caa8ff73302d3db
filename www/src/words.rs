//! The library's phrases, and those that only the page needs.

pub use stockpile::words::*;
use stockpile::{Game, Good, Number};

/// An amount to one decimal place, marked if that rounds it.
pub fn tenths(amount: &Number) -> String {
    let (text, exact) = amount.to_decimal(1);
    format!("{}{}", if exact { "" } else { "≈" }, text.replace('-', "−"))
}

/// A title as the stem of a file's name.
pub fn file_name(title: &str) -> String {
    let words: Vec<&str> = title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    if words.is_empty() {
        "game".to_owned()
    } else {
        words.join("-").to_lowercase().chars().take(60).collect()
    }
}

/// `price 10`, or `no sale`.
pub fn posted(price: Option<&Number>) -> String {
    price.map_or("no sale".to_owned(), |price| {
        format!("price {}", money(price))
    })
}

/// `1 unit`, or among price takers `2.5 units`.
pub fn units(amount: &Number) -> String {
    format!(
        "{} unit{}",
        money(amount),
        if *amount == Number::ONE { "" } else { "s" }
    )
}

/// `3 sold, 1 stored`, or for a durable good `1 sold, 2 owned`.
pub fn turnover(game: &Game, sold: &Number, kept: &Number) -> String {
    let verb = if game.good() == Good::Durable {
        "owned"
    } else {
        "stored"
    };
    format!("{} sold, {} {verb}", money(sold), money(kept))
}

/// The threat or the temptation that leads a reason.
pub fn first_ghost<'a>(sentences: impl IntoIterator<Item = &'a Sentence>) -> Option<Ghost> {
    sentences
        .into_iter()
        .find_map(|sentence| sentence.ghost.clone())
}

/// `2 buyers`, or `a demand line`.
pub fn buyers(game: &Game) -> String {
    if game.is_smooth() {
        "a demand line".to_owned()
    } else {
        counted(game.buyers(), "buyer")
    }
}

/// `3 × 2` for a table, and `line × 2` for a smooth market.
pub fn size(game: &Game) -> String {
    let rows = if game.is_smooth() {
        "line".to_owned()
    } else {
        game.rows().to_string()
    };
    format!("{rows} × {}", game.periods())
}

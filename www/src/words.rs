//! The library's phrases, and those that only the page needs.

pub use stockpile::words::*;
use stockpile::{Game, Good, Move, Number};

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

/// `3 sold, 1 stored`, or for a durable good `1 sold, 2 owned`.
pub fn turnover(game: &Game, moves: &[Move]) -> String {
    let sum = |units: fn(&Move) -> u32| moves.iter().map(units).sum::<u32>();
    let sold = sum(|step| step.bought);
    match game.good() {
        Good::Durable => format!("{sold} sold, {} owned", sum(|step| step.used)),
        _ => format!("{sold} sold, {} stored", sum(|step| step.stock)),
    }
}

/// The threat or the temptation that leads a reason.
pub fn first_ghost<'a>(sentences: impl IntoIterator<Item = &'a Sentence>) -> Option<Ghost> {
    sentences
        .into_iter()
        .find_map(|sentence| sentence.ghost.clone())
}

//! The library's phrases, and those that only the page needs.

use stockpile::Number;
pub use stockpile::words::*;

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

//! Amounts, lists, moves and names, as a reader meets them in a sentence.

use crate::{Game, Good, Move, Number};

/// A count with commas between thousands.
pub fn grouped(count: u64) -> String {
    group_digits(&count.to_string())
}

fn group_digits(text: &str) -> String {
    let start = text.find(|c: char| c.is_ascii_digit()).unwrap_or(0);
    let end = text[start..]
        .find(|c: char| !c.is_ascii_digit())
        .map_or(text.len(), |length| start + length);
    let mut grouped = text.to_owned();
    (start + 1..end)
        .rev()
        .skip(2)
        .step_by(3)
        .for_each(|at| grouped.insert(at, ','));
    grouped
}

/// No figure has more decimal places than this. A smaller one is written with an exponent.
const MOST_PLACES: usize = 12;

/// Two decimals, or three significant digits below 1, and `extra` more. It is marked if that rounds it.
fn rounded(amount: &Number, extra: usize) -> String {
    let zeros = -amount.to_f64().abs().log10().floor().min(0.0);
    match extra + 2 + zeros.min(MOST_PLACES as f64) as usize {
        places if places > MOST_PLACES => amount.to_short(),
        places => match amount.to_places(places) {
            (_, true) => amount.to_short(),
            (decimal, false) => format!("≈{decimal}"),
        },
    }
}

fn typeset(amount: &Number, digits: &str) -> String {
    let text = if digits.len() > 20 {
        format!("≈{:.3e}", amount.to_f64())
    } else {
        group_digits(digits)
    };
    text.replacen('-', "−", 1)
}

/// A result in plain digits: at most two decimals, or three significant digits below 1. It is marked if rounded.
pub fn digits(amount: &Number) -> String {
    rounded(amount, 0)
}

/// The same for reading, with commas between thousands.
pub fn money(amount: &Number) -> String {
    typeset(amount, &digits(amount))
}

/// A number that the user gave, or must be able to type: with all its decimals, unless they are very many.
pub fn typed(amount: &Number) -> String {
    typeset(amount, &amount.to_short())
}

/// Two results that are compared, with as many more decimals as it takes to tell them apart.
pub fn apart(amounts: [&Number; 2]) -> [String; 2] {
    let read = |text: &String| text.trim_start_matches('≈').parse::<Number>().ok();
    let tells = |[one, other]: &[String; 2]| amounts[0] == amounts[1] || read(one) != read(other);
    let mut tries = (0..MOST_PLACES).map(|extra| amounts.map(|amount| rounded(amount, extra)));
    let texts = tries.find(tells).unwrap_or_else(|| amounts.map(digits));
    [0, 1].map(|side| typeset(amounts[side], &texts[side]))
}

/// A price, or `none`.
pub fn price(price: Option<&Number>) -> String {
    price.map_or_else(|| "none".to_owned(), money)
}

/// `1 unit`, `2 units`.
pub fn counted(count: u64, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(count),
        if count == 1 { "" } else { "s" }
    )
}

/// `A, B, C`, cut short after a dozen.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().take(13).collect();
    if let Some(last) = items.get_mut(12) {
        *last = "and so on".to_owned();
    }
    items.join(", ")
}

/// `7 to 10`, or `7` if the two are equal.
pub fn span(least: &Number, most: &Number) -> String {
    if least == most {
        money(least)
    } else {
        apart([least, most]).join(" to ")
    }
}

/// `A`, `A and B`, `A, B and C`.
pub fn joined(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let items: Vec<String> = items.into_iter().collect();
    match &items[..] {
        [first @ .., last] if !first.is_empty() => {
            format!("{} {conjunction} {last}", first.join(", "))
        }
        _ => items.concat(),
    }
}

/// A probability: a fraction if that is short, and otherwise a decimal.
pub fn chance(probability: &Number) -> String {
    let fraction = probability.to_string();
    if fraction.len() <= 5 {
        fraction
    } else {
        money(probability)
    }
}

/// `buys 2, uses 1, stores 1`, or for a durable good `buys`, `owns` or `waits`.
pub fn action(good: Good, step: Move) -> String {
    if good == Good::Durable {
        return ["waits", "owns", "buys"][(step.used + step.bought).min(2) as usize].to_owned();
    }
    let parts = [
        ("buys", step.bought),
        ("uses", step.used),
        ("stores", step.stock),
    ];
    let text = listed(
        parts
            .into_iter()
            .filter(|part| part.1 > 0)
            .map(|(verb, units)| format!("{verb} {units}")),
    );
    if text.is_empty() {
        "does nothing".to_owned()
    } else {
        text
    }
}

/// What the retailer maximises, as a heading: `Revenue`, or `Profit` where that differs.
pub fn earnings(game: &Game) -> &'static str {
    if game.has_production_cost() {
        "Profit"
    } else {
        "Revenue"
    }
}

/// Headings for the units that a play sells, uses and stores. Nothing durable is stored.
pub fn unit_headings(game: &Game) -> &'static [&'static str] {
    match game.good() {
        Good::Durable => &["Bought", "In use"],
        Good::Storable => &["Bought", "Used", "Stored"],
    }
}

/// `sentence`, with some words and a comma before it.
pub fn after(opening: &str, sentence: &str) -> String {
    let mut letters = sentence.chars();
    let first = letters.next().unwrap_or_default().to_lowercase();
    format!("{opening}, {first}{}", letters.as_str())
}

/// The name of a buyer in a strategy, which lists identical buyers one by one.
pub fn buyer_name(game: &Game, buyer: usize) -> String {
    let (mut row, mut copy) = (0, buyer as u64);
    while row < game.rows() && copy >= game.count(row) {
        copy -= game.count(row);
        row += 1;
    }
    match game.count(row) {
        1 => game.buyer_label(row),
        _ => format!("{} ({})", game.buyer_label(row), copy + 1),
    }
}

/// The names of several such buyers.
pub fn buyer_names(game: &Game, buyers: impl IntoIterator<Item = usize>) -> String {
    joined(
        buyers.into_iter().map(|buyer| buyer_name(game, buyer)),
        "and",
    )
}

/// A period within a sentence: its name, or `period 2`.
pub fn period(game: &Game, period: usize) -> String {
    let name = game.period_name(period);
    name.map_or_else(|| format!("period {}", period + 1), str::to_owned)
}

//! Sentences and phrases about results.

use stockpile::{Expected, Game, Move, Number};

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

/// An amount for reading: exact if that is short, otherwise rounded and marked.
pub fn money(amount: &Number) -> String {
    let short = amount.to_short();
    let text = if short.len() > 20 {
        format!("≈{:.3e}", amount.to_f64())
    } else {
        group_digits(&short)
    };
    text.replacen('-', "−", 1)
}

pub fn price(price: Option<&Number>) -> String {
    price.map_or_else(|| "none".to_owned(), money)
}

/// An amount to one decimal place, marked if that rounds it.
pub fn tenths(amount: &Number) -> String {
    let (text, exact) = amount.to_decimal(1);
    format!("{}{}", if exact { "" } else { "≈" }, text.replace('-', "−"))
}

/// `1 unit`, `2 units`.
pub fn counted(count: u64, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(count),
        if count == 1 { "" } else { "s" }
    )
}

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
        format!("{} to {}", money(least), money(most))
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

/// `buys 2, uses 1, stores 1`.
pub fn action(step: Move) -> String {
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

fn percent(part: &Number, whole: &Number) -> String {
    match part
        .checked_div(whole)
        .map(|share| (share * Number::from(100)).to_decimal(1).0)
    {
        Some(share) if share == "0" => " (under 0.1%)".to_owned(),
        Some(share) => format!(" ({share}%)"),
        None => String::new(),
    }
}

/// Which policy earns more, and what that does to the buyers.
pub fn verdict(announced: &Expected, contingent: &Expected) -> String {
    let change = |gain: Number| match gain {
        _ if gain.is_zero() => "buyers fare the same".to_owned(),
        _ if gain.is_positive() => format!("buyers gain {}", money(&gain)),
        _ => format!("buyers lose {}", money(&-gain)),
    };
    let (name, winner, loser) = match contingent.profit.cmp(&announced.profit) {
        std::cmp::Ordering::Greater => ("Contingent", contingent, announced),
        std::cmp::Ordering::Less => ("Preannounced", announced, contingent),
        std::cmp::Ordering::Equal => {
            let buyers = change(&contingent.consumer_surplus - &announced.consumer_surplus);
            return format!(
                "Both policies earn {}. Under contingent pricing {buyers}.",
                money(&announced.profit)
            );
        }
    };
    let lead = &winner.profit - &loser.profit;
    let buyers = change(&winner.consumer_surplus - &loser.consumer_surplus);
    format!(
        "{name} pricing earns {} more{}, and {buyers}.",
        money(&lead),
        percent(&lead, &loser.profit)
    )
}

/// `sentence`, with some words and a comma before it.
pub fn after(opening: &str, sentence: &str) -> String {
    let mut letters = sentence.chars();
    let first = letters.next().unwrap_or_default().to_lowercase();
    format!("{opening}, {first}{}", letters.as_str())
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

//! The words that head columns, in the languages that spreadsheets most often come in.

use super::calendar::names_a_day_or_month;

const BUYER: &str = "buyer consumer customer client shopper agent person household name who player user type segment group \
                     item label id index idx no nr num number row i rank unnamed acheteur consommateur nom käufer kunde \
                     comprador consumidor cliente nombre nome acquirente koper klant naam покупатель";
const UNIT: &str = "unit unité einheit unidad";
const PERIOD: &str = "period t time day week month quarter year date when season round période periode zeit tag woche \
                      monat jahr datum jour semaine mois année periodo período fecha día semana mes año период";
const VALUE: &str = "value valuation v val wtp willingness to pay utility price amount worth valeur wert valor valore waarde";
const COUNT: &str = "count";
const TOTAL: &str = "total sum subtotal grand summe gesamt somme suma totale";

/// The words of a heading, in lower case, before any remark in brackets.
fn words(text: &str) -> Vec<String> {
    let main = text.split(['(', '[']).next().unwrap_or(text).to_lowercase();
    main.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

fn has(list: &str, word: &str) -> bool {
    list.split_whitespace()
        .any(|known| known == word || Some(known) == word.strip_suffix('s'))
}

/// Whether every word is from `main` or `also`, and one at least from `main`.
fn made_of(text: &str, main: &str, also: &[&str]) -> bool {
    let words = if text.len() < 60 {
        words(text)
    } else {
        Vec::new()
    };
    words.iter().any(|word| has(main, word))
        && words
            .iter()
            .all(|word| has(main, word) || also.iter().any(|list| has(list, word)))
}

/// `Buyer`, `Customer ID`, `#`, or the `Unnamed: 0` of a data frame.
pub(super) fn heads_names(text: &str) -> bool {
    text == "#"
        || text.starts_with("Unnamed: 0")
        || made_of(text, BUYER, &[PERIOD]) && !heads_periods(text)
        || heads_units(text)
}

pub(super) fn heads_units(text: &str) -> bool {
    made_of(text, UNIT, &[BUYER, PERIOD])
}

/// `Period` or `Week number`, but not `Period 1`.
pub(super) fn heads_periods(text: &str) -> bool {
    made_of(text, PERIOD, &["id index no nr num number"])
}

pub(super) fn heads_values(text: &str) -> bool {
    made_of(text, VALUE, &["marginal reservation max in usd eur"])
}

pub(super) fn heads_counts(text: &str) -> bool {
    made_of(text, COUNT, &[BUYER])
}

pub(super) fn is_total(text: &str) -> bool {
    made_of(text, TOTAL, &[])
}

/// `t1`, `Week 2`, `Value at t=1`, `Mon`: a heading for one period's values.
pub(super) fn names_a_period(text: &str) -> bool {
    let stem = stem(text);
    let numbered = stem.len() < text.len()
        && (stem.trim().len() <= 1 && !stem.contains(['b', 'B', 'c', 'C'])
            || words(&stem).iter().any(|word| has(PERIOD, word)));
    numbered
        || names_a_day_or_month(text)
        || words(&stem)
            .iter()
            .any(|word| word.len() > 2 && has(VALUE, word))
}

fn stem(text: &str) -> String {
    text.replace(|c: char| c.is_ascii_digit(), "")
}

/// Whether two labels are of one series, such as `Shop 1` and `Shop 2`, or `A` and `B`.
pub(super) fn alike(a: &str, b: &str) -> bool {
    let but_last = |text: &str| text.rsplit_once(' ').map(|parts| parts.0.to_owned());
    stem(a) == stem(b)
        || [a, b].iter().all(|text| text.chars().count() == 1)
        || but_last(a).is_some_and(|start| Some(start) == but_last(b))
}

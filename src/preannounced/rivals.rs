//! The schedules that have been a buyer's best reply at some prices. They give the search its constraints.

use super::schedules::Purchases;
use super::simplex::{Vertex, dot, short};
use crate::Number;

/// The most periods for which surpluses are worked out in machine words. Longer games use rationals.
const TERMS: usize = 7;

/// The units of each period, negated, then the worth. Each is below 2³⁰, so a sum of their products fits a word.
type Words = [i32; TERMS + 1];

#[derive(Default)]
pub(super) struct Rivals {
    pub list: Vec<Purchases>,
    /// Those of `list` that fit. Finding a preferred one is most of the search's work.
    words: Vec<Words>,
}

fn words(terms: impl ExactSizeIterator<Item = Option<i64>>, last: &Number) -> Option<Words> {
    let mut words = [0; TERMS + 1];
    for (word, term) in words[..TERMS].get_mut(..terms.len())?.iter_mut().zip(terms) {
        *word = term? as i32;
    }
    words[TERMS] = short(last)? as i32;
    Some(words)
}

fn in_words(purchases: &Purchases) -> Option<Words> {
    words(
        purchases
            .units
            .iter()
            .map(|&units| short(&Number::from(-units))),
        &purchases.worth,
    )
}

/// What a schedule leaves her at a vertex, times the vertex's determinant.
pub(super) fn surplus(purchases: &Purchases, vertex: &Vertex) -> Number {
    &purchases.worth * &vertex.determinant - dot(&purchases.units, &vertex.coordinates)
}

/// The place of the greatest surplus above `least`, or of the `first` one above it.
fn pick<T: Ord>(mut least: T, surpluses: impl Iterator<Item = T>, first: bool) -> Option<usize> {
    let mut found = None;
    for (index, surplus) in surpluses.enumerate() {
        if surplus > least {
            (least, found) = (surplus, Some(index));
            if first {
                break;
            }
        }
    }
    found
}

impl Rivals {
    pub fn push(&mut self, rival: Purchases) {
        self.words.extend(in_words(&rival));
        self.list.push(rival);
    }

    /// The place in the list of a rival that she prefers to `own` at the vertex.
    pub fn preferred(&self, own: &Purchases, vertex: &Vertex) -> Option<usize> {
        match (
            in_words(own),
            words(vertex.coordinates.iter().map(short), &vertex.determinant),
        ) {
            (Some(own), Some(point)) if self.words.len() == self.list.len() => {
                let surplus = |words: &Words| {
                    words
                        .iter()
                        .zip(point)
                        .map(|(&a, b)| i64::from(a) * i64::from(b))
                        .sum::<i64>()
                };
                pick(
                    surplus(&own),
                    self.words.iter().map(surplus),
                    vertex.is_careful(),
                )
            }
            _ => pick(
                surplus(own, vertex),
                self.list.iter().map(|rival| surplus(rival, vertex)),
                vertex.is_careful(),
            ),
        }
    }
}

//! The games of the picture of the Coase conjecture: a durable good with a straight demand line.

use stockpile::{Error, Game, Number, examples};

pub const MOST_PERIODS: usize = 12;

pub fn discount() -> Number {
    Number::from(9) / Number::from(10)
}

/// Values from `buyers` down to 1 in every period.
pub fn game(buyers: usize, periods: usize) -> Result<Game, Error> {
    examples::generate(
        "durable-linear-demand",
        &[
            ("buyers", buyers.into()),
            ("periods", periods.into()),
            ("discount", discount()),
        ],
    )
}

/// Contingent over preannounced profit with smooth demand, for 1, 2, … periods, by the classic recursion.
/// The first price B is 1/2 in the last period, and a period earlier L²/(2L − dB), where L = 1 + dB. The profit is B/2.
pub fn smooth_ratios() -> impl Iterator<Item = f64> {
    let discount = discount().to_f64();
    let earlier = move |&(price, committed): &(f64, f64)| {
        let lifetime = 1.0 + discount * price;
        Some((
            lifetime * lifetime / (2.0 * lifetime - discount * price),
            0.25 + discount * committed,
        ))
    };
    std::iter::successors(Some((0.5, 0.25)), earlier)
        .take(MOST_PERIODS)
        .map(|(price, committed)| price / 2.0 / committed)
}

#[test]
fn the_smooth_case_has_its_known_ratios() {
    let ratios: Vec<String> = smooth_ratios().map(|ratio| format!("{ratio:.3}")).collect();
    assert_eq!(
        [0, 1, 3, 11].map(|index| &ratios[index]),
        ["1.000", "0.903", "0.786", "0.597"]
    );
}

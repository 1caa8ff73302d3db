//! The exercises on durable goods against sums done by hand.

use stockpile::Number;
use stockpile_exercises::{Amounts, Class, DurableSheet};

fn each(kind: usize) -> impl Iterator<Item = Amounts> {
    (1..=40).map(move |student| {
        DurableSheet::new(Class::of_seed("by hand"), &student.to_string())
            .unwrap()
            .exercises
            .remove(kind)
    })
}

fn answers(exercise: &Amounts) -> Vec<f64> {
    exercise
        .parts
        .iter()
        .map(|part| part.answer.to_f64())
        .collect()
}

/// The whole numbers in the question.
fn givens(exercise: &Amounts) -> Vec<f64> {
    let words = exercise.question.split([' ', ',']);
    words
        .filter_map(|word| word.trim_end_matches('.').parse().ok())
        .collect()
}

fn firsts(exercise: &Amounts) -> Vec<f64> {
    exercise.values.iter().map(|row| row[0].into()).collect()
}

/// The one of these falling values that earns most as a price, and what it earns.
fn monopoly(values: &[f64]) -> (f64, f64) {
    let sales = values
        .iter()
        .zip(1..)
        .map(|(&price, sold)| (price, price * f64::from(sold)));
    sales.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}

#[test]
fn she_buys_when_the_present_value_of_her_gain_is_greatest() {
    for exercise in each(0) {
        let [a, b, c] = [0, 1, 2].map(|period| f64::from(exercise.values[0][period]));
        let (worths, prices) = ([a + b / 2.0 + c / 4.0, b + c / 2.0, c], givens(&exercise));
        let gains = (0..3).map(|period| {
            (
                period,
                (worths[period] - prices[period]) / f64::from(1 << period),
            )
        });
        let (period, gain) = gains.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
        assert_eq!(answers(&exercise), [worths[0], period as f64 + 1.0, gain]);
    }
}

#[test]
fn a_sale_collects_the_best_rent_of_both_periods() {
    for exercise in each(1) {
        let (rent, earned) = monopoly(&firsts(&exercise));
        assert_eq!(answers(&exercise), [rent, 1.5 * rent, 1.5 * earned]);
    }
}

#[test]
fn the_temptation_is_the_monopoly_price_of_those_who_are_left() {
    for exercise in each(2) {
        let owners = givens(&exercise)[1] as usize;
        let (price, earned) = monopoly(&firsts(&exercise)[owners..]);
        assert_eq!(answers(&exercise), [price, earned / 2.0]);
    }
}

#[test]
fn a_buyer_who_holds_the_price_up_pays_all_her_value() {
    for exercise in each(3) {
        let values = firsts(&exercise);
        let threat = monopoly(&values).0;
        let first = values[0] + threat / 2.0;
        assert_eq!(answers(&exercise), [threat, first, first + values[1] / 2.0]);
    }
}

#[test]
fn both_units_are_sold_before_the_tax() {
    for exercise in each(4) {
        let (price, cost) = (
            firsts(&exercise)[0] - givens(&exercise)[0],
            givens(&exercise)[1],
        );
        assert_eq!(answers(&exercise), [price, 2.0 * (price - cost)]);
    }
}

#[test]
fn a_wrong_part_is_named_with_the_side_on_which_the_answer_lies() {
    let exercise = each(1).next().unwrap();
    let mut given: Vec<Number> = exercise
        .parts
        .iter()
        .map(|part| part.answer.clone())
        .collect();
    assert!(exercise.mark(&given).unwrap().is_right);
    given[1] = Number::ZERO;
    let mark = exercise.mark(&given).unwrap();
    assert!(
        !mark.is_right
            && mark
                .reason
                .starts_with("The rent is right. The price is more than 0.")
    );
}

#[test]
fn a_seed_gives_the_same_sheet_in_every_release() {
    let sheet = DurableSheet::new(Class::of_seed(" Autumn "), "7").unwrap();
    let written: Vec<String> = sheet
        .exercises
        .iter()
        .map(|exercise| format!("{:?} {:?}", exercise.values, answers(exercise)))
        .collect();
    assert_eq!(
        written,
        [
            "[[56, 12, 40]] [72.0, 3.0, 9.0]",
            "[[34, 34], [26, 26], [16, 16], [8, 8]] [26.0, 39.0, 78.0]",
            "[[30, 30], [26, 26], [24, 24], [12, 12], [10, 10], [4, 4]] [10.0, 10.0]",
            "[[14, 14], [6, 6]] [14.0, 21.0, 24.0]",
            "[[20, 20]] [19.0, 30.0]",
        ]
    );
}

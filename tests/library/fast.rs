//! The fast contingent solvers against the plain one and the checker.

use std::cell::Cell;

use proptest::prelude::*;
use stockpile::contingent::{solve, solve_plain, strategy};
use stockpile::verify::{Verdict, check as verify};
use stockpile::{Number, Options, Status, Ties};

use crate::support::games::*;
use crate::support::{announced, check, equilibrium, example, game, n};

/// How many games were restricted, turned on the tie rule, and had identical buyers act differently.
fn agree(cases: u32, specs: impl Strategy<Value = Spec>) -> [u32; 3] {
    let hard = Cell::new([0; 3]);
    check(cases, specs, |spec| {
        let game = spec.game();
        let [harsh, mild] = [Ties::Harsh, Ties::Mild].map(|ties| {
            let options = Options::default().with_ties(ties);
            let solution = solve(&game, &options);
            assert_eq!(solution, solve_plain(&game, &options));
            let whole = strategy(&game, &options).unwrap();
            assert_eq!(whole.outcome(), solution.outcome);
            let checked = verify(&whole, &options);
            let expected = if solution.status == Status::Solved {
                Verdict::Verified
            } else {
                Verdict::Restricted
            };
            assert_eq!(
                (checked.verdict, checked.gaps as usize),
                (expected, solution.gap_count),
                "{checked}"
            );
            solution
        });
        let split = harsh
            .outcome
            .as_ref()
            .unwrap()
            .buyers
            .windows(2)
            .any(|pair| pair[0].row == pair[1].row);
        let seen = [
            harsh.status == Status::Restricted,
            harsh.outcome != mild.outcome,
            split,
        ];
        hard.set(std::array::from_fn(|kind| {
            hard.get()[kind] + u32::from(seen[kind])
        }));
    });
    hard.get()
}

#[test]
fn many_buyers_with_many_ties() {
    let [_, turned_on_ties, _] = agree(
        1500,
        with_production(linear(&[(3, 3), (4, 3), (2, 5), (3, 4)], 4)),
    );
    assert!(turned_on_ties > 100, "{turned_on_ties}");
}

#[test]
fn many_buyers_with_any_costs() {
    let [restricted, ..] = agree(1000, any_costs(linear(&[(3, 3), (4, 3), (3, 4)], 24)));
    assert!(restricted > 10, "{restricted}");
}

#[test]
fn one_buyer() {
    let specs = prop_oneof![linear(&[(3, 4), (5, 3), (1, 7)], 5), linear(&[(4, 4)], 40)];
    let [_, turned_on_ties, _] = agree(1000, any_costs(specs).prop_map(Spec::single));
    assert!(turned_on_ties > 30, "{turned_on_ties}");
}

#[test]
fn two_periods_with_counts() {
    let specs = || {
        prop_oneof![
            with_counts(linear(&[(2, 2)], 20), 3),
            with_counts(linear(&[(3, 2)], 6), 2),
            linear(&[(6, 2)], 12)
        ]
    };
    let [.., split] = agree(1000, with_production(specs()));
    let [.., split_with_costs] = agree(1000, any_costs(specs()));
    assert!(
        split > 10 && split_with_costs > 10,
        "{split}, {split_with_costs}"
    );
}

#[test]
fn counts_are_the_same_as_repeated_rows() {
    check(
        200,
        any_costs(with_counts(linear(&[(2, 3), (3, 2)], 12), 2)),
        |spec| {
            let values: Vec<_> = spec
                .values
                .iter()
                .zip(&spec.counts)
                .flat_map(|(row, &count)| vec![row.clone(); count as usize])
                .collect();
            let (counted, repeated) = (
                equilibrium(&spec.game()),
                equilibrium(
                    &Spec {
                        counts: vec![1; values.len()],
                        values,
                        ..spec
                    }
                    .game(),
                ),
            );
            assert_eq!(
                (counted.prices, counted.sales, counted.consumer_surplus),
                (repeated.prices, repeated.sales, repeated.consumer_surplus)
            );
        },
    );
}

#[test]
fn the_log_n_gap_at_n_4_turns_on_the_tie_rule() {
    let game = example("log-n", &[("n", 4)]);
    assert_eq!(equilibrium(&game).revenue, n("29"));
    assert_eq!(
        solve(&game, &Options::default().with_ties(Ties::Mild))
            .outcome
            .unwrap()
            .revenue,
        n("15")
    );
}

#[test]
fn without_ties_both_rules_give_the_log_n_gap() {
    let row = |(period, value): (usize, &str)| format!("[{period}, {period}, {value}]");
    let entries: Vec<_> = ["1", "1", "1", "1", "2.1", "2.1", "4.5"]
        .into_iter()
        .enumerate()
        .map(row)
        .collect();
    let game = game(&format!(
        r#""market": "multi", "sparse_values": {{"rows": 7, "periods": 7, "entries": [{}]}}"#,
        entries.join(",")
    ));
    for ties in [Ties::Harsh, Ties::Mild] {
        assert_eq!(
            solve(&game, &Options::default().with_ties(ties))
                .outcome
                .unwrap()
                .revenue,
            n("10.7")
        );
    }
}

#[test]
fn the_reverse_gap_at_n_4() {
    let game = example("reverse-gap", &[("n", 4)]);
    assert_eq!(
        (announced(&game).revenue, equilibrium(&game).revenue),
        (n("32"), n("15"))
    );
}

#[test]
fn one_harmonic_buyer_pays_her_whole_value() {
    let harmonic: Number = (1..=200).map(|unit| Number::ONE / Number::from(unit)).sum();
    assert_eq!(
        equilibrium(&example("harmonic-single", &[("n", 200)])).revenue,
        harmonic + n("0.01")
    );
}

#[test]
fn a_market_of_equal_values_takes_few_steps() {
    // Listing its equilibria one by one takes billions.
    let mut options = Options::default();
    options.max_steps = 100_000_000;
    let values = vec![[10; 4]; 8];
    let game = game(&format!(r#""market": "multi", "values": {values:?}"#));
    let outcome = solve(&game, &options).outcome.unwrap();
    assert_eq!((outcome.revenue, outcome.stored), (n("320"), vec![0; 4]));
}

#[test]
fn a_period_of_several_blocks_is_verified_whole() {
    for (highest, seed) in [(3, 1), (40, 2)] {
        let settings = [
            ("buyers", 9),
            ("periods", 3),
            ("highest", highest),
            ("seed", seed),
        ];
        let (game, options) = (example("random", &settings), Options::default());
        let (solution, whole) = (solve(&game, &options), strategy(&game, &options).unwrap());
        let checked = verify(&whole, &options);
        assert!(checked.states > 8_192 + 512, "{checked}");
        assert_ne!(checked.verdict, Verdict::Refuted, "{checked}");
        assert_eq!(
            (whole.outcome(), checked.gaps as usize),
            (solution.outcome, solution.gap_count)
        );
    }
}

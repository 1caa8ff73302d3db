use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::*;
use stockpile::preannounced::{Method, best_reply, prices_by, trace};
use stockpile::{Benchmarks, Number, examples};

use crate::support::brute::Brute;
use crate::support::games::*;
use crate::support::{announced, check, example, game, n};

#[test]
fn best_replies_match_enumeration() {
    let stored = Cell::new(0);
    let specs = prop_oneof![
        with_production(linear(&[(3, 4)], 8)),
        any_costs(linear(&[(3, 4)], 8))
    ];
    check(
        1500,
        (
            either_market(with_counts(specs, 2)),
            vec(proptest::option::weighted(0.8, 0..=16_i64), 4),
        ),
        |(spec, ticks)| {
            let (brute, ticks) = (Brute::new(&spec, 2), &ticks[..spec.periods()]);
            let prices: Vec<_> = ticks
                .iter()
                .map(|price| price.map(|price| brute.exact(price)))
                .collect();
            let outcome = best_reply(&spec.game(), &prices).unwrap();
            let (surplus, profit, units) = brute.reply(ticks);
            assert_eq!(
                (outcome.consumer_surplus, outcome.profit),
                (brute.exact(surplus), brute.exact(profit))
            );
            assert_eq!(outcome.stored.iter().sum::<u64>(), units as u64);
            stored.set(stored.get() + u32::from(units > 0));
        },
    );
    assert!(stored.get() > 200, "the draws must make buyers store");
}

#[test]
fn linear_prices_are_the_highest_earliest_of_the_best_lists() {
    check(
        200,
        either_market(with_production(linear(&[(3, 2), (2, 3)], 5))),
        |spec| {
            let (brute, outcome) = (Brute::new(&spec, 1), announced(&spec.game()));
            let lists = brute.price_lists();
            let best = lists.iter().map(|list| list.1).max().unwrap();
            assert_eq!(outcome.profit, brute.exact(best));
            let highest = &lists
                .iter()
                .rfind(|list| list.1 == best && list.2 == 0)
                .unwrap()
                .0;
            assert_eq!(
                outcome.prices,
                highest
                    .iter()
                    .map(|price| price.map(Number::from))
                    .collect::<Vec<_>>()
            );
        },
    );
}

#[test]
fn every_method_gives_the_programs_prices() {
    let specs = prop_oneof![
        linear(&[(4, 6), (8, 12)], 9),
        linear(&[(6, 20), (30, 4), (2, 60)], 400)
    ];
    // The last two factors leave machine words: one by its size and one by its denominator.
    let factors = proptest::sample::select(vec!["1", "1", "3/7", "1e17", "1e-30"]);
    check(
        500,
        (with_production(with_counts(specs, 3)), factors),
        |(spec, factor)| {
            let game = spec.scaled(&n(factor));
            let printed = prices_by(&game, Method::Program).unwrap();
            assert_eq!(prices_by(&game, Method::Sweep).unwrap(), printed);
            assert_eq!(prices_by(&game, Method::Slopes).unwrap(), printed);
            assert_eq!(announced(&game).prices, printed);
        },
    );
}

#[test]
fn the_slopes_give_the_sweeps_prices_on_long_games() {
    check(
        60,
        (1..40_i64, 100..600_i64, 0..40_i64, 0..95_i64),
        |(buyers, periods, storage, empty)| {
            let game = example(
                "random",
                &[
                    ("buyers", buyers),
                    ("periods", periods),
                    ("highest", 5_000),
                    ("storage", storage),
                    ("empty", empty),
                ],
            );
            assert_eq!(
                prices_by(&game, Method::Slopes).unwrap(),
                prices_by(&game, Method::Sweep).unwrap()
            );
        },
    );
}

#[test]
fn the_fixed_price_matches_enumeration() {
    check(
        300,
        either_market(any_costs(linear(&[(2, 2), (1, 3)], 6))),
        |spec| {
            let brute = Brute::new(&spec, 12);
            assert_eq!(
                Benchmarks::of(&spec.game()).fixed_price.unwrap().profit,
                brute.exact(brute.best_fixed_profit())
            );
        },
    );
}

#[test]
fn the_trace_of_the_two_buyer_game() {
    let trace = trace(&examples::two_buyers()).unwrap();
    let levels: Vec<_> = trace
        .contours
        .iter()
        .map(|contour| contour.level.to_string())
        .collect();
    assert_eq!(levels, ["16", "13", "9", "2"]);
    let totals: Vec<_> = trace.tables[0][0]
        .feasible
        .iter()
        .map(|trial| trial.total.to_string())
        .collect();
    assert_eq!(totals, ["15", "32", "31"]);
    assert_eq!(trace.prices, [Some(n("17")), Some(n("15"))]);
}

#[test]
fn a_period_without_sales_has_no_price() {
    let outcome = announced(&game(
        r#""market": "multi", "values": [[0, 5, 0, 9]], "storage": 1"#,
    ));
    assert_eq!(outcome.prices, [None, Some(n("5")), None, Some(n("7"))]);
}

#[test]
fn the_log_n_game_is_solved_sparsely() {
    assert_eq!(
        announced(&example("log-n", &[("n", 12)])).revenue,
        n("4095")
    );
}

#[test]
fn a_rounded_harmonic_bound_is_just_above_the_exact_one() {
    let marks = Benchmarks::of(&game(
        r#""market": "multi", "values": [[1]], "counts": [1001]"#,
    ));
    let exact: Number = (1..=1001)
        .map(|term| Number::from(1001) / Number::from(term))
        .sum();
    let excess = marks.harmonic_bound.unwrap() - exact;
    assert!(marks.harmonic_bound_rounded && excess.is_positive() && excess < n("0.003"));
}

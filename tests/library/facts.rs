//! Facts that hold in every game, tried on random ones.

use proptest::prelude::*;
use stockpile::{Benchmarks, Number, Outcome};

use crate::support::games::*;
use crate::support::{announced, check, equilibrium, example, n};

fn assert_balanced(spec: &Spec, outcome: &Outcome) {
    let paid: Number = outcome
        .prices
        .iter()
        .zip(&outcome.sales)
        .filter_map(|(price, &sold)| Some(price.as_ref()? * Number::from(sold)))
        .sum();
    let mut value = 0;
    for (buyer, (period, step)) in outcome
        .buyers
        .iter()
        .flat_map(|buyer| buyer.moves.iter().map(move |entry| (buyer, entry)))
    {
        value += spec.values[buyer.row..][..step.used as usize]
            .iter()
            .map(|row| row[*period])
            .sum::<i64>()
            * buyer.count as i64;
    }
    assert_eq!(outcome.revenue, paid);
    assert_eq!(
        paid + &outcome.consumer_surplus + &outcome.storage_cost + &outcome.ordering_cost,
        Number::from(value)
    );
    assert_eq!(
        outcome.sales.iter().sum::<u64>(),
        outcome.used.iter().sum::<u64>()
    );
}

#[test]
fn revenue_lies_between_the_benchmarks() {
    check(
        400,
        either_market(linear(&[(3, 3), (4, 2), (2, 4)], 20)),
        |spec| {
            let (game, marks) = (spec.game(), Benchmarks::of(&spec.game()));
            let chain = [
                marks.fixed_price.unwrap().revenue,
                announced(&game).revenue,
                marks.total_value,
                marks.harmonic_bound.unwrap(),
            ];
            assert!(chain.is_sorted(), "{chain:?}");
            assert!(equilibrium(&game).revenue <= chain[2]);
        },
    );
}

#[test]
fn payments_costs_and_surplus_add_up_to_the_value_used() {
    check(
        300,
        either_market(any_costs(linear(&[(3, 3)], 12))),
        |spec| assert_balanced(&spec, &announced(&spec.game())),
    );
    check(
        300,
        either_market(any_costs(linear(&[(3, 3)], 12))),
        |spec| assert_balanced(&spec, &equilibrium(&spec.game())),
    );
}

#[test]
fn with_linear_storage_markets_agree_nothing_is_stored_and_dearer_storage_never_hurts() {
    check(500, linear(&[(5, 7)], 30), |spec| {
        let outcome = announced(&spec.game());
        assert!(outcome.stored.iter().all(|&units| units == 0));
        assert_eq!(
            announced(&spec.clone().single().game()).revenue,
            outcome.revenue
        );
        assert!(
            announced(
                &Spec {
                    steps: vec![spec.steps[0] + 1],
                    ..spec
                }
                .game()
            )
            .revenue
                >= outcome.revenue
        );
    });
}

#[test]
fn scaling_money_scales_results() {
    let factors = proptest::sample::select(vec!["3", "2/7", "1e25", "1/99999999999999999999"]);
    check(
        150,
        (either_market(linear(&[(3, 3)], 12)), factors),
        |(spec, factor)| {
            for solve in [announced, equilibrium] {
                let (plain, scaled) = (solve(&spec.game()), solve(&spec.scaled(&n(factor))));
                assert_eq!(
                    (
                        plain.revenue * n(factor),
                        plain.consumer_surplus * n(factor)
                    ),
                    (scaled.revenue, scaled.consumer_surplus)
                );
            }
        },
    );
}

#[test]
fn reordering_buyers_leaves_announced_revenue_alone() {
    let shuffled = linear(&[(6, 5)], 20)
        .prop_flat_map(|spec| (Just(spec.values.clone()).prop_shuffle(), Just(spec)));
    check(300, shuffled, |(values, spec)| {
        assert_eq!(
            announced(&spec.game()).revenue,
            announced(&Spec { values, ..spec }.game()).revenue
        );
    });
}

#[test]
fn contingent_pricing_at_most_doubles_a_durable_goods_revenue() {
    check(
        120,
        (1..=5_i64, 1..=4_i64, 0..1000_i64),
        |(buyers, periods, seed)| {
            let game = example(
                "durable",
                &[("buyers", buyers), ("periods", periods), ("seed", seed)],
            );
            let (committed, contingent) = (announced(&game).revenue, equilibrium(&game).revenue);
            assert!(committed <= contingent && contingent <= committed * n("2"));
        },
    );
}

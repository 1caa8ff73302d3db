//! Preannounced pricing with any storage table and an ordering cost.

use std::cell::Cell;

use proptest::prelude::*;
use stockpile::preannounced::{best_reply, solve, solve_by_search};
use stockpile::{LimitKind, Number, Options, Status};

use crate::support::brute::Brute;
use crate::support::games::*;
use crate::support::{announced, check, example, n};

#[test]
fn the_search_agrees_with_the_linear_solver_on_linear_tables() {
    check(
        500,
        either_market(with_production(with_counts(
            linear(&[(3, 3), (3, 4), (5, 2)], 15),
            3,
        ))),
        |spec| {
            let game = spec.scaled(&n("2/3"));
            let found = solve_by_search(&game, &Options::default());
            assert_eq!(
                (found.status, found.outcome.unwrap().profit),
                (Status::Solved, announced(&game).profit)
            );
        },
    );
}

#[test]
fn no_price_list_on_a_grid_beats_the_search_and_its_own_prices_earn_what_it_says() {
    let (on_grid, stored) = (Cell::new(0), Cell::new(0));
    check(
        250,
        either_market(any_costs(with_counts(linear(&[(2, 3), (3, 2)], 6), 2))),
        |spec| {
            let outcome = announced(&spec.game());
            let brute = Brute::new(&spec, 2);
            let best = brute.exact(brute.price_lists().iter().map(|list| list.1).max().unwrap());
            assert!(best <= outcome.profit);
            let fine = Brute::new(&spec, 360);
            let ticks: Vec<_> = outcome
                .prices
                .iter()
                .map(|price| {
                    price
                        .as_ref()
                        .map(|price| (price * n("360")).to_i64().unwrap())
                })
                .collect();
            assert_eq!(fine.exact(fine.reply(&ticks).1), outcome.profit);
            on_grid.set(on_grid.get() + u32::from(best == outcome.profit));
            stored.set(stored.get() + u32::from(outcome.stored.iter().any(|&units| units > 0)));
        },
    );
    assert!(
        on_grid.get() > 200 && stored.get() > 20,
        "{on_grid:?}, {stored:?}"
    );
}

#[test]
fn one_buyer_with_concave_storage_need_not_store() {
    let concave = (
        linear(&[(3, 3), (2, 4)], 12),
        proptest::collection::vec(0..=5_i64, 2..=3),
    );
    check(300, concave, |(spec, mut steps)| {
        steps.sort_unstable_by(|a, b| b.cmp(a));
        let spec = Spec {
            steps,
            ..spec.single()
        };
        let outcome = announced(&spec.game());
        assert!(outcome.stored.iter().all(|&units| units == 0));
        // A rise at a stock that she can never hold hides the concavity, so the search tries every schedule.
        let hidden = (0..12)
            .map(|unit| spec.steps[unit.min(spec.steps.len() - 1)])
            .chain([99])
            .collect();
        let unaided = solve_by_search(
            &Spec {
                steps: hidden,
                ..spec
            }
            .game(),
            &Options::default(),
        );
        assert_eq!(unaided.outcome.unwrap().revenue, outcome.revenue);
    });
}

#[test]
fn concave_storage_makes_one_of_many_buyers_store() {
    let outcome = announced(&example("concave-storage", &[]));
    assert_eq!((outcome.revenue, outcome.stored), (n("502"), vec![2, 1, 0]));
}

#[test]
fn at_a_limit_the_bounds_hold_the_optimum_and_the_prices_earn_the_lower_one() {
    let limited = Cell::new(0);
    check(
        150,
        (
            any_costs(linear(&[(4, 4)], 30)),
            prop_oneof![1..3_000_u64, 1..300_000_u64],
        ),
        |(spec, steps)| {
            let (game, mut options) = (spec.game(), Options::default());
            options.max_steps = steps;
            let (solution, optimum) = (solve(&game, &options), announced(&game).profit);
            let outcome = solution.outcome.unwrap();
            assert_eq!(best_reply(&game, &outcome.prices).unwrap(), outcome);
            let Some(limit) = solution.limit else {
                return assert_eq!(outcome.profit, optimum);
            };
            assert_eq!(
                (solution.status, limit.kind, &limit.lower_bound),
                (Status::Limit, LimitKind::Steps, &outcome.profit)
            );
            assert!(limit.lower_bound <= optimum && optimum <= limit.upper_bound);
            limited.set(limited.get() + 1);
        },
    );
    assert!(limited.get() > 50);
}

#[test]
fn a_long_game_gets_good_prices_and_a_limit() {
    let game = example("random", &[("buyers", 5), ("periods", 20)])
        .into_builder()
        .ordering_cost(Number::ONE)
        .build()
        .unwrap();
    let mut options = Options::default();
    options.max_steps /= 20;
    let limit = solve(&game, &options).limit.unwrap();
    assert!(
        limit.kind == LimitKind::States && limit.lower_bound.is_positive(),
        "{limit:?}"
    );
}

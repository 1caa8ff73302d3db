//! Preannounced pricing with any storage table and an ordering cost.

use std::cell::Cell;

use proptest::prelude::*;
use stockpile::preannounced::{best_reply, solve, solve_by_search};
use stockpile::{Game, LimitKind, Market, Number, Options, Status};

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

/// One buyer with linear storage and an ordering cost. Low values make many schedules equal.
fn one_buyer_who_orders(
    shapes: &[(usize, usize)],
    highest: i64,
) -> impl Strategy<Value = Spec> + use<> {
    (with_production(linear(shapes, highest)), 1..=highest).prop_map(|(spec, ordering)| Spec {
        ordering,
        ..spec.single()
    })
}

#[test]
fn the_program_over_orders_earns_what_the_search_does_and_its_bounds_hold() {
    let hard = Cell::new(0);
    let limited = Cell::new(0);
    let shapes = [(1, 6), (2, 4), (3, 3)];
    let specs = prop_oneof![
        one_buyer_who_orders(&shapes, 3),
        one_buyer_who_orders(&shapes, 20)
    ];
    check(600, (with_time(specs), 1..10_000_u64), |(game, steps)| {
        let mut options = Options::default();
        let play = announced(&game);
        assert_eq!(
            play.profit,
            solve_by_search(&game, &options).outcome.unwrap().profit
        );
        let orders = play.prices.iter().flatten().count();
        hard.update(|seen| {
            seen + u32::from(orders > 1 && play.stored.iter().any(|&units| units > 0))
        });

        options.max_steps = steps;
        let early = solve(&game, &options);
        let earned = early.outcome.unwrap().profit;
        let Some(limit) = early.limit else {
            return assert_eq!(earned, play.profit);
        };
        assert_eq!(limit.lower_bound, earned);
        assert!(earned <= play.profit && play.profit <= limit.upper_bound);
        limited.update(|seen| seen + 1);
    });
    assert!(
        hard.get() > 30 && limited.get() > 30,
        "{hard:?}, {limited:?}"
    );
}

#[test]
fn no_price_list_on_a_grid_beats_the_program_over_orders() {
    let on_grid = Cell::new(0);
    check(60, one_buyer_who_orders(&[(2, 3)], 4), |spec| {
        let brute = Brute::new(&spec, 2);
        let best = brute.exact(brute.price_lists().iter().map(|list| list.1).max().unwrap());
        let profit = announced(&spec.game()).profit;
        assert!(best <= profit);
        on_grid.update(|seen| seen + u32::from(best == profit));
    });
    assert!((30..60).contains(&on_grid.get()), "{on_grid:?}");
}

#[test]
fn a_year_of_equal_values_is_sold_two_months_at_a_time() {
    let builder = Game::builder(Market::Single, 12)
        .row([5; 12])
        .storage("1".parse().unwrap());
    let play = announced(&builder.ordering_cost(n("2")).build().unwrap());
    assert_eq!(play.profit, n("42"));
    assert_eq!(play.sales, [2, 0].repeat(6));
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

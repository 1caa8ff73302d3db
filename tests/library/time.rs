//! Discounting and changing costs, for both kinds of good: known answers, and each solver against a plainer one.

use std::cell::Cell;
use std::ops::ControlFlow::Continue;

use itertools::Itertools;
use proptest::prelude::*;
use serde_json::Value;
use stockpile::preannounced::{self, Method, best_reply};
use stockpile::verify::{self, Verdict};
use stockpile::{
    Benchmarks, Game, Good, Number, Options, Report, Status, Ties, Winner, contingent, divisible,
    explain, mixed, range, takers, words,
};

use crate::support::games::*;
use crate::support::{announced, check, example, n};

fn cases() -> Vec<(String, Game, Value)> {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../data/time.json")).unwrap();
    let read = |case: &Value| {
        (
            case["name"].as_str().unwrap().to_owned(),
            Game::from_json(&case["game"].to_string()).unwrap(),
            case["expect"].clone(),
        )
    };
    cases.iter().map(read).collect()
}

#[test]
fn known_answers() {
    let mut compared = 0;
    for (name, game, expect) in cases() {
        for (key, expected) in expect.as_object().unwrap() {
            let (policy, ties) = match key.as_str() {
                "harsh" | "mild" => ("contingent", key.parse().unwrap()),
                key => (key.trim_end_matches("_approx"), Ties::Harsh),
            };
            let report = Report::new(
                &game,
                &Options::default().with_ties(ties),
                Some(policy.parse().unwrap()),
            );
            let found = &serde_json::to_value(report.unwrap()).unwrap()[policy];
            match expected {
                Value::Object(keys) => keys
                    .iter()
                    .for_each(|(inner, value)| assert_eq!(&found[inner], value, "{name}, {key}")),
                Value::Number(near) => {
                    let profit = n(found["profit"].as_str().unwrap()).to_f64();
                    assert!(
                        (profit - near.as_f64().unwrap()).abs() <= 0.001,
                        "{name}: {profit}"
                    );
                }
                exact => assert_eq!(&found["profit"], exact, "{name}, {key}"),
            }
            compared += 1;
        }
    }
    assert!(compared > 200, "{compared}");
}

#[test]
fn the_named_cases_are_examples() {
    for (name, game, _) in &cases()[..6] {
        assert_eq!(
            &example(name, &[]).into_builder().title("").build().unwrap(),
            game
        );
    }
}

/// Small games of every kind.
fn small_games() -> impl Strategy<Value = Game> {
    let shapes = [(3, 3), (4, 2), (2, 4), (1, 3)];
    prop_oneof![
        with_time(either_market(any_costs(linear(&shapes, 12)))),
        with_time(any_costs(with_counts(linear(&[(2, 2)], 20), 3))),
        durable(with_production(linear(&shapes, 12)), false),
    ]
}

#[test]
fn the_fast_contingent_solvers_agree_with_the_plain_one_and_the_checkers() {
    check(1_200, small_games(), |game| {
        for ties in [Ties::Harsh, Ties::Mild] {
            let options = Options::default().with_ties(ties);
            let solution = contingent::solve(&game, &options);
            assert_eq!(solution, contingent::solve_plain(&game, &options));
            let whole = contingent::strategy(&game, &options).unwrap();
            assert_eq!(whole.outcome(), solution.outcome);
            assert_eq!(
                Some(&whole.plans()[0].profit),
                solution.outcome.as_ref().map(|play| &play.profit)
            );
            let counted = contingent::counted_strategy(&game, &options, |_| Continue(()));
            let counted =
                counted.map(|counted| verify::check_counted(&counted, &options, |_| Continue(())));
            for checked in [verify::check(&whole, &options)].into_iter().chain(counted) {
                assert!(
                    [Verdict::Verified, Verdict::Restricted].contains(&checked.verdict),
                    "{checked}"
                );
                assert_eq!(checked.gaps as usize, solution.gap_count);
            }
        }
    });
}

#[test]
fn gaps_are_filled_with_replies_that_the_checker_accepts() {
    let filled = Cell::new([0; 2]);
    let games = prop_oneof![
        with_time(dense(&[(3, 3)], 30)),
        durable(dense(&[(4, 3)], 30), false)
    ];
    check(500, games, |game| {
        let options = Options::default();
        let solution = mixed::solve(&game, &options);
        if solution.gap_count > 0 {
            let whole = mixed::strategy(&game, &options).unwrap();
            let checked = verify::check(&whole, &options);
            assert!(
                [Verdict::Verified, Verdict::Approximate].contains(&checked.verdict),
                "{checked}"
            );
            assert_eq!(solution.expected.unwrap().profit, whole.plans()[0].profit);
            let gap = &solution.gaps[0];
            assert!(
                whole
                    .plan(gap.period, &gap.stocks)
                    .unwrap()
                    .replies
                    .iter()
                    .any(|reply| reply.from == gap.from)
            );
            filled.update(|mut seen| {
                seen[usize::from(game.good() == Good::Durable)] += 1;
                seen
            });
        }
    });
    assert!(filled.get().iter().all(|&seen| seen > 2), "{filled:?}");
}

#[test]
fn the_range_is_verified_and_holds_the_tie_rules() {
    let games = prop_oneof![
        with_time(any_costs(linear(&[(2, 3), (3, 2)], 9))),
        durable(linear(&[(3, 3)], 9), false)
    ];
    check(200, games, |game| {
        let options = Options::default();
        let (solution, pure) = (
            range::solve(&game, &options),
            contingent::solve(&game, &options),
        );
        if pure.status == Status::Solved {
            let checked = verify::check_range(&game, &solution, &options);
            assert_eq!(checked.verdict, Verdict::Verified, "{checked}");
            let extent = solution.extent.unwrap();
            assert!((extent.least..=extent.most).contains(&pure.outcome.unwrap().profit));
        }
    });
}

#[test]
fn the_programs_for_linear_storage_earn_what_the_search_does() {
    let stored = Cell::new(0);
    check(
        1_500,
        with_time(either_market(linear(&[(3, 3), (2, 5), (3, 4)], 12))),
        |game| {
            let play = announced(&game);
            let searched = preannounced::solve_by_search(&game, &Options::default());
            assert_eq!(play.profit, searched.outcome.unwrap().profit);
            assert_eq!(best_reply(&game, &play.prices).unwrap(), play);
            stored.update(|seen| seen + u32::from(play.stored.iter().any(|&units| units > 0)));
            for prices in [Method::Program, Method::Sweep, Method::Slopes]
                .into_iter()
                .flat_map(|method| preannounced::prices_by(&game, method))
            {
                assert_eq!(prices, play.prices);
            }
        },
    );
    assert!(stored.get() > 200, "{stored:?}");
}

#[test]
fn no_prices_on_a_grid_beat_the_announced_ones_or_the_benchmarks() {
    let specs = || linear(&[(2, 3), (3, 2)], 4);
    check(
        150,
        prop_oneof![with_time(any_costs(specs())), durable(specs(), false)],
        |game| {
            let (best, marks) = (announced(&game).profit, Benchmarks::of(&game));
            let profit = |prices: Vec<Option<Number>>| best_reply(&game, &prices).unwrap().profit;
            let grid = (0..=8).map(|price| Some(Number::from(price))).chain([None]);
            assert!(
                vec![grid; game.periods()]
                    .into_iter()
                    .multi_cartesian_product()
                    .all(|prices| profit(prices) <= best)
            );
            assert!(best <= marks.discrimination);

            let fixed = marks.fixed_price.unwrap();
            assert_eq!(profit(vec![fixed.price; game.periods()]), fixed.profit);
            assert!((0..=48).all(|quarters| profit(vec![
                Some(Number::from(quarters) / n("4"));
                game.periods()
            ]) <= fixed.profit));
            assert_eq!(
                marks.harmonic_bound.is_some(),
                game.costs().are_timeless() && game.ordering_cost().is_zero()
            );
        },
    );
}

#[test]
fn price_takers_pass_their_checker() {
    let specs = || {
        prop_oneof![
            linear(&[(4, 4), (3, 6)], 6),
            with_counts(linear(&[(6, 5)], 60), 3)
        ]
    };
    check(
        2_000,
        prop_oneof![with_time(specs()), durable(specs(), false)],
        |game| {
            let options = Options::default();
            let strategy = takers::strategy(&game, &options).unwrap().unwrap();
            let checked =
                verify::check_takers(&strategy, &strategy.play(), &options, |_| Continue(()));
            assert_eq!(checked.verdict, Verdict::Verified, "{checked}");
        },
    );
}

#[test]
fn the_checker_of_price_takers_refutes_the_strategy_of_another_discount_or_good() {
    let (game, options) = (
        example("durable-linear-demand", &[("buyers", 6), ("periods", 3)]),
        Options::default(),
    );
    let builder = || game.clone().into_builder();
    for other in [
        builder().discount(n("0.9")),
        builder().good(Good::Storable),
        builder().production_costs([0, 1, 0]),
    ] {
        let mut strategy = takers::strategy(&game, &options).unwrap().unwrap();
        let play = strategy.play();
        strategy.game = other.build().unwrap();
        assert_eq!(
            verify::check_takers(&strategy, &play, &options, |_| Continue(())).verdict,
            Verdict::Refuted
        );
    }
}

#[test]
fn the_best_first_price_earns_the_price_takers_profit() {
    check(500, with_time(two_periods(4, 12)), |game| {
        let play = divisible::solve(&game).unwrap().contingent;
        if let Some(price) = &play.prices[0] {
            assert_eq!(
                divisible::at_first_price(&game, price).unwrap().profit,
                play.profit
            );
        }
    });
}

#[test]
fn each_verdict_has_its_reason() {
    check(1_500, small_games(), |game| {
        let facts = explain::explain(&game, &Options::default());
        let verdict = &facts.verdict;
        let lead = verdict.contingent.as_ref().unwrap() - verdict.preannounced.as_ref().unwrap();
        let difference = facts.difference.as_ref().unwrap();
        assert_eq!(difference.by_period.iter().sum::<Number>(), lead);
        assert_eq!(difference.by_buyer.iter().flatten().sum::<Number>(), lead);
        match verdict.winner.unwrap() {
            Winner::Contingent => assert!(facts.chance.is_some() || !facts.threats.is_empty()),
            Winner::Preannounced => assert!(facts.departure.is_some()),
            Winner::Neither => {}
        }
        for threat in &facts.threats {
            assert!(
                threat
                    .path_price
                    .iter()
                    .all(|path| path.profit <= threat.answer.profit)
            );
        }
        let topics = words::topics(&game, &facts);
        let mut sentences = topics.iter().flat_map(|topic| &topic.sentences);
        assert!(
            game.good() == Good::Storable
                || sentences.all(|sentence| !sentence.text.contains("sto")),
            "{topics:?}"
        );
    });
}

#[test]
fn buyers_stock_up_before_the_cost_rises() {
    let game = example("cost-rise", &[]);
    let play = announced(&game);
    assert_eq!((play.sales, play.stored), (vec![2, 4, 0], vec![0, 2, 0]));
    assert!(
        preannounced::profit_without_storage(&game, &Options::default()).unwrap() < play.profit
    );
    assert!(
        preannounced::trace(&game)
            .unwrap_err()
            .cause()
            .contains("rises no faster than storage")
    );
}

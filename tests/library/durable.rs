//! What only a durable good has: ordered buyers, leasing and skimming.

use std::cell::Cell;
use std::ops::ControlFlow::Break;

use itertools::Itertools;
use proptest::prelude::*;
use stockpile::contingent::skimming;
use stockpile::verify::{self, Verdict};
use stockpile::{
    Game, Good, LimitKind, Market, Move, Number, Options, Report, Source, Status, contingent,
    examples, explain, lease, preannounced, words,
};

use crate::support::games::*;
use crate::support::{announced, check, example, game, n};

fn skimmed(game: &Game) -> stockpile::Outcome {
    skimming::solve(game, &Options::default())
        .unwrap()
        .outcome
        .unwrap()
}

fn ordered_games() -> impl Strategy<Value = Game> {
    durable(
        with_production(prop_oneof![
            linear(&[(4, 4), (5, 3)], 5),
            linear(&[(4, 4), (5, 3)], 40),
            with_counts(linear(&[(2, 3)], 9), 3)
        ]),
        true,
    )
}

#[test]
fn the_program_over_owners_earns_what_the_search_does() {
    check(800, ordered_games(), |game| {
        let searched = preannounced::solve_by_search(&game, &Options::default());
        assert_eq!(announced(&game).profit, searched.outcome.unwrap().profit);
    });
}

fn crossing_games(shapes: &[(usize, usize)], highest: i64) -> impl Strategy<Value = Game> + use<> {
    durable(
        with_production(with_counts(linear(shapes, highest), 4)),
        false,
    )
}

fn are_ordered(game: &Game) -> bool {
    skimming::solve(game, &Options::default()).is_ok()
}

/// When a row buys, and what each of its buyers earns the retailer, by the model's rules alone.
fn purchase(game: &Game, row: usize, prices: &[Option<Number>]) -> (Option<usize>, Number) {
    let last = (0..game.periods()).rfind(|&period| game.value(row, period).is_positive());
    let merit = |period: usize| {
        let price = prices[period].as_ref()?;
        let stored = last?.checked_sub(period)? as i64;
        let surplus = game.present_value(period, &(game.worth(row, period) - price));
        let margin = game.present_value(period, &(price - game.production_cost_in(period)));
        Some((surplus, margin, -stored, Some(period)))
    };
    let never = (Number::ZERO, Number::ZERO, 0, None);
    let best = (0..game.periods()).filter_map(merit).fold(never, Ord::max);
    (best.3, best.1)
}

#[test]
fn no_whole_prices_beat_the_search_over_prices_and_some_match_it() {
    let hard = Cell::new(0);
    check(120, crossing_games(&[(6, 3), (9, 2)], 4), |game| {
        let game = game.into_builder().discount(Number::ONE).build().unwrap();
        let profit = |prices: Vec<Option<Number>>| -> Number {
            (0..game.rows())
                .map(|row| purchase(&game, row, &prices).1 * Number::from(game.count(row)))
                .sum()
        };
        let grid = |period| (0..=4 * (game.periods() - period) + 1).map(|price| Some(price.into()));
        let lists = (0..game.periods()).map(grid).multi_cartesian_product();
        let play = announced(&game);
        assert_eq!(Some(&play.profit), lists.map(profit).max().as_ref());
        for schedule in &play.buyers {
            let bought = schedule.moves.first().map(|first| first.0);
            assert_eq!(bought, purchase(&game, schedule.row, &play.prices).0);
        }
        let sells_twice = play.prices.iter().flatten().count() > 1;
        hard.update(|seen| seen + u32::from(sells_twice && !are_ordered(&game)));
    });
    assert!(hard.get() > 30, "{hard:?}");
}

#[test]
fn the_search_over_prices_earns_what_the_search_over_buyers_does_and_its_bounds_hold() {
    let beats_start = Cell::new(0);
    let limited = Cell::new(0);
    let games = crossing_games(&[(7, 3), (6, 4), (4, 6)], 60);
    check(300, (games, 1..20_000_u64), |(game, steps)| {
        let mut options = Options::default();
        let optimum = preannounced::solve_by_search(&game, &options)
            .outcome
            .unwrap()
            .profit;
        assert_eq!(announced(&game).profit, optimum);
        if are_ordered(&game) {
            return;
        }
        options.max_steps = steps;
        let solution = preannounced::solve(&game, &options);
        let play = solution.outcome.unwrap();
        assert_eq!(preannounced::best_reply(&game, &play.prices).unwrap(), play);
        let Some(limit) = solution.limit else {
            return assert_eq!(play.profit, optimum);
        };
        assert_eq!(limit.lower_bound, play.profit);
        assert!(play.profit <= optimum && optimum <= limit.upper_bound);
        limited.update(|seen| seen + 1);
        beats_start.update(|seen| seen + u32::from(play.profit < optimum));
    });
    assert!(
        limited.get() > 30 && beats_start.get() > 10,
        "{limited:?}, {beats_start:?}"
    );
}

#[test]
fn a_class_of_buyers_who_cross_is_solved_and_a_few_steps_come_close() {
    for (buyers, periods) in [(30, 4), (100, 3), (20, 6)] {
        let settings = [
            ("buyers", buyers),
            ("periods", periods),
            ("highest", 100),
            ("storage", 0),
        ];
        let builder = example("random", &settings).into_builder();
        let game = builder
            .good(Good::Durable)
            .discount(n("0.9"))
            .build()
            .unwrap();
        let optimum = announced(&game).profit;
        let mut options = Options::default();
        options.max_steps = 50_000;
        let early = preannounced::solve(&game, &options);
        assert_eq!(early.status, Status::Limit);
        assert!(early.outcome.unwrap().profit > optimum * n("0.95"));
        let stopped = preannounced::solve_watched(&game, &Options::default(), |_| Break(()));
        assert_eq!(stopped.limit.unwrap().kind, LimitKind::Stopped);
    }
}

#[test]
fn long_powers_of_the_discount_give_what_the_exact_solvers_do() {
    let settings = [("buyers", 3), ("periods", 30), ("lowest", 2), ("step", 3)];
    let builder = example("durable-linear-demand", &settings).into_builder();
    let game = builder
        .discount(n("0.97"))
        .production_cost(n("7/3"))
        .build()
        .unwrap();
    let strategy = skimming::strategy(&game).unwrap();
    assert_eq!(
        verify::check(&strategy, &Options::default()).verdict,
        Verdict::Verified
    );
    assert_eq!(skimmed(&game).profit, strategy.plans()[0].profit);
    let searched = preannounced::solve_by_search(&game, &Options::default());
    assert_eq!(announced(&game).profit, searched.outcome.unwrap().profit);
}

#[test]
fn the_whole_strategy_of_skimming_is_verified() {
    let last_only = linear(&[(5, 3)], 12).prop_map(|mut spec| {
        spec.values
            .iter_mut()
            .for_each(|row| row.iter_mut().rev().skip(1).for_each(|value| *value = 0));
        Spec {
            steps: vec![0],
            ..spec
        }
    });
    let (same, all) = (Cell::new(0), 1_000);
    check(
        all,
        prop_oneof![5 => ordered_games(), 1 => with_production(last_only).prop_map(|spec| spec.game())],
        |game| {
            let (strategy, options) = (skimming::strategy(&game).unwrap(), Options::default());
            let checked = verify::check(&strategy, &options);
            assert_eq!(checked.verdict, Verdict::Verified, "{checked}");
            let (whole, play) = (strategy.outcome().unwrap(), skimmed(&game));
            assert_eq!(
                (&whole.prices, &whole.profit, &whole.welfare, &whole.stored),
                (&play.prices, &play.profit, &play.welfare, &play.stored)
            );
            let harsh = contingent::solve(&game, &options).outcome.unwrap();
            same.update(|seen| seen + u32::from(harsh.profit == play.profit));
        },
    );
    assert!(same.get() > all * 95 / 100, "{same:?}");
}

#[test]
fn an_owner_keeps_her_unit_until_her_values_end() {
    let game = game(r#""market": "multi", "values": [[5, 0, 5, 0]]"#)
        .into_builder()
        .good("durable".parse().unwrap());
    let play = contingent::solve(&game.build().unwrap(), &Options::default())
        .outcome
        .unwrap();
    assert_eq!(
        play.buyers[0].moves,
        [[1, 1, 1], [0, 1, 1], [0, 1, 0]]
            .map(Move::from)
            .into_iter()
            .enumerate()
            .collect_vec()
    );
}

#[test]
fn no_fleet_beats_the_lease() {
    check(
        400,
        durable(with_counts(linear(&[(3, 3)], 9), 2), false),
        |game| {
            let rents = |period: usize, fleet: usize| {
                let values = (0..game.rows())
                    .flat_map(|row| vec![game.value(row, period); game.count(row) as usize]);
                let takings = values
                    .sorted()
                    .rev()
                    .take(fleet)
                    .zip(1_u64..)
                    .map(|(rent, units)| rent * Number::from(units));
                takings.max().unwrap_or_default()
            };
            let profit = |fleet: Vec<usize>| -> Number {
                let earned = |(period, (before, now))| {
                    let cost = game.production_cost_in(period) * Number::from(now - before);
                    game.present_value(period, &(rents(period, now) - cost))
                };
                [0].into_iter()
                    .chain(fleet)
                    .tuple_windows::<(usize, usize)>()
                    .enumerate()
                    .map(earned)
                    .sum()
            };
            let best = (0..=game.buyers() as usize)
                .combinations_with_replacement(game.periods())
                .map(profit)
                .max();
            let found = lease::solve(&game, &Options::default()).unwrap();
            assert_eq!(
                Some(profit(
                    found.fleet.iter().map(|&units| units as usize).collect()
                )),
                best
            );
            assert_eq!(found.outcome.map(|play| play.profit), best);
        },
    );
}

#[test]
fn the_ratios_on_a_straight_demand_line() {
    let table = [
        (2, ["1.237", "1.118", "0.994", "0.984", "0.911"]),
        (4, ["1.355", "1.177", "0.971", "0.977", "0.809"]),
        (12, ["1.43", "1.215", "0.986", "1.113", "0.76"]),
    ];
    for (periods, ratios) in table {
        let ratio = |buyers: i64| {
            let settings = [
                ("buyers", buyers.into()),
                ("periods", periods.into()),
                ("discount", n("0.9")),
            ];
            let game = examples::generate("durable-linear-demand", &settings).unwrap();
            (skimmed(&game).profit / announced(&game).profit)
                .to_decimal(3)
                .0
        };
        assert_eq!([2, 3, 5, 10, 100].map(ratio), ratios);
    }
}

#[test]
fn skimming_stands_in_only_where_the_game_is_too_large() {
    let report = |game: &Game| Report::new(game, &Options::default(), None).unwrap();
    let small = report(&example("durable-far-values", &[]));
    assert!(small.lease.is_some() && small.skimming.is_none());

    let large = report(&example("durable-linear-demand", &[]));
    assert_eq!(
        (large.verdict().basis, large.verdict().contingent),
        (Some(Source::Skimming), Some(n("1191")))
    );
    assert_eq!(large.contingent.as_ref().unwrap().status, Status::Limit);
    assert_eq!(
        serde_json::from_str::<Report>(&serde_json::to_string(&large).unwrap()).unwrap(),
        large
    );

    // The paper's special case keeps the key of its price takers.
    let storable = report(&example("durable", &[("buyers", 30), ("periods", 5)]));
    assert_eq!(storable.verdict().basis, Some(Source::Skimming));
    assert!(storable.takers.is_some() && storable.lease.is_none());
}

#[test]
fn skimming_explains_itself_as_the_exact_solver_does() {
    let mut tight = Options::default();
    tight.max_states = 1;
    for name in [
        "durable-far-values",
        "durable-close-values",
        "durable-last-period",
    ] {
        let game = example(name, &[]);
        let [exact, skimmed] =
            [Options::default(), tight].map(|options| explain::explain(&game, &options));
        assert_eq!(skimmed.verdict.basis, Some(Source::Skimming));
        // Skimming names the last buyer of a sale, and the exact solver the first.
        let reason = |facts| {
            words::paragraph(&words::reason(&game, facts)).replace("Buyer 2 buys", "Buyer 1 buys")
        };
        assert_eq!(reason(&skimmed), reason(&exact));
    }
    let game = example("durable-linear-demand", &[]);
    let reason = words::paragraph(&words::reason(
        &game,
        &explain::explain(&game, &Options::default()),
    ));
    assert!(
        reason.contains("sell at 13 in period 2, where it planned no sale: that earns 169"),
        "{reason}"
    );
}

#[test]
fn a_game_that_does_not_fit_is_refused_with_the_reason() {
    let options = Options::default();
    let crossing = Game::builder(Market::Multi, 2)
        .row([9, 9])
        .row([5, 1])
        .row([2, 3]);
    let error = skimming::solve(
        &crossing.good("durable".parse().unwrap()).build().unwrap(),
        &options,
    )
    .unwrap_err();
    assert!(error.cause().ends_with("row 2 and row 3 cross: Buyer 2 has the higher value in period 1, and Buyer 3 in period 2"), "{error}");
    let storable = examples::two_buyers();
    assert!(
        skimming::solve(&storable, &options)
            .unwrap_err()
            .cause()
            .contains("needs a durable good")
    );
    assert!(
        lease::solve(&storable, &options)
            .unwrap_err()
            .cause()
            .contains("only a durable good")
    );

    let crowd = example("durable-far-values", &[])
        .into_builder()
        .counts([1_000_000_000; 2])
        .build()
        .unwrap();
    assert_eq!(
        skimming::solve(&crowd, &options).unwrap().status,
        Status::Limit
    );
    assert_eq!(announced(&crowd).profit, n("95e9"));
}

//! What only a durable good has: ordered buyers, leasing and skimming.

use std::cell::Cell;

use itertools::Itertools;
use proptest::prelude::*;
use stockpile::contingent::skimming;
use stockpile::verify::{self, Verdict};
use stockpile::{
    Game, Market, Move, Number, Options, Report, Source, Status, contingent, examples, explain,
    lease, preannounced, words,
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

//! The verdict on seeded games of every basis, against calculations that share no code with the solvers.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ops::ControlFlow::Continue;

use itertools::Itertools;
use proptest::strategy::Strategy;
use serde_json::{Value, json};
use stockpile::explore::Variable;
use stockpile::{
    Game, Model, Number, Options, Part, Policy, Report, Source, Status, Verdict, Winner, explain,
    takers, verify,
};

use crate::command::stockpile;
use crate::support::brute::Brute;
use crate::support::continuum::Continuum;
use crate::support::games::*;
use crate::support::{check, example, game, n};

const CROSSING: &str = r#"{"version": 2, "market": "multi", "good": "durable", "values": [[1, 3], [3, 1]], "counts": [10, 10]}"#;

/// Options under which no game can be searched, so that a stand-in speaks.
fn unsearched() -> Options {
    let mut options = Options::default();
    options.max_states = 0;
    options
}

/// Holds a verdict to two profits, and returns its winner.
fn assert_verdict(
    verdict: &Verdict,
    basis: Source,
    model: Model,
    [announced, contingent]: [Number; 2],
) -> String {
    let winner = [Winner::Contingent, Winner::Neither, Winner::Preannounced]
        [(announced.cmp(&contingent) as i8 + 1) as usize];
    assert_eq!(
        (verdict.basis, verdict.model, verdict.winner),
        (Some(basis), model, Some(winner))
    );
    assert_eq!(
        (&verdict.preannounced, &verdict.contingent),
        (&Some(announced), &Some(contingent))
    );
    format!("{winner:?}")
}

fn weight(game: &Game, period: usize) -> Number {
    (0..period).fold(Number::ONE, |weight, _| weight * game.discount())
}

fn cost(game: &Game, period: usize) -> Number {
    weight(game, period) * game.production_cost_in(period)
}

/// For each period, the present values of all buyers, from the highest down.
fn ranked(game: &Game) -> Vec<Vec<Number>> {
    let column = |period| {
        let each = (0..game.rows()).flat_map(|row| {
            vec![weight(game, period) * game.value(row, period); game.count(row) as usize]
        });
        each.sorted().rev().collect()
    };
    (0..game.periods()).map(column).collect()
}

/// The best of all numbers of owners that never fall. `income` is what so many units bring in a period, given its values.
fn best_fleet(game: &Game, income: fn(&[Number]) -> Number) -> Number {
    let values = ranked(game);
    let profit = |owners: Vec<usize>| {
        let of_period = |period: usize| {
            let made = owners[period] - period.checked_sub(1).map_or(0, |before| owners[before]);
            income(&values[period][..owners[period]]) - cost(game, period) * Number::from(made)
        };
        (0..game.periods()).map(of_period).sum::<Number>()
    };
    (0..=values[0].len())
        .combinations_with_replacement(game.periods())
        .map(profit)
        .max()
        .unwrap()
}

fn at_one_rent(values: &[Number]) -> Number {
    values
        .last()
        .map_or(Number::ZERO, |rent| rent * Number::from(values.len()))
}

/// The price and the profit to come when `gone` buyers have bought, straight from the definition of skimming.
fn skim(game: &Game, values: &[Vec<Number>], period: usize, gone: usize) -> (Number, Number) {
    if period == game.periods() || gone == values[0].len() {
        return Default::default();
    }
    let ceiling = |buyer: usize| &values[period][buyer] + skim(game, values, period + 1, buyer).0;
    let mut best = (ceiling(gone), skim(game, values, period + 1, gone).1);
    for last in gone..values[0].len() {
        let margin = ceiling(last) - cost(game, period);
        let profit =
            &margin * Number::from(last + 1 - gone) + skim(game, values, period + 1, last + 1).1;
        if margin.is_positive() && profit > best.1 {
            best = (ceiling(last), profit);
        }
    }
    best
}

#[test]
fn a_searched_game_has_the_verdict_of_brute_force() {
    let winners = RefCell::new(BTreeSet::new());
    check(
        150,
        with_production(proptest::prop_oneof![
            linear(&[(2, 3), (3, 2)], 5),
            linear(&[(2, 2)], 5).prop_map(Spec::single)
        ]),
        |spec| {
            let verdict = Report::new(&spec.game(), &Options::default(), None)
                .unwrap()
                .verdict();
            let lists = Brute::new(&spec, 1);
            let announced =
                lists.exact(lists.price_lists().iter().map(|list| list.1).max().unwrap());
            let mut states = Brute::new(&spec, 24);
            let contingent = states.contingent(true).profit;
            let profits = [announced, states.exact(contingent)];
            winners.borrow_mut().insert(assert_verdict(
                &verdict,
                Source::Contingent,
                Model::Game,
                profits,
            ));
        },
    );
    assert_eq!(winners.borrow().len(), 3, "{winners:?}");
}

#[test]
fn skimming_is_set_against_the_games_own_promise() {
    let winners = RefCell::new(BTreeSet::new());
    check(
        150,
        durable(with_counts(dense(&[(3, 3), (4, 2)], 12), 1), true),
        |game| {
            let verdict = Report::new(&game, &unsearched(), None).unwrap().verdict();
            let profits = [
                best_fleet(&game, at_one_rent),
                skim(&game, &ranked(&game), 0, 0).1,
            ];
            winners.borrow_mut().insert(assert_verdict(
                &verdict,
                Source::Skimming,
                Model::Game,
                profits,
            ));
        },
    );
    assert_eq!(winners.borrow().len(), 3, "{winners:?}");
}

#[test]
fn price_takers_who_can_resell_are_set_against_their_own_promise() {
    let misled = std::cell::Cell::new(0);
    check(
        200,
        durable(with_counts(dense(&[(4, 3), (3, 2)], 12), 2), false),
        |game| {
            let report = Report::new(&game, &unsearched(), None).unwrap();
            let verdict = report.verdict();
            let bound = best_fleet(&game, |values| values.iter().sum());
            let marks = &report.benchmarks;
            assert_eq!(
                marks
                    .discrimination_with_resale
                    .as_ref()
                    .unwrap_or(&marks.discrimination),
                &bound
            );
            assert!(report.leasing().unwrap().figures.unwrap().profit <= bound);
            if verdict.basis == Some(Source::Skimming) {
                return;
            }

            // The checker reads the rules afresh, and confirms this profit or refutes it.
            let options = Options::default();
            let strategy = takers::strategy(&game, &options).unwrap().unwrap();
            let play = strategy.play();
            assert_eq!(
                verify::check_takers(&strategy, &play, &options, |_| Continue(())).verdict,
                verify::Verdict::Verified
            );
            let profits = [best_fleet(&game, at_one_rent), play.scaled(&game).profit];
            assert_verdict(&verdict, Source::Divisible, Model::Resale, profits.clone());

            let explanation = explain::explain(&game, &unsearched());
            assert_eq!(explanation.verdict, verdict);
            assert_eq!(
                explanation
                    .difference
                    .unwrap()
                    .by_period
                    .iter()
                    .sum::<Number>(),
                &profits[1] - &profits[0]
            );
            let point = Variable::Discount
                .point(&game, game.discount(), &unsearched())
                .unwrap();
            assert_eq!(
                point.other_model().unwrap().preannounced.profit,
                verdict.preannounced
            );

            let [own, contingent] =
                [Source::Preannounced, Source::Divisible].map(|source| report.play(source));
            assert_eq!(
                Verdict::of([own.as_ref(), contingent.as_ref()]).winner,
                None
            );
            misled.set(misled.get() + u32::from(point.preannounced.profit != verdict.preannounced));
        },
    );
    assert!(misled.get() > 30, "{misled:?}");
}

#[test]
fn price_takers_of_a_storable_good_are_set_against_the_games_own_promise() {
    let winners = RefCell::new(BTreeSet::new());
    check(150, two_periods(4, 8), |spec| {
        // A last period that nobody wants keeps the buyers from being counted.
        let two = spec.game();
        let longer = Spec {
            values: spec
                .values
                .iter()
                .map(|row| [&row[..], &[0]].concat())
                .collect(),
            ..spec.clone()
        };
        let verdict = Report::new(&longer.game(), &unsearched(), None)
            .unwrap()
            .verdict();
        if verdict.basis == Some(Source::Divisible) {
            let lists = Brute::new(&spec, 1);
            let announced =
                lists.exact(lists.price_lists().iter().map(|list| list.1).max().unwrap());
            let oracle = Continuum::new(&two);
            let contingent =
                oracle.play(oracle.best_first_price().as_ref()).profit * Number::from(two.rows());
            winners.borrow_mut().insert(assert_verdict(
                &verdict,
                Source::Divisible,
                Model::PriceTakers,
                [announced, contingent],
            ));
        }
    });
    assert!(winners.borrow().len() >= 2, "{winners:?}");
}

#[test]
fn pacman_has_the_verdict_of_the_theorem() {
    for blocks in 2..=8 {
        let verdict = Report::new(&example("log-n", &[("n", blocks)]), &unsearched(), None)
            .unwrap()
            .verdict();
        let profits = [
            (1 << blocks) - 1,
            blocks * (1 << (blocks - 1)) - (blocks - 1),
        ]
        .map(Number::from);
        assert_verdict(&verdict, Source::Pacman, Model::Game, profits);
    }
}

#[test]
fn every_door_tells_the_models_apart() {
    let text = stockpile("solve -", CROSSING).out;
    assert!(
        text.contains("preannounced pricing earns 10 more (20%)"),
        "{text}"
    );
    assert!(
        text.contains("From them, preannounced pricing earns 80."),
        "{text}"
    );
    let json: Value = serde_json::from_str(&stockpile("solve - --json", CROSSING).out).unwrap();
    let verdict = &json["verdict"];
    assert_eq!(
        json!([
            verdict["model"],
            verdict["preannounced"],
            verdict["plays"]["preannounced"]["profit"],
            verdict["contingent"],
            json["preannounced"]["profit"]
        ]),
        json!(["resale", "60", "60", "50", "80"])
    );
    assert_eq!(
        json!(serde_json::from_value::<Report>(json.clone()).unwrap()),
        json
    );
    for format in ["csv", "latex"] {
        let exported = stockpile(&format!("export - --as {format}"), CROSSING).out;
        assert!(
            exported.contains("Preannounced, among price takers"),
            "{exported}"
        );
    }

    let leased = game(r#""market": "multi", "values": [[10, 0], [0, 10]], "production_cost": 8"#);
    let leased = leased
        .into_builder()
        .good(stockpile::Good::Durable)
        .build()
        .unwrap();
    let marks = Report::new(&leased, &Options::default(), None)
        .unwrap()
        .benchmarks;
    assert_eq!(
        (marks.discrimination, marks.discrimination_with_resale),
        (n("4"), Some(n("12")))
    );
}

#[test]
fn a_sweep_keeps_each_model_to_its_own_columns_and_outlives_a_bad_value() {
    let random = example("random", &[("seed", 2)]).to_json();
    let table = stockpile("sweep - --vary split --from 1 --to 4 --points 2", &random).out;
    let cells = |start: &str| {
        table
            .lines()
            .find(|line| line.trim_start().starts_with(start))
            .unwrap()
            .split_whitespace()
            .collect_vec()
    };
    assert_eq!(cells("1")[5..], ["-"; 4], "{table}");
    assert_eq!(cells("4")[3..5], ["limit"; 2], "{table}");
    assert!(
        cells("4")[5..].iter().any(|cell| cell.contains("282.57")),
        "{table}"
    );

    let swept = stockpile(
        "sweep - --json --vary discount --from 0 --to 1 --points 3",
        &random,
    );
    let points: Vec<Value> = swept
        .out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        points
            .iter()
            .map(|point| point["verdict"]["winner"].is_string())
            .collect_vec(),
        [false, true, true]
    );
    assert!(points[0]["error"].as_str().unwrap().contains("discount"));
    assert!(
        swept.code == 2 && swept.err.contains("at 0: discount"),
        "{}",
        swept.err
    );
}

#[test]
fn the_pure_result_alone_still_says_that_ties_matter() {
    let game =
        game(r#""market": "multi", "values": [[6, 5, 2], [3, 2, 4], [7, 4, 8]], "storage": 1"#)
            .to_json();
    let text = stockpile("solve - --only contingent", &game).out;
    assert!(text.contains("With mild ties"), "{text}");
    assert_eq!(
        text,
        stockpile("solve - --only contingent --pure", &game).out
    );
}

#[test]
fn a_long_search_first_hands_over_its_best_and_then_the_optimum() {
    let game = game(
        r#""market": "multi", "values": [[9, 8, 7], [6, 5, 9], [3, 8, 4], [7, 7, 2]], "storage": [2, 3]"#,
    );
    let parts = |options: &Options| {
        let mut parts = Vec::new();
        Policy::Preannounced
            .solve_early(&game, options, |_| Continue(()), |part| parts.push(part))
            .unwrap();
        parts
    };
    let best = parts(&Options::default());
    assert_eq!(best.len(), 1);
    let mut options = Options::default();
    let in_two_steps = std::iter::repeat_with(|| {
        options.max_steps /= 4;
        parts(&options)
    });
    let early = in_two_steps
        .take(20)
        .find(|parts| parts.len() == 2)
        .unwrap();
    assert!(
        matches!(&early[0], Part::Preannounced(first) if first.status == Status::Limit && first.outcome.is_some())
    );
    assert_eq!(early[1], best[0]);
}

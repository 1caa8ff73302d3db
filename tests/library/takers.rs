//! Price takers: known answers, the two-period solver, a grid search, and the checker.

use std::cell::Cell;
use std::ops::ControlFlow::Continue;

use serde_json::Value;
use stockpile::takers::{self, Play, Strategy};
use stockpile::verify::{Check, Verdict, check_takers};
use stockpile::{Game, LimitKind, Number, Options, Policy, Report, Status, divisible};

use crate::command::stockpile;
use crate::support::games::*;
use crate::support::{announced, check, example, game, n};

fn play(game: &Game) -> Play {
    let solution = takers::solve(game, &Options::default()).unwrap();
    solution.contingent.unwrap()
}

fn strategy(game: &Game) -> Strategy {
    takers::strategy(game, &Options::default())
        .unwrap()
        .unwrap()
}

fn checked(strategy: &Strategy, play: &Play) -> Check {
    check_takers(strategy, play, &Options::default(), |_| Continue(()))
}

fn mixing_game() -> Game {
    game(r#""market": "multi", "values": [[0, 49, 26], [56, 84, 91]], "storage": 10"#)
}

#[test]
fn known_revenues() {
    let files = [
        include_str!("../data/takers.json"),
        include_str!("../data/cases.json"),
    ];
    let cases = files
        .map(|file| serde_json::from_str::<Vec<Value>>(file).unwrap())
        .concat();
    let known: Vec<_> = cases
        .iter()
        .filter(|case| case["expect"]["divisible"].is_string())
        .collect();
    assert_eq!(known.len(), 30);
    for case in known {
        let game = Game::from_json(&case["game"].to_string()).unwrap();
        let found = play(&game);
        assert_eq!(
            found.revenue.to_string(),
            case["expect"]["divisible"],
            "{}",
            case["name"]
        );
        assert_eq!(checked(&strategy(&game), &found).verdict, Verdict::Verified);
    }
}

#[test]
fn two_periods_print_every_key_of_a_divisible_solution() {
    check(100, with_production(two_periods(6, 40)), |spec| {
        let expected = divisible::solve(&spec.game()).unwrap();
        let general = takers::solve(&spec.game(), &Options::default()).unwrap();
        let printed = serde_json::to_value(general).unwrap();
        assert_eq!(
            serde_json::from_value::<divisible::Solution>(printed).unwrap(),
            expected
        );
    });
}

/// The profit when each unit is cut into `grain` parts, trying every sale at every stock.
fn grid_search(spec: &Spec, grain: usize) -> f64 {
    let (rate, cost) = (spec.storage(1) as f64, spec.production as f64);
    // The profit to come at each stock, and the price that the last part of that stock fetches.
    let (mut profits, mut prices) = (vec![0.0], Vec::<f64>::new());
    for period in (0..spec.periods()).rev() {
        let wants = spec.values.iter().zip(&spec.counts);
        let to_use =
            wants.flat_map(|(row, &count)| vec![(row[period] as f64, 0); count as usize * grain]);
        let mut bids: Vec<(f64, usize)> = to_use
            .chain(prices.iter().map(|price| (price - rate, 1)))
            .collect();
        bids.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        let (mut later, mut stored) = (vec![profits[0]], 0);
        for bid in &bids {
            stored += bid.1;
            later.push(profits[stored]);
        }
        let best = |stock: usize| {
            let mut best = (later[stock], stock);
            for held in stock + 1..=bids.len() {
                let profit = (bids[held - 1].0 - cost) * (held - stock) as f64 + later[held];
                if profit > best.0 {
                    best = (profit, held);
                }
            }
            best
        };
        profits = (0..=bids.len()).map(|stock| best(stock).0).collect();
        prices = (1..=bids.len())
            .map(|stock| bids[best(stock).1 - 1].0)
            .collect();
    }
    profits[0] / grain as f64
}

#[test]
fn three_periods_agree_with_a_grid_search() {
    let mixing = Cell::new(0);
    check(
        150,
        with_production(with_counts(dense(&[(2, 3), (3, 3)], 60), 2)),
        |spec| {
            let exact = play(&spec.game());
            let profit = exact.scaled(&spec.game()).profit.to_f64();
            let near = grid_search(&spec, 100);
            assert!(
                (profit - near).abs() <= 0.005 * profit,
                "{profit} and {near}"
            );
            mixing.set(mixing.get() + u32::from(!exact.mixes_in.is_empty()));
        },
    );
    assert!(mixing.get() > 20, "{mixing:?}");
}

#[test]
fn every_equilibrium_is_verified_and_its_figures_add_up() {
    let shapes = [(3, 4), (6, 9), (12, 14)];
    let specs = proptest::prop_oneof![linear(&shapes, 3), linear(&shapes, 9), linear(&shapes, 90)];
    check(1500, with_production(with_counts(specs, 3)), |spec| {
        let game = spec.game();
        let solution = takers::solve(&game, &Options::default()).unwrap();
        let play = solution.contingent.unwrap();
        let check = checked(&strategy(&game), &play);
        assert_eq!(check.verdict, Verdict::Verified, "{check}");

        let mut stock = &Number::ZERO;
        for period in 0..game.periods() {
            assert_eq!(
                stock + &play.sales[period],
                &play.used[period] + &play.stock[period]
            );
            assert_eq!(
                play.prices[period].is_some(),
                play.sales[period].is_positive()
            );
            let chances = play.price_chances[period].iter().map(|entry| &entry.1);
            assert_eq!(chances.sum::<Number>(), Number::ONE);
            stock = &play.stock[period];
        }
        assert!(stock.is_zero());
        assert!(play.scaled(&game).value_used <= game.total_value());
        assert_eq!(
            solution.preannounced.scaled(&game).revenue,
            announced(&game).revenue
        );
    });
}

#[test]
fn the_checker_names_each_kind_of_flaw() {
    let game = mixing_game();
    let (sound, stated) = (strategy(&game), play(&game));
    let reason = |spoil: &dyn Fn(&mut Strategy)| {
        let mut spoilt = sound.clone();
        spoil(&mut spoilt);
        let check = checked(&spoilt, &stated);
        assert_eq!(check.verdict, Verdict::Refuted);
        check.reason.unwrap()
    };
    let with = |values: &str, storage: u32| {
        let other = self::game(&format!(
            r#""market": "multi", "values": {values}, "storage": {storage}"#
        ));
        reason(&|strategy| strategy.game = other.clone())
    };
    let flaws = [
        (
            with("[[0, 49, 26], [50, 84, 91]]", 10),
            "the market does not clear",
        ),
        (
            with("[[0, 49, 26], [56, 84, 91]]", 11),
            "a buyer gains by storing less",
        ),
        (
            with("[[0, 49, 26], [56, 84, 91]]", 9),
            "a buyer gains by storing more",
        ),
        (
            with("[[0, 49, 26], [560, 84, 91]]", 10),
            "the retailer earns more at the price",
        ),
        (
            reason(&|strategy| strategy.rules[1].gain += n("1")),
            "does not earn what the rule says",
        ),
        (
            reason(&|strategy| drop(strategy.rules[2].stretches.pop())),
            "the rule ends",
        ),
        (
            reason(&|strategy| drop(strategy.visits[2].pop())),
            "does not follow",
        ),
        (
            reason(&|strategy| drop(strategy.rules.pop())),
            "does not fit",
        ),
    ];
    for (reason, expected) in flaws {
        assert!(reason.contains(expected), "{expected}: {reason}");
    }

    let unfair = reason(&|strategy| {
        let mixed = strategy
            .visits
            .iter_mut()
            .flatten()
            .find(|visit| visit.draws.len() == 2);
        mixed
            .unwrap()
            .draws
            .iter_mut()
            .for_each(|draw| draw.chance = n("1/2"));
    });
    assert!(unfair.contains("the expected price"), "{unfair}");
    let mut inflated = stated.clone();
    inflated.consumer_surplus += n("1");
    assert_eq!(checked(&sound, &inflated).verdict, Verdict::Refuted);
}

#[test]
fn where_stock_is_surely_carried_the_expected_price_rises_by_the_storage_cost() {
    let seen = Cell::new(0);
    check(300, dense(&[(5, 2), (4, 5)], 60), |spec| {
        let play = play(&spec.game());
        if let (true, [Some(first), Some(second), ..]) =
            (play.stock[0].is_positive(), &play.prices[..])
        {
            assert_eq!(*second, first + Number::from(spec.storage(1)));
            seen.set(seen.get() + u32::from(play.price_chances[1][0].0.is_none()));
        }
    });
    assert!(seen.get() > 0, "the retailer never mixed with no sale");
}

#[test]
fn a_limit_keeps_commitment_and_spares_two_periods() {
    let mut options = Options::default();
    options.max_steps = 1_000;
    let large = takers::solve(
        &example("random", &[("buyers", 20), ("periods", 12)]),
        &options,
    )
    .unwrap();
    assert_eq!(
        (large.status, large.limit.unwrap().kind),
        (Status::Limit, LimitKind::Steps)
    );
    assert!(large.contingent.is_none() && large.preannounced.revenue.is_positive());

    let short = example("random", &[("buyers", 200), ("periods", 2)]);
    let report = Report::new(&short, &options, Some(Policy::Divisible)).unwrap();
    assert_eq!(report.takers.as_ref().unwrap().status, Status::Solved);
    let json = serde_json::to_string(&report).unwrap();
    assert_eq!(serde_json::from_str::<Report>(&json).unwrap(), report);
}

#[test]
fn the_command_solves_checks_sweeps_and_batches_them() {
    let file = mixing_game().to_json_line();
    for command in ["solve - --json --only divisible", "batch --only divisible"] {
        assert_eq!(
            stockpile(command, &file).json()["divisible"]["revenue"],
            "5551/50"
        );
    }
    let text = stockpile("solve - --only divisible", &file).out;
    assert!(
        text.contains("expected ") && text.contains("The retailer mixes in period 2 and period 3"),
        "{text}"
    );
    assert_eq!(
        stockpile("verify - --divisible --json", &file).json()["verdict"],
        "verified"
    );
    let sweep = stockpile(
        "sweep - --divisible --from 10 --to 99 --points 2 --json",
        &file,
    )
    .out;
    let first: Value = serde_json::from_str(sweep.lines().next().unwrap()).unwrap();
    assert_eq!(first["divisible"]["revenue"], "5551/25");
}

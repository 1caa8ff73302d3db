//! Two periods with large counts: the corners that are tried, the counted strategy and its checker.

use std::cell::Cell;
use std::ops::ControlFlow::Continue;

use stockpile::contingent::{CountedStrategy, counted_strategy, solve};
use stockpile::verify::{Check, Verdict, check_counted};
use stockpile::{Game, Move, Options, Status, Ties};

use crate::command::{self, stockpile};
use crate::support::games::*;
use crate::support::{check, example, game, n};

fn strategy(game: &Game, ties: Ties) -> CountedStrategy {
    counted_strategy(game, &Options::default().with_ties(ties), |_| Continue(())).unwrap()
}

fn checked(strategy: &CountedStrategy) -> Check {
    check_counted(strategy, &Options::default(), |_| Continue(()))
}

#[test]
fn the_corners_give_what_every_pattern_does() {
    let split = Cell::new(0);
    let specs = (any_costs(with_counts(dense(&[(2, 2)], 14), 7)), 1..=4_i64);
    check(250, specs, |(spec, ordering)| {
        let spec = Spec { ordering, ..spec };
        // With a row for each buyer, every pattern is a corner.
        let rows = spec.values.iter().zip(&spec.counts);
        let values: Vec<_> = rows
            .flat_map(|(row, &count)| vec![row.clone(); count as usize])
            .collect();
        let listed = Spec {
            counts: vec![1; values.len()],
            values,
            ..spec.clone()
        };
        for ties in [Ties::Harsh, Ties::Mild] {
            let options = Options::default().with_ties(ties);
            let [counted, listed] = [&spec, &listed].map(|spec| solve(&spec.game(), &options));
            assert_eq!(counted.gap_count, listed.gap_count);
            let [counted, listed] = [counted, listed].map(|found| found.outcome.unwrap());
            split.set(split.get() + u32::from(counted.buyers.len() > 2));
            assert_eq!(
                (counted.prices, counted.sales, counted.consumer_surplus),
                (listed.prices, listed.sales, listed.consumer_surplus)
            );
        }
    });
    assert!(split.get() > 20, "{split:?}");
}

#[test]
fn the_checker_agrees_with_the_solver_at_any_counts() {
    let specs = proptest::prop_oneof![linear(&[(4, 2)], 6), linear(&[(4, 2)], 40)];
    check(400, any_costs(with_counts(specs, 30)), |spec| {
        for ties in [Ties::Harsh, Ties::Mild] {
            let solution = solve(&spec.game(), &Options::default().with_ties(ties));
            let strategy = strategy(&spec.game(), ties);
            let check = checked(&strategy);
            let verdict = if solution.gap_count == 0 {
                Verdict::Verified
            } else {
                Verdict::Restricted
            };
            assert_eq!(
                (check.verdict, check.gaps as usize),
                (verdict, solution.gap_count),
                "{check}"
            );
            assert_eq!(Some(strategy.outcome), solution.outcome);
        }
    });
}

#[test]
fn an_ordering_cost_reaches_four_rows_of_a_thousand() {
    let values = "[[17, 15], [10, 4], [3, 22], [12, 9]]";
    let game = game(&format!(
        r#""market": "multi", "values": {values}, "storage": 1, "ordering_cost": 2, "counts": [1000, 1000, 1000, 1000]"#
    ));
    assert_eq!(
        checked(&strategy(&game, Ties::Harsh)).verdict,
        Verdict::Verified
    );
}

#[test]
fn the_checker_names_each_kind_of_flaw() {
    let sound = strategy(&example("two-buyers", &[("copies", 300)]), Ties::Harsh);
    let reason = |spoil: &dyn Fn(&mut CountedStrategy)| {
        let mut spoilt = sound.clone();
        spoil(&mut spoilt);
        let check = checked(&spoilt);
        assert_eq!(check.verdict, Verdict::Refuted);
        check.reason.unwrap()
    };
    let at_zero = |spoil: fn(&mut Vec<stockpile::contingent::Crowd>)| {
        reason(&|strategy| spoil(strategy.replies[0].crowds.as_mut().unwrap()))
    };
    // Selling nothing at first is an equilibrium of the buyers, but not the retailer's best.
    let idle = game(
        r#""market": "multi", "values": [[0, 15], [0, 4]], "storage": 99, "counts": [300, 300]"#,
    );
    let idle = strategy(&idle, Ties::Harsh).outcome;
    let flaws = [
        (
            at_zero(|crowds| crowds[0].step = Move::default()),
            "but would gain",
        ),
        (at_zero(|crowds| crowds[0].count -= 1), "have no move"),
        (
            at_zero(|crowds| crowds[0].count = u64::MAX),
            "breaks the rules",
        ),
        (
            at_zero(|crowds| crowds[0].row = usize::MAX),
            "breaks the rules",
        ),
        (
            reason(&|strategy| strategy.outcome = idle.clone()),
            "the retailer earns 4500, but",
        ),
        (
            reason(&|strategy| strategy.outcome.revenue += n("1")),
            "totals that are stated",
        ),
        (
            reason(&|strategy| drop(strategy.replies.remove(1))),
            "do not join up",
        ),
        (
            reason(&|strategy| drop(strategy.replies.pop())),
            "no reply to prices above",
        ),
    ];
    for (reason, expected) in flaws {
        assert!(reason.contains(expected), "{expected}: {reason}");
    }
}

#[test]
fn the_command_counts_a_strategy_that_is_too_large_to_list() {
    let file = command::example("two-buyers copies=100000");
    assert_eq!(
        stockpile("solve - --json", &file).json()["contingent"]["status"],
        Status::Solved.to_string()
    );
    let check = stockpile("verify - --json", stockpile("strategy -", &file).out).json();
    assert_eq!([&check["verdict"], &check["form"]], ["verified", "counted"]);
    assert_eq!(
        stockpile("strategy - --counted", command::example("log-n")).code,
        1
    );
}

#[test]
fn a_stored_file_of_version_3_is_verified() {
    let stored = CountedStrategy::from_json(include_str!("../data/version-3/strategy.json"));
    assert_eq!(
        checked(&stored.unwrap().unwrap()).verdict,
        Verdict::Verified
    );
}

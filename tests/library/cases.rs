//! Known answers from an independent exact solver and from HiGHS.

use serde_json::Value;
use stockpile::{Game, Options, Ties, contingent};

use crate::support::announced;

/// Each case that has an expectation under `key`.
fn expecting(key: &str) -> Vec<(String, Game, Value)> {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../data/cases.json")).unwrap();
    let read = |case: &Value| {
        (
            case["name"].to_string(),
            Game::from_json(&case["game"].to_string()).unwrap(),
            case["expect"][key].clone(),
        )
    };
    let found: Vec<_> = cases
        .iter()
        .map(read)
        .filter(|case| !case.2.is_null())
        .collect();
    assert!(!found.is_empty());
    found
}

#[test]
fn preannounced_revenues() {
    for (name, game, revenue) in expecting("preannounced") {
        assert_eq!(announced(&game).revenue.to_string(), revenue, "{name}");
    }
}

#[test]
fn contingent_revenues_and_statuses() {
    for ties in [Ties::Harsh, Ties::Mild] {
        for (name, game, expected) in expecting(&ties.to_string()) {
            let solution = contingent::solve(&game, &Options::default().with_ties(ties));
            assert_eq!(
                solution.status.to_string(),
                expected["status"],
                "{name}, {ties}"
            );
            assert_eq!(
                solution.outcome.unwrap().revenue.to_string(),
                expected["revenue"],
                "{name}, {ties}"
            );
        }
    }
}

#[test]
fn preannounced_revenues_under_general_costs() {
    for (name, game, revenue) in expecting("preannounced_approx") {
        assert!(
            (announced(&game).revenue.to_f64() - revenue.as_f64().unwrap()).abs() <= 0.001,
            "{name}"
        );
    }
}

#[test]
fn divisible_revenues() {
    for (name, game, revenue) in expecting("divisible") {
        assert_eq!(
            stockpile::divisible::solve(&game)
                .unwrap()
                .contingent
                .revenue
                .to_string(),
            revenue,
            "{name}"
        );
    }
}

pub mod brute;
pub mod continuum;
pub mod games;
pub mod gaps;
pub mod price_grid;
pub mod workbooks;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use stockpile::{Game, Number, Options, Outcome, examples};

/// Runs a property on `cases` seeded draws, and shrinks a failure.
pub fn check<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(2015),
        failure_persistence: None,
        ..Config::default()
    };
    let result = TestRunner::new(config).run(&strategy, |value| {
        property(value);
        Ok(())
    });
    if let Err(failure) = result {
        panic!("{failure}");
    }
}

pub fn n(text: &str) -> Number {
    text.parse().unwrap()
}

pub fn example(name: &str, settings: &[(&str, i64)]) -> Game {
    let settings: Vec<_> = settings
        .iter()
        .map(|&(name, value)| (name, Number::from(value)))
        .collect();
    examples::generate(name, &settings).unwrap()
}

/// A game from the fields of a game file after the version.
pub fn game(fields: &str) -> Game {
    Game::from_json(&format!("{{\"version\": 1, {fields}}}")).unwrap()
}

pub fn announced(game: &Game) -> Outcome {
    let solution = stockpile::preannounced::solve(game, &Options::default());
    assert_eq!(solution.limit, None);
    solution.outcome.unwrap()
}

pub fn equilibrium(game: &Game) -> Outcome {
    stockpile::contingent::solve(game, &Options::default())
        .outcome
        .unwrap()
}

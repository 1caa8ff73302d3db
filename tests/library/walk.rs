//! Walks through an equilibrium for the market as a whole.

use std::cell::Cell;
use std::ops::ControlFlow::Continue;

use proptest::prelude::*;
use stockpile::contingent::{self, Strategy as Whole, skimming};
use stockpile::walk::{Round, walk};
use stockpile::{Game, Number, Options, Policy, Report, Source};

use crate::support::continuum::Continuum;
use crate::support::games::*;
use crate::support::{check, example, n};

fn rounds(game: &Game, source: Source, posts: &[Number]) -> Vec<Round> {
    let posts: Vec<_> = posts
        .iter()
        .map(|price| Some(Some(price.clone())))
        .collect();
    walk(game, &Options::default(), source, &posts, |_| Continue(())).unwrap()
}

/// After any opening prices, the rest of a walk earns what was foretold, and no price at any state earns more than the equilibrium's.
fn assert_is_an_equilibrium(game: &Game, source: Source, policy: Policy, posts: &[Number]) {
    let solved = Report::new(game, &Options::default(), Some(policy))
        .unwrap()
        .play(source)
        .unwrap();
    let posts = &posts[..posts.len().min(game.periods())];
    let rounds = rounds(game, source, posts);
    assert_eq!(rounds[0].best_profit, solved.figures.unwrap().profit);
    for (period, round) in rounds.iter().enumerate() {
        let answered = round.ranges.iter().filter(|range| range.sold.is_some());
        assert_eq!(
            answered.map(|range| &range.profits[1]).max(),
            Some(&round.best_profit),
            "period {period}"
        );
        assert!(
            round
                .ranges
                .windows(2)
                .all(|pair| pair[0].to.as_ref() == Some(&pair[1].from))
        );
        assert_eq!(
            round.best.iter().map(|best| &best.1).sum::<Number>(),
            Number::ONE
        );

        let Some(played) = &round.result else { return };
        assert!(played.profit <= round.best_profit);
        if period + 1 >= posts.len() {
            let earned: Number = rounds[period..]
                .iter()
                .map(|round| &round.result.as_ref().unwrap().profit_now)
                .sum();
            assert_eq!(earned, played.profit, "period {period}");
        }
    }
    assert_eq!(rounds.len(), game.periods());
}

/// Prices between whole numbers, at which few buyers are indifferent.
fn posts(highest: i64) -> impl Strategy<Value = Vec<Number>> {
    proptest::collection::vec(
        (0..highest).prop_map(|whole| Number::from(whole) + n("1/7")),
        0..3,
    )
}

/// The units that a whole strategy sells at these prices.
fn sales(strategy: &Whole, posts: &[Number]) -> Vec<Number> {
    let mut plan = strategy.plans().first();
    let sell = |price| {
        let here = plan?;
        let moves = here.mix_at(Some(price))?.draws().next()?.0;
        plan = strategy.after(here, &moves);
        Some(moves.iter().map(|step| Number::from(step.bought)).sum())
    };
    posts.iter().map_while(sell).collect()
}

fn sold(rounds: &[Round], periods: usize) -> Vec<Number> {
    rounds
        .iter()
        .take(periods)
        .map_while(|round| Some(round.result.clone()?.sold))
        .collect()
}

#[test]
fn skimming_is_walked_as_its_whole_strategy_plays() {
    check(
        200,
        (
            durable(with_counts(linear(&[(3, 3)], 12), 2), true),
            posts(25),
        ),
        |(game, posts)| {
            assert_is_an_equilibrium(&game, Source::Skimming, Policy::Skimming, &posts);
            let whole = sales(&skimming::strategy(&game).unwrap(), &posts);
            assert_eq!(
                sold(&rounds(&game, Source::Skimming, &posts), posts.len()),
                whole
            );
        },
    );
}

#[test]
fn counted_buyers_are_walked_to_the_profit_of_the_whole_strategy() {
    let compared = Cell::new(0);
    check(
        200,
        (
            with_time(with_counts(any_costs(linear(&[(3, 2)], 12)), 2)),
            posts(13),
        ),
        |(game, posts)| {
            if contingent::solve(&game, &Options::default()).gap_count > 0 {
                return;
            }
            assert_is_an_equilibrium(&game, Source::Contingent, Policy::Contingent, &posts);
            let whole = contingent::strategy(&game, &Options::default()).unwrap();
            assert_eq!(
                rounds(&game, Source::Contingent, &[])[0].best_profit,
                whole.plans()[0].profit
            );
            compared.set(compared.get() + 1);
        },
    );
    assert!(compared.get() > 150);

    let crowds = example("two-buyers", &[("copies", 5000)]);
    assert_eq!(
        sold(&rounds(&crowds, Source::Contingent, &[n("17"), n("4")]), 2),
        [n("5000"), n("10000")]
    );
}

#[test]
fn price_takers_are_walked_with_either_good() {
    let mixed = Cell::new(0);
    let specs = || with_counts(linear(&[(4, 4)], 20), 3);
    check(
        300,
        (
            prop_oneof![with_time(specs()), durable(specs(), false)],
            posts(30),
        ),
        |(game, posts)| {
            assert_is_an_equilibrium(&game, Source::Divisible, Policy::Divisible, &posts);
            let mixes = rounds(&game, Source::Divisible, &posts)
                .iter()
                .any(|round| round.best.len() > 1);
            mixed.set(mixed.get() + u32::from(mixes));
        },
    );
    assert!(mixed.get() > 10, "{mixed:?}");
}

#[test]
fn a_first_price_earns_from_price_takers_what_the_oracle_says() {
    check(300, (two_periods(5, 20), 0..21_i64), |(spec, whole)| {
        let game = spec.game();
        let price = Number::from(whole) + n("1/7");
        let expected = Continuum::new(&game).play(Some(&price)).profit * Number::from(game.rows());
        assert_eq!(
            rounds(&game, Source::Divisible, &[price])[0]
                .result
                .as_ref()
                .unwrap()
                .profit,
            expected
        );
    });
}

#[test]
fn a_long_line_is_sampled_with_its_best_price_and_pacman_is_not_walked() {
    let line = Game::builder(stockpile::Market::Multi, 3).good(stockpile::Good::Durable);
    let line = (1..=2000)
        .fold(line, |line, value| line.row([value; 3]))
        .build()
        .unwrap();
    let first = &rounds(&line, Source::Skimming, &[])[0];
    assert!(first.left_out > 0 && first.ranges.len() < 1000);
    assert!(
        first
            .ranges
            .iter()
            .any(|range| range.to == first.price && range.profits[1] == first.best_profit)
    );

    let log_n = example("log-n", &[("n", 6)]);
    assert_eq!(
        walk(&log_n, &Options::default(), Source::Pacman, &[], |_| {
            Continue(())
        }),
        None
    );
}

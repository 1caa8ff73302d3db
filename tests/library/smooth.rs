//! Smooth markets: published answers, an independent solver's cases, the checker, and many whole buyers.

use std::cell::Cell;
use std::ops::ControlFlow::Continue;

use serde_json::Value;
use stockpile::explore::Variable;
use stockpile::verify::Verdict;
use stockpile::{
    Benchmarks, Game, Number, Options, Policy, Report, Source, Status, Winner, explain, smooth,
    takers, words,
};

use crate::support::games::smooth_markets;
use crate::support::{check, example, n};

fn report(game: &Game) -> Report {
    Report::new(game, &Options::default(), None).unwrap()
}

fn solved(game: &Game) -> smooth::Solution {
    smooth::solve(game, &Options::default()).unwrap()
}

fn ratio(game: &Game) -> f64 {
    let verdict = report(game).verdict();
    (verdict.contingent.unwrap() / verdict.preannounced.unwrap()).to_f64()
}

#[test]
fn every_case_of_the_independent_solver_holds() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../data/smooth.json")).unwrap();
    assert_eq!(cases.len(), 33);
    for case in cases {
        let (name, expect) = (&case["name"], &case["expect"]);
        let game = Game::from_json(&case["game"].to_string()).unwrap();
        assert_eq!(Game::from_json(&game.to_json()).unwrap(), game, "{name}");
        let report = report(&game);
        let (verdict, exact) = (report.verdict(), |key: &str| expect[key].as_str().map(n));
        assert_eq!(verdict.preannounced, exact("preannounced"), "{name}");
        if let Some(lease) = exact("lease") {
            assert_eq!(
                report.leasing().unwrap().figures.unwrap().profit,
                lease,
                "{name}"
            );
        }
        match expect["contingent_approx"].as_f64() {
            Some(near) => assert!(
                (verdict.contingent.unwrap().to_f64() / near - 1.0).abs() < 1e-11,
                "{name}"
            ),
            None => assert_eq!(
                (verdict.contingent, verdict.status),
                (exact("contingent"), Some(Status::Solved)),
                "{name}"
            ),
        }
        if let Some(prices) = expect["prices"].as_array() {
            let prices: Vec<_> = prices.iter().map(|price| price.as_str().map(n)).collect();
            assert_eq!(
                report.smooth.unwrap().contingent.unwrap().prices,
                prices,
                "{name}"
            );
        }
    }
}

#[test]
fn more_frequent_prices_bring_coases_limit() {
    let percents = [1, 2, 5, 20, 100]
        .map(|steps| (100.0 * ratio(&example("bulow", &[("steps", steps)]))).round());
    assert_eq!(percents, [90.0, 78.0, 60.0, 36.0, 18.0]);
    assert_eq!((1000.0 * ratio(&example("stokey", &[]))).round(), 472.0);

    // With a discount, a promise earns what it did: the horizon stays.
    let game = Variable::Discount
        .game(&example("bulow", &[]), &n("0.9"))
        .unwrap();
    let announced = |steps| {
        solved(&smooth::in_steps(&game, steps).unwrap())
            .preannounced
            .unwrap()
            .profit
            .to_f64()
    };
    assert!(
        [1, 2, 30]
            .into_iter()
            .all(|steps| (announced(steps) - 0.475).abs() < 1e-4)
    );
}

#[test]
fn the_checker_accepts_every_equilibrium_and_the_figures_are_in_order() {
    let [rounded, mixed] = [0, 0].map(Cell::new);
    check(1_500, smooth_markets(7), |game| {
        let checked = smooth::check(&game, &Options::default(), |_| Continue(()))
            .unwrap()
            .unwrap();
        assert!(
            matches!(checked.verdict, Verdict::Approximate | Verdict::Verified),
            "{checked}"
        );
        let (solution, marks) = (solved(&game), Benchmarks::of(&game));
        let [announced, contingent] =
            [solution.preannounced, solution.contingent].map(Option::unwrap);
        assert!(
            marks
                .fixed_price
                .is_none_or(|fixed| fixed.profit <= announced.profit)
        );
        assert!(
            solution
                .lease
                .is_none_or(|lease| announced.profit <= lease.play.profit)
        );
        for play in [&announced, &contingent] {
            assert!(&play.profit + &play.consumer_surplus <= &marks.discrimination + n("1e-9"));
        }
        rounded.set(rounded.get() + u32::from(solution.status == Status::Approximate));
        mixed.set(mixed.get() + u32::from(!contingent.mixes_in.is_empty()));
    });
    assert!(
        rounded.get() > 100 && mixed.get() > 10,
        "{rounded:?} {mixed:?}"
    );
}

/// The solvers for rows share nothing with those for lines.
#[test]
fn many_price_takers_earn_nearly_the_same() {
    const BUYERS: usize = 600;
    check(150, smooth_markets(4), |game| {
        let (cut, solution) = (smooth::whole_buyers(&game, BUYERS).unwrap(), solved(&game));
        let mass = game.lines().iter().map(|line| &line.buyers).max().unwrap();
        let slack = game.total_value().to_f64() * 0.01;
        let is_near =
            |smooth: &Number, each: Number| (smooth - each * mass).to_f64().abs() <= slack;
        let of_each = |total: &Number| total / Number::from(BUYERS);
        let rows = takers::solve(&cut, &Options::default()).unwrap();
        assert!(is_near(
            &solution.preannounced.unwrap().profit,
            rows.preannounced.profit
        ));
        assert!(is_near(
            &solution.contingent.unwrap().profit,
            rows.contingent.unwrap().profit
        ));
        let [marks, of_rows] = [&game, &cut].map(Benchmarks::of);
        assert!(is_near(&marks.total_value, of_each(&of_rows.total_value)));
        assert!(is_near(
            &marks.discrimination,
            of_each(&of_rows.discrimination)
        ));
        match solution.lease {
            Some(lease) => {
                let rented = stockpile::lease::solve(&cut, &Options::default()).unwrap();
                assert!(is_near(
                    &lease.play.profit,
                    of_each(&rented.outcome.unwrap().profit)
                ));
            }
            None => assert!(is_near(
                &marks.fixed_price.unwrap().profit,
                of_each(&of_rows.fixed_price.unwrap().profit)
            )),
        }
    });
}

#[test]
fn rounding_names_no_winner_and_no_temptation() {
    let rounded_ties = Cell::new(0);
    check(600, smooth_markets(7), |game| {
        let why = explain::explain(&game, &Options::default());
        let [announced, contingent] = [&why.verdict.preannounced, &why.verdict.contingent]
            .map(|profit| profit.clone().unwrap());
        let gap = (&announced - contingent).to_f64().abs();
        assert!(gap == 0.0 || gap > 1e-12 * announced.to_f64());
        assert!(
            why.verdict.winner != Some(Winner::Preannounced) || why.strongest_temptation.is_some()
        );
        let text = words::paragraph(&words::reason(&game, &why));
        assert!(
            !text.is_empty() && !text.contains("e-") && !text.contains("0000000"),
            "{text}"
        );
        rounded_ties.set(
            rounded_ties.get()
                + u32::from(gap == 0.0 && why.verdict.status == Some(Status::Approximate)),
        );
    });
    assert!(rounded_ties.get() > 10, "{rounded_ties:?}");
}

#[test]
fn the_classic_argument_is_given_as_the_reason() {
    let game = example("dudine-hendel-lizzeri", &[]);
    let reason = words::reason(&game, &explain::explain(&game, &Options::default()));
    assert_eq!(
        reason
            .iter()
            .map(|sentence| &sentence.text[..])
            .collect::<Vec<_>>()[..2],
        [
            "If the announced prices were no promise, the retailer would raise the price in period 2 from 67.5 to 80: that earns 6,400 in that period, against 6,243.75.",
            "Buyers see that coming, and the retailer sells 55 units at 65 in period 1, against 37.5 units at 62.5 with a promise; buyers store 20 more for later.",
        ]
    );
}

#[test]
fn a_report_has_one_key_for_every_policy() {
    let game = example("bulow", &[]);
    let report = report(&game);
    let json = serde_json::to_value(&report).unwrap();
    assert_eq!(
        json.as_object().unwrap().keys().collect::<Vec<_>>(),
        ["benchmarks", "smooth", "verdict"]
    );
    assert_eq!(
        [
            &json["verdict"]["basis"],
            &json["smooth"]["profit"],
            &json["smooth"]["lease"]["profit"]
        ],
        ["smooth", "9/20", "1/2"]
    );
    assert_eq!(serde_json::from_value::<Report>(json).unwrap(), report);
    for only in [
        Policy::Preannounced,
        Policy::Contingent,
        Policy::Lease,
        Policy::Smooth,
    ] {
        assert_eq!(
            Report::new(&game, &Options::default(), Some(only)).unwrap(),
            report
        );
    }
    assert_eq!(
        report
            .every_play()
            .map(|play| play.source)
            .collect::<Vec<_>>(),
        [Source::Preannounced, Source::Lease, Source::Smooth]
    );
}

#[test]
fn a_limit_keeps_what_was_found_before_it() {
    let mut options = Options::default();
    options.max_steps = 100;
    let game = example("stokey", &[]);
    let report = Report::new(&game, &options, None).unwrap();
    assert!(
        report
            .plays()
            .iter()
            .flatten()
            .all(|play| play.status == Status::Limit && play.limit.is_some())
    );
    let kept = (3..40).any(|power| {
        options.max_steps = 1 << power;
        let found = smooth::solve(&game, &options).unwrap();
        found.status == Status::Limit
            && found
                .preannounced
                .is_some_and(|play| play.profit == n("1/4"))
    });
    assert!(kept);
}

#[test]
fn sweeps_cut_a_market_into_buyers_and_into_steps() {
    let (game, options) = (example("bulow", &[]), Options::default());
    let point = |variable: &str, at: i32| {
        variable
            .parse::<Variable>()
            .unwrap()
            .point(&game, &at.into(), &options)
            .unwrap()
    };
    // One buyer worth 1/2 a period pays it all at once.
    assert_eq!(point("buyers", 1).verdict.contingent, Some(Number::ONE));
    let steps = point("steps", 1);
    assert_eq!(
        [
            &steps.preannounced.profit,
            &steps.basis().profit,
            &steps.lease.as_ref().unwrap().profit
        ],
        [&Some(n("1/2")), &Some(n("9/20")), &Some(n("1/2"))]
    );
    assert!(point("steps", 9).basis().first_price < steps.basis().first_price);
    assert_eq!(point("periods", 1).verdict.winner, Some(Winner::Neither));
    assert_eq!(
        smooth::whole_buyers(&example("stokey", &[]), 2)
            .unwrap()
            .given_row(0),
        vec![n("3/4"); 52]
    );
}

#[test]
fn no_other_prices_earn_more_whether_announced_or_posted() {
    let prices = proptest::collection::vec(proptest::option::weighted(0.85, 0..60_i32), 4);
    check(400, (smooth_markets(4), prices), |(game, quarters)| {
        let prices: Vec<_> = quarters[..game.periods()]
            .iter()
            .map(|price| price.map(|price| Number::from(price) / Number::from(4)))
            .collect();
        let solution = solved(&game);
        let announced = solution.preannounced.unwrap();
        assert_eq!(
            smooth::best_reply(&game, &announced.prices).unwrap().profit,
            announced.profit
        );
        assert!(smooth::best_reply(&game, &prices).unwrap().profit <= announced.profit);

        let walk = |posts: &[_]| {
            stockpile::walk::walk(&game, &Options::default(), Source::Smooth, posts, |_| {
                Continue(())
            })
            .unwrap()
        };
        let own = walk(&[]);
        assert!(
            (&own[0].best_profit - solution.contingent.unwrap().profit)
                .to_f64()
                .abs()
                < 1e-9
        );
        assert!(
            own.iter()
                .all(|round| round.result.as_ref().unwrap().profit == round.best_profit)
        );
        for round in walk(&prices.into_iter().map(Some).collect::<Vec<_>>()) {
            let sold: Vec<f64> = round
                .ranges
                .iter()
                .map(|range| range.sold.as_ref().unwrap().to_f64())
                .collect();
            assert!(
                sold.is_sorted_by(|more, fewer| more + 1e-9 >= *fewer) && sold.last() == Some(&0.0),
                "{sold:?}"
            );
            let profits = round.ranges.iter().flat_map(|range| &range.profits);
            assert!(
                profits
                    .chain([&round.result.unwrap().profit])
                    .all(|profit| *profit <= round.best_profit)
            );
        }
    });
}

#[test]
fn a_first_price_off_the_path_gets_the_reply_that_algebra_gives() {
    // At 60 the second price must be 65, which is the retailer's best at a stock of 160 − 2 × 65.
    let posts = [Some(Some(60.into()))];
    let rounds = stockpile::walk::walk(
        &example("dudine-hendel-lizzeri", &[]),
        &Options::default(),
        Source::Smooth,
        &posts,
        |_| Continue(()),
    )
    .unwrap();
    let first = rounds[0].result.clone().unwrap();
    assert_eq!(
        [first.sold, first.kept, first.profit],
        [70, 30, 70 * 60 + 65 * 65].map(Number::from)
    );
    assert_eq!(rounds[1].price, Some(65.into()));
}

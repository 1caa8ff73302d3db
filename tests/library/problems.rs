//! The manual's page of textbook problems, held to the product.

use stockpile::{Game, Number, Options, Policy, Report, words};

use crate::support::example;

fn answer(name: &str, profit: &Number, prices: &[Option<Number>]) -> String {
    let prices = prices
        .iter()
        .map(|price| price.as_ref().map_or("no sale".to_owned(), words::money));
    format!(
        " {name}: {}, at {}.",
        words::money(profit),
        words::joined(prices, "and")
    )
}

#[test]
fn each_problem_of_the_manual_has_the_answer_that_it_prints() {
    let problems: Vec<_> = include_str!("../../docs/problems.md")
        .split("```json")
        .skip(1)
        .collect();
    assert_eq!(problems.len(), 6);
    for problem in problems {
        let (file, text) = problem.split_once("```").unwrap();
        let (game, printed) = (
            Game::from_json(file).unwrap(),
            text.trim().lines().next().unwrap(),
        );
        let (label, printed) = printed.rsplit_once("**").unwrap();
        let solved: String = if label.contains("price takers") {
            let found = Report::new(&game, &Options::default(), Some(Policy::Divisible))
                .unwrap()
                .takers
                .unwrap();
            let plays = [
                ("Preannounced", found.preannounced),
                ("Contingent", found.contingent.unwrap()),
            ];
            plays
                .iter()
                .map(|(name, play)| answer(name, &play.profit, &play.prices))
                .collect()
        } else {
            let report = Report::new(&game, &Options::default(), None).unwrap();
            let plays = report
                .plays()
                .into_iter()
                .chain([report.leasing()])
                .flatten()
                .map(|play| play.figures.unwrap());
            plays
                .zip(["Preannounced", "Contingent", "Leasing"])
                .map(|(play, name)| answer(name, &play.profit, &play.prices))
                .collect()
        };
        assert_eq!(printed, solved);
    }
}

#[test]
fn the_reseller_comes_near_the_published_gain() {
    let verdict = Report::new(&example("reseller", &[]), &Options::default(), None)
        .unwrap()
        .verdict();
    assert!((verdict.ratio().unwrap().to_f64() - 36.0 / 34.0).abs() < 0.002);
}

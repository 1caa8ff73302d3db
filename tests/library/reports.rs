//! A report put together from its parts, and exports from results that are at hand.

use std::ops::ControlFlow;

use stockpile::formats::export::{Format, Known};
use stockpile::{Benchmarks, Game, Options, Part, Policy, Progress, Report, Ties, contingent};

use crate::support::{example, game};

fn games() -> [Game; 5] {
    [
        example("two-buyers", &[]),
        example("log-n", &[("n", 3)]),
        example("no-pure-reply", &[]),
        example("concave-storage", &[]),
        example("random", &[("buyers", 20), ("periods", 12)]),
    ]
}

fn go_on(_: Progress) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

#[test]
fn parts_that_travel_as_json_make_the_same_report() {
    let options = Options::default().with_ties(Ties::Mild);
    for game in games() {
        let mut parts: Vec<Part> = Vec::new();
        for policy in Policy::COMPARED.iter().rev() {
            let receive = |part| {
                parts.push(serde_json::from_str(&serde_json::to_string(&part).unwrap()).unwrap());
            };
            policy
                .solve(&game, &policy.relevant(options), go_on, receive)
                .unwrap();
        }
        let whole = Report::new(&game, &options, None).unwrap();
        assert_eq!(Report::from_parts(Benchmarks::of(&game), parts), whole);
        let json = serde_json::to_string(&whole).unwrap();
        assert_eq!(serde_json::from_str::<Report>(&json).unwrap(), whole);
    }
}

#[test]
fn an_export_from_known_results_is_the_same_and_runs_no_solver() {
    let (game, options) = (example("log-n", &[("n", 2)]), Options::default());
    let report = Report::new(&game, &options, None).unwrap();
    let strategy = contingent::strategy(&game, &options).unwrap();
    let mut known = Known::default();
    (known.report, known.strategy) = (Some(&report), Some(&strategy));
    let explanation = stockpile::explain::explain(&game, &options);
    known.explanation = Some(&explanation);
    for format in [Format::Json, Format::Csv, Format::Latex, Format::Efg] {
        let mut reports = 0;
        let mut count = |progress| {
            reports += 1;
            go_on(progress)
        };
        let reused = format.write_known(&game, &options, known, |_| panic!("{format:?} solved"));
        assert_eq!(reused, format.write_watched(&game, &options, &mut count));
        assert!(reports > 0, "a solver always reports once");
    }
}

#[test]
fn efg_labels_have_no_space_that_gambit_refuses() {
    let fields =
        r#""market": "multi", "values": [[1]], "title": " A  \t game ", "names": [" Ada  B "]"#;
    let tree = Format::Efg
        .write(&game(fields), &Options::default())
        .unwrap();
    assert!(
        tree.starts_with(r#"EFG 2 R "A game" { "Retailer" "1: Ada B" }"#),
        "{tree}"
    );
}

#[test]
fn the_tikz_diagram_names_its_periods() {
    let fields = r#""market": "multi", "values": [[1, 2]], "period_names": ["May & June", ""]"#;
    let diagram = Format::Tikz
        .write(&game(fields), &Options::default())
        .unwrap();
    assert!(diagram.contains(r"center] {May \& June}"), "{diagram}");
    assert!(diagram.contains(r"center] {2}"), "{diagram}");
}

//! Which result speaks for contingent pricing.

use serde_json::{Value, json};
use stockpile::explore::Variable;
use stockpile::range::Commitment;
use stockpile::{Game, Options, Part, Policy, Report, Source, Status, Winner, mixed, range};

use crate::support::games::*;
use crate::support::{check, example, n};

fn printed(game: &Game, options: &Options, only: Option<Policy>) -> Value {
    json!(Report::new(game, options, only).unwrap())
}

#[test]
fn each_kind_of_game_has_its_basis() {
    let mut pure = Options::default();
    pure.pure = true;
    let usual = Options::default();
    for (game, options, expected) in [
        (
            example("two-buyers", &[]),
            usual,
            json!(["contingent", "solved", "32", "34", "contingent"]),
        ),
        (
            example("reverse-gap", &[("n", 3)]),
            usual,
            json!(["contingent", "solved", "12", "7", "preannounced"]),
        ),
        (
            example("log-n", &[("n", 1)]),
            usual,
            json!(["contingent", "solved", "1", "1", "neither"]),
        ),
        (
            example("log-n", &[("n", 6)]),
            usual,
            json!(["pacman", "solved", "63", "187", "contingent"]),
        ),
    ] {
        let verdict = &printed(&game, &options, None)["verdict"];
        assert_eq!(
            json!(
                ["basis", "status", "preannounced", "contingent", "winner"]
                    .map(|key| &verdict[key])
            ),
            expected
        );
    }

    let verdict = |game: &Game, options| Report::new(game, options, None).unwrap().verdict();
    let gap = example("no-pure-reply", &[]);
    assert_eq!(verdict(&gap, &usual).basis, Some(Source::Mixed));
    assert_eq!(verdict(&gap, &pure).status, Some(Status::Restricted));
    let unknown = verdict(&example("concave-storage", &[("n", 100)]), &usual);
    assert_eq!(
        (unknown.basis, unknown.contingent, unknown.winner),
        (None, None, None)
    );
    assert_eq!(
        printed(&gap, &usual, Some(Policy::Mixed)).get("verdict"),
        None
    );
}

#[test]
fn price_takers_speak_at_the_size_of_the_game() {
    let report = Report::new(
        &example("random", &[("buyers", 20), ("periods", 12)]),
        &Options::default(),
        None,
    )
    .unwrap();
    let verdict = report.verdict();
    assert_eq!(verdict.basis, Some(Source::Divisible));
    assert_eq!(
        verdict.contingent,
        Some(report.takers.unwrap().contingent.unwrap().profit * n("20"))
    );
}

#[test]
fn the_verdict_is_never_a_restricted_figure_and_a_sweep_gives_the_same() {
    let (options, moved) = (Options::default(), std::cell::Cell::new(0));
    check(150, with_production(dense(&[(2, 7), (4, 4)], 60)), |spec| {
        let game = spec.game();
        let report = Report::new(&game, &options, None).unwrap();
        let verdict = report.verdict();
        // The report goes on from the pure solver's work, and this starts afresh.
        let afresh = mixed::solve(&game, &options);
        assert!(
            report
                .mixed
                .as_ref()
                .is_none_or(|resumed| *resumed == afresh)
        );
        assert_eq!(verdict.contingent, Some(afresh.expected.unwrap().profit));
        assert_eq!(
            verdict.winner == Some(Winner::Contingent),
            verdict.contingent > verdict.preannounced
        );

        let json = json!(report);
        let basis = json["verdict"]["basis"].as_str().unwrap();
        assert_eq!(
            json["verdict"]["plays"]["contingent"]["prices"],
            json[basis]["prices"]
        );
        assert_eq!(
            Variable::Storage
                .point(&game, &game.storage().cost(1), &options)
                .unwrap()
                .verdict,
            verdict
        );
        moved.set(
            moved.get() + u32::from(json["contingent"]["profit"] != json["verdict"]["contingent"]),
        );
    });
    assert!(moved.get() > 3, "{moved:?}");
}

#[test]
fn the_range_joins_the_verdict_where_it_was_solved() {
    let (game, options) = (example("log-n", &[("n", 3)]), Options::default());
    let mut report = Report::new(&game, &options, None).unwrap();
    assert_eq!(report.verdict().range, None);
    report.add(Part::Range(range::solve(&game, &options)));
    assert_eq!(report.verdict().range, Some(Commitment::Depends));
}

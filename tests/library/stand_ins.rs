//! What a report holds when the game is too large for contingent pricing.

use stockpile::contingent::{self, pacman};
use stockpile::explore::Variable;
use stockpile::formats::export::Format;
use stockpile::{Expected, Game, Market, Number, Options, Policy, Report, Status};

use crate::command::stockpile;
use crate::support::{example, game, n};

fn report(game: &Game) -> Report {
    Report::new(game, &Options::default(), None).unwrap()
}

fn market() -> Game {
    example("random", &[("buyers", 20), ("periods", 12)])
}

#[test]
fn a_real_market_gets_price_takers_under_their_own_name() {
    let (game, options) = (market(), Options::default());
    let report = report(&game);
    assert_eq!(report.contingent.unwrap().status, Status::Limit);
    assert!(report.takers.unwrap().contingent.is_some() && report.smaller.is_none());

    let text = stockpile("solve -", game.to_json()).out;
    assert!(
        text.contains("Among price takers (another model), ")
            && text.contains("optimal  among price takers"),
        "{text}"
    );
    for format in [Format::Csv, Format::Latex] {
        let file = format.write(&game, &options).unwrap();
        assert!(
            file.contains("Price takers (another model)") && file.contains("expected price"),
            "{file}"
        );
    }
    let point = Variable::Storage.point(&game, &n("2"), &options).unwrap();
    assert!(point.equilibrium().revenue.is_none() && point.divisible.unwrap().revenue.is_some());
}

#[test]
fn nothing_stands_in_for_a_result_or_in_a_report_of_one_policy() {
    let only = Report::new(&market(), &Options::default(), Some(Policy::Contingent)).unwrap();
    for report in [only, report(&example("log-n", &[("n", 3)]))] {
        assert!(report.takers.is_none() && report.pacman.is_none() && report.smaller.is_none());
    }
}

#[test]
fn the_theorem_gives_the_play_that_the_checked_profile_does() {
    for blocks in 1..=3 {
        let game = example("log-n", &[("n", blocks)]);
        let profile = pacman::strategy(&game, pacman::Retailer::Pacman).unwrap();
        let play = pacman::by_theorem(&game).unwrap().play;
        assert_eq!(play, Expected::sure(&profile.outcome().unwrap()));
    }
}

#[test]
fn a_log_n_game_is_known_by_its_values() {
    let original = example("log-n", &[("n", 5)]);
    let rebuilt = |change: &dyn Fn(usize, Number) -> Number| {
        let rows: Vec<_> = original.values().collect();
        let start = Game::builder(Market::Multi, 33)
            .title("Sales")
            .sparse_row([]);
        let row = |builder: stockpile::GameBuilder,
                   &(row, period, value): &(usize, usize, &Number)| {
            builder.sparse_row([(period, change(row, value * n("2.5")))])
        };
        rows.iter().rev().fold(start, row).build().unwrap()
    };
    let found = report(&rebuilt(&|_, value| value)).pacman.unwrap();
    assert_eq!((found.blocks, found.play.revenue), (5, n("190")));

    let nudged = rebuilt(&|row, value| value + Number::from(usize::from(row == 7)));
    let stored = original
        .clone()
        .into_builder()
        .storage("1".parse().unwrap())
        .build()
        .unwrap();
    for game in [nudged, stored, example("log-n", &[("n", 5), ("growth", 3)])] {
        let report = report(&game);
        assert!(report.pacman.is_none() && report.takers.is_some());
    }
}

#[test]
fn where_no_model_applies_a_smaller_game_is_offered() {
    let ordering = market()
        .into_builder()
        .ordering_cost(n("3"))
        .build()
        .unwrap();
    for (game, words) in [
        (example("concave-storage", &[]), "counts of at most"),
        (ordering, "rows and only the first"),
    ] {
        let smaller = report(&game).smaller.unwrap();
        assert!(
            smaller.describe(&game).contains(words),
            "{}",
            smaller.describe(&game)
        );
        let solved = stockpile("solve - --smaller --json", game.to_json()).json();
        assert_eq!(solved["preannounced"]["status"], "solved");
        assert_eq!(
            solved["contingent"]["prices"].as_array().unwrap().len(),
            smaller.periods
        );
    }
}

#[test]
fn a_limit_says_what_would_lift_it_only_where_something_would() {
    let mut options = Options::default();
    (options.max_states, options.max_steps) = (50, 10_000);
    let small = example("random", &[("buyers", 5), ("periods", 4)]);
    let needs = contingent::solve(&small, &options)
        .limit
        .unwrap()
        .needs
        .unwrap();
    let raised = options.with_limits_times(needs.limits_times);
    assert_eq!(contingent::solve(&small, &raised).limit, None);
    assert_eq!(needs.to_string(), "about a second and 10 MB of memory");

    let crowd = game(r#""market": "multi", "values": [[1, 0, 0], [1, 1, 1]], "counts": [300, 12]"#);
    for hopeless in [market(), crowd] {
        assert_eq!(
            contingent::solve(&hopeless, &Options::default())
                .limit
                .unwrap()
                .needs,
            None
        );
    }
}

//! The fields of version 2 at each door: the game file, the flags, sweeps and searches.

use std::ops::ControlFlow::Continue;

use proptest::prelude::*;
use stockpile::explore::{Goal, Search, Variable};
use stockpile::formats::link;
use stockpile::{Game, Good, Market, Number, Options, examples};

use crate::command::stockpile;
use crate::support::games::*;
use crate::support::{check, example, n};
use serde_json::json;

fn read(version: u32, fields: &str) -> Result<Game, String> {
    let text = format!(
        r#"{{"version": {version}, "market": "multi", "values": [[17, 15], [10, 4]], {fields}}}"#
    );
    Game::from_json(&text).map_err(|error| error.to_string())
}

#[test]
fn version_2_files_and_links_open_whole() {
    let text = include_str!("../data/version-2/every-field.json");
    let builder = Game::builder(Market::Multi, 2)
        .row([n("17"), n("1/3")])
        .row([n("2.75"), Number::ZERO])
        .counts([3, 1]);
    let builder = builder
        .good(Good::Durable)
        .production_costs([n("0.1"), n("2")])
        .discount(n("0.95"));
    let game = builder
        .title("Café")
        .names(["Hôtel", ""])
        .period_names(["May", "June"])
        .build()
        .unwrap();
    assert_eq!(Game::from_json(text).unwrap(), game);
    assert_eq!(game.to_json(), text);
    let address = include_str!("../data/version-2/link.txt");
    assert_eq!(
        link::decode(address.trim().split_once("g=").unwrap().1).unwrap(),
        game
    );
}

#[test]
fn games_round_trip_in_the_oldest_version_that_holds_them() {
    let specs = || linear(&[(3, 3)], 20);
    check(
        300,
        prop_oneof![with_time(any_costs(specs())), durable(specs(), false)],
        |game| {
            assert_eq!(link::decode(&link::encode(&game).unwrap()).unwrap(), game);
        },
    );
    let plain = read(
        2,
        r#""storage": 1, "discount": "100%", "good": "storable", "production_cost": [2, 2]"#,
    );
    assert_eq!(plain, read(1, r#""storage": 1, "production_cost": 2"#));
    assert!(
        plain
            .unwrap()
            .to_json_line()
            .starts_with(r#"{"version": 1,"#)
    );
    assert_eq!(
        read(2, r#""discount": "90%""#),
        read(2, r#""discount": 0.9"#)
    );
}

#[test]
fn each_error_says_what_is_meant() {
    for (version, fields, message) in [
        (
            2,
            r#""discount": 90"#,
            "discount: 90 is no discount factor, which is above 0 and at most 1; for 90 in a hundred write 90% or 0.9",
        ),
        (
            2,
            r#""discount": 1.1"#,
            "for an interest rate of 10% write 1/1.1",
        ),
        (2, r#""discount": 0"#, "for no discounting write 1"),
        (
            2,
            r#""discount": "soon""#,
            "discount: \"soon\" is not a number",
        ),
        (
            2,
            r#""production_cost": [1]"#,
            "production_cost: give one number, or one for each of the 2 periods; this list has 1",
        ),
        (2, r#""production_cost": []"#, "this list has 0"),
        (
            2,
            r#""production_cost": [1, -2]"#,
            "production_cost, period 2: -2 is below zero",
        ),
        (
            2,
            r#""good": "durable", "storage": 1"#,
            "storage: a durable good is owned and not stored, so its storage cost must be 0",
        ),
        (
            2,
            r#""good": "durable", "ordering_cost": 1"#,
            "ordering_cost: a durable good is bought once",
        ),
        (
            2,
            r#""good": "fresh""#,
            "good: \"fresh\" is neither storable nor durable",
        ),
        (
            1,
            r#""discount": 0.9"#,
            "discount: this needs \"version\": 2",
        ),
        (
            1,
            r#""production_cost": [1, 2]"#,
            "production_cost: this needs \"version\": 2",
        ),
    ] {
        let error = read(version, fields).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
    let single = examples::two_buyers()
        .into_builder()
        .market(Market::Single)
        .good(Good::Durable);
    assert!(
        single
            .build()
            .unwrap_err()
            .cause()
            .contains("needs the multi market")
    );
}

#[test]
fn powers_that_are_too_long_are_refused() {
    let over = |periods: usize| {
        Game::builder(Market::Multi, periods)
            .sparse_row([(0, Number::ONE)])
            .discount(n("0.99"))
            .build()
    };
    assert!(over(501).is_ok());
    for periods in [502, 1_000_000] {
        assert!(
            over(periods)
                .unwrap_err()
                .cause()
                .contains("a game of this size allows 1000")
        );
    }
}

#[test]
fn a_sweep_sets_the_discount_or_the_number_of_periods() {
    let options = Options::default();
    let point = Variable::Discount
        .point(&examples::two_buyers(), &n("0.9"), &options)
        .unwrap();
    assert_eq!(point.verdict.contingent, Some(n("168/5")));

    let base = example("cost-rise", &[]);
    let over = |periods: &str| Variable::Periods.game(&base, &n(periods));
    assert_eq!(over("3").unwrap(), base);
    assert!(
        over("2")
            .unwrap()
            .to_json_line()
            .starts_with(r#"{"version": 1,"#)
    );
    let longer = over("5").unwrap();
    assert_eq!(
        (longer.value(1, 4), longer.production_cost_in(4)),
        (&n("7"), &n("5"))
    );
    assert!(over("0").is_err() && over("1e15").is_err());

    let point = Variable::Periods
        .point(&example("durable-linear-demand", &[]), &n("2"), &options)
        .unwrap();
    assert_eq!(
        (&point.basis().profit, &point.lease.as_ref().unwrap().profit),
        (&Some(n("1191")), &Some(n("1300")))
    );
}

#[test]
fn a_search_keeps_to_its_rules() {
    let run = |goal: Goal| {
        let mut search = Search::new(goal);
        search.games = 60;
        search.run_with(
            |builder| builder.good(Good::Durable).discount(n("0.9")),
            &Options::default(),
            |_| Continue(()),
        )
    };
    let best = &run(Goal::Contingent).unwrap().best[0];
    let game = link::decode(&best.token).unwrap();
    assert!(game.good() == Good::Durable && game.is_discounted() && best.score > Number::ONE);
    assert!(
        run(Goal::Storage)
            .unwrap_err()
            .cause()
            .contains("never stored")
    );
}

#[test]
fn flags_replace_the_discount_the_good_and_the_costs() {
    let solved =
        |flags: &str| stockpile(&format!("solve - --json {flags}"), "50,50\n20,20\n").json();
    let durable = solved("--good durable --discount 90%");
    assert_eq!(durable["contingent"]["prices"], json!(["95", "20"]));
    assert_eq!(durable["lease"]["prices"], json!(["50", "50"]));
    assert_eq!(
        solved("--good durable --discount 0.9 --only skimming")["skimming"]["profit"],
        "113"
    );
    assert_eq!(
        solved("--production-cost 0,45 --storage 1")["preannounced"]["sales"],
        json!([2, 0])
    );
}

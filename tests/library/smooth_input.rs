//! Demand lines and values that are gained once: their files, their errors, and every solver that does not take them.

use std::ops::ControlFlow::Continue;

use stockpile::contingent::{self, Strategy, pacman, skimming};
use stockpile::explore::Variable;
use stockpile::formats::export::Format;
use stockpile::formats::link;
use stockpile::{
    DemandLine, Game, Good, Market, Number, Options, Policy, Report, Status, Worth, divisible,
    lease, mixed, preannounced, range, smooth, takers, verify,
};

use crate::support::games::smooth_markets;
use crate::support::{check, example, n};

const SAMPLE: &str = include_str!("../data/version-3/every-field.json");

#[test]
fn the_sample_of_version_3_opens_whole_and_is_written_as_it_was() {
    let lines = [
        DemandLine::new(100, 20, n("2.5")),
        DemandLine::new(n("200/3"), 0, n("2.5")),
    ];
    let builder = Game::smooth(lines.clone())
        .good(Good::Durable)
        .worth(Worth::Once)
        .discount(n("0.9"));
    let game = builder
        .production_costs([1, 2])
        .title("Café")
        .period_names(["May", "June"])
        .build()
        .unwrap();
    assert_eq!(Game::from_json(SAMPLE).unwrap(), game);
    assert_eq!(game.to_json(), SAMPLE);
    assert_eq!(game.given_lines(), lines);
    assert_eq!(game.lines()[0], DemandLine::new(40, 20, n("2.5")));
}

#[test]
fn files_links_and_builders_give_the_same_market_back() {
    check(200, smooth_markets(5), |game| {
        assert_eq!(link::decode(&link::encode(&game).unwrap()).unwrap(), game);
        assert_eq!(game.clone().into_builder().build().unwrap(), game);
    });
}

#[test]
fn a_value_that_is_gained_once_stays_hers_when_the_game_changes() {
    let game = Game::builder(Market::Multi, 2)
        .row([400, 300])
        .good(Good::Durable)
        .worth(Worth::Once)
        .build()
        .unwrap();
    assert_eq!(
        [game.value(0, 0), game.value(0, 1)],
        [&100.into(), &300.into()]
    );
    let changed = |variable: Variable, at| variable.game(&game, &n(at)).unwrap().given_row(0);
    let numbers = |values: &[i32]| values.iter().copied().map(Number::from).collect::<Vec<_>>();
    assert_eq!(changed(Variable::Discount, "0.5"), numbers(&[400, 300]));
    assert_eq!(changed(Variable::Periods, "3"), numbers(&[400, 300, 300]));
    assert_eq!(changed(Variable::Periods, "1"), numbers(&[400]));
    assert_eq!(changed(Variable::Value(0, 1), "10"), numbers(&[400, 10]));
    assert_eq!(
        changed(Variable::Steps, "2"),
        numbers(&[400, 400, 300, 300])
    );
}

#[test]
fn a_bad_market_gets_its_place_and_its_cause() {
    let line = r#"{"highest": 9, "buyers": 4}"#;
    let smooth = |lines: &str, rest: &str| {
        format!(r#"{{"version": 3, "market": "smooth", "demand": [{lines}]{rest}}}"#)
    };
    let once = r#", "good": "durable", "worth": "once""#;
    let second = |other: &str| format!("{line}, {other}");
    let cases = [
        (
            smooth(r#"{"highest": 9, "lowest": 10, "buyers": 4}"#, ""),
            "demand, period 1, lowest: 10 is above the highest value, 9; a demand line falls",
        ),
        (
            smooth(&second(r#"{"highest": 9, "buyers": 0}"#), ""),
            "demand, period 2, buyers: the mass of buyers must be above 0",
        ),
        (
            smooth(r#"{"highest": -1, "buyers": 1}"#, ""),
            "demand, period 1, highest: -1 is below zero",
        ),
        (
            smooth(r#"{"highest": "x", "buyers": 1}"#, ""),
            "demand, period 1, highest: ",
        ),
        (
            smooth(r#"{"highest": 1}"#, ""),
            "demand, period 1: missing field `buyers`",
        ),
        (
            smooth("[9, 0, 4]", ""),
            "demand, period 1: write a line like",
        ),
        (
            smooth("", ""),
            "demand: a smooth market has a line for each period, and from 1 to 1000",
        ),
        (
            smooth(&[line; 1001].join(","), ""),
            "demand: a smooth market has a line for each period, and from 1 to 1000",
        ),
        (
            smooth(line, r#", "storage": [2, 3]"#),
            "storage: the buyers of a smooth market are too small to fill a table",
        ),
        (
            smooth(line, r#", "ordering_cost": 1"#),
            "ordering_cost: the buyers of a smooth market are too small to pay",
        ),
        (
            smooth(line, r#", "counts": [1]"#),
            "counts: a smooth market has no rows",
        ),
        (
            smooth(line, r#", "worth": "once""#),
            "worth: only a durable good",
        ),
        (
            smooth(line, r#", "worth": "twice""#),
            "worth: \"twice\" is neither",
        ),
        (
            smooth(line, "").replace("3", "2"),
            "demand: this needs \"version\": 3",
        ),
        (
            smooth(line, "").replace("smooth", "multi"),
            "demand: this needs \"market\": \"smooth\"",
        ),
        (
            smooth(&second(r#"{"highest": 9, "buyers": 5}"#), once),
            "demand, period 2, buyers: a value that is gained once needs the same buyers",
        ),
        (
            smooth(&second(r#"{"highest": 10, "buyers": 4}"#), once),
            "demand, period 1, highest: 9 is less than the next period's value",
        ),
        (
            smooth(
                &format!(r#"{{"highest": 9, "lowest": 5, "buyers": 4}}, {line}"#),
                once,
            ),
            "demand, period 1, lowest: waiting a period would cost the lowest buyer more",
        ),
        (
            format!(r#"{{"version": 3, "market": "multi", "values": [[5, 5], [3, 4]]{once}}}"#),
            "row 2, period 1: 3 is less than the next period's value, which is worth 4 now",
        ),
    ];
    for (file, start) in cases {
        let error = Game::from_json(&file).unwrap_err().to_string();
        assert!(error.starts_with(start), "{error}");
    }
}

#[test]
fn extreme_numbers_give_a_confirmed_result_or_a_limit() {
    let sizes = ["1e-100", "1e-9", "3", "1e100"];
    for (good, size) in itertools::iproduct!([Good::Storable, Good::Durable], 0..sizes.len().pow(3))
    {
        let pick = |place: usize| n(sizes[size / sizes.len().pow(place as u32 % 3) % sizes.len()]);
        let lines = (0..6).map(|period| {
            DemandLine::new(pick(period) * Number::from(period + 1), 0, pick(period / 2))
        });
        let game = Game::smooth(lines).good(good).build().unwrap();
        let found = smooth::solve(&game, &Options::default()).unwrap();
        assert_eq!(found.contingent.is_none(), found.status == Status::Limit);
        assert!(
            found
                .contingent
                .is_none_or(|play| play.profit.is_positive() && play.profit <= game.total_value())
        );
    }
}

#[test]
fn whatever_needs_whole_buyers_says_so() {
    let options = Options::default();
    for game in [example("bulow", &[]), example("dudine-hendel-lizzeri", &[])] {
        let limits = [
            preannounced::solve(&game, &options).limit,
            preannounced::solve_by_search(&game, &options).limit,
            contingent::solve(&game, &options).limit,
            contingent::solve_plain(&game, &options).limit,
            contingent::strategy(&game, &options).err(),
            contingent::counted_strategy(&game, &options, |_| Continue(())).err(),
            mixed::solve(&game, &options).limit,
            mixed::strategy(&game, &options).err(),
            range::solve(&game, &options).limit,
        ];
        let only = |policy| Report::new(&game, &options, Some(policy)).err();
        let errors = [
            preannounced::best_reply(&game, &[None, None]).err(),
            preannounced::trace(&game).err(),
            preannounced::prices_by(&game, preannounced::Method::Program).err(),
            lease::solve(&game, &options).err(),
            takers::solve(&game, &options).err(),
            divisible::solve(&game).err(),
            skimming::solve(&game, &options).err(),
            skimming::strategy(&game).err(),
            pacman::play(&game).err(),
            only(Policy::Divisible),
            only(Policy::Pacman),
            Format::Tikz.write(&game, &options).err(),
            Format::Efg.write(&game, &options).err(),
            Variable::Split.game(&game, &2.into()).err(),
            Strategy::from_json(&format!(
                r#"{{"version": 1, "game": {}, "plans": []}}"#,
                game.to_json()
            ))
            .err(),
        ];
        let of_rows = range::solve(&example("two-buyers", &[]), &options);
        let messages = limits
            .map(|limit| limit.map(|limit| limit.message))
            .into_iter();
        let messages = messages
            .chain(errors.map(|error| error.map(|error| error.to_string())))
            .chain([verify::check_range(&game, &of_rows, &options).reason]);
        for (index, message) in messages.enumerate() {
            assert!(
                message
                    .as_ref()
                    .is_some_and(|message| message.contains("whole buyers")),
                "{index}: {message:?}"
            );
        }
        assert_eq!(preannounced::profit_without_storage(&game, &options), None);
        assert!(pacman::by_theorem(&game).is_none() && pacman::if_she_waits(&game, 0).is_none());
    }
    assert!(smooth::solve(&example("two-buyers", &[]), &options).is_err());
}

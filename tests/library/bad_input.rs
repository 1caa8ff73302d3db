use stockpile::formats::link;
use stockpile::{Game, examples, preannounced};

use crate::support::{game, n};

#[test]
fn each_fault_is_named_with_its_place() {
    let faults = [
        (
            r#""values": [[1, -2]]"#,
            "row 1, period 2: -2 is below zero; values cannot be negative",
        ),
        (
            r#""values": [[1], ["ten"]]"#,
            "row 2, period 1: \"ten\" is not a number; write it like 12, 2.75 or 1/3",
        ),
        (
            r#""values": [[null]]"#,
            "row 1, period 1: \"null\" is not a number",
        ),
        (
            r#""values": [["1/0"]]"#,
            "row 1, period 1: \"1/0\" divides by zero",
        ),
        (
            r#""values": [["1e999999999999"]]"#,
            "has an exponent beyond 100",
        ),
        (
            r#""values": [[1, 2], [3]]"#,
            "row 2: every row needs 2 values, one for each period, but this has 1",
        ),
        (r#""values": [1, 2]"#, "row 1: \"1\" should be a list"),
        (
            r#""values": []"#,
            "values: a game needs at least one row and one period",
        ),
        (
            r#""values": [[]]"#,
            "values: a game needs at least one row and one period",
        ),
        (r#""values": [[1]], "colour": 1"#, "unknown field `colour`"),
        (
            r#""values": [[1]], "values": [[2]]"#,
            "duplicate field `values`",
        ),
        (
            r#""values": [[1]], "storage": [3, 2]"#,
            "storage, entry 2: 2 is below 3; storing more cannot cost less",
        ),
        (
            r#""values": [[1]], "storage": []"#,
            "storage: the list needs from 1 to",
        ),
        (
            r#""values": [[1]], "ordering_cost": -1"#,
            "ordering_cost: -1 is below zero",
        ),
        (
            r#""values": [[1]], "counts": [1.5]"#,
            "count of row 1: a count is a whole number from 1",
        ),
        (
            r#""values": [[1]], "counts": [1, 1]"#,
            "counts: needs one entry for each of the 1 rows",
        ),
        (
            r#""values": [[1]], "names": [3]"#,
            "names: \"3\" should be text",
        ),
        (
            r#""sparse_values": {"rows": 1, "periods": 2, "entries": [[0, 2, 1]]}"#,
            "row 1, period 3: the game has only 2",
        ),
        (
            r#""sparse_values": {"rows": 99999999999, "periods": 2, "entries": []}"#,
            "at most 1000000 rows",
        ),
        (
            r#""values": [[1]],"#,
            "line 1 column 51: this is not valid JSON",
        ),
    ];
    for (fields, message) in faults {
        let error = Game::from_json(&format!(r#"{{"version": 1, "market": "multi", {fields}}}"#))
            .unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn whole_file_faults() {
    let faults = [
        (
            r#"{"version": 4, "new": 1}"#,
            "version: \"4\" is unknown; this release reads version 1 or 2 or 3",
        ),
        (r#"{"market": "multi"}"#, "version: the field is missing"),
        (
            r#"{"version": 1, "market": "both", "values": [[1]]}"#,
            "market: \"both\" is not one of multi, single and smooth",
        ),
        (
            r#"{"version": 1, "market": "single", "values": [[0], [2]]}"#,
            "row 2, period 1: 2 is more than the 0 above it",
        ),
        (
            r#"{"version": 1, "market": "single", "values": [[2]], "counts": [2]}"#,
            "counts need the multi market",
        ),
        ("[1]", "should be a JSON object"),
    ];
    for (text, message) in faults {
        let error = Game::from_json(text).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn json_numbers_are_read_exactly() {
    let game =
        game(r#""market": "multi", "values": [[0.1, 12345678901234567890123, 1.5e-2, " 2/6 "]]"#);
    let values: Vec<_> = game.values().map(|entry| entry.2.to_string()).collect();
    assert_eq!(values, ["1/10", "12345678901234567890123", "3/200", "1/3"]);
}

#[test]
fn numbers_are_shown_short_and_marked_when_rounded() {
    for (exact, short) in [
        ("11/4", "2.75"),
        ("175/11", "≈15.91"),
        ("-1/3", "≈-0.333"),
        ("1/100000", "0.00001"),
        ("1e-20", "≈1.00e-20"),
    ] {
        assert_eq!(n(exact).to_short(), short);
    }
}

#[test]
fn bad_prices_and_parameters() {
    let reply = |prices: &[_]| {
        preannounced::best_reply(&examples::two_buyers(), prices)
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        reply(&[None]),
        "prices: the game has 2 periods, but there are 1 prices"
    );
    assert_eq!(
        reply(&[None, Some(n("-1"))]),
        "price of period 2: -1 is below zero; prices cannot be negative"
    );
    let error = examples::generate("log-n", &[("n", n("99"))]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "n: \"99\" is not a whole number from 1 to 16"
    );
}

#[test]
fn a_damaged_link_is_refused() {
    let token = link::encode(&examples::two_buyers()).unwrap();
    for end in 0..token.len() {
        assert!(
            link::decode(&token[..end])
                .unwrap_err()
                .cause()
                .contains("damaged")
        );
    }
    assert!(
        link::decode(&token.replacen('1', "2", 1))
            .unwrap_err()
            .cause()
            .contains("reads version 1")
    );
}

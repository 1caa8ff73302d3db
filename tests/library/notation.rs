//! Numbers as text.

use stockpile::Game;
use stockpile::formats::link;

use crate::command::{example, stockpile};
use crate::support::{check, game, n};

#[test]
fn a_decimal_comes_back_from_a_file_and_a_link_as_it_was_typed() {
    check(
        300,
        (0..100_000_u32, "[0-9]{0,40}[1-9]"),
        |(whole, part)| {
            let typed = format!("{whole}.{part}");
            let fields =
                format!(r#""market": "multi", "values": [["{typed}"]], "storage": {typed}"#);
            let linked = link::decode(&link::encode(&game(&fields)).unwrap()).unwrap();
            let file = linked.to_json();
            assert_eq!(file.matches(&format!("\"{typed}\"")).count(), 2, "{file}");
            assert_eq!(Game::from_json(&file).unwrap(), linked);
        },
    );
}

#[test]
fn results_in_json_keep_their_fractions() {
    let file = r#"{"version": 1, "market": "multi", "values": [["2.9999999"]]}"#;
    let report = stockpile("solve - --json", file).json();
    assert_eq!(report["preannounced"]["revenue"], "29999999/10000000");
    assert!(stockpile("solve -", file).out.contains(" ≈3.00\n"));
}

#[test]
fn a_number_near_a_whole_one_never_reads_as_it() {
    for (exact, short) in [
        ("2.9999999", "2.9999999"),
        ("0.000123456789", "0.000123456789"),
        ("2.99999999999999999", "≈3.00"),
        ("3000001/1000001", "≈3.00"),
        ("-1/1000001", "≈-0.000001000"),
        ("1234567890123.25", "1234567890123.25"),
        ("0", "0"),
    ] {
        assert_eq!(n(exact).to_short(), short);
    }
}

#[test]
fn the_text_report_gives_no_bound_above_the_sum_of_values() {
    let text = stockpile("solve -", example("two-buyers")).out;
    assert!(text.ends_with("All values sum to 46.\n"), "{text}");
}

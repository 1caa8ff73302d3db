//! Rows under a table that are no buyers, and buyers who only look like them.

use crate::table_roles::chosen;
use crate::tables::plain;

const SIX_ROWS: &str =
    "North,45,23,37\nSouth,55,52,34\nWest,54,51,27\nEast,26,46,54\nPort,5,34,39\nHill,12,12,23";

/// How many buyers the six rows and some more are read as, and all the warnings.
fn with_last_rows(rows: &str) -> (usize, String) {
    let reading = plain(format!("Ostja,Jan,Feb,Mar\n{SIX_ROWS}\n{rows}"));
    (reading.game.unwrap().rows(), reading.notes.concat())
}

#[test]
fn a_summary_in_any_language_is_left_out_or_told_of() {
    for (rows, buyers, reason) in [
        ("Kokku,198,217,214", 6, "rounded sum"),
        ("Kokku,210,230,220", 7, "about the sum"),
        ("Suurim,55,52,54", 7, "the largest"),
        ("Vähim,5,12,23", 7, "the least"),
        ("Mediaan,35.5,40,35.5", 7, "the median"),
        ("Vastuseid,6,6,6", 7, "the count"),
        ("Vastanuid,412,398,405", 7, "far above"),
        (
            "Kokku,197,218,214\nKogunenud,197,415,629",
            7,
            "after a total",
        ),
        ("Storage cost,1,1,1", 7, "not that of a buyer"),
        ("\nHind,25,25,20", 7, "stands apart"),
        ("Ostja,Jan,Feb,Mar\nLake,7,8,1", 7, "repeats the header"),
    ] {
        let (found, warnings) = with_last_rows(rows);
        assert!(
            found == buyers && warnings.contains(reason),
            "{rows}: {found}, {warnings}"
        );
    }
}

#[test]
fn a_buyer_who_only_resembles_a_summary_gets_no_warning() {
    for rows in [
        "Lake,60,60,60",
        "Lake,55,52,34",
        "Lake,1,1,1",
        "Lake,55,12,54",
    ] {
        assert_eq!(with_last_rows(rows), (7, String::new()));
    }
    let doubling = "Buyer,Jan,Feb,Mar,Apr\nAda,1,2,4,8\nBo,3,6,12,24\nCy,5,10,20,40";
    assert_eq!(chosen(doubling, &[]), "1 2 4 8 / 3 6 12 24 / 5 10 20 40");
}

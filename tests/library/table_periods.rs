//! What is taken for a period is said, and advice is given only where it can help.

use crate::support::workbooks::{ods_of, xlsx, xlsx_with_format};
use crate::table_roles::chosen;
use crate::tables::{TWO_BUYERS, outcome, plain};

/// The lines of each warning, after the flag that changes them.
fn offers(file: &str) -> Vec<String> {
    let warnings = plain(file).warnings.into_iter();
    warnings
        .map(|warning| format!("{} {}", warning.topics[1], warning.lines))
        .collect()
}

#[test]
fn headings_outside_one_series_are_told_of() {
    for (header, offered) in [
        (
            "Type,Size,Busy,Quiet",
            &["count-column B", "skip-columns C-D"][..],
        ),
        ("Type,Anzahl,Jan,Feb", &["count-column B"]),
        ("Type,Customers,Jan,Feb", &["count-column B"]),
        ("Type,Number,Jan,Feb", &["count-column B"]),
        ("Type,Jan,Feb,Score", &["keep-columns D"]),
        ("Type,Jan,Feb,Mar", &[]),
        ("Type,a,b,c", &[]),
        ("Type,N,A,B", &["count-column B"]),
    ] {
        assert_eq!(
            offers(&format!("{header}\nKeen,12,17,15\nCasual,35,10,4")),
            offered,
            "{header}"
        );
    }
    let file = "Type,Size,Busy,Quiet\nKeen,12,17,15\nCasual,35,10,4";
    assert_eq!(
        chosen(file, &[("count-column", "B"), ("keep-columns", "C-D")]),
        TWO_BUYERS
    );
    assert_eq!(offers(&file.replace("12", "1.5")), ["skip-columns B-D"]);
}

#[test]
fn a_number_in_a_name_is_told_of_unless_it_only_numbers_the_rows() {
    assert_eq!(
        offers("Buyers,Jan,Feb\n14,17,15\n45,10,4"),
        ["count-column A"]
    );
    for first in [
        "Customer ID,Jan,Feb\n14,17,15\n45,10,4",
        "Buyer,Jan,Feb\n1,17,15\n2,10,4",
    ] {
        assert_eq!(chosen(first, &[]), TWO_BUYERS);
    }
    let file = "Group,Customers,Jan,Feb\nKeen,1,17,15\nCasual,2,10,4";
    assert_eq!(offers(file), ["count-column B"]);
    assert_eq!(chosen(file, &[("buyer-column", "B")]), TWO_BUYERS);
}

#[test]
fn uneven_years_down_the_side_are_periods() {
    for corner in ["", "rownames", "Jahr"] {
        let file = format!("{corner},Ada,Bo\n2004,17,10\n2009.0,15,4\n2010,3,2");
        assert!(
            outcome(&plain(&file)).starts_with("17 15 3 / 10 4 2 "),
            "{file}"
        );
        assert!(outcome(&plain(&file)).ends_with("?transpose"), "{file}");
    }
    assert_eq!(chosen("ID,Jan,Feb\n2004,17,15\n2009,10,4", &[]), TWO_BUYERS);
}

#[test]
fn a_series_down_the_side_and_a_long_table_without_one_are_told_of() {
    for file in ["Jan,17,10\nFeb,15,4", ",Ada,Bo\nFY19,17,10\nFY22,15,4"] {
        assert!(outcome(&plain(file)).ends_with("?transpose"), "{file}");
    }
    assert_eq!(
        offers("buyer,product,value\nAda,tea,17\nAda,milk,15\nBo,tea,10\nBo,milk,4"),
        ["buyer-column B"]
    );
}

#[test]
fn timestamps_are_no_periods_but_hours_are() {
    let form = "Timestamp,Q1,Q2\n2026/05/06 9:10:02 AM,17,15\n2026/05/06 9:10:31 AM,10,4";
    assert_eq!(
        chosen(form, &[]),
        format!("{TWO_BUYERS}Column A (\"Timestamp\") is left out: it holds timestamps.")
    );
    let hours = ",Ada,Bo\n2026-05-06 09:00:00,17,10\n2026-05-06 09:15:00,15,4";
    assert_eq!(chosen(hours, &[]), "17 15 / 10 4 ?transpose");
}

#[test]
fn a_legend_is_a_note() {
    for legend in [
        "Key,,\n:,no figure,",
        "e,estimated\n..,not known",
        "Codes:,,\n99,no answer,\n98,refused,\n0,not asked,",
    ] {
        assert_eq!(
            chosen(&format!("Shop,Jan,Feb\nA,17,15\nB,10,4\n\n{legend}"), &[]),
            TWO_BUYERS,
            "{legend}"
        );
    }
}

#[test]
fn zeros_are_offered_only_where_they_give_a_game() {
    assert!(outcome(&plain("Shop,Jan,Feb\nA,17,n.d.\nB,10,n.d.")).ends_with("?missing"));
    for (file, error) in [
        (
            "Shop,Jan,Feb\nA,17,high\nB,10,low",
            "\"high\" is not a number; write it like",
        ),
        (
            "Shop,Jan,Feb\nA,17,15\nB,high,low\nC,1,2",
            "\"high\" is not a number; write it like",
        ),
        ("Shop,Jan,Feb\nA,NA,15\nB,10,-4", "cannot be negative"),
    ] {
        let found = outcome(&plain(file));
        assert!(
            found.contains(error) && !found.contains("missing"),
            "{found}"
        );
    }
    assert_eq!(
        offers("Shop,Jan,Feb,Notes\nA,17,15,new\nB,10,4,old"),
        ["buyer-column D"]
    );
}

#[test]
fn a_sheet_of_facts_comes_after_the_data() {
    let facts = (
        "About",
        "A1=Field B1=Label A2=Measure B2=Price A3=Year B3=2031",
    );
    let book = xlsx(&[facts, ("Data", "A1=17 B1=15 A2=10 B2=4")]);
    assert_eq!(outcome(&plain(&book)), "17 15 / 10 4 ?sheet");
    let brief = ("About", "A1=Title B1=Tea A2=Year B2=2031");
    assert_eq!(
        outcome(&plain(xlsx(&[brief, ("Data", "A1=1 B1=2")]))),
        "1 2 ?sheet"
    );
    let long = (
        "Long",
        "A1=Buyer B1=Month C1=Value A2=A B2=May C2=5 A3=A B3=June C3=6",
    );
    assert_eq!(
        outcome(&plain(xlsx(&[long, ("Other", "A1=1 B1=2")]))),
        "5 6 ?sheet"
    );
}

#[test]
fn a_workbook_is_read_by_its_stored_values() {
    let periods = |bytes: Vec<u8>| {
        let game = plain(bytes).game.unwrap();
        [0, 1].map(|period| game.period_label(period))
    };
    let hours = "A1=Shop B1=@0.3333333333333333 C1=@0.5208333333333334 A2=A B2=17 C2=15";
    for format in ["h:mm", "[h]:mm:ss", "mm:ss.00"] {
        assert_eq!(
            periods(xlsx_with_format(&[("S", hours)], format)),
            ["08:00", "12:30"],
            "{format}"
        );
    }
    for format in ["0.00 EUR", "#,##0 USD", "CHF 0.00", "[$-407]0 DM"] {
        assert_eq!(
            outcome(&plain(xlsx_with_format(
                &[("S", "A1=@17.5 B1=@0.25")],
                format
            ))),
            "17.5 0.25",
            "{format}"
        );
    }

    let cell = |attributes: &str, shown: &str| {
        format!("<table:table-cell {attributes}><text:p>{shown}</text:p></table:table-cell>")
    };
    let row = |cells: [String; 2]| format!("<table:table-row>{}</table:table-row>", cells.concat());
    let time = |value: &str| {
        cell(
            &format!(r#"office:value-type="time" office:time-value="{value}""#),
            "",
        )
    };
    let sum = |value: &str, shown: &str| {
        cell(
            &format!(r#"table:formula="of:=1" office:value-type="float" office:value="{value}""#),
            shown,
        )
    };
    let rows = row([time("PT08H00M00S"), time("PT12H30M00S")])
        + &row([sum("17", "###"), sum("0", "")])
        + &row([sum("10", "#NO10"), sum("4.5", "5 €/kg")]);
    assert_eq!(outcome(&plain(ods_of(&rows))), "17 0 / 10 4.5");
    assert_eq!(periods(ods_of(&rows)), ["08:00", "12:30"]);
}

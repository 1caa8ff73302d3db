//! The role of each row and column: ordinary files, the user's choices, and what workbooks know.

use std::collections::BTreeMap;

use serde_json::Value;
use stockpile::Game;
use stockpile::formats::table::{Choices, Role, read};

use crate::command::{example, stockpile};
use crate::support::workbooks::{archive, ods_of, xlsx};
use crate::tables::{outcome, plain, values};

const THREE_BUYERS: &str = "17 15 12 / 10 4 9 / 6 8 3";
const ROWS: &str = "North,17,15,12\nSouth,10,4,9\nWest,6,8,3";

pub fn chosen(file: &str, answers: &[(&str, &str)]) -> String {
    let choices = (answers.iter()).fold(Choices::default(), |choices, (topic, answer)| {
        choices.with(topic, answer)
    });
    let reading = read(file.as_bytes(), &choices);
    outcome(&reading) + &reading.notes.concat()
}

/// A long table of the three buyers, whose lines list the periods in the order of `places`.
fn long(header: &str, labels: [&str; 3], places: [usize; 3]) -> String {
    let line = |row: &str| {
        let cells: Vec<&str> = row.split(',').collect();
        places
            .map(|place| format!("\n{},{},{}", cells[0], labels[place], cells[place + 1]))
            .concat()
    };
    header.to_owned() + &ROWS.lines().map(line).collect::<String>()
}

#[test]
fn sample_files_are_read_rightly_or_asked_about() {
    let cases = ["ordinary", "pasted", "misread"]
        .into_iter()
        .flat_map(|folder| {
            let list = std::fs::read(format!("tests/data/tables/{folder}/expected.json")).unwrap();
            let cases: BTreeMap<String, Value> = serde_json::from_slice(&list).unwrap();
            cases
                .into_iter()
                .map(move |(name, expected)| (format!("{folder}/{name}"), expected))
        });
    let cases: Vec<_> = cases.collect();
    assert_eq!(cases.len(), 47 + 16 + 9);
    // These are read otherwise, and the warning names the flag that gives the right game.
    let mended = BTreeMap::from([
        ("pasted/head-count.csv", "--count-column B"),
        ("pasted/head-count-in-name.csv", "--count-column B"),
        ("pasted/otree-wide.csv", "--skip-columns C,E,G-H,J"),
        ("pasted/two-series.csv", "--skip-columns E-I"),
    ]);
    for (name, expected) in cases {
        let bytes = std::fs::read(format!("tests/data/tables/{name}")).unwrap();
        let run = stockpile("export - --as game", &bytes);
        let says = |key: &str| {
            expected[key]
                .as_array()
                .into_iter()
                .flatten()
                .any(|word| run.err.contains(word.as_str().unwrap()))
        };
        let flag = mended.get(&*name);
        // Only the shape shows that its numbers are broken over two lines, so a refusal is right too.
        if name == "misread/polars-wrapped.txt" {
            assert!(run.code == 2 && says("or_say"), "{name}: {}", run.err);
            continue;
        }
        if expected["values"].is_array() {
            let file =
                serde_json::json!({"version": 1, "market": "multi", "values": expected["values"]});
            let out = flag.map_or(run.out.clone(), |flag| {
                stockpile(&format!("export - --as game {flag}"), &bytes).out
            });
            let [found, right] = [out, file.to_string()].map(|text| {
                Game::from_json(&text).unwrap_or_else(|_| panic!("{name}: {}", run.err))
            });
            assert_eq!(values(&found), values(&right), "{name}");
            let counts: Vec<u64> = (0..found.rows()).map(|row| found.count(row)).collect();
            assert!(
                expected["counts"].is_null() || expected["counts"] == Value::from(counts),
                "{name}"
            );
        }
        assert!(
            says("or_say") || expected["values"].is_array() && flag.is_none(),
            "{name}: {}",
            run.err
        );
        assert!(
            flag.is_none_or(|flag| run.err.contains(flag.split(' ').next().unwrap()))
                && !says("must_not_say"),
            "{name}: {}",
            run.err
        );
        assert!(expected["refuse"].is_null() || run.code == 2, "{name}");
        assert!(
            run.err
                .lines()
                .all(|line| line.contains(" --") || line.contains("(--")),
            "{name}: {}",
            run.err
        );
    }
}

#[test]
fn margins_and_headers_need_no_known_word() {
    let files = [
        format!("Ostja,Jaan,Veebr,Märts\n{ROWS}\nKokku,33,27,24"),
        format!("Ostja,a,b,c\nKõik,33,27,24\n{ROWS}"),
        format!("Ostja,a,b,c\n{ROWS}\nKeskmine,11,9,8"),
        "Ostja,üks,kaks,kolm,Kokku\nNorth,17,15,12,44\nSouth,10,4,9,23\nWest,6,8,3,17".to_owned(),
        "Ostja,a,b,c\nNorth,17,15,12\nSouth,10,4,9\nSisemaa,27,19,21\nWest,6,8,3\nRannik,6,8,3\nKokku,33,27,24".to_owned(),
        "Ostja,a,b,c\nKokku,33,27,24\nSisemaa,27,19,21\nNorth,17,15,12\nSouth,10,4,9\nRannik,6,8,3\nWest,6,8,3".to_owned(),
        "Ostja,a,b,c\nSisemaa,27,19,21\nNorth,17,15,12\nSouth,10,4,9\nRannik,6,8,3\nWest,6,8,3\nKokku,33,27,24".to_owned(),
        format!(",hind,hind,hind\nnädal,1,2,3\nostja,,,\n{ROWS}"),
        format!("Ostja,a,b,c\nÜhik,kr/tk,kr/tk,kr/tk\n{ROWS}"),
        format!("Aasta,2025,2025,2026\nOstja,Nov,Dec,Jan\n{ROWS}"),
        format!("Aasta,2569,2569,2569\nOstja,üks,kaks,kolm\n{ROWS}"),
        format!("Ostja,üks,kaks,kolm\nAasta,2026,2026,2026\n{ROWS}"),
        format!("Ostja,a,b,c\n,(Rp 000),(Rp 000),(Rp 000)\n{ROWS}"),
        format!("Ostja,a,b,c\nÜhik,'000,'000,'000\n{ROWS}"),
        "Ostja,2566,2567,2568,Indeks\nNorth,17,15,12,4100\nSouth,10,4,9,4137\nWest,6,8,3,4174".to_owned(),
        "Jan,Feb,Mar\n3,17,15,12\n7,10,4,9\n8,6,8,3".to_owned(),
        format!("Ostja,a,b,c\n{ROWS}\n\nLaokulu,1"),
        "Ostja,Indeks,üks,kaks,kolm\nNorth,4100,17,15,12\nSouth,4137,10,4,9\nWest,4174,6,8,3".to_owned(),
        "Ostja,N1,N2,N3,Vanus\nNorth,17,15,12,5\nSouth,10,4,9,7\nWest,6,8,3,2".to_owned(),
        long("ostja,nädal,hind", ["1", "2", "3"], [0, 1, 2]) + "\nKokku,1,33\nKokku,2,27\nKokku,3,24",
        long("ostja,kuu,hind", ["Jan", "Feb", "Mar"], [0, 1, 2]) + "\nKokku,,84",
    ];
    for file in files {
        assert_eq!(
            plain(&file).game.as_ref().map(values).ok().as_deref(),
            Some(THREE_BUYERS),
            "{file}"
        );
    }
}

#[test]
fn a_row_that_could_be_a_header_or_a_buyer_stays_with_a_warning() {
    for row in [
        "Nädal,1,5,9",
        "Kuu,11,12,1",
        "Ada,1,2,3",
        "Aasta,2569,2569,2569",
        ",7,3,9",
    ] {
        let reading = plain(format!(
            "Ostja,Nov,Dec,Jan\n{row}\nNorth,7,5,2\nSouth,10,4,9"
        ));
        assert_eq!(reading.game.unwrap().rows(), 3, "{row}");
        assert!(reading.notes[0].starts_with("Row 2"), "{row}");
    }
    for row in ["Ada,10,20,30", "Ada,9,9,9", "Ada,1,2,4"] {
        let reading = plain(format!("Ostja,Nov,Dec,Jan\n{row}\n{ROWS}"));
        assert_eq!((reading.game.unwrap().rows(), reading.notes), (4, vec![]));
    }
    assert_eq!(
        chosen(&format!("Ostja,2022,2023,2024\n{ROWS}"), &[]),
        THREE_BUYERS
    );
}

#[test]
fn a_pivot_table_keeps_its_years_and_its_groups() {
    let with_postcodes = ",,2026,2026,2025\nBuyer,Zip,Jan,Feb,Mar\nNorth,4100,15,12,17\nSouth,4137,4,9,10\nWest,4174,8,3,6";
    let by_year = "Sum,Labels,,,,,\n,2025,,2025 Kokku,2026,2026 Kokku,Kõik\nRows,Nov,Dec,,Jan,,\n\
                   North,17,15,32,12,12,44\nSouth,10,4,14,9,9,23\nWest,6,8,14,3,3,17";
    for file in [with_postcodes, by_year] {
        assert_eq!(values(&plain(file).game.unwrap()), THREE_BUYERS, "{file}");
    }

    let groups = plain(format!(
        "Rows,a,b,c\nCoast,9,12,7\nAda,2,7,1\nBo,7,5,6\nInland,33,27,24\n{ROWS}"
    ));
    assert_eq!(groups.game.unwrap().rows(), 5);
    let game = plain("Region,Buyer,Jan,Feb\nCoast,Ada,2,7\n,Bo,7,5\nInland,Ada,3,1")
        .game
        .unwrap();
    assert_eq!(
        [1, 2].map(|row| game.row_label(row)),
        ["Coast Bo", "Inland Ada"]
    );
}

#[test]
fn periods_with_odd_labels_stay_in_the_game() {
    for header in [
        "I,II,III",
        "t,t+1,t+2",
        "10am,12pm,2pm",
        "2025A,2026A,2027E",
        "2023/24,2024/25,2025/26",
        "KW 52,KW 1,KW 2",
    ] {
        let reading = plain(format!("Buyer,{header}\n{ROWS}"));
        assert_eq!(values(&reading.game.unwrap()), THREE_BUYERS, "{header}");
    }
}

#[test]
fn a_table_that_may_be_of_another_shape_is_told_of() {
    for (file, said) in [
        (
            "Buyer,Floor,Rooms,Pets,Jan,Feb\nAda,5,3,1,39,8\nBo,9,2,0,58,56",
            "Columns C-D",
        ),
        (
            "Buyer,üks,Kood,kaks\nAda,5,48001,7\nBo,9,20018,2",
            "form no series",
        ),
        ("t,v1,v2\n1,44,23\n2,38,57\n3,32,40", "?transpose"),
        ("18,50\n47,42\n\n32,59\n9,6", "Rows 4-5"),
    ] {
        assert!(chosen(file, &[]).contains(said), "{}", chosen(file, &[]));
    }
}

#[test]
fn one_fraction_that_looks_like_a_month_is_a_value() {
    assert_eq!(
        chosen("11/2025,3\n4,1/2048", &[]),
        "11/2025 3 / 4 0.00048828125"
    );
}

#[test]
fn a_buyer_who_equals_a_sum_stays() {
    let small = "Buyer,Jan,Feb\nNorth,17,15\nSouth,10,4\nWest,27,19";
    assert!(
        chosen(small, &[])
            .starts_with("17 15 / 10 4 / 27 19Row 4 (\"West\") is read as values, but it is a sum")
    );
    assert_eq!(chosen(small, &[("keep-rows", "4")]), "17 15 / 10 4 / 27 19");
    assert_eq!(
        values(&plain(format!("{small}\nKokku,54,38")).game.unwrap()),
        "17 15 / 10 4 / 27 19"
    );
    let numbered = "Buyer,Jan,Feb\nShop 1,17,15\nShop 2,10,4\nShop 3,6,8\nShop 4,33,27";
    assert_eq!(chosen(numbered, &[]), "17 15 / 10 4 / 6 8 / 33 27");
}

#[test]
fn periods_sorted_as_text_are_put_in_time() {
    let series = [
        ["KW 9", "KW 10", "KW 11"],
        ["第9週", "第10週", "第11週"],
        ["nov.-25", "déc.-25", "janv.-26"],
        ["ноя.25", "дек.25", "янв.26"],
        ["2025年9月", "2025年10月", "2026年1月"],
        ["T3 2025", "T4 2025", "T1 2026"],
        ["11/2025", "12/2025", "01/2026"],
        ["9/2025", "10/2025", "1/2026"],
        ["11.2025", "12.2025", "01.2026"],
        ["2025/9", "2025/10", "2026/1"],
        ["III kw. 2025", "IV kw. 2025", "I kw. 2026"],
        ["VIII", "IX", "X"],
        ["Februari", "Machi", "Aprili"],
        ["Q3-25", "Q4-25", "Q1-26"],
        ["Mi", "Do", "Fr"],
        ["miércoles", "jueves", "viernes"],
        ["tammikuu", "helmikuu", "maaliskuu"],
        ["Nov", "Dec", "Jan"],
        ["Jan 28", "Feb 4", "Feb 11"],
        ["28.01.2026", "04.02.2026", "11.02.2026"],
        ["Herbst 2025", "Frühjahr 2026", "Sommer 2026"],
    ];
    for labels in series {
        let mut places = [0, 1, 2];
        places.sort_by_key(|&place| labels[place]);
        let wide = |row: &str| {
            let cells: Vec<&str> = row.split(',').collect();
            format!(
                "{},{}\n",
                cells[0],
                places.map(|place| cells[place + 1]).join(",")
            )
        };
        let wide = wide(&format!("Buyer,{}", labels.join(",")))
            + &ROWS.lines().map(wide).collect::<String>();
        for file in [long("a,b,c", labels, places), wide] {
            assert_eq!(values(&plain(&file).game.unwrap()), THREE_BUYERS, "{file}");
        }
    }
    let unknown = long("buyer,period,value", ["kevad", "suvi", "sügis"], [0, 1, 2]);
    assert!(outcome(&plain(unknown)).ends_with("?period-order"));
    let new_year = long("buyer,period,value", ["W52", "W1", "W2"], [0, 1, 2]);
    assert_eq!(outcome(&plain(new_year)), THREE_BUYERS);
    let fiscal = long("buyer,period,value", ["12月", "1月", "2月"], [0, 1, 2]);
    assert_eq!(outcome(&plain(fiscal)), THREE_BUYERS);
    for countdown in [
        ["T-2", "T-1", "T0"],
        ["30 days before", "7 days before", "1 day before"],
    ] {
        let file = long("buyer,period,value", countdown, [0, 1, 2]);
        assert!(outcome(&plain(&file)).ends_with("?period-order"), "{file}");
        assert_eq!(chosen(&file, &[("period-order", "file")]), THREE_BUYERS);
    }
    let newest_first = long(
        "buyer,period,value",
        ["Week 1", "Week 2", "Week 3"],
        [2, 1, 0],
    );
    assert_eq!(outcome(&plain(newest_first)), THREE_BUYERS);
}

#[test]
fn each_choice_gives_its_role_and_ends_its_warning() {
    let pivot = "Buyer,Zip,Feb,Jan,All\nNorth,4100,15,17,32\nSouth,4137,4,10,14\nAll,,19,27,46";
    let confirmed = [
        ("skip-rows", "4"),
        ("skip-columns", "zip,E"),
        ("period-order", "time"),
    ];
    assert_eq!(chosen(pivot, &confirmed), "17 15 / 10 4");
    let changed = [
        ("keep-rows", "4"),
        ("keep-columns", "2,E"),
        ("period-order", "Jan,All,Feb,Zip"),
    ];
    assert_eq!(
        chosen(pivot, &changed),
        "17 32 15 4100 / 10 14 4 4137 / 27 46 19 0"
    );
    assert_eq!(
        chosen("A,5,6\nB,7,9\nC,1,2", &[("header-rows", "1-2")]),
        "1 2"
    );

    let numbers = "x,y,z,n\n17,1,1,5\n15,2,1,5\n10,1,2,7\n4,2,2,7";
    let keys = [
        ("value-column", "x"),
        ("period-column", "B"),
        ("buyer-column", "3"),
        ("count-column", "D"),
    ];
    assert_eq!(chosen(numbers, &keys), "17 15 / 10 4");
    let two_part =
        "Buyer,Year,Month,Value\nA,2026,1,15\nA,2025,12,17\nB,2025,12,10\nB,2026,1,4\nB,2025,1,2";
    assert_eq!(chosen(two_part, &[]), "0 17 15 / 2 10 4");

    for (answers, error) in [
        (
            &[("skip-rows", "9")][..],
            "skip-rows: \"9\" is not a row from 1 to 4",
        ),
        (&[("skip-rows", "1-4")], "every row is left out"),
        (&[("keep-columns", "Q")], "is not a column from A to E"),
        (
            &[("skip-columns", "B"), ("keep-columns", "B")],
            "another role too",
        ),
        (&[("period-order", "Jan")], "the list lacks \"Feb\""),
        (&[("period-order", "Jan,Jan")], "listed twice"),
    ] {
        assert!(
            chosen(pivot, answers).contains(error),
            "{}",
            chosen(pivot, answers)
        );
    }
}

#[test]
fn the_sheet_shows_each_role_even_after_an_error() {
    let sheet =
        plain("Sales\n\nBuyer,Count,Jan,Feb,Notes\nA,2,17,-15,new\nB,3,10,4,\nTotal,5,27,-11,")
            .sheet
            .unwrap();
    let rows: Vec<_> = sheet
        .rows
        .iter()
        .map(|row| (row.label.as_str(), row.role))
        .collect();
    assert_eq!(
        rows,
        [
            ("1", Role::Note),
            ("3", Role::Header),
            ("4", Role::Value),
            ("5", Role::Value),
            ("6", Role::Total)
        ]
    );
    let columns: Vec<_> = sheet.columns.iter().map(|column| column.role).collect();
    assert_eq!(
        columns,
        [
            Role::Name,
            Role::Count,
            Role::Value,
            Role::Value,
            Role::Ignored
        ]
    );
    assert_eq!(
        (sheet.cells[2][3].as_str(), sheet.periods),
        ("-15", vec!["Jan".to_owned(), "Feb".to_owned()])
    );
}

#[test]
fn an_ods_keeps_its_hidden_lines_merges_fractions_and_formulas() {
    let number = |more: &str, value: &str, shown: &str| {
        format!(
            r#"<table:table-cell {more} office:value-type="float" office:value="{value}"><text:p>{shown}</text:p></table:table-cell>"#
        )
    };
    let row = |more: &str, cells: &[&str]| {
        format!(
            "<table:table-row {more}>{}</table:table-row>",
            cells.concat()
        )
    };
    let (five, third) = (number("", "5", "5"), number("", "0.333333333333333", "1/3"));
    let merged =
        number(r#"table:number-columns-spanned="2""#, "7", "7") + "<table:covered-table-cell/>";
    let rows = row("", &[&five, &third])
        + &row(r#"table:visibility="filter""#, &[&five, &five])
        + &row("", &[&merged]);
    let reading = plain(ods_of(&rows));
    assert_eq!(outcome(&reading), "5 1/3 / 7 7 ?merged");
    assert_eq!(
        reading.notes,
        ["Row 2 is left out: it is hidden in the workbook."]
    );

    let formula = r#"<table:table-cell table:formula="of:=[.A1]"/>"#;
    assert!(
        outcome(&plain(ods_of(&row("", &[&five, formula, &five]))))
            .contains("formula has never been calculated")
    );
    let nothing =
        r#"<table:table-cell table:formula="of:=&quot;&quot;"><text:p/></table:table-cell>"#;
    assert_eq!(
        outcome(&plain(ods_of(&row("", &[&five, nothing, &five])))),
        "5 0 5"
    );
    let vast = number(r#"table:number-columns-spanned="4000000000""#, "7", "7");
    assert!(outcome(&plain(ods_of(&row("", &[&vast])))).contains("at most 10000000 cells"));
    assert!(outcome(&plain(archive(&[("other.xml", "")]))).contains("not a workbook"));
}

#[test]
fn a_workbook_opens_although_its_headers_disagree_about_the_time() {
    let mut bytes = xlsx(&[("S", "A1=17 B1=15")]);
    for start in 0..bytes.len() - 11 {
        if bytes[start..].starts_with(b"PK\x03\x04") {
            bytes[start + 10] ^= 5;
        }
    }
    assert_eq!(outcome(&plain(bytes)), "17 15");
}

#[test]
fn the_yen_and_the_won_are_currency_signs_in_their_code_pages() {
    for (page, name) in [
        (encoding_rs::SHIFT_JIS, "ホテルの売店"),
        (encoding_rs::EUC_KR, "우리 동네 가게"),
    ] {
        let text = format!("{name},\\17,\"\\1,500.5\"\n");
        assert_eq!(outcome(&plain(page.encode(&text).0)), "17 1500.5 ?encoding");
    }
}

#[test]
fn a_batch_may_be_as_powershell_writes_it() {
    let line = Game::from_json(&example("two-buyers"))
        .unwrap()
        .to_json_line();
    let text = format!("\u{feff}{line}\r\n{line}\r\n");
    let wide = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let expected = stockpile("batch", format!("{line}\n{line}\n")).out;
    for bytes in [
        text.clone().into_bytes(),
        wide(u16::to_le_bytes),
        wide(u16::to_be_bytes),
    ] {
        let run = stockpile("batch", bytes);
        assert_eq!((run.code, run.out), (0, expected.clone()));
    }
}

#[test]
fn a_table_of_one_period_is_always_asked_about() {
    let long = "buyer,period,value\nAda,1,17\nBo,1,10";
    for (file, topic, answer) in [
        ("17\n10", "transpose", "no"),
        ("Buyer,May\nAda,17\nBo,10", "transpose", "no"),
        ("Date,Ada,Bo\n2031-03-03,17,10", "transpose", "yes"),
        (long, "layout", "long"),
    ] {
        assert_eq!(chosen(file, &[]), format!("17 / 10 ?{topic}"), "{file}");
        assert_eq!(chosen(file, &[(topic, answer)]), "17 / 10", "{file}");
    }
    let rest = chosen(
        "Buyer,May,June\nAda,17,15\nBo,10,4",
        &[("skip-columns", "June")],
    );
    assert_eq!(rest, "17 / 10 ?transpose");
}

#[test]
fn a_heading_that_names_nothing_leaves_the_periods_running_down() {
    for (file, game) in [
        ("Month,Price\nMay,17\nJune,15", "17 15"),
        ("Unnamed: 0,Ada,Bo\nMay,17,10\nJune,15,4", "17 15 / 10 4"),
    ] {
        assert_eq!(chosen(file, &[]), format!("{game} ?transpose"));
    }
}

#[test]
fn the_total_of_one_line_is_a_copy_of_it() {
    let copy = chosen("Buyer,May,June\nAda,17,15\nTotal,17,15", &[]);
    assert!(
        copy.starts_with("17 15Row 3 (\"Total\") is left out"),
        "{copy}"
    );
    let other = chosen("Buyer,May,June\nAda,17,15\nAverage customer,10,4", &[]);
    assert!(other.starts_with("17 15 / 10 4Row 3"), "{other}");
}

#[test]
fn a_word_that_all_labels_share_names_no_day() {
    // `Per` starts the Turkish Thursday, and `May` is a surname too.
    for name in ["Per", "May"] {
        let headings = chosen(
            &format!("Buyer,{name} low,{name} high\nAda,17,15\nBo,10,4"),
            &[],
        );
        assert!(headings.contains("no series"), "{headings}");
    }
    let names = chosen(",a,b\nPer Berg,17,15\nPer Lund,10,4", &[]);
    assert_eq!(names, "17 15 / 10 4");
}

#[test]
fn a_heading_of_names_passes_over_unheaded_row_numbers() {
    let game = plain("Buyer,May,June\n1,Ada,17,15\n2,Bo,10,4")
        .game
        .unwrap();
    assert_eq!(
        (&*values(&game), game.name(1)),
        ("17 15 / 10 4", Some("Bo"))
    );
    // Here a decimal comma may have lengthened the rows.
    for file in [
        "Buyer ID,Town,May\n1,Ely,17,5\n2,Rye,10,5",
        "Buyer,Town,May\n1,Ely,17,5\n2,Rye,10",
        "Buyer,May\n1,17,5\n2,10,5",
    ] {
        assert!(
            chosen(file, &[]).contains("longer than the header"),
            "{file}"
        );
    }
}

#[test]
fn the_layout_does_not_depend_on_the_number_of_rows() {
    let shape = |header: &str, lines: usize, line: &dyn Fn(usize) -> String| {
        let body: String = (0..lines).map(|index| line(index) + "\n").collect();
        let game = plain(format!("{header}\n{body}")).game.unwrap();
        (game.rows(), game.periods())
    };
    for count in [50, 1_999, 2_000, 2_501] {
        let wide = |row| format!("Shop {},{},{}", row + 1, row % 7 + 1, row % 5 + 1);
        assert_eq!(shape("Buyer,Week 1,Week 2", count, &wide), (count, 2));
        let by_period = |row| {
            format!(
                "Shop {},{},{}",
                row % count,
                ["May", "June"][row / count],
                row % 7
            )
        };
        assert_eq!(shape("x,y,z", 2 * count, &by_period), (count, 2));
        let numbered = |row| format!("{},{},{}.5", row / 3 + 1, row % 3 + 1, row % 7);
        assert_eq!(shape("x,y,z", 3 * count, &numbered), (count, 3));
    }
}

#[test]
fn headed_keys_are_found_after_many_other_columns() {
    let file = long("buyer,period,value", ["1", "2", "3"], [0, 1, 2]);
    for others in [3, 29, 40] {
        let lines = file.lines().map(|line| "x,".repeat(others) + line + "\n");
        assert_eq!(
            chosen(&lines.collect::<String>(), &[]),
            THREE_BUYERS,
            "{others}"
        );
    }
}

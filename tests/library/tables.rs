//! Tables as people save them.

use stockpile::Game;
use stockpile::formats::table::{Choices, Reading, read};

use crate::command::stockpile;
use crate::support::workbooks::{archive, ods, xlsx};

pub const TWO_BUYERS: &str = "17 15 / 10 4";

pub fn plain(bytes: impl AsRef<[u8]>) -> Reading {
    read(bytes.as_ref(), &Choices::default())
}

pub fn values(game: &Game) -> String {
    let row = |row| {
        (0..game.periods())
            .map(|period| game.value(row, period).to_plain())
            .collect::<Vec<_>>()
            .join(" ")
    };
    (0..game.rows()).map(row).collect::<Vec<_>>().join(" / ")
}

/// The values or the error, then the topic of each doubt.
pub fn outcome(reading: &Reading) -> String {
    let doubts: String = reading
        .doubts()
        .map(|question| format!(" ?{}", question.topic))
        .collect();
    reading
        .game
        .as_ref()
        .map_or_else(ToString::to_string, values)
        + &doubts
}

fn assert_all(cases: &[(&str, &str)]) {
    let wrong = cases
        .iter()
        .map(|case| (case, outcome(&plain(case.0))))
        .filter(|(case, found)| found != case.1);
    let wrong: Vec<_> = wrong
        .map(|(case, found)| format!("{:?} gave {found:?}, not {:?}", case.0, case.1))
        .collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn the_sample_files_through_the_command() {
    let solve = |name: &str| {
        stockpile(
            &format!("solve tests/data/tables/{name} --storage 1 --json"),
            "",
        )
    };
    for name in [
        "bare.csv",
        "numbered-buyers.csv",
        "numbered-periods.csv",
        "european.csv",
        "unicode-text.txt",
        "long.csv",
    ] {
        let report = solve(name).json();
        assert_eq!(
            [
                &report["preannounced"]["revenue"],
                &report["contingent"]["revenue"]
            ],
            ["32", "34"],
            "{name}"
        );
    }
    for (name, cell, cause) in [
        (
            "fraction-became-date.csv",
            "C3",
            "turned a fraction into a date",
        ),
        ("negative.csv", "C2", "cannot be negative"),
    ] {
        let run = solve(name);
        assert!(
            run.code == 2 && run.err.contains(cell) && run.err.contains(cause),
            "{}",
            run.err
        );
    }
    let game = plain(include_bytes!("../data/tables/european.csv"))
        .game
        .unwrap();
    assert_eq!(
        (game.title(), game.name(1), game.period_name(0)),
        ("Café, semaine 12", Some("Hôtel"), Some("Période 1"))
    );
}

#[test]
fn layouts_that_leave_no_doubt() {
    let files = [
        "17,15\r10,4\r",
        "17;15\n10;4",
        "17\t15\n10\t4\n",
        "  17   15\n  10    4\n",
        "17 15\n10 4",
        "17, 15\n10, 4",
        "17,\t15\n10,\t4",
        "\"17\",\"15\"\n\"10\",\"4\"",
        "17, \"15\"\n10, \"4\"",
        "17,15,\n10,4,\n,,\n",
        "sep=;\n17;15\n10;4",
        "\n\n17,15\n\n10,4\n\n\x1a",
        "t1,t2\n17,15\n10,4",
        "A,17,15\nB,10,4",
        "Buyer 1,17,15\nBuyer 2,10,4",
        "Buyer 1 17 15\nBuyer 2 10 4",
        "Corner shop 17 15\nHotel 10 4",
        "Buyer     Period 1  Period 2\nBuyer 1   17        15\nBuyer 2   10         4",
        "Buyer t1 t2\nA 17 15\nB 10 4",
        "| Buyer | t1 | t2 |\n|---|--:|--:|\n| A | 17 | 15 |\n| B | 10 | 4 |",
        "Values\n17,15\n10,4",
        "Values,\n,\n17,15\n10,4",
        "Shop, week 12\nBuyer,t1,t2\nA,17,15\nB,10,4",
        "One, two, three, four\n\nt1,t2\n17,15\n10,4",
        "Report\nWeek,12\n\nBuyer,t1,t2\nA,17,15\nB,10,4\n\nSource: a survey",
        "# a remark\n17,15\n# another\n10,4",
        "Values for week 12\n\n17 15\n10 4",
        "Title\nBuyer,1,2\nA,17,15\nB,10,4",
        "Buyer,t1,t2\nA,17,15\nB,10,4\n(2 rows)",
        ",,,\n,Buyer,t1,t2\n,A,17,15\n,B,10,4",
        "Buyer,2024,2025\nA,17,15\nB,10,4",
        "Buyer,1,2\n1,17,15\n2,10,4",
        "Customer ID,1,2\n907,17,15\n31,10,4",
        "Shop,1,2\n1,17,15\n2,10,4",
        "2024-01-01,2024-02-01\n17,15\n10,4",
        "Name,1/1/2024,2/1/2024\nA,17,15\nB,10,4",
        "Jan-24,Feb-24\n17,15\n10,4",
        "x;01.02.2024;08.02.2024\nA;17;15\nB;10;4",
        ",0,1\n0,17,15\n1,10,4",
        ",t1,t2\n0,17,15\n1,10,4",
        ",Buyer,t1,t2\n0,A,17,15\n1,B,10,4",
        "Unnamed: 0,t1,t2\n0,17.0,15.0\n1,10.0,4.0",
        "#,t1,t2\n1,17,15\n2,10,4",
        "\"\",\"V1\",\"V2\"\n\"1\",17,15\n\"2\",10,4",
        "\"V1\" \"V2\"\n\"1\" 17 15\n\"2\" 10 4",
        "t1\tt2\nA\t17\t15\nB\t10\t4",
        "period,1,2\nbuyer,,\nA,17,15\nB,10,4",
        "t1,t2,Buyer\n17,15,A\n10,4,B",
        "Buyer,t1,t2,Notes\nA,17,15,checked\nB,10,4,",
        "```csv\n17,15\n10,4\n```",
        "buyer,period,value\nA,1e0,17\nA,2.0,15\nB,1,10\nB,2,4\nTotal,6,46",
        "Buyer,Region,t1,t2\nA,North,17,15\nB,South,10,4",
        "Buyer,t1,t2,Total\nA,17,15,32\nB,10,4,14\nTotal,27,19,46",
        "Buyer,t1,,t2\nA,17,,15\nB,10,,4",
        "Buyer,t1,t2\n\"Smith, J.\nand sons\",17,15\n\"Say \"\"hi\"\"\",10,4",
        "Buyer;t1;t2\nSmith, J.;17;15\n7;10;4",
        "Buyer,t1,t2\nNA,17,15\nNone,10,4",
        "period,value,buyer\n2,15,A\n1,17,A\n1,10,B\n2,4,B",
        ",buyer,period,value\n0,1,0,17\n1,1,1,15\n2,2,0,10\n3,2,1,4",
        "Buyer;Month;Value (€)\nA;Feb;15\nA;Jan;17\nB;Jan;10\nB;Feb;4",
        "buyer,date,value\nA,13/01/2024,15\nA,31/12/2023,17\nB,31/12/2023,10\nB,13/01/2024,4",
        "buyer,period,value\n2,t10,4\n1,t9,17\n2,t9,10\n1,t10,15",
    ];
    assert_all(&files.map(|file| (file, TWO_BUYERS)));
}

#[test]
fn numbers_in_every_spelling() {
    assert_all(&[
        ("17,5;1.234,50;1.234", "17.5 1234.5 1234"),
        ("17,5 15,25\n10 4", "17.5 15.25 / 10 4"),
        ("\"1,234.5\",\"1,234\",\"12,34,567\"", "1234.5 1234 1234567"),
        ("1.234,5.678", "1.234 5.678"),
        (
            "1 234;1\u{a0}234,5;1'234.5;1\u{202f}000",
            "1234 1234.5 1234.5 1000",
        ),
        ("$17,US$ 3,4 €,EUR 5,Rs.6,£.5,7 kr.", "17 3 4 5 6 0.5 7"),
        ("17,-;€ -;-;'5;１２", "17 0 0 5 12"),
        (
            "1/3,1 1/2,½,2¼,1e3,2.5E-1,+4",
            "1/3 1.5 0.5 2.25 1000 0.25 4",
        ),
        ("1,5E+3;2", "1500 2"),
        ("17,\n,4", "17 0 / 0 4"),
        ("17,,15\n10,,4", "17 0 15 / 10 0 4"),
        ("Buyer,t1,t2\nA,,\nB,,4", "0 0 / 0 4"),
        ("t1,t2\n,1\n,1/2", "0 1 / 0 0.5"),
        ("t1,t2\n1,15\n2,4", "1 15 / 2 4"),
        ("Buyer 1,1,2\nBuyer 2,3,4", "1 2 / 3 4"),
        ("5", "5 ?transpose"),
        ("17\n10", "17 / 10 ?transpose"),
        ("Buyer,Value\nA,17\nB,10", "17 / 10 ?transpose"),
    ]);
}

#[test]
fn a_guess_is_flagged_and_its_choice_settles_it() {
    let cases = [
        (
            "1,2\n17,15\n10,4",
            "1 2 / 17 15 / 10 4",
            "header",
            "yes",
            TWO_BUYERS,
        ),
        (
            "2024,2025\n17,15\n10,4",
            TWO_BUYERS,
            "header",
            "no",
            "2024 2025 / 17 15 / 10 4",
        ),
        (
            "1,17,15\n2,10,4",
            "1 17 15 / 2 10 4",
            "name-columns",
            "1",
            TWO_BUYERS,
        ),
        (
            ",5,4\n,3,1",
            "0 5 4 / 0 3 1",
            "name-columns",
            "1",
            "5 4 / 3 1",
        ),
        (
            "Firm,t1,t2\n907,17,15\n31,10,4",
            TWO_BUYERS,
            "name-columns",
            "0",
            "907 17 15 / 31 10 4",
        ),
        (
            "Period,A,B\n1,17,10\n2,15,4",
            TWO_BUYERS,
            "transpose",
            "no",
            "17 10 / 15 4",
        ),
        (
            "A,1,17\nB,2,4\nB,1,10\nA,2,15",
            TWO_BUYERS,
            "layout",
            "wide",
            "1 17 / 2 4 / 1 10 / 2 15",
        ),
        (
            "buyer,period,value\nA,1,5\nA,3,6",
            "5 0 6",
            "fill-periods",
            "no",
            "5 6",
        ),
        ("1,234;5", "1.234 5", "decimal", "point", "1234 5"),
        ("\"1,234\",5", "1234 5", "decimal", "comma", "1.234 5"),
        (
            "Unit,t1,t2\n1,5,4\n2,3,1",
            "5 4 / 3 1",
            "market",
            "single",
            "5 4 / 3 1",
        ),
    ];
    for (file, guessed, topic, answer, settled) in cases {
        assert_all(&[(file, &format!("{guessed} ?{topic}"))]);
        assert_eq!(
            outcome(&read(
                file.as_bytes(),
                &Choices::default().with(topic, answer)
            )),
            settled,
            "{file}"
        );
        let (unsure, sure) = (
            stockpile("export - --as game", file),
            stockpile(&format!("export - --as game --{topic} {answer}"), file),
        );
        assert!(
            unsure.err.starts_with("warning") && unsure.err.contains(&format!("--{topic}")),
            "{}",
            unsure.err
        );
        assert_eq!(
            (
                values(&Game::from_json(&sure.out).unwrap()).as_str(),
                sure.err.as_str()
            ),
            (settled, "")
        );
    }
}

#[test]
fn without_a_fair_guess_the_file_is_refused_until_the_user_chooses() {
    let cases = [
        ("1.234;5", "A1", "decimal", "comma", "1234 5"),
        ("5\t1,234", "B1", "decimal", "comma", "5 1.234"),
        ("17,15\n10", "B2", "missing", "zero", "17 15 / 10 0"),
        ("t1,t2\n17,NA\nNaN,4", "B2", "missing", "zero", "17 0 / 0 4"),
    ];
    for (file, cell, topic, answer, settled) in cases {
        let run = stockpile("solve -", file);
        assert!(
            run.code == 2
                && run.err.contains(&format!("cell {cell}"))
                && run.err.contains(&format!("--{topic}")),
            "{}",
            run.err
        );
        assert_eq!(
            outcome(&read(
                file.as_bytes(),
                &Choices::default().with(topic, answer)
            )),
            settled
        );
    }
}

#[test]
fn errors_name_the_cell_and_the_cause() {
    let cases = [
        ("17,abc\n10,4", "cell B1", "not a number"),
        ("17,15\nabc,4", "cell A2", "not a number"),
        ("abc,15\n10,4", "cell A1", "not a number"),
        ("17,15\nabc,def\n10,4", "cell A2", "not a number"),
        ("17,15\n10,4\nabc,def", "cell A3", "not a number"),
        ("Buyer,t1,t2\nA,x,y\nB,1,2", "cell B2", "not a number"),
        ("Buyer,t1,t2\nA,17,15\nB,x,y", "cell B3", "not a number"),
        (
            "Title\r\n\r\n\r\nBuyer;t1\r\nA;1/0",
            "cell B5",
            "divides by zero",
        ),
        ("17,(5)", "cell B1", "negative"),
        ("17,-$5", "cell B1", "negative"),
        ("17,5%", "cell B1", "not a number"),
        ("17;1,2,3", "cell B1", "not a number"),
        ("17,#DIV/0!", "cell B1", "not a number"),
        ("17,1e999", "cell B1", "exponent"),
        ("A,2-Jan,5\nB,3-Jan,4", "cell B1", "into a date"),
        ("1,01/02/2025\n3,4", "cell B1", "into a date"),
        (
            "Buyer,t1,t2\nA,17,5,15\nB,10,4",
            "cell D2",
            "longer than the header",
        ),
        (
            "Buyer,t1,t2\nA,17,15\nB,10,4,3",
            "cell D3",
            "longer than the header",
        ),
        ("A,17,15\n\"B,10,4\n", "line 2", "never closes"),
        (
            "buyer,period,value\nA,1,17\nA,1,15",
            "cell C3",
            "given twice",
        ),
        ("buyer,period,value\nA,1,17\nA,-1,15", "cell B3", "whole"),
        ("Buyer,Count,t1\nA,0.5,17", "cell B2", "whole number"),
        ("", "", "empty"),
        ("Buyer,Week 1,Week 2", "", "no values"),
        ("// remark\n{\"version\": 1}", "", "JSON"),
        ("a,b\nc,d", "cell B2", "not a number"),
    ];
    let wrong = cases
        .map(|case| (case, outcome(&plain(case.0))))
        .into_iter();
    let wrong: Vec<_> = wrong
        .filter(|(case, found)| !(found.starts_with(case.1) && found.contains(case.2)))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
    let rising = read(
        b"Unit,t1\n1,3\n2,5",
        &Choices::default().with("market", "single"),
    );
    assert!(outcome(&rising).starts_with("cell B3") && outcome(&rising).contains("cannot rise"));
    assert!(
        outcome(&read(b"1", &Choices::default().with("colour", "red")))
            .contains("no choice \"colour\"")
    );
}

#[test]
fn a_count_column_gives_counts() {
    for file in [
        "Buyer,Count,t1\nA,30,17\nB,,10",
        "buyer,period,value,count\nA,1,17,30\nB,1,10,1",
    ] {
        let game = plain(file).game.unwrap();
        assert_eq!(
            (values(&game).as_str(), game.count(0), game.count(1)),
            ("17 / 10", 30, 1)
        );
    }
}

#[test]
fn encodings_for_tables_and_game_files() {
    let game_file = r#"{"version": 1, "market": "multi", "values": [[17, 15], [10, 4]], "names": ["Hôtel", ""]}"#;
    for text in ["Hôtel;17 €;15\nB;10;4", game_file] {
        let wide = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
            format!("{mark}{text}")
                .encode_utf16()
                .flat_map(bytes)
                .collect::<Vec<u8>>()
        };
        let marked = ["", "\u{feff}"].into_iter().flat_map(|mark| {
            [
                format!("{mark}{text}").into_bytes(),
                wide(mark, u16::to_le_bytes),
                wide(mark, u16::to_be_bytes),
            ]
        });
        for bytes in marked {
            let reading = plain(bytes);
            assert_eq!(
                (outcome(&reading).as_str(), reading.game.unwrap().name(0)),
                (TWO_BUYERS, Some("Hôtel"))
            );
        }
    }
    let pages = [
        (
            encoding_rs::WINDOWS_1251,
            "Гостиница;17 руб.;15\nМагазин;10;4",
        ),
        (encoding_rs::WINDOWS_1252, "A;17€;15€\nB;£10;4"),
        (encoding_rs::SHIFT_JIS, "ホテルの売店;17円;15\nお店;10;4"),
    ];
    for (page, text) in pages {
        let reading = plain(page.encode(text).0);
        assert_eq!(outcome(&reading), format!("{TWO_BUYERS} ?encoding"));
        assert_eq!(reading.game.unwrap().name(0), text.split(';').next());
    }
    let told = read(
        b"\xa3\xf3d\x9f;1;5",
        &Choices::default().with("encoding", "cp1250"),
    );
    assert_eq!(
        (told.doubts().count(), told.game.unwrap().name(0)),
        (0, Some("Łódź"))
    );
    assert!(outcome(&plain(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")).contains("not text"));
}

#[test]
fn workbooks() {
    for bytes in [
        &include_bytes!("../data/tables/pandas.xlsx")[..],
        include_bytes!("../data/tables/pandas.ods"),
    ] {
        assert_eq!(
            outcome(&plain(bytes)),
            "1700.5 1500.25 / 1000 400 / 1.7 2000"
        );
    }
    let exact = xlsx(&[
        ("Cover", "A1=Title"),
        (
            "Values",
            "B3=Buyer C3=@45292 D3=@45323 B4=A C4=1.7 D4=0.30000000000000004 B5=B D5=1.234",
        ),
    ]);
    assert_eq!(outcome(&plain(&exact)), "1.7 0.3 / 0 1.234");
    assert_eq!(
        plain(&exact).game.unwrap().period_name(1),
        Some("2024-02-01")
    );
    assert!(
        outcome(&plain(xlsx(&[("S", "A1=5 B1=@45293")])))
            .contains("cell B1 (row 1, column 2): \"2024-01-02\" is a date")
    );
    let two = xlsx(&[("Old", "A1=5"), ("New", "C3=7 D3=8")]);
    assert_eq!(outcome(&plain(&two)), "5 ?sheet ?transpose");
    assert_eq!(
        outcome(&read(&two, &Choices::default().with("sheet", "New"))),
        "7 8"
    );
    let padded = ods(&[
        (2, &[(1, "A"), (2, "1.7"), (16_000, "")]),
        (1_000_000, &[(16_000, "")]),
    ]);
    assert_eq!(outcome(&plain(padded)), "1.7 1.7 / 1.7 1.7");
}

#[test]
fn a_small_file_cannot_ask_for_a_huge_table() {
    let far_apart = (1..700)
        .map(|row| format!("XFD{row}=1 "))
        .collect::<String>();
    let stairs = format!("{}\n{}", ["5"; 4_000].join(","), "5\n".repeat(4_000));
    for bytes in [
        ods(&[(1_000_000, &[(16_000, "1")])]),
        xlsx(&[("S", &far_apart)]),
        stairs.into_bytes(),
        vec![b','; 11_000_000],
    ] {
        assert!(outcome(&plain(bytes)).contains("at most 10000000 cells"));
    }
    assert!(
        outcome(&plain(archive(&[("content.xml", &" ".repeat(301 << 20))])))
            .contains("unpacks to more than 300 MB")
    );
}

#[test]
fn a_million_values_load() {
    let game = plain(format!("{}\n", ["17.25"; 1_000].join(",")).repeat(1_000))
        .game
        .unwrap();
    assert_eq!(
        (game.value_count(), game.value(999, 999).to_string()),
        (1_000_000, "69/4".to_owned())
    );
}

#[test]
fn names_that_look_alike_are_asked_about() {
    let file = |first, second| format!("buyer,period,value\n{first},1,17\n{second},2,15\n");
    let same = Choices::default().with("lookalikes", "same");
    for (first, second) in [
        ("Ada", "ADA"),
        ("Ada", "Ada."),
        ("Ada", "Ａｄａ"),
        ("Zoë", "Zoe\u{308}"),
    ] {
        assert_eq!(
            outcome(&plain(file(first, second))),
            "17 0 / 0 15 ?lookalikes"
        );
        assert_eq!(
            outcome(&read(file(first, second).as_bytes(), &same)),
            "17 15"
        );
    }
    for (first, second) in [("Ada", "Bo"), ("田中", "山田")] {
        assert_eq!(outcome(&plain(file(first, second))), "17 0 / 0 15");
    }
}

#[test]
fn a_single_column_gives_no_clue_to_the_decimal_mark() {
    assert_all(&[
        ("1.200\n2.400\n", "1.2 / 2.4 ?transpose ?decimal"),
        ("1.200,3\n2.400,5\n", "1.2 3 / 2.4 5"),
    ]);
}

#[test]
fn invisible_characters_change_no_reading() {
    // Each `~` stands for one.
    let files = [
        "Buyer,May,June\nAda,~1~7~,15\nBo,~-~,~\n~,~,~\n",
        "Buyer May June\nAda ~ 17~ 15\n~\nBo 10 ~4",
        "Buy~er,Date,Value\nAda,~2031-~03-~10,15\nA~da,2031-03-03,17\nBo~,2031-03-03,10",
        "~| Buyer | May | June |\n|---|--~-|---|\n| Ada | 17 | ~ |\n| Bo | N~A | 4 |",
        "[[17~, ~ 15], [10, 4]~]",
    ];
    for file in files {
        let clean = plain(file.replace('~', ""));
        for mark in [
            "\u{ad}", "\u{200b}", "\u{200d}", "\u{202c}", "\u{2066}", "\u{fe0f}",
        ] {
            let marked = plain(file.replace('~', mark));
            assert_eq!(
                (&marked.game, &marked.notes),
                (&clean.game, &clean.notes),
                "{file} {mark:?}"
            );
        }
    }
    // A character reference becomes a character only inside its cell, as a workbook's text does.
    let referenced =
        "| Buyer | May | June |\n|---|---|---|\n| Ada | 17 | &#x202C; |\n| Bo | 10 | 4 |";
    assert_eq!(outcome(&plain(referenced)), "17 0 / 10 4");
    for name in ["علی\u{200c}رضا", "Shop ❤\u{fe0f}"] {
        let game = plain(format!("Buyer,May,June\n{name},17,15")).game.unwrap();
        assert_eq!(game.name(0), Some(name));
    }
}
